"""The last step for a population: its bands, told from totals, medians and bands that repeat others."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import InputError
from vaxalloc.data.ages import Pyramid
from vaxalloc.readers.age_labels import MAX_BANDS, NEARLY_OPEN, OPEN, Band, bands_from_date
from vaxalloc.readers.bands import (
    USUAL_OPEN_BAND,
    are_band_numbers,
    first_flaw,
    not_whole_years,
    parse_bands,
    read_bands,
    warn_of_last_band,
    youngest_first,
)
from vaxalloc.readers.cells import Cell, Document, OptionNeeded, StoredNumber, known_sum
from vaxalloc.readers.headings import is_total
from vaxalloc.readers.numbers import DASHES, NumberParser, is_sum_of
from vaxalloc.readers.options import PopulationOptions
from vaxalloc.readers.short_ages import SLACK, UNITS, Span
from vaxalloc.readers.strata import Entry, Strata
from vaxalloc.readers.words import says

_TOTAL_TOLERANCE = 0.01  # A total that is further than this share from the sum of the bands gets a warning.
_MAX_ROWS_OF_SERIES = 3 * MAX_BANDS  # With its totals and coarser bands. They are compared in pairs.
_LEAST_RISE_IN_OPEN_BAND = 1.5  # An open band holds at least this many times the people of the year before it.


def _age_after(band: Band, *, exclusive: bool) -> int:
    """The first age that is too old for a band. Labels such as "0-5, 5-10" are exclusive of their upper ages."""
    if band.high is None:
        return band.low + 1
    if exclusive and band.high < OPEN:
        return band.high
    return band.high + 1


def _finest_cover(bands: Sequence[Band]) -> list[int]:
    """The positions of the most bands that cover every age once; none if there are no such bands."""
    for exclusive in (False, True):
        ends = [_age_after(band, exclusive=exclusive) for band in bands]
        covers: dict[int, list[int]] = {0: []}  # For each age, the most bands found that cover all younger ages.
        for position in youngest_first(bands):
            start, end = bands[position].low, ends[position]
            if start in covers and end > start and len(covers[start]) >= len(covers.get(end, ())):
                covers[end] = [*covers[start], position]
        if max(ends) in covers:
            return covers[max(ends)]
    return []


def give_so_many_bands(labels: Iterable[str], count: int) -> bool:
    """Whether labels are understood, and cover every age with this many bands."""
    bands = parse_bands([Cell(text, 0, 0) for text in dict.fromkeys(labels)])
    known = sorted({band for band in bands if band}, key=lambda band: band.low)
    return bool(known) and len(_finest_cover(known)) == count


def _label(entry: Entry) -> Cell:
    return entry.labels[0]


class _AgeSeries:
    """The counts of one population or one sex, from which whatever is no age band is dropped step by step."""

    def __init__(self, document: Document, numbers: NumberParser, entries: list[Entry], ages_are_across: bool) -> None:
        if len(entries) > _MAX_ROWS_OF_SERIES:
            cause = (
                f"it has {len(entries):,} counts that nothing tells apart, and at most {MAX_BANDS} bands can be read"
            )
            raise document.error(f"{cause}; choose the rows of one population, as in --where row=FIRST-LAST")
        self._document = document
        self._numbers = numbers
        self._value_of = {entry.value: numbers.value_or_nan(entry.value) for entry in entries}
        self._ages_are_across = ages_are_across
        self._totals = [entry for entry in entries if is_total(_label(entry).text)]
        self._of_unknown_age = 0.0  # A total counts them, though no band does.
        self.entries = [entry for entry in entries if entry not in self._totals]
        if not self.entries:
            raise document.error("it has a total but no ages")

    @property
    def labels(self) -> list[Cell]:
        return [_label(entry) for entry in self.entries]

    def _with_bands(self) -> list[tuple[Entry, Band | None]]:
        return list(zip(self.entries, parse_bands(self.labels), strict=True))

    def _values(self, entries: Sequence[Entry]) -> list[float]:
        return [self._value_of[entry.value] for entry in entries]

    def _add_up_to_a_total(self, entries: Sequence[Entry]) -> bool:
        totals = self._values(self._totals)
        return any(is_sum_of(total, [*self._values(entries), self._of_unknown_age]) for total in totals)

    def _is_total_of(self, entry: Entry, others: Sequence[Entry]) -> bool:
        value = self._value_of[entry.value]
        return len(others) > 1 and is_sum_of(value, [*self._values(others), self._of_unknown_age])

    def _is_sum_of_finer(self, entry: Entry, band: Band, finer: list[tuple[Entry, Band]]) -> bool:
        """Whether an entry is the sum of the finer bands within its own, with or without its upper age."""
        value = self._value_of[entry.value]
        last_age = band.low if band.high is None else band.high
        for end in (last_age + 1, last_age):
            parts = self._values([part for part, part_band in finer if band.low <= part_band.low < end])
            if len(parts) > 1 and (is_sum_of(value, parts) or value == sum(parts)):
                return True
        return False

    def _drop(self, reason: str, entries: Sequence[Entry]) -> None:
        self._document.note_left_out(reason, [_label(entry).text for entry in entries])
        self.entries = [entry for entry in self.entries if entry not in entries]

    def _ask_to_leave_out(self, entry: Entry, cause: str) -> OptionNeeded:
        label = _label(entry)
        cause = f"{cause}. If it is no band"
        if self._ages_are_across:
            others = "+".join(str(other.value.column + 1) for other in self.entries if other != entry)
            return self._document.confirmation_needed(cause, "column", others, label)
        return self._document.confirmation_needed(cause, "where", f"row!={label.row}", label)

    def add_up_parts_of_years(self) -> None:
        """Replace bands such as 0-5 and 6-11 months by their sum. They must cover one year of age exactly."""
        years: dict[int, list[tuple[Span, Entry]]] = defaultdict(list)
        aged = [(entry, band) for entry, band in self._with_bands() if band]
        divided = {band.low for _, band in aged if band.span}
        for entry, band in aged:
            if band.span or (band.high is None and band.low in divided and says(_label(entry).text, *UNITS)):
                years[band.low].append((band.span or Span(band.low, band.low, math.nan), entry))
        for year, found in years.items():
            spans, parts = zip(*sorted(found, key=lambda pair: pair[0].start), strict=True)
            starts = [span.start for span in spans] + [year + 1]
            for span, part, following in zip(spans, parts, starts[1:], strict=True):
                misses_next = following < span.earliest_end - SLACK or following > span.latest_end + SLACK
                if starts[0] != year or misses_next or following == span.start or span.latest_end > year + 1:
                    raise not_whole_years(self._document, _label(part))
            total = sum(self._numbers.value(part.value) for part in parts)
            value = parts[0].value._replace(text=StoredNumber(total))
            label = _label(parts[0])._replace(text=f"{12 * year}-{12 * year + 11} months")
            self._value_of[value] = total
            self.entries[self.entries.index(parts[0])] = parts[0]._replace(labels=(label,), value=value)
            self.entries = [entry for entry in self.entries if entry not in parts]
            self._document.notes.append("Bands within one year of age were added up.")

    def drop_unknown_ages(self) -> None:
        unknown = [entry for entry, band in self._with_bands() if not band and says(_label(entry).text, "unknown")]
        self._of_unknown_age = float(np.nansum(self._values(unknown)))
        if self._of_unknown_age:
            self._document.warnings.append(f"It has {self._of_unknown_age:,.0f} of unknown age, who are left out.")
        self._drop("as of unknown age", unknown)

    def drop_nested_bands(self) -> None:
        """Drop bands that are sums of finer ones, or that cut across bands whose sum is the file's total."""
        aged = [(entry, band) for entry, band in self._with_bands() if band]
        bands = [band for _, band in aged]
        if not bands or not first_flaw(bands):
            return
        cover = _finest_cover(bands)
        if not cover:
            return
        finest = [aged[position] for position in cover]
        kept = [entry for entry, _ in finest]
        for position, (entry, band) in enumerate(aged):
            if position in cover or self._is_sum_of_finer(entry, band, finest):
                continue
            if not (self._add_up_to_a_total(kept) or self._is_total_of(entry, kept)):
                cause = f"age label {_label(entry).text!r}: it overlaps other bands, and is not their sum"
                raise self._ask_to_leave_out(entry, cause)
        self._drop("as sums of finer bands", [entry for entry, _ in aged if entry not in kept])

    def drop_other_rows(self, given_bands: int | None) -> None:
        """Drop totals under a code or an unknown word, and whatever the total shows to be no part of the population."""
        if given_bands == len(self.entries) or are_band_numbers(self.labels):
            return
        ageless = [entry for entry, band in self._with_bands() if not band and not bands_from_date(_label(entry).text)]
        aged = [entry for entry in self.entries if entry not in ageless]
        is_one_too_many = given_bands == len(self.entries) - 1
        for entry in ageless or (list(self.entries) if is_one_too_many else []):
            # When the ages are given, a label in unknown words may be a band too.
            parts = [other for other in self.entries if other != entry] if given_bands else aged
            if self._is_total_of(entry, parts):
                self._totals.append(entry)
                self.entries.remove(entry)
        ageless = [entry for entry in ageless if entry in self.entries]
        if aged and self._add_up_to_a_total(aged):
            self._drop("as the total does not count them", ageless)
        elif ageless and not given_bands and self._covers_every_age():
            raise self._ask_to_leave_out(ageless[0], f"{_label(ageless[0]).text[:60]!r} is not an age label")

    def _covers_every_age(self) -> bool:
        bands = [band for band in parse_bands(self.labels) if band]
        return any(band.high and band.high >= NEARLY_OPEN for band in bands) and not first_flaw(bands)

    def drop_all_but_bands(self, given_bands: int | None) -> None:
        if len(self.entries) != given_bands:
            self.add_up_parts_of_years()
            self.drop_unknown_ages()
            self.drop_nested_bands()
            self.drop_other_rows(given_bands)

    def counts(self) -> list[float]:
        """The counts, with NaN for any that is faulty. There are none if all are."""
        values = self._values(self.entries)
        return [] if np.isnan(values).all() else values

    def people(self, order: list[int]) -> Floats:
        """Read the counts in this order, and compare their sum with any total."""
        dashes_are_zero = self._add_up_to_a_total(self.entries)
        cells = [self.entries[position].value for position in order]
        people = np.array(
            [0.0 if cell.text in DASHES and dashes_are_zero else self._numbers.value(cell) for cell in cells]
        )
        counted = people.sum() + self._of_unknown_age
        for entry, stated in zip(self._totals, self._values(self._totals), strict=True):
            row = entry.value.row
            if math.isclose(stated, counted, rel_tol=_TOTAL_TOLERANCE):
                self._document.notes.append(f"The total in row {row} was left out; the bands add up to it.")
            elif not math.isnan(stated):
                self._document.warnings.append(
                    f"Its total in row {row} is {stated:,.0f}, but its bands add up to {counted:,.0f}."
                )
        return people


