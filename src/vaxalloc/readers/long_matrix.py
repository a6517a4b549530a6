"""Contact matrices with one pair of ages a row, or stacked as squares, perhaps for many places and settings."""

from collections.abc import Hashable
from itertools import product
from typing import NamedTuple

import numpy as np

from vaxalloc.readers.age_labels import parse_band
from vaxalloc.readers.bands import read_bands
from vaxalloc.readers.cells import Cell, Document, Row
from vaxalloc.readers.conditions import HEADING, Conditions
from vaxalloc.readers.contact_columns import AgePair, StackedSquares, find_age_pair, find_stacked_squares, rate_columns
from vaxalloc.readers.headings import is_total, match_key, setting_of
from vaxalloc.readers.numbers import NumberParser
from vaxalloc.readers.options import ContactsOptions, Participants
from vaxalloc.readers.places import AREAS
from vaxalloc.readers.selection import rows_asked_for
from vaxalloc.readers.square_matrix import Matrix
from vaxalloc.readers.strata import COLUMN, Entry, Groups, Strata, grouped
from vaxalloc.readers.table import Table

BySetting = dict[str, Matrix]  # The key is blank where the file names no setting.


class Matrices(NamedTuple):
    """The matrices of one table, and the side that it says the participants are on, if it does."""

    by_setting: BySetting
    participants: Participants | None


def _age_key(label: Cell) -> Hashable:
    """A value that is equal for all labels of one band."""
    return parse_band(label.text) or label.text.casefold()


def _entry(row_label: Cell, column_label: Cell, value: Cell, traits: dict[str, str]) -> Entry:
    return Entry((_age_key(row_label), _age_key(column_label)), (row_label, column_label), value, traits)


def _entries_of_squares(table: Table, rows: list[Row], squares: StackedSquares, conditions: Conditions) -> list[Entry]:
    heading = table.headings[-1]
    above_ages = {column: " ".join(table.levels[column][:-1]) for column in squares.values}
    columns = [column for column in squares.values if conditions.allows(HEADING, above_ages[column])]
    entries = []
    for row in rows:
        row_traits = table.traits(row, skipped=[squares.labels, *squares.values])
        for column in columns:
            traits = row_traits | {"heading": above_ages[column]}
            entries.append(_entry(row.at(squares.labels), heading.at(column), row.at(column), traits))
    return entries


def _entries_of_pairs(table: Table, rows: list[Row], pair: AgePair, options: ContactsOptions) -> list[Entry]:
    rates = rate_columns(table, rows, pair, options)
    names = " + ".join(repr(table.name(column)) for column in rates)
    table.document.notes.append(
        f"One pair of ages a row: rows in column {pair.participant + 1}, columns in column {pair.contact + 1}, "
        f"contacts in {names}."
    )
    entries = []
    for row in rows:
        row_traits = table.traits(row, skipped=[pair.participant, pair.contact, *rates])
        for column in rates:
            traits = row_traits | {COLUMN: table.name(column)}
            entries.append(_entry(row.at(pair.participant), row.at(pair.contact), row.at(column), traits))
    return entries


def _assemble(document: Document, numbers: NumberParser, entries: list[Entry], options: ContactsOptions) -> Matrix:
    """Put entries into a matrix. There must be exactly one for each pair of bands."""
    cells: dict[Hashable, Cell] = {}
    row_labels: dict[Hashable, Cell] = {}
    column_labels: dict[Hashable, Cell] = {}
    for entry in entries:
        if entry.ages in cells:
            raise document.error(f"it repeats the pair of ages in row {cells[entry.ages].row}", entry.value.row)
        cells[entry.ages] = entry.value
        row_label, column_label = entry.labels
        row_labels.setdefault(_age_key(row_label), row_label)
        column_labels.setdefault(_age_key(column_label), column_label)
    if row_labels.keys() == column_labels.keys():  # Labels in unknown words must be in one order on both sides.
        column_labels = {band: column_labels[band] for band in row_labels}

    down = read_bands(document, list(row_labels.values()), options.ages)
    across = read_bands(document, list(column_labels.values()), options.ages)
    if down.ages != across.ages or len(down.order) != len(across.order):
        raise document.error("participants and contacts have different age bands, so the matrix is not square")
    rows = [list(row_labels)[position] for position in down.order]
    columns = [list(column_labels)[position] for position in across.order]
    for row, column in product(rows, columns):
        if (row, column) not in cells:
            raise document.error(
                f"the row for ages {row_labels[row].text!r} with {column_labels[column].text!r} is missing; "
                "write 0 if there are no contacts"
            )
    return Matrix(down.ages, np.array([[numbers.value(cells[row, column]) for column in columns] for row in rows]))


