"""The conclusions' tables in other cases. A case is one country, or the paper's examples under other parameters."""

from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from vaxalloc.audit.results import Results
from vaxalloc.common.arrays import Floats
from vaxalloc.common.tables import Tables, select
from vaxalloc.data import packaged
from vaxalloc.data.ages import PREM_AGES
from vaxalloc.data.contacts import matrices_from_table, matrices_to_table
from vaxalloc.data.prem import prem_2017_totals
from vaxalloc.data.retrieval import Store
from vaxalloc.engine.priority import oldest_first
from vaxalloc.papers.meehan2020.country import Row, equal_effect, plan_columns
from vaxalloc.papers.meehan2020.country_inputs import Country, CountryInputs
from vaxalloc.papers.meehan2020.model import OBJECTIVES, Problem
from vaxalloc.papers.meehan2020.optimise import Optimiser
from vaxalloc.papers.meehan2020.r0 import packaged_r0
from vaxalloc.papers.meehan2020.scenarios import problem_for, scenarios
from vaxalloc.papers.meehan2020.settings import Settings
from vaxalloc.robustness.cases import Case, PlanOutcomes, SolvedCase, scale_age_gradient

_OF_A_SCENARIO = ("r0", "efficacy", "elderly_relative_efficacy", "asymptomatic_infectiousness", "prior_immunity")
PARAMETERS = (*_OF_A_SCENARIO, "age_profile", "fatality_slope", "supply")


def contact_sources(inputs: str, prepared: Tables, store: Store) -> tuple[list[tuple[str, str]], pd.DataFrame]:
    """Each matrix of the countries that have several. The packaged inputs have one for each."""
    countries, own, found = (
        prepared["countries"],
        matrices_from_table(prepared["contacts"]),
        dict[tuple[str, str], Any](),
    )
    older = prem_2017_totals(store, countries["country"], skip_missing=True) if inputs == "original" else {}
    for row in countries.itertuples() if older else ():
        matrices = {
            "Prem 2017": older.get(row.country),
            "survey": own[row.matrix] if row.matrix.startswith("survey") else None,
        }
        if row.iso3 in packaged.locations() and (newer := packaged.contacts(row.iso3))[0] != packaged.OLDER_MATRICES:
            matrices["Prem 2021"] = newer[1]["all"]
        if sum(matrix is not None for matrix in matrices.values()) > 1:
            found |= {(row.iso3, source): matrix for source, matrix in matrices.items() if matrix is not None}
    named = {f"{iso3} {source}": matrix for (iso3, source), matrix in found.items()}
    return list(found), matrices_to_table(named or {"none": np.zeros((len(PREM_AGES),) * 2)}, PREM_AGES)


