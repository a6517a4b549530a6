"""Outcomes of a roll-out: a plan that offers doses to groups in phases. `rollout_equations.py` has the model."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from vaxalloc.common.arrays import Floats, Integers, sums_by
from vaxalloc.common.errors import SolverError
from vaxalloc.papers.buckner2020 import rollout_equations as equations
from vaxalloc.papers.buckner2020.groups import OUTCOMES
from vaxalloc.papers.buckner2020.outbreak import Outbreak
from vaxalloc.papers.buckner2020.rollout_equations import CASES, DEATHS, OFFERED, SYMPTOMATIC, Parameters, Record

_FINE_STEPS = 8  # In the time of the fastest process.


class RolloutResult(NamedTuple):
    """A roll-out as it ran. All are shares of the whole population."""

    outcomes: Floats  # [outcome, dose group]
    symptomatic: Floats  # [day]
    deaths: Floats  # [day], so far.
    doses: Floats  # [day, dose group], so far.
    phase_doses: Floats  # [phase, dose group]
    first_day: Floats  # [phase, dose group]
    last_day: Floats  # [phase, dose group]


def _initial_state(case: Outbreak) -> Floats:
    state = np.zeros((equations.ROWS, len(case.sizes)))
    state[equations.UNINFECTED] = np.maximum(case.initial["S"], 0)
    state[[equations.EXPOSED, equations.AT_RISK_EXPOSED]] = case.initial["E"]
    state[[equations.PRESYMPTOMATIC, equations.AT_RISK_PRESYMPTOMATIC]] = case.initial["I_pre"]
    state[[equations.SYMPTOMATIC, equations.AT_RISK_SYMPTOMATIC]] = case.initial["I_sym"]
    state[equations.ASYMPTOMATIC] = case.initial["I_asym"]
    return state


def _fastest_rate(model: Parameters) -> float:
    """That of the shortest stage of illness, or the force of infection if everyone were at their most infectious."""
    most_infectious = max(*model.presymptomatic_infectiousness, model.asymptomatic_infectiousness)
    greatest_force = (model.sizes @ np.maximum(model.sick, model.well * most_infectious)).max()
    stages = (model.leave_exposed, model.leave_presymptomatic, model.leave_asymptomatic, model.leave_symptomatic)
    return max(*stages, greatest_force)


class Rollout:
    """A plan is [phase, dose group]: the share of the group that has been offered a dose when the phase ends.

    In a phase, the groups that are short of their target share the doses in proportion to their willing people.
    `group` gives the dose group of each of the outbreak's groups.
    """

    def __init__(
        self,
        case: Outbreak,
        *,
        group: Integers | None = None,
        uptake: Floats | float = 1.0,
        efficacy_against_death: Floats | None = None,
        screening: bool = True,
    ) -> None:
        if case.scenario.partial_protection:
            raise ValueError("a roll-out cannot represent a partly effective vaccine, only an all-or-nothing one")
        bands = len(case.sizes)
        self.case = case
        self.group = np.arange(bands) if group is None else group
        self.willing = sums_by(self.group, uptake * case.sizes)
        self.takers = sums_by(self.group, uptake * (case.initial["S"] if screening else case.sizes))  # On day 0.

        tau = case.settings.infectiousness
        days = case.settings.days
        against_death = case.efficacy if efficacy_against_death is None else efficacy_against_death
        # Some of the presymptomatic will never have symptoms, and are as infectious as such cases are.
        presymptomatic_factor = 1 + case.asymptomatic_share * (case.asymptomatic_factor - 1)
        self._model = Parameters(
            initial=_initial_state(case),
            well=(case.exposure * case.well_contacts).T.copy(),
            sick=(tau.symptomatic * case.exposure * case.sick_contacts).T.copy(),
            presymptomatic_infectiousness=tau.presymptomatic * presymptomatic_factor,
            asymptomatic_infectiousness=float(tau.asymptomatic * case.asymptomatic_factor),
            leave_exposed=1 / days.exposed,
            leave_presymptomatic=1 / days.presymptomatic,
            leave_asymptomatic=1 / days.asymptomatic,
            leave_symptomatic=1 / days.symptomatic,
            asymptomatic_share=case.asymptomatic_share.astype(float),
            fatality=case.fatality.astype(float),
            protected_from_infection=(uptake * case.efficacy).astype(float),
            protected_from_death=(uptake * against_death).astype(float),
            uptake=np.full(bands, uptake, dtype=float),
            sizes=case.sizes.astype(float),
            screening=screening,
            group=self.group.astype(np.int64),
            willing=self.willing,
        )
        self._month_days = case.settings.period_days
        self._daily_supply = np.array(case.scenario.supply, dtype=float) / self._month_days  # By month.
        fastest = _fastest_rate(self._model)
        self._fine_steps_a_day = math.ceil(_FINE_STEPS * fastest)
        self._coarse_steps_a_month = math.ceil(self._month_days * fastest)
        self._coarse_supply = self._daily_supply.repeat(self._coarse_steps_a_month)
        self._no_record = Record.blank(0, 0, 0, 0)

    @property
    def supply(self) -> float:
        """All doses, per head."""
        return float(np.sum(self.case.scenario.supply))

    def in_order(self, tiers: Sequence[Sequence[int]]) -> Floats:
        """The plan that finishes each tier of groups in turn."""
        plan = np.zeros((len(tiers), len(self.willing)))
        for phase, tier in enumerate(tiers):
            plan[phase:, list(tier)] = 1
        return plan

    def _last_state(self, plan: Floats, supply: Floats, step_days: float, record: Record) -> Floats:
        last = equations.roll_out(self._model, plan, supply, step_days, record)
        if not math.isfinite(last.sum()):
            raise SolverError("The roll-out could not be followed. Check for extreme rates.")
        return last

    def _by_band(self, last_state: Floats, outcome: str) -> Floats:
        if outcome == "infections":
            return last_state[CASES]
        if outcome == "yll":
            return last_state[DEATHS] * self.case.life_expectancy
        return last_state[DEATHS]

    def estimate(self, plan: Floats, outcome: str) -> tuple[float, Floats]:
        """An outcome per head, and the share of each band that was offered a dose. Its long steps suit a search."""
        step_days = self._month_days / self._coarse_steps_a_month
        last = self._last_state(plan, self._coarse_supply, step_days, self._no_record)
        return float(self._by_band(last, outcome).sum()), last[OFFERED]

    def follow(self, plan: Floats, until: float = math.inf) -> RolloutResult:
        """Day by day, by short steps. No dose is given from the day `until` on."""
        by_day = self._daily_supply.repeat(self._month_days)
        by_day[np.arange(len(by_day)) >= until] = 0.0
        supply = by_day.repeat(self._fine_steps_a_day)
        record = Record.blank(len(supply) + 1, len(plan), len(self.group), len(self.willing))
        record.states[0] = self._model.initial
        last = self._last_state(plan, supply, 1 / self._fine_steps_a_day, record)
        daily_totals = record.states[:: self._fine_steps_a_day].sum(axis=2)
        return RolloutResult(
            outcomes=np.array([sums_by(self.group, self._by_band(last, outcome)) for outcome in OUTCOMES]),
            symptomatic=daily_totals[:, SYMPTOMATIC],
            deaths=daily_totals[:, DEATHS],
            doses=record.doses.cumsum(axis=0)[:: self._fine_steps_a_day],
            phase_doses=record.phase_doses,
            first_day=record.first_day,
            last_day=record.last_day,
        )
