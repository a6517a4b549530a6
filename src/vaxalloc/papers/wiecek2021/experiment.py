"""The paper's epidemics under one reading."""

from itertools import product

import numpy as np
import pandas as pd

from vaxalloc.common.tables import require
from vaxalloc.data.contacts import matrices_from_table
from vaxalloc.engine.system import Stepping
from vaxalloc.papers.wiecek2021.cohorts import COHORT_AGES
from vaxalloc.papers.wiecek2021.settings import Settings, Switches
from vaxalloc.papers.wiecek2021.simulate import STEPPING, Epidemic, Run, Simulator

INCOMES = ("hic", "lic")
OUTCOMES = ("infections", "deaths")


class Experiment:
    def __init__(
        self,
        settings: Settings,
        switches: Switches,
        contacts: pd.DataFrame,
        populations: pd.DataFrame,
        stepping: Stepping = STEPPING,
    ) -> None:
        (matrix,) = matrices_from_table(contacts).values()
        self.settings, self.simulator = settings, Simulator(matrix, settings, switches, stepping)
        self.scenarios: list[str] = list(settings.scenarios)
        self.immunity = np.array(settings.immunity)
        low = settings.low_income_fatality
        flattening = low.factor ** ((low.pivot_age - np.array(COHORT_AGES)) / 10)
        fatality = {"hic": np.array(settings.fatality), "lic": np.minimum(flattening * settings.fatality, 1)}
        self.epidemics: dict[tuple[str, str], Epidemic] = {
            (income, name): Epidemic(
                require(populations, income=income)["share"].to_numpy(),
                fatality[income],
                self.simulator.transmission(scenario.reproduction_number, self.immunity),
                self.simulator.initial_state(scenario.seed, self.immunity),
            )
            for income, (name, scenario) in product(INCOMES, settings.scenarios.items())
        }

    def run(self, scenario: str, rate: float, efficacy: float | None = None, income: str = "hic") -> Run:
        """The basic campaign. Rates are rounded so that equal ones, reached by different sums, are one run."""
        if rate == 0:
            return Run(self.epidemics[income, scenario])
        efficacy = self.settings.efficacy if efficacy is None else efficacy
        return Run(self.epidemics[income, scenario], float(f"{rate:.14g}"), efficacy)

    def table(self, keys: list[str], runs: dict[tuple, Run]) -> pd.DataFrame:
        """The burdens of keyed runs, with one row for each run and outcome."""
        table = pd.DataFrame(list(runs), columns=keys)
        table[list(OUTCOMES)] = self.simulator.burdens(list(runs.values()))
        return table.melt(keys, var_name="outcome", value_name="burden")
