"""Telling apart tables of people that stand side by side, each with its own ages."""

from dataclasses import replace
from itertools import chain, pairwise

from vaxalloc.readers.cells import Row
from vaxalloc.readers.population_columns import holds_age_labels, lower_ages
from vaxalloc.readers.table import Table


def _starts_of_blocks(table: Table) -> list[int]:
    """The columns at which a table could start: the first, a blank one, and one whose heading was already seen."""
    starts = [0]
    seen: set[str] = set()
    for column, name in enumerate(table.names):
        is_blank = not any(row.cell(column) for row in table.sample)
        if column and (is_blank or (name and name in seen)):
            starts.append(column)
            seen.clear()
        seen.add(name)
    return starts


def _within(rows: list[Row], columns: range) -> list[Row]:
    """The rows with all other columns blank, so that a column keeps its number."""
    cut = [row._replace(cells=[""] * columns.start + row.cells[columns.start : columns.stop]) for row in rows]
    return [row for row in cut if row.filled]


def tables_side_by_side(table: Table) -> dict[range, tuple[int, Table]]:
    """Each table and its column of ages, by the columns that it takes up. There are none if a row has one age."""
    age_columns: dict[int, int] = {}  # By the column at which their table starts.
    for start, stop in pairwise([*_starts_of_blocks(table), table.width]):
        aged = [column for column in range(start, stop - 1) if holds_age_labels(table, column)]
        if aged:
            age_columns[start if age_columns else 0] = aged[0]
    if len({tuple(lower_ages(table.sample, column)) for column in age_columns.values()}) < 2:
        return {}
    rows = list(chain(table.sample, table.rest))
    tables = {}
    for start, stop in pairwise([*age_columns, table.width]):
        columns = range(start, stop)
        part = replace(table, headings=_within(table.headings, columns), sample=_within(rows, columns), rest=iter(()))
        tables[columns] = (age_columns[start], part)
    return tables
