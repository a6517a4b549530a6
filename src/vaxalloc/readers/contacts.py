"""A contact matrix from a user's file."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, islice
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.common.settings import validated
from vaxalloc.data.ages import PREM_AGES, band_labels
from vaxalloc.readers.age_labels import MAX_BANDS, is_age
from vaxalloc.readers.cells import Document, Row
from vaxalloc.readers.formats import document_of, tables_in
from vaxalloc.readers.headings import setting_of, settings_named
from vaxalloc.readers.long_matrix import Matrices, read_long_table
from vaxalloc.readers.numbers import MISSING, NOT_SURVEYED, looks_numeric
from vaxalloc.readers.options import ContactsOptions, Participants
from vaxalloc.readers.orientation import participants_by_remarks, participants_by_titles
from vaxalloc.readers.settings import all_settings, choose_settings, daily_contacts
from vaxalloc.readers.square_matrix import read_square
from vaxalloc.readers.table_finding import columns_of_ages, find_table, first_rows, is_remark

_PLAUSIBLE_CONTACTS = (1.0, 60.0)  # A day, averaged over the bands.


@dataclass(frozen=True, eq=False)
class Contacts:
    """Mean daily contacts, as `read_contacts` understood a file. The row is the person whose contacts are counted."""

    ages: tuple[int, ...]
    matrix: Floats
    source: str
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    by_setting: dict[str, Floats] = field(default_factory=dict)  # home, work, school and other, if the file has them

    @property
    def labels(self) -> list[str]:
        return band_labels(self.ages)


def _count_numbers(row: Row) -> int:
    return sum(map(looks_numeric, row.cells))


def _could_hold_a_matrix(rows: list[Row]) -> bool:
    """Whether several rows have the many numbers of a square, or are narrow enough to be a long table's."""
    enough_numbers = min(len(rows) - 1, 4)
    fitting = [row for row in rows if _count_numbers(row) >= enough_numbers or len(rows) > 3 * len(row.cells)]
    return len(fitting) > 1


def _is_bare_square(rows: list[Row]) -> bool:
    """Whether the rows are a square of numbers with no labels, allowing for one faulty cell in a row."""
    body = [row for row in rows if not is_remark(row)]
    if not body:
        return False
    size = len(body)
    counts = [_count_numbers(row) for row in body]
    return max(row.filled for row in body) == size and max(counts) == size and min(counts) >= size - 1


def _is_row_of_units(row: Row, above: Row | None) -> bool:
    """Whether a row has no number, age or setting, and is under a heading of ages or the same in every column."""
    texts = [cell for cell in row.cells[1:] if cell]
    if len(texts) < 2 or any(looks_numeric(cell) or is_age(cell) for cell in row.cells) or any(map(setting_of, texts)):
        return False
    is_under_ages = bool(above and columns_of_ages(above.cells))
    if all(text.casefold() in MISSING for text in texts):  # With a label, it would be a band that was not surveyed.
        return is_under_ages and not row.cells[0]
    return is_under_ages or len(set(texts)) == 1


def _without_units(document: Document, rows: Iterable[Row]) -> Iterator[Row]:
    above = None
    for row in rows:
        if _is_row_of_units(row, above):
            document.note_left_out("as a row of units", [row.text])
        else:
            yield row
        above = row


def _read_table(document: Document, rows: Iterator[Row], options: ContactsOptions) -> Matrices:
    """Read one sheet as a long table if it is one, and else as a square."""
    first = first_rows(document, rows) + list(islice(rows, MAX_BANDS + 1))
    stated = participants_by_titles(first) or participants_by_remarks([row.text for row in first if is_remark(row)])
    first = list(_without_units(document, first))
    has_long_options = options.column or options.age_column or options.area or options.where
    # Two columns of a bare square with many zeros can pass for a long table's ages.
    if (has_long_options or not _is_bare_square(first)) and any(map(_count_numbers, first)):
        # The attempt must leave no trace in the rows or the notes if it fails.
        copies = [row._replace(cells=list(row.cells)) for row in first]
        notes_before = list(document.notes)
        found = read_long_table(find_table(document, chain(copies, _without_units(document, rows))), options)
        if found:
            return Matrices(found.by_setting, found.participants or stated)
        document.notes = notes_before
    if options.area or options.column:
        raise document.error("--area and --contact-column choose within a long table, and this is a single matrix")
    return Matrices({"": read_square(document, first, options)}, stated)


def _as_settings(document: Document, tables: dict[str, Matrices]) -> Matrices:
    """Take each of several sheets or files as one setting, by its name."""
    sides = {table.participants for table in tables.values()} - {None}
    if len(sides) > 1:
        raise document.error("the participants are the rows of one matrix and the columns of another")
    by_setting = {name: all_settings(document, table.by_setting) for name, table in tables.items()}
    return Matrices(by_setting, sides.pop() if sides else None)


