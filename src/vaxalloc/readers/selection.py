"""The third step: the rows that the options ask for, of one place and one year."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import chain, pairwise

from vaxalloc.data.countries import find_country
from vaxalloc.readers.age_labels import is_age
from vaxalloc.readers.cells import Document, Row
from vaxalloc.readers.conditions import Conditions
from vaxalloc.readers.headings import is_total, year_in
from vaxalloc.readers.numbers import looks_numeric
from vaxalloc.readers.options import FileOptions
from vaxalloc.readers.places import place_columns, rows_of_place
from vaxalloc.readers.table import Table
from vaxalloc.readers.words import says_only


def _count_pivot_columns(table: Table) -> int:
    """The number of columns on the left in which, as in a pivot table, a label stands once for all the ages below."""
    count = 0
    for column in range(table.width - 2):
        cells = [row.cell(column) for row in table.sample]
        is_mostly_blank = cells.count("") >= len(cells) / 2
        repeats_a_label = any(above and above == below for above, below in pairwise(cells))
        if not cells[0] or not is_mostly_blank or repeats_a_label:
            break
        count += 1
    for row in table.sample[:3]:  # The ages must be in one of the next two columns.
        if not any(is_age(cell) or is_total(cell) for cell in row.cells[count : count + 2]):
            return 0
    return count


def _fill_down(rows: Iterable[Row], pivot_columns: int) -> Iterator[Row]:
    """Give each row's leading blank cells the labels of the row above."""
    above: list[str] = []
    for row in rows:
        blanks = next((column for column in range(pivot_columns) if row.cell(column)), pivot_columns)
        above = above[:blanks] + row.cells[blanks:]
        yield row._replace(cells=above)


def _check_no_extra_numbers(document: Document, heading: Row, rows: list[Row]) -> None:
    for row in rows:
        if any(map(looks_numeric, row.cells[len(heading.cells) :])):
            cause = "it has more cells than the heading; is a separator inside a number not quoted?"
            raise document.error(f"{cause} If not, name the column with {document.flag('column')}", row.number)


def rows_asked_for(table: Table, options: FileOptions, conditions: Conditions) -> list[Row]:
    """Read the whole table, and keep the rows that meet the conditions and are of the place that was asked for."""
    rows: Iterable[Row] = chain(table.sample, table.rest)
    if pivot_columns := _count_pivot_columns(table):
        rows = _fill_down(rows, pivot_columns)

    places = columns = place_columns(table)
    country = options.country
    if any(column in conditions.kept for column in columns):
        country = None  # The conditions choose the place.
    if any(len(conditions.kept.get(column, ())) > 1 for column in columns):
        columns = []  # They choose several, which are added.
    country_of = cache(find_country)

    def is_elsewhere(row: Row) -> bool:
        named = {country_of(row.cell(column)) for column in places} - {None}
        return bool(country and named and country_of(country) not in named)

    chosen = rows_of_place(table, columns, conditions.filter_rows(rows, is_elsewhere), country)

    if len(table.headings) == 1 and not options.column:
        _check_no_extra_numbers(table.document, table.headings[0], chosen)
    return chosen


def year_columns(table: Table, rows: Sequence[Row], *, ages_are_across: bool) -> list[int]:
    """The columns that give each row's year."""

    def holds_years(column: int) -> bool:
        name = re.sub(r"\(.*\)", "", table.names[column])
        cells = [row.cell(column) for row in rows]
        # With no name, it must label the rows or repeat itself, which counts of people do not.
        if name:
            could_be_years = says_only(name, "year")
        elif ages_are_across:
            could_be_years = column == 0
        else:
            could_be_years = len(set(cells)) < len(cells) / 2
        return could_be_years and sum(year_in(cell) is not None for cell in cells) > len(cells) / 3

    return [column for column in range(table.width) if holds_years(column)]
