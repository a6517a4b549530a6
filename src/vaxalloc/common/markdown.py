"""Tables as Markdown."""

import re
from typing import Any

import pandas as pd


def cell_text(value: Any) -> str:
    """Format a value for people: four significant figures, but large numbers in full, and a missing one as blank."""
    if pd.isna(value):
        return ""
    if isinstance(value, float):
        return f"{value:,.0f}" if 1e4 <= abs(value) < 1e12 else f"{value:.4g}"
    return str(value)


def escaped(text: str) -> str:
    """Escape the characters that Markdown would read as markup."""
    return re.sub(r"([\\|*`<\[])", r"\\\1", text)


def markdown_table(table: pd.DataFrame) -> str:
    heading = [escaped(cell_text(name)) for name in table.columns]
    rule = ["---"] * len(heading)
    body = [[escaped(cell_text(value)) for value in row] for row in table.itertuples(index=False)]
    rows = [heading, rule, *body]
    return "".join(f"| {' | '.join(row)} |\n" for row in rows)
