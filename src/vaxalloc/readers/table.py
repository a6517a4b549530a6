"""A table of headings and rows, and finding its columns by name."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from vaxalloc.readers.cells import SECTION, Document, NoSuchColumn, Row, quoted_list
from vaxalloc.readers.headings import match_key

_LEVEL_SEPARATOR = " | "  # Between the levels of a heading.
_MAX_OPTION_LENGTH = 200
_MAX_TRAITS = 40  # Every number carries its row's traits, so without a limit the work would grow as the width squared.


def _spread_over_columns(headings: Sequence[Row], width: int) -> list[list[str]]:
    """The labels as [level][column], with merged cells filled in.

    In a heading of several rows, a label holds to its right, as far as the next label at its level or above.
    """
    if len(headings) == 1:
        return [[headings[0].cell(column) for column in range(width)]]
    levels = []
    starts: set[int] = set()
    for row in headings:
        starts |= {column for column in range(width) if row.cell(column)}
        level = [row.cell(0)]
        for column in range(1, width):
            level.append(row.cell(column) if column in starts else level[-1])
        levels.append(level)
    return levels


@dataclass
class Table:
    """A table's headings and rows. Only its first rows are held, since a file may be larger than memory."""

    document: Document
    headings: list[Row]
    titles: str  # The text above the headings.
    sample: list[Row]  # Its first rows.
    rest: Iterator[Row]

    @cached_property
    def width(self) -> int:
        return max(len(row.cells) for row in (*self.headings, *self.sample))

    @cached_property
    def levels(self) -> list[list[str]]:
        """The headings as [column][level], without blank or repeated levels."""
        spread = _spread_over_columns(self.headings, self.width)
        return [[*dict.fromkeys(level[column] for level in spread if level[column])] for column in range(self.width)]

    @cached_property
    def names(self) -> list[str]:
        """Each column's whole heading, which may be blank or the same as another's."""
        return [_LEVEL_SEPARATOR.join(parts) for parts in self.levels]

    @cached_property
    def _uses_of_names(self) -> Counter[str]:
        return Counter(self.names)

    @cached_property
    def _columns_by_key(self) -> dict[tuple[str, str], list[int]]:
        """The columns by their exact names, by their names in any spelling, and by the parts of their names."""
        found = defaultdict(list)
        for column, name in enumerate(self.names):
            found["exact", name].append(column)
            found["spelling", match_key(name)].append(column)
            without_brackets = re.sub(r"(?<=.)\(.*\)", "", name)
            for part in set(map(match_key, [*self.levels[column], without_brackets])):
                found["part", part].append(column)
        return dict(found)

    def name(self, column: int) -> str:
        """The name by which an option can ask for a column: its heading if that will do, and else its number."""
        if column == SECTION:
            return "section"
        name = self.names[column]
        if name and self._uses_of_names[name] == 1 and "=" not in name and len(name) < _MAX_OPTION_LENGTH:
            return name
        return str(column + 1)

    def trait_columns(self, rows: Sequence[Row], skipped: Collection[int], needed: Collection[int]) -> list[int]:
        """The columns that describe the rows, with any that are `needed`, and then the section."""
        others = sorted(set(range(self.width)) - set(skipped))
        filled = [column for column in others if any(row.cell(column) for row in rows)]
        return [*sorted({*filled[:_MAX_TRAITS], *set(needed).intersection(others)}), SECTION]

    def traits(self, row: Row, columns: Sequence[int]) -> dict[str, str]:
        """What a row says in these columns, by their names."""
        return {self.name(column): row.cell(column) for column in columns}

    def matching(self, wanted: str) -> list[int]:
        """The columns that a name could mean.

        An exact name wins, then one that differs only in its spelling, then a part of one, then a column's number.
        """
        if wanted_key := match_key(wanted):
            for key in (("exact", wanted), ("spelling", wanted_key), ("part", wanted_key)):
                if key in self._columns_by_key:
                    return self._columns_by_key[key]
        if wanted.isdecimal() and 0 < int(wanted) <= self.width:
            return [int(wanted) - 1]
        return []

    def column(self, wanted: str, option: str) -> int:
        """The one column that an option names."""
        found = self.matching(wanted)
        if len(found) > 1:
            cause = f"{len(found)} columns match {wanted!r}"
            raise self.document.option_needed(cause, option, list(map(self.name, found)))
        if not found:
            names = quoted_list(list(map(self.name, range(self.width))))
            refusal = NoSuchColumn(f"{self.document.location()}: it has no column {wanted!r}; its columns are {names}")
            refusal.name = wanted
            raise refusal
        return found[0]

    def columns(self, wanted: Sequence[str], option: str) -> list[int]:
        """The columns that an option names. Each name may also be several, joined by + or commas."""
        names = [name.strip() for text in wanted for name in self._split_names(text)]
        return list(dict.fromkeys(self.column(name, option) for name in names))

    def _split_names(self, text: str) -> list[str]:
        for names in ([text], text.split("+"), text.split(",")):
            if all(map(self.matching, names)):
                return names
        return [text]
