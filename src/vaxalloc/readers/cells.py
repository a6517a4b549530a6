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
_MAX_NAMES_SHOWN = 8
_MAX_NAME_LENGTH = 200


class Cell(NamedTuple):
    """A cell's text, and where it is, for messages. Rows count from 1 and columns from 0."""

    text: str
    row: int
    column: int


class Row(NamedTuple):
    """One row of a file, without the blank cells at its end."""

    number: int  # As an editor or a spreadsheet counts.
    cells: list[str]
    section: str = ""  # The subheading above it, such as "Males".
    written_width: int = 0  # The number of its cells in the file, with the blank ones at its end.

    def cell(self, column: int) -> str:
        """The text in a column, which is blank beyond the row's end."""
        if column == SECTION:
            return self.section
        return self.cells[column] if column < len(self.cells) else ""

    def at(self, column: int) -> Cell:
        """The text in a column, with its position."""
        return Cell(self.cell(column), self.number, column)

    @property
    def text(self) -> str:
        return " ".join(cell for cell in self.cells if cell)

    @property
    def filled(self) -> int:
        """The number of cells that are not blank."""
        return len(self.cells) - self.cells.count("")


class StoredNumber(str):
    """A workbook's number as text. Its point is a decimal point, whatever the rest of the file does."""


class OptionNeeded(InputError):
    """The file can be read, once `option` is set to one of `values`."""

    option: str
    values: list[str]


class NoSuchColumn(InputError):
    """An option asks for a column, `name`, that the table does not have."""

    name: str


@dataclass
class Document:
    """A file being read, and what has been learnt or assumed about it."""

    path: Path
    kind: Literal["population", "contact", "deliveries"]
    sheet: str | None = None
    separator: str | None = None
    remarks: list[str] = field(default_factory=list)  # The lines of text above and below the table.
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def location(self, row: int | None = None, column: int | None = None) -> str:
        """Name the file, and the sheet, row and column if they are known."""
        parts = [str(self.path)]
        if self.sheet:
            parts.append(f"sheet {self.sheet!r}")
        if row is not None:
            parts.append(f"row {row}")
        if column is not None and column != SECTION:
            parts.append(f"column {column + 1}")
        return ", ".join(parts)

    def error(self, cause: str, row: int | None = None, column: int | None = None) -> InputError:
        return InputError(f"{self.location(row, column)}: {cause}")

    def flag(self, option: str) -> str:
        """The command-line flag that sets an option for this kind of file."""
        if option in ("column", "sheet", "ages"):
            return f"--{self.kind}-{option}"
        return f"--{option.replace('_', '-')}"

    def option_needed(self, cause: str, option: str, values: Sequence[str], at: Cell | None = None) -> OptionNeeded:
        """Make an error that lists the option's possible values, and ends with a flag that can be pasted."""
        location = self.location(at.row, at.column) if at else self.location()
        offered = f"to one of {quoted_list(values)}, as in" if len(values) > 1 else "as in"
        remedy = f"set {option} {offered} {self.flag(option)} {shlex.quote(values[0])}"
        refusal = OptionNeeded(f"{location}: {cause}; {remedy}")
        refusal.option = option
        refusal.values = list(values)
        return refusal

    def note_left_out(self, reason: str, names: Sequence[str]) -> None:
        if names:
            self.notes.append(f"Left out, {reason}: {quoted_list(list(dict.fromkeys(names)))}.")

    def check_size(self, size: float) -> None:
        if size > MAX_BYTES:
            raise self.error(f"it holds more than {MAX_BYTES // 10**6:,} MB; cut it down to the rows that you need")

    def check_width(self, width: int, row: int | None = None) -> None:
        if width > MAX_COLUMNS:
            raise self.error(f"there are more than {MAX_COLUMNS:,} columns", row)

    def distinct_notes(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self.notes))

    def distinct_warnings(self) -> tuple[str, ...]:
        """Each warning once, after the file's name."""
        return tuple(f"{self.path}: {text}" for text in dict.fromkeys(self.warnings))


def quoted_list(names: Sequence[str]) -> str:
    """List the first few names for a message, and count the rest."""
    quoted = []
    for name in names[:_MAX_NAMES_SHOWN]:
        quote = '"' if "'" in name else "'"
        quoted.append(f"{quote}{name[:_MAX_NAME_LENGTH]}{quote}")
    more = f" and {len(names) - _MAX_NAMES_SHOWN} more" if len(names) > _MAX_NAMES_SHOWN else ""
    return ", ".join(quoted) + more


def tidy(text: str) -> str:
    """Put a cell's text on one line, without padding, and with full-width digits and odd spaces made plain."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text)
    text = text.strip(PADDING)
    return " ".join(text.split()) if "\n" in text or "\r" in text else text


def cell_text(value: Any) -> str:
    """Turn a value from a workbook or an array into text."""
    if hasattr(value, "item") and not getattr(value, "shape", None):  # One of numpy's scalars.
        value = value.item()
    if isinstance(value, datetime.date):
        return value.strftime("%Y-%m-%d")
    if isinstance(value, int | float) and not isinstance(value, bool):
        return StoredNumber(repr(value).removesuffix(".0"))
    return "" if value is None else tidy(str(value))
