"""The `where` option: conditions such as sex=0 or row!=12 on the rows of a table."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache

from vaxalloc.data.countries import find_country
from vaxalloc.readers.age_labels import is_age
from vaxalloc.readers.cells import SECTION, Row
from vaxalloc.readers.headings import is_total, match_key
from vaxalloc.readers.left_out import could_be_part, warn_of_left_out
from vaxalloc.readers.numbers import looks_numeric
from vaxalloc.readers.places import place_columns
from vaxalloc.readers.strata import Entry, grouped
from vaxalloc.readers.table import Table
from vaxalloc.readers.words import says, says_only

# A condition can name these as if they were columns.
ROW = -2  # A row's number.
HEADING = -3  # The rest of a heading that holds an age.
_PSEUDO_COLUMNS = {"row": ROW, "section": SECTION, "heading": HEADING}
_MAX_CELLS_SET_ASIDE = 10**6  # Of the rows that are left out, which are held to be added up.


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


def _text_of(row: Row, column: int) -> str:
    return "the other rows" if column == ROW else row.cell(column)


class Conditions:
    """The values to keep and to drop, by column. Several values of one column are all kept, and their rows added."""

    def __init__(self, table: Table, where: Sequence[str] | None) -> None:
        self.kept: dict[int, list[str]] = defaultdict(list)
        self.dropped: dict[int, list[str]] = defaultdict(list)
        self._table = table
        self._allowed: dict[int, dict[str, bool]] = defaultdict(dict)  # [column][each text seen in it so far]
        self._set_aside: dict[int, list[Row]] = defaultdict(list)  # By the one column whose condition they fail.
        self._cells_set_aside = 0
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

    def _could_be_part(self, column: int, text: str) -> bool:
        """Whether the rows with this text could be added to those that are kept."""
        if column == ROW:
            return True
        name = self._table.name(column)
        kept = self.kept.get(column, [])
        if says(name, "alternative") or says_only(name, "year") or any(map(is_total, kept)):
            return False
        return could_be_part(self._table.document, text, kept)

    def filter_rows(self, rows: Iterable[Row], is_elsewhere: Callable[[Row], bool]) -> Iterator[Row]:
        """Yield the rows that meet the conditions, and refuse conditions that no row meets.

        A row that fails just one is set aside for `warn_of_rows_left_out`, unless it is of another country.
        """
        columns = sorted({*self.kept, *self.dropped} - {ROW, HEADING})
        could_be_added = cache(self._could_be_part)
        any_found = False
        for row in rows:
            # Every column is asked, even after one has failed, so that all of their texts are seen.
            failed = [column for column in columns if not self.allows(column, row.cell(column))]
            if not self._allows_row_number(row.number):
                failed.append(ROW)
            if not failed:
                any_found = True
                yield row
            elif len(failed) == 1 and could_be_added(failed[0], _text_of(row, failed[0])) and not is_elsewhere(row):
                self._cells_set_aside += len(row.cells)
                if self._cells_set_aside <= _MAX_CELLS_SET_ASIDE:
                    self._set_aside[failed[0]].append(row)
        for column in columns:
            self.check_values_seen(column, self._table.name(column))
        if not any_found:
            raise self._table.document.error("no row meets all the conditions of --where")

    def warn_of_rows_left_out(self, rows: list[Row], years: list[int], total_of: Callable[[list[Row]], float]) -> None:
        """Warn of the rows that were set aside, if they are of the same place and `years` columns as those kept."""
        document = self._table.document
        if self._cells_set_aside > _MAX_CELLS_SET_ASIDE:
            document.warnings.append("--where leaves out too many rows to add up. Some may be parts of the whole.")
            return
        places = place_columns(self._table) if self._set_aside else []
        countries = [column for column in places if find_country(rows[0].cell(column))]
        for column, set_aside in self._set_aside.items():
            if column in places and document.kind == "contact":
                continue  # The rates of several places do not add up.
            # Another region has another code too, but it is in the same country.
            shared = {*years, *(countries if column in places else places)} - {column}
            texts = {other: {row.cell(other) for row in rows} for other in shared}
            groups = defaultdict(list)
            for row in set_aside:
                if all(row.cell(other) in texts[other] for other in shared):
                    groups[_text_of(row, column)].append(row)
            totals = {text: total_of(group) for text, group in groups.items()}
            warn_of_left_out(document, "where", self.kept.get(column, []), total_of(rows), totals)

    def of_kept_headings(self, entries: list[Entry]) -> list[Entry]:
        return [entry for entry in entries if self.allows(HEADING, entry.traits["heading"])]

    def filter_headings(self, entries: list[Entry], total_of: Callable[[list[Entry]], float]) -> list[Entry]:
        """Keep the entries that meet the conditions on the rest of their headings, and warn of the others."""
        if HEADING not in self.kept and HEADING not in self.dropped:
            return entries
        groups = grouped(entries, "heading")
        chosen = [text for text in groups if self.allows(HEADING, text)]
        self.check_values_seen(HEADING, "heading")
        kept = self.of_kept_headings(entries)
        document = self._table.document
        others = [text for text in groups if text not in chosen and could_be_part(document, text, chosen)]
        warn_of_left_out(document, "where", chosen, total_of(kept), {text: total_of(groups[text]) for text in others})
        return kept

    def check_values_seen(self, column: int, name: str) -> None:
        """Refuse a value that was asked for but is not in the column, and offer those that are."""
        seen = list(self._allowed[column])
        for value in self.kept.get(column, ()):
            if not any(_matches(text, value) for text in seen):
                offers = [f"{name}={text}" for text in seen]
                raise self._table.document.option_needed(f"no {name} is {value!r}", "where", offers)
