"""Which column of a population table holds the ages, and which the people."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from vaxalloc.readers.age_labels import band_of_label, is_age
from vaxalloc.readers.cells import OptionNeeded, Row
from vaxalloc.readers.headings import (
    BOTH,
    FEMALE,
    MALE,
    choose_year,
    distinguishing_words,
    is_total,
    names_a_place,
    sex_of,
    sexes_of,
    year_in,
)
from vaxalloc.readers.numbers import NumberParser, is_evident_sum, looks_numeric
from vaxalloc.readers.options import PopulationOptions
from vaxalloc.readers.places import country_match
from vaxalloc.readers.series import find_series
from vaxalloc.readers.table import Table
from vaxalloc.readers.words import other_words, says, says_only

_OF_PEOPLE = ("people", "total", "male", "female")  # The meanings of words that head a count of people.
_ENOUGH_AGE_LABELS = 5  # This many labels such as 0-4 mark a column of ages, however long it is.


class _AgeEvidence(NamedTuple):
    """The reasons to think that a column holds the ages. The strongest is first, so that tuples can be compared."""

    has_age_labels: bool  # Such as 0-4, and not bare numbers.
    heading_says_age: bool
    has_age_zero: bool
    has_heading: bool

    @property
    def is_convincing(self) -> bool:
        return self.has_age_labels or self.heading_says_age or self.has_age_zero


def _names_ages(heading: str) -> bool:
    without_lower = heading.casefold().replace("lower", "")  # "Lower age" is no lower bound of a count.
    return says(heading, "age") and not says(without_lower, "identifier", "no count", "people")


def lower_ages(rows: Sequence[Row], column: int) -> list[int | None]:
    matches = [band_of_label(row.cell(column)) for row in rows]
    return [match.band.low if match else None for match in matches]


def _age_evidence(table: Table, rows: Sequence[Row], column: int) -> _AgeEvidence | None:
    """The evidence that a column holds the ages, or None if it cannot."""
    heading = table.names[column]
    cells = [row.cell(column) for row in rows]
    lows = lower_ages(rows, column)
    ages = [cell for cell, low in zip(cells, lows, strict=True) if low is not None or is_age(cell)]
    are_spelt_out = any(not looks_numeric(cell) for cell in ages)
    are_enough = len(ages) >= len(cells) / 2 or (are_spelt_out and len(ages) >= _ENOUGH_AGE_LABELS)
    fewest_distinct = 2 if len(rows) > 1 else 1
    is_mostly_ages = are_enough and len(set(ages)) >= fewest_distinct

    heading_says_age = _names_ages(heading)
    by_heading = heading_says_age and (len(set(cells)) > 1 or is_mostly_ages)
    by_content = is_mostly_ages and (are_spelt_out or table.width > 1) and not says(heading, *_OF_PEOPLE)
    if not (by_heading or by_content):
        return None
    return _AgeEvidence(are_spelt_out and is_mostly_ages, heading_says_age, 0 in lows, bool(heading))


def holds_age_labels(table: Table, column: int) -> bool:
    """Whether a column's filled cells are ages from birth, by their form or by their heading."""
    evidence = _age_evidence(table, [row for row in table.sample if row.cell(column)], column)
    return evidence is not None and evidence.has_age_zero and (evidence.has_age_labels or evidence.heading_says_age)


def is_headed_as_ages(table: Table, column: int) -> bool:
    """Whether a column's heading says that it holds ages, and most of its cells are ages, from birth."""
    name = table.names[column]
    if not _names_ages(name) or is_total(name):
        return False
    ages = [low for low in lower_ages(table.sample, column) if low is not None]
    return 0 in ages and any(ages) and len(ages) > len(table.sample) / 2


def _ask_for_age_column(table: Table, columns: list[int]) -> OptionNeeded:
    cause = "it is unclear which column holds the ages"
    return table.document.option_needed(cause, "age_column", list(map(table.name, columns)))


def _column_of_unknown_labels(table: Table, rows: Sequence[Row], ages: Sequence[int] | None) -> int | None:
    """The one column of words that could label the bands. If ages were given, it must have a label for each."""
    fitting = []
    for column in range(table.width):
        labels = dict.fromkeys(row.cell(column) for row in rows if not is_total(row.cell(column)))
        has_words = not all(map(looks_numeric, filter(None, labels)))
        fits_the_ages = not ages or find_series(list(labels), len(ages))
        if has_words and fits_the_ages and len(labels) > 1 and not says(table.names[column], "sex"):
            fitting.append(column)
    if len(fitting) > 1 and ages and len(rows) > len(ages) + 1:
        raise _ask_for_age_column(table, fitting)
    return fitting[0] if len(fitting) == 1 else None


