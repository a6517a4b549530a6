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
_SAMPLE_BYTES = 1 << 16
_CHUNK_BYTES = 1 << 22
_SAMPLE_LINES = 300
_SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", " ": "spaces"}
_BYTE_ORDER_MARKS = [
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


def _open(document: Document, compressed: bool) -> IO[bytes]:
    return gzip.open(document.path) if compressed else document.path.open("rb")  # type: ignore[return-value]


def _detect_encoding(document: Document, compressed: bool) -> str:
    with _open(document, compressed) as stream:
        chunk = stream.read(_SAMPLE_BYTES)
        for mark, name in _BYTE_ORDER_MARKS:
            if chunk.startswith(mark):
                return name
        if b"\0" in chunk:  # In UTF-16, every other byte of plain text is zero.
            even_zeros = chunk[0::2].count(0)
            odd_zeros = chunk[1::2].count(0)
            if max(even_zeros, odd_zeros) < len(chunk) / 4:
                raise document.error("this is not a text file, a workbook or an R file")
            return "utf-16-be" if even_zeros > odd_zeros else "utf-16-le"
        decoder = codecs.getincrementaldecoder("utf-8")()
        try:
            while chunk:
                decoder.decode(chunk)
                document.check_size(stream.tell())
                chunk = stream.read(_CHUNK_BYTES)
            decoder.decode(b"", final=True)
        except UnicodeDecodeError:
            document.notes.append("It is not UTF-8, so it was read as Windows-1252; set encoding if names look wrong.")
            return "cp1252"
    return "utf-8-sig"


def _detect_separator(lines: list[str]) -> str:
    """The first separator that splits most lines of numbers. Commas come late, since they may be decimal marks."""
    if lines:
        declared = re.match(r"\W*sep=(.)", lines[0], re.IGNORECASE)  # Excel's way to name it.
        if declared and declared[1] in _SEPARATORS:
            return declared[1]
    # Quoted text, and labels such as [0,5), have commas that separate nothing.
    unquoted = [re.sub(r'"[^"]*"|[\[(]\d+,(?:\d+|Inf)[\])]', "", line) for line in lines if re.search(r"\d", line)]
    for separator in _SEPARATORS:
        searched = [line.strip() for line in unquoted] if separator == " " else unquoted
        if sum(separator in line for line in searched) > len(unquoted) / 2:
            return separator
    return ","


def _lines_within_limits(document: Document, text: io.TextIOWrapper) -> Iterator[str]:
    size = 0
    while line := text.readline(MAX_LINE):
        size += len(line)
        document.check_size(size)
        if len(line) == MAX_LINE:
            raise document.error(f"a line is longer than {MAX_LINE:,} characters")
        yield line


def text_rows(document: Document, encoding: str | None) -> Iterator[Row]:
    """Yield the rows of a text file, which may be gzipped. Its encoding is detected unless it is given."""
    with document.path.open("rb") as stream:
        compressed = stream.read(2) == b"\x1f\x8b"
    try:
        codec = codecs.lookup(encoding).name if encoding else _detect_encoding(document, compressed)
        text = io.TextIOWrapper(_open(document, compressed), codec, errors="strict" if encoding else "replace")
    except LookupError:
        raise document.error(f"there is no text encoding named {encoding!r}") from None
    with text:
        sample = islice(_lines_within_limits(document, text), _SAMPLE_LINES)
        document.separator = _detect_separator([line for line in sample if line.strip(PADDING)])
        document.notes.append(f"Text in {codec.removesuffix('-sig')}, separated by {_SEPARATORS[document.separator]}.")

        text.seek(0)
        lines = (line.lstrip("\ufeff") for line in _lines_within_limits(document, text))
        if document.separator == " ":
            lines = (line.strip() for line in lines)
        reader = csv.reader(lines, delimiter=document.separator, skipinitialspace=True)
        for cells in reader:
            if not (cells and cells[0].lower().startswith("sep=")):
                yield Row(reader.line_num, [tidy(cell) for cell in cells])
