"""The sheets of an .xlsx, .xls or .ods workbook."""

import re
import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import IO, Any
from xml.etree import ElementTree

from vaxalloc.common.errors import InputError
from vaxalloc.readers.cells import Document

Sheets = dict[str, Callable[[], Iterable[Iterable[Any]]]]  # Each gives its rows when called.

_CELL_BYTES = 32  # A sheet is held whole, its blank cells too.
_CHUNK_BYTES = 1 << 22
_OVERLAP_BYTES = 200  # For a cell's tag that is cut in two by the end of a chunk.
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c\s(?:[^>]*\s)?r="([A-Z]+)(\d+)"[^>]*(?<!/)>')
_ODS = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"


def _column_number(letters: bytes) -> int:
    """Count a spreadsheet's columns: A is 1, and AA is 27."""
    number = 0
    for letter in letters:
        number = 26 * number + letter - ord("A") + 1
    return number


def _xlsx_extent(stream: IO[bytes]) -> tuple[int, int]:
    """The last row and the last column that have a value, in one sheet's XML."""
    height = 0
    column_letters: set[bytes] = set()
    overlap = b""
    while chunk := stream.read(_CHUNK_BYTES):
        if found := _FILLED_CELL.findall(overlap + chunk):
            columns, rows = zip(*found, strict=True)
            height = max(height, *map(int, set(rows)))
            column_letters.update(columns)
            overlap = chunk[-_OVERLAP_BYTES:]
    return height, max(map(_column_number, column_letters), default=0)


def _ods_extent(stream: IO[bytes]) -> tuple[int, int]:
    """The last row and the last column that have a value, in any sheet."""
    height = width = row = 0
    for _, element in ElementTree.iterparse(stream):
        if element.tag == f"{_ODS}table":
            row = 0
        elif element.tag == f"{_ODS}table-row":
            row += int(element.get(f"{_ODS}number-rows-repeated", 1))
            column = 0
            for cell in element:
                column += int(cell.get(f"{_ODS}number-columns-repeated", 1))
                if len(cell) or any("value" in name for name in cell.attrib):
                    height = max(height, row)
                    width = max(width, column)
            element.clear()
    return height, width


def _check_archive(document: Document) -> None:
    """Check a workbook's size before it is opened, since a few far-flung cells can ask for all the memory there is."""
    with zipfile.ZipFile(document.path) as archive:
        document.check_size(sum(member.file_size for member in archive.infolist()))
        names = archive.namelist()
        if "xl/workbook.xml" not in names and "content.xml" not in names:
            raise document.error(
                "this archive is not an .xlsx or .ods workbook; unpack it, or save it as one or as CSV"
            )
        for name in names:
            is_ods = name == "content.xml"
            if is_ods or re.fullmatch(r"xl/worksheets/[^/]*\.xml", name):
                with archive.open(name) as stream:
                    height, width = _ods_extent(stream) if is_ods else _xlsx_extent(stream)
                document.check_width(width)
                document.check_size(height * width * _CELL_BYTES)


@contextmanager
def _failures_as_damage(document: Document) -> Iterator[None]:
    """Report any failure in the block as a damaged workbook."""
    try:
        yield
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:  # The library's panics are no ordinary exceptions.
        raise document.error(f"it cannot be read: the workbook is damaged or has a password ({error})") from None


def workbook_sheets(document: Document, *, zipped: bool) -> Sheets:
    from python_calamine import CalamineWorkbook

    with _failures_as_damage(document), document.path.open("rb") as stream:
        if zipped:
            _check_archive(document)
        workbook = CalamineWorkbook.from_filelike(stream)

    def rows(name: str) -> list[list[Any]]:
        with _failures_as_damage(document):
            return workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)

    return {name: partial(rows, name) for name in workbook.sheet_names}
