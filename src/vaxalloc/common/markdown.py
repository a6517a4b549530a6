"""Tables as Markdown."""

import re
from typing import Any

import pandas as pd


def cell_text(value: Any) -> str:
    if pd.isna(value):
        return ""
    if isinstance(value, float):
        return f"{value:,.0f}" if 1e4 <= abs(value) < 1e12 else f"{value:.4g}"
    return str(value)


def escaped(text: str) -> str:
    return re.sub(r"([\\|*`<\[])", r"\\\1", text)


def markdown_table(table: pd.DataFrame) -> str:
    rows = [[escaped(cell_text(value)) for value in row] for row in (table.columns, *table.itertuples(index=False))]
    rows.insert(1, ["---"] * table.shape[1])
    return "".join(f"| {' | '.join(row)} |\n" for row in rows)
