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
from vaxalloc.readers.axes import participants_by_remarks, participants_by_titles
from vaxalloc.readers.cells import Document, Row
from vaxalloc.readers.formats import document_of, tables_in
from vaxalloc.readers.headings import key, setting_of
from vaxalloc.readers.long_matrix import BySetting, matrices_by_setting
from vaxalloc.readers.numbers import looks_numeric
from vaxalloc.readers.options import ContactsFile
from vaxalloc.readers.square_matrix import Matrix, read_square
from vaxalloc.readers.table import find_table, is_remark, opening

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


def _square(document: Document, rows: list[Row], options: ContactsFile) -> Matrix:
    if len(rows) > MAX_BANDS + 60:
        raise document.error(f"it has more than {MAX_BANDS} rows, but no columns of participants' and contacts' ages")
    widest = sorted(row.filled for row in rows)[len(rows) // 2]
    while rows and is_remark(rows[0]) and (rows[0].filled < widest - 1 or rows[0].filled == 1):
        rows = rows[1:]
    notes = len(rows)  # They start at the first remark after the last row of figures.
    for place in range(len(rows) - 1, 0, -1):
        if is_remark(rows[place]):
            notes = place
        elif any(map(looks_numeric, rows[place].cells[len(rows[place].cells) > 1 :])):
            break
    if notes < len(rows):
        document.notes.append(f"Text from row {rows[notes].number} on, below the table, was left out.")
    body = [row for row in rows[1:notes] if row.cells != rows[0].cells or all(map(looks_numeric, row.cells))]
    return read_square(document, rows[:1] + [row for row in body if row.cells[0] or not is_remark(row)], options)


def _is_bare_square(rows: list[Row]) -> bool:
    """With many zeros, two of its columns can pass for a long table's ages."""
    body = [row for row in rows if not is_remark(row)]
    numbers = [sum(map(looks_numeric, row.cells)) for row in body]
    return bool(body) and max(row.filled for row in body) == max(numbers) == len(body) <= min(numbers) + 1


def _parse(document: Document, rows: Iterator[Row], options: ContactsFile) -> tuple[BySetting, str | None]:
    """The matrices, and which side the file says that the participants are on."""
    first = opening(document, rows) + list(islice(rows, MAX_BANDS + 1))
    copies = [row._replace(cells=list(row.cells)) for row in first]
    notes = list(document.notes)
    stated = participants_by_titles(first) or participants_by_remarks([row.text for row in first if is_remark(row)])
    chosen = options.column or options.age_column or options.area or options.where
    if (chosen or not _is_bare_square(first)) and any(looks_numeric(cell) for row in first for cell in row.cells):
        table = find_table(document, chain(copies, rows))
        if found := matrices_by_setting(table, options):
            return found[0], found[1] or stated
    document.notes[:] = notes
    if options.area or options.column:
        raise document.error("area and contact_column choose among a long table's rows, and this is a single matrix")
    return {"": _square(document, first, options)}, stated


def _chosen(document: Document, matrices: BySetting, setting: str | None) -> tuple[Matrix, dict[str, Floats]]:
    """The total, or the setting that was asked for; and the four settings, if they make up that total."""
    if len({(ages, matrix.shape) for ages, matrix in matrices.values()}) > 1:
        raise document.error("its settings have different age bands")
    kinds, wanted = {name: setting_of(name) for name in matrices}, setting_of(setting or "all")
    parts = [name for name in matrices if setting and key(name) == key(setting)] or [
        n for n in kinds if wanted and kinds[n] == wanted
    ]
    if not parts and wanted != "all":
        if list(matrices) == [""]:
            raise document.error("setting was set, but it has no column of settings")
        raise document.choice(f"it has no setting {setting!r}", "setting", list(matrices))
    # The rows for "all" sit beside their parts, so adding every row would count each contact twice.
    parts = parts or list(matrices)
    if parts != [""]:
        document.notes.append(f"Setting: {' + '.join(parts)}.")
    by_setting = {}
    if wanted == "all" and set(SETTINGS) <= set(kinds.values()):
        by_setting = {kind: np.sum([matrices[n][1] for n in kinds if kinds[n] == kind], axis=0) for kind in SETTINGS}
    return (matrices[parts[0]][0], np.sum([matrices[name][1] for name in parts], axis=0)), by_setting


def _has_many_numbers(rows: list[Row]) -> bool:
    return (
        sum(
            sum(map(looks_numeric, row.cells)) >= min(len(rows) - 1, 4) or len(rows) > 3 * len(row.cells)
            for row in rows
        )
        > 1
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
    given: dict[str, Any] = {
        "participants": participants,
        "ages": ages,
        "country": country,
        "setting": setting,
        "area": area,
    }
    given |= {"sheet": sheet, "decimal": decimal, "encoding": encoding}
    given |= {"where": where, "age_column": age_column, "column": contact_column}
    options, stated = validated(ContactsFile, given, str(document.path)), None
    matrices: BySetting = {}
    for rows in tables_in(path, document, options, _has_many_numbers):
        found, stated = _parse(document, rows, options)
        leaf = (document.sheet or "").rpartition("/")[2]
        named = setting_of(leaf) or key(leaf) == key(options.setting or "?")
        matrices |= {name or (leaf if named else ""): matrix for name, matrix in found.items()}
    (lower_ages, matrix), by_setting = _chosen(document, matrices, options.setting)
    if lower_ages is None:
        if len(matrix) != len(PREM_AGES):
            raise document.error(
                f"its {len(matrix)} bands have no ages; give their lower ages with {document.flag('ages')}"
            )
        lower_ages = PREM_AGES
        document.notes.append("It gives no ages, so its 16 bands are assumed to be Prem's: 0-4 to 75+.")
    side = options.participants or stated or "rows"
    if stated and side != stated:
        document.warnings.append(f"Its headings say that participants are its {stated}, but they are set to {side}.")
    if side == "columns":
        matrix, by_setting = matrix.T.copy(), {name: part.T.copy() for name, part in by_setting.items()}
    origin = "as set" if options.participants else "as its headings say" if stated else "by default"
    document.notes.append(f"Participants are its {side}, {origin}.")
    if not matrix.any():
        raise document.error("every value is zero, so nothing can spread")
    mean, (fewest, most) = matrix.sum(axis=1).mean(), _PLAUSIBLE_CONTACTS
    if not fewest <= mean <= most or matrix.max() > 2 * most:
        document.warnings.append(
            f"The bands average {mean:.3g} contacts a day and the largest entry is "
            f"{matrix.max():.3g}, which is implausible. "
            "Entries should be mean daily contacts per person, not totals or rates per pair."
        )
    source = path if isinstance(path, str) else str(document.path)
    return Contacts(lower_ages, matrix, source, *document.findings(), by_setting)
