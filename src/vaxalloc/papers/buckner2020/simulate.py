"""Outcomes of monthly allocation policies. A policy is [period, group]: each group's share of that period's doses."""

import math
from collections.abc import Sequence

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.engine.system import Mixing, Stepping, System, Window
from vaxalloc.papers.buckner2020.outbreak import Outbreak

PRECISE = Stepping(rtol=1e-10, atol=1e-14)
_TOTALS = ("D", "cases", "S")


def coarse(outbreak: Outbreak) -> Stepping:
    """Fixed steps about as long as the fastest rate allows, so that finite differences are smooth."""
    settings = outbreak.settings
    shortest = min(dict(settings.days).values()) / max(1.0, outbreak.reproduction_number / 1.5)
    return Stepping(
        rtol=0,
        max_step=settings.period_days / math.ceil(settings.period_days / shortest),
        lanes=len(outbreak.sizes),
    )


class Simulator:
    """Doses for a group with no susceptibles left are lost, unless `overdraw` lets S turn negative."""

    def __init__(
        self,
        outbreak: Outbreak,
        stepping: Stepping = PRECISE,
        *,
        overdraw: bool = False,
        count_doses: bool = False,
    ) -> None:
        self.outbreak, self.solves = outbreak, 0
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
            overdraw=overdraw,
        )
        self.initial = self.system.state(outbreak.initial)
        self._total_rows = [self.system.index[state] for state in _TOTALS]

    @property
    def proportional(self) -> Floats:
        return np.tile(self.outbreak.sizes, (self.shape[0], 1))

    def paths(self, policies: Floats, days: Floats, keep: Sequence[str] | None = None) -> Floats:
        """[policy, day, state, group]."""
        rates = np.reshape(policies, (-1, *self.shape)) * self._daily_supply
        self.solves += len(rates)
        return self.system.solve(self.initial, rates, days, keep=keep)

    def summarise(self, totals: Floats) -> Floats:
        """From [run, total, group] to each run's outcomes, followed by the susceptibles left in each group."""
        summary = np.empty((len(totals), 3 + self.shape[1]))
        summary[:, 0] = totals[:, 0].sum(axis=1)
        summary[:, 1] = (totals[:, 0] * self.outbreak.life_expectancy).sum(axis=1)
        summary[:, 2] = totals[:, 1].sum(axis=1)
        summary[:, 3:] = totals[:, 2]
        return summary

    def outcomes(self, policies: Floats) -> Floats:
        """[policy, (deaths, years of life lost, symptomatic infections)] per head."""
        return self.summarise(self.paths(policies, self.period_starts[-1:], _TOTALS)[:, 0])[:, :3]

    def checkpoints(self, policy: Floats) -> tuple[Floats, Floats]:
        """The summary, and the state as each period starts."""
        (states,) = self.paths(policy, self.period_starts)
        return self.summarise(states[-1:, self._total_rows])[0], states

    def nudged(self, policy: Floats, states: Floats, step: float, days: Floats) -> Floats:
        """[share raised, day, total, group], as one batch; each run starts at the period that it changes."""
        size, groups = policy.size, self.shape[1]
        rates = (policy.ravel() + step * np.eye(size)).reshape(size, *self.shape) * self._daily_supply
        self.solves += size
        return self.system.solve(
            np.repeat(states[:-1], groups, axis=0),
            rates,
            days,
            start=np.repeat(self.period_starts[:-1], groups),
            keep=_TOTALS,
        )

    def jacobian(self, policy: Floats, summary: Floats, states: Floats, step: float) -> Floats:
        """Forward differences of that summary."""
        return (self.summarise(self.nudged(policy, states, step, self.period_starts[-1:])[:, 0]) - summary).T / step

    def doses_given(self, policy: Floats) -> Floats:
        """[period, group] per head of population: what was allocated, less what found nobody to take it."""
        given = Simulator(self.outbreak, count_doses=True).paths(policy, self.period_starts, ["doses"])
        return np.clip(np.diff(given[0, :, 0], axis=0), 0, policy * self.supply[:, None])
