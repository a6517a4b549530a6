"""Telling a table's rows from the titles, repeated headings and footnotes around them."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice

from vaxalloc.readers.age_labels import is_age
from vaxalloc.readers.cells import Document, Row
from vaxalloc.readers.numbers import looks_numeric

_LOOK_AHEAD = 60


def opening(document: Document, rows: Iterator[Row]) -> list[Row]:
    first = list(islice(rows, _LOOK_AHEAD))
    if not first:
        raise document.error("it is empty")
    return first


def is_remark(row: Row) -> bool:
    """A title or a footnote: words, in a row with no number or age of its own."""
    first = next(cell for cell in row.cells if cell)
    if row.filled > 3 or not re.search(r"[^\W\d]{2}|^[-=*_`]{3}", first) or is_age(first):
        return False
    return row.filled == 1 or first.endswith(":") or not any(looks_numeric(cell) or is_age(cell) for cell in row.cells)


def body_rows(document: Document, header: Row | None, rows: Iterable[Row]) -> Iterator[Row]:
    """Without a row of units, repeats of the heading, or remarks at the end."""
    held: list[Row] = []
    for position, row in enumerate(rows):
        units = (
            position == 0
            and not row.cells[0]
            and not any(map(looks_numeric, row.cells))
            and not any(map(is_age, row.cells))
        )
        if header and (units or row.cells == header.cells):
            continue
        if len(held) < _LOOK_AHEAD and is_remark(row):
            held.append(row)
            continue
        yield from held
        held.clear()
        yield row
    if held:
        document.notes.append(f"Text from row {held[0].number} on, below the table, was left out.")
