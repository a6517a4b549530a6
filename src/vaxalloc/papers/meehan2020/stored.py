"""Compares our model and optima with the authors' stored results of October 2020.

No result of ours is computed from theirs. Their runs used an efficacy of 0.7, and Table S2 unrounded.
"""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from vaxalloc.common.arrays import Floats
from vaxalloc.common.tables import Tables
from vaxalloc.data.retrieval import Store
from vaxalloc.data.sources import sources_for
from vaxalloc.engine.next_generation import spectral_radius
from vaxalloc.papers.meehan2020.country_inputs import CountryInputs
from vaxalloc.papers.meehan2020.model import Problem
from vaxalloc.papers.meehan2020.optimise import Optimiser, interpolated_threshold
from vaxalloc.papers.meehan2020.scenarios import Scenario, problem_for
from vaxalloc.papers.meehan2020.settings import Mode, Settings

# The settings of the stored runs, whatever this run's are.
_OCTOBER = Scenario(efficacy=0.7, asymptomatic_infectiousness=0.5)
_OCTOBER_GROUPS = {"dose_groups": list(range(0, 80, 10)), "elderly_age": 60}
_VARIABLE_EFFICACY = 0.5  # The relative efficacy in the elderly, in the files whose names say "variable".
_FIRST_PLAN_COLUMN = 4  # In their tables of optima and of thresholds.

Row = dict[str, Any]


def _agreement(check: str, their_values: ArrayLike, our_values: ArrayLike, **more: object) -> Row:
    """A row for values that should be equal. It shows the pair that differs most."""
    theirs = np.ravel(their_values)
    ours = np.ravel(our_values)
    worst = int(np.abs(theirs - ours).argmax())
    difference = abs(theirs[worst] - ours[worst])
    return {
        "check": check,
        "values": len(theirs),
        "stored": theirs[worst],
        "ours": ours[worst],
        "difference": difference,
        **more,
    }


def _contest(check: str, theirs: float, ours: float, **more: object) -> Row:
    """A row for two minima, of which ours should be no higher."""
    difference = 0.0 if theirs == ours else theirs - ours  # Both may be infinite.
    # One file went through a spreadsheet and keeps nine decimals.
    no_worse = ours <= theirs + 1e-9
    return {
        "check": check,
        "values": 1,
        "stored": theirs,
        "ours": ours,
        "difference": difference,
        "ours_no_worse": no_worse,
        **more,
    }


def _m3_disease_reff(problem: Problem, plan: Floats) -> float:
    """What the authors computed for M3: the infector's clinical fraction times the infectee's protection."""
    unprotected = 1 - problem.efficacy * plan[problem.group]
    f = problem.asymptomatic_infectiousness
    return spectral_radius(problem.transmission * (f + (1 - f) * np.outer(unprotected, problem.clinical_fraction)))


