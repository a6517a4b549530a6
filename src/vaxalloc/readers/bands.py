"""Turning a file's age labels into lower ages, and checking that they cover every age once."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise, product
from typing import NamedTuple

from vaxalloc.common.errors import InputError
from vaxalloc.data.ages import OLDEST, band_labels
from vaxalloc.readers.age_labels import (
    MAX_BANDS,
    NEARLY_OPEN,
    OPEN,
    Band,
    band_number,
    band_of_label,
    bands_from_date,
    is_open_class,
    is_strictly_over,
    parse_band,
)
from vaxalloc.readers.cells import Cell, Document
from vaxalloc.readers.short_ages import UNITS, unit_of_ages
from vaxalloc.readers.words import says

_YOUNGEST_OPEN_BAND = 30  # Bare labels 0, 1, 2, … that end below this are band numbers, not years.
USUAL_OPEN_BAND = 70  # Single years that end below this may have lost their oldest rows.
_USUAL_WIDTH_SHARE = 0.7  # A width is the usual one if this share of the bands have it.
_MAX_DATES = 6  # Every combination of the ranges that they could have been is tried.


class Flaw(NamedTuple):
    """The position of a band that leaves a gap or overlaps, and how."""

    position: int
    cause: str


class AgeOrder(NamedTuple):
    """What the labels along one side of a table say."""

    ages: tuple[int, ...] | None  # The lower ages, or None if the labels only count the bands.
    order: list[int]  # The labels' positions, from youngest to oldest.


def youngest_first(bands: Sequence[Band]) -> list[int]:
    """The bands' positions, in order of their lower ages."""
    return sorted(range(len(bands)), key=lambda position: bands[position].low)


def parse_bands(labels: Sequence[Cell]) -> list[Band | None]:
    """Each label's band, or None. Where an open band's label does not say where it starts, the others decide."""
    found = [band_of_label(label.text) for label in labels]
    bands = [match.band if match else None for match in found]
    closed = sorted(band for band in bands if band and band.high is not None and band.high < OPEN)
    bare_ages = sorted(band.low for band in bands if band and band.high is None)
    ends = {band.high for band in closed} | set(bare_ages)
    exclusive = len(closed) > 1 and all(before.high == after.low for before, after in pairwise(closed))  # 0-5, 5-10
    for position, (label, band) in enumerate(zip(labels, bands, strict=True)):
        if band and band.high == OPEN and band.low in ends and not exclusive and is_strictly_over(label.text):
            bands[position] = Band(band.low + 1, OPEN)  # "Over 64", after 60-64.
        elif band is None and ends and is_open_class(label.text):
            last = max(end or 0 for end in ends)
            if len(bare_ages) > 1 and bare_ages[-1] == last:
                start = last + (bare_ages[-1] - bare_ages[-2])
            elif exclusive:
                start = last
            else:
                start = last + 1
            bands[position] = Band(start, OPEN)
    return bands


def _usual_width(ordered: list[Band]) -> int | None:
    """The width in years that most of the bands have, if there is one."""
    widths = Counter(after.low - before.low for before, after in pairwise(ordered))
    return next(
        (width for width, count in widths.items() if width and count >= _USUAL_WIDTH_SHARE * len(ordered)), None
    )


def _upper_ages_are_exclusive(ordered: list[Band]) -> bool:
    """Whether every label is written as in "0-5, 5-10", which leaves out each upper age."""
    neighbours = list(pairwise(ordered))
    if len(neighbours) > 2:
        neighbours = neighbours[1:]  # The first may be written "under 5".
    return len(neighbours) > 1 and all(before.high == after.low for before, after in neighbours)


def first_flaw(bands: list[Band]) -> Flaw | None:
    """The first band that leaves a gap, overlaps another or is impossible."""
    order = youngest_first(bands)
    ordered = [bands[position] for position in order]
    if ordered[0].low != 0:
        return Flaw(order[0], f"the youngest band starts at {ordered[0].low}, so it leaves a gap from age 0")
    width = _usual_width(ordered)
    exclusive = _upper_ages_are_exclusive(ordered)
    for before, after in pairwise(order):
        low, high, _ = bands[before]
        next_low = bands[after].low
        if high is not None:
            last_age = high - 1 if exclusive and high == next_low else high
        elif width and (next_low - low) % width == 0:
            last_age = low + width - 1  # So that a row which is missing from 0, 5, 15, 20, … shows as a gap.
        else:
            last_age = next_low - 1
        if next_low == low or last_age >= next_low:
            return Flaw(after, f"it overlaps the band that starts at {low}")
        if last_age < next_low - 1:
            return Flaw(after, f"ages {last_age + 1} to {next_low - 1} are missing before it, which leaves a gap")
    for position, (low, high, _) in enumerate(bands):
        if low > OLDEST or (high and high < low):
            return Flaw(position, "it is no range of human ages")
    return None


