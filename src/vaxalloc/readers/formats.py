"""The first step of a reader: from a file of any format, or a table in memory, to rows of cells."""

import csv
import lzma
import zlib
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from os import PathLike
from pathlib import Path
from typing import Any, Literal

from vaxalloc.common.errors import InputError
from vaxalloc.readers.cells import Document, Row, cell_text
from vaxalloc.readers.numbers import looks_numeric
from vaxalloc.readers.options import FileOptions
from vaxalloc.readers.python_objects import grid_of
from vaxalloc.readers.r_objects import is_r_file, r_sheets
from vaxalloc.readers.sheet_choice import choose_sheets
from vaxalloc.readers.text_files import text_rows
from vaxalloc.readers.words import says
from vaxalloc.readers.workbooks import Sheets, workbook_sheets

SheetTest = Callable[[list[Row]], bool]  # Whether a sheet's first rows look like the table that is wanted.
_TESTED_ROWS = 150
_XLS_START = b"\xd0\xcf\x11\xe0"
_ZIP_START = b"PK\x03\x04"  # Of .xlsx and .ods.


def document_of(source: Any, kind: Literal["population", "contact", "deliveries"]) -> Document:
    """Start the record of a file, or of a table in memory, which gets a name for messages."""
    if isinstance(source, str | PathLike):
        return Document(Path(source), kind)
    return Document(Path("The given contacts" if kind == "contact" else f"The given {kind}"), kind)


def _without_blanks(document: Document, rows: Iterable[Row]) -> Iterator[Row]:
    """Drop blank rows, comment lines, and the blank cells at the end of each row."""
    try:
        for row in rows:
            written_width = len(row.cells)
            while row.cells and not row.cells[-1]:
                row.cells.pop()
            document.check_width(len(row.cells), row.number)
            if row.cells and not row.cells[0].startswith("# "):
                yield Row(row.number, row.cells, written_width=written_width)
    except (OSError, EOFError, UnicodeError, csv.Error, zlib.error) as error:
        raise document.error(f"it cannot be read ({error})") from None


def _rows_of(document: Document, grid: Iterable[Iterable[Any]]) -> Iterator[Row]:
    rows = (Row(number, list(map(cell_text, values))) for number, values in enumerate(grid, 1))
    return _without_blanks(document, rows)


def _likeliest_sheets(document: Document, sheets: Sheets, names: list[str], looks_right: SheetTest) -> list[str]:
    """Those of the named sheets whose first rows look most like the table that is wanted."""
    starts = {name: list(islice(_rows_of(document, sheets[name]()), _TESTED_ROWS)) for name in names}
    numeric = [name for name, rows in starts.items() if _count_numbers(rows) > 2] or names
    likely = [name for name in numeric if looks_right(starts[name])] or numeric
    return [name for name in likely if not says(name, "about the data")] or likely


def _count_numbers(rows: list[Row]) -> int:
    return sum(looks_numeric(cell) for row in rows for cell in row.cells)


def _sheets(document: Document) -> Sheets | None:
    """The sheets of a workbook or an R file, or None for a text file. The file's content decides, not its name."""
    if not document.path.is_file():
        raise document.error("this is a folder, not a file" if document.path.is_dir() else "there is no such file")
    try:
        document.check_size(document.path.stat().st_size)
        with document.path.open("rb") as stream:
            start = stream.read(4)
        if start in (_XLS_START, _ZIP_START):
            return workbook_sheets(document, zipped=start == _ZIP_START)
        return r_sheets(document) if is_r_file(document) else None
    except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
        raise document.error(f"it cannot be read ({error})") from None


def tables_in(source: Any, document: Document, options: FileOptions, looks_right: SheetTest) -> Iterator[Iterator[Row]]:
    """Yield the rows of each chosen sheet in turn, while `document.sheet` names it. Other sources have one table."""
    if not isinstance(source, str | PathLike):
        try:
            grid = grid_of(source)
        except (ValueError, TypeError):
            raise InputError(f"{document.path}: needs a file, a pandas Series or DataFrame, or an array") from None
        yield _rows_of(document, grid)
        return

    sheets = _sheets(document)
    if sheets is None:
        if options.sheet:
            document.warnings.append(f"It is a text file, so it has no sheet {options.sheet!r}.")
        yield _without_blanks(document, text_rows(document, options.encoding))
        return

    chosen = choose_sheets(
        document, list(sheets), options, lambda names: _likeliest_sheets(document, sheets, names, looks_right)
    )
    document.notes += [f"Sheet {name!r}." for name in chosen if name]
    document.note_left_out("as other sheets", [name for name in sheets if name not in chosen])
    for name in chosen:
        document.sheet = name
        yield _rows_of(document, sheets[name]())
