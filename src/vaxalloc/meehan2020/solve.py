"""The result tables: optima, thresholds and inputs, for every country and reading."""

from collections import defaultdict
from dataclasses import replace
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from vaxalloc.arrays import Floats
from vaxalloc.config.meehan2020 import Settings, Switches
from vaxalloc.data.ages import PREM_AGES, band_labels
from vaxalloc.engine.next_generation import perron
from vaxalloc.errors import SolverError
from vaxalloc.meehan2020.atlas import Atlas
from vaxalloc.meehan2020.model import MODES, OBJECTIVES, Mode, Problem
from vaxalloc.meehan2020.optimise import Optimiser, interpolated_threshold, uniform_threshold
from vaxalloc.meehan2020.ranges import coverage_ranges
from vaxalloc.meehan2020.scenarios import Scenario, pose, scenarios
from vaxalloc.tables import Tables

Row = dict[str, Any]
_GENERATION_YEARS = 20
_KEYS = ["iso3", "scenario", "mode", "objective", "coverage"]
# The text counts the countries where a disease-blocking vaccine can give herd immunity, at each f.
_THRESHOLDS_EVERYWHERE = (*product(["baseline"], MODES), *product(["low_asymptomatic", "high_asymptomatic"], MODES[1:]))


def plan_columns(settings: Settings) -> list[str]:
    return [f"coverage_{label}" for label in band_labels(settings.dose_groups)]


class _CountryTables:
    """The rows of one country. Its optimiser is shared by the readings, so that nothing is solved twice."""

    def __init__(self, iso3: str, atlas: Atlas, settings: Settings, seed: int) -> None:
        self.iso3, self.atlas, self.settings = iso3, atlas, settings
        self.scenarios = scenarios(settings)
        self.optimiser = Optimiser(settings.search, seed)

    def problem(self, scenario: Scenario, mode: Mode, switches: Switches) -> Problem:
        return pose(self.atlas.country(self.iso3, switches), scenario, mode, self.settings, switches)

    def _plan(self, plan: Floats) -> Row:
        return dict(zip(plan_columns(self.settings), plan, strict=True))

    def _threshold(self, problem: Problem) -> Row:
        best = self.optimiser.threshold(problem)
        return {
            "uniform": uniform_threshold(problem),
            "optimised": best.coverage,
            "certified": best.certified,
            "boxes": best.boxes,
            "uniform_interpolated": interpolated_threshold(problem),
            "reff_at_full_coverage": problem.value("reff", problem.even(1)),
            **self._plan(best.plan),
        }

    def thresholds(self, switches: Switches) -> list[Row]:
        varied, rows = self.settings.sensitivity, []
        for efficacy in dict.fromkeys([self.settings.efficacy, varied.lower_efficacy]):
            for relative in dict.fromkeys([1.0, varied.elderly_relative_efficacy]):
                scenario = replace(self.scenarios["baseline"], efficacy=efficacy, elderly_relative_efficacy=relative)
                found = self._threshold(self.problem(scenario, "infection", switches))
                rows.append({"efficacy": efficacy, "elderly_relative_efficacy": relative, **found})
        return rows

    def scenario_thresholds(self, switches: Switches) -> list[Row]:
        cases = product(self.scenarios, MODES) if self.iso3 in self.settings.examples else _THRESHOLDS_EVERYWHERE
        return [
            {
                "scenario": name,
                "mode": mode,
                **self._threshold(self.problem(self.scenarios[name], mode, switches)),
            }
            for name, mode in cases
        ]

    def optima(self, switches: Switches) -> tuple[list[Row], list[Row]]:
        """The best plans, and the other local optima that were met."""
        best_rows, rival_rows = [], []
        for name, mode in product(self.scenarios if self.iso3 in self.settings.examples else ["baseline"], MODES):
            problem = self.problem(self.scenarios[name], mode, switches)
            baseline = self.problem(self.scenarios["baseline"], mode, switches)
            for objective, coverage in product(OBJECTIVES, self.settings.coverages):
                if objective == "reff":
                    best = self.optimiser.certified_optimum(problem, coverage)
                else:
                    best = self.optimiser.optimum(problem, objective, coverage)
                baseline_plan = self.optimiser.optimum(baseline, objective, coverage).plan
                keys = {"scenario": name, "mode": mode, "objective": objective, "coverage": coverage}
                best_rows.append(
                    {
                        **keys,
                        "uniform": problem.value(objective, problem.uniform(coverage)),
                        "optimised": best.value,
                        "unvaccinated": problem.value(objective, problem.even(0)),
                        "fully_vaccinated": problem.value(objective, problem.even(1)),
                        "under_baseline_plan": problem.value(objective, baseline_plan),
                        "method": self.settings.search.method,
                        "unique": best.unique,
                        "certified": best.certified,
                        "certified_gap": self.settings.search.certificate_gap if best.certified else np.nan,
                        "boxes": best.boxes,
                        "doses": problem.cost @ best.plan,
                        **self._plan(best.plan),
                    }
                )
                rival_rows += [
                    {**keys, "value": problem.value(objective, rival), **self._plan(rival)} for rival in best.rivals
                ]
        return best_rows, rival_rows

    def inputs(self, switches: Switches) -> dict[str, list[Row]]:
        country, listed = self.atlas.country(self.iso3, switches), self.atlas.listed[self.iso3]
        problem = self.problem(self.scenarios["baseline"], "infection", switches)
        matrix, labels = problem.next_generation_matrix(), band_labels(PREM_AGES)
        # In steady growth the infected are spread as the leading vector, and each causes a column's sum.
        # Who infects is a question about the infector, so infectiousness goes by the infector's age here.
        by_infector = replace(problem, switches=switches.model_copy(update={"infectiousness_of": "infector"}))
        causes = by_infector.next_generation_matrix()
        caused = causes * perron(causes)[1]
        summary = {
            **listed,
            "matrix": country.matrix,
            "population_of": country.population_of,
            "population": problem.people.sum(),
            "median_age": country.pyramid.median_age,
            "eta": problem.calibration / self.settings.infectious_days,
        }
        apart = np.abs(np.subtract.outer(PREM_AGES, PREM_AGES)) >= _GENERATION_YEARS
        groups = {
            "age": self.settings.dose_groups,
            "age_group": band_labels(self.settings.dose_groups),
            "population_share": problem.cost,
            "share_of_infections_caused": np.bincount(problem.group, caused.sum(axis=0) / caused.sum()),
            "share_caused_across_generations": np.bincount(problem.group, (apart * caused).sum(axis=0) / caused.sum()),
        }
        cells = np.ndindex(matrix.shape) if self.iso3 in self.settings.examples else ()
        return {
            "countries": [summary],
            "groups": pd.DataFrame(groups).to_dict("records"),
            "next_generation": [
                {"infectee": labels[i], "infector": labels[j], "infections": matrix[i, j]} for i, j in cells
            ],
        }

    def reading_effects(self) -> list[Row]:
        """The published reading, then each switch changed alone to the corrected reading's value."""
        published, corrected = self.settings.readings["published"], self.settings.readings["corrected"]
        variants = {"none": published} | {
            name: published.model_copy(update={name: value}) for name, value in corrected if name != "doses_counted"
        }
        rows = []
        for change, switches in variants.items():
            problem = self.problem(self.scenarios["baseline"], "infection", switches)
            reduced = self.problem(self.scenarios["reduced_elderly_efficacy"], "infection", switches)
            budget = self.settings.coverages[0]
            row = {
                "change": change,
                "optimised_threshold": self.optimiser.threshold(problem).coverage,
                "uniform_threshold_reduced_efficacy": uniform_threshold(reduced),
                "coverage": budget,
            }
            for burden in OBJECTIVES[1:]:
                row[f"{burden}_unvaccinated"] = problem.value(burden, problem.even(0))
                row[f"{burden}_optimised"] = self.optimiser.optimum(problem, burden, budget).value
            rows.append(row)
        return rows

    def all_rows(self) -> dict[str, list[Row]]:
        rows: dict[str, list[Row]] = {}
        for reading, switches in self.settings.readings.items():
            optima, rivals = self.optima(switches)
            tables = self.inputs(switches) | {
                "optima": optima,
                "local_optima": rivals,
                "thresholds": self.thresholds(switches),
                "scenario_thresholds": self.scenario_thresholds(switches),
            }
            rows |= {f"{reading}/{name}": table for name, table in tables.items()}
        return rows | {"reading_effects": self.reading_effects()}


