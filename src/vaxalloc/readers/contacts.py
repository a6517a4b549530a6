"""A contact matrix from a user's file."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import Any

from vaxalloc.common.arrays import Floats
from vaxalloc.common.settings import validated
from vaxalloc.data.ages import PREM_AGES, band_labels
from vaxalloc.readers.age_labels import (
    MAX_BANDS,
    is_age,
    is_total,
)
from vaxalloc.readers.cells import Document, Row, document_of
from vaxalloc.readers.long_matrix import long_columns, read_long
from vaxalloc.readers.numbers import looks_numeric
from vaxalloc.readers.options import ContactsFile
from vaxalloc.readers.square_matrix import Matrix, are_words, read_square
from vaxalloc.readers.table_body import body_rows, is_remark, opening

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


def _parse(document: Document, options: ContactsFile) -> tuple[Matrix, dict[str, Floats]]:
    rows = document.rows(options.encoding, options.sheet, options.country)
    first = opening(document, rows)
    widest = sorted(row.filled for row in first)[len(first) // 2]
    while first and is_remark(first[0]) and (first[0].filled < widest - 1 or first[0].filled == 1):
        first.pop(0)
    sample = [row for row in first[1:] if any(map(looks_numeric, row.cells)) and not is_total(row.cells[0])]
    if sample and (columns := long_columns(first[0], sample)):
        header = None if is_age(first[0].cell(columns[0])) else first[0]
        document.notes.append(
            f"One pair of ages a row: rows in column {columns[0] + 1}, columns in column {columns[1] + 1}."
        )
        body = body_rows(document, header, chain(first[bool(header) :], rows))
        return read_long(document, header or Row(0, [""] * len(first[0].cells)), body, columns, options)
    if options.setting or options.area:
        raise document.error("setting and area choose among a long table's rows, and this is a single matrix")
    words = first[0] if first and are_words(first[0].cells) else None
    kept = first[:1] + list(islice(body_rows(document, words, chain(first[1:], rows)), MAX_BANDS + 3))
    if len(kept) > MAX_BANDS + 3:
        raise document.error(f"it has more than {MAX_BANDS} rows, but no columns of participants' and contacts' ages")
    return read_square(document, kept, options), {}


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
) -> Contacts:
    """Read a CSV, TSV or xlsx contact matrix. docs/files.md explains the layouts and options."""
    document = document_of(path, "contacts")
    path = path if isinstance(path, str) else document.path
    given = {"participants": participants, "ages": ages, "country": country, "setting": setting, "area": area}
    options = validated(ContactsFile, given | {"sheet": sheet, "decimal": decimal, "encoding": encoding}, str(path))
    (lower_ages, matrix), by_setting = _parse(document, options)
    if lower_ages is None:
        if len(matrix) != len(PREM_AGES):
            raise document.error(f"its {len(matrix)} bands have no ages; give their lower ages as the ages option")
        lower_ages = PREM_AGES
        document.notes.append("It gives no ages, so its 16 bands are assumed to be Prem's: 0-4 to 75+.")
    if options.participants == "columns":
        matrix, by_setting = matrix.T.copy(), {name: part.T.copy() for name, part in by_setting.items()}
    document.notes.append(
        f"Participants are its {options.participants or 'rows'}, {'as set' if options.participants else 'by default'}."
    )
    if not matrix.any():
        raise document.error("every value is zero, so nothing can spread")
    mean, (fewest, most) = matrix.sum(axis=1).mean(), _PLAUSIBLE_CONTACTS
    if not fewest <= mean <= most or matrix.max() > 2 * most:
        document.warnings.append(
            f"The bands average {mean:.3g} contacts a day and the largest entry is "
            f"{matrix.max():.3g}, which is implausible. "
            "Entries should be mean daily contacts per person, not totals or rates per pair."
        )
    notes, warnings = (
        tuple(dict.fromkeys(document.notes)),
        tuple(f"{path}: {text}" for text in dict.fromkeys(document.warnings)),
    )
    return Contacts(lower_ages, matrix, str(path), notes, warnings, by_setting)
