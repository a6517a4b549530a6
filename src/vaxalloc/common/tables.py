"""The one CSV dialect of prepared inputs and results."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
import pandas as pd

from vaxalloc.common.errors import VaxallocError
from vaxalloc.common.storage import atomic

Tables = dict[str, pd.DataFrame]


def read_table(path: Path) -> pd.DataFrame:
    """Read a table back exactly: floats to the last bit, and only empty cells as missing."""
    return pd.read_csv(path, keep_default_na=False, na_values=[""], low_memory=False)


def read_texts(path: Path) -> pd.DataFrame:
    """Read a table with every cell as the text that is written."""
    return pd.read_csv(path, dtype=str, keep_default_na=False)


def write_table(path: Path, table: pd.DataFrame) -> None:
    with atomic(path) as partial:
        table.to_csv(partial, index=False, lineterminator="\n", encoding="utf-8")


def select(table: pd.DataFrame, **wanted: object) -> pd.DataFrame:
    """The rows whose columns equal the given values, or are among them for a list. Floats may differ by rounding."""
    keep = np.ones(len(table), dtype=bool)
    for column, value in wanted.items():
        options = list(value) if isinstance(value, list | tuple) else [value]
        if any(isinstance(option, float) for option in options):
            cells = table[column].to_numpy(dtype=float)[:, None]
            keep &= np.isclose(cells, np.array(options, dtype=float), rtol=1e-9, atol=0).any(axis=1)
        else:
            keep &= table[column].isin(options).to_numpy()
    return table[keep]


class MissingRowsError(VaxallocError):
    """The results lack rows that were asked for, usually because a grid was changed in the config."""


def require(table: pd.DataFrame, **wanted: object) -> pd.DataFrame:
    """Like `select`, for rows that must exist."""
    rows = select(table, **wanted)
    if rows.empty:
        raise MissingRowsError(f"the results have no row with {_describe(wanted)}")
    return rows


def only(table: pd.DataFrame, **wanted: object) -> pd.Series:
    """Like `select`, for exactly one row."""
    rows = require(table, **wanted)
    if len(rows) > 1:
        raise VaxallocError(f"the results have {len(rows)} rows with {_describe(wanted)}, not one")
    return rows.iloc[0]


def _describe(wanted: Mapping[str, object]) -> str:
    return ", ".join(f"{column} = {value}" for column, value in wanted.items())
