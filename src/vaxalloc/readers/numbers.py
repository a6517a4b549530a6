"""Numbers as people write them: with decimal commas, and with thousands separated by almost anything."""

import math
import re
from collections.abc import Sequence
from typing import Literal

from vaxalloc.common.errors import InputError
from vaxalloc.readers.cells import Cell, Document, StoredNumber

_SPACERS = " \xa0\u202f\u2009'’"
_NUMBER = re.compile(rf"[-+−]?(?=[.,]?\d)[\d.,{_SPACERS}]+(?:e[-+]?\d+)?", re.IGNORECASE)
_MISSING = {"", "na", "n/a", "#n/a", "nan", "null", "none", "-", "–", "...", "..", ".", ":"}
_FLAG = re.compile(r"(?<=\d)(?: [bep]{1,3}| ?\([a-z]\)| ?\*+)$")
DASHES = ("-", "–", "—")
_OTHER = {".": ",", ",": "."}

Counts = Literal["rates", "persons", "multiples"]


def _unflagged(text: str) -> str:
    """Without a mark for provisional or estimated, as in "1 234 p"."""
    return text if isinstance(text, StoredNumber) else _FLAG.sub("", text)


def looks_numeric(text: str) -> bool:
    return _NUMBER.fullmatch(_unflagged(text)) is not None


def _evidence(text: str) -> str | None:
    """The decimal mark that this number alone proves, if it proves one."""
    marks = re.findall(r"[.,]", text)
    if not marks or isinstance(text, StoredNumber) or not looks_numeric(text):
        return None
    if len(marks) > 1:
        return marks[-1] if marks[-1] != marks[0] else _OTHER[marks[0]]
    return None if re.fullmatch(r"[-+−]?[1-9]\d{0,2}[.,]\d{3}", text) else marks[0]


def _decimal_mark(document: Document, cells: Sequence[Cell], counts: Counts) -> str:
    proofs = [mark for cell in cells if (mark := _evidence(_unflagged(cell.text)))]
    if proofs:
        return max(".,", key=proofs.count)
    texts = [cell for cell in cells if not isinstance(cell.text, StoredNumber) and looks_numeric(cell.text)]
    doubtful = next((cell for cell in texts if re.search(r"[.,]", cell.text)), None)
    if doubtful is None:
        return "."
    mark = "." if "." in doubtful.text else ","
    if counts == "rates" or any(re.search(rf"\d{{4}}|[{_SPACERS}]", cell.text) for cell in texts):
        return mark
    if counts == "persons":  # As thousands with three decimals, they would be the same number of people.
        document.notes.append(f"Numbers such as {doubtful.text} were read as whole people, with a thousands separator.")
        return _OTHER[mark]
    if document.separator == ",":  # Where commas separate cells, the decimal mark is a point.
        return "."
    cause = f"{doubtful.text!r} may have a decimal mark or a thousands separator"
    raise document.choice(cause, "decimal", [".", ","], doubtful)


def _value(document: Document, cell: Cell, mark: str) -> float:
    text, mark = _unflagged(cell.text), "." if isinstance(cell.text, StoredNumber) else mark
    if text.casefold() in _MISSING:
        raise document.error(
            f"the value is missing{f' ({text!r})' if text else ''}; write 0 if there are none",
            cell.row,
            cell.column,
        )
    if text.casefold().lstrip("+-") in ("inf", "infinity", "∞"):
        raise document.error(f"{text!r} is not a finite number", cell.row, cell.column)
    spacer, point = f"[{_SPACERS}{_OTHER[mark]}]", re.escape(mark)
    grouped = rf"[1-9]\d{{0,2}}(?:{spacer}\d{{2,3}})*{spacer}\d{{3}}"
    if not looks_numeric(text) or not re.fullmatch(rf"[-+−]?(?:\d*|{grouped})(?:{point}\d*)?(?:[eE][-+]?\d+)?", text):
        cause = f"does not fit a file whose decimal mark is {mark!r}" if looks_numeric(text) else "is not a number"
        raise document.error(f"{text[:60]!r} {cause}", cell.row, cell.column)
    value = float(re.sub(spacer, "", text).replace(mark, ".").replace("−", "-"))
    if value < 0 or not value < 1e15:
        cause = "negative" if value < 0 else "too large" if math.isfinite(value) else "not a finite number"
        raise document.error(f"{text[:60]!r} is {cause}", cell.row, cell.column)
    return abs(value)


class Numbers:
    """Finite, non-negative numbers. The cells decide the decimal mark together, unless it is given."""

    def __init__(self, document: Document, cells: Sequence[Cell], decimal: str | None, counts: Counts) -> None:
        self._document, self._mark = document, decimal or _decimal_mark(document, cells, counts)
        if self._mark == ",":
            document.notes.append("Its decimal mark is a comma.")

    def value(self, cell: Cell) -> float:
        return _value(self._document, cell, self._mark)

    def guess(self, cell: Cell) -> float:
        """For weighing evidence: a dash is nothing, and what is no number is NaN."""
        try:
            return 0.0 if cell.text in DASHES else self.value(cell)
        except InputError:
            return math.nan


def agree(whole: float, parts: Sequence[float]) -> bool:
    """To within the rounding of published counts."""
    return whole > 0 and abs(whole - sum(parts)) <= 0.002 * whole
