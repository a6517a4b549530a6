"""The compiled Dormand-Prince 5(4) integrator behind every ODE model.

Runs are solved in blocks of lanes. Working arrays are [row, group × lane], with the lane innermost, so
each loop is one contiguous sweep that the compiler vectorises. Every lane keeps its own clock and step:
a result does not depend on what else is in the batch.
"""

import math
from typing import NamedTuple

import numpy as np

from vaxalloc.common.arrays import Floats, Integers
from vaxalloc.engine.compiled import compiled, inner_loop

# Rows 1-5 give the stages, row 6 the solution; the last stage is the next step's first.
STAGE_WEIGHTS = np.array(
    [
        [0, 0, 0, 0, 0, 0],
        [1 / 5, 0, 0, 0, 0, 0],
        [3 / 40, 9 / 40, 0, 0, 0, 0],
        [44 / 45, -56 / 15, 32 / 9, 0, 0, 0],
        [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729, 0, 0],
        [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656, 0],
        [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
    ]
)
_NODES = np.array([0, 1 / 5, 3 / 10, 4 / 5, 8 / 9, 1, 1])
_ERROR = np.array([71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40])
_DIAGONALS_AT_ONCE = 3
_SATURATED = 37.0  # Beyond this a logistic is 0 or 1 to double precision.


class Structure(NamedTuple):
    """A model as index arrays, and what all runs of a batch share."""

    flows: Integers  # [flow, (source, target, driver)]
    tallies: Integers  # [entry, (flow, state)], sorted by flow
    read: Integers  # The states that a slope depends on; inner stages need no others.
    pool: Integers
    uptake_state: int
    vaccines: int
    window_vaccine: Integers  # [window]
    contacts: Floats  # [term, group, group]
    infectiousness: Floats  # [term, state]
    uptake_limit: Floats  # [group]


class Runs(NamedTuple):
    """What may differ between runs. A first axis of length 1 is shared by all."""

    initial: Floats  # [run, state, group]
    coefficients: Floats  # [run, flow, group]
    susceptibility: Floats  # [run, 1, group]
    rates: Floats  # [run, window, group]
    opens: Floats  # [run, window, group]
    closes: Floats  # [run, window, group]
    start: Floats  # [run]


class Controls(NamedTuple):
    rtol: float  # 0 for fixed steps of `max_step`.
    atol: float
    max_step: float
    max_steps: int
    smooth: bool
    gate_steepness: float
    taper: float


class _Block(NamedTuple):
    lanes: int
    coefficients: Floats
    rates: Floats
    opens: Floats
    closes: Floats
    diagonals: Floats  # [term × offset, cell]
    supply: Floats  # [vaccine, cell]
    drivers: Floats  # [driver, cell]
    scratch: Floats


@compiled
def _logistic(x: float) -> float:
    if x > _SATURATED:
        return 1.0
    if x < -_SATURATED:
        return 0.0
    return 1.0 / (1.0 + math.exp(-x))


@compiled
def _spread(source: Floats, first: int, count: int, lanes: int) -> Floats:
    """[run, row, group] to [row, group × lane]; spare lanes repeat the last run."""
    runs, rows, groups = source.shape
    cells = np.empty((rows, groups * lanes))
    for lane in range(lanes):
        run = min(first + lane, count - 1) if runs > 1 else 0
        for row in range(rows):
            for group in range(groups):
                cells[row, group * lanes + lane] = source[run, row, group]
    return cells


@compiled
def _diagonals(contacts: Floats, susceptibility: Floats, lanes: int) -> Floats:
    """Susceptibility × the contacts of group i with group i + offset, wrapped round and padded with zeros."""
    terms, groups, _ = contacts.shape
    padded = -(-groups // _DIAGONALS_AT_ONCE) * _DIAGONALS_AT_ONCE
    diagonals = np.zeros((terms * padded, groups * lanes))
    for term in range(terms):
        for offset in range(groups):
            for group in range(groups):
                rate = contacts[term, group, (group + offset) % groups]
                for cell in range(group * lanes, (group + 1) * lanes):
                    diagonals[term * padded + offset, cell] = rate * susceptibility[cell]
    return diagonals


@inner_loop
def _smooth_supply(model: Structure, block: _Block, controls: Controls, time: Floats, y: Floats) -> None:
    lanes, supply, rates, opens, closes = block.lanes, block.supply, block.rates, block.opens, block.closes
    for vaccine in range(model.vaccines):
        for cell in range(supply.shape[1]):
            supply[vaccine, cell] = 0.0
    for window in range(len(model.window_vaccine)):
        vaccine = model.window_vaccine[window]
        for first in range(0, supply.shape[1], lanes):
            limit = model.uptake_limit[first // lanes]
            for lane in range(lanes):
                cell = first + lane
                since = time[lane] - opens[window, cell]
                if rates[window, cell] == 0.0 or since < -_SATURATED:
                    continue
                room = limit - y[model.uptake_state, cell]
                gate = _logistic(since) * _logistic(closes[window, cell] - time[lane])
                supply[vaccine, cell] += rates[window, cell] * gate * _logistic(controls.gate_steepness * room)


@inner_loop
def _sharp_supply(model: Structure, block: _Block, lane: int, time: float) -> float:
    """Set one lane's dose rates from `time` on, and return when they next change."""
    supply, rates, opens, closes = block.supply, block.rates, block.opens, block.closes
    change = np.inf
    for cell in range(lane, supply.shape[1], block.lanes):
        for vaccine in range(model.vaccines):
            supply[vaccine, cell] = 0.0
        for window in range(len(model.window_vaccine)):
            if time < opens[window, cell]:
                change = min(change, opens[window, cell])
            elif time < closes[window, cell]:
                change = min(change, closes[window, cell])
                supply[model.window_vaccine[window], cell] += rates[window, cell]
    return change


@inner_loop
def _derivative(model: Structure, block: _Block, controls: Controls, y: Floats, slope: Floats) -> None:
    states, cells = y.shape
    drivers, scratch, diagonals, supply = block.drivers, block.scratch, block.diagonals, block.supply
    padded = len(diagonals) // len(model.contacts)

    for cell in range(cells):
        drivers[1, cell] = 0.0
    for term in range(len(model.contacts)):
        # With the infectious written out twice, each wrapped diagonal of the matrix is one flat sweep.
        carried = 0.0
        for state in range(states):
            weight = model.infectiousness[term, state]
            if weight != 0.0:
                for cell in range(cells):
                    scratch[cell] = carried * scratch[cell] + weight * y[state, cell]
                carried = 1.0
        for cell in range(cells):
            scratch[np.uint64(cells + cell)] = scratch[cell]
        for offset in range(0, padded, _DIAGONALS_AT_ONCE):
            row, lanes = term * padded + offset, np.uint64(block.lanes)
            shift = np.uint64(offset) * lanes
            for cell in range(cells):
                at = shift + np.uint64(cell)
                near = diagonals[row, cell] * scratch[at] + diagonals[row + 1, cell] * scratch[at + lanes]
                drivers[1, cell] += near + diagonals[row + 2, cell] * scratch[at + lanes + lanes]
    for cell in range(cells):
        scratch[cell] = 0.0

    for member in range(len(model.pool)):
        state = model.pool[member]
        for cell in range(cells):
            scratch[cell] += y[state, cell]
    for vaccine in range(model.vaccines):
        for cell in range(cells):
            pool = max(scratch[cell], supply[vaccine, cell] * controls.taper)
            drivers[2 + vaccine, cell] = supply[vaccine, cell] / pool if scratch[cell] > 0.0 else 0.0

    slope.fill(0.0)
    entry, coefficients = 0, block.coefficients
    for flow in range(len(model.flows)):
        source, target, driver = model.flows[flow, 0], model.flows[flow, 1], model.flows[flow, 2]
        for cell in range(cells):
            moved = coefficients[flow, cell] * drivers[driver, cell] * y[source, cell]
            scratch[cell] = moved
            slope[source, cell] -= moved
            slope[target, cell] += moved
        while entry < len(model.tallies) and model.tallies[entry, 0] == flow:
            tally = model.tallies[entry, 1]
            for cell in range(cells):
                slope[tally, cell] += scratch[cell]
            entry += 1


@inner_loop
def _advance(y: Floats, slopes: Floats, stage: int, step: Floats, rows: Integers, trial: Floats) -> None:
    """trial = y + step × the stage's weighted slopes, each stage written out so that it is one pass."""
    w0, w1, w2 = STAGE_WEIGHTS[stage, 0], STAGE_WEIGHTS[stage, 1], STAGE_WEIGHTS[stage, 2]
    w3, w4, w5 = STAGE_WEIGHTS[stage, 3], STAGE_WEIGHTS[stage, 4], STAGE_WEIGHTS[stage, 5]
    k = slopes
    for s in rows:
        if stage <= 2:
            other = stage - 1
            for c in range(y.shape[1]):
                trial[s, c] = y[s, c] + step[c] * (w0 * k[0, s, c] + w1 * k[other, s, c])
        elif stage <= 4:
            other = stage - 1
            for c in range(y.shape[1]):
                early = w0 * k[0, s, c] + w1 * k[1, s, c] + w2 * k[2, s, c]
                trial[s, c] = y[s, c] + step[c] * (early + w3 * k[other, s, c])
        else:
            other, weight = (1, w1) if stage == 5 else (5, w5)
            for c in range(y.shape[1]):
                common = w0 * k[0, s, c] + w2 * k[2, s, c] + w3 * k[3, s, c] + w4 * k[4, s, c]
                trial[s, c] = y[s, c] + step[c] * (common + weight * k[other, s, c])


@inner_loop
def _squared_errors(y: Floats, k: Floats, step: Floats, controls: Controls, errors: Floats) -> None:
    for c in range(y.shape[1]):
        errors[c] = 0.0
    for s in range(y.shape[0]):
        for c in range(y.shape[1]):
            early = _ERROR[0] * k[0, s, c] + _ERROR[2] * k[2, s, c] + _ERROR[3] * k[3, s, c]
            late = _ERROR[4] * k[4, s, c] + _ERROR[5] * k[5, s, c] + _ERROR[6] * k[6, s, c]
            scaled = step[c] * (early + late) / (controls.atol + controls.rtol * abs(y[s, c]))
            errors[c] += scaled * scaled


@inner_loop
def _time_to_run_dry(model: Structure, block: _Block, lane: int, y: Floats, slope: Floats, atol: float) -> float:
    """Just short of when a pool that is being dosed runs out. Approaching that kink takes a few steps,
    where stepping over it and being turned back takes many."""
    soonest = np.inf
    for cell in range(lane, y.shape[1], block.lanes):
        pool, drain = 0.0, 0.0
        for member in range(len(model.pool)):
            pool += y[model.pool[member], cell]
            drain -= slope[model.pool[member], cell]
        for vaccine in range(model.vaccines):
            if pool > 0.0 and drain > 0.0 and block.supply[vaccine, cell] > 0.0:
                soonest = min(soonest, max(0.9999 * pool, atol) / drain)
    return soonest


@compiled
def solve(
    model: Structure, runs: Runs, controls: Controls, times: Floats, keep: Integers, lanes: int, out: Floats
) -> int:
    """Fill out[run, time, kept state, group]. Return the first run that fails, or -1."""
    count, groups = out.shape[0], out.shape[3]
    states, cells, adaptive = runs.initial.shape[1], groups * lanes, controls.rtol > 0.0
    sudden_stops = adaptive and not (controls.smooth or controls.taper > 0.0)
    slopes, trial = np.zeros((7, states, cells)), np.zeros((states, cells))
    step, errors, accepted = np.zeros(cells), np.zeros(cells), np.zeros(cells)
    time, arrival, stage_time = np.zeros(lanes), np.zeros(lanes), np.zeros(lanes)
    proposal, change = np.zeros(lanes), np.zeros(lanes)
    pending, every_state = np.zeros(lanes, dtype=np.int64), np.arange(states)

    for first in range(0, count, lanes):
        y = _spread(runs.initial, first, count, lanes)
        block = _Block(
            lanes,
            _spread(runs.coefficients, first, count, lanes),
            _spread(runs.rates, first, count, lanes),
            _spread(runs.opens, first, count, lanes),
            _spread(runs.closes, first, count, lanes),
            _diagonals(model.contacts, _spread(runs.susceptibility, first, count, lanes)[0], lanes),
            np.zeros((model.vaccines, cells)),
            np.ones((2 + model.vaccines, cells)),
            np.zeros(2 * cells + _DIAGONALS_AT_ONCE * lanes),
        )
        for lane in range(lanes):
            time[lane] = runs.start[min(first + lane, len(runs.start) - 1)]
            proposal[lane] = min(0.1, controls.max_step) if adaptive else controls.max_step
            change[lane] = np.inf if controls.smooth else -np.inf
            pending[lane] = 0

        slope_is_current = False
        for attempt in range(controls.max_steps + 1):
            unfinished = -1
            for lane in range(lanes):
                while pending[lane] < len(times) and times[pending[lane]] <= time[lane]:
                    if first + lane < count:
                        for row in range(len(keep)):
                            for group in range(groups):
                                out[first + lane, pending[lane], row, group] = y[keep[row], group * lanes + lane]
                    pending[lane] += 1
                arrival[lane] = time[lane]
                if pending[lane] < len(times):
                    unfinished = min(first + lane, count - 1)
                    new_rates = time[lane] >= change[lane]
                    if new_rates:
                        change[lane] = _sharp_supply(model, block, lane, time[lane])
                        slope_is_current = False
                    stop = min(times[pending[lane]], change[lane])
                    if sudden_stops and not new_rates:
                        stop = min(stop, time[lane] + _time_to_run_dry(model, block, lane, y, slopes[0], controls.atol))
                    reach = time[lane] + proposal[lane]
                    arrival[lane] = stop if reach > stop - 1e-9 * proposal[lane] else reach
                for cell in range(lane, cells, lanes):
                    step[cell] = arrival[lane] - time[lane]
            if unfinished < 0:
                break
            if attempt == controls.max_steps:
                return unfinished

            for stage in range(1 if slope_is_current else 0, 7 if adaptive else 6):
                if stage > 0:
                    _advance(y, slopes, stage, step, model.read if stage < 6 else every_state, trial)
                point = trial if stage > 0 else y
                if controls.smooth:
                    for lane in range(lanes):
                        inside = time[lane] + _NODES[stage] * step[lane]
                        stage_time[lane] = inside if stage < 5 else arrival[lane]
                    _smooth_supply(model, block, controls, stage_time, point)
                _derivative(model, block, controls, point, slopes[stage])

            if not adaptive:
                _advance(y, slopes, 6, step, every_state, trial)
                y, trial = trial, y
                for lane in range(lanes):
                    time[lane] = arrival[lane]
                continue

            _squared_errors(y, slopes, step, controls, errors)
            for lane in range(lanes):
                total = 0.0
                for cell in range(lane, cells, lanes):
                    total += errors[cell]
                error = math.sqrt(total / (states * groups)) if total < np.inf else np.inf
                wanted = step[lane] * min(5.0, max(0.2, 0.9 * max(error, 1e-10) ** -0.2))
                if error <= 1.0:
                    time[lane] = arrival[lane]
                    if step[lane] < 0.99 * proposal[lane]:  # Cut short by a stop, not by its error.
                        wanted = max(wanted, proposal[lane])
                proposal[lane] = min(wanted, controls.max_step)
                for cell in range(lane, cells, lanes):
                    accepted[cell] = 1.0 if error <= 1.0 else 0.0
            for state in range(states):
                for cell in range(cells):
                    y[state, cell] = trial[state, cell] if accepted[cell] else y[state, cell]
            first_slope, last_slope = slopes[0], slopes[6]
            for state in range(states):
                for cell in range(cells):
                    first_slope[state, cell] = last_slope[state, cell] if accepted[cell] else first_slope[state, cell]
            slope_is_current = True
    return -1