def _of_one_area(document: Document, entries: list[Entry], wanted: str | None) -> list[Entry]:
    """Where a column says overall, urban or rural, keep the area that was asked for, the only one, or the overall."""
    for trait in entries[0].traits:
        groups = grouped(entries, trait)
        if not all(match_key(text) in AREAS for text in groups):
            continue
        area = wanted or "overall"
        if len(groups) == 1 and not wanted:
            chosen = list(groups)
        else:
            chosen = [text for text in groups if match_key(text) == match_key(area)]
        if not chosen:
            raise document.option_needed(f"it has no area {area!r}", "area", list(groups))
        document.notes.append(f"Area: {chosen[0]}.")
        return groups[chosen[0]]
    if wanted:
        raise document.error("area was set, but it has no column of areas")
    return entries


def _group_by_setting(entries: list[Entry], added_traits: list[str], wanted: str | None) -> Groups:
    """Group entries by the first trait that names settings, or that has the setting which was asked for."""
    for trait in entries[0].traits:
        if trait in added_traits:
            continue
        groups = grouped(entries, trait)
        is_just_a_total = len(groups) == 1 and all(map(is_total, groups))
        if all(map(setting_of, groups)) and not is_just_a_total:
            return groups
        if wanted:
            matching = {text: group for text, group in groups.items() if match_key(text) == match_key(wanted)}
            if matching:
                return matching
    return {"": entries}


def _matrices(document: Document, entries: list[Entry], added_traits: list[str], options: ContactsOptions) -> BySetting:
    entries = [entry for entry in entries if not any(is_total(label.text) for label in entry.labels)]
    if not entries:
        raise document.error("it has totals but no ages")
    numbers = NumberParser(document, [entry.value for entry in entries], options.decimal, "rates")
    strata = Strata(document, numbers, added_traits, options.country, are_counts=False)
    entries = _of_one_area(document, entries, options.area)
    matrices = {}
    for setting, group in _group_by_setting(entries, added_traits, options.setting).items():
        parts = [_assemble(document, numbers, part, options) for part in strata.parts(group)]
        if len({(part.ages, part.values.shape) for part in parts}) > 1:
            raise document.error("the matrices that are added have different age bands")
        matrices[setting] = Matrix(parts[0].ages, np.sum([part.values for part in parts], axis=0))
    return matrices


def read_long_table(table: Table, options: ContactsOptions) -> Matrices | None:
    """Read a table of pairs of ages, or of stacked squares. Return None if it is one plain square."""
    layout = find_stacked_squares(table, options) or find_age_pair(table, options)
    conditions = Conditions(table, options.where)
    if layout is None:
        if options.where:
            raise table.document.error("where chooses among a long table's rows, and this is a single matrix")
        return None

    rows = rows_asked_for(table, options, conditions)
    participants: Participants | None = None
    if isinstance(layout, StackedSquares):
        entries = _entries_of_squares(table, rows, layout, conditions)
    else:
        entries = _entries_of_pairs(table, rows, layout, options)
        if layout.roles_are_stated:
            participants = "rows"
    added_traits = conditions.added_traits()
    if options.column:
        added_traits.append(COLUMN)
    return Matrices(_matrices(table.document, entries, added_traits, options), participants)
