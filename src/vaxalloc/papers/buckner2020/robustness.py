"""Solves the tables that the conclusions read, for a case of the sensitivity analysis: Base, with its three optima."""

from dataclasses import replace

import numpy as np
import pandas as pd

from vaxalloc.audit.results import Results
from vaxalloc.common.arrays import Floats
from vaxalloc.common.tables import Tables, require
from vaxalloc.data.retrieval import Store
from vaxalloc.papers.buckner2020.groups import AGES, OPTIMAL_POLICIES, OUTCOMES
from vaxalloc.papers.buckner2020.optimise import Optimum, PolicyProblem, quick_optimum
from vaxalloc.papers.buckner2020.outbreak import AgeStructure, Outbreak, outbreak
from vaxalloc.papers.buckner2020.prepare import packaged_tables
from vaxalloc.papers.buckner2020.ranges import solved_ranges
from vaxalloc.papers.buckner2020.reference_strategies import oldest_first
from vaxalloc.papers.buckner2020.settings import Scenario, Settings, Switches
from vaxalloc.papers.buckner2020.simulate import Simulator
from vaxalloc.papers.buckner2020.solve import age_structure, tables_of_scenario
from vaxalloc.robustness.cases import Case, PlanOutcomes, SolvedCase, scale_age_gradient

_OF_THE_DISEASE = ("r0", "efficacy", "elderly_relative_efficacy", "child_susceptibility", "fatality_slope")
PARAMETERS = (*_OF_THE_DISEASE, "npi_factor", "school_contacts", "prior_immunity", "supply", *Switches.model_fields)
_ADULT_AGE = 20
_ELDERLY_AGE = 60
_MONTHS_WITH_RANGES = (1, 3)  # Those that a conclusion compares.


def contact_sources(inputs: str, prepared: Tables, store: Store) -> tuple[list[tuple[str, str]], pd.DataFrame]:
    """The sources of contacts to compare, as (country, source), and the paper's own matrices.

    They are for the United States. The packaged inputs have only Prem's 2021 matrices of it.
    """
    sources = [("", "Prem 2017"), ("", "Prem 2021")] if inputs == "original" else []
    return sources, prepared["contacts"]


def _oldest_first_policy(epidemic: Outbreak) -> Floats:
    """[month, group]: the shares of each month's doses when they go oldest first."""
    given = oldest_first(epidemic).doses  # [day, group], cumulative.
    month_ends = np.linspace(0, len(given) - 1, len(epidemic.scenario.supply) + 1).round().astype(int)
    monthly = np.diff(given[month_ends], axis=0)
    return monthly / np.maximum(monthly.sum(axis=1, keepdims=True), 1e-300)


