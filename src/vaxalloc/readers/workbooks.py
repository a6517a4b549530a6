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
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c\s(?:[^>]*\s)?r="([A-Z]+)(\d+)"[^>]*(?<!/)>')
_ODS = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"


def _xlsx_extent(stream: IO[bytes]) -> tuple[int, int]:
    height, letters, tail = 0, set[bytes](), b""
    while chunk := stream.read(1 << 22):
        if found := _FILLED_CELL.findall(tail + chunk):
            columns, rows = zip(*found, strict=True)
            height, tail = max(height, *map(int, set(rows))), chunk[-200:]
            letters.update(columns)
    widths = (sum((letter - 64) * 26**place for place, letter in enumerate(name[::-1])) for name in letters)
    return height, max(widths, default=0)


def _ods_extent(stream: IO[bytes]) -> tuple[int, int]:
    height = width = passed = 0
    for _, element in ElementTree.iterparse(stream):
        if element.tag == f"{_ODS}table":
            passed = 0
        elif element.tag == f"{_ODS}table-row":
            passed, across = passed + int(element.get(f"{_ODS}number-rows-repeated", 1)), 0
            for cell in element:
                across += int(cell.get(f"{_ODS}number-columns-repeated", 1))
                if len(cell) or any("value" in name for name in cell.attrib):
                    height, width = max(height, passed), max(width, across)
            element.clear()
    return height, width


def _check_archive(document: Document) -> None:
    """Before it is opened, since a few far-flung cells can ask for more memory than there is."""
    with zipfile.ZipFile(document.path) as archive:
        document.check_size(sum(member.file_size for member in archive.infolist()))
        names = archive.namelist()
        if not {"xl/workbook.xml", "content.xml"} & set(names):
            raise document.error(
                "this archive is not an .xlsx or .ods workbook; unpack it, or save it as one or as CSV"
            )
        for name in names:
            if name == "content.xml" or re.fullmatch(r"xl/worksheets/[^/]*\.xml", name):
                with archive.open(name) as stream:
                    height, width = (_ods_extent if name == "content.xml" else _xlsx_extent)(stream)
                document.check_width(width)
                document.check_size(height * width * _CELL_BYTES)


@contextmanager
def _as_damage(document: Document) -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:  # The library's panics are no ordinary exceptions.
        raise document.error(f"it cannot be read: the workbook is damaged or has a password ({error})") from None


def workbook_sheets(document: Document, *, zipped: bool) -> Sheets:
    from python_calamine import CalamineWorkbook

    with _as_damage(document), document.path.open("rb") as stream:
        if zipped:
            _check_archive(document)
        workbook = CalamineWorkbook.from_filelike(stream)

    def rows(name: str) -> list[list[Any]]:
        with _as_damage(document):
            return workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)

    return {name: partial(rows, name) for name in workbook.sheet_names}
