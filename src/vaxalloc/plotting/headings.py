"""A table as people read it: words for headings, with units, and shares in percent."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from vaxalloc.plotting.sheet import Sheet


def plain(value: float) -> str:
    """Four figures, and never an exponent."""
    return np.format_float_positional(value, precision=4, fractional=False, trim="-")


def percent(share: float) -> str:
    return plain(100 * share)


def signed_percent(change: float) -> str:
    return f"{100 * change:+.1f}" if abs(change) >= 5e-4 else "0"


def for_people(sheet: Sheet, table: pd.DataFrame, headings: Mapping[str, Any] | None = None) -> pd.DataFrame:
    """Show the columns named, each under its words or (words, format), and return the table as it is."""
    shown = {}
    for name, heading in (headings or {name: name.replace("_", " ").capitalize() for name in table}).items():
        words, form = (heading, None) if isinstance(heading, str) else heading
        shown[words] = table[name].map(form, na_action="ignore") if form else table[name]
    sheet.shown = pd.DataFrame(shown)
    return table


def name_once(sheet: Sheet, heading: str) -> None:
    """Of the shown rows that share a value under this heading, only the first keeps it."""
    assert sheet.shown is not None
    sheet.shown = pd.concat(rows for _, rows in sheet.shown.groupby(heading, sort=False))
    sheet.shown[heading] = sheet.shown[heading].mask(sheet.shown[heading].duplicated(), "")
