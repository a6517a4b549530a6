"""A contact matrix laid out as a square, with labels on both sides, one or none."""

import re
from collections.abc import Sequence
from itertools import chain
from statistics import median_high
from typing import NamedTuple

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.data.ages import band_labels
from vaxalloc.readers.age_labels import MAX_BANDS, Band, band_number, is_age, parse_band
from vaxalloc.readers.bands import checked_ages, read_bands
from vaxalloc.readers.cells import Cell, Document, Row
from vaxalloc.readers.headings import is_total
from vaxalloc.readers.numbers import NOT_SURVEYED, NumberParser, looks_numeric
from vaxalloc.readers.options import ContactsOptions
from vaxalloc.readers.short_ages import with_unit
from vaxalloc.readers.table_finding import is_remark
from vaxalloc.readers.words import says_only

_MAX_ROWS_OF_TEXT = 60  # Above and below the matrix.

Grid = list[list[Cell]]  # [row][column]


class Matrix(NamedTuple):
    """Contacts between bands from youngest to oldest, with the rows and columns the way round that the file has."""

    ages: tuple[int, ...] | None  # The lower ages, if known.
    values: Floats


class _Square(NamedTuple):
    """A matrix's cells, apart from its labels. A side with no labels has an empty list."""

    column_labels: list[Cell]
    row_labels: list[Cell]
    values: Grid


def _without_remarks(document: Document, rows: list[Row]) -> list[Row]:
    """Drop titles, footnotes and repeats of the heading."""
    usual_filled = median_high(row.filled for row in rows)
    while rows and is_remark(rows[0]) and (rows[0].filled < usual_filled - 1 or rows[0].filled == 1):
        rows = rows[1:]
    end = len(rows)  # The footnotes start at the first remark after the last row of figures.
    for index in range(len(rows) - 1, 0, -1):
        cells = rows[index].cells
        after_label = cells[1:] if len(cells) > 1 else cells
        if is_remark(rows[index]):
            end = index
        elif any(map(looks_numeric, after_label)):
            break
    if end < len(rows):
        document.notes.append(f"Text from row {rows[end].number} on, below the table, was left out.")
    kept = rows[:1]
    for row in rows[1:end]:
        repeats_heading = row.cells == rows[0].cells and not all(map(looks_numeric, row.cells))
        is_indented_remark = not row.cells[0] and is_remark(row)
        if not repeats_heading and not is_indented_remark:
            kept.append(row)
    return kept


def _is_margin(label: Cell) -> bool:
    """Whether a label is that of totals, sample sizes or the like."""
    return is_total(label.text) or says_only(label.text, "no rate")


def _could_be_ages(texts: Sequence[str]) -> bool:
    """Whether bare numbers are distinct and whole, from 0 or 1, as labels are and contact rates hardly ever."""
    numbers = [band_number(text) for text in texts if not is_total(text)]
    are_distinct = len(numbers) > 1 and len(set(numbers)) == len(numbers)
    return are_distinct and None not in numbers and (0 in numbers or 1 in numbers)


def _without_r_prefix(text: str) -> str:
    """Remove the name of the matrix, which R puts before its labels when it joins them to a data frame."""
    return text if is_age(text) else re.sub(r"^[A-Za-z_.]+\.(?=[\[(]\d|\d+\+$)", "", text)


def _are_mostly_words(texts: Sequence[str]) -> bool:
    words = [text for text in texts if text and not looks_numeric(text) and text.casefold() not in ("na", "nan")]
    return len(words) > len(texts) / 2


def _holds_no_rates(column: list[str]) -> bool:
    """Whether a column is of words or is blank, under a heading that is no age or total."""
    heading, *texts = column
    filled = [text for text in texts if text]
    return not is_age(heading) and not is_total(heading) and (not filled or _are_mostly_words(filled))


def _without_side_columns(document: Document, grid: Grid) -> Grid:
    """Put a column of age labels first, wherever it is, and drop an index or a column of comments."""
    columns = [[cell.text for cell in column] for column in zip(*grid, strict=True)]
    side = [index for index, column in enumerate(columns) if _holds_no_rates(column)]
    labels = next((index for index in side if sum(map(is_age, columns[index][1:])) >= len(grid) / 2), None)
    if labels is None:
        kept = [index for index, column in enumerate(columns) if index not in side or any(column[1:])]
    else:
        first_heading, *first_texts = columns[0]
        if labels == 1 and _could_be_ages(first_texts) and parse_band(first_heading) in (None, Band(0, None)):
            side.insert(0, 0)  # The first column numbers the rows.
        dropped = [grid[0][index].column + 1 for index in side if index != labels]
        if dropped:
            document.notes.append(f"Left out, as no part of the matrix: column {', '.join(map(str, dropped))}.")
        kept = [labels, *(index for index in range(len(columns)) if index not in side)]
    return [[line[index] for index in kept] for line in grid]


def _are_column_labels(top: list[str]) -> bool:
    if _are_mostly_words(top):
        return True
    if len(top) == 2 and not top[0] and is_age(top[1]):  # A matrix of one band.
        return True
    if looks_numeric(top[0]):
        return _could_be_ages([text for text in top if text])
    return _could_be_ages(top[1:])


