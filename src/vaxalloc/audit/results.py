"""What a measure sees: one reading's result tables, and the settings that made them."""

from collections.abc import Callable, Hashable, Mapping
from typing import Any, Generic, TypeVar

import pandas as pd

from vaxalloc.common.errors import NotCheckableError
from vaxalloc.common.tables import Tables, require

Settings = TypeVar("Settings")
Read = TypeVar("Read")


class Results(Generic[Settings]):
    """`make` gives tables that are wanted and not at hand; a control computes only what its measures read."""

    def __init__(
        self, tables: Mapping[str, pd.DataFrame], settings: Settings, make: Callable[[str], Tables] = lambda _: {}
    ) -> None:
        self._tables, self.settings, self._make = dict(tables), settings, make
        self.tables_read: set[str] = set()
        self._kept: dict[Hashable, tuple[Any, frozenset[str]]] = {}

    def table(self, name: str) -> pd.DataFrame:
        if name not in self._tables:
            self._tables |= self._make(name)
        if name not in self._tables:
            raise NotCheckableError("It needs original files, which the packaged inputs lack.")
        self.tables_read.add(name)
        return self._tables[name]

    def cached(self, key: Hashable, read: Callable[[], Read]) -> Read:
        """What `read` takes from the tables, taken once. Many claims rest on the same few rows."""
        if key not in self._kept:
            earlier, self.tables_read = self.tables_read, set()
            try:
                self._kept[key] = read(), frozenset(self.tables_read)
            finally:
                self.tables_read |= earlier
        found, tables = self._kept[key]
        self.tables_read |= tables
        return found

    def rows(self, table: str, **wanted: Any) -> pd.DataFrame:
        """A filter of None takes all rows."""
        filters = {name: value for name, value in wanted.items() if value is not None}
        return self.cached((table, repr(filters)), lambda: require(self.table(table), **filters)).copy(deep=False)

    def column(self, table: str, column: str, keys: list[str], **wanted: Any) -> pd.Series:
        """Indexed by those of `keys` that no filter fixes to one value."""
        free = [key for key in keys if wanted.get(key) is None or isinstance(wanted[key], list)]
        return self.rows(table, **wanted).set_index(free or keys)[column]