def _bands_with_dates_restored(document: Document, labels: Sequence[Cell]) -> list[Band]:
    """Every label's band. A label that a spreadsheet turned into a date gets the only range that fits the others."""
    candidates = []  # [label][the bands that it could be]
    dates = []
    for label, band in zip(labels, parse_bands(labels), strict=True):
        if band:
            candidates.append([band])
        elif ranges := bands_from_date(label.text):
            candidates.append(ranges)
            dates.append(label)
        else:
            cause = f"{label.text[:60]!r} is not an age label" if label.text else "the age label is missing"
            remedy = f"or give each band's lower age with {document.flag('ages')}"
            raise document.error(
                f"{cause} (examples: 0-4, [0,5), 75+, 37); correct it, {remedy}", label.row, label.column
            )
    if not dates:
        return [bands[0] for bands in candidates]

    fits = []
    if len(dates) <= _MAX_DATES:
        fits = [list(bands) for bands in product(*candidates) if first_flaw(list(bands)) is None]
    if len(fits) != 1 or any(band.high is None for band in fits[0]):
        cause = (
            f"{dates[0].text!r} looks like an age range that a spreadsheet turned into a "
            "date, and the other labels do not settle which"
        )
        raise document.error(f"{cause}; retype it in the form '5 to 9'", dates[0].row, dates[0].column)
    restored = ", ".join(
        f"{label.text} as {band.low}-{band.high}" for label, band in zip(labels, fits[0], strict=True) if label in dates
    )
    document.notes.append(f"Labels that had become dates were read as the only ranges that fit: {restored}.")
    return fits[0]


def are_band_numbers(labels: Sequence[Cell]) -> bool:
    """Whether the labels only count the bands, from 0 or from 1, and do not give their ages."""
    numbers = {band_number(label.text) for label in labels}
    if numbers == set(range(1, len(labels) + 1)):
        return True
    if numbers == set(range(len(labels))):  # These could also be single years of age.
        return len(labels) <= _YOUNGEST_OPEN_BAND or parse_band(labels[0].text) is None
    return False


def checked_ages(document: Document, ages: Sequence[int], count: int) -> tuple[int, ...]:
    """The lower ages that the user gave, if there is one for each of the file's `count` bands."""
    if len(ages) != count:
        raise document.error(f"it has {count} age bands, but {len(ages)} lower ages were given")
    return tuple(ages)


def warn_of_last_band(document: Document, label: Cell, age: int) -> None:
    document.warnings.append(
        f"Its last band, {label.text}, is taken to hold everyone from age {age} up, but older people may be missing."
    )


def not_whole_years(document: Document, label: Cell) -> InputError:
    cause = f"age label {label.text!r}: ages are in whole years, and it cannot be converted to them"
    return document.error(f"{cause}; regroup the bands so that each starts at a birthday", label.row, label.column)


def _ages_from_labels(document: Document, labels: Sequence[Cell]) -> tuple[tuple[int, ...], list[int]]:
    for label in labels:
        found = band_of_label(label.text)
        if found and (found.band.span or unit_of_ages(found.rest)):
            raise not_whole_years(document, label)
        if found and says(label.text, *UNITS) and not says(found.rest, *UNITS):
            document.notes.append("Ages in months, weeks or days were converted to years.")
    bands = _bands_with_dates_restored(document, labels)
    order = youngest_first(bands)
    ages = tuple(bands[position].low for position in order)
    are_bare_ages = all(band.high is None for band in bands)
    if flaw := first_flaw(bands):
        label = labels[flaw.position]
        cause = f"age label {label.text!r}: {flaw.cause}"
        if are_bare_ages and ages[0] == 0 and "gap" in flaw.cause:
            as_lower_ages = ",".join(map(str, ages))
            raise document.confirmation_needed(f"{cause}. If these are lower ages", "ages", as_lower_ages, label)
        remedy = f"if the labels were misunderstood, give each band's lower age with {document.flag('ages')}"
        raise document.error(f"{cause}; {remedy}", label.row, label.column)
    last_age = bands[order[-1]].high
    are_single_years = are_bare_ages and ages[-1] == len(ages) - 1
    if (last_age is not None and last_age < NEARLY_OPEN) or (are_single_years and ages[-1] < USUAL_OPEN_BAND):
        warn_of_last_band(document, labels[order[-1]], ages[-1])
    return ages, order


def _order_for_given_ages(document: Document, labels: Sequence[Cell], ages: tuple[int, ...]) -> list[int]:
    """The labels' positions from youngest to oldest, as far as they can be understood, and else as they stand."""
    bands = parse_bands(labels)
    if any(band and band.high is not None for band in bands):
        with suppress(InputError):  # Faulty labels are a reason to give the ages.
            own_ages, order = _ages_from_labels(document, labels)
            if own_ages != ages:
                document.warnings.append(
                    f"The ages that were given override its own labels, {', '.join(band_labels(own_ages))}."
                )
            return order
    known = [band for band in bands if band]
    if len({band.low for band in known}) == len(labels):
        return youngest_first(known)
    document.notes.append(
        f"Its bands, from {labels[0].text!r} to {labels[-1].text!r}, take the given ages in that order."
    )
    return list(range(len(labels)))


def read_bands(document: Document, labels: Sequence[Cell], given: Sequence[int] | None) -> AgeOrder:
    """Read the bands' lower ages and order from their labels.

    Ages that are given override the labels, which then give only the order, if they can.
    """
    if len(labels) > MAX_BANDS:
        raise document.error(f"it has {len(labels):,} age bands, and at most {MAX_BANDS} can be read")
    ages = checked_ages(document, given, len(labels)) if given else None
    if are_band_numbers(labels):
        return AgeOrder(ages, sorted(range(len(labels)), key=lambda position: band_number(labels[position].text) or 0))
    if ages:
        return AgeOrder(ages, _order_for_given_ages(document, labels, ages))
    return AgeOrder(*_ages_from_labels(document, labels))
