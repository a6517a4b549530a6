"""CSV whose text stays text when a spreadsheet opens it."""

import re
from pathlib import Path
from typing import Any

import pandas as pd

from vaxalloc.common.storage import atomic


def as_text(value: Any) -> Any:
    """Reword text that a spreadsheet would take for a date (5-9) or a formula (a leading =, +, - or @)."""
    if not isinstance(value, str):
        return value
    value = re.sub(r"^(\d+)-(\d+)", r"\1 to \2", value)
    return f"'{value}" if re.match(r"\s*[=+\-@]|[\t\r]", value) else value


def write_for_spreadsheet(path: Path, table: pd.DataFrame) -> None:
    safe = table.map(as_text).rename(columns=as_text)
    # Excel needs a byte-order mark to see UTF-8, and other readers do better without one.
    text = safe.to_csv(index=False, lineterminator="\n")
    with atomic(path) as partial:
        partial.write_text(text, encoding="utf-8" if text.isascii() else "utf-8-sig", newline="\n")
