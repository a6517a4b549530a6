"""Where ages repeat: finding what tells the repeats apart, and which of them to take or add."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from vaxalloc.readers.cells import Cell, Document
from vaxalloc.readers.headings import BOTH, FEMALE, MALE, is_total, key, sexes_of, year_in
from vaxalloc.readers.numbers import Numbers, agree
from vaxalloc.readers.selection import choose_year, likeness
from vaxalloc.readers.words import says

COLUMN = "column"  # The trait that tells several columns of values apart.
_USUAL_VARIANTS = ("estimates", "medium")
_SEX_RATIO = 1.5  # Two codes whose counts are further apart than this may be a total and one sex.


class Entry(NamedTuple):
    """One number of a table, and all that is said of it."""

    ages: Hashable  # Equal for the same band, or pair of bands.
    labels: tuple[Cell, ...]
    value: Cell
    traits: dict[str, str]  # By the name that `where` knows.


Groups = dict[str, list[Entry]]


def grouped(entries: Sequence[Entry], trait: str) -> Groups:
    groups, spelling = defaultdict(list), {}  # type: ignore[var-annotated]
    for entry in entries:
        text = entry.traits[trait]
        groups[spelling.setdefault(text.casefold(), text)].append(entry)
    return groups


def _spread(entries: Sequence[Entry]) -> int:
    return len({entry.ages for entry in entries})


@dataclass
class Strata:
    document: Document
    numbers: Numbers
    added: Sequence[str]  # The traits whose values the options add up.
    country: str | None
    year: int | None = None
    are_counts: bool = True  # Sexes can be added, and a total is their sum. Neither is so of rates.

    def parts(self, entries: list[Entry]) -> list[list[Entry]]:
        """The sets of entries that add up to what was asked for."""
        if _spread(entries) == len(entries):
            return [entries]
        splits = {trait: grouped(entries, trait) for trait in entries[0].traits}
        splits = {trait: groups for trait, groups in splits.items() if self._splits_ages(groups, _spread(entries))}
        rules: list[Callable[[str, Groups], list[str] | None]] = [self._asked_for, self._usual]
        for rule in [*rules, *([self._by_sex, self._by_sum, self._by_code] if self.are_counts else [])]:
            for trait, groups in splits.items():
                if taken := rule(trait, groups):
                    self.document.notes.append(
                        f"{trait[:1].upper()}{trait[1:]}: {' + '.join(text or 'blank' for text in taken)}."
                    )
                    self.document.leave_out(f"of {trait}", [text for text in groups if text not in taken])
                    return [part for text in taken for part in self.parts(groups[text])]
        if splits:
            trait = max(splits, key=lambda name: (not says(name, "identifier"), -len(splits[name])))
            cause = f"its ages repeat for each {trait} (several, if given, are added)"
            if trait == COLUMN:
                raise self.document.choice(cause, "column", list(splits[trait]))
            raise self.document.choice(cause, "where", [f"{trait}={text}" for text in splits[trait]])
        return [self._without_copies(entries)]

    @staticmethod
    def _splits_ages(groups: Groups, ages: int) -> bool:
        """Unlike an age's code, a footnote mark or a row's number."""
        spreads = [_spread(group) for group in groups.values()]
        return len(groups) > 1 and sum(spreads) > ages and max(spreads) >= max(0.6 * ages, min(ages, 2))

    def _without_copies(self, entries: list[Entry]) -> list[Entry]:
        distinct = {(entry.ages, entry.value.text): entry for entry in reversed(entries)}
        if len(distinct) == _spread(entries) <= len(entries) / 2:
            self.document.notes.append("Each band stands more than once, with the same value, and is counted once.")
            return list(distinct.values())[::-1]
        return entries

    def _sums(self, groups: Groups) -> dict[str, float]:
        """Over the ages that all groups have."""
        shared = set.intersection(*({entry.ages for entry in group} for group in groups.values()))
        return {
            text: sum(self.numbers.guess(e.value) for e in group if e.ages in shared) for text, group in groups.items()
        }

    def _asked_for(self, trait: str, groups: Groups) -> list[str] | None:
        if trait in self.added:
            return list(groups)
        if self.country and (best := max(likeness(text, self.country) for text in groups)):
            found = [text for text in groups if likeness(text, self.country) == best]
            return found if len(found) == 1 else None
        years = [year_in(text) for text in groups]
        if self.year and self.year in years and all(years) and len(set(years)) == len(years):
            year = choose_year(self.document, years, self.year)
            return [text for text in groups if year_in(text) == year]
        return None

    def _usual(self, trait: str, groups: Groups) -> list[str] | None:
        if key(trait) == "variant":
            return next(([text] for usual in _USUAL_VARIANTS for text in groups if key(text) == usual), None)
        counts = [text for text in groups if not (self.are_counts and says(text, "no count"))]
        totals = [text for text in groups if is_total(text)]
        of_sexes = self.are_counts and {MALE, FEMALE} <= set(sexes_of(groups).values())
        found = counts if len(counts) < len(groups) else [] if of_sexes else totals
        return found if len(found) == 1 else None

    def _by_sex(self, trait: str, groups: Groups) -> list[str] | None:
        sexes = sexes_of(groups)
        male, female, both = ([text for text in groups if sexes.get(text) == sex] for sex in (MALE, FEMALE, BOTH))
        if len(male) > 1 or len(female) > 1 or len(both) > 1 or not (male or female):
            return None
        sums, others = self._sums(groups), [text for text in groups if text not in sexes]
        if both and _spread(groups[both[0]]) >= _spread(groups[(male + female)[0]]):
            if male and female and abs(sums[both[0]] - (parts := sum(sums.values()) - sums[both[0]])) > 0.01 * parts:
                self.document.warnings.append(f"{both[0]!r} is not the sum of its {male[0]!r} and {female[0]!r}.")
            return both
        if not (male and female):
            return None
        few = sum(sums[text] for text in others) < 0.05 * (sums[male[0]] + sums[female[0]])  # Such as "not stated".
        return male + female + others if few or not others else None

    def _by_sum(self, trait: str, groups: Groups) -> list[str] | None:
        """The value whose every number is the sum of the others'."""
        by_age: dict[Hashable, dict[str, float]] = defaultdict(lambda: defaultdict(float))
        for text, group in groups.items():
            for entry in group:
                by_age[entry.ages][text] += self.numbers.guess(entry.value)
        sums = self._sums(groups)
        largest = max(sums, key=sums.__getitem__)
        if len(groups) < 3 or not agree(sums[largest], [value for text, value in sums.items() if text != largest]):
            return None
        slack = 1e-4 * sums[largest]
        fits = all(
            abs(2 * row[largest] - sum(row.values())) <= 0.01 * row[largest] + slack
            for row in by_age.values()
            if len(row) == len(groups)
        )
        return [largest] if fits else None

    def _by_code(self, trait: str, groups: Groups) -> list[str] | None:
        """Two sexes under codes or words that are not known."""
        if len(groups) != 2 or not says(trait, "sex") or BOTH in sexes_of(groups).values():
            return None
        fewer, more = sorted(self._sums(groups).values())
        return list(groups) if more < _SEX_RATIO * fewer else None
