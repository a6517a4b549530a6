"""Rows of text cells from a CSV, TSV or xlsx file, however it was saved. Large files are streamed."""

import codecs
import csv
import datetime
import gzip
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import islice
from os import PathLike
from pathlib import Path
from typing import IO, Any, NamedTuple

from vaxalloc.common.errors import InputError
from vaxalloc.data.countries import find_country, name_key, spellings

MAX_BYTES = 10**9  # The UN's largest long table by age is under half of this.
MAX_LINE = 10**6
MAX_COLUMNS = 1000
_SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", " ": "spaces"}
_MARKS = [
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_SHEET_NAME_LIMIT = 31
_PADDING = " \t\r\n\xa0\u200b\ufeff\x1a"


class Row(NamedTuple):
    number: int  # As an editor or a spreadsheet counts.
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled(self) -> int:
        return len(self.cells) - self.cells.count("")


class StoredNumber(str):
    """A workbook's number as text. Its point is a decimal point, whatever the rest of the file does."""


@dataclass
class Document:
    """A file being read, and what has been learnt or assumed about it."""

    path: Path
    table: list[list[Any]] | None = None  # Data from memory, which `path` only names.
    sheet: str | None = None
    separator: str | None = None
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def error(self, cause: str, row: int | None = None, column: int | None = None) -> InputError:
        place = [str(self.path), *([f"sheet {self.sheet!r}"] if self.sheet else [])]
        place += [f"row {row}"] if row is not None else []
        place += [f"column {column + 1}"] if column is not None else []
        return InputError(f"{', '.join(place)}: {cause}")

    def rows(self, encoding: str | None, sheet: str | None, country: str | None) -> Iterator[Row]:
        """The rows that are not blank."""
        if self.table is not None:
            yield from (Row(number, list(map(_cell_text, row))) for number, row in enumerate(self.table, 1))
            return
        try:
            if not self.path.is_file():
                raise self.error("this is a folder, not a file" if self.path.is_dir() else "there is no such file")
            self._check_size(self.path.stat().st_size)
            with self.path.open("rb") as stream:
                start = stream.read(8)
            if start.startswith(b"\xd0\xcf\x11\xe0"):
                raise self.error("this is an old .xls or a password-protected workbook; save it as .xlsx or CSV")
            zipped = start.startswith(b"PK\x03\x04")
            for row in (
                self._workbook_rows(sheet, country) if zipped else self._text_rows(start[:2] == b"\x1f\x8b", encoding)
            ):
                while row.cells and not row.cells[-1]:
                    row.cells.pop()
                if len(row.cells) > MAX_COLUMNS:
                    raise self.error(f"there are more than {MAX_COLUMNS:,} columns", row.number)
                if row.cells and not row.cells[0].startswith("# "):
                    yield row
        except (OSError, EOFError, UnicodeError, csv.Error, zipfile.BadZipFile) as error:
            raise self.error(f"it cannot be read ({error})") from None

    def _check_size(self, size: int) -> None:
        if size > MAX_BYTES:
            raise self.error(f"it holds more than {MAX_BYTES // 10**6:,} MB; cut it down to the rows that you need")

    def _open(self, compressed: bool) -> IO[bytes]:
        return gzip.open(self.path) if compressed else self.path.open("rb")  # type: ignore[return-value]

    def _encoding(self, compressed: bool) -> str:
        with self._open(compressed) as stream:
            chunk = stream.read(1 << 16)
            if marked := next((name for mark, name in _MARKS if chunk.startswith(mark)), None):
                return marked
            if b"\0" in chunk:
                even, odd = chunk[0::2].count(0), chunk[1::2].count(0)
                if max(even, odd) < len(chunk) / 4:
                    raise self.error("this is not a text file or an .xlsx workbook")
                return "utf-16-be" if even > odd else "utf-16-le"
            decoder = codecs.getincrementaldecoder("utf-8")()
            try:
                while chunk:
                    decoder.decode(chunk)
                    self._check_size(stream.tell())
                    chunk = stream.read(1 << 22)
                decoder.decode(b"", final=True)
            except UnicodeDecodeError:
                self.notes.append("It is not UTF-8, so it was read as Windows-1252; set encoding if names look wrong.")
                return "cp1252"
        return "utf-8-sig"

    def _lines(self, text: io.TextIOWrapper) -> Iterator[str]:
        size = 0
        while line := text.readline(MAX_LINE):
            self._check_size(size := size + len(line))
            if len(line) == MAX_LINE:
                raise self.error(f"a line is longer than {MAX_LINE:,} characters")
            yield line

    def _text_rows(self, compressed: bool, encoding: str | None) -> Iterator[Row]:
        try:
            chosen = codecs.lookup(encoding).name if encoding else self._encoding(compressed)
            text = io.TextIOWrapper(self._open(compressed), chosen, errors="strict" if encoding else "replace")
        except LookupError:
            raise self.error(f"there is no text encoding named {encoding!r}") from None
        with text:
            self.separator = _separator([line for line in islice(self._lines(text), 300) if line.strip(_PADDING)])
            text.seek(0)
            self.notes.append(f"Text in {chosen.removesuffix('-sig')}, separated by {_SEPARATORS[self.separator]}.")
            lines = (line.lstrip("\ufeff") for line in self._lines(text))
            reader = csv.reader(
                map(str.strip, lines) if self.separator == " " else lines,
                delimiter=self.separator,
                skipinitialspace=True,
            )
            for cells in reader:
                if not (cells and cells[0].lower().startswith("sep=")):
                    yield Row(reader.line_num, [_tidy(cell) for cell in cells])

    def _workbook_rows(self, sheet: str | None, country: str | None) -> Iterator[Row]:
        import openpyxl

        with zipfile.ZipFile(self.path) as archive:
            self._check_size(sum(member.file_size for member in archive.infolist()))
            if "xl/workbook.xml" not in archive.namelist():
                raise self.error("this archive is not an .xlsx workbook; unpack it, or save it as .xlsx or CSV")
        with self.path.open("rb") as stream:
            try:
                with warnings.catch_warnings():
                    warnings.simplefilter("ignore")  # About styles, which are not read.
                    workbook = openpyxl.load_workbook(stream, read_only=True, data_only=True)
                for worksheet in workbook.worksheets:
                    worksheet.reset_dimensions()  # Prem's workbooks declare a size of 1 × 1.
                self.sheet = self._choose_sheet(workbook, sheet, country)
                self.notes.append(f"Workbook, sheet {self.sheet!r}.")
                for number, values in enumerate(workbook[self.sheet].iter_rows(values_only=True), 1):
                    yield Row(number, [_cell_text(value) for value in values])
            except InputError:
                raise
            except (KeyError, ValueError, SyntaxError, TypeError) as error:
                raise self.error(f"the workbook is damaged ({error})") from None

    def _choose_sheet(self, workbook: Any, sheet: str | None, country: str | None) -> str:
        names = [worksheet.title for worksheet in workbook.worksheets]
        if sheet is not None:
            found = [name for name in names if name.strip().casefold() == sheet.strip().casefold()]
        else:
            found = [name for name in names if country and _sheet_is(name, country)]
            found = found or [name for name in names if name.casefold() == "estimates"]  # The UN's layout.
            if not found and len(names) <= 20:
                found = [name for name in names if _holds_numbers(workbook[name])] or names[:1]
                if len(found) == 1 and country and find_country(country) and find_country(found[0]):
                    found = []  # It is another country's.
        if len(found) != 1:
            wanted = (
                f"no sheet is named for {sheet or country!r}" if sheet or country else f"it has {len(names)} sheets"
            )
            raise self.error(f"{wanted}; choose one by sheet or country from {listing(names)}")
        return found[0]


def document_of(source: Any, kind: str) -> Document:
    """For a path, a pandas Series or DataFrame, a mapping by age, or an array."""
    if isinstance(source, str | PathLike):
        return Document(Path(source))
    import pandas as pd

    name = Path(f"The given {kind}")
    labelled = isinstance(source, pd.Series | pd.DataFrame | Mapping)
    try:
        frame = (
            pd.Series(source, name="population").to_frame()
            if isinstance(source, pd.Series | Mapping)
            else pd.DataFrame(source)
        )
    except (ValueError, TypeError):
        raise InputError(f"{kind}: needs a file, a pandas Series or DataFrame, or an array with its ages") from None
    if not isinstance(frame.index, pd.RangeIndex) or frame.index.step != 1:
        frame = frame.rename_axis(
            "age" if frame.index.name is None and kind == "population" else frame.index.name or ""
        )
        frame = frame.reset_index()
    heading = [list(frame.columns)] if labelled and not isinstance(frame.columns, pd.RangeIndex) else []
    return Document(name, heading + frame.astype(object).where(frame.notna(), None).to_numpy().tolist())


def listing(names: list[str], most: int = 8) -> str:
    return ", ".join(repr(name[:60]) for name in names[:most]) + (
        f" and {len(names) - most} more" if len(names) > most else ""
    )


def _separator(lines: list[str]) -> str:
    """The first separator that splits most lines. Commas come late, since they may be decimal marks."""
    if lines and (declared := re.match(r"\W*sep=(.)", lines[0], re.IGNORECASE)) and declared[1] in _SEPARATORS:
        return declared[1]
    unquoted = [re.sub(r'"[^"]*"', "", line) for line in lines if re.search(r"\d", line)]
    counts = {mark: sum(mark in (line.strip() if mark == " " else line) for line in unquoted) for mark in _SEPARATORS}
    return next((mark for mark, count in counts.items() if count > len(unquoted) / 2), ",")


def _sheet_is(sheet: str, country: str) -> bool:
    key, iso3 = name_key(sheet), find_country(country)
    if key == name_key(country) or (iso3 and find_country(sheet) == iso3):
        return True
    return len(sheet) == _SHEET_NAME_LIMIT and any(
        code == iso3 and name.startswith(key) for name, code in spellings().items()
    )


def _holds_numbers(worksheet: Any) -> bool:
    cells = (value for row in islice(worksheet.iter_rows(values_only=True), 60) for value in row)
    return sum(bool(re.fullmatch(r"[\d.,\s]+", _cell_text(value))) for value in cells) >= 3


def _tidy(text: str) -> str:
    """Without padding, and with full-width digits and odd spaces made plain."""
    return (text if text.isascii() else unicodedata.normalize("NFKC", text)).strip(_PADDING)


def _cell_text(value: Any) -> str:
    if isinstance(value, datetime.date):
        return value.strftime("%Y-%m-%d")
    if isinstance(value, int | float) and not isinstance(value, bool):
        return StoredNumber(repr(value))
    return "" if value is None else _tidy(str(value))
