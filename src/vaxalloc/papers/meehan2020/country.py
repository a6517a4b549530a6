"""One country's rows of the result tables."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import product
from typing import Any

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.data.ages import PREM_AGES, band_labels
from vaxalloc.engine.next_generation import leading_vector
from vaxalloc.engine.priority import oldest_first
from vaxalloc.papers.meehan2020.country_inputs import CountryInputs
from vaxalloc.papers.meehan2020.model import MODES, OBJECTIVES, Objective, Problem
from vaxalloc.papers.meehan2020.optimise import (
    Optimiser,
    interpolated_threshold,
    uniform_coverage_for,
    uniform_threshold,
)
from vaxalloc.papers.meehan2020.scenarios import Scenario, problem_for, scenarios
from vaxalloc.papers.meehan2020.settings import Mode, Settings, Switches

Row = dict[str, Any]
OPTIMUM_KEYS = ["iso3", "scenario", "mode", "objective", "coverage"]  # The columns that identify an optimum.
_BURDENS = [objective for objective in OBJECTIVES if objective != "reff"]
_GENERATION_YEARS = 20
# The scenarios and modes whose thresholds are solved for every country, and not only for the examples. The text counts
# the countries where a disease-blocking vaccine can give herd immunity, at each infectiousness of the asymptomatic.
_THRESHOLDS_EVERYWHERE: list[tuple[str, Mode]] = [
    ("baseline", "infection"),
    ("baseline", "disease"),
    ("low_asymptomatic", "disease"),
    ("high_asymptomatic", "disease"),
]
# Each key's plans are solved with the supply that just gives herd immunity in the other scenario. The text says whether
# they have turned away from the old by then.
_AT_THRESHOLD_OF = {"lower_efficacy": "baseline", "baseline": "prior_immunity"}


def plan_columns(settings: Settings) -> list[str]:
    """The names of the columns that hold each group's coverage."""
    return [f"coverage_{label}" for label in band_labels(settings.dose_groups)]


def equal_effect(problem: Problem, optimiser: Optimiser, coverage: float) -> list[Row]:
    """The uniform coverage that does as well as the best plan does with a supply, for each objective."""
    rows = []
    for objective in OBJECTIVES:
        reached = optimiser.optimum(problem, objective, coverage).value
        if reached != 0:
            targeted = coverage
            uniform = uniform_coverage_for(problem, objective, reached)
        else:  # The epidemic ends with fewer doses, and each allocation needs only its threshold.
            targeted = optimiser.threshold(problem).coverage
            uniform = uniform_coverage_for(problem, "reff", 1)
        rows.append({"objective": objective, "coverage": targeted, "uniform_coverage": uniform})
    return rows


