"""The model as a search sees it: S may turn negative, and steps are long and fixed, so outcomes are smooth.

These are the flows of `models.py`, fused into one loop with a lane for each group, since a search spends most of
its time solving them. A test holds it equal to the engine.
"""

import math
from typing import NamedTuple

import numpy as np

from vaxalloc.common.arrays import Floats, Integers
from vaxalloc.common.errors import SolverError
from vaxalloc.engine.compiled import compiled_in_place, inner_loop
from vaxalloc.engine.kernel import NODES, STAGE_WEIGHTS
from vaxalloc.engine.lanes import WIDTH, Lanes, as_lanes, on_stack
from vaxalloc.engine.slsqp import remembered
from vaxalloc.papers.buckner2020.outbreak import Outbreak

_GROUPS = WIDTH  # Fewer are padded with empty ones.
_S, _VACCINATED, _E, _PRE, _ASYM, _SYM, _CASES = range(7)
_CHAIN = 5  # From a row of the course of illness to that of the partly protected.
_ROWS = 7 + _CHAIN
_STAGES = 6


class _Rates(NamedTuple):
    onset: float
    to_asymptomatic: float
    to_symptomatic: float
    fading: float
    ending: float
    pre_weight: float
    asym_weight: float
    partial: bool
    breakthrough: float  # The susceptibility of the vaccinated who are open to infection.
    onward: float  # Their infectiousness.
    least_susceptible: float  # At 0, what S lacks is doses that found nobody, and the model is the true one.


@inner_loop
def _force(y: Lanes, rates: _Rates, contacts: Lanes) -> Lanes:
    pre, asym, ill = y[_PRE], y[_ASYM], y[_SYM]
    if rates.partial:
        pre += rates.onward * y[_CHAIN + _PRE]
        asym += rates.onward * y[_CHAIN + _ASYM]
        ill += rates.onward * y[_CHAIN + _SYM]
    infectious = on_stack((2, _GROUPS))
    as_lanes(infectious)[0] = rates.pre_weight * pre + rates.asym_weight * asym
    as_lanes(infectious)[1] = ill
    from_unaware = from_ill = 0.0
    for infector in range(_GROUPS):
        from_unaware += contacts[0, infector] * infectious[0, infector]
        from_ill += contacts[1, infector] * infectious[1, infector]
    return from_unaware + from_ill


@inner_loop
def _illness(y: Lanes, infected: Lanes, rates: _Rates, slope: Lanes) -> None:
    exposed, pre, asym, sym = y[_E], y[_PRE], y[_ASYM], y[_SYM]
    slope[_E] = infected - rates.onset * exposed
    slope[_PRE] = rates.onset * exposed - (rates.to_asymptomatic + rates.to_symptomatic) * pre
    slope[_ASYM] = rates.to_asymptomatic * pre - rates.fading * asym
    slope[_SYM] = rates.to_symptomatic * pre - rates.ending * sym
    slope[_CASES] = rates.ending * sym


@inner_loop
def _derivative(y: Lanes, force: Lanes, doses: Lanes, rates: _Rates, left_open: Lanes, slope: Lanes) -> None:
    susceptible = max(y[_S], rates.least_susceptible)
    vaccinated = y[_VACCINATED] - left_open * (susceptible - y[_S])
    infected, broken = force * susceptible, rates.breakthrough * force * vaccinated
    slope[_S] = 0.0 - infected - doses
    slope[_VACCINATED] = left_open * doses - broken
    _illness(y, infected if rates.partial else infected + broken, rates, slope)
    if rates.partial:
        _illness(y[_CHAIN:], broken, rates, slope[_CHAIN:])


@inner_loop
def _advance(y: Lanes, slopes: Lanes, stage: int, days: float, rows: int, trial: Lanes) -> None:
    weights = on_stack((1, _STAGES))[0]
    for earlier in range(_STAGES):
        weights[earlier] = days * STAGE_WEIGHTS[stage, earlier]
    for row in range(rows):
        total = y[row]
        for earlier in range(_STAGES):  # Of a fixed length, so that it is unrolled.
            if earlier < stage:
                total += weights[earlier] * slopes[earlier, row]
        trial[row] = total


@inner_loop
def _mend_kinks(y: Lanes, force: Lanes, rates: _Rates, left_open: Lanes, days: float, trial: Lanes) -> None:
    """The stages misjudge the person-days at risk in a step where S runs out. For a straight fall they are known."""
    before, after = y[_S], trial[_S]
    fall = max(before - after, 1e-200)
    missed = before * before / (2.0 * fall)
    for stage in range(_STAGES):
        missed -= STAGE_WEIGHTS[_STAGES, stage] * max(before - NODES[stage] * fall, 0.0)
    infected = (before > 0.0) * (after < 0.0) * missed * days * force
    spared = rates.breakthrough * left_open * infected
    trial[_S] -= infected
    trial[_E] += infected
    trial[_VACCINATED] += spared
    trial[_CHAIN * rates.partial + _E] -= spared


