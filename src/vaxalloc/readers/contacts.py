"""A contact matrix from a user's file: square, with or without labels, or long with one pair of ages a row."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice
from pathlib import Path

import numpy as np

from vaxalloc.arrays import Floats
from vaxalloc.config.base import validated
from vaxalloc.config.files import ContactsFile
from vaxalloc.data.ages import PREM_AGES, band_labels
from vaxalloc.data.contacts import SETTINGS
from vaxalloc.readers import selection
from vaxalloc.readers.age_labels import (
    MAX_BANDS,
    band_number,
    checked_ages,
    is_age,
    is_total,
    parse_band,
    read_bands,
)
from vaxalloc.readers.cells import Document, Row, listing
from vaxalloc.readers.numbers import Cell, looks_numeric, read_numbers
from vaxalloc.readers.selection import column_key, columns_named
from vaxalloc.readers.table_body import body_rows, is_remark, opening

_PARTICIPANT = r"(age(group)?)?(contactor|participant|part|respondent|ego|from|row|i)(age)?(group)?|age(group)?"
_CONTACTED = r"(age(group)?)?(con?tactee|contact|contacted|cnt|alter|to|col(umn)?|j)(age)?(group)?"
_RATE = r"meannumberofcontacts|(mean)?contacts?(rate)?|rate|value|mean|c|m"
_AREAS = ("overall", "urban", "rural")
_PLAUSIBLE_CONTACTS = (1.0, 60.0)  # A day, averaged over the bands.

Matrix = tuple[tuple[int, ...] | None, Floats]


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


def _could_be_ages(texts: Sequence[str]) -> bool:
    """For bare numbers: distinct whole ones, as labels are and contact rates hardly ever."""
    numbers = [band_number(text) for text in texts if not is_total(text)]
    return (
        len(numbers) > 1 and None not in numbers and len(set(numbers)) == len(numbers) and bool({0, 1} & set(numbers))
    )


def _are_words(texts: Sequence[str]) -> bool:
    return (
        sum(bool(text) and not looks_numeric(text) and text.casefold() not in ("na", "nan") for text in texts)
        > len(texts) / 2
    )


def _square_cells(document: Document, rows: list[Row]) -> tuple[list[Cell] | None, list[Cell] | None, list[list[Cell]]]:
    """The column labels, the row labels and the values."""
    width = max(len(row.cells) for row in rows)
    used = [column for column in range(width) if any(row.cell(column) for row in rows)]
    grid = [[Cell(row.cell(column), row.number, column) for column in used] for row in rows]

    def column_texts(position: int) -> list[str]:
        return [line[position].text for line in grid[1:] or grid]

    if len(used) > 2 and _could_be_ages(column_texts(0)) and _are_words(column_texts(1)):  # An index beside the labels.
        grid = [line[1:] for line in grid]
    top = [cell.text for cell in grid[0]]
    has_header = len(grid) > 1 and (
        _are_words(top) or _could_be_ages(top[1:] if not looks_numeric(top[0]) else [t for t in top if t])
    )
    body = grid[1:] if has_header else grid
    side = [line[0].text for line in body]
    has_side = len(top) > 1 and (
        _are_words(side) or (_could_be_ages(side) and (len(top) != len(body) or not looks_numeric(top[0])))
    )
    header = None
    if has_header:
        # R leaves out the corner, which puts the whole heading one cell to the left.
        header = (
            grid[0][:-1]
            if has_side and not top[-1] and top[0] and (is_age(top[0]) or band_number(top[0]))
            else grid[0][has_side:]
        )
    labels, values = [line[0] for line in body] if has_side else None, [line[has_side:] for line in body]
    if labels and any(is_total(label.text) for label in labels):
        values = [line for line, label in zip(values, labels, strict=True) if not is_total(label.text)]
        labels = [label for label in labels if not is_total(label.text)]
        document.notes.append("A row of totals was left out.")
    if header and any(is_total(label.text) for label in header):
        values = [
            [cell for cell, label in zip(line, header, strict=True) if not is_total(label.text)] for line in values
        ]
        header = [label for label in header if not is_total(label.text)]
        document.notes.append("A column of totals was left out.")
    return header, labels, values


def _square(document: Document, rows: list[Row], options: ContactsFile) -> Matrix:
    if not rows:
        raise document.error("it holds no numbers")
    header, labels, cells = _square_cells(document, rows)
    if not cells or len(cells) != len(cells[0]):
        lengths = [sum(bool(cell.text) for cell in line) for line in cells]
        odd = next(
            (
                line[0].row
                for line, length in zip(cells, lengths, strict=True)
                if length != sorted(lengths)[len(lengths) // 2]
            ),
            None,
        )
        raise document.error(
            f"the matrix is not square: it has {len(cells)} rows and {len(cells[0]) if cells else 0} columns of values",
            odd,
        )
    size = len(cells)
    values = np.reshape(
        read_numbers(document, list(chain(*cells)), options.decimal, can_be_thousands=False), (size, size)
    )
    across, down = (read_bands(document, side, options.ages) if side else None for side in (header, labels))
    if across and down:
        if across[0] and down[0] and across[0] != down[0]:
            raise document.error(
                f"its rows ({', '.join(band_labels(down[0]))}) and columns "
                f"({', '.join(band_labels(across[0]))}) are different age bands"
            )
        return across[0] or down[0], values[np.ix_(down[1], across[1])]
    ages, order = (
        across or down or (checked_ages(document, options.ages, size) if options.ages else None, list(range(size)))
    )
    if order != sorted(order):
        raise document.error(
            "only one side is labelled, and not in order of age, so the other's order is unknown; label both"
        )
    return ages, values


def _long_columns(header: Row, sample: list[Row]) -> tuple[int, int, int] | None:
    """The participant's, the contact's and the rate's columns, if the table is long."""
    width, names = len(header.cells), header.cells
    rates = [column for column in columns_named(names, _RATE) if looks_numeric(sample[0].cell(column))]
    first, second = (
        [c for c in columns_named(names, pattern) if c not in rates[-1:]] for pattern in (_PARTICIPANT, _CONTACTED)
    )
    if first and second:
        return first[0], second[0], rates[-1] if rates else width - 1
    aged = [
        c for c in range(width - 1) if not columns_named([names[c]], "") and all(is_age(row.cell(c)) for row in sample)
    ]
    pairs = {(row.cell(aged[0]), row.cell(aged[1])) for row in sample} if len(aged) == 2 else set()
    repeats = any(len({pair[side] for pair in pairs}) < len(pairs) for side in (0, 1))
    return (
        (aged[0], aged[1], rates[-1] if rates else width - 1)
        if repeats and sum(map(is_age, names)) <= 3 and len(sample) > width
        else None
    )


