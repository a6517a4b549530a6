"""The model as a search sees it: S may turn negative, and steps are long and fixed, so outcomes are smooth.

These are the flows of `models.py`, fused into one loop, since a search spends most of its time on their finite
differences. The eight lanes raise the eight groups' shares of one month. A test holds it equal to the engine.
"""

import math
from typing import NamedTuple

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.engine.compiled import compiled, inner_loop
from vaxalloc.engine.kernel import STAGE_WEIGHTS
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
        infected = w[_FORCE + c] * w[_TRIAL + _S + c]
        broken = rates.breakthrough * w[_FORCE + c] * w[_TRIAL + _VACCINATED + c]
        slope[_S + c] = -infected - w[_DOSES + c]
        slope[_VACCINATED + c] = w[_LEFT_OPEN + c] * w[_DOSES + c] - broken
        w[_UNAWARE + c], w[_ILL + c] = infected + merged * broken, broken
    _illness(w[_TRIAL:], slope, w[_UNAWARE:], rates)
    if rates.partial:
        _illness(w[_TRIAL + _CHAIN :], slope[_CHAIN:], w[_ILL:], rates)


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
    for c in range(size):
        w[c] = w[_TRIAL + c]


@compiled
def _run(start: Floats, rates: _Rates, daily: Floats, raised: Floats, steps: int, days: float, out: Floats) -> None:
    """Fill out[month raised + 1, lane, month, (S, cases, breakthrough cases), group]; the first raises none."""
    months, groups = daily.shape
    w, slopes, openings = start.copy(), np.zeros(6 * _STATE), np.empty((months, _STATE))
    for first in range(-1, len(out) - 1):
        for month in range(max(first, 0), months):
            for c in range(_STATE if month == first or first < 0 else 0):
                openings[month, c] = w[c] if first < 0 else openings[month, c]
                w[c] = w[_TRIAL + c] = openings[month, c]
            for group in range(groups):
                for lane in range(_SIDE):
                    extra = raised[month] if month == first and lane == group else 0.0
                    w[_DOSES + group * _SIDE + lane] = daily[month, group] + extra
            for _ in range(steps):
                _step(w, slopes, rates, days)
            for lane in range(groups):
                for group in range(groups):
                    c, seen = group * _SIDE + lane, out[first + 1, lane, month]
                    seen[0, group], seen[1, group], seen[2, group] = w[_S + c], w[_CASES + c], w[_CHAIN + _CASES + c]


class Overdrawn:
    def __init__(self, case: Outbreak) -> None:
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
        )
        filled = {
            row: case.initial[name][:, None]
            for row, name in zip((_S, _E, _PRE, _ASYM, _SYM), ("S", "E", "I_pre", "I_asym", "I_sym"), strict=True)
        }
        filled[_LEFT_OPEN] = (np.ones(groups) if partial else 1 - case.efficacy)[:, None]
        self._start = np.zeros(_WORK)
        for row, values in filled.items():
            self._start[row : row + _CELLS].reshape(_SIDE, _SIDE)[:groups] = values
        side = np.arange(_SIDE)
        for row, matrix in ((_WELL, case.well_contacts), (_SICK, tau.symptomatic * case.sick_contacts)):
            diagonals = np.pad(case.exposure * matrix, (0, _SIDE - groups))[side, (side + side[:, None]) % _SIDE]
            self._start[row : row + _SIDE * _CELLS] = np.repeat(diagonals, _SIDE)
        # Steps about as long as the fastest rate allows.
        shortest = min(dict(days).values()) / max(1.0, case.reproduction_number / 1.5)
        self._steps, self._month = math.ceil(settings.period_days / shortest), settings.period_days
        self._daily = np.array(case.scenario.supply) / settings.period_days
        fatality = np.array([case.fatality, case.fatality * (1 - (partial.death if partial else 0))])
        self._weights = np.array([fatality, fatality * case.life_expectancy, np.ones_like(fatality)]).reshape(3, -1).T

    def totals(self, policy: Floats, step: float = 0.0) -> tuple[Floats, Floats]:
        """[run, outcome] and S as [run, month, group]: of the policy, or with each share in turn raised by a step."""
        months, groups = policy.shape
        out = np.empty((1 + months * bool(step), groups, months, 3, groups))
        daily, length = policy * self._daily[:, None], self._month / self._steps
        _run(self._start, self._rates, daily, step * self._daily, self._steps, length, out)
        for month in range(1, len(out) - 1):
            out[month + 1, :, :month] = out[0, :, :month]
        runs = out[1:].reshape(-1, months, 3, groups) if step else out[0, :1]
        return runs[:, -1, 1:].reshape(len(runs), -1) @ self._weights, runs[:, :, 0]
