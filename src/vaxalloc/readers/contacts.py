"""A contact matrix from a user's file."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import Any

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.common.settings import validated
from vaxalloc.data.ages import PREM_AGES, band_labels
from vaxalloc.data.contacts import SETTINGS
from vaxalloc.readers.age_labels import MAX_BANDS
from vaxalloc.readers.cells import Document, Row
from vaxalloc.readers.formats import document_of, tables_in
from vaxalloc.readers.headings import match_key, setting_of
from vaxalloc.readers.long_matrix import BySetting, Matrices, read_long_table
from vaxalloc.readers.numbers import looks_numeric
from vaxalloc.readers.options import ContactsOptions, Participants
from vaxalloc.readers.orientation import participants_by_remarks, participants_by_titles
from vaxalloc.readers.sheet_choice import last_part
from vaxalloc.readers.square_matrix import Matrix, read_square
from vaxalloc.readers.table_finding import find_table, first_rows, is_remark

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


def _read_table(document: Document, rows: Iterator[Row], options: ContactsOptions) -> Matrices:
    """Read one sheet as a long table if it is one, and else as a square."""
    first = first_rows(document, rows) + list(islice(rows, MAX_BANDS + 1))
    stated = participants_by_titles(first) or participants_by_remarks([row.text for row in first if is_remark(row)])
    has_long_options = options.column or options.age_column or options.area or options.where
    # Two columns of a bare square with many zeros can pass for a long table's ages.
    if (has_long_options or not _is_bare_square(first)) and any(map(_count_numbers, first)):
        # The attempt must leave no trace in the rows or the notes if it fails.
        copies = [row._replace(cells=list(row.cells)) for row in first]
        notes_before = list(document.notes)
        found = read_long_table(find_table(document, chain(copies, rows)), options)
        if found:
            return Matrices(found.by_setting, found.participants or stated)
        document.notes = notes_before
    if options.area or options.column:
        raise document.error("area and contact_column choose among a long table's rows, and this is a single matrix")
    return Matrices({"": read_square(document, first, options)}, stated)


def _read_tables(source: Any, document: Document, options: ContactsOptions) -> Matrices:
    """Read every chosen sheet. A matrix that names no setting takes its sheet's name, if that is a setting."""
    by_setting: BySetting = {}
    participants = None
    for rows in tables_in(source, document, options, _could_hold_a_matrix):
        found, participants = _read_table(document, rows, options)
        sheet = last_part(document.sheet or "")
        names_a_setting = setting_of(sheet) or match_key(sheet) == match_key(options.setting or "")
        for name, matrix in found.items():
            by_setting[sheet if names_a_setting and not name else name] = matrix
    return Matrices(by_setting, participants)


def _names_of_kind(matrices: BySetting, kind: str | None) -> list[str]:
    """The file's names for home, work, school, other or all."""
    return [name for name in matrices if kind and setting_of(name) == kind]


def _sum_of(matrices: BySetting, names: list[str]) -> Floats:
    return np.sum([matrices[name].values for name in names], axis=0)


def _choose_setting(document: Document, matrices: BySetting, setting: str | None) -> Matrix:
    """The matrix of the setting that was asked for, or else of all settings together."""
    if len({(matrix.ages, matrix.values.shape) for matrix in matrices.values()}) > 1:
        raise document.error("its settings have different age bands")
    kind = setting_of(setting or "all")
    same_name = [name for name in matrices if setting and match_key(name) == match_key(setting)]
    names = same_name or _names_of_kind(matrices, kind)
    if not names:
        if kind == "all":
            names = list(matrices)  # Only now: beside rows for "all", adding the parts would count each contact twice.
        elif list(matrices) == [""]:
            raise document.error("setting was set, but it has no column of settings")
        else:
            raise document.option_needed(f"it has no setting {setting!r}", "setting", list(matrices))
    if names != [""]:
        document.notes.append(f"Setting: {' + '.join(names)}.")
    return Matrix(matrices[names[0]].ages, _sum_of(matrices, names))


def _four_settings(matrices: BySetting, setting: str | None) -> dict[str, Floats]:
    """The matrices of home, work, school and other, if the file has all four and their total is what is wanted."""
    names = {kind: _names_of_kind(matrices, kind) for kind in SETTINGS}
    if setting_of(setting or "all") != "all" or not all(names.values()):
        return {}
    return {kind: _sum_of(matrices, names[kind]) for kind in SETTINGS}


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
    mean = matrix.sum(axis=1).mean()
    fewest, most = _PLAUSIBLE_CONTACTS
    if not fewest <= mean <= most or matrix.max() > 2 * most:
        document.warnings.append(
            f"The bands average {mean:.3g} contacts a day and the largest entry is "
            f"{matrix.max():.3g}, which is implausible. "
            "Entries should be mean daily contacts per person, not totals or rates per pair."
        )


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
    """Read a contact matrix from a file, a DataFrame or an array. docs/files.md has the layouts and options."""
    document = document_of(path, "contact")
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
    matrices, stated_side = _read_tables(path, document, options)
    lower_ages, matrix = _choose_setting(document, matrices, options.setting)
    by_setting = _four_settings(matrices, options.setting)
    if lower_ages is None:
        lower_ages = _assumed_ages(document, len(matrix))
    if _choose_participants(document, stated_side, options.participants) == "columns":
        matrix = matrix.T.copy()
        by_setting = {name: part.T.copy() for name, part in by_setting.items()}
    _check_plausible(document, matrix)
    source = path if isinstance(path, str) else str(document.path)
    return Contacts(lower_ages, matrix, source, document.distinct_notes(), document.distinct_warnings(), by_setting)
