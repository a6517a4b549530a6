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
from vaxalloc.data import packaged
from vaxalloc.data.countries import find_country, name_key, spellings
from vaxalloc.readers.cells import Document, Row, cell_text
from vaxalloc.readers.headings import BOTH, FEMALE, MALE, is_total, key, setting_of, sexes_of, year_in
from vaxalloc.readers.numbers import looks_numeric
from vaxalloc.readers.objects import grid_of, is_r_file, r_sheets
from vaxalloc.readers.options import AnyFile
from vaxalloc.readers.text_files import text_rows
from vaxalloc.readers.words import says
from vaxalloc.readers.workbooks import Sheets, workbook_sheets

Probe = Callable[[list[Row]], bool]  # Whether a sheet's first rows look like the table that is wanted.
_SHEET_NAME_LIMIT = 31
_MOST_PROBED, _PROBED_ROWS = 20, 150


def document_of(source: Any, kind: Literal["population", "contact"]) -> Document:
    named = "The given population" if kind == "population" else "The given contacts"
    return Document(Path(source if isinstance(source, str | PathLike) else named), kind)


def _filled(document: Document, rows: Iterable[Row]) -> Iterator[Row]:
    try:
        for row in rows:
            span = len(row.cells)
            while row.cells and not row.cells[-1]:
                row.cells.pop()
            document.check_width(len(row.cells), row.number)
            if row.cells and not row.cells[0].startswith("# "):
                yield Row(row.number, row.cells, span=span)
    except (OSError, EOFError, UnicodeError, csv.Error, zlib.error) as error:
        raise document.error(f"it cannot be read ({error})") from None


def _rows_of(document: Document, grid: Iterable[Iterable[Any]]) -> Iterator[Row]:
    return _filled(document, (Row(number, list(map(cell_text, values))) for number, values in enumerate(grid, 1)))


def _is_of(sheet: str, country: str) -> bool:
    short, iso3 = name_key(sheet), find_country(country)
    if short == name_key(country) or (iso3 and find_country(sheet) == iso3):
        return True
    cut_off = len(sheet) == _SHEET_NAME_LIMIT
    return cut_off and any(code == iso3 and name.startswith(short) for name, code in spellings().items())


def _holding_the_table(document: Document, sheets: Sheets, names: list[str], probe: Probe) -> list[str]:
    openings = {name: list(islice(_rows_of(document, sheets[name]()), _PROBED_ROWS)) for name in names}
    numeric = [name for name, rows in openings.items() if sum(looks_numeric(c) for row in rows for c in row.cells) > 2]
    likely = [name for name in numeric if probe(openings[name])] or numeric or names
    return [name for name in likely if not says(name, "about the data")] or likely


def _chosen_sheets(document: Document, sheets: Sheets, options: AnyFile, probe: Probe) -> list[str]:
    """One sheet, or those of the settings of one matrix."""
    names, country, leaf = list(sheets), options.country, {name: name.rpartition("/")[2] for name in sheets}
    if (wanted := options.sheet) is not None:
        found = [name for name in names if name == wanted] or [
            name for name in names if key(wanted) in (key(name), key(leaf[name]))
        ]
        if len(found) != 1:
            raise document.choice(f"no one sheet is named {wanted!r}", "sheet", found or names)
        return found
    of_country = [name for name in names if country and any(_is_of(part, country) for part in name.split("/"))]
    names = of_country or [name for name in names if name.casefold() == "estimates"] or names  # As the UN has it.
    if 1 < len(names) <= _MOST_PROBED:
        names = _holding_the_table(document, sheets, names, probe)
    if country and not of_country and find_country(country) and all(find_country(leaf[name]) for name in names):
        raise document.choice(f"no sheet is named for {country!r}", "sheet", names)
    year = getattr(options, "year", None) or packaged.YEAR
    names = [name for name in names if document.kind == "population" and year_in(name) == year] or names
    side_by_side = len({name.rpartition("/")[0] for name in names}) == 1
    if document.kind == "contact" and side_by_side and all(setting_of(leaf[name]) for name in names):
        return names
    setting = getattr(options, "setting", None)
    names = [name for name in names if (key(leaf[name]) == key(setting) if setting else is_total(leaf[name]))] or names
    if {MALE, FEMALE} <= set((sexes := sexes_of(names)).values()):
        names = [name for name in names if sexes.get(name) == BOTH] or names
    if len(names) != 1:
        raise document.choice(f"it has {len(names)} sheets that could be meant", "sheet", names)
    return names


def _sheets(document: Document) -> Sheets | None:
    """None for a text file."""
    if not document.path.is_file():
        raise document.error("this is a folder, not a file" if document.path.is_dir() else "there is no such file")
    try:
        document.check_size(document.path.stat().st_size)
        with document.path.open("rb") as stream:
            start = stream.read(4)
        if start in (b"\xd0\xcf\x11\xe0", b"PK\x03\x04"):
            return workbook_sheets(document, zipped=start.startswith(b"PK"))
        return r_sheets(document) if is_r_file(document) else None
    except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
        raise document.error(f"it cannot be read ({error})") from None


def tables_in(source: Any, document: Document, options: AnyFile, probe: Probe) -> Iterator[Iterator[Row]]:
    """The rows that are not blank, of each chosen sheet in turn. `document.sheet` names the one at hand."""
    if not isinstance(source, str | PathLike):
        try:
            grid = grid_of(source)
        except (ValueError, TypeError):
            raise InputError(f"{document.path}: needs a file, a pandas Series or DataFrame, or an array") from None
        yield _rows_of(document, grid)
    elif (sheets := _sheets(document)) is None:
        if options.sheet:
            document.warnings.append(f"It is a text file, so it has no sheet {options.sheet!r}.")
        yield _filled(document, text_rows(document, options.encoding))
    else:
        chosen = _chosen_sheets(document, sheets, options, probe)
        document.notes += [f"Sheet {name!r}." for name in chosen if name]
        document.leave_out("as other sheets", [name for name in sheets if name not in chosen])
        for document.sheet in chosen:
            yield _rows_of(document, sheets[document.sheet]())
