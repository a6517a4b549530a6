"""The base of each paper's measures: quantities read off the result tables, for claims and prose."""

from typing import Any

import pandas as pd

from vaxalloc.errors import NotCheckableError
from vaxalloc.tables import Tables, require


class BaseMeasures:
    """A measure returns a number, a list of labels, or a Series whose index names the cases."""

    def __init__(self, tables: Tables, settings: Any) -> None:
        self._tables, self.settings = tables, settings
        self.tables_read: set[str] = set()

    def rows(self, table: str, **wanted: Any) -> pd.DataFrame:
        """Rows of a result table; a filter of None takes all."""
        if table not in self._tables:
            raise NotCheckableError("It needs original files, which the packaged inputs lack.")
        self.tables_read.add(table)
        return require(self._tables[table], **{column: value for column, value in wanted.items() if value is not None})

    def column(self, table: str, column: str, by: str | list[str], **wanted: Any) -> pd.Series:
        return self.rows(table, **wanted).set_index(by)[column]
