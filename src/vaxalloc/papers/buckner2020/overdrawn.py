"""The model as a search sees it: S may turn negative, and steps are long and fixed, so outcomes are smooth.

These are the flows of `models.py`, fused into one loop over eight policies at a time, since a search spends most of
its time solving them. A test holds it equal to the engine.
"""

import math
from typing import NamedTuple

import numpy as np

from vaxalloc.common.arrays import Floats, Integers, aligned, wrapped_diagonals
from vaxalloc.common.errors import SolverError
from vaxalloc.engine.compiled import compiled_in_place, inner_loop
from vaxalloc.engine.kernel import NODES, STAGE_WEIGHTS
from vaxalloc.engine.slsqp import remembered
from vaxalloc.papers.buckner2020.outbreak import Outbreak

# Fixed sizes and one working array let the compiler keep all this in vector registers.
_SIDE = 8
_CELLS = _SIDE * _SIDE  # [group, lane]
_S, _VACCINATED, _E, _PRE, _ASYM, _SYM, _CASES = (row * _CELLS for row in range(7))
_CHAIN = 5 * _CELLS  # From a row of the course of illness to that of the partly protected.
_STATE = 7 * _CELLS + _CHAIN
_TRIAL = _STATE
# The infectious stand twice over, so that each wrapped diagonal of a matrix is one flat sweep.
_DOSES, _LEFT_OPEN, _FORCE, _UNAWARE, _ILL, _WELL, _SICK, _WORK = (
    2 * _STATE + row * _CELLS for row in (0, 1, 2, 3, 5, 7, 15, 23)
)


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
def _illness(y: Floats, slope: Floats, infected: Floats, rates: _Rates) -> None:
    for c in range(_CELLS):
        exposed, pre, sym = y[_E + c], y[_PRE + c], y[_SYM + c]
        slope[_E + c] = infected[c] - rates.onset * exposed
        slope[_PRE + c] = rates.onset * exposed - (rates.to_asymptomatic + rates.to_symptomatic) * pre
        slope[_ASYM + c] = rates.to_asymptomatic * pre - rates.fading * y[_ASYM + c]
        slope[_SYM + c] = rates.to_symptomatic * pre - rates.ending * sym
        slope[_CASES + c] = rates.ending * sym


@inner_loop
def _derivative(w: Floats, rates: _Rates, slope: Floats) -> None:
    for c in range(_CELLS):
        pre = w[_TRIAL + _PRE + c] + rates.onward * w[_TRIAL + _CHAIN + _PRE + c]
        asym = w[_TRIAL + _ASYM + c] + rates.onward * w[_TRIAL + _CHAIN + _ASYM + c]
        w[_UNAWARE + c] = w[_UNAWARE + _CELLS + c] = rates.pre_weight * pre + rates.asym_weight * asym
        w[_ILL + c] = w[_ILL + _CELLS + c] = w[_TRIAL + _SYM + c] + rates.onward * w[_TRIAL + _CHAIN + _SYM + c]
    for c in range(_CELLS):
        of_well, of_sick = 0.0, 0.0
        for offset in range(_SIDE):
            of_well += w[_WELL + offset * _CELLS + c] * w[_UNAWARE + offset * _SIDE + c]
            of_sick += w[_SICK + offset * _CELLS + c] * w[_ILL + offset * _SIDE + c]
        w[_FORCE + c] = of_well + of_sick
    merged = 0.0 if rates.partial else 1.0
    for c in range(_CELLS):
        susceptible = max(w[_TRIAL + _S + c], rates.least_susceptible)
        vaccinated = w[_TRIAL + _VACCINATED + c] - w[_LEFT_OPEN + c] * (susceptible - w[_TRIAL + _S + c])
        infected, broken = w[_FORCE + c] * susceptible, rates.breakthrough * w[_FORCE + c] * vaccinated
        slope[_S + c] = -infected - w[_DOSES + c]
        slope[_VACCINATED + c] = w[_LEFT_OPEN + c] * w[_DOSES + c] - broken
        w[_UNAWARE + c], w[_ILL + c] = infected + merged * broken, broken
    _illness(w[_TRIAL:], slope, w[_UNAWARE:], rates)
    if rates.partial:
        _illness(w[_TRIAL + _CHAIN :], slope[_CHAIN:], w[_ILL:], rates)


@inner_loop
def _mend_kink(w: Floats, c: int, rates: _Rates, days: float) -> None:
    """The stages misjudge the person-days at risk in a step where S runs out. For a straight fall they are known."""
    before, fall = w[_S + c], w[_S + c] - w[_TRIAL + _S + c]
    missed = before * before / (2 * fall)
    for stage in range(6):
        missed -= STAGE_WEIGHTS[6, stage] * max(before - NODES[stage] * fall, 0.0)
    infected = days * w[_FORCE + c] * missed
    spared = rates.breakthrough * w[_LEFT_OPEN + c] * infected
    w[_TRIAL + _S + c] -= infected
    w[_TRIAL + _E + c] += infected
    w[_TRIAL + _VACCINATED + c] += spared
    w[_TRIAL + _CHAIN * rates.partial + _E + c] -= spared