class Trial:
    def __init__(
        self, settings: Settings, seed: int, prepared: Tables, measured: Tables, matrices: pd.DataFrame
    ) -> None:
        self.settings, self._seed, self._atlas = settings, seed, CountryInputs(**prepared)
        self._matrices, self._stock = matrices_from_table(matrices), settings.coverages[0]
        optima = select(measured["optima"], scenario="baseline", mode="infection", coverage=self._stock)
        self._recommended = cache(
            lambda iso3, objective: select(optima, iso3=iso3, objective=objective)[plan_columns(settings)].to_numpy()
        )

    def _countries(self, case: Case) -> list[Country]:
        if case.axis == "countries":
            r0, contacts = packaged_r0(case.iso3, self.settings.r0).r0, packaged.contacts(case.iso3)[1]["all"]
            return [Country(case.iso3, r0, packaged.pyramid(case.iso3), contacts, case.iso3, "packaged")]
        codes = (
            [case.iso3]
            if case.iso3
            else self._atlas.chosen(self.settings)
            if case.axis == "readings"
            else self.settings.examples
        )
        own = (self._atlas.country(iso3, self.settings.readings[case.reading]) for iso3 in codes)
        return [
            replace(one, contacts=self._matrices[case.name] if case.source else case.with_noise(one.contacts, one.iso3))
            for one in own
        ]

    def _problem(self, case: Case, country: Country) -> Problem:
        settings, blend, slope = self.settings, case.value("age_profile", 0.0), case.value("fatality_slope", 1.0)
        scenario = scenarios(settings)["baseline"]
        scenario = replace(scenario, **{name: case.value(name, getattr(scenario, name)) for name in _OF_A_SCENARIO})
        problem = problem_for(country, scenario, "infection", settings, settings.readings[case.reading])
        other = settings.models["M2" if blend < 0 else "M3"]

        def blended(own: Floats, others: list[float]) -> Floats:
            return own ** (1 - abs(blend)) * np.array(others) ** abs(blend)

        return replace(
            problem,
            susceptibility=blended(problem.susceptibility, other.susceptibility),
            clinical_fraction=blended(problem.clinical_fraction, other.clinical_fraction),
            hospitalisation_rate=scale_age_gradient(problem.hospitalisation_rate, slope),
            fatality_rate=scale_age_gradient(problem.fatality_rate, slope),
        )

    def _rows(self, problem: Problem, optimiser: Optimiser, stock: float) -> dict[str, list[Row]]:
        columns, keys = plan_columns(self.settings), {"scenario": "baseline", "mode": "infection"}
        threshold, optima = optimiser.threshold(problem), []
        for objective in OBJECTIVES:
            best = optimiser.optimum(problem, objective, stock)
            values = {
                "uniform": problem.value(objective, problem.uniform(stock)),
                "unvaccinated": problem.value(objective, problem.even(0)),
            }
            optima.append(
                {
                    **keys,
                    "objective": objective,
                    "coverage": stock,
                    "optimised": best.value,
                    **values,
                    **dict(zip(columns, best.plan, strict=True)),
                }
            )
        shares = np.bincount(problem.group, problem.people) / problem.people.sum()
        return {
            "optima": optima,
            "scenario_thresholds": [
                {**keys, "optimised": threshold.coverage, **dict(zip(columns, threshold.plan, strict=True))}
            ],
            "equal_effect": equal_effect(problem, optimiser, stock),
            "groups": [
                {"age": age, "population_share": share}
                for age, share in zip(self.settings.dose_groups, shares, strict=True)
            ],
        }

    def _prices(self, iso3: str, problem: Problem, optimiser: Optimiser) -> list[PlanOutcomes]:
        """At the paper's own stock, whatever was drawn, since a plan is for one stock."""
        prices = []
        for objective in ("deaths", "reff"):
            for plan in self._recommended(iso3, objective):
                budget = float(problem.cost @ plan)  # Other populations make it a little more or less.
                values = [
                    problem.value(objective, one) for one in (problem.even(0), plan, oldest_first(problem.cost, budget))
                ]
                best = min(optimiser.optimum(problem, objective, budget).value, *values)
                prices.append(PlanOutcomes(iso3, objective, values[0], values[1], best, values[2]))
        return prices

    def solve(self, case: Case) -> SolvedCase:
        stock, rows, prices = case.value("supply", self._stock), dict[str, list[Row]](), []
        # One box of branch and bound is no proof, but a count over many cases needs none.
        search = self.settings.search.model_copy(update={"method": "slsqp", "certificate_boxes": 1})
        for country in self._countries(case):
            problem, optimiser = self._problem(case, country), Optimiser(search, self._seed)
            for name, found in self._rows(problem, optimiser, stock).items():
                rows.setdefault(name, []).extend({"iso3": country.iso3, **row} for row in found)
            if case.axis == "countries" and country.iso3 in self._atlas.listed:  # The R0 that its plan was made for.
                problem = self._problem(case, replace(country, r0=self._atlas.listed[country.iso3]["r0"]))
            prices += self._prices(country.iso3, problem, optimiser)
        settings = self.settings.model_copy(update={"countries": None, "coverages": [stock]})
        return SolvedCase(Results({name: pd.DataFrame(found) for name, found in rows.items()}, settings), prices)
