"""Contact matrices with one pair of ages a row, or stacked as squares, perhaps for many places and settings."""

import math
from collections.abc import Callable, Hashable
from functools import partial
from itertools import product
from typing import NamedTuple

import numpy as np

from vaxalloc.common.errors import InputError
from vaxalloc.readers.age_labels import parse_band
from vaxalloc.readers.bands import read_bands
from vaxalloc.readers.cells import Cell, Document, Row
from vaxalloc.readers.conditions import Conditions
from vaxalloc.readers.contact_columns import AgePair, StackedSquares, find_age_pair, find_stacked_squares, rate_columns
from vaxalloc.readers.headings import AREAS, are_settings, is_total, match_key, settings_named
from vaxalloc.readers.numbers import NOT_SURVEYED, NumberParser
from vaxalloc.readers.options import ContactsOptions, Participants
from vaxalloc.readers.selection import rows_asked_for
from vaxalloc.readers.settings import BySetting, added, all_settings, daily_contacts
from vaxalloc.readers.short_ages import with_unit
from vaxalloc.readers.square_matrix import Matrix
from vaxalloc.readers.strata import COLUMN, Entry, Groups, Strata, grouped
from vaxalloc.readers.table import Table


class Matrices(NamedTuple):
    """The matrices of one table, and the side that it says the participants are on, if it does."""

    by_setting: BySetting
    participants: Participants | None


def _age_key(label: Cell) -> Hashable:
    """A value that is equal for all labels of one band."""
    return parse_band(label.text) or label.text.casefold()


def _entry(row_label: Cell, column_label: Cell, value: Cell, traits: dict[str, str]) -> Entry:
    return Entry((_age_key(row_label), _age_key(column_label)), (row_label, column_label), value, traits)


def _entries_of_squares(table: Table, squares: StackedSquares, traits: list[int], rows: list[Row]) -> list[Entry]:
    heading = table.headings[-1]
    corner = table.names[squares.labels]
    above_ages = {column: " ".join(table.levels[column][:-1]) for column in squares.values}
    entries = []
    for row in rows:
        row_traits = table.traits(row, traits)
        for column, text in above_ages.items():
            own_traits = row_traits | {"heading": text}
            down, across = (with_unit(label, corner) for label in (row.at(squares.labels), heading.at(column)))
            entries.append(_entry(down, across, row.at(column), own_traits))
    return entries


def _entries_of_pairs(table: Table, pair: AgePair, traits: list[int], rates: list[int], rows: list[Row]) -> list[Entry]:
    entries = []
    for row in rows:
        row_traits = {"heading": ""} | table.traits(row, [column for column in traits if column not in rates])
        down, across = (with_unit(row.at(column), table.names[column]) for column in (pair.participant, pair.contact))
        for column in rates:
            own_traits = row_traits | {COLUMN: table.name(column)}
            entries.append(_entry(down, across, row.at(column), own_traits))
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
    elif row_labels.keys() < column_labels.keys():
        lacking = next(label for band, label in column_labels.items() if band not in row_labels)
        raise document.error(f"ages {lacking.text!r} have no rows as participants; {NOT_SURVEYED}")

    down = read_bands(document, list(row_labels.values()), options.ages)
    across = read_bands(document, list(column_labels.values()), options.ages)
    if down.ages != across.ages or len(down.order) != len(across.order):
        cause = "participants and contacts have different age bands, so the matrix is not square"
        raise document.error(f"{cause}; {NOT_SURVEYED}")
    rows = [list(row_labels)[position] for position in down.order]
    columns = [list(column_labels)[position] for position in across.order]
    for row, column in product(rows, columns):
        if (row, column) not in cells:
            raise document.error(
                f"the row for ages {row_labels[row].text!r} with {column_labels[column].text!r} is missing; "
                f"write 0 if none were reported, but {NOT_SURVEYED}"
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
        raise document.error("--area was given, but it has no column of areas")
    return entries


def _group_by_setting(entries: list[Entry], added_traits: list[str], wanted: str | None) -> Groups:
    """Group entries by the first trait that names settings, or that has the setting which was asked for."""
    for trait in entries[0].traits:
        if trait in added_traits:
            continue
        groups = grouped(entries, trait)
        is_just_a_total = len(groups) == 1 and all(map(is_total, groups))
        if (are_settings(list(groups)) and not is_just_a_total) or (wanted and settings_named(list(groups), wanted)):
            return groups
    return {"": entries}


def _matrices(
    document: Document,
    entries: list[Entry],
    added_traits: list[str],
    options: ContactsOptions,
    total_of: Callable[[list[Entry]], float] | None,
) -> BySetting:
    entries = [entry for entry in entries if not any(is_total(label.text) for label in entry.labels)]
    if not entries:
        raise document.error("it has totals but no ages")
    numbers = NumberParser(document, [entry.value for entry in entries], options.decimal, "rates")
    strata = Strata(document, numbers, added_traits, total_of, options.country, are_counts=False)
    entries = _of_one_area(document, entries, options.area)
    matrices = {}
    for setting, group in _group_by_setting(entries, added_traits, options.setting).items():
        parts = [_assemble(document, numbers, part, options) for part in strata.parts(group)]
        matrices[setting] = added(document, parts)
    return matrices


def _total_of(document: Document, added_traits: list[str], options: ContactsOptions, entries: list[Entry]) -> float:
    """The contacts a day that some entries give, for a message. It is NaN if that cannot be told."""
    trial = document.scratch()
    try:
        matrices = _matrices(trial, entries, added_traits, options.model_copy(update={"setting": None}), None)
        return daily_contacts(all_settings(trial, matrices).values)
    except InputError:
        return math.nan


def read_long_table(table: Table, options: ContactsOptions) -> Matrices | None:
    """Read a table of pairs of ages, or of stacked squares. Return None if it is one plain square."""
    layout = find_stacked_squares(table, options) or find_age_pair(table, options)
    conditions = Conditions(table, options.where)
    if layout is None:
        if options.where:
            raise table.document.error("--where chooses among a long table's rows, and this is a single matrix")
        return None

    rows = rows_asked_for(table, options, conditions)
    added_traits = [*conditions.added_traits(), *([COLUMN] if options.column else [])]
    total_of = partial(_total_of, table.document, added_traits, options)
    participants: Participants | None = None
    if isinstance(layout, StackedSquares):
        traits = table.trait_columns(rows, [layout.labels, *layout.values], conditions.kept)
        entries_of = partial(_entries_of_squares, table, layout, traits)
    else:
        traits = table.trait_columns(rows, [layout.participant, layout.contact], conditions.kept)
        of_columns = partial(_entries_of_pairs, table, layout, traits)
        rates = rate_columns(table, rows, layout, options, lambda columns: total_of(of_columns(columns, rows)))
        entries_of = partial(of_columns, rates)
        table.document.notes.append(
            f"One pair of ages a row: rows in column {layout.participant + 1}, columns in column {layout.contact + 1}, "
            f"contacts in {' + '.join(repr(table.name(column)) for column in rates)}."
        )
        if layout.roles_are_stated:
            participants = "rows"
    entries = conditions.filter_headings(entries_of(rows), total_of)
    conditions.warn_of_rows_left_out(rows, [], lambda some: total_of(conditions.of_kept_headings(entries_of(some))))
    return Matrices(_matrices(table.document, entries, added_traits, options, total_of), participants)
