"""Formats a table for people to read: words for headings, with units, and shares in percent."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import pandas as pd

# A column's heading, alone or with the function that formats its cells.
Heading = str | tuple[str, Callable[[Any], str | None]]


def plain(value: float) -> str:
    """Format a number to four significant figures, never with an exponent."""
    return np.format_float_positional(value, precision=4, fractional=False, trim="-")


def in_percent(share: float) -> str:
    return plain(100 * share)


def signed_percent(change: float) -> str:
    """Format a relative change in percent, with a sign unless it rounds to zero."""
    return f"{100 * change:+.1f}" if abs(change) >= 5e-4 else "0"


def readable(table: pd.DataFrame, headings: Mapping[str, Heading]) -> pd.DataFrame:
    """Return the columns that `headings` names, formatted and under their headings."""
    columns = {}
    for name, heading in headings.items():
        if isinstance(heading, str):
            columns[heading] = table[name]
        else:
            words, format_cell = heading
            columns[words] = table[name].map(format_cell, na_action="ignore")
    return pd.DataFrame(columns)


def grouped_by(table: pd.DataFrame, column: str) -> pd.DataFrame:
    """Bring together the rows that share a value in this column, and show that value only in the first."""
    grouped = pd.concat(rows for _, rows in table.groupby(column, sort=False))
    grouped[column] = grouped[column].mask(grouped[column].duplicated(), "")
    return grouped
