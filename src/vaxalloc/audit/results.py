"""What a measure sees: one specification's result tables, and the settings that made them."""

from collections.abc import Callable, Hashable, Mapping
from typing import Any, Generic, TypeVar

import pandas as pd

from vaxalloc.common.errors import NotCheckableError
from vaxalloc.common.tables import Tables, require

Settings = TypeVar("Settings")
Read = TypeVar("Read")


class Results(Generic[Settings]):
    """One specification's tables and settings. It records which tables are read, to cite them as evidence.

    `make` is called with the name of a table that is missing, and returns any tables that it can compute. That way a
    negative control solves only what its measures read.
    """

    def __init__(
        self, tables: Mapping[str, pd.DataFrame], settings: Settings, make: Callable[[str], Tables] = lambda _: {}
    ) -> None:
        self.settings = settings
        self.tables_read: set[str] = set()
        self._tables = dict(tables)
        self._make = make
        self._cache: dict[Hashable, tuple[Any, frozenset[str]]] = {}  # A value, and the tables read for it.

    def table(self, name: str) -> pd.DataFrame:
        if name not in self._tables:
            self._tables |= self._make(name)
        if name not in self._tables:
            raise NotCheckableError("It needs original files, which the packaged inputs lack.")
        self.tables_read.add(name)
        return self._tables[name]

    def cached(self, key: Hashable, read: Callable[[], Read]) -> Read:
        """Calls `read` once for each key, since many claims rest on the same few rows.

        The tables that it read count as read again on every later call.
        """
        if key not in self._cache:
            read_earlier = self.tables_read
            self.tables_read = set()
            try:
                value = read()
                self._cache[key] = (value, frozenset(self.tables_read))
            finally:
                self.tables_read |= read_earlier
        value, tables = self._cache[key]
        self.tables_read |= tables
        return value

    def rows(self, table: str, **wanted: object) -> pd.DataFrame:
        """The rows whose columns have the wanted values. A list allows any of its values, and None allows all."""
        filters = {name: value for name, value in wanted.items() if value is not None}
        rows = self.cached((table, repr(filters)), lambda: require(self.table(table), **filters))
        return rows.copy(deep=False)

    def column(self, table: str, column: str, keys: list[str], **wanted: object) -> pd.Series:
        """One column of the wanted rows, indexed by those of `keys` that are not fixed to one value."""
        varying = [key for key in keys if wanted.get(key) is None or isinstance(wanted[key], list)]
        return self.rows(table, **wanted).set_index(varying or keys)[column]