def _read_sheets(source: Any, document: Document, options: ContactsOptions) -> Matrices:
    """Read every chosen sheet. A matrix that names no setting takes its sheet's name, if that is a setting."""

    def total_of_sheet(trial: Document, rows: Iterator[Row]) -> float:
        return daily_contacts(all_settings(trial, _read_table(trial, rows, options).by_setting).values)

    tables = {}
    for rows in tables_in(source, document, options, _could_hold_a_matrix, total_of_sheet):
        tables[document.sheet or ""] = _read_table(document, rows, options)
    if len(tables) > 1:
        document.sheet = None
        return _as_settings(document, tables)
    ((sheet, table),) = tables.items()
    for name in reversed(sheet.split("/")):
        is_setting = settings_named([name], options.setting) if options.setting else setting_of(name)
        if is_setting and list(table.by_setting) == [""]:
            return table._replace(by_setting={name: table.by_setting[""]})
    return table


def _read_files(paths: Sequence[Any], document: Document, options: ContactsOptions) -> Matrices:
    """Read a file for each setting."""
    tables = {}
    for path in paths:
        part = document_of(path, "contact")
        tables[str(path)] = _read_sheets(path, part, options.model_copy(update={"setting": None}))
        document.notes += part.notes
        document.warnings += [f"In {part.path.name}: {warning}" for warning in part.warnings]
    return _as_settings(document, tables)


def _assumed_ages(document: Document, bands: int) -> tuple[int, ...]:
    if bands != len(PREM_AGES):
        raise document.error(f"its {bands} bands have no ages; give their lower ages with {document.flag('ages')}")
    document.notes.append("It gives no ages, so its 16 bands are assumed to be Prem's: 0-4 to 75+.")
    return PREM_AGES


def _choose_participants(document: Document, stated: Participants | None, given: Participants | None) -> Participants:
    if given:
        origin = "as set"
    elif stated:
        origin = "as its headings say"
    else:
        origin = "by default"
    side = given or stated or "rows"
    if stated and side != stated:
        document.warnings.append(f"Its headings say that participants are its {stated}, but they are set to {side}.")
    document.notes.append(f"Participants are its {side}, {origin}.")
    return side


def _check_plausible(document: Document, matrix: Floats) -> None:
    if not matrix.any():
        raise document.error("every value is zero, so nothing can spread")
    mean = daily_contacts(matrix)
    fewest, most = _PLAUSIBLE_CONTACTS
    if not fewest <= mean <= most or matrix.max() > 2 * most:
        document.warnings.append(
            f"The bands average {mean:.3g} contacts a day and the largest entry is "
            f"{matrix.max():.3g}, which is implausible. "
            "Entries should be mean daily contacts per person, not totals or rates per pair."
        )


def with_empty_bands_flagged(contacts: Contacts) -> Contacts:
    """Add a warning for bands whose row or column is all zero, unless it is there already."""
    matrix = np.asarray(contacts.matrix)
    has_row = matrix.any(axis=1)
    has_column = matrix.any(axis=0)
    faults = {
        "report no contacts, though others report contacts with them (a row is zero and its column is not)": ~has_row
        & has_column,
        "report contacts, though nobody reports any with them (a column is zero and its row is not)": has_row
        & ~has_column,
        "have no contacts at all (a row and its column are zero)": ~has_row & ~has_column,
    }
    warnings = list(contacts.warnings)
    for fault, is_faulty in faults.items():
        if is_faulty.any() and not any(fault in warning for warning in warnings):
            ages = ", ".join(np.array(contacts.labels)[is_faulty])
            warnings.append(
                f"{contacts.source}: Ages {ages} {fault}. Infection cannot spread through them; {NOT_SURVEYED}."
            )
    return replace(contacts, warnings=tuple(warnings))


def _are_files(source: Any) -> bool:
    return isinstance(source, list | tuple) and bool(source) and all(isinstance(one, str | PathLike) for one in source)


def read_contacts(
    path: Any,
    *,
    participants: str | None = None,
    ages: Sequence[int] | str | None = None,
    country: str | None = None,
    setting: str | None = None,
    area: str | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    where: str | Sequence[str] | Mapping[str, Any] | None = None,
    age_column: str | Sequence[str | int] | None = None,
    contact_column: str | int | Sequence[str | int] | None = None,
) -> Contacts:
    """Read a contact matrix from a file, a list of files to add, a DataFrame or an array.

    docs/files.md has the layouts and options.
    """
    if _are_files(path) and len(path) == 1:
        (path,) = path
    document = document_of(Path(" + ".join(map(str, path))) if _are_files(path) else path, "contact")
    given = {
        "participants": participants,
        "ages": ages,
        "country": country,
        "setting": setting,
        "area": area,
        "sheet": sheet,
        "decimal": decimal,
        "encoding": encoding,
        "where": where,
        "age_column": age_column,
        "column": contact_column,
    }
    options = validated(ContactsOptions, given, str(document.path))
    read = _read_files if _are_files(path) else _read_sheets
    matrices, stated_side = read(path, document, options)
    (lower_ages, matrix), by_setting = choose_settings(document, matrices, options.setting)
    if lower_ages is None:
        lower_ages = _assumed_ages(document, len(matrix))
    if _choose_participants(document, stated_side, options.participants) == "columns":
        matrix = matrix.T.copy()
        by_setting = {name: part.T.copy() for name, part in by_setting.items()}
    _check_plausible(document, matrix)
    source = path if isinstance(path, str) else str(document.path)
    contacts = Contacts(lower_ages, matrix, source, document.distinct_notes(), document.distinct_warnings(), by_setting)
    return with_empty_bands_flagged(contacts)
