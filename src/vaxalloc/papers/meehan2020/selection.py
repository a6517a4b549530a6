"""Rows of the result tables for the countries that a claim names."""

from typing import Any

import pandas as pd

from vaxalloc.audit.results import Results
from vaxalloc.common.errors import NotCheckableError
from vaxalloc.papers.meehan2020.settings import Settings

Found = Results[Settings]
Where = list[str] | None  # ISO3 codes, or every country.
OneOrMore = str | list[str] | None
CASE = ["iso3", "mode", "objective", "coverage"]


def rows_of(results: Found, table: str, where: Where, **wanted: Any) -> pd.DataFrame:
    if where is None and results.settings.countries is not None:
        raise NotCheckableError("It is about all countries, and this run covers only some.")
    rows = results.rows(table, iso3=where, **wanted)
    if absent := set(where or ()) - set(rows["iso3"]):
        raise NotCheckableError(f"This run has no such results for {', '.join(sorted(absent))}.")
    return rows


def optima(results: Found, where: Where, scenario: str = "baseline", **wanted: Any) -> pd.DataFrame:
    """Indexed by the country, and by whichever of mode, objective and coverage are left open."""
    wanted = {"mode": "infection"} | wanted
    rows = rows_of(results, "optima", where, scenario=scenario, **wanted)
    return rows.set_index([name for name in CASE if not isinstance(wanted.get(name), str | float)], drop=False)
