"""Laying out a table in memory as the rows that a file of it would have."""

from collections.abc import Mapping
from typing import Any

import pandas as pd


def grid_of(table: Any) -> list[list[Any]]:
    """The rows of a Series, DataFrame, mapping by age or array, with their labels and the titles of their axes."""
    if isinstance(table, pd.Series | Mapping):
        table = pd.Series(table).to_frame("population")
    frame = pd.DataFrame(table)
    columns_are_numbered = isinstance(frame.columns, pd.RangeIndex) and frame.columns.step == 1
    rows_are_numbered = isinstance(frame.index, pd.RangeIndex) and frame.index.step == 1 and frame.index.start <= 1
    title_of_columns = frame.columns.name
    if not rows_are_numbered:
        frame = frame.reset_index(names=[name or "" for name in frame.index.names], allow_duplicates=True)

    headings: list[list[Any]] = []
    if not columns_are_numbered:
        if title_of_columns:
            headings.append([None, title_of_columns])
        headings += [list(frame.columns.get_level_values(level)) for level in range(frame.columns.nlevels)]
    return headings + frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