def age_column(table: Table, rows: Sequence[Row], options: PopulationOptions) -> int | None:
    """The column that labels the rows with their ages, if there is one."""
    if options.age_column:
        return table.column(options.age_column[0], "age_column")
    evidence = {}
    for column in range(table.width):
        if found := _age_evidence(table, rows, column):
            evidence[column] = found
    if evidence:
        strongest = max(evidence.values())
        best = [column for column in evidence if evidence[column] == strongest]
        if len({tuple(lower_ages(rows, column)) for column in best}) > 1:
            raise _ask_for_age_column(table, best)
        if strongest.is_convincing or (not options.ages and len(rows) > 1):
            return best[0]
    return _column_of_unknown_labels(table, rows, options.ages)


def _plainly_names_a_count(heading: str) -> bool:
    return says(heading, *_OF_PEOPLE, "count") and not distinguishing_words(heading)


def _are_row_numbers(cells: list[str]) -> bool:
    if not all(cell.isdecimal() and len(cell) < 10 for cell in cells):
        return False
    numbers = sorted(map(int, cells))
    return numbers == list(range(numbers[0], numbers[0] + len(numbers)))


def _describes_rows(table: Table, rows: Sequence[Row], column: int) -> bool:
    """Whether a column of numbers is one of codes, years or the like."""
    heading = table.names[column]
    cells = [row.cell(column) for row in rows]
    if _plainly_names_a_count(heading):
        return False
    if says(heading, "identifier", "birth"):
        return True
    if names_a_place(heading) or says_only(heading, "sex") or (says(heading, "age") and not says(heading, *_OF_PEOPLE)):
        return not year_in(heading)
    if says(heading, "year") and all(year_in(cell) or not looks_numeric(cell) for cell in cells):
        return True
    if year_in(heading) or len(cells) <= 2:
        return False
    has_few_values = len(set(cells)) <= len(cells) / 3
    return has_few_values or _are_row_numbers(cells)


def numeric_columns(table: Table, rows: Sequence[Row], taken: Sequence[int]) -> list[int]:
    """The columns of numbers that could hold people, other than those already taken."""

    def is_numeric(column: int) -> bool:
        cells = [row.cell(column) for row in rows]
        numeric = [looks_numeric(cell) for cell in cells if cell]
        if _plainly_names_a_count(table.names[column]):
            return any(numeric)
        return sum(numeric) > len(numeric) / 2

    found = [column for column in sorted(set(range(table.width)) - set(taken)) if is_numeric(column)]
    found = [column for column in found if not _describes_rows(table, rows, column)] or found
    return [column for column in found if not says(table.names[column], "no count")] or found


def upper_age_columns(table: Table, rows: Sequence[Row], ages_in: int) -> list[int]:
    """The columns in which each band ends where the next begins, as 19 does beside 0 and above 20."""
    lows = lower_ages(rows, ages_in)
    starts = sorted({low for low in lows if low is not None})
    ends = {low: (str(following - 1), str(following)) for low, following in pairwise(starts)}
    closed = [(row, ends[low]) for row, low in zip(rows, lows, strict=True) if low in ends]
    if len(ends) < 2:
        return []
    return [column for column in range(table.width) if all(row.cell(column) in texts for row, texts in closed)]


def heading_year(table: Table, column: int) -> int | None:
    """The year in the lowest level of a column's heading that has one."""
    for level in reversed(table.levels[column]):
        if year := year_in(level):
            return year
    return None


def columns_of_place_and_year(table: Table, columns: list[int], options: PopulationOptions) -> list[int]:
    """Drop the columns whose headings name another country or year.

    Columns that name no year stay, to be weighed against those of the chosen one.
    """
    if options.country:
        scores = {
            column: max((country_match(level, options.country) for level in table.levels[column]), default=0)
            for column in columns
        }
        best = max(scores.values(), default=0)
        columns = [column for column in columns if scores[column] == best]
    years = {column: heading_year(table, column) for column in columns}
    undated_people = any(not years[column] and says_only(table.names[column], "people", "total") for column in columns)
    if not any(years.values()) or (undated_people and options.year not in years.values()):
        return columns
    year = choose_year(table.document, years.values(), options.year)
    return [column for column in columns if years[column] in (year, None)]


