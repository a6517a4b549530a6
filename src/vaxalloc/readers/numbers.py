"""Numbers as people write them: with decimal commas, and with thousands separated by almost anything."""

import math
import re
from collections.abc import Sequence
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from vaxalloc.common.errors import InputError
from vaxalloc.readers.cells import Cell, Document, StoredNumber

DASHES = ("-", "–", "—")
_SPACERS = " \xa0\u202f\u2009'’"  # These separate thousands, and are never decimal marks.
_SPACED_RANGE = r"\d\d? \d\d?$"  # Such as "5 9", which is an age label.
_NUMBER = re.compile(rf"(?!{_SPACED_RANGE})[-+−]?(?=[.,]?\d)[\d.,{_SPACERS}]+(?:e[-+]?\d+)?", re.IGNORECASE)
MISSING = {"", "na", "n/a", "#n/a", "nan", "null", "none", "-", "–", "...", "..", ".", ":"}
NOT_SURVEYED = (
    "a band that was not surveyed must be filled in, by reciprocity or from another survey, and not with zeros"
)
_FLAG = re.compile(r"(?<=\d)(?: [bep]{1,3}| ?\([a-z]\)| ?\*+)$")
_OTHER_MARK = {".": ",", ",": "."}
_TOO_LARGE = 1e15
_PUBLISHED_ROUNDING = 0.002  # How far a published total may be from the sum of its parts, as a share of it.
_ROUNDING_STEPS = (1000, 100, 10, 5, 1, 0.1, 0.01)
_FINEST_STEP = 0.001

Quantity = Literal["rates", "persons", "multiples"]  # Multiples are thousands or millions of persons.


def _without_flag(text: str) -> str:
    """Remove a mark for provisional or estimated, as in "1 234 p"."""
    return text if isinstance(text, StoredNumber) else _FLAG.sub("", text)


def looks_numeric(text: str) -> bool:
    return _NUMBER.fullmatch(_without_flag(text)) is not None


def _proven_mark(text: str) -> str | None:
    """The decimal mark that this number alone proves, if it proves one."""
    marks = re.findall(r"[.,]", text)
    if not marks or isinstance(text, StoredNumber) or not looks_numeric(text):
        return None
    if marks[-1] != marks[0]:  # 1,234.5
        return marks[-1]
    if len(marks) > 1:  # 1,234,567
        return _OTHER_MARK[marks[0]]
    if re.fullmatch(r"[-+−]?[1-9]\d{0,2}[.,]\d{3}", text):  # 1,234 could be either.
        return None
    return marks[0]


def _decimal_mark(document: Document, cells: Sequence[Cell], quantity: Quantity) -> str:
    """The decimal mark that most cells prove or, if none does, the one that makes sense of the quantity."""
    proven = [_proven_mark(_without_flag(cell.text)) for cell in cells]
    if any(proven):
        return max(".,", key=proven.count)
    written = [cell for cell in cells if not isinstance(cell.text, StoredNumber) and looks_numeric(cell.text)]
    ambiguous = next((cell for cell in written if re.search(r"[.,]", cell.text)), None)
    if ambiguous is None:
        return "."
    mark = "." if "." in ambiguous.text else ","
    # Beside 12345 or 12 345, the mark is not what separates thousands.
    if quantity == "rates" or any(re.search(rf"\d{{4}}|[{_SPACERS}]", cell.text) for cell in written):
        return mark
    if quantity == "persons":  # As thousands with three decimals, they would be the same number of people.
        document.notes.append(
            f"Numbers such as {ambiguous.text} were read as whole people, with a thousands separator."
        )
        return _OTHER_MARK[mark]
    if document.separator == ",":  # Where commas separate cells, the decimal mark is a point.
        return "."
    cause = f"{ambiguous.text!r} may have a decimal mark or a thousands separator"
    raise document.option_needed(cause, "decimal", [".", ","], ambiguous)


class NumberParser:
    """Reads a table's finite, non-negative numbers. Its cells decide the decimal mark together, unless it is given."""

    def __init__(self, document: Document, cells: Sequence[Cell], decimal: str | None, quantity: Quantity) -> None:
        self._document = document
        self._if_missing = NOT_SURVEYED if quantity == "rates" else "write 0 if there are none"
        self._mark = decimal or _decimal_mark(document, cells, quantity)
        if self._mark == ",":
            document.notes.append("Its decimal mark is a comma.")

    def value(self, cell: Cell) -> float:
        """The cell's number. Anything else is refused."""
        text = _without_flag(cell.text)
        mark = "." if isinstance(cell.text, StoredNumber) else self._mark
        if text.casefold() in MISSING:
            shown = f" ({text!r})" if text else ""
            raise self._error(cell, f"the value is missing{shown}; {self._if_missing}")
        if text.casefold().lstrip("+-") in ("inf", "infinity", "∞"):
            raise self._error(cell, f"{text!r} is not a finite number")
        if not looks_numeric(text):
            raise self._error(cell, f"{text[:60]!r} is not a number")

        spacer = f"[{_SPACERS}{_OTHER_MARK[mark]}]"
        grouped = rf"[1-9]\d{{0,2}}(?:{spacer}\d{{2,3}})*{spacer}\d{{3}}"  # 1,234,567, or India's 12,34,567.
        if not re.fullmatch(rf"[-+−]?(?:\d*|{grouped})(?:{re.escape(mark)}\d*)?(?:[eE][-+]?\d+)?", text):
            raise self._error(cell, f"{text[:60]!r} does not fit a file whose decimal mark is {mark!r}")
        value = float(re.sub(spacer, "", text).replace(mark, ".").replace("−", "-"))
        if value < 0:
            raise self._error(cell, f"{text[:60]!r} is negative")
        if not math.isfinite(value):
            raise self._error(cell, f"{text[:60]!r} is not a finite number")
        if value >= _TOO_LARGE:
            raise self._error(cell, f"{text[:60]!r} is too large")
        return abs(value)  # -0 is 0.

    def value_or_nan(self, cell: Cell) -> float:
        """The cell's number, for weighing evidence: a dash is 0, and what `value` refuses is NaN."""
        try:
            return 0.0 if cell.text in DASHES else self.value(cell)
        except InputError:
            return math.nan

    def _error(self, cell: Cell, cause: str) -> InputError:
        return self._document.error(cause, cell.row, cell.column)


def is_sum_of(whole: float, parts: Sequence[float]) -> bool:
    """Whether the parts add up to the whole, to within the rounding of published counts."""
    return whole > 0 and abs(whole - sum(parts)) <= _PUBLISHED_ROUNDING * whole


def is_evident_sum(rows: ArrayLike) -> bool:
    """Whether each row's first number is the sum of its others, but for the rounding that the numbers show.

    This stricter test is for what is not called a total, since one part may be nearly the sum of the rest by chance.
    """
    values = np.atleast_2d(np.asarray(rows, dtype=float))
    whole = values[:, 0]
    parts = values[:, 1:].sum(axis=1)
    steps = (step for step in _ROUNDING_STEPS if np.allclose(values, step * np.round(values / step), 0, 1e-6))
    rounding = next(steps, _FINEST_STEP) / 2 * values.shape[1]
    return is_sum_of(whole.sum(), parts.tolist()) and bool((abs(whole - parts) <= rounding).all())