class Trial:
    """Solves the paper's model in any case of the sensitivity analysis."""

    def __init__(
        self, settings: Settings, seed: int, prepared: Tables, measured: Tables, matrices: pd.DataFrame
    ) -> None:
        self.settings = settings
        self._seed = seed
        self._prepared = prepared
        self._derived = measured["derived"]
        # Policies made for the paper's own setting, which each case then scores unchanged.
        base = require(measured["policies"], scenario="base")
        self._recommended = np.array([require(base, policy=label)["share"] for label in OPTIMAL_POLICIES])
        self._oldest_first_in_base = _oldest_first_policy(self._outbreak(Case("readings", "published")))

    def _age_structure(self, case: Case, switches: Switches) -> AgeStructure:
        tables = self._prepared
        if case.axis == "countries":
            tables = packaged_tables(case.iso3, self.settings.fatality_curve)
        elif case.source == "Prem 2021":
            tables = tables | {"contacts": packaged_tables("USA", self.settings.fatality_curve)["contacts"]}
        ages = age_structure(switches, tables)
        return replace(
            ages,
            contacts={setting: case.with_noise(matrix) for setting, matrix in ages.contacts.items()},
            fatality=scale_age_gradient(ages.fatality, case.value("fatality_slope", 1.0)),
        )

    def _settings_for(self, case: Case) -> Settings:
        paper = self.settings
        r0 = case.value("r0", paper.r0)
        printed = paper.printed.model_copy(
            update={
                "fatality": scale_age_gradient(paper.printed.fatality, case.value("fatality_slope", 1.0)).tolist(),
                "transmission": paper.printed.transmission * (r0 / paper.r0),
            }
        )
        initial = paper.initial.model_copy(update={"recovered": case.value("prior_immunity", paper.initial.recovered)})
        return paper.model_copy(update={"r0": r0, "initial": initial, "printed": printed})

    def _scenario_for(self, case: Case) -> Scenario:
        base = self.settings.scenario("base")
        ages = np.array(AGES)
        relative_efficacy = np.where(ages >= _ELDERLY_AGE, case.value("elderly_relative_efficacy", 1), 1)
        child_susceptibility = case.value("child_susceptibility", base.susceptibility)
        changes = {
            "npi_factor": case.value("npi_factor", base.npi_factor),
            "school_contacts": case.value("school_contacts", base.school_contacts),
            "efficacy": (relative_efficacy * case.value("efficacy", np.array(base.efficacy))).tolist(),
            "susceptibility": np.where(ages < _ADULT_AGE, child_susceptibility, base.susceptibility).tolist(),
            "supply": [case.value("supply", monthly) for monthly in base.supply],
        }
        return base.model_copy(update=changes)

    def _outbreak(self, case: Case) -> Outbreak:
        switches = Switches(**{name: case.value(name, choice) for name, choice in self.settings.readings[case.reading]})
        ages = self._age_structure(case, switches)
        return outbreak(ages, self._settings_for(case), self._scenario_for(case), switches)

    def _ranges(self, epidemic: Outbreak, problem: PolicyProblem, outcome: str, policy: Floats) -> pd.DataFrame:
        """Near-optimal ranges, in only the months that a conclusion reads."""
        months = [month for month in _MONTHS_WITH_RANGES if month <= len(epidemic.scenario.supply)]
        groups = len(epidemic.sizes)
        rows = [(month - 1) * groups + group for month in months for group in range(groups)]
        low, high = solved_ranges(problem, policy, epidemic.settings.search.near_optimal, rows)
        keys = {"policy": f"min_{outcome}", "period": np.repeat(months, groups), "group": epidemic.labels * len(months)}
        return pd.DataFrame(keys | {"low": low[rows], "high": high[rows]})

    def _plan_outcomes(self, iso3: str, epidemic: Outbreak, outcomes: pd.DataFrame) -> list[PlanOutcomes]:
        """Each outcome under the paper's own optimum for it, beside this case's optimum and oldest first."""
        by_policy = outcomes.set_index("policy")
        simulator = Simulator(epidemic)
        # Each of these is [outcome].
        recommended = simulator.outcomes(self._recommended).diagonal()
        under_oldest_first = oldest_first(epidemic).outcomes.sum(axis=1)
        (under_fixed_oldest_first,) = simulator.outcomes(self._oldest_first_in_base)
        return [
            PlanOutcomes(
                iso3,
                outcome,
                unvaccinated=by_policy.loc["none", outcome],
                recommended=recommended[index],
                optimum=min(by_policy.loc[f"min_{outcome}", outcome], recommended[index]),
                oldest_first=under_oldest_first[index],
                frozen=under_fixed_oldest_first[index],
            )
            for index, outcome in enumerate(OUTCOMES)
        ]

    def solve(self, case: Case) -> SolvedCase:
        epidemic = self._outbreak(case)
        optima = {}
        ranges = []
        for outcome in OUTCOMES:
            problem = PolicyProblem(epidemic, outcome)
            policy = quick_optimum(problem, self._seed)
            optima[outcome] = Optimum(policy, problem.solves, starts=1, spread=0.0, allows_waste=False)
            ranges.append(self._ranges(epidemic, problem, outcome, policy))
        tables = tables_of_scenario(epidemic, "base", optima)
        tables |= {"whiskers_base": pd.concat(ranges), "derived": self._derived}
        plan_outcomes = self._plan_outcomes(case.iso3, epidemic, tables["outcomes"])
        return SolvedCase(Results(tables, epidemic.settings), plan_outcomes)
