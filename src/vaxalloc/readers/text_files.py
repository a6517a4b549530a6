"""Rows from CSV or TSV, however it was saved. Large files are streamed."""

import codecs
import csv
import gzip
import io
import re
from collections.abc import Iterator
from itertools import islice
from typing import IO

from vaxalloc.readers.cells import PADDING, Document, Row, tidy

MAX_LINE = 10**6
_SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", " ": "spaces"}
_MARKS = [
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


def _open(document: Document, compressed: bool) -> IO[bytes]:
    return gzip.open(document.path) if compressed else document.path.open("rb")  # type: ignore[return-value]


def _encoding(document: Document, compressed: bool) -> str:
    with _open(document, compressed) as stream:
        chunk = stream.read(1 << 16)
        if marked := next((name for mark, name in _MARKS if chunk.startswith(mark)), None):
            return marked
        if b"\0" in chunk:
            even, odd = chunk[0::2].count(0), chunk[1::2].count(0)
            if max(even, odd) < len(chunk) / 4:
                raise document.error("this is not a text file, a workbook or an R file")
            return "utf-16-be" if even > odd else "utf-16-le"
        decoder = codecs.getincrementaldecoder("utf-8")()
        try:
            while chunk:
                decoder.decode(chunk)
                document.check_size(stream.tell())
                chunk = stream.read(1 << 22)
            decoder.decode(b"", final=True)
        except UnicodeDecodeError:
            document.notes.append("It is not UTF-8, so it was read as Windows-1252; set encoding if names look wrong.")
            return "cp1252"
    return "utf-8-sig"


def _lines(document: Document, text: io.TextIOWrapper) -> Iterator[str]:
    size = 0
    while line := text.readline(MAX_LINE):
        document.check_size(size := size + len(line))
        if len(line) == MAX_LINE:
            raise document.error(f"a line is longer than {MAX_LINE:,} characters")
        yield line


def text_rows(document: Document, encoding: str | None) -> Iterator[Row]:
    with document.path.open("rb") as stream:
        compressed = stream.read(2) == b"\x1f\x8b"
    try:
        chosen = codecs.lookup(encoding).name if encoding else _encoding(document, compressed)
        text = io.TextIOWrapper(_open(document, compressed), chosen, errors="strict" if encoding else "replace")
    except LookupError:
        raise document.error(f"there is no text encoding named {encoding!r}") from None
    with text:
        document.separator = _separator([line for line in islice(_lines(document, text), 300) if line.strip(PADDING)])
        text.seek(0)
        document.notes.append(f"Text in {chosen.removesuffix('-sig')}, separated by {_SEPARATORS[document.separator]}.")
        lines = (line.lstrip("\ufeff") for line in _lines(document, text))
        reader = csv.reader(
            map(str.strip, lines) if document.separator == " " else lines,
            delimiter=document.separator,
            skipinitialspace=True,
        )
        for cells in reader:
            if not (cells and cells[0].lower().startswith("sep=")):
                yield Row(reader.line_num, [tidy(cell) for cell in cells])


def _separator(lines: list[str]) -> str:
    """The first separator that splits most lines. Commas come late, since they may be decimal marks."""
    if lines and (declared := re.match(r"\W*sep=(.)", lines[0], re.IGNORECASE)) and declared[1] in _SEPARATORS:
        return declared[1]
    unquoted = [re.sub(r'"[^"]*"|[\[(]\d+,(?:\d+|Inf)[\])]', "", line) for line in lines if re.search(r"\d", line)]
    counts = {mark: sum(mark in (line.strip() if mark == " " else line) for line in unquoted) for mark in _SEPARATORS}
    return next((mark for mark, count in counts.items() if count > len(unquoted) / 2), ",")