@inner_loop
def _step(w: Floats, k: Floats, rates: _Rates, days: float) -> None:
    size = _STATE if rates.partial else _STATE - _CHAIN
    for stage in range(6):
        _derivative(w, rates, k[stage * _STATE :])
        weights = STAGE_WEIGHTS[stage + 1]
        a, b, d = days * weights[0], days * weights[1], days * weights[2]
        e, f, g = days * weights[3], days * weights[4], days * weights[5]
        for c in range(size):
            value = w[c] + a * k[c] + b * k[_STATE + c] + d * k[2 * _STATE + c]
            w[_TRIAL + c] = value
        for c in range(size * (stage > 2)):
            late = e * k[3 * _STATE + c] + f * k[4 * _STATE + c] + g * k[5 * _STATE + c]
            w[_TRIAL + c] += late
    for c in range(_CELLS * (rates.least_susceptible == 0.0)):
        if w[_S + c] > 0.0 > w[_TRIAL + _S + c]:
            _mend_kink(w, c, rates, days)
    for c in range(size):
        w[c] = w[_TRIAL + c]


@compiled_in_place
def _run(
    work: Floats, openings: Floats, rates: _Rates, daily: Floats, firsts: Integers, steps: int, days: float, out: Floats
) -> None:
    """From daily[block, lane, month, group], fill out[block, lane, month, (S, cases, breakthrough cases), group].

    A block starts at its first month, from that row of `openings`. A lone policy rewrites the later rows.
    """
    blocks, lanes, months, groups = daily.shape
    w, slopes = work[:_WORK], work[_WORK:]
    for block in range(blocks):
        for c in range(_STATE):
            w[c] = w[_TRIAL + c] = openings[firsts[block], c]
        for c in range(len(slopes)):
            slopes[c] = 0.0
        for month in range(firsts[block], months):
            for group in range(groups):
                for lane in range(_SIDE):
                    w[_DOSES + group * _SIDE + lane] = daily[block, min(lane, lanes - 1), month, group]
            for _ in range(steps):
                _step(w, slopes, rates, days)
            for lane in range(lanes):
                for group in range(groups):
                    c, seen = group * _SIDE + lane, out[block, lane, month]
                    seen[0, group], seen[1, group], seen[2, group] = w[_S + c], w[_CASES + c], w[_CHAIN + _CASES + c]
            for c in range(_STATE * (lanes == 1)):
                openings[month + 1, c] = w[c - c % _SIDE]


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
        filled = {
            row: case.initial[name][:, None]
            for row, name in zip((_S, _E, _PRE, _ASYM, _SYM), ("S", "E", "I_pre", "I_asym", "I_sym"), strict=True)
        }
        filled[_LEFT_OPEN] = (np.ones(groups) if partial else 1 - case.efficacy)[:, None]
        self._work = aligned(_WORK + 6 * _STATE)
        for row, values in filled.items():
            self._work[row : row + _CELLS].reshape(_SIDE, _SIDE)[:groups] = values
        for row, matrix in ((_WELL, case.well_contacts), (_SICK, tau.symptomatic * case.sick_contacts)):
            diagonals = wrapped_diagonals(np.pad(case.exposure * matrix, (0, _SIDE - groups)))
            self._work[row : row + _SIDE * _CELLS] = np.repeat(diagonals, _SIDE)
        # Steps about as long as the fastest rate allows.
        shortest = min(dict(days).values()) / max(1.0, case.reproduction_number / 1.5)
        if wasting:  # The faster a group can be emptied, the sharper the kink.
            shortest /= max(1.0, 2 * math.sqrt(max(case.scenario.supply)))
        self._steps, self._month = math.ceil(settings.period_days / shortest), settings.period_days
        self._daily = np.array(case.scenario.supply) / settings.period_days
        fatality = np.array([case.fatality, case.fatality * (1 - (partial.death if partial else 0))])
        self._weights = np.array([fatality, fatality * case.life_expectancy, np.ones_like(fatality)]).reshape(3, -1).T
        self._openings = np.tile(self._work[:_STATE], (len(self._daily) + 1, 1))
        self._alone = remembered(lambda policy: self._solved(policy[None, None], np.zeros(1, int))[0])

    def _solved(self, policies: Floats, firsts: Integers) -> Floats:
        out, daily = np.empty((*policies.shape[:3], 3, policies.shape[3])), policies * self._daily[:, None]
        _run(self._work, self._openings, self._rates, daily, firsts, self._steps, self._month / self._steps, out)
        return out

    def _summed(self, runs: Floats) -> Floats:
        return runs[:, -1, 1:].reshape(len(runs), -1) @ self._weights

    def outcomes(self, policies: Floats) -> Floats:
        """[policy, outcome]."""
        blocks = np.resize(policies, (-(-len(policies) // _SIDE), _SIDE, *policies.shape[1:]))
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