def _long_matrix(document: Document, rows: list[Row], columns: tuple[int, int, int], options: ContactsFile) -> Matrix:
    rows = [row for row in rows if not any(is_total(row.cell(column)) for column in columns[:2])]
    if not rows:
        raise document.error("it has totals but no ages")
    sides = [
        {parse_band(row.cell(c)) or row.cell(c): Cell(row.cell(c), row.number, c) for row in reversed(rows)}
        for c in columns[:2]
    ]
    (ages, down), (other_ages, across) = (read_bands(document, list(side.values()), options.ages) for side in sides)
    if ages != other_ages or len(down) != len(across):
        raise document.error("participants and contacts have different age bands, so the matrix is not square")
    keys = [[list(side)[position] for position in order] for side, order in zip(sides, (down, across), strict=True)]
    found: dict[tuple, Cell] = {}
    for row in rows:
        pair = tuple(parse_band(row.cell(column)) or row.cell(column) for column in columns[:2])
        if pair in found:
            raise document.error(f"it repeats the pair of ages in row {found[pair].row}", row.number)
        found[pair] = Cell(row.cell(columns[2]), row.number, columns[2])
    for i in keys[0]:
        for j in keys[1]:
            if (i, j) not in found:
                raise document.error(
                    f"the row for ages {sides[0][i].text!r} with {sides[1][j].text!r} is "
                    "missing; write 0 if there are no contacts"
                )
    values = read_numbers(
        document, [found[i, j] for i in keys[0] for j in keys[1]], options.decimal, can_be_thousands=False
    )
    return ages, np.reshape(values, (len(down), len(down)))


