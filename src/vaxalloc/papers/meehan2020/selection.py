"""Rows of the result tables for the countries that a claim names."""

from typing import Any

import pandas as pd

from vaxalloc.audit.results import Results
from vaxalloc.common.errors import NotCheckableError
from vaxalloc.papers.meehan2020.settings import Settings

PaperResults = Results[Settings]
Where = list[str] | None  # ISO3 codes, or every country.
OneOrMore = str | list[str] | None
_CASE_KEYS = ["iso3", "mode", "objective", "coverage"]


def rows_of(results: PaperResults, table: str, where: Where, **wanted: Any) -> pd.DataFrame:
    """A table's wanted rows. The claim cannot be checked unless the run has every country that it is about."""
    if where is None and results.settings.countries is not None:
        raise NotCheckableError("It is about all countries, and this run covers only some.")
    rows = results.rows(table, iso3=where, **wanted)
    if absent := set(where or ()) - set(rows["iso3"]):
        raise NotCheckableError(f"This run has no such results for {', '.join(sorted(absent))}.")
    return rows


def optima(results: PaperResults, where: Where, scenario: str = "baseline", **wanted: Any) -> pd.DataFrame:
    """Rows of `optima`, indexed by the country and by whichever of mode, objective and coverage are not given."""
    wanted = {"mode": "infection"} | wanted
    rows = rows_of(results, "optima", where, scenario=scenario, **wanted)
    left_open = [key for key in _CASE_KEYS if not isinstance(wanted.get(key), str | float)]
    return rows.set_index(left_open, drop=False)
