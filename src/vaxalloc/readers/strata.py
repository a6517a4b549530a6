"""Where ages repeat: finding what tells the repeats apart, and which of them to take or add.

A trait is anything that a table says of a number besides its age: a cell of the same row, such as a sex or a survey's
name, or the heading of its column. The entries that share one value of a trait are a group.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from vaxalloc.readers.cells import Cell, Document, OptionNeeded
from vaxalloc.readers.headings import BOTH, FEMALE, MALE, choose_year, is_total, match_key, sexes_of, year_in
from vaxalloc.readers.numbers import NumberParser, is_evident_sum, looks_numeric
from vaxalloc.readers.places import country_match
from vaxalloc.readers.words import says

COLUMN = "column"  # The trait that tells several columns of values apart.
_USUAL_VARIANTS = ("estimates", "medium")  # Of the UN's projections.
_MAX_SEX_RATIO = 1.5  # Two codes whose counts are further apart than this may be a total and one sex.
_MAX_SHARE_OF_OTHER_SEX = 0.05  # Such as "not stated", against men and women together.
_MIN_SHARE_OF_AGES = 0.6  # In the largest group of a trait that splits the ages.
_TOTAL_TOLERANCE = 0.01  # Between a total and the sum of its parts, as a share.


class Entry(NamedTuple):
    """One number of a table, and all that is said of it."""

    ages: Hashable  # Equal for the same band, or pair of bands.
    labels: tuple[Cell, ...]
    value: Cell
    traits: dict[str, str]  # By the name that `where` knows.


Groups = dict[str, list[Entry]]  # By the value of one trait.
Rule = Callable[[str, Groups], list[str] | None]  # The groups of a trait to take, or None if the rule cannot tell.


def grouped(entries: Sequence[Entry], trait: str) -> Groups:
    """Group entries by their value of a trait, whatever its case."""
    groups: Groups = defaultdict(list)
    first_spellings: dict[str, str] = {}
    for entry in entries:
        text = entry.traits[trait]
        spelling = first_spellings.setdefault(text.casefold(), text)
        groups[spelling].append(entry)
    return groups


def _count_ages(entries: Sequence[Entry]) -> int:
    return len({entry.ages for entry in entries})


def _splits_ages(groups: Groups, ages: int) -> bool:
    """Whether the groups repeat the ages, unlike the groups of an age's code, a footnote mark or a row's number."""
    counts = [_count_ages(group) for group in groups.values()]
    return len(groups) > 1 and sum(counts) > ages and max(counts) >= max(_MIN_SHARE_OF_AGES * ages, min(ages, 2))


@dataclass
class Strata:
    """Chooses among entries whose ages repeat, by the first of its rules that can tell for some trait."""

    document: Document
    numbers: NumberParser
    added_traits: Sequence[str]  # The traits whose values the options add up.
    total_of: Callable[[list[Entry]], float] | None  # For a refusal. None while such a total is being found.
    country: str | None
    year: int | None = None
    are_counts: bool = True  # Sexes can be added, and a total is their sum. Neither is so of rates.

    def parts(self, entries: list[Entry]) -> list[list[Entry]]:
        """The sets of entries that add up to what was asked for."""
        return self._parts(entries, whole=entries)

    def _parts(self, entries: list[Entry], whole: list[Entry]) -> list[list[Entry]]:
        ages = _count_ages(entries)
        if ages == len(entries):
            return [entries]
        by_trait = {trait: grouped(entries, trait) for trait in entries[0].traits}
        splits = {trait: groups for trait, groups in by_trait.items() if _splits_ages(groups, ages)}
        if not splits:
            return [self._without_copies(entries)]

        rules: list[Rule] = [self._asked_for, self._usual]
        if self.are_counts:
            rules += [self._by_sex, self._by_sum, self._by_sex_code]
        for rule in rules:
            for trait, groups in splits.items():
                if taken := rule(trait, groups):
                    self._note_choice(trait, groups, taken)
                    return [part for text in taken for part in self._parts(groups[text], whole)]
        if self.total_of:
            raise self._ask_which(splits, whole, self.total_of)
        if not self.are_counts or any(says(trait, "alternative") for trait in splits):
            raise self.document.error("its ages repeat, and have no one total")
        groups = min(splits.values(), key=len)  # The total of groups that could be parts is their sum.
        return [part for group in groups.values() for part in self._parts(group, whole)]

    def _note_choice(self, trait: str, groups: Groups, taken: list[str]) -> None:
        values = " + ".join(text or "blank" for text in taken)
        self.document.notes.append(f"{trait[:1].upper()}{trait[1:]}: {values}.")
        self.document.note_left_out(f"of {trait}", [text for text in groups if text not in taken])

    def _ask_which(
        self, splits: dict[str, Groups], whole: list[Entry], total_of: Callable[[list[Entry]], float]
    ) -> OptionNeeded:
        """Make an error that offers the values of the trait that has the fewest, preferring names to codes."""

        def is_code(trait: str) -> bool:
            return says(trait, "identifier") or all(map(looks_numeric, splits[trait]))

        trait = min(splits, key=lambda name: (is_code(name), len(splits[name])))
        prefix = "" if trait == COLUMN else f"{trait}="
        # The question may arise within one sex, but its answer applies to the whole table.
        offers = {prefix + text: group for text, group in grouped(whole, trait).items()}
        return self.document.option_needed(
            f"its ages repeat for each {trait}",
            "column" if trait == COLUMN else "where",
            list(offers),
            total_of=lambda offer: total_of(offers[offer]),
        )

    def _without_copies(self, entries: list[Entry]) -> list[Entry]:
        distinct = {(entry.ages, entry.value.text): entry for entry in reversed(entries)}  # The first copy wins.
        if len(distinct) == _count_ages(entries) <= len(entries) / 2:
            self.document.notes.append("Each band stands more than once, with the same value, and is counted once.")
            return list(distinct.values())[::-1]
        return entries

    def _sums(self, groups: Groups) -> dict[str, float]:
        """Each group's sum, over the ages that all groups have."""
        shared = set.intersection(*({entry.ages for entry in group} for group in groups.values()))
        return {
            text: sum(self.numbers.value_or_nan(entry.value) for entry in group if entry.ages in shared)
            for text, group in groups.items()
        }

    def _asked_for(self, trait: str, groups: Groups) -> list[str] | None:
        """Take what the options name: the groups to add, the country or the year."""
        if trait in self.added_traits:
            return list(groups)
        if self.country:
            scores = {text: country_match(text, self.country) for text in groups}
            if best := max(scores.values()):
                found = [text for text in groups if scores[text] == best]
                return found if len(found) == 1 else None
        years = [year_in(text) for text in groups]
        if self.year and self.year in years and all(years) and len(set(years)) == len(years):
            year = choose_year(self.document, years, self.year)
            return [text for text in groups if year_in(text) == year]
        return None

    def _usual(self, trait: str, groups: Groups) -> list[str] | None:
        """Take the UN's usual variant, the only count among shares and the like, or the total."""
        if match_key(trait) == "variant":
            for usual in _USUAL_VARIANTS:
                for text in groups:
                    if match_key(text) == usual:
                        return [text]
            return None
        if self.are_counts:
            counts = [text for text in groups if not says(text, "no count")]
            if len(counts) < len(groups):
                return counts if len(counts) == 1 else None
            if {MALE, FEMALE} <= set(sexes_of(groups).values()):
                return None  # `_by_sex` also checks their total.
        totals = [text for text in groups if is_total(text)]
        return totals if len(totals) == 1 else None

    def _by_sex(self, trait: str, groups: Groups) -> list[str] | None:
        """Take the total of both sexes if it has all their ages, and else add the sexes."""
        sexes = sexes_of(groups)
        male = [text for text in groups if sexes.get(text) == MALE]
        female = [text for text in groups if sexes.get(text) == FEMALE]
        both = [text for text in groups if sexes.get(text) == BOTH]
        others = [text for text in groups if text not in sexes]
        if len(male) > 1 or len(female) > 1 or len(both) > 1 or not (male or female):
            return None
        sums = self._sums(groups)
        one_sex = (male or female)[0]
        if both and _count_ages(groups[both[0]]) >= _count_ages(groups[one_sex]):
            total = sums[both[0]]
            sum_of_parts = sum(sums.values()) - total
            if male and female and abs(total - sum_of_parts) > _TOTAL_TOLERANCE * sum_of_parts:
                self.document.warnings.append(f"{both[0]!r} is not the sum of its {male[0]!r} and {female[0]!r}.")
            return both
        if not (male and female):
            return None
        are_few = sum(sums[text] for text in others) < _MAX_SHARE_OF_OTHER_SEX * (sums[male[0]] + sums[female[0]])
        return male + female + others if are_few or not others else None

    def _by_sum(self, trait: str, groups: Groups) -> list[str] | None:
        """Take the group whose every number is the sum of the others'."""
        sums = self._sums(groups)
        largest = max(sums, key=lambda text: sums[text])
        if len(groups) < 3:
            return None
        by_age: dict[Hashable, dict[str, float]] = defaultdict(lambda: defaultdict(float))  # [ages][group]
        for text, group in groups.items():
            for entry in group:
                by_age[entry.ages][text] += self.numbers.value_or_nan(entry.value)
        order = [largest, *(text for text in groups if text != largest)]
        rows = [[values[text] for text in order] for values in by_age.values() if len(values) == len(groups)]
        return [largest] if rows and is_evident_sum(rows) else None

    def _by_sex_code(self, trait: str, groups: Groups) -> list[str] | None:
        """Add two sexes whose codes or words are not known."""
        if len(groups) != 2 or not says(trait, "sex") or BOTH in sexes_of(groups).values():
            return None
        fewer, more = sorted(self._sums(groups).values())
        return list(groups) if more < _MAX_SEX_RATIO * fewer else None