def solve(
    settings: Settings, seed: int, countries: pd.DataFrame, populations: pd.DataFrame, contacts: pd.DataFrame
) -> Tables:
    atlas = Atlas(countries, populations, contacts)
    rows: dict[str, list[Row]] = defaultdict(list)
    for iso3 in atlas.chosen(settings):
        try:
            for name, found in _CountryTables(iso3, atlas, settings, seed).all_rows().items():
                rows[name] += [{"iso3": iso3, **row} for row in found]
        except SolverError as error:
            raise SolverError(f"{iso3}: {error}") from error
    tables = {name: pd.DataFrame(found) for name, found in rows.items()}
    for reading in settings.readings:
        name = f"{reading}/local_optima"
        tables[name] = tables[name].reindex(columns=[*_KEYS, "value", *plan_columns(settings)])
        tables[f"{reading}/pyramids"] = populations[populations["iso3"].isin(settings.examples)]
    return tables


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
        Atlas(countries, populations, contacts),
        scenarios(settings),
        plan_columns(settings),
    )
    switches = next(value for name, value in settings.readings.items() if name == reading)
    rivals = {key: list(np.array(rows[columns], order="C")) for key, rows in local_optima.groupby(_KEYS)}
    labels, found = band_labels(settings.dose_groups), []
    for (iso3, name, mode), rows in optima.groupby(_KEYS[:3], sort=False):
        problem = pose(atlas.country(iso3, switches), named[name], mode, settings, switches)
        best_plans = np.array(rows[columns], dtype=float, order="C")
        for row, plan in zip(rows.itertuples(), best_plans, strict=True):
            key = (iso3, name, mode, row.objective, row.coverage)
            ends = coverage_ranges(problem, row.objective, plan, settings.search.near_optimal, rivals.get(key, ()))
            found += [(*key, row.unique, *group) for group in zip(labels, plan, *ends, strict=True)]
    return {"plans": pd.DataFrame(found, columns=[*_KEYS, "unique", "age_group", "optimum", "low", "high"])}
