"""The compiled Dormand-Prince 5(4) integrator behind every ODE model.

Runs are solved in blocks of lanes. Working arrays are [row, group × lane], with the lane innermost, so
each loop is one contiguous sweep that the compiler vectorises. Every lane keeps its own clock and step:
a result does not depend on what else is in the batch.
"""

import math
from typing import NamedTuple

import numpy as np

from vaxalloc.common.arrays import Floats, Integers
from vaxalloc.engine.compiled import compiled_in_place, inner_loop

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
NODES = np.array([0, 1 / 5, 3 / 10, 4 / 5, 8 / 9, 1, 1])
_ERROR = np.array([71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40])
DIAGONALS_AT_ONCE = 3
_SATURATED = 37.0  # Beyond this a logistic is 0 or 1 to double precision.
_SHUT = 1e16
_GATE_BEGINS, _GATE_STRIDE = 7.0, 3.0  # In widths of a gate: where it is 0.1% closed, and the longest step within it.
_TRUSTED_GROWTH = 2.25  # An ideal step further than this above the step taken is too rough a guess to show a trend.


class Structure(NamedTuple):
    """A model as index arrays, and what all runs of a batch share."""

    flows: Integers  # [flow, (source, target, driver)]
    tallies: Integers  # [entry, (flow, state)], sorted by flow
    read: Integers  # [state]: 1 if a slope depends on it. Inner stages need no others.
    pool: Integers
    uptake_state: int
    vaccines: int
    window_vaccine: Integers  # [window]
    window_closes: Integers  # [window]: 0 if it stays open for ever.
    infectiousness: Floats  # [term, state]


class Controls(NamedTuple):
    rtol: float  # 0 for fixed steps of `max_step`.
    atol: float
    max_step: float
    max_steps: int
    smooth: bool
    gate_steepness: float
    taper: float


class Block(NamedTuple):
    """The runs being solved, as [row, cell]."""

    lanes: int
    coefficients: Floats  # [flow, cell]
    rates: Floats  # [window, cell]
    opens: Floats
    closes: Floats
    diagonals: Floats  # [term × offset, cell]: susceptibility × the contacts of group i with group i + offset
    uptake_limit: Floats  # [1, cell]
    supply: Floats  # [vaccine, cell]
    drivers: Floats  # [driver, cell], of which the first is 1
    scratch: Floats  # [2 × cell + DIAGONALS_AT_ONCE × lane]


@inner_loop
def _odds_against(x: float) -> float:
    """exp(-x), to 13 digits where a logistic is not saturated. Unlike a call of `exp`, it vectorises.

    A Padé approximant of a 64th of it, squared six times. A series would be a longer chain of steps that wait in turn.
    """
    small = min(max(-x, -_SATURATED), _SATURATED) / 64
    square = small * small
    even = 1.0 + square * (5 / 44 + square * (1 / 792 + square * (1 / 665280)))
    odd = small * (1 / 2 + square * (1 / 66 + square * (1 / 15840)))
    power = (even + odd) / (even - odd)
    for _ in range(6):
        power *= power
    return power


@inner_loop
def _smooth_supply(model: Structure, block: Block, steepness: float, time: Floats, y: Floats) -> None:
    supply, rates, opens, closes, gates = block.supply, block.rates, block.opens, block.closes, block.scratch
    uptake, limit = model.uptake_state, block.uptake_limit[0]
    for cell in range(len(time)):
        gates[cell] = 1.0 + _odds_against(steepness * (limit[cell] - y[uptake, cell]))
    for vaccine in range(model.vaccines):
        for cell in range(len(time)):
            supply[vaccine, cell] = 0.0
    for window in range(len(model.window_vaccine)):
        vaccine = model.window_vaccine[window]
        for cell in range(len(time)):
            shut = gates[cell] * (1.0 + _odds_against(time[cell] - opens[window, cell]))
            if model.window_closes[window]:
                shut *= 1.0 + _odds_against(closes[window, cell] - time[cell])
            supply[vaccine, cell] += rates[window, cell] / shut if shut < _SHUT else 0.0


