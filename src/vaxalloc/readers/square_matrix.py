"""A contact matrix laid out as a square, with labels on both sides, one or none."""

import re
from collections.abc import Sequence
from itertools import chain

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.data.ages import band_labels
from vaxalloc.readers.age_labels import band_number, is_age, parse_band
from vaxalloc.readers.bands import checked_ages, read_bands
from vaxalloc.readers.cells import Cell, Document, Row
from vaxalloc.readers.headings import is_total
from vaxalloc.readers.numbers import Numbers, looks_numeric
from vaxalloc.readers.options import ContactsFile
from vaxalloc.readers.words import says_only

Matrix = tuple[tuple[int, ...] | None, Floats]  # The lower ages, if known, and the values.


def _is_margin(label: str) -> bool:
    return is_total(label) or says_only(label, "no rate")


def _could_be_ages(texts: Sequence[str]) -> bool:
    """For bare numbers: distinct whole ones, as labels are and contact rates hardly ever."""
    numbers = [band_number(text) for text in texts if not is_total(text)]
    return (
        len(numbers) > 1 and None not in numbers and len(set(numbers)) == len(numbers) and bool({0, 1} & set(numbers))
    )


def _unprefixed(text: str) -> str:
    """R puts the name of a matrix before its labels when it joins them to a data frame."""
    return text if is_age(text) else re.sub(r"^[A-Za-z_.]+\.(?=[\[(]\d|\d+\+$)", "", text)


def are_words(texts: Sequence[str]) -> bool:
    return (
        sum(bool(text) and not looks_numeric(text) and text.casefold() not in ("na", "nan") for text in texts)
        > len(texts) / 2
    )


def _without_side_columns(document: Document, grid: list[list[Cell]]) -> list[list[Cell]]:
    """Put a column of age labels first, wherever it is, and drop an index or a column of comments."""
    columns = [[cell.text for cell in column] for column in zip(*grid, strict=True)]
    worded = [
        n
        for n, (top, *texts) in enumerate(columns)
        if not is_age(top) and not is_total(top) and (are_words([t for t in texts if t]) or not any(texts))
    ]
    labels = [n for n in worded if sum(map(is_age, columns[n][1:])) >= len(grid) / 2][:1]
    if not labels:
        return [[line[n] for n, texts in enumerate(columns) if n not in worded or any(texts[1:])] for line in grid]
    index = (
        [0]
        if labels == [1] and _could_be_ages(columns[0][1:]) and parse_band(columns[0][0]) in (None, (0, None))
        else []
    )
    if dropped := [grid[0][n].column + 1 for n in index + worded if n not in labels]:
        document.notes.append(f"Left out, as no part of the matrix: column {', '.join(map(str, dropped))}.")
    return [[line[n] for n in labels + [n for n in range(len(line)) if n not in index + worded]] for line in grid]


def _square_cells(
    document: Document, rows: list[Row], bands: int
) -> tuple[list[Cell] | None, list[Cell] | None, list[list[Cell]]]:
    """The column labels, the row labels and the values."""
    width = max(len(row.cells) for row in rows)
    used = [column for column in range(width) if any(row.cell(column) for row in rows)]
    grid = [[Cell(_unprefixed(row.cell(column)), row.number, column) for column in used] for row in rows]

    if len(grid) == len(used) == bands and all(looks_numeric(cell.text) for cell in chain(*grid)):
        return None, None, grid
    grid = _without_side_columns(document, grid)
    top = [cell.text for cell in grid[0]]
    has_header = len(grid) > 1 and (
        are_words(top)
        or (len(top) == 2 and not top[0] and is_age(top[1]))
        or _could_be_ages(top[1:] if not looks_numeric(top[0]) else [t for t in top if t])
    )
    body = grid[1:] if has_header else grid
    side = [line[0].text for line in body]
    has_side = len(top) > 1 and (
        are_words(side) or (_could_be_ages(side) and (len(top) != len(body) or not looks_numeric(top[0])))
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
    if labels and any(_is_margin(label.text) for label in labels):
        values = [line for line, label in zip(values, labels, strict=True) if not _is_margin(label.text)]
        labels = [label for label in labels if not _is_margin(label.text)]
        document.notes.append("A row of totals was left out.")
    if header and any(_is_margin(label.text) for label in header):
        values = [
            [cell for cell, label in zip(line, header, strict=True) if not _is_margin(label.text)] for line in values
        ]
        header = [label for label in header if not _is_margin(label.text)]
        document.notes.append("A column of totals or sample sizes was left out.")
    return header, labels, values


def read_square(document: Document, rows: list[Row], options: ContactsFile) -> Matrix:
    if not rows:
        raise document.error("it holds no numbers")
    header, labels, cells = _square_cells(document, rows, len(options.ages or ()))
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
            f"the matrix is not square: it has {len(cells)} rows and {len(cells[0]) if cells else 0} columns of values"
            + (
                ". If each row is a pair of ages, name their columns, as in --age-column 1,2"
                * (len(cells) > 3 * len(cells[0]) if cells else 0)
            ),
            odd,
        )
    size = len(cells)
    numbers = Numbers(document, list(chain(*cells)), options.decimal, "rates")
    values = np.array([[numbers.value(cell) for cell in line] for line in cells])
    if header and labels and options.ages:  # Labels in unknown words still say which column goes with which row.
        columns = {cell.text: place for place, cell in enumerate(header)}
        if sorted(columns) == sorted(cell.text for cell in labels):
            values, header = values[:, [columns[cell.text] for cell in labels]], labels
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
