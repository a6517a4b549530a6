"""The `where` option: conditions such as sex=0 or row!=12 on the rows of a table."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from vaxalloc.readers.age_labels import is_age
from vaxalloc.readers.cells import SECTION, Row
from vaxalloc.readers.headings import match_key
from vaxalloc.readers.numbers import looks_numeric
from vaxalloc.readers.table import Table

# A condition can name these as if they were columns.
ROW = -2  # A row's number.
HEADING = -3  # The rest of a heading that holds an age.
_PSEUDO_COLUMNS = {"row": ROW, "section": SECTION, "heading": HEADING}


def _number_key(text: str) -> str:
    return text.casefold().replace(" ", "").removesuffix(".0")


def _matches(text: str, value: str) -> bool:
    if looks_numeric(text) or is_age(text):  # Their punctuation matters.
        return _number_key(text) == _number_key(value)
    return match_key(text) == match_key(value)


def _is_in_ranges(number: int, ranges: list[str]) -> bool:
    """Whether a row's number is in any of some ranges, such as "5-7" or "12"."""
    for text in ranges:
        ends = re.findall(r"\d+", text)
        if ends and int(ends[0]) <= number <= int(ends[-1]):
            return True
    return False


class Conditions:
    """The values to keep and to drop, by column. Several values of one column are all kept, and their rows added."""

    def __init__(self, table: Table, where: Sequence[str] | None) -> None:
        self.kept: dict[int, list[str]] = defaultdict(list)
        self.dropped: dict[int, list[str]] = defaultdict(list)
        self._table = table
        self._allowed: dict[int, dict[str, bool]] = defaultdict(dict)  # [column][each text seen in it so far]
        if not where:
            return
        for condition in where:
            name, _, value = condition.partition("=")
            values = self.dropped if name.endswith("!") else self.kept
            values[self._column(name.removesuffix("!").strip())].append(value.strip())
        table.document.notes.append(f"Rows where {', '.join(where)}.")

    def _column(self, name: str) -> int:
        if name in _PSEUDO_COLUMNS and not self._table.matching(name):
            return _PSEUDO_COLUMNS[name]
        return self._table.column(name, "where")

    def added_traits(self) -> list[str]:
        """The names of the columns of which several values are kept, to be added up."""
        several = [column for column, values in self.kept.items() if len(values) > 1 and column != ROW]
        return ["heading" if column == HEADING else self._table.name(column) for column in several]

    def allows(self, column: int, text: str) -> bool:
        """Whether a text meets the conditions on its column. The text is remembered, for `check_values_seen`."""
        allowed = self._allowed[column]
        if text not in allowed:
            is_kept = column not in self.kept or any(_matches(text, value) for value in self.kept[column])
            is_dropped = any(_matches(text, value) for value in self.dropped.get(column, ()))
            allowed[text] = is_kept and not is_dropped
        return allowed[text]

    def _allows_row_number(self, number: int) -> bool:
        is_kept = ROW not in self.kept or _is_in_ranges(number, self.kept[ROW])
        return is_kept and not _is_in_ranges(number, self.dropped.get(ROW, []))

    def filter_rows(self, rows: Iterable[Row]) -> Iterator[Row]:
        """Yield the rows that meet the conditions, and refuse conditions that no row meets."""
        columns = sorted({*self.kept, *self.dropped} - {ROW, HEADING})
        any_found = False
        for row in rows:
            # Every column is asked, even after one has failed, so that all of their texts are seen.
            allowed = [self.allows(column, row.cell(column)) for column in columns]
            if all(allowed) and self._allows_row_number(row.number):
                any_found = True
                yield row
        for column in columns:
            self.check_values_seen(column, self._table.name(column))
        if not any_found:
            raise self._table.document.error("no row meets all the conditions of where")

    def check_values_seen(self, column: int, name: str) -> None:
        """Refuse a value that was asked for but is not in the column, and offer those that are."""
        seen = list(self._allowed[column])
        for value in self.kept.get(column, ()):
            if not any(_matches(text, value) for text in seen):
                offers = [f"{name}={text}" for text in seen]
                raise self._table.document.option_needed(f"no {name} is {value!r}", "where", offers)
