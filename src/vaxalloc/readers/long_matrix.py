"""A contact matrix laid out with one pair of ages a row, perhaps for many places and settings."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, islice

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.data.contacts import SETTINGS
from vaxalloc.readers import selection
from vaxalloc.readers.age_labels import (
    is_age,
    is_total,
    parse_band,
    read_bands,
)
from vaxalloc.readers.cells import Document, Row, listing
from vaxalloc.readers.numbers import Cell, looks_numeric, read_numbers
from vaxalloc.readers.options import ContactsFile
from vaxalloc.readers.selection import column_key, columns_named
from vaxalloc.readers.square_matrix import Matrix

_PARTICIPANT = r"(age(group)?)?(contactor|participant|part|respondent|ego|from|row|i)(age)?(group)?|age(group)?"
_CONTACTED = r"(age(group)?)?(con?tactee|contact|contacted|cnt|alter|to|col(umn)?|j)(age)?(group)?"
_RATE = r"meannumberofcontacts|(mean)?contacts?(rate)?|rate|value|mean|c|m"
_AREAS = ("overall", "urban", "rural")


def long_columns(header: Row, sample: list[Row]) -> tuple[int, int, int] | None:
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
    values = read_numbers(document, [found[i, j] for i in keys[0] for j in keys[1]], options.decimal, "rates")
    return ages, np.reshape(values, (len(down), len(down)))


def _setting_key(name: str) -> str:
    return re.sub(
        r"^(others|otherlocations|community)$",
        "other",
        re.sub(r"^(total|alllocations)$", "all", column_key(name)),
    )


def read_long(
    document: Document, header: Row, body: Iterator[Row], columns: tuple[int, int, int], options: ContactsFile
) -> tuple[Matrix, dict[str, Floats]]:
    body = (row for row in body if not is_total(row.cells[0]) or is_age(row.cell(columns[0])))
    sample = list(islice(body, 5000))
    described = [column for column in range(len(header.cells)) if column not in columns]

    def holding(names: Sequence[str]) -> list[int]:
        return [
            c
            for c in described
            if sample and all(_setting_key(cell) in names for cell in {row.cell(c) for row in sample})
        ][:1]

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