def _without_copies(table: Table, rows: Sequence[Row], columns: list[int]) -> list[int]:
    """Keep one of any columns that have the same sex and the same numbers."""
    distinct = {}
    for column in columns:
        cells = tuple(row.cell(column) for row in rows)
        distinct[cells, sex_of(table.names[column])] = column
    return list(distinct.values())


def _says_just_people(heading: str) -> bool:
    return says(heading, "people") and not other_words(heading, "people", "thousands")


def _as_one_population(table: Table, rows: Sequence[Row], columns: list[int]) -> list[int]:
    """Of columns that differ only in their sex or their word for a count, those of one population; none if unclear."""
    columns = _without_copies(table, rows, columns)
    sexes = sexes_of(table.names[column] for column in columns)
    male = [column for column in columns if sexes.get(table.names[column]) == MALE]
    female = [column for column in columns if sexes.get(table.names[column]) == FEMALE]
    both = [column for column in columns if sexes.get(table.names[column]) == BOTH]
    if len(both) > 1:
        both = [column for column in both if _says_just_people(table.names[column])] or both
    if len(male) > 1 or len(female) > 1 or len(both) > 1:
        return []
    are_of_one_year = len({heading_year(table, column) for column in columns}) == 1
    if (both and are_of_one_year) or (male and female):
        return male + female + both
    return columns if len(columns) == 1 else []


def _plainest_columns(table: Table, columns: list[int], kinds: dict[str, list[int]]) -> list[int]:
    """Where the columns are of several kinds, those whose headings say nothing but a count, a sex or a year."""
    if len(kinds) == 1:
        return columns
    names = table.names
    plain = [column for column in kinds.get("", ()) if names[column]]
    # Beside a heading such as "Urban population", a vague one such as "Value" is not enough.
    if any(says(names[column], "people") for column in columns if column not in plain):
        return [column for column in plain if says(names[column], *_OF_PEOPLE) or year_in(names[column])]
    return plain


def sum_of_the_others(table: Table, rows: Sequence[Row], columns: list[int], decimal: str | None) -> list[int]:
    """The column whose every number is the sum of the other columns', if there is one."""
    if len(columns) < 3:
        return []
    cells = [row.at(column) for row in rows for column in columns]
    numbers = NumberParser(table.document.scratch(), cells, decimal, "persons")
    values = np.nan_to_num([numbers.value_or_nan(cell) for cell in cells]).reshape(len(rows), len(columns))
    largest = int(values.sum(axis=0).argmax())
    are_bands = [not any(map(is_total, row.cells)) for row in rows]  # A total of rounded counts is further out.
    if not is_evident_sum(np.roll(values[are_bands] if any(are_bands) else values, -largest, axis=1)):
        return []
    table.document.notes.append(f"Column {table.name(columns[largest])!r} is the sum of the others.")
    return [columns[largest]]


def _ask_for_people_column(
    table: Table, columns: list[int], kinds: Iterable[list[int]], total_of: Callable[[list[int]], float]
) -> OptionNeeded:
    """Make an error that offers each pair of men and women, and then each column."""
    sexes = sexes_of(table.names[column] for column in columns)
    pairs = [kind for kind in kinds if sorted(sexes.get(table.names[column], "") for column in kind) == [FEMALE, MALE]]
    offers = {"+".join(map(table.name, offer)): offer for offer in pairs + [[column] for column in columns]}
    cause = "it is unclear which column holds the population"
    return table.document.option_needed(cause, "column", list(offers), total_of=lambda name: total_of(offers[name]))


def people_columns(
    table: Table,
    rows: Sequence[Row],
    numeric: list[int],
    options: PopulationOptions,
    total_of: Callable[[list[int]], float],
) -> list[int]:
    """Of the numeric columns, the one that holds the people, or those of the sexes with any total."""
    if not numeric:
        raise table.document.error("it has no column of numbers beside its ages")
    columns = columns_of_place_and_year(table, numeric, options)
    kinds = defaultdict(list)  # "Urban men" and "Urban women" are of one kind.
    for column in columns:
        kinds[distinguishing_words(table.names[column])].append(column)

    found = _as_one_population(table, rows, _plainest_columns(table, columns, kinds))
    found = found or sum_of_the_others(table, rows, columns, options.decimal)
    if not found:
        raise _ask_for_people_column(table, columns, kinds.values(), total_of)
    if len(found) == 2 and BOTH not in sexes_of(table.names[column] for column in found).values():
        found += [column for column in columns if says(table.names[column], "other sex", "unknown")]
    table.document.note_left_out("as other columns", [table.name(column) for column in numeric if column not in found])
    return found