@inner_loop
def _sharp_supply(model: Structure, block: Block, lane: int, time: float) -> float:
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
def _derivative(model: Structure, block: Block, controls: Controls, y: Floats, slope: Floats) -> None:
    states, cells = y.shape
    drivers, scratch, diagonals, supply = block.drivers, block.scratch, block.diagonals, block.supply
    padded = len(diagonals) // len(model.infectiousness)

    for cell in range(cells):
        drivers[1, cell] = 0.0
    for term in range(len(model.infectiousness)):
        # With the infectious written out twice, each wrapped diagonal of the matrix is one flat sweep.
        carried = 0.0
        for state in range(states):
            weight = model.infectiousness[term, state]
            if weight != 0.0:
                for cell in range(cells):
                    scratch[cell] = carried * scratch[cell] + weight * y[state, cell]
                carried = 1.0
        if carried == 0.0:  # Nobody infects through this term.
            continue
        for cell in range(cells):
            scratch[np.uint64(cells + cell)] = scratch[cell]
        for offset in range(0, padded, DIAGONALS_AT_ONCE):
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

    for state in range(states):
        for cell in range(cells):
            slope[state, cell] = 0.0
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
def _advance(y: Floats, slopes: Floats, stage: int, step: Floats, read: Integers, trial: Floats) -> None:
    """trial = y + step × the stage's weighted slopes, each stage written out so that it is one pass."""
    w0, w1, w2 = STAGE_WEIGHTS[stage, 0], STAGE_WEIGHTS[stage, 1], STAGE_WEIGHTS[stage, 2]
    w3, w4, w5 = STAGE_WEIGHTS[stage, 3], STAGE_WEIGHTS[stage, 4], STAGE_WEIGHTS[stage, 5]
    k = slopes
    for s in range(len(read)):
        if stage < 6 and not read[s]:
            continue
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
def _take_accepted(accepted: Floats, new: Floats, kept: Floats) -> None:
    for state in range(len(kept)):
        for cell in range(len(accepted)):
            if accepted[cell] > 0.0:
                kept[state, cell] = new[state, cell]


@inner_loop
def _times_to_run_dry(model: Structure, block: Block, y: Floats, slope: Floats, atol: float, times: Floats) -> None:
    """Just short of when a pool that is being dosed runs out. Approaching that kink takes a few steps,
    where stepping over it and being turned back takes many."""
    pool, drain, supply = block.scratch, block.drivers[1], block.supply  # The first two are free between steps.
    for cell in range(len(times)):
        pool[cell], drain[cell], times[cell] = 0.0, 0.0, np.inf
    for member in range(len(model.pool)):
        state = model.pool[member]
        for cell in range(len(times)):
            pool[cell] += y[state, cell]
            drain[cell] -= slope[state, cell]
    for vaccine in range(model.vaccines):
        for cell in range(len(times)):
            if min(pool[cell], drain[cell], supply[vaccine, cell]) > 0.0:
                times[cell] = max(0.9999 * pool[cell], atol) / drain[cell]


@inner_loop
def _times_to_gates(uptake: Floats, slope: Floats, limit: Floats, steepness: float, times: Floats) -> None:
    """Until an uptake gate begins to close, or a few of its widths once it has. A longer step could miss it."""
    for cell in range(len(times)):
        rise, widths = steepness * slope[cell], steepness * (limit[cell] - uptake[cell])
        times[cell] = max(widths - _GATE_BEGINS, _GATE_STRIDE) / rise if rise > 0.0 else np.inf


