"""The conclusions' tables in other cases. Each case is a Base scenario with its three optima."""

from dataclasses import replace

import numpy as np
import pandas as pd

from vaxalloc.audit.results import Results
from vaxalloc.common.errors import SolverError
from vaxalloc.common.seeding import generator
from vaxalloc.common.tables import Tables, require
from vaxalloc.data.retrieval import Store
from vaxalloc.papers.buckner2020.groups import AGES, OUTCOMES
from vaxalloc.papers.buckner2020.optimise import Optimum, PolicyProblem, optimise_without_waste
from vaxalloc.papers.buckner2020.outbreak import AgeStructure, Outbreak, outbreak
from vaxalloc.papers.buckner2020.prepare import packaged_tables
from vaxalloc.papers.buckner2020.ranges import solved_ranges
from vaxalloc.papers.buckner2020.reference_strategies import oldest_first
from vaxalloc.papers.buckner2020.settings import Settings, Switches
from vaxalloc.papers.buckner2020.simulate import Simulator
from vaxalloc.papers.buckner2020.solve import tables_of_scenario
from vaxalloc.robustness.cases import Case, PlanOutcomes, SolvedCase, scale_age_gradient

_OF_THE_DISEASE = ("r0", "efficacy", "elderly_relative_efficacy", "child_susceptibility", "fatality_slope")
PARAMETERS = (*_OF_THE_DISEASE, "npi_factor", "school_contacts", "prior_immunity", "supply", *Switches.model_fields)
_ADULT, _ELDERLY, _MORE_STARTS = 20, 60, 3
_MONTHS_WITH_WHISKERS = (1, 3)  # Those that a conclusion compares.


def contact_sources(inputs: str, prepared: Tables, store: Store) -> tuple[list[tuple[str, str]], pd.DataFrame]:
    """For the United States. The packaged inputs have only Prem's 2021 matrices of it."""
    return [("", "Prem 2017"), ("", "Prem 2021")] * (inputs == "original"), prepared["contacts"]


class Trial:
    def __init__(
        self, settings: Settings, seed: int, prepared: Tables, measured: Tables, matrices: pd.DataFrame
    ) -> None:
        self.settings, self._seed, self._prepared = settings, seed, prepared
        self._recommended = {
            outcome: require(measured["policies"], scenario="base", policy=f"min_{outcome}")["share"].to_numpy()
            for outcome in OUTCOMES
        }
        self._derived = measured["derived"]
        own = self._outbreak(Case("readings", "published"))
        given = oldest_first(own).doses
        monthly = np.diff(
            given[np.linspace(0, len(given) - 1, len(own.scenario.supply) + 1).round().astype(int)], axis=0
        )
        self._oldest_first_in_base = monthly / np.maximum(monthly.sum(axis=1, keepdims=True), 1e-300)

    def _society(self, case: Case, switches: Switches) -> AgeStructure:
        tables = self._prepared
        if case.axis == "countries":
            tables = packaged_tables(case.iso3, self.settings.fatality_curve)
        elif case.source == "Prem 2021":
            tables = tables | {"contacts": packaged_tables("USA", self.settings.fatality_curve)["contacts"]}
        society = AgeStructure.from_tables(switches, **tables)
        contacts = {setting: case.with_noise(matrix) for setting, matrix in society.contacts.items()}
        return replace(
            society, contacts=contacts, fatality=scale_age_gradient(society.fatality, case.value("fatality_slope", 1.0))
        )

    def _outbreak(self, case: Case) -> Outbreak:
        own, ages, base = self.settings, np.array(AGES), self.settings.scenario("base")
        switches = own.readings[case.reading]
        switches = Switches(**{name: case.value(name, choice) for name, choice in switches})
        r0, relative = (
            case.value("r0", own.r0),
            np.where(ages >= _ELDERLY, case.value("elderly_relative_efficacy", 1), 1),
        )
        printed = {
            "fatality": scale_age_gradient(own.printed.fatality, case.value("fatality_slope", 1.0)).tolist(),
            "transmission": own.printed.transmission * (r0 / own.r0),
        }
        initial = own.initial.model_copy(update={"recovered": case.value("prior_immunity", own.initial.recovered)})
        changes = {
            "npi_factor": case.value("npi_factor", base.npi_factor),
            "school_contacts": case.value("school_contacts", base.school_contacts),
            "efficacy": (relative * case.value("efficacy", np.array(base.efficacy))).tolist(),
            "susceptibility": np.where(
                ages < _ADULT, case.value("child_susceptibility", base.susceptibility), base.susceptibility
            ).tolist(),
            "supply": [case.value("supply", month) for month in base.supply],
        }
        settings = own.model_copy(
            update={"r0": r0, "initial": initial, "printed": own.printed.model_copy(update=printed)}
        )
        return outbreak(self._society(case, switches), settings, base.model_copy(update=changes), switches)

    def solve(self, case: Case) -> SolvedCase:
        """From one start if that converges, and among policies that leave a surplus unused, not wasted."""
        base, optima, whiskers = self._outbreak(case), {}, []
        months, groups = (
            [month for month in _MONTHS_WITH_WHISKERS if month <= len(base.scenario.supply)],
            len(base.sizes),
        )
        rows = [(month - 1) * groups + group for month in months for group in range(groups)]
        for outcome in OUTCOMES:
            landscape = PolicyProblem(base, outcome)
            try:
                ((_, policy), *_) = optimise_without_waste(landscape, 0, generator(self._seed, outcome))
            except SolverError:
                ((_, policy), *_) = optimise_without_waste(landscape, _MORE_STARTS, generator(self._seed, outcome))
            optima[outcome] = Optimum(policy, landscape.solves, 1, 0.0, allows_waste=False)
            low, high = solved_ranges(landscape, policy, base.settings.search.near_optimal, rows)
            keys = {"policy": f"min_{outcome}", "period": np.repeat(months, groups), "group": base.labels * len(months)}
            whiskers.append(pd.DataFrame(keys | {"low": low[rows], "high": high[rows]}))
        tables = tables_of_scenario(base, "base", lambda _, __, outcome: optima[outcome])
        tables = {name: table.assign(scenario="base") for name, table in tables.items()}

        outcomes, plain = tables["outcomes"].set_index("policy"), oldest_first(base).outcomes.sum(axis=1)
        (frozen,) = Simulator(base).outcomes(self._oldest_first_in_base)
        unchanged = Simulator(base).outcomes(np.array(list(self._recommended.values()))).diagonal()
        prices = [
            PlanOutcomes(
                case.iso3,
                outcome,
                outcomes.loc["none", outcome],
                unchanged[row],
                min(outcomes.loc[f"min_{outcome}", outcome], unchanged[row]),
                plain[row],
                frozen[row],
            )
            for row, outcome in enumerate(OUTCOMES)
        ]
        return SolvedCase(
            Results(tables | {"whiskers_base": pd.concat(whiskers), "derived": self._derived}, base.settings), prices
        )