def _warn_if_cut_short(document: Document, pyramid: Pyramid, last_label: Cell) -> None:
    """Warn if single years end in a bare age whose count is that of one more year, and not of everyone older."""
    last_age = pyramid.ages[-1]
    (band,) = parse_bands([last_label])
    if band == Band(last_age, None) and USUAL_OPEN_BAND <= last_age < NEARLY_OPEN and pyramid.ages[-2] == last_age - 1:
        before, last = pyramid.people[-2:]
        if last < _LEAST_RISE_IN_OPEN_BAND * before:
            warn_of_last_band(document, last_label, last_age)


def people_by_age(
    document: Document, numbers: NumberParser, entries: list[Entry], given: Sequence[int] | None, ages_are_across: bool
) -> Pyramid:
    """Read one set of entries as counts by age, in the file's unit. `given` has any lower ages that the user gave."""
    series = _AgeSeries(document, numbers, entries, ages_are_across)
    series.drop_all_but_bands(len(given) if given else None)
    labels = series.labels
    if not labels:
        raise document.error("it has no ages")
    ages, order = read_bands(document, labels, given)
    if ages is None:
        cause = (
            f"the labels count the bands rather than give their ages; give the lower ages with {document.flag('ages')}"
        )
        raise document.error(cause, labels[0].row, labels[0].column)
    pyramid = Pyramid(ages, series.people(order))
    _warn_if_cut_short(document, pyramid, labels[order[-1]])
    return pyramid


def rough_total(document: Document, options: PopulationOptions, added: list[str], entries: list[Entry]) -> float:
    """The people that some entries count, in the file's unit, for a message. It is NaN if that cannot be told."""
    document = document.scratch()
    entries = [entry for entry in entries if not is_total(_label(entry).text)]
    if not entries:
        return 0.0
    counts = []
    try:
        numbers = NumberParser(document, [entry.value for entry in entries], options.decimal, "persons")
        for part in Strata(document, numbers, added, None, options.country, options.year).parts(entries):
            series = _AgeSeries(document, numbers, part, ages_are_across=False)
            with suppress(InputError):  # Faulty labels do not stop the counts from being added.
                series.drop_all_but_bands(len(options.ages) if options.ages else None)
            counts += series.counts()
    except InputError:
        return math.nan
    return known_sum(counts)
