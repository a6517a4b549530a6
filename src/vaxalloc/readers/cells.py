"""A file being read, and its rows of text cells."""

import datetime
import shlex
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, NamedTuple

from vaxalloc.common.errors import InputError

MAX_BYTES = 10**9  # The UN's largest long table by age is under half of this.
MAX_COLUMNS = 1000
SECTION = -1  # As a column: the line of text under which a row stands.
PADDING = " \t\r\n\xa0\u200b\ufeff\x1a"
_SHOWN = 8


class Cell(NamedTuple):
    text: str
    row: int
    column: int


class Row(NamedTuple):
    number: int  # As an editor or a spreadsheet counts.
    cells: list[str]
    section: str = ""
    span: int = 0  # Its cells as written, with the blank ones at its end.

    def cell(self, column: int) -> str:
        return self.section if column == SECTION else self.cells[column] if column < len(self.cells) else ""

    def at(self, column: int) -> Cell:
        return Cell(self.cell(column), self.number, column)

    @property
    def text(self) -> str:
        return " ".join(filter(None, self.cells))

    @property
    def filled(self) -> int:
        return len(self.cells) - self.cells.count("")


class StoredNumber(str):
    """A workbook's number as text. Its point is a decimal point, whatever the rest of the file does."""


class OptionNeeded(InputError):
    """The file can be read, once an option says how."""

    option: str
    values: list[str]


class NoSuchColumn(InputError):
    name: str


@dataclass
class Document:
    """A file being read, and what has been learnt or assumed about it."""

    path: Path
    kind: Literal["population", "contact"]
    sheet: str | None = None
    separator: str | None = None
    remarks: list[str] = field(default_factory=list)  # The lines of text above and below the table.
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def place(self, row: int | None = None, column: int | None = None) -> str:
        parts = [str(self.path), *([f"sheet {self.sheet!r}"] if self.sheet else [])]
        parts += [f"row {row}"] if row is not None else []
        parts += [f"column {column + 1}"] if column is not None and column != SECTION else []
        return ", ".join(parts)

    def error(self, cause: str, row: int | None = None, column: int | None = None) -> InputError:
        return InputError(f"{self.place(row, column)}: {cause}")

    def flag(self, option: str) -> str:
        return f"--{self.kind}-{option}" if option in ("column", "sheet", "ages") else f"--{option.replace('_', '-')}"

    def choice(self, cause: str, option: str, values: Sequence[str], at: Cell | None = None) -> OptionNeeded:
        """A refusal with its remedy, which can be pasted."""
        offered = f"to one of {listing(values)}, as in" if len(values) > 1 else "as in"
        remedy = f"set {option} {offered} {self.flag(option)} {shlex.quote(values[0])}"
        refusal = OptionNeeded(f"{self.place(*at[1:]) if at else self.place()}: {cause}; {remedy}")
        refusal.option, refusal.values = option, list(values)
        return refusal

    def leave_out(self, what: str, names: Sequence[str]) -> None:
        if names:
            self.notes.append(f"Left out, {what}: {listing(list(dict.fromkeys(names)))}.")

    def check_size(self, size: float) -> None:
        if size > MAX_BYTES:
            raise self.error(f"it holds more than {MAX_BYTES // 10**6:,} MB; cut it down to the rows that you need")

    def check_width(self, width: int, row: int | None = None) -> None:
        if width > MAX_COLUMNS:
            raise self.error(f"there are more than {MAX_COLUMNS:,} columns", row)

    def findings(self) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """The notes and the warnings."""
        return tuple(dict.fromkeys(self.notes)), tuple(f"{self.path}: {text}" for text in dict.fromkeys(self.warnings))


def listing(names: Sequence[str]) -> str:
    more = f" and {len(names) - _SHOWN} more" if len(names) > _SHOWN else ""
    return ", ".join(f'"{name[:200]}"' if "'" in name else f"'{name[:200]}'" for name in names[:_SHOWN]) + more


def tidy(text: str) -> str:
    """On one line, without padding, and with full-width digits and odd spaces made plain."""
    text = (text if text.isascii() else unicodedata.normalize("NFKC", text)).strip(PADDING)
    return " ".join(text.split()) if "\n" in text or "\r" in text else text


def cell_text(value: Any) -> str:
    value = value.item() if hasattr(value, "item") and not getattr(value, "shape", None) else value
    if isinstance(value, datetime.date):
        return value.strftime("%Y-%m-%d")
    if isinstance(value, int | float) and not isinstance(value, bool):
        return StoredNumber(repr(value).removesuffix(".0"))
    return "" if value is None else tidy(str(value))
