"""What a measure sees: one reading's result tables, and the settings that made them."""

from collections.abc import Callable, Mapping
from typing import Any, Generic, TypeVar

import pandas as pd

from vaxalloc.common.errors import NotCheckableError
from vaxalloc.common.tables import Tables, require

Settings = TypeVar("Settings")


class Results(Generic[Settings]):
    """`make` gives tables that are wanted and not at hand; a control computes only what its measures read."""

    def __init__(
        self, tables: Mapping[str, pd.DataFrame], settings: Settings, make: Callable[[str], Tables] = lambda _: {}
    ) -> None:
        self._tables, self.settings, self._make = dict(tables), settings, make
        self.tables_read: set[str] = set()
        self._selected: dict[tuple[str, str], pd.DataFrame] = {}

    def table(self, name: str) -> pd.DataFrame:
        if name not in self._tables:
            self._tables |= self._make(name)
        if name not in self._tables:
            raise NotCheckableError("It needs original files, which the packaged inputs lack.")
        self.tables_read.add(name)
        return self._tables[name]

    def rows(self, table: str, **wanted: Any) -> pd.DataFrame:
        """A filter of None takes all rows."""
        whole, key = self.table(table), (table, repr(wanted))
        if key not in self._selected:  # Many claims rest on the same few rows.
            self._selected[key] = require(whole, **{name: value for name, value in wanted.items() if value is not None})
        return self._selected[key].copy(deep=False)

    def column(self, table: str, column: str, keys: list[str], **wanted: Any) -> pd.Series:
        """Indexed by those of `keys` that no filter fixes to one value."""
        free = [key for key in keys if wanted.get(key) is None or isinstance(wanted[key], list)]
        return self.rows(table, **wanted).set_index(free or keys)[column]
