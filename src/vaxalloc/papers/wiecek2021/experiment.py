"""The paper's six epidemics under one specification: three scenarios, in high- and low-income countries."""

from itertools import product

import numpy as np
import pandas as pd

from vaxalloc.common.arrays import Floats
from vaxalloc.common.tables import require
from vaxalloc.data.contacts import matrices_from_table
from vaxalloc.engine.system import Stepping
from vaxalloc.papers.wiecek2021.cohorts import COHORT_AGES
from vaxalloc.papers.wiecek2021.settings import Settings, Switches
from vaxalloc.papers.wiecek2021.simulate import STEPPING, Epidemic, Run, Simulator

INCOMES = ("hic", "lic")  # High- and low-income countries.
OUTCOMES = ("infections", "deaths")


def _low_income_fatality(settings: Settings) -> Floats:
    """The IFR by cohort, which rises less steeply with age than in high-income countries."""
    low_income = settings.low_income_fatality
    decades_below_pivot = (low_income.pivot_age - np.array(COHORT_AGES)) / 10
    return np.minimum(low_income.factor**decades_below_pivot * settings.fatality, 1)


class Experiment:
    """The epidemics, by income group and scenario, and the simulator that solves them."""

    def __init__(
        self,
        settings: Settings,
        switches: Switches,
        contacts: pd.DataFrame,
        populations: pd.DataFrame,
        stepping: Stepping = STEPPING,
    ) -> None:
        (matrix,) = matrices_from_table(contacts).values()
        self.settings = settings
        self.simulator = Simulator(matrix, settings, switches, stepping)
        self.scenarios: list[str] = list(settings.scenarios)
        self.immunity = np.array(settings.immunity)
        fatality = {"hic": np.array(settings.fatality), "lic": _low_income_fatality(settings)}
        self.epidemics: dict[tuple[str, str], Epidemic] = {}
        for income, (name, scenario) in product(INCOMES, settings.scenarios.items()):
            self.epidemics[income, name] = Epidemic(
                shares=require(populations, income=income)["share"].to_numpy(),
                fatality=fatality[income],
                transmission=self.simulator.transmission(scenario.reproduction_number, self.immunity),
                initial=self.simulator.initial_state(scenario.seed, self.immunity),
            )

    def run(self, scenario: str, rate: float, efficacy: float | None = None, income: str = "hic") -> Run:
        """A run of the basic model: one dose at this daily rate, by default with the full dose's efficacy."""
        if rate == 0:
            return Run(self.epidemics[income, scenario])
        efficacy = self.settings.efficacy if efficacy is None else efficacy
        # Rounded so that equal rates that were computed in different ways are one run, and are solved once.
        rounded_rate = float(f"{rate:.14g}")
        return Run(self.epidemics[income, scenario], rounded_rate, efficacy)

    def table(self, keys: list[str], runs: dict[tuple, Run]) -> pd.DataFrame:
        """The runs' burdens, with a row for each run and outcome. `keys` names the parts of the runs' keys."""
        table = pd.DataFrame(list(runs), columns=keys)
        table[list(OUTCOMES)] = self.simulator.burdens(list(runs.values()))
        return table.melt(keys, var_name="outcome", value_name="burden")
