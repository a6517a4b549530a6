"""The check that a file's labels cover every age once, and the lower ages that they give."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise, product

from vaxalloc.common.errors import InputError
from vaxalloc.data.ages import OLDEST, band_labels
from vaxalloc.readers.age_labels import (
    MAX_BANDS,
    OPEN,
    Band,
    band_number,
    band_of_label,
    date_readings,
    is_open_class,
    is_strictly_over,
    parse_band,
)
from vaxalloc.readers.cells import Cell, Document

_YOUNGEST_OPEN_BAND = 30  # Bare labels 0, 1, 2, … that end below this are band numbers, not years.
_USUAL_OPEN_BAND = 70


def parsed(labels: Sequence[Cell]) -> list[Band | None]:
    """With the open bands whose start only the others can tell."""
    bands = [found[0] if (found := band_of_label(label.text)) else None for label in labels]
    closed = sorted(band for band in bands if band and band.high is not None and band.high < OPEN)
    bare = sorted(band.low for band in bands if band and band.high is None)
    ends = {band.high for band in closed} | set(bare)
    exclusive = len(closed) > 1 and all(before.high == after.low for before, after in pairwise(closed))
    for place, (label, band) in enumerate(zip(labels, bands, strict=True)):
        if band and band.high == OPEN and band.low in ends and not exclusive and is_strictly_over(label.text):
            bands[place] = Band(band.low + 1, OPEN)
        elif band is None and ends and is_open_class(label.text):
            last = max(end or 0 for end in ends)
            step = bare[-1] - bare[-2] if len(bare) > 1 and bare[-1] == last else 1 - exclusive
            bands[place] = Band(last + step, OPEN)
    return bands


def flaw_in(bands: list[Band]) -> tuple[int, str] | None:
    """The position of the first band that leaves a gap or overlaps, and how."""
    order = sorted(range(len(bands)), key=lambda position: bands[position].low)
    if (first := bands[order[0]].low) != 0:
        return order[0], f"the youngest band starts at {first}, so it leaves a gap from age 0"
    steps = Counter(bands[b].low - bands[a].low for a, b in pairwise(order))
    usual = next((step for step, count in steps.items() if step and count >= 0.7 * len(order)), 0)
    # "0-5, 5-10" leaves out each upper age, if every label is written so.
    ends = [(bands[a].high, bands[b].low) for a, b in pairwise(order)]
    ends = ends[1:] if len(ends) > 2 else ends  # The first may be written "under 5".
    exclusive = len(ends) > 1 and all(high == low for high, low in ends)
    for before, after in pairwise(order):
        (low, high), following = bands[before], bands[after].low
        last = (
            (low + usual - 1 if usual and (following - low) % usual == 0 else following - 1)
            if high is None
            else high - (exclusive and high == following)
        )
        if following == low or last >= following:
            return after, f"it overlaps the band that starts at {low}"
        if last < following - 1:
            return after, f"ages {last + 1} to {following - 1} are missing before it, which leaves a gap"
    return next(
        (
            (p, "it is no range of human ages")
            for p, (low, high) in enumerate(bands)
            if low > OLDEST or (high or low) < low
        ),
        None,
    )


def _recover(document: Document, labels: Sequence[Cell]) -> list[Band]:
    options = [
        [band] if band else date_readings(label.text) for label, band in zip(labels, parsed(labels), strict=True)
    ]
    for label, choices in zip(labels, options, strict=True):
        if not choices:
            cause = f"{label.text[:60]!r} is not an age label" if label.text else "the age label is missing"
            remedy = f"or give each band's lower age with {document.flag('ages')}"
            raise document.error(f"{cause} (examples: 0-4, [0,5), 75+, 37); mend it, {remedy}", label.row, label.column)
    dates = [label for label, band in zip(labels, parsed(labels), strict=True) if band is None]
    if not dates:
        return [choices[0] for choices in options]
    fits = [list(bands) for bands in product(*options) if flaw_in(list(bands)) is None] if len(dates) <= 6 else []
    if len(fits) != 1 or any(band.high is None for band in fits[0]):
        cause = (
            f"{dates[0].text!r} looks like an age range that a spreadsheet turned into a "
            "date, and the other labels do not settle which"
        )
        raise document.error(f"{cause}; retype it in the form '5 to 9'", dates[0].row, dates[0].column)
    mended = [
        f"{label.text} as {band.low}-{band.high}" for label, band in zip(labels, fits[0], strict=True) if label in dates
    ]
    document.notes.append(f"Labels that had become dates were read as the only ranges that fit: {', '.join(mended)}.")
    return fits[0]


def are_band_numbers(labels: Sequence[Cell]) -> bool:
    numbers = [band_number(label.text) for label in labels]
    if None in numbers or sorted(n for n in numbers if n is not None) not in [
        list(range(s, s + len(labels))) for s in (0, 1)
    ]:
        return False
    return 0 not in numbers or len(labels) <= _YOUNGEST_OPEN_BAND or parse_band(labels[0].text) is None


def checked_ages(document: Document, ages: Sequence[int], count: int) -> tuple[int, ...]:
    if len(ages) != count:
        raise document.error(f"it has {count} age bands, but {len(ages)} lower ages were given")
    return tuple(ages)


def _by_their_labels(document: Document, labels: Sequence[Cell]) -> tuple[tuple[int, ...], list[int]]:
    bands = _recover(document, labels)
    order = sorted(range(len(bands)), key=lambda position: bands[position].low)
    ages, bare = tuple(bands[position].low for position in order), all(band.high is None for band in bands)
    if flaw := flaw_in(bands):
        label, cause = labels[flaw[0]], f"age label {labels[flaw[0]].text!r}: {flaw[1]}"
        if bare and ages[0] == 0 and "gap" in flaw[1]:
            raise document.choice(f"{cause}, unless these are lower ages", "ages", [",".join(map(str, ages))], label)
        raise document.error(cause, label.row, label.column)
    last, single_years = bands[order[-1]].high, bare and ages[-1] == len(ages) - 1
    if (last is not None and last < 99) or (single_years and ages[-1] < _USUAL_OPEN_BAND):
        document.warnings.append(
            f"Its last band, {labels[order[-1]].text}, is taken to hold everyone from age {ages[-1]} up."
        )
    return ages, order


def read_bands(
    document: Document, labels: Sequence[Cell], given: Sequence[int] | None
) -> tuple[tuple[int, ...] | None, list[int]]:
    """The lower ages (None if the labels only count the bands), and the labels' positions from youngest to oldest.

    Ages that are given override the labels, which then give only the order, if they can.
    """
    if len(labels) > MAX_BANDS:
        raise document.error(f"it has {len(labels):,} age bands, and at most {MAX_BANDS} can be read")
    if are_band_numbers(labels):
        order = sorted(range(len(labels)), key=lambda position: band_number(labels[position].text) or 0)
        return (checked_ages(document, given, len(labels)) if given else None), order
    if not given:
        return _by_their_labels(document, labels)
    ages, bands = checked_ages(document, given, len(labels)), parsed(labels)
    if any(band and band.high is not None for band in bands):
        with suppress(InputError):
            own, order = _by_their_labels(document, labels)
            if own != ages:
                document.warnings.append(
                    f"The ages that were given override its own labels, {', '.join(band_labels(own))}."
                )
            return ages, order
    lows = [band.low for band in bands if band]
    if len(set(lows)) == len(labels):
        return ages, sorted(range(len(labels)), key=lows.__getitem__)
    document.notes.append(
        f"Its bands, from {labels[0].text!r} to {labels[-1].text!r}, take the given ages in that order."
    )
    return ages, list(range(len(labels)))
