"""The model as a search sees it: S may turn negative, and steps are long and fixed, so outcomes are smooth.

These are the flows of `models.py`, fused into one loop over eight policies at a time, since a search spends most of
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

_GROUPS = 8  # Fewer are padded with empty ones, so that the compiler knows the length of every loop.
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
def _force(y: Lanes, rates: _Rates, contacts: Floats, force: Lanes) -> None:
    sums = as_lanes(on_stack((_GROUPS, WIDTH)))
    for g in range(_GROUPS):
        sums[g] = 0.0
    for infector in range(_GROUPS):
        pre, asym, ill = y[_PRE, infector], y[_ASYM, infector], y[_SYM, infector]
        if rates.partial:
            pre += rates.onward * y[_CHAIN + _PRE, infector]
            asym += rates.onward * y[_CHAIN + _ASYM, infector]
            ill += rates.onward * y[_CHAIN + _SYM, infector]
        unaware = rates.pre_weight * pre + rates.asym_weight * asym
        for g in range(_GROUPS):
            sums[g] = sums[g] + contacts[0, infector, g] * unaware + contacts[1, infector, g] * ill
    for g in range(_GROUPS):
        force[g] = sums[g]


@inner_loop
def _illness(y: Lanes, g: int, infected: Lanes, rates: _Rates, slope: Lanes) -> None:
    exposed, pre, asym, sym = y[_E, g], y[_PRE, g], y[_ASYM, g], y[_SYM, g]
    slope[_E, g] = infected - rates.onset * exposed
    slope[_PRE, g] = rates.onset * exposed - (rates.to_asymptomatic + rates.to_symptomatic) * pre
    slope[_ASYM, g] = rates.to_asymptomatic * pre - rates.fading * asym
    slope[_SYM, g] = rates.to_symptomatic * pre - rates.ending * sym
    slope[_CASES, g] = rates.ending * sym


@inner_loop
def _derivative(y: Lanes, force: Lanes, doses: Lanes, rates: _Rates, left_open: Floats, slope: Lanes) -> None:
    for g in range(_GROUPS):
        susceptible = max(y[_S, g], rates.least_susceptible)
        vaccinated = y[_VACCINATED, g] - left_open[g] * (susceptible - y[_S, g])
        infected, broken = force[g] * susceptible, rates.breakthrough * force[g] * vaccinated
        slope[_S, g] = 0.0 - infected - doses[g]
        slope[_VACCINATED, g] = left_open[g] * doses[g] - broken
        _illness(y, g, infected if rates.partial else infected + broken, rates, slope)
        if rates.partial:
            _illness(y[_CHAIN:], g, broken, rates, slope[_CHAIN:])


@inner_loop
def _advance(y: Lanes, slopes: Lanes, stage: int, days: float, rows: int, trial: Lanes) -> None:
    sums = as_lanes(on_stack((_GROUPS, WIDTH)))
    for row in range(rows):
        if stage < _STAGES and row in (_CASES, _CHAIN + _CASES):  # No slope depends on them.
            continue
        for g in range(_GROUPS):
            sums[g] = y[row, g]
        for earlier in range(stage):
            weight = days * STAGE_WEIGHTS[stage, earlier]
            for g in range(_GROUPS):
                sums[g] += weight * slopes[earlier, row, g]
        for g in range(_GROUPS):
            trial[row, g] = sums[g]


@inner_loop
def _mend_kinks(y: Lanes, force: Lanes, rates: _Rates, left_open: Floats, days: float, trial: Lanes) -> None:
    """The stages misjudge the person-days at risk in a step where S runs out. For a straight fall they are known."""
    for g in range(_GROUPS):
        before, after = y[_S, g], trial[_S, g]
        fall = max(before - after, 1e-200)
        missed = before * before / (2.0 * fall)
        for stage in range(_STAGES):
            missed -= STAGE_WEIGHTS[_STAGES, stage] * max(before - NODES[stage] * fall, 0.0)
        infected = (before > 0.0) * (after < 0.0) * missed * days * force[g]
        spared = rates.breakthrough * left_open[g] * infected
        trial[_S, g] -= infected
        trial[_E, g] += infected
        trial[_VACCINATED, g] += spared
        trial[_CHAIN * rates.partial + _E, g] -= spared


@compiled_in_place
def _run(
    openings: Floats,
    rates: _Rates,
    left_open: Floats,
    contacts: Floats,
    daily: Floats,
    firsts: Integers,
    steps: int,
    days: float,
    out: Floats,
) -> None:
    """From daily[block, lane, month, group], fill out[block, lane, month, (S, cases, breakthrough cases), group].

    A block starts at its first month, from that row of `openings`. A lone policy rewrites the later rows.
    """
    (blocks, lanes, months, groups), rows = daily.shape, _ROWS if rates.partial else _ROWS - _CHAIN
    state, doses = on_stack((_ROWS, _GROUPS, WIDTH)), on_stack((_GROUPS, WIDTH))
    y, trial = as_lanes(state), as_lanes(on_stack((_ROWS, _GROUPS, WIDTH)))
    slopes, force = as_lanes(on_stack((_STAGES, _ROWS, _GROUPS, WIDTH))), as_lanes(on_stack((_GROUPS, WIDTH)))
    for block in range(blocks):
        for row in range(_ROWS):
            for g in range(_GROUPS):
                y[row, g] = trial[row, g] = openings[firsts[block], row, g]
        for month in range(firsts[block], months):
            for g in range(_GROUPS):
                for lane in range(WIDTH):
                    doses[g, lane] = daily[block, min(lane, lanes - 1), month, g] if g < groups else 0.0
            for _ in range(steps):
                for stage in range(_STAGES):
                    _force(trial, rates, contacts, force)
                    _derivative(trial, force, as_lanes(doses), rates, left_open, slopes[stage])
                    _advance(y, slopes, stage + 1, days, rows, trial)
                if rates.least_susceptible == 0.0:
                    _mend_kinks(y, force, rates, left_open, days, trial)
                for row in range(rows):
                    for g in range(_GROUPS):
                        y[row, g] = trial[row, g]
            for lane in range(lanes):
                for g in range(groups):
                    for place, row in enumerate((_S, _CASES, _CHAIN + _CASES)):
                        out[block, lane, month, place, g] = state[row, g, lane]
            for row in range(_ROWS * (lanes == 1)):
                for g in range(_GROUPS):
                    openings[month + 1, row, g] = state[row, g, 0]


class Overdrawn:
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
        self._left_open, self._contacts = np.zeros(_GROUPS), np.zeros((2, _GROUPS, _GROUPS))
        self._left_open[:groups] = 1 if partial else 1 - case.efficacy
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
        self._alone = remembered(lambda policy: self._solved(policy[None, None], np.zeros(1, int))[0])

    def _solved(self, policies: Floats, firsts: Integers) -> Floats:
        out, daily = np.empty((*policies.shape[:3], 3, policies.shape[3])), policies * self._daily[:, None]
        model = self._openings, self._rates, self._left_open, self._contacts
        _run(*model, daily, firsts, self._steps, self._month / self._steps, out)
        return out

    def _summed(self, runs: Floats) -> Floats:
        return runs[:, -1, 1:].reshape(len(runs), -1) @ self._weights

    def outcomes(self, policies: Floats) -> Floats:
        """[policy, outcome]."""
        blocks = np.resize(policies, (-(-len(policies) // WIDTH), WIDTH, *policies.shape[1:]))
        outcomes = self._summed(np.concatenate(self._solved(blocks, np.zeros(len(blocks), int)))[: len(policies)])
        if not np.isfinite(outcomes).all():
            raise SolverError("The model of the paper's method diverged. Check for extreme rates.")
        return outcomes

    def totals(self, policy: Floats, step: float = 0.0) -> tuple[Floats, Floats]:
        """[run, outcome] and S as [run, month, group]: of the policy, or with each share in turn raised by a step."""
        months, groups = policy.shape
        runs = self._alone(policy)
        if step:  # A month's raised shares are one block, which starts where the policy itself stood.
            raised = policy + step * np.eye(policy.size).reshape(months, groups, months, groups)
            out = self._solved(raised, np.arange(months))
            for month in range(1, months):
                out[month, :, :month] = runs[0, :month]
            runs = out.reshape(-1, months, 3, groups)
        return self._summed(runs), runs[:, :, 0]