@compiled_in_place
def _run(
    openings: Floats,
    rates: _Rates,
    left_open: Floats,
    contacts: Floats,
    daily: Floats,
    firsts: Integers,
    records: bool,
    steps: int,
    days: float,
    out: Floats,
) -> None:
    """From daily[policy, month, group], fill out[policy, month, (S, cases, breakthrough cases), group].

    A policy starts at its first month, from that row of `openings`. If it `records`, it rewrites the later rows.
    """
    (policies, months, groups), open_share = daily.shape, as_lanes(left_open)[0]
    rows = _ROWS if rates.partial else _ROWS - _CHAIN
    state, doses = on_stack((_ROWS, _GROUPS)), on_stack((1, _GROUPS))
    y, trial = as_lanes(state), as_lanes(on_stack((_ROWS, _GROUPS)))
    slopes = as_lanes(on_stack((_STAGES, _ROWS, _GROUPS)))
    for policy in range(policies):
        for row in range(_ROWS):
            y[row] = trial[row] = as_lanes(openings)[firsts[policy], row]
        for month in range(firsts[policy], months):
            for g in range(_GROUPS):
                doses[0, g] = daily[policy, month, g] if g < groups else 0.0
            for _ in range(steps):
                for stage in range(_STAGES):
                    force = _force(trial, rates, as_lanes(contacts))
                    _derivative(trial, force, as_lanes(doses)[0], rates, open_share, slopes[stage])
                    _advance(y, slopes, stage + 1, days, rows, trial)
                if rates.least_susceptible == 0.0:
                    _mend_kinks(y, force, rates, open_share, days, trial)
                for row in range(rows):
                    y[row] = trial[row]
            for g in range(groups):
                for place, row in enumerate((_S, _CASES, _CHAIN + _CASES)):
                    out[policy, month, place, g] = state[row, g]
            for row in range(_ROWS * records):
                as_lanes(openings)[month + 1, row] = y[row]


class RelaxedModel:
    def __init__(self, case: Outbreak, *, wasting: bool = False) -> None:
        """With `wasting`, doses for a group with no susceptibles are lost, as in the true model."""
        settings, partial, groups = case.settings, case.scenario.partial_protection, len(case.sizes)
        days, tau, silent = settings.days, settings.infectiousness, settings.asymptomatic_share
        self._rates = _Rates(
            1 / days.exposed,
            silent / days.presymptomatic,
            (1 - silent) / days.presymptomatic,
            1 / days.asymptomatic,
            1 / days.symptomatic,
            tau.presymptomatic,
            tau.asymptomatic,
            partial is not None,
            1 - partial.infection if partial else 1.0,
            1 - partial.transmission if partial else 0.0,
            0.0 if wasting else -math.inf,
        )
        self._left_open, self._contacts = np.zeros((1, _GROUPS)), np.zeros((2, _GROUPS, _GROUPS))
        self._left_open[0, :groups] = 1 if partial else 1 - case.efficacy
        for padded, matrix in zip(
            self._contacts, (case.well_contacts, tau.symptomatic * case.sick_contacts), strict=True
        ):
            padded[:groups, :groups] = (case.exposure * matrix).T
        self._openings = np.zeros((len(case.scenario.supply) + 1, _ROWS, _GROUPS))
        for row, name in {_S: "S", _E: "E", _PRE: "I_pre", _ASYM: "I_asym", _SYM: "I_sym"}.items():
            self._openings[0, row, :groups] = case.initial[name]
        # Steps about as long as the fastest rate allows.
        shortest = min(dict(days).values()) / max(1.0, case.reproduction_number / 1.5)
        if wasting:  # The faster a group can be emptied, the sharper the kink.
            shortest /= max(1.0, 2 * math.sqrt(max(case.scenario.supply)))
        self._steps, self._month = math.ceil(settings.period_days / shortest), settings.period_days
        self._daily = np.array(case.scenario.supply) / settings.period_days
        fatality = np.array([case.fatality, case.fatality * (1 - (partial.death if partial else 0))])
        self._weights = np.array([fatality, fatality * case.life_expectancy, np.ones_like(fatality)]).reshape(3, -1).T
        self._alone = remembered(lambda policy: self._solved(policy[None], np.zeros(1, int), records=True))

    def _solved(self, policies: Floats, firsts: Integers, *, records: bool = False) -> Floats:
        out, daily = np.empty((*policies.shape[:2], 3, policies.shape[2])), policies * self._daily[:, None]
        model = self._openings, self._rates, self._left_open, self._contacts
        _run(*model, daily, firsts, records, self._steps, self._month / self._steps, out)
        return out

    def _summed(self, runs: Floats) -> Floats:
        return runs[:, -1, 1:].reshape(len(runs), -1) @ self._weights

    def outcomes(self, policies: Floats) -> Floats:
        """[policy, outcome]."""
        outcomes = self._summed(self._solved(policies, np.zeros(len(policies), int)))
        if not np.isfinite(outcomes).all():
            raise SolverError("The model of the paper's method diverged. Check for extreme rates.")
        return outcomes

    def totals(self, policy: Floats, step: float = 0.0) -> tuple[Floats, Floats]:
        """[run, outcome] and S as [run, month, group]: of the policy, or with each share in turn raised by a step."""
        months, groups = policy.shape
        runs = self._alone(policy)
        if step:  # Until the month of its raised share, a run is the policy's own.
            raised = policy + step * np.eye(policy.size).reshape(-1, months, groups)
            own, runs = runs[0], self._solved(raised, np.arange(months).repeat(groups))
            for month in range(1, months):
                runs[month * groups :, month - 1] = own[month - 1]
        return self._summed(runs), runs[:, :, 0]
