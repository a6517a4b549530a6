"""A file being read, and its rows of text cells."""

import datetime
import math
import shlex
import unicodedata
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, NamedTuple

from vaxalloc.common.errors import InputError

MAX_BYTES = 10**9  # The UN's largest long table by age is under half of this.
MAX_COLUMNS = 1000
SECTION = -1  # As a column: the line of text under which a row stands.
PADDING = " \t\r\n\xa0\u200b\ufeff\x1a"
MAX_NAMES_SHOWN = 8
_MAX_NAME_LENGTH = 200
_PLACEHOLDERS = {"year": "YEAR", "decimal": "MARK", "age_column": "COLUMN"}
_ADDING_OPTIONS = ("column", "sheet", "setting")  # They take several names, joined by +.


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


class AtLeast(float):
    """A total that lacks some numbers, which could not be read."""


def known_sum(values: Collection[float]) -> float:
    """The sum of the values that are not NaN, for a message."""
    total = sum(value for value in values if not math.isnan(value))
    is_partial = any(math.isnan(value) or isinstance(value, AtLeast) for value in values)
    return AtLeast(total or math.nan) if is_partial else total


class OptionNeeded(InputError):
    """The file can be read, once `option` is set to one of `values`."""

    option: str
    flag: str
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

    def scratch(self) -> "Document":
        """A record of the same table for a trial, whose notes and warnings are not kept."""
        return Document(self.path, self.kind, self.sheet, self.separator)

    def amount(self, total: float) -> str:
        """A total of people in the file's unit, or of a participant's contacts. It is blank if it is unknown."""
        if math.isnan(total):
            return ""
        number = f"{total:,.0f}" if total >= 100 else f"{total:.3g}"
        if isinstance(total, AtLeast):
            number = f"at least {number}"
        return number if self.kind == "population" else f"{number} contacts a day"

    def with_totals(self, names: Sequence[str], total_of: Callable[[str], float]) -> str:
        return quoted_list(names, lambda name: self.amount(total_of(name)))

    def option_needed(
        self,
        cause: str,
        option: str,
        values: Sequence[str],
        at: Cell | None = None,
        total_of: Callable[[str], float] = lambda _: math.nan,
    ) -> OptionNeeded:
        """Make an error that lists an option's possible values.

        Its example has a placeholder, since a value there would be pasted as if it were the answer.
        """
        example = _PLACEHOLDERS.get(option, "NAME")
        if option == "where":
            example = shlex.quote(f"{values[0].partition('=')[0]}=VALUE")
        remedy = f"choose one of {self.with_totals(values, total_of)}, as in {self.flag(option)} {example}"
        if len(values) > 1 and option == "where":
            remedy += " (repeat it to add parts of a whole)"
        elif len(values) > 1 and option in _ADDING_OPTIONS:
            remedy += " (NAME+NAME adds parts of a whole)"
        return self._refusal(f"{cause}; {remedy}", option, values, at)

    def confirmation_needed(self, cause: str, option: str, value: str, at: Cell) -> OptionNeeded:
        """Make an error whose cause ends in a condition, with the one value that follows if the condition is true."""
        return self._refusal(f"{cause}, give {self.flag(option)} {shlex.quote(value)}", option, [value], at)

    def _refusal(self, message: str, option: str, values: Sequence[str], at: Cell | None) -> OptionNeeded:
        location = self.location(at.row, at.column) if at else self.location()
        refusal = OptionNeeded(f"{location}: {message}")
        refusal.option = option
        refusal.flag = self.flag(option)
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


def quoted_list(names: Sequence[str], describe: Callable[[str], str] = lambda _: "") -> str:
    """List the first few names for a message, each with any description, and count the rest."""
    quoted = []
    for name in names[:MAX_NAMES_SHOWN]:
        quote = '"' if "'" in name else "'"
        description = describe(name)
        quoted.append(f"{quote}{name[:_MAX_NAME_LENGTH]}{quote}" + (f" ({description})" if description else ""))
    more = f" and {len(names) - MAX_NAMES_SHOWN} more" if len(names) > MAX_NAMES_SHOWN else ""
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
