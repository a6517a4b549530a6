"""The model as a search sees it: S may turn negative, and steps are long and fixed, so outcomes are smooth.

These are the flows of `models.py` written out, since a search spends most of its time solving them. A property test
holds the two equal. Many policies are solved together: a cell is one group under one policy, as in `engine/batch.py`.
"""

import math
from typing import NamedTuple

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import SolverError
from vaxalloc.engine.compiled import compiled, compiled_helper
from vaxalloc.engine.dormand_prince import LAST_STAGE, STAGE_TIMES, STAGE_WEIGHTS, advance
from vaxalloc.papers.buckner2020.outbreak import Outbreak
from vaxalloc.papers.buckner2020.simulate import Totals, with_each_share_raised

_POLICIES_AT_ONCE = 32  # So that their states stay in the processor's cache.

# The rows of a state. _VACCINATED are those whom infection can still reach. Then comes the course of illness.
_S, _VACCINATED, _ILLNESS = range(3)
_EXPOSED, _PRESYMPTOMATIC, _ASYMPTOMATIC, _SYMPTOMATIC, _CASES = range(5)  # Counted from the course's first row.
_VACCINATED_ILLNESS = _ILLNESS + 5  # Only a partly effective vaccine has a course of its own.


class _Rates(NamedTuple):
    presymptomatic_infectiousness: float
    asymptomatic_infectiousness: float
    onset: float
    to_asymptomatic: float
    to_symptomatic: float
    asymptomatic_recovery: float
    symptoms_end: float
    is_partly_effective: bool
    vaccinated_susceptibility: float
    vaccinated_infectiousness: float
    allows_waste: bool  # Then what S lacks is doses that found nobody, and the model is the true one.


@compiled_helper
def _add_infectious(rates: _Rates, y: Floats, course: int, weight: float, infectious: Floats) -> None:
    """Add those in one course of illness to infectious[(without symptoms, with them), cell]."""
    for cell in range(y.shape[1]):
        presymptomatic = rates.presymptomatic_infectiousness * y[course + _PRESYMPTOMATIC, cell]
        asymptomatic = rates.asymptomatic_infectiousness * y[course + _ASYMPTOMATIC, cell]
        infectious[0, cell] += weight * (presymptomatic + asymptomatic)
        infectious[1, cell] += weight * y[course + _SYMPTOMATIC, cell]


@compiled_helper
def _set_illness_slopes(rates: _Rates, y: Floats, course: int, slope: Floats) -> None:
    """Of one course of illness, before any new infections."""
    for cell in range(y.shape[1]):
        onsets = rates.onset * y[course + _EXPOSED, cell]
        to_asymptomatic = rates.to_asymptomatic * y[course + _PRESYMPTOMATIC, cell]
        to_symptomatic = rates.to_symptomatic * y[course + _PRESYMPTOMATIC, cell]
        recoveries = rates.asymptomatic_recovery * y[course + _ASYMPTOMATIC, cell]
        cases_ended = rates.symptoms_end * y[course + _SYMPTOMATIC, cell]
        slope[course + _EXPOSED, cell] = -onsets
        slope[course + _PRESYMPTOMATIC, cell] = onsets - to_asymptomatic - to_symptomatic
        slope[course + _ASYMPTOMATIC, cell] = to_asymptomatic - recoveries
        slope[course + _SYMPTOMATIC, cell] = to_symptomatic - cases_ended
        slope[course + _CASES, cell] = cases_ended


@compiled_helper
def _set_slopes(rates: _Rates, y: Floats, force: Floats, doses: Floats, unprotected: Floats, slope: Floats) -> None:
    """Fill slope[row, cell]. `unprotected` is the share of doses that leave their takers open to infection."""
    _set_illness_slopes(rates, y, _ILLNESS, slope)
    if rates.is_partly_effective:
        _set_illness_slopes(rates, y, _VACCINATED_ILLNESS, slope)
    for cell in range(y.shape[1]):
        susceptible = max(y[_S, cell], 0.0) if rates.allows_waste else y[_S, cell]
        wasted = susceptible - y[_S, cell]
        vaccinated = y[_VACCINATED, cell] - unprotected[cell] * wasted
        infections = force[cell] * susceptible
        breakthroughs = rates.vaccinated_susceptibility * force[cell] * vaccinated
        slope[_S, cell] = -infections - doses[cell]
        slope[_VACCINATED, cell] = unprotected[cell] * doses[cell] - breakthroughs
        if rates.is_partly_effective:
            slope[_ILLNESS + _EXPOSED, cell] += infections
            slope[_VACCINATED_ILLNESS + _EXPOSED, cell] += breakthroughs
        else:
            slope[_ILLNESS + _EXPOSED, cell] += infections + breakthroughs