def _split_off_labels(grid: Grid) -> _Square:
    top = [cell.text for cell in grid[0]]
    has_column_labels = len(grid) > 1 and _are_column_labels(top)
    body = grid[1:] if has_column_labels else grid
    left = [line[0].text for line in body]
    has_row_labels = len(top) > 1 and (
        _are_mostly_words(left) or (_could_be_ages(left) and (len(top) != len(body) or not looks_numeric(top[0])))
    )
    if not has_row_labels:
        return _Square(grid[0] if has_column_labels else [], [], body)

    if not has_column_labels:
        column_labels = []
    elif not top[-1] and top[0] and (is_age(top[0]) or band_number(top[0])):
        column_labels = grid[0][:-1]  # R leaves out the corner, which puts the whole heading one cell to the left.
    else:
        column_labels = [with_unit(label, top[0]) for label in grid[0][1:]]
    row_labels = [with_unit(line[0], top[0]) for line in body]
    return _Square(column_labels, row_labels, [line[1:] for line in body])


def _without_margins(document: Document, square: _Square) -> _Square:
    column_labels, row_labels, values = square
    if any(map(_is_margin, row_labels)):
        kept = [index for index, label in enumerate(row_labels) if not _is_margin(label)]
        values = [values[index] for index in kept]
        row_labels = [row_labels[index] for index in kept]
        document.notes.append("A row of totals was left out.")
    if any(map(_is_margin, column_labels)):
        kept = [index for index, label in enumerate(column_labels) if not _is_margin(label)]
        values = [[line[index] for index in kept] for line in values]
        column_labels = [column_labels[index] for index in kept]
        document.notes.append("A column of totals or sample sizes was left out.")
    return _Square(column_labels, row_labels, values)


def _find_square(document: Document, rows: list[Row], given_ages: Sequence[int] | None) -> _Square:
    width = max(len(row.cells) for row in rows)
    used = [column for column in range(width) if any(row.cell(column) for row in rows)]
    grid = [[Cell(_without_r_prefix(row.cell(column)), row.number, column) for column in used] for row in rows]
    fits_given_ages = given_ages and len(grid) == len(used) == len(given_ages)
    if fits_given_ages and all(looks_numeric(cell.text) for cell in chain(*grid)):
        return _Square([], [], grid)
    top = [cell.text for cell in grid[0]]
    left = [line[0].text for line in grid]
    has_given_bands = given_ages and len(grid) == len(used) == len(given_ages) + 1
    if has_given_bands and not looks_numeric(top[0]) and sorted(top[1:]) == sorted(left[1:]):
        # The same texts on both sides are labels, whatever they say.
        return _Square(grid[0][1:], [line[0] for line in grid[1:]], [line[1:] for line in grid[1:]])
    grid = _without_side_columns(document, grid)
    if not grid[0]:
        raise document.error("it holds no numbers")
    return _without_margins(document, _split_off_labels(grid))


def _check_is_square(document: Document, values: Grid) -> None:
    height = len(values)
    width = len(values[0]) if values else 0
    if values and height == width:
        return
    cause = f"the matrix is not square: it has {height} rows and {width} columns of values"
    if height > 3 * width:
        cause += ". If each row is a pair of ages, name their columns, as in --age-column PARTICIPANT,CONTACT"
    elif abs(height - width) <= 2:
        cause += f"; {NOT_SURVEYED}"
    lengths = [sum(cell.text != "" for cell in line) for line in values]
    for line, length in zip(values, lengths, strict=True):
        if length != median_high(lengths):
            raise document.error(cause, line[0].row)
    raise document.error(cause)


def _in_order_of_age(
    document: Document, values: Floats, column_labels: list[Cell], row_labels: list[Cell], given: Sequence[int] | None
) -> Matrix:
    """Sort a matrix that has labels on both sides."""
    if given:  # Labels in unknown words still say which column goes with which row.
        columns = {label.text: index for index, label in enumerate(column_labels)}
        if sorted(columns) == sorted(label.text for label in row_labels):
            values = values[:, [columns[label.text] for label in row_labels]]
            column_labels = row_labels
    across = read_bands(document, column_labels, given)
    down = read_bands(document, row_labels, given)
    if across.ages and down.ages and across.ages != down.ages:
        raise document.error(
            f"its rows ({', '.join(band_labels(down.ages))}) and columns "
            f"({', '.join(band_labels(across.ages))}) are different age bands"
        )
    return Matrix(across.ages or down.ages, values[np.ix_(down.order, across.order)])


def read_square(document: Document, rows: list[Row], options: ContactsOptions) -> Matrix:
    """Read a file's rows as one square matrix."""
    if len(rows) > MAX_BANDS + _MAX_ROWS_OF_TEXT:
        raise document.error(f"it has more than {MAX_BANDS} rows, but no columns of participants' and contacts' ages")
    rows = _without_remarks(document, rows) if rows else []
    if not any(looks_numeric(cell) for row in rows for cell in row.cells):
        raise document.error("it holds no numbers")
    column_labels, row_labels, cells = _find_square(document, rows, options.ages)
    _check_is_square(document, cells)
    numbers = NumberParser(document, list(chain(*cells)), options.decimal, "rates")
    values = np.array([[numbers.value(cell) for cell in line] for line in cells])

    if column_labels and row_labels:
        return _in_order_of_age(document, values, column_labels, row_labels, options.ages)
    if column_labels or row_labels:
        ages, order = read_bands(document, column_labels or row_labels, options.ages)
        if order != sorted(order):
            raise document.error(
                "only one side is labelled, and not in order of age, so the other's order is unknown; label both"
            )
        return Matrix(ages, values)
    return Matrix(checked_ages(document, options.ages, len(values)) if options.ages else None, values)