class _Comparison:
    """Repeats the run behind each stored file. A file's path says which model and vaccine it is for."""

    def __init__(self, settings: Settings, seed: int, country_inputs: CountryInputs, store: Store) -> None:
        self.settings = settings.model_copy(update=_OCTOBER_GROUPS)
        self.country_inputs = country_inputs
        self.optimiser = Optimiser(settings.search.model_copy(update={"method": "slsqp"}), seed)
        self.codes = {row["country"]: iso3 for iso3, row in country_inputs.listed.items()}
        susceptibility = pd.read_csv(store.path("var_susceptibility.csv"), sep="\t").iloc[:, 1].to_numpy()
        clinical = pd.read_csv(store.path("var_clinical_fraction.csv")).iloc[:, 1].to_numpy()
        ones = np.ones(len(clinical))
        # By folder, what the authors' other age models change.
        self.models: dict[str, dict[str, Any]] = {
            "uniform_clinical_fraction": {"susceptibility": susceptibility, "clinical_fraction": ones / 2},
            "uniform_susceptibility": {"susceptibility": ones, "clinical_fraction": clinical},
            "uniform_both": {"susceptibility": ones, "clinical_fraction": ones},
        }

    def problem(self, path: str, iso3: str) -> Problem:
        file_name = path.rpartition("/")[2]
        relative_efficacy = _VARIABLE_EFFICACY if re.search(r"_variable(_eff|\.csv)", file_name) else 1.0
        scenario = replace(_OCTOBER, elderly_relative_efficacy=relative_efficacy)
        mode: Mode = "disease" if "_disease_" in file_name else "infection"
        switches = self.settings.readings["published"]
        problem = problem_for(self.country_inputs.country(iso3, switches), scenario, mode, self.settings, switches)
        for folder, changes in self.models.items():
            if folder in path:
                return replace(problem, **changes)
        return problem

    def rows(self, path: str, table: pd.DataFrame) -> Iterator[Row]:
        """The rows for one stored file. One with no column of countries lies in its country's folder."""
        per_country = table.groupby("country") if "country" in table else [(path.split("/")[-2], table)]
        for name, stored in per_country:
            iso3 = self.codes[name]
            problem = self.problem(path, iso3)
            if path.endswith("_NGM.csv"):
                found = [self._matrix(path, problem, stored)]
            elif path.endswith("_uniform.csv"):
                ours = [problem.value("reff", problem.uniform(dose)) for dose in stored["dose"]]
                found = [_agreement("Reff under uniform coverage", stored["Reff"], ours)]
            elif path.endswith("_optima.csv"):
                found = list(self._optima(path, problem, stored))
            else:
                found = list(self._thresholds(problem, stored))
            yield from ({"file": path, "iso3": iso3, **row} for row in found)

    def _matrix(self, path: str, problem: Problem, stored: pd.DataFrame) -> Row:
        ours = problem.next_generation_matrix()
        note = ""
        if "uniform_clinical_fraction" in path:
            ours = ours * problem.susceptibility / problem.susceptibility[:, None]
            note = "with susceptibility on the infector, as the authors had it"
        if "uniform_susceptibility" in path:
            ours = ours * problem.infectiousness / problem.infectiousness[:, None]
            note = "with infectiousness on the infector, as the authors had it"
        return _agreement("Next-generation matrix", stored.to_numpy(), ours, note=note)

    def _optima(self, path: str, problem: Problem, stored: pd.DataFrame) -> Iterator[Row]:
        # The row for full coverage was made with other contact matrices, so it is left out.
        for coverage, runs in stored[(stored["dose"] > 0) & (stored["dose"] < 1)].groupby("dose"):
            plans = np.array(runs.iloc[:, _FIRST_PLAN_COLUMN:], dtype=float, order="C")
            by_our_model = [problem.value("reff", plan) for plan in plans]
            if "uniform_susceptibility" in path and problem.mode == "disease":
                reproduced = [_m3_disease_reff(problem, plan) for plan in plans]
                best = min(by_our_model)
                note = "their code departs from equation 8 here; Reff follows their code, and optima the paper"
            else:
                reproduced = by_our_model
                best = runs["Reff"].min()
                note = ""
            more = {"coverage": coverage, "note": note}
            yield _agreement("Reff at their allocations", runs["Reff"], reproduced, **more)
            yield _contest("Least Reff", best, self.optimiser.optimum(problem, "reff", coverage).value, **more)

    def _thresholds(self, problem: Problem, stored: pd.DataFrame) -> Iterator[Row]:
        yield _agreement("Uniform threshold", stored["HIT"].iloc[0], interpolated_threshold(problem))
        reached = stored[stored["optimum"] < math.inf]
        if len(reached):
            yield _agreement(
                "Doses at their allocations", reached["optimum"], reached.iloc[:, _FIRST_PLAN_COLUMN:] @ problem.cost
            )
        yield _contest("Least coverage", stored["optimum"].min(), self.optimiser.threshold(problem).coverage)


def compare(
    settings: Settings,
    seed: int,
    store: Store,
    countries: pd.DataFrame,
    populations: pd.DataFrame,
    contacts: pd.DataFrame,
) -> Tables:
    comparison = _Comparison(settings, seed, CountryInputs(countries, populations, contacts), store)
    rows: list[Row] = []
    for source in sources_for("meehan2020", "stored"):
        if path := source.path.partition("/outputs/")[2]:
            rows += comparison.rows(path, pd.read_csv(store.fetch(source)))
    columns = ["check", "file", "iso3", "coverage", "values", "stored", "ours", "difference", "ours_no_worse", "note"]
    return {"stored_comparison": pd.DataFrame(rows, columns=columns)}