def _setting_key(name: str) -> str:
    return re.sub(
        r"^(others|otherlocations|community)$",
        "other",
        re.sub(r"^(total|alllocations)$", "all", column_key(name)),
    )


def _long(
    document: Document, header: Row, body: Iterator[Row], columns: tuple[int, int, int], options: ContactsFile
) -> tuple[Matrix, dict[str, Floats]]:
    sample = list(islice(body, 5000))
    described = [column for column in range(len(header.cells)) if column not in columns]

    def holding(names: Sequence[str]) -> list[int]:
        return [c for c in described if all(_setting_key(cell) in names for cell in {row.cell(c) for row in sample})][
            :1
        ]

    areas, settings = holding(_AREAS), holding((*SETTINGS, "all"))
    places = [column for column in selection.place_columns(header.cells) if column not in areas + settings]
    rows = selection.rows_of_place(document, header.cells, places, chain(sample, body), options.country)
    for option, found in (("area", areas), ("setting", settings)):
        if getattr(options, option) and not found:
            raise document.error(f"{option} was set, but it has no column of {option}s")
    for column in areas:
        rows = selection.rows_with(document, rows, column, "area", options.area, _AREAS[:1])
    if not settings:
        return _long_matrix(document, rows, columns, options), {}
    names = list(dict.fromkeys(_setting_key(row.cell(settings[0])) for row in rows))
    matrices = {
        name: _long_matrix(document, [r for r in rows if _setting_key(r.cell(settings[0])) == name], columns, options)
        for name in names
    }
    if len({(ages, matrix.shape) for ages, matrix in matrices.values()}) > 1:
        raise document.error("its settings have different age bands")
    wanted = _setting_key(options.setting or "all")
    if wanted not in (*names, "all"):
        raise document.error(f"it has no setting {options.setting!r}; the choices are {listing(names)}")
    # The rows for "all" sit beside their parts, so adding every row would count each contact twice.
    parts = [wanted] if wanted in names else names
    document.notes.append(f"Setting: {' + '.join(parts)}.")
    by_setting = (
        {name: matrices[name][1] for name in SETTINGS} if wanted == "all" and set(SETTINGS) <= set(names) else {}
    )
    return (matrices[names[0]][0], np.sum([matrices[name][1] for name in parts], axis=0)), by_setting


def _parse(document: Document, options: ContactsFile) -> tuple[Matrix, dict[str, Floats]]:
    rows = document.rows(options.encoding, options.sheet, options.country)
    first = opening(document, rows)
    widest = sorted(row.filled for row in first)[len(first) // 2]
    while first and is_remark(first[0]) and (first[0].filled < widest - 1 or first[0].filled == 1):
        first.pop(0)
    sample = [row for row in first[1:] if not is_remark(row)]
    if sample and (columns := _long_columns(first[0], sample)):
        header = None if is_age(first[0].cell(columns[0])) else first[0]
        document.notes.append(
            f"One pair of ages a row: rows in column {columns[0] + 1}, columns in column {columns[1] + 1}."
        )
        body = body_rows(document, header, chain(first[bool(header) :], rows))
        return _long(document, header or Row(0, [""] * len(first[0].cells)), body, columns, options)
    if options.setting or options.area:
        raise document.error("setting and area choose among a long table's rows, and this is a single matrix")
    words = first[0] if first and _are_words(first[0].cells) else None
    kept = first[:1] + list(islice(body_rows(document, words, chain(first[1:], rows)), MAX_BANDS + 3))
    if len(kept) > MAX_BANDS + 3:
        raise document.error(f"it has more than {MAX_BANDS} rows, but no columns of participants' and contacts' ages")
    return _square(document, kept, options), {}


def read_contacts(
    path: str | Path,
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
    given = {"participants": participants, "ages": ages, "country": country, "setting": setting, "area": area}
    options = validated(ContactsFile, given | {"sheet": sheet, "decimal": decimal, "encoding": encoding}, str(path))
    document = Document(Path(path))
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
