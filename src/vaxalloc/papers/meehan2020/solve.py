"""The result tables: optima, thresholds and inputs, for every country and specification."""

from collections import defaultdict

import numpy as np
import pandas as pd

from vaxalloc.common.bundle import READINGS
from vaxalloc.common.errors import SolverError
from vaxalloc.common.settings import Reading
from vaxalloc.common.tables import Tables
from vaxalloc.data.ages import band_labels
from vaxalloc.papers.meehan2020.country import OPTIMUM_KEYS, CountryTables, Row, plan_columns
from vaxalloc.papers.meehan2020.country_inputs import CountryInputs
from vaxalloc.papers.meehan2020.model import Objective
from vaxalloc.papers.meehan2020.optimise import Optimiser
from vaxalloc.papers.meehan2020.ranges import coverage_ranges
from vaxalloc.papers.meehan2020.scenarios import problem_for, scenarios
from vaxalloc.papers.meehan2020.settings import Settings


def solve(
    settings: Settings, seed: int, countries: pd.DataFrame, populations: pd.DataFrame, contacts: pd.DataFrame
) -> dict[str, pd.DataFrame | list[pd.DataFrame]]:
    """Each table as a list, with an entry for each specification; and `reading_effects`, which compares them."""
    country_inputs = CountryInputs(countries, populations, contacts)
    rows: dict[str, dict[str, list[Row]]] = defaultdict(lambda: defaultdict(list))  # By table, then specification.
    effect_rows = []
    for iso3 in country_inputs.chosen(settings):
        country = CountryTables(iso3, country_inputs, settings, Optimiser(settings.search, seed))
        try:
            for reading, switches in settings.readings.items():
                for name, found in country.all_rows(switches).items():
                    rows[name][reading] += [{"iso3": iso3, **row} for row in found]
            effect_rows += [{"iso3": iso3, **row} for row in country.reading_effects()]
        except SolverError as error:
            raise SolverError(f"{iso3}: {error}") from error

    tables = {name: [pd.DataFrame(rows[name][reading]) for reading in READINGS] for name in rows}
    # There may be no local optima, and the table needs its columns all the same.
    local_columns = [*OPTIMUM_KEYS, "value", *plan_columns(settings)]
    tables["local_optima"] = [table.reindex(columns=local_columns) for table in tables["local_optima"]]
    tables["pyramids"] = [populations[populations["iso3"].isin(settings.examples)]] * len(READINGS)
    return {**tables, "reading_effects": pd.DataFrame(effect_rows)}


def plans(
    settings: Settings,
    reading: Reading,
    countries: pd.DataFrame,
    populations: pd.DataFrame,
    contacts: pd.DataFrame,
    optima: pd.DataFrame,
    local_optima: pd.DataFrame,
) -> Tables:
    """Every optimal plan by group, with its near-optimal range."""
    country_inputs = CountryInputs(countries, populations, contacts)
    named_scenarios = scenarios(settings)
    switches = settings.readings[reading]
    columns = plan_columns(settings)
    labels = band_labels(settings.dose_groups)
    other_optima = {key: list(np.array(rows[columns], order="C")) for key, rows in local_optima.groupby(OPTIMUM_KEYS)}

    plan_rows = []
    for (iso3, name, mode), rows in optima.groupby(["iso3", "scenario", "mode"], sort=False):
        problem = problem_for(country_inputs.country(iso3, switches), named_scenarios[name], mode, settings, switches)
        ranges = {}
        optimal_plans = np.array(rows[columns], dtype=float, order="C")
        for row, plan in zip(rows.itertuples(), optimal_plans, strict=True):
            key = (iso3, name, mode, row.objective, row.coverage)
            # Once the epidemic ends, both burdens have the same plans, whose ranges are solved only once.
            deciding_objective: Objective = row.objective if row.optimised != 0 else "reff"
            identity = (problem.fingerprint(deciding_objective), row.optimised, plan.tobytes())
            if identity not in ranges:
                tolerance = settings.search.near_optimal
                ranges[identity] = coverage_ranges(problem, row.objective, plan, tolerance, other_optima.get(key, ()))
            lows, highs = ranges[identity]
            for label, coverage, low, high in zip(labels, plan, lows, highs, strict=True):
                plan_rows.append((*key, row.unique, label, coverage, low, high))
    return {"plans": pd.DataFrame(plan_rows, columns=[*OPTIMUM_KEYS, "unique", "age_group", "optimum", "low", "high"])}