class CountryTables:
    """One country's rows. A method that is named after a table gives that table's rows under one specification.

    The specifications share the optimiser, so that nothing is solved twice. The sensitivity analyses are solved only
    for the paper's example countries.
    """

    def __init__(self, iso3: str, country_inputs: CountryInputs, settings: Settings, optimiser: Optimiser) -> None:
        self.iso3 = iso3
        self.settings = settings
        self.optimiser = optimiser
        self.scenarios = scenarios(settings)
        self._inputs = country_inputs
        self._is_example = iso3 in settings.examples
        self._columns = plan_columns(settings)
        self._problems: dict[tuple[Scenario, Mode, Switches], Problem] = {}

    def problem(self, scenario: Scenario, mode: Mode, switches: Switches) -> Problem:
        key = (scenario, mode, switches)
        if key not in self._problems:
            country = self._inputs.country(self.iso3, switches)
            self._problems[key] = problem_for(country, scenario, mode, self.settings, switches)
        return self._problems[key]

    def _baseline(self, switches: Switches) -> Problem:
        return self.problem(self.scenarios["baseline"], "infection", switches)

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
        """Herd-immunity thresholds, at each efficacy and each relative efficacy in the elderly."""
        varied = self.settings.sensitivity
        rows = []
        for efficacy in dict.fromkeys([self.settings.efficacy, varied.lower_efficacy]):
            for relative in dict.fromkeys([1.0, varied.elderly_relative_efficacy]):
                scenario = replace(self.scenarios["baseline"], efficacy=efficacy, elderly_relative_efficacy=relative)
                found = self._threshold(self.problem(scenario, "infection", switches))
                rows.append({"efficacy": efficacy, "elderly_relative_efficacy": relative, **found})
        return rows

    def scenario_thresholds(self, switches: Switches) -> list[Row]:
        """Herd-immunity thresholds, by scenario and kind of vaccine."""
        cases = product(self.scenarios, MODES) if self._is_example else _THRESHOLDS_EVERYWHERE
        rows = []
        for name, mode in cases:
            problem = self.problem(self.scenarios[name], mode, switches)
            rows.append({"scenario": name, "mode": mode, **self._threshold(problem)})
        return rows

    def _optima_of(
        self, name: str, mode: Mode, objective: Objective, switches: Switches
    ) -> tuple[list[Row], list[Row]]:
        """The rows of `optima` and of `local_optima` for one scenario, vaccine and objective, at each coverage."""
        problem = self.problem(self.scenarios[name], mode, switches)
        baseline = self.problem(self.scenarios["baseline"], mode, switches)
        unvaccinated = problem.value(objective, problem.even(0))
        fully_vaccinated = problem.value(objective, problem.even(1))
        best_rows = []
        local_rows = []
        for coverage in self.settings.coverages:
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
                    "unvaccinated": unvaccinated,
                    "fully_vaccinated": fully_vaccinated,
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
            for plan in best.other_optima:
                local_rows.append({**keys, "value": problem.value(objective, plan), **self._plan(plan)})
        return best_rows, local_rows

    def optima_and_local_optima(self, switches: Switches) -> tuple[list[Row], list[Row]]:
        """The best plans, and the other local optima that were met."""
        names = list(self.scenarios) if self._is_example else ["baseline"]
        best_rows = []
        local_rows = []
        for name, mode, objective in product(names, MODES, OBJECTIVES):
            best, local = self._optima_of(name, mode, objective, switches)
            best_rows += best
            local_rows += local
        return best_rows, local_rows

    def optima_at_thresholds(self, switches: Switches) -> list[Row]:
        """One scenario's allocations that minimise each burden, with the herd-immunity supply of another."""
        if not self._is_example:
            return []
        rows = []
        for name, other in _AT_THRESHOLD_OF.items():
            problem = self.problem(self.scenarios[name], "infection", switches)
            other_problem = self.problem(self.scenarios[other], "infection", switches)
            coverage = min(self.optimiser.threshold(other_problem).coverage, 1.0)
            for objective in _BURDENS:
                best = self.optimiser.optimum(problem, objective, coverage)
                keys = {"scenario": name, "mode": "infection", "objective": objective, "coverage": coverage}
                rows.append({**keys, "threshold_of": other, "optimised": best.value, **self._plan(best.plan)})
        return rows

    def equal_effect(self, switches: Switches) -> list[Row]:
        problem = self._baseline(switches)
        return equal_effect(problem, self.optimiser, self.settings.coverages[0])

    def other_vaccine(self, switches: Switches) -> list[Row]:
        """Reff under a disease-blocking vaccine, with its own best plan and with the other vaccine's."""
        if not self._is_example:
            return []
        infection = self._baseline(switches)
        disease = self.problem(self.scenarios["baseline"], "disease", switches)
        return [
            {
                "coverage": coverage,
                "optimised": self.optimiser.optimum(disease, "reff", coverage).value,
                "borrowed": disease.value("reff", self.optimiser.optimum(infection, "reff", coverage).plan),
                "uniform": disease.value("reff", disease.uniform(coverage)),
            }
            for coverage in self.settings.coverages
        ]

    def countries(self, switches: Switches) -> list[Row]:
        """One row that sums up the country's inputs."""
        country = self._inputs.country(self.iso3, switches)
        problem = self._baseline(switches)
        contacts = problem.contacts.sum(axis=1)
        mean_contacts = np.average(contacts, weights=problem.people)
        summary = {
            **self._inputs.listed[self.iso3],
            "matrix": country.matrix,
            "population_of": country.population_of,
            "population": problem.people.sum(),
            "median_age": country.pyramid.median_age,
            "eta": problem.calibration / self.settings.infectious_days,
            "contact_variation": np.sqrt(np.average((contacts / mean_contacts - 1) ** 2, weights=problem.people)),
        }
        return [summary]

    def groups(self, switches: Switches) -> list[Row]:
        """Each dose group's size, and its part in transmission."""
        problem = self._baseline(switches)
        # Who infects is a question about the infector, so infectiousness goes by the infector's age here.
        by_infector = replace(problem, switches=switches.model_copy(update={"infectiousness_of": "infector"}))
        per_case = by_infector.next_generation_matrix()
        caused = per_case * leading_vector(per_case)  # In steady growth the infected are spread as the leading vector.
        generation_apart = np.abs(np.subtract.outer(PREM_AGES, PREM_AGES)) >= _GENERATION_YEARS

        def by_infector_group(matrix: Floats, total: float = 1.0) -> Floats:
            return np.bincount(problem.group, matrix.sum(axis=0) / total).astype(float)

        columns: dict[str, Iterable[object]] = {
            "age": self.settings.dose_groups,
            "age_group": band_labels(self.settings.dose_groups),
            "population_share": problem.cost,
            "share_of_infections_caused": by_infector_group(caused, caused.sum()),
            "share_caused_across_generations": by_infector_group(generation_apart * caused, caused.sum()),
            "entries_across_generations": by_infector_group(generation_apart * problem.next_generation_matrix()),
        }
        return [dict(zip(columns, values, strict=True)) for values in zip(*columns.values(), strict=True)]

    def next_generation(self, switches: Switches) -> list[Row]:
        """The cells of Figure 1's matrix."""
        if not self._is_example:
            return []
        matrix = self._baseline(switches).next_generation_matrix()
        labels = band_labels(PREM_AGES)
        return [
            {"infectee": labels[row], "infector": labels[column], "infections": matrix[row, column]}
            for row, column in np.ndindex(matrix.shape)
        ]

    def reading_effects(self) -> list[Row]:
        """The specification as implemented, and then with each switch alone changed to its corrected value."""
        published = self.settings.readings["published"]
        variants = {"none": published}
        for name, value in self.settings.readings["corrected"]:
            if name != "doses_counted":
                variants[name] = published.model_copy(update={name: value})
        budget = self.settings.coverages[0]
        rows = []
        for change, switches in variants.items():
            problem = self._baseline(switches)
            reduced = self.problem(self.scenarios["reduced_elderly_efficacy"], "infection", switches)
            row = {
                "change": change,
                "optimised_threshold": self.optimiser.threshold(problem).coverage,
                "uniform_threshold_reduced_efficacy": uniform_threshold(reduced),
                "coverage": budget,
            }
            for burden in _BURDENS:
                row[f"{burden}_unvaccinated"] = problem.value(burden, problem.even(0))
                row[f"{burden}_optimised"] = self.optimiser.optimum(problem, burden, budget).value
            rows.append(row)
        return rows

    def all_rows(self, switches: Switches) -> dict[str, list[Row]]:
        """The rows of every table that belongs to one specification."""
        optima, local_optima = self.optima_and_local_optima(switches)
        return {
            "countries": self.countries(switches),
            "groups": self.groups(switches),
            "next_generation": self.next_generation(switches),
            "optima": optima,
            "local_optima": local_optima,
            "thresholds": self.thresholds(switches),
            "scenario_thresholds": self.scenario_thresholds(switches),
            "optima_at_thresholds": self.optima_at_thresholds(switches),
            "equal_effect": self.equal_effect(switches),
            "other_vaccine": self.other_vaccine(switches),
        }
