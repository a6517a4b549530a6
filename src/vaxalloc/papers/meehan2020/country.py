"""One country's rows of the result tables."""

from dataclasses import replace
from functools import cache
from itertools import product
from typing import Any

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.data.ages import PREM_AGES, band_labels
from vaxalloc.engine.next_generation import leading_vector
from vaxalloc.engine.priority import oldest_first
from vaxalloc.papers.meehan2020.country_inputs import CountryInputs
from vaxalloc.papers.meehan2020.model import MODES, OBJECTIVES, Problem
from vaxalloc.papers.meehan2020.optimise import (
    Optimiser,
    interpolated_threshold,
    uniform_coverage_for,
    uniform_threshold,
)
from vaxalloc.papers.meehan2020.scenarios import problem_for, scenarios
from vaxalloc.papers.meehan2020.settings import Settings, Switches

Row = dict[str, Any]
_GENERATION_YEARS = 20
# The text counts the countries where a disease-blocking vaccine can give herd immunity, at each f.
_THRESHOLDS_EVERYWHERE = (*product(["baseline"], MODES), *product(["low_asymptomatic", "high_asymptomatic"], MODES[1:]))
# Where one scenario has just reached herd immunity, has another's plan turned from the old?
_AT_THRESHOLD_OF = {"lower_efficacy": "baseline", "baseline": "prior_immunity"}


def plan_columns(settings: Settings) -> list[str]:
    return [f"coverage_{label}" for label in band_labels(settings.dose_groups)]


def equal_effect(problem: Problem, optimiser: Optimiser, coverage: float) -> list[Row]:
    """The uniform coverage that does as well as the best plan does with a stock."""
    rows = []
    for objective in OBJECTIVES:
        if reached := optimiser.optimum(problem, objective, coverage).value:
            targeted, uniform = coverage, uniform_coverage_for(problem, objective, reached)
        else:  # The epidemic ends with fewer doses, and each allocation needs only its threshold.
            targeted, uniform = optimiser.threshold(problem).coverage, uniform_coverage_for(problem, "reff", 1)
        rows.append({"objective": objective, "coverage": targeted, "uniform_coverage": uniform})
    return rows


class CountryTables:
    """The rows of one country. Its optimiser is shared by the readings, so that nothing is solved twice."""

    def __init__(self, iso3: str, atlas: CountryInputs, settings: Settings, optimiser: Optimiser) -> None:
        self.iso3, self.atlas, self.settings, self.optimiser = iso3, atlas, settings, optimiser
        self.scenarios = scenarios(settings)
        self._columns = plan_columns(settings)
        self.problem = cache(
            lambda scenario, mode, switches: problem_for(
                atlas.country(iso3, switches), scenario, mode, settings, switches
            )
        )

    def _plan(self, plan: Floats) -> Row:
        return dict(zip(self._columns, plan.tolist(), strict=True))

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
            ends = {name: [problem.value(name, problem.even(share)) for share in (0, 1)] for name in OBJECTIVES}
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
                        "oldest_first": problem.value(objective, oldest_first(problem.cost, coverage)),
                        "unvaccinated": ends[objective][0],
                        "fully_vaccinated": ends[objective][1],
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

    def optima_at_thresholds(self, switches: Switches) -> list[Row]:
        rows = []
        for name, other in _AT_THRESHOLD_OF.items() if self.iso3 in self.settings.examples else ():
            problem, reached = (self.problem(self.scenarios[key], "infection", switches) for key in (name, other))
            coverage = min(self.optimiser.threshold(reached).coverage, 1.0)
            for objective in OBJECTIVES[1:]:
                best = self.optimiser.optimum(problem, objective, coverage)
                keys = {"scenario": name, "mode": "infection", "objective": objective, "coverage": coverage}
                rows.append({**keys, "threshold_of": other, "optimised": best.value, **self._plan(best.plan)})
        return rows

    def equal_effect(self, switches: Switches) -> list[Row]:
        problem = self.problem(self.scenarios["baseline"], "infection", switches)
        return equal_effect(problem, self.optimiser, self.settings.coverages[0])

    def other_vaccine(self, switches: Switches) -> list[Row]:
        """Reff under a disease-blocking vaccine, with its own best plan and with the other vaccine's."""
        infection, disease = (self.problem(self.scenarios["baseline"], mode, switches) for mode in MODES)
        return [
            {
                "coverage": coverage,
                "optimised": self.optimiser.optimum(disease, "reff", coverage).value,
                "borrowed": disease.value("reff", self.optimiser.optimum(infection, "reff", coverage).plan),
                "uniform": disease.value("reff", disease.uniform(coverage)),
            }
            for coverage in (self.settings.coverages if self.iso3 in self.settings.examples else ())
        ]

    def inputs(self, switches: Switches) -> dict[str, list[Row]]:
        country, listed = self.atlas.country(self.iso3, switches), self.atlas.listed[self.iso3]
        problem = self.problem(self.scenarios["baseline"], "infection", switches)
        matrix, labels = problem.next_generation_matrix(), band_labels(PREM_AGES)
        # In steady growth the infected are spread as the leading vector, and each causes a column's sum.
        # Who infects is a question about the infector, so infectiousness goes by the infector's age here.
        by_infector = replace(problem, switches=switches.model_copy(update={"infectiousness_of": "infector"}))
        causes = by_infector.next_generation_matrix()
        caused = causes * leading_vector(causes)
        contacts = problem.contacts.sum(axis=1)
        mean_contacts = np.average(contacts, weights=problem.people)
        summary = {
            **listed,
            "matrix": country.matrix,
            "population_of": country.population_of,
            "population": problem.people.sum(),
            "median_age": country.pyramid.median_age,
            "eta": problem.calibration / self.settings.infectious_days,
            "contact_variation": np.sqrt(np.average((contacts / mean_contacts - 1) ** 2, weights=problem.people)),
        }
        apart = np.abs(np.subtract.outer(PREM_AGES, PREM_AGES)) >= _GENERATION_YEARS
        groups: dict[str, Any] = {
            "age": self.settings.dose_groups,
            "age_group": band_labels(self.settings.dose_groups),
            "population_share": problem.cost,
            "share_of_infections_caused": np.bincount(problem.group, caused.sum(axis=0) / caused.sum()),
            "share_caused_across_generations": np.bincount(problem.group, (apart * caused).sum(axis=0) / caused.sum()),
            "entries_across_generations": np.bincount(problem.group, (apart * matrix).sum(axis=0)),
        }
        cells = np.ndindex(matrix.shape) if self.iso3 in self.settings.examples else ()
        return {
            "countries": [summary],
            "groups": [dict(zip(groups, row, strict=True)) for row in zip(*groups.values(), strict=True)],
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
                "optima_at_thresholds": self.optima_at_thresholds(switches),
                "equal_effect": self.equal_effect(switches),
                "other_vaccine": self.other_vaccine(switches),
            }
            rows |= {f"{reading}/{name}": table for name, table in tables.items()}
        return rows | {"reading_effects": self.reading_effects()}
