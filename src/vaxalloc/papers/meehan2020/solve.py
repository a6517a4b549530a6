"""The result tables: optima, thresholds and inputs, for every country and reading."""

from collections import defaultdict
from itertools import groupby

import numpy as np
import pandas as pd

from vaxalloc.common.bundle import READINGS
from vaxalloc.common.errors import SolverError
from vaxalloc.common.tables import Tables
from vaxalloc.data.ages import band_labels
from vaxalloc.papers.meehan2020.country import CountryTables, Row, plan_columns
from vaxalloc.papers.meehan2020.country_inputs import CountryInputs
from vaxalloc.papers.meehan2020.optimise import Optimiser
from vaxalloc.papers.meehan2020.ranges import coverage_ranges
from vaxalloc.papers.meehan2020.scenarios import problem_for, scenarios
from vaxalloc.papers.meehan2020.settings import Settings

_KEYS = ["iso3", "scenario", "mode", "objective", "coverage"]


def solve(
    settings: Settings, seed: int, countries: pd.DataFrame, populations: pd.DataFrame, contacts: pd.DataFrame
) -> dict[str, pd.DataFrame | list[pd.DataFrame]]:
    """Each table under the three readings in turn, and the one that compares them."""
    atlas = CountryInputs(countries, populations, contacts)
    rows: dict[str, list[Row]] = defaultdict(list)
    for iso3 in atlas.chosen(settings):
        try:
            for name, found in (
                CountryTables(iso3, atlas, settings, Optimiser(settings.search, seed)).all_rows().items()
            ):
                rows[name] += [{"iso3": iso3, **row} for row in found]
        except SolverError as error:
            raise SolverError(f"{iso3}: {error}") from error
    tables = {name: pd.DataFrame(found) for name, found in rows.items()}
    for reading in settings.readings:
        name = f"{reading}/local_optima"
        tables[name] = tables[name].reindex(columns=[*_KEYS, "value", *plan_columns(settings)])
        tables[f"{reading}/pyramids"] = populations[populations["iso3"].isin(settings.examples)]
    names = [name.removeprefix("published/") for name in tables if name.startswith("published/")]
    by_reading = {name: [tables[f"{reading}/{name}"] for reading in READINGS] for name in names}
    return {**by_reading, "reading_effects": tables["reading_effects"]}


def plans(
    settings: Settings,
    reading: str,
    countries: pd.DataFrame,
    populations: pd.DataFrame,
    contacts: pd.DataFrame,
    optima: pd.DataFrame,
    local_optima: pd.DataFrame,
) -> Tables:
    """Every optimal plan by group, with its near-optimal range."""
    atlas, named, columns = (
        CountryInputs(countries, populations, contacts),
        scenarios(settings),
        plan_columns(settings),
    )
    switches = next(value for name, value in settings.readings.items() if name == reading)
    rivals = {key: list(np.array(rows[columns], order="C")) for key, rows in local_optima.groupby(_KEYS)}
    labels, found = band_labels(settings.dose_groups), []
    optimal = zip(optima.itertuples(), np.array(optima[columns], dtype=float, order="C"), strict=True)
    for (iso3, name, mode), rows in groupby(optimal, lambda pair: (pair[0].iso3, pair[0].scenario, pair[0].mode)):
        problem = problem_for(atlas.country(iso3, switches), named[name], mode, settings, switches)
        solved = {}
        for row, plan in rows:
            key = (iso3, name, mode, row.objective, row.coverage)
            # Once the epidemic ends, both burdens have the same plans.
            posed = problem.fingerprint(row.objective if row.optimised else "reff"), row.optimised, plan.tobytes()
            if posed not in solved:
                near = settings.search.near_optimal
                solved[posed] = coverage_ranges(problem, row.objective, plan, near, rivals.get(key, ()))
            ends = solved[posed]
            found += [(*key, row.unique, *group) for group in zip(labels, plan, *ends, strict=True)]
    return {"plans": pd.DataFrame(found, columns=[*_KEYS, "unique", "age_group", "optimum", "low", "high"])}
