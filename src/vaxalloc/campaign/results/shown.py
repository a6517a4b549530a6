"""A table of rounded numbers, for people."""

from collections.abc import Sequence
from typing import NamedTuple

import pandas as pd


class ShownTable(NamedTuple):
    title: str
    columns: Sequence[str]  # A heading may have a line break.
    rows: Sequence[Sequence[str]]
    key: str = ""  # Explains its headings, on a page that must stand alone.
    may_be_cut: bool = True  # Whether such a page may show only its first rows.
    rows_on_screen: int | None = None  # Where the others are of little interest. `rest` then says what they are.
    rest: str = ""

    def for_screen(self) -> "ShownTable":
        return self._replace(rows=self.rows[: self.rows_on_screen], title=f"{self.title} {self.rest}".strip())

    def frame(self) -> pd.DataFrame:
        return pd.DataFrame(self.rows, columns=[heading.replace("\n", " ") for heading in self.columns])
