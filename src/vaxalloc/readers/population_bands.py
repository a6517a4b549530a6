"""The last step for a population: its bands, told from totals, medians and bands that repeat others."""

import math
from collections.abc import Sequence

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.readers.age_labels import OPEN, Band, date_readings
from vaxalloc.readers.bands import are_band_numbers, flaw_in, parsed, read_bands
from vaxalloc.readers.cells import Document
from vaxalloc.readers.headings import is_total
from vaxalloc.readers.numbers import DASHES, Numbers, agree
from vaxalloc.readers.strata import Entry
from vaxalloc.readers.words import says


def _finest_cover(bands: Sequence[Band]) -> list[int]:
    """The positions of the most bands that cover every age once; none if there are no such bands."""
    for exclusive in (0, 1):  # "0-5, 5-10" leaves out each upper age.
        ends = [band.low + 1 if band.high is None else band.high + 1 - exclusive * (band.high < OPEN) for band in bands]
        best: dict[int, list[int]] = {0: []}
        for place in sorted(range(len(bands)), key=lambda place: bands[place].low):
            before = best.get(bands[place].low)
            if before is not None and ends[place] > bands[place].low and len(before) >= len(best.get(ends[place], ())):
                best[ends[place]] = [*before, place]
        if max(ends) in best:
            return best[max(ends)]
    return []


class _Series:
    def __init__(self, document: Document, numbers: Numbers, entries: list[Entry], ages_are_across: bool) -> None:
        self.document, self.numbers, self._across = document, numbers, ages_are_across
        self.totals = [entry for entry in entries if is_total(entry.labels[0].text)]
        self.entries = [entry for entry in entries if entry not in self.totals]
        self.unplaced = 0.0
        if not self.entries:
            raise document.error("it has a total but no ages")

    def _values(self, entries: Sequence[Entry]) -> list[float]:
        return [self.numbers.guess(entry.value) for entry in entries]

    def _fits_a_total(self, entries: Sequence[Entry]) -> bool:
        return any(agree(total, [*self._values(entries), self.unplaced]) for total in self._values(self.totals))

    def _leave_out(self, what: str, entries: Sequence[Entry]) -> None:
        self.document.leave_out(what, [entry.labels[0].text for entry in entries])
        self.entries = [entry for entry in self.entries if entry not in entries]

    def _bands(self) -> list[Band | None]:
        return parsed([entry.labels[0] for entry in self.entries])

    def _refusal(self, entry: Entry, cause: str) -> Exception:
        label = entry.labels[0]
        if self._across:
            others = "+".join(str(other.value.column + 1) for other in self.entries if other != entry)
            return self.document.choice(f"{cause}. If it is no band", "column", [others], label)
        return self.document.choice(f"{cause}. If it is no band", "where", [f"row!={label.row}"], label)

    def drop_unknown_ages(self) -> None:
        unknown = [
            e
            for e, band in zip(self.entries, self._bands(), strict=True)
            if not band and says(e.labels[0].text, "unknown")
        ]
        if unplaced := float(np.nansum(self._values(unknown))):
            self.document.warnings.append(f"It has {unplaced:,.0f} of unknown age, who are left out.")
        self.unplaced = unplaced
        self._leave_out("as of unknown age", unknown)

    def drop_nested(self) -> None:
        """Bands that are sums of finer ones, or that cut across bands whose sum is the file's total."""
        found = [(entry, band) for entry, band in zip(self.entries, self._bands(), strict=True) if band]
        bands = [band for _, band in found]
        if not found or not flaw_in(bands) or not (cover := _finest_cover(bands)):
            return
        tiles, lows = [found[place][0] for place in cover], [bands[place].low for place in cover]
        for entry, band in (pair for place, pair in enumerate(found) if place not in cover):
            last = band.low if band.high is None else band.high
            spans = [
                [tile for tile, low in zip(tiles, lows, strict=True) if band.low <= low < end]
                for end in (last + 1, last)
            ]
            value = self.numbers.guess(entry.value)
            is_a_sum = any(
                len(span) > 1 and (agree(value, self._values(span)) or value == sum(self._values(span)))
                for span in spans
            )
            if not (is_a_sum or self._fits_a_total(tiles) or self._is_total_by_its_value(entry, tiles)):
                raise self._refusal(
                    entry, f"age label {entry.labels[0].text!r}: it overlaps other bands, and is not their sum"
                )
        self._leave_out("as sums of finer bands", [entry for entry, _ in found if entry not in tiles])

    def _is_total_by_its_value(self, entry: Entry, others: Sequence[Entry]) -> bool:
        return len(others) > 1 and agree(self.numbers.guess(entry.value), [*self._values(others), self.unplaced])

    def drop_other_rows(self, count: int | None) -> None:
        """Totals under a code or an unknown word, and whatever the total shows to be no part of the population."""
        pairs = zip(self.entries, self._bands(), strict=True)
        odd = [entry for entry, band in pairs if not band and not date_readings(entry.labels[0].text)]
        known = [entry for entry in self.entries if entry not in odd]
        if count == len(self.entries) or are_band_numbers([entry.labels[0] for entry in self.entries]):
            return
        for entry in odd:
            if self._is_total_by_its_value(
                entry, [other for other in self.entries if other != entry] if count else known
            ):
                self.totals.append(entry)
                self.entries.remove(entry)
        odd, bands = [entry for entry in odd if entry in self.entries], [band for band in self._bands() if band]
        if known and self._fits_a_total(known):
            self._leave_out("as the total does not count them", odd)
        elif odd and bands and not count and not flaw_in(bands) and any((band.high or 0) >= 99 for band in bands):
            raise self._refusal(odd[0], f"{odd[0].labels[0].text[:60]!r} is not an age label")

    def people(self, order: list[int]) -> Floats:
        dashes_are_nothing = self._fits_a_total(self.entries)
        cells = [self.entries[place].value for place in order]
        people = np.array(
            [0.0 if cell.text in DASHES and dashes_are_nothing else self.numbers.value(cell) for cell in cells]
        )
        for entry, stated in zip(self.totals, self._values(self.totals), strict=True):
            found, row = people.sum() + self.unplaced, entry.value.row
            if math.isclose(stated, found, rel_tol=0.01):
                self.document.notes.append(f"The total in row {row} was left out; the bands add up to it.")
            elif not math.isnan(stated):
                self.document.warnings.append(
                    f"Its total in row {row} is {stated:,.0f}, but its bands add up to {found:,.0f}."
                )
        return people


def people_by_age(
    document: Document, numbers: Numbers, entries: list[Entry], given: Sequence[int] | None, ages_are_across: bool
) -> tuple[tuple[int, ...], Floats]:
    series = _Series(document, numbers, entries, ages_are_across)
    if len(series.entries) != len(given or ()):
        series.drop_unknown_ages()
        series.drop_nested()
        series.drop_other_rows(len(given) if given else None)
    labels = [entry.labels[0] for entry in series.entries]
    if not labels:
        raise document.error("it has no ages")
    ages, order = read_bands(document, labels, given)
    if ages is None:
        cause = (
            f"the labels count the bands rather than give their ages; give the lower ages with {document.flag('ages')}"
        )
        raise document.error(cause, labels[0].row, labels[0].column)
    return ages, series.people(order)