@compiled_helper
def _correct_for_kinks(rates: _Rates, y: Floats, force: Floats, unprotected: Floats, days: float, end: Floats) -> None:
    """The stages misjudge the person-days at risk in a step where S runs out. For a straight fall they are known."""
    breakthrough_course = _VACCINATED_ILLNESS if rates.is_partly_effective else _ILLNESS
    for cell in range(y.shape[1]):
        if y[_S, cell] > 0.0 > end[_S, cell]:
            fall = y[_S, cell] - end[_S, cell]
            missed = y[_S, cell] * y[_S, cell] / (2.0 * fall)
            for stage in range(LAST_STAGE):
                missed -= STAGE_WEIGHTS[LAST_STAGE, stage] * max(y[_S, cell] - STAGE_TIMES[stage] * fall, 0.0)
            infections = missed * days * force[cell]
            breakthroughs_spared = rates.vaccinated_susceptibility * unprotected[cell] * infections
            end[_S, cell] -= infections
            end[_ILLNESS + _EXPOSED, cell] += infections
            end[_VACCINATED, cell] += breakthroughs_spared
            end[breakthrough_course + _EXPOSED, cell] -= breakthroughs_spared


@compiled
def _relaxed_month(
    rates: _Rates,
    mixing: Floats,
    doses: Floats,
    unprotected: Floats,
    steps: int,
    days: float,
    y: Floats,
) -> Floats:
    """The state [row, cell] after so many `steps` of `days` from y, which it overwrites."""
    rows, cells = y.shape
    groups = len(mixing)
    trial = np.empty((rows, cells))
    slopes = np.empty((LAST_STAGE, rows, cells))
    infectious = np.empty((2, cells))
    force = np.empty(cells)
    step = np.full(cells, days)
    all_rows = np.ones(rows, np.int64)
    infectious_by_policy = infectious.reshape(2 * groups, cells // groups)
    force_by_policy = force.reshape(groups, cells // groups)
    for _ in range(steps):
        for stage in range(LAST_STAGE):
            state = trial if stage > 0 else y
            for cell in range(cells):
                infectious[0, cell] = infectious[1, cell] = 0.0
            _add_infectious(rates, state, _ILLNESS, 1.0, infectious)
            if rates.is_partly_effective:
                _add_infectious(rates, state, _VACCINATED_ILLNESS, rates.vaccinated_infectiousness, infectious)
            np.dot(mixing, infectious_by_policy, force_by_policy)
            _set_slopes(rates, state, force, doses, unprotected, slopes[stage])
            advance(y, slopes, stage + 1, step, all_rows, trial)
        if rates.allows_waste:
            _correct_for_kinks(rates, y, force, unprotected, days, trial)
        y, trial = trial, y
    return y


def _rates_of(case: Outbreak, allow_waste: bool) -> _Rates:
    days = case.settings.days
    partial = case.scenario.partial_protection
    asymptomatic_share = float(case.asymptomatic_share[0])
    if (case.asymptomatic_share != asymptomatic_share).any():
        raise ValueError("the relaxed model cannot represent an asymptomatic share that differs by age")
    case.require_infectiousness_by_stage("the relaxed model")
    return _Rates(
        presymptomatic_infectiousness=float(case.settings.infectiousness.presymptomatic),
        asymptomatic_infectiousness=float(case.settings.infectiousness.asymptomatic),
        onset=1 / days.exposed,
        to_asymptomatic=asymptomatic_share / days.presymptomatic,
        to_symptomatic=(1 - asymptomatic_share) / days.presymptomatic,
        asymptomatic_recovery=1 / days.asymptomatic,
        symptoms_end=1 / days.symptomatic,
        is_partly_effective=partial is not None,
        vaccinated_susceptibility=1.0 - partial.infection if partial else 1.0,
        vaccinated_infectiousness=1.0 - partial.transmission if partial else 1.0,
        allows_waste=allow_waste,
    )


def _steps_a_month(case: Outbreak, allow_waste: bool) -> int:
    """Steps are about as long as the fastest rate allows."""
    shortest_stage = min(dict(case.settings.days).values())
    days = shortest_stage / max(1.0, case.reproduction_number / 1.5)
    if allow_waste:  # The faster a group can be emptied, the sharper the kink.
        days /= max(1.0, 2 * math.sqrt(max(case.scenario.supply)))
    return math.ceil(case.settings.period_days / days)


class RelaxedModel:
    """With `allow_waste`, doses for a group with no susceptibles are lost, as in the true model."""

    def __init__(self, case: Outbreak, *, allow_waste: bool = False) -> None:
        groups = len(case.sizes)
        partial = case.scenario.partial_protection
        self._rates = _rates_of(case, allow_waste)
        self._steps = _steps_a_month(case, allow_waste)
        self._step_days = case.settings.period_days / self._steps
        self._daily_supply = np.array(case.scenario.supply) / case.settings.period_days
        self._unprotected = np.ones(groups) if partial else 1 - case.efficacy
        # [infectee, infector]: the force of infection from those without symptoms, and beside it from those with them.
        sick_contacts = case.settings.infectiousness.symptomatic * case.sick_contacts
        self._mixing = np.hstack([case.exposure * case.well_contacts, case.exposure * sick_contacts])

        fatality_by_course = {_ILLNESS: case.fatality}
        if partial:
            fatality_by_course[_VACCINATED_ILLNESS] = case.vaccinated_fatality
        rows = max(fatality_by_course) + _CASES + 1
        self._outcome_weights = np.zeros((3, rows, groups))  # [outcome, row, group]
        for course, fatality in fatality_by_course.items():
            self._outcome_weights[:, course + _CASES] = fatality, fatality * case.life_expectancy, np.ones(groups)
        self._initial = np.zeros((rows, groups, 1))
        self._initial[_S, :, 0] = case.initial["S"]
        for stage, name in enumerate(("E", "I_pre", "I_asym", "I_sym")):
            self._initial[_ILLNESS + stage, :, 0] = case.initial[name]

    def _after_month(self, state: Floats, month: int, shares: Floats) -> Floats:
        """From state[row, group, policy], under that month's shares[policy, group]."""
        rows, _, policies = state.shape
        end = _relaxed_month(
            self._rates,
            self._mixing,
            self._daily_supply[month] * shares.T.ravel(),
            self._unprotected.repeat(policies),
            self._steps,
            self._step_days,
            state.reshape(rows, -1).copy(),
        )
        return end.reshape(state.shape)

    def _outcomes_of(self, state: Floats) -> Floats:
        return np.einsum("org,rgp->po", self._outcome_weights, state)

    def totals(self, policies: Floats) -> Totals:
        """Of one policy, or of several."""
        policies = policies.reshape(-1, *policies.shape[-2:])
        state = self._initial.repeat(len(policies), axis=2)
        susceptible = np.empty(policies.shape)
        for month in range(policies.shape[1]):
            state = self._after_month(state, month, policies[:, month])
            susceptible[:, month] = state[_S].T
        return Totals(self._outcomes_of(state), susceptible)

    def raised_totals(self, policy: Floats, step: float) -> Totals:
        """The runs of `with_each_share_raised`, for finite differences."""
        months, groups = policy.shape
        policies = with_each_share_raised(policy, step)
        susceptible = np.empty(policies.shape)
        state = self._initial
        for month in range(months):
            # Until the month of its raised share, a run is the policy's own, which comes first.
            state = np.concatenate([state, state[:, :, :1].repeat(groups, axis=2)], axis=2)
            begun = state.shape[2]
            state = self._after_month(state, month, policies[:begun, month])
            susceptible[:begun, month] = state[_S].T
            susceptible[begun:, month] = susceptible[0, month]
        return Totals(self._outcomes_of(state), susceptible)

    def outcomes(self, policies: Floats) -> Floats:
        """[policy, outcome]."""
        batches = np.array_split(policies, math.ceil(len(policies) / _POLICIES_AT_ONCE))
        outcomes = np.concatenate([self.totals(batch).outcomes for batch in batches])
        if not np.isfinite(outcomes).all():
            raise SolverError("The model of the paper's method diverged. Check for extreme rates.")
        return outcomes
