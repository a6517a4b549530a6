"""Outcomes of monthly allocation policies. A policy is [period, group]: each group's share of that period's doses."""

from collections.abc import Sequence

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.engine.system import Mixing, Stepping, System, Window
from vaxalloc.papers.buckner2020.outbreak import Outbreak

PRECISE = Stepping(rtol=1e-10, atol=1e-14)
_TOTALS = ("D", "cases", "S")


class Simulator:
    """Doses for a group with no susceptibles left are lost."""

    def __init__(
        self,
        outbreak: Outbreak,
        stepping: Stepping = PRECISE,
        *,
        count_doses: bool = False,
    ) -> None:
        self.outbreak = outbreak
        self.supply = np.array(outbreak.scenario.supply)
        self.shape = (len(self.supply), len(outbreak.sizes))
        self.period_starts = outbreak.settings.period_days * np.arange(len(self.supply) + 1.0)
        self._daily_supply = self.supply[:, None] / outbreak.settings.period_days
        per_head = np.divide(1, outbreak.sizes, out=np.zeros(self.shape[1]), where=outbreak.sizes > 0)
        self.system = System(
            outbreak.model.counting_doses("doses") if count_doses else outbreak.model,
            outbreak.parameters,
            outbreak.transmission * outbreak.scenario.npi_factor * outbreak.susceptibility,
            [
                Mixing(outbreak.well_contacts * per_head, outbreak.infectiousness("pre", "asym")),
                Mixing(outbreak.sick_contacts * per_head, outbreak.infectiousness("sym")),
            ],
            [Window("vaccine", day, day + outbreak.settings.period_days) for day in self.period_starts[:-1]],
            stepping,
        )
        self.initial = self.system.state(outbreak.initial)

    @property
    def proportional(self) -> Floats:
        return np.tile(self.outbreak.sizes, (self.shape[0], 1))

    def paths(self, policies: Floats, days: Floats, keep: Sequence[str] | None = None) -> Floats:
        """[policy, day, state, group]."""
        rates = np.reshape(policies, (-1, *self.shape)) * self._daily_supply
        return self.system.solve(self.initial, rates, days, keep=keep)

    def _summed(self, totals: Floats) -> Floats:
        """From [run, total, group] to [run, outcome]."""
        deaths, cases = totals[:, 0], totals[:, 1]
        return np.column_stack([part.sum(axis=1) for part in (deaths, deaths * self.outbreak.life_expectancy, cases)])

    def outcomes(self, policies: Floats) -> Floats:
        """[policy, (deaths, years of life lost, symptomatic infections)] per head."""
        return self._summed(self.paths(policies, self.period_starts[-1:], _TOTALS)[:, 0])

    def totals(self, policy: Floats, step: float = 0.0) -> tuple[Floats, Floats]:
        """[run, outcome] and S as [run, month, group]: of the policy, or with each share in turn raised by a step."""
        policies = policy.ravel() + step * np.eye(policy.size) if step else policy
        paths = self.paths(policies, self.period_starts[1:], _TOTALS)
        return self._summed(paths[:, -1]), paths[:, :, 2]

    def doses_given(self, policy: Floats) -> Floats:
        """[period, group] per head of population: what was allocated, less what found nobody to take it."""
        given = Simulator(self.outbreak, count_doses=True).paths(policy, self.period_starts, ["doses"])
        return np.clip(np.diff(given[0, :, 0], axis=0), 0, policy * self.supply[:, None])