@compiled_in_place
def solve(
    model: Structure,
    block: Block,
    controls: Controls,
    times: Floats,
    keep: Integers,
    work: Floats,
    by_cell: Floats,
    by_lane: Floats,
    out: Floats,
) -> int:
    """Fill out[lane, time, kept state, group]. Return a lane that fails, or -1.

    `work` is [9, state, cell], with the initial state in its last row. `by_cell` is [6, cell]. `by_lane` is [6, lane],
    with the starting times in its first row.
    """
    lanes, groups, adaptive = block.lanes, out.shape[3], controls.rtol > 0.0
    trial, y, first_slope, last_slope = work[7], work[8], work[0], work[6]
    step, errors, accepted, clock, stage_time = by_cell[0], by_cell[1], by_cell[2], by_cell[3], by_cell[4]
    time, arrival, proposal, change, reported = by_lane[0], by_lane[1], by_lane[2], by_lane[3], by_lane[4]
    last_ideal, horizons, (states, cells) = by_lane[5], by_cell[5], y.shape
    for lane in range(lanes):
        proposal[lane] = min(0.1, controls.max_step) if adaptive else controls.max_step
        change[lane] = np.inf if controls.smooth else -np.inf
        reported[lane] = last_ideal[lane] = 0

    slope_is_current, unfinished = False, -1
    for _ in range(controls.max_steps + 1):
        unfinished, foreseen = -1, adaptive and slope_is_current and (controls.smooth or not controls.taper > 0.0)
        if foreseen and controls.smooth:
            uptake = model.uptake_state
            _times_to_gates(y[uptake], first_slope[uptake], block.uptake_limit[0], controls.gate_steepness, horizons)
        elif foreseen:
            _times_to_run_dry(model, block, y, first_slope, controls.atol, horizons)
        for lane in range(lanes):
            pending = int(reported[lane])
            while pending < len(times) and times[pending] <= time[lane]:
                for row in range(len(keep)):
                    for group in range(groups):
                        out[lane, pending, row, group] = y[keep[row], group * lanes + lane]
                pending += 1
            arrival[lane], reported[lane] = time[lane], pending
            if pending < len(times):
                unfinished, new_rates = lane, time[lane] >= change[lane]
                if new_rates:
                    change[lane] = _sharp_supply(model, block, lane, time[lane])
                    slope_is_current = False
                stop = min(times[pending], change[lane])
                if foreseen and not new_rates:
                    for cell in range(lane, cells, lanes):
                        stop = min(stop, time[lane] + horizons[cell])
                reach = time[lane] + proposal[lane]
                arrival[lane] = stop if reach > stop - 1e-9 * proposal[lane] else reach
            for cell in range(lane, cells, lanes):
                step[cell] = arrival[lane] - time[lane]
                clock[cell] = time[lane]
        if unfinished < 0:
            break

        for stage in range(int(slope_is_current), 7):
            if stage > 0:
                _advance(y, work, stage, step, model.read, trial)
            point = trial if stage > 0 else y
            if controls.smooth:
                for cell in range(cells):
                    stage_time[cell] = clock[cell] + NODES[stage] * step[cell]
                _smooth_supply(model, block, controls.gate_steepness, stage_time, point)
            _derivative(model, block, controls, point, work[stage])

        _squared_errors(y, work, step, controls, errors)
        for lane in range(lanes):
            total = 0.0
            for cell in range(lane, cells, lanes):
                total += errors[cell]
            error = 0.0 if not adaptive else math.sqrt(total / (states * groups)) if total < np.inf else np.inf
            ideal = step[lane] * 0.9 * max(error, 1e-10) ** -0.2
            wanted = min(5.0 * step[lane], max(0.2 * step[lane], ideal))
            if error <= 1.0:
                # Gustafsson's rule: where the ideal step is shrinking, expect it to go on shrinking.
                if ideal < last_ideal[lane]:
                    wanted = max(0.2 * step[lane], wanted * ideal / last_ideal[lane])
                time[lane], last_ideal[lane] = arrival[lane], min(ideal, _TRUSTED_GROWTH * step[lane])
                if step[lane] < 0.99 * proposal[lane]:  # Cut short by a stop, not by its error.
                    wanted = max(wanted, proposal[lane])
            proposal[lane] = min(wanted, controls.max_step)
            for cell in range(lane, cells, lanes):
                accepted[cell] = 1.0 if error <= 1.0 else 0.0
        _take_accepted(accepted, trial, y)
        _take_accepted(accepted, last_slope, first_slope)
        slope_is_current = True
    return unfinished
