"""Solves the tables that the conclusions read, for a case of the sensitivity analysis.

A case is one country, or the paper's examples under other parameters.
"""

from collections import defaultdict
from dataclasses import replace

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


def _alternative_matrices(prepared: Tables, store: Store) -> dict[tuple[str, str], Floats]:
    """By country and source, each matrix of the countries that have more than one."""
    countries = prepared["countries"]
    own = matrices_from_table(prepared["contacts"])
    prem_2017 = prem_2017_totals(store, countries["country"], skip_missing=True)
    if not prem_2017:
        return {}
    alternatives: dict[tuple[str, str], Floats] = {}
    for row in countries.itertuples():
        by_source = {}
        if row.country in prem_2017:
            by_source["Prem 2017"] = prem_2017[row.country]
        if row.matrix.startswith("survey"):
            by_source["survey"] = own[row.matrix]
        if row.iso3 in packaged.locations():
            edition, by_setting = packaged.contacts(row.iso3)
            if edition != packaged.OLDER_MATRICES:
                by_source["Prem 2021"] = by_setting["all"]
        if len(by_source) > 1:
            alternatives |= {(row.iso3, source): matrix for source, matrix in by_source.items()}
    return alternatives


def contact_sources(inputs: str, prepared: Tables, store: Store) -> tuple[list[tuple[str, str]], pd.DataFrame]:
    """The sources of contacts to compare, as (country, source), and their matrices. The packaged inputs have none."""
    alternatives = _alternative_matrices(prepared, store) if inputs == "original" else {}
    named = {f"{iso3} {source}": matrix for (iso3, source), matrix in alternatives.items()}
    if not named:  # The table cannot be empty.
        named["none"] = np.zeros((len(PREM_AGES), len(PREM_AGES)))
    return list(alternatives), matrices_to_table(named, PREM_AGES)


class Trial:
    """Solves the paper's model in any case of the sensitivity analysis."""

    def __init__(
        self, settings: Settings, seed: int, prepared: Tables, measured: Tables, matrices: pd.DataFrame
    ) -> None:
        self.settings = settings
        self._seed = seed
        self._inputs = CountryInputs(**prepared)
        self._matrices = matrices_from_table(matrices)
        self._supply = settings.coverages[0]
        # The best plans in the paper's own setting, by country and objective, which each case then scores unchanged.
        optima = select(measured["optima"], scenario="baseline", mode="infection", coverage=self._supply)
        keys = zip(optima["iso3"], optima["objective"], strict=True)
        self._recommended = dict(zip(keys, np.array(optima[plan_columns(settings)], order="C"), strict=True))

    def _countries(self, case: Case) -> list[Country]:
        if case.axis == "countries":
            r0 = packaged_r0(case.iso3, self.settings.r0).r0
            _, contacts = packaged.contacts(case.iso3)
            return [Country(case.iso3, r0, packaged.pyramid(case.iso3), contacts["all"], case.iso3, "packaged")]
        if case.iso3:
            codes = [case.iso3]
        elif case.axis == "readings":
            codes = self._inputs.chosen(self.settings)
        else:
            codes = self.settings.examples
        countries = []
        for iso3 in codes:
            country = self._inputs.country(iso3, self.settings.readings[case.reading])
            matrix = self._matrices[case.name] if case.source else case.with_noise(country.contacts, iso3)
            countries.append(replace(country, contacts=matrix))
        return countries

    def _problem(self, case: Case, country: Country) -> Problem:
        settings = self.settings
        slope = case.value("fatality_slope", 1.0)
        scenario = scenarios(settings)["baseline"]
        scenario = replace(scenario, **{name: case.value(name, getattr(scenario, name)) for name in _OF_A_SCENARIO})
        problem = problem_for(country, scenario, "infection", settings, settings.readings[case.reading])
        # The age profile runs from model M2 at -1, through the baseline's M1 at 0, to M3 at 1.
        blend = case.value("age_profile", 0.0)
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

    def _rows(self, problem: Problem, optimiser: Optimiser, supply: float) -> dict[str, list[Row]]:
        """One country's rows, with only the tables and columns that the conclusions read."""
        columns = plan_columns(self.settings)
        keys = {"scenario": "baseline", "mode": "infection"}
        threshold = optimiser.threshold(problem)
        optima = []
        for objective in OBJECTIVES:
            best = optimiser.optimum(problem, objective, supply)
            optima.append(
                {
                    **keys,
                    "objective": objective,
                    "coverage": supply,
                    "optimised": best.value,
                    "uniform": problem.value(objective, problem.uniform(supply)),
                    "unvaccinated": problem.value(objective, problem.even(0)),
                    **dict(zip(columns, best.plan, strict=True)),
                }
            )
        shares = np.bincount(problem.group, problem.people) / problem.people.sum()
        return {
            "optima": optima,
            "scenario_thresholds": [
                {**keys, "optimised": threshold.coverage, **dict(zip(columns, threshold.plan, strict=True))}
            ],
            "equal_effect": equal_effect(problem, optimiser, supply),
            "groups": [
                {"age": age, "population_share": share}
                for age, share in zip(self.settings.dose_groups, shares, strict=True)
            ],
        }

    def _plan_outcomes(self, iso3: str, problem: Problem, optimiser: Optimiser) -> list[PlanOutcomes]:
        """The outcomes of the paper's own best plans, beside this case's optima and oldest first.

        All use the doses of the paper's plan, whatever supply the case has, since a plan is for one supply.
        """
        outcomes = []
        for objective in ("deaths", "reff"):
            plan = self._recommended.get((iso3, objective))
            if plan is None:  # The paper lacks this country.
                continue
            budget = float(problem.cost @ plan)  # Other populations make it a little more or less.
            unvaccinated = problem.value(objective, problem.even(0))
            recommended = problem.value(objective, plan)
            under_oldest_first = problem.value(objective, oldest_first(problem.cost, budget))
            optimised = optimiser.optimum(problem, objective, budget).value
            best = min(optimised, unvaccinated, recommended, under_oldest_first)
            outcomes.append(PlanOutcomes(iso3, objective, unvaccinated, recommended, best, under_oldest_first))
        return outcomes

    def solve(self, case: Case) -> SolvedCase:
        supply = case.value("supply", self._supply)
        # One box of branch and bound is no proof, but a count over many cases needs none.
        search = self.settings.search.model_copy(update={"method": "slsqp", "certificate_boxes": 1})
        rows: dict[str, list[Row]] = defaultdict(list)
        plan_outcomes = []
        for country in self._countries(case):
            problem = self._problem(case, country)
            optimiser = Optimiser(search, self._seed)
            for name, found in self._rows(problem, optimiser, supply).items():
                rows[name] += [{"iso3": country.iso3, **row} for row in found]
            if case.axis == "countries" and country.iso3 in self._inputs.listed:
                # The paper's plan is scored at the R0 that it was made for.
                problem = self._problem(case, replace(country, r0=self._inputs.listed[country.iso3]["r0"]))
            plan_outcomes += self._plan_outcomes(country.iso3, problem, optimiser)
        tables = {name: pd.DataFrame(found) for name, found in rows.items()}
        settings = self.settings.model_copy(update={"countries": None, "coverages": [supply]})
        return SolvedCase(Results(tables, settings), plan_outcomes)
