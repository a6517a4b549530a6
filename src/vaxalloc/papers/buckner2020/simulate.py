"""Outcomes of monthly allocation policies. A policy is [period, group]: each group's share of that period's doses."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.engine.system import Mixing, Stepping, System, Window
from vaxalloc.papers.buckner2020.outbreak import Outbreak

PRECISE = Stepping(rtol=1e-10, atol=1e-14)
_TOTALS = ("D", "cases", "S")


class Totals(NamedTuple):
    """What a search needs of its runs, per head of population."""

    outcomes: Floats  # [run, outcome]
    susceptible: Floats  # [run, month, group], at the end of each month.


def with_each_share_raised(policy: Floats, step: float) -> Floats:
    """[run, period, group]: the policy, and then a copy for each of its shares, with that one raised by a step."""
    steps = step * np.eye(policy.size + 1, policy.size, k=-1)
    return policy + steps.reshape(-1, *policy.shape)


class Simulator:
    """The true model, on the engine. Doses for a group with no susceptibles left are lost."""

    def __init__(
        self,
        outbreak: Outbreak,
        stepping: Stepping = PRECISE,
        *,
        count_doses: bool = False,
    ) -> None:
        outbreak.require_infectiousness_by_stage("the model as flows")
        self.outbreak = outbreak
        self.supply = np.array(outbreak.scenario.supply)
        self.shape = (len(self.supply), len(outbreak.sizes))
        self.period_starts = outbreak.settings.period_days * np.arange(len(self.supply) + 1.0)
        self._daily_supply = self.supply[:, None] / outbreak.settings.period_days
        self.system = System(
            outbreak.model.counting_doses("doses") if count_doses else outbreak.model,
            outbreak.parameters,
            outbreak.transmission * outbreak.scenario.npi_factor * outbreak.susceptibility,
            [
                Mixing(outbreak.well_contacts * outbreak.per_head, outbreak.infectiousness("pre", "asym")),
                Mixing(outbreak.sick_contacts * outbreak.per_head, outbreak.infectiousness("sym")),
            ],
            [Window("vaccine", day, day + outbreak.settings.period_days) for day in self.period_starts[:-1]],
            stepping,
        )
        self.initial = self.system.state(outbreak.initial)

    @property
    def proportional(self) -> Floats:
        """The policy that shares every period's doses in proportion to the groups' sizes."""
        return np.tile(self.outbreak.sizes, (self.shape[0], 1))

    def paths(self, policies: Floats, days: Floats, keep: Sequence[str] | None = None) -> Floats:
        """The states to `keep`, or all, as [policy, day, state, group]."""
        rates = np.reshape(policies, (-1, *self.shape)) * self._daily_supply
        return self.system.solve(self.initial, rates, days, keep=keep)

    def _summed(self, totals: Floats) -> Floats:
        """From [run, total, group] to [run, outcome]."""
        deaths = totals[:, _TOTALS.index("D")]
        cases = totals[:, _TOTALS.index("cases")]
        years_lost = deaths * self.outbreak.life_expectancy
        return np.column_stack([deaths.sum(axis=1), years_lost.sum(axis=1), cases.sum(axis=1)])

    def outcomes(self, policies: Floats) -> Floats:
        """[policy, (deaths, years of life lost, symptomatic infections)] per head."""
        return self._summed(self.paths(policies, self.period_starts[-1:], _TOTALS)[:, 0])

    def totals(self, policies: Floats) -> Totals:
        paths = self.paths(policies, self.period_starts[1:], _TOTALS)
        return Totals(self._summed(paths[:, -1]), paths[:, :, _TOTALS.index("S")])

    def raised_totals(self, policy: Floats, step: float) -> Totals:
        """The runs of `with_each_share_raised`, for finite differences."""
        return self.totals(with_each_share_raised(policy, step))

    def doses_given(self, policy: Floats) -> Floats:
        """[period, group] per head of population: what was allocated, less what found nobody to take it."""
        given = Simulator(self.outbreak, count_doses=True).paths(policy, self.period_starts, ["doses"])
        return np.clip(np.diff(given[0, :, 0], axis=0), 0, policy * self.supply[:, None])
