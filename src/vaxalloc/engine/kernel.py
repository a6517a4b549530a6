"""The compiled integrator behind every model that is declared as flows. `batch.py` explains its arrays.

Every run keeps its own clock and its own step, so a result does not depend on what else is in the block.
"""

import math
from typing import NamedTuple

import numpy as np

from vaxalloc.common.arrays import Floats, Integers, aligned
from vaxalloc.engine.batch import Block, Controls, Structure
from vaxalloc.engine.compiled import compiled, compiled_helper
from vaxalloc.engine.dormand_prince import LAST_STAGE, STAGE_TIMES, advance, sum_squared_errors
from vaxalloc.engine.slopes import (
    set_force_of_infection,
    set_gated_supply,
    set_sharp_supply,
    set_vaccination_hazards,
    sum_flows,
)

ALL_SOLVED = -1
_FIRST_STEP = 0.1  # Days.
_GATE_BEGINS = 7.0  # In widths of a gate: how far before its middle it is 0.1% closed.
_GATE_STRIDE = 3.0  # In widths of a gate: the longest step within it.
_TRUSTED_GROWTH = 2.25  # An ideal step further than this above the step taken is too rough a guess to show a trend.


class Cells(NamedTuple):
    """Working arrays whose last axis is the cell."""

    y: Floats  # [state, cell]: the solution so far.
    trial: Floats  # [state, cell]: the state at a stage of the step being tried.
    slopes: Floats  # [stage, state, cell]
    clock: Floats  # The time of the cell's lane.
    step: Floats  # The length of the step that its lane is trying.
    stage_time: Floats
    longest_step: Floats  # One that cannot jump over a kink or a gate.
    errors: Floats
    accepted: Floats  # 1 if the step is accepted, else 0.

    @classmethod
    def empty(cls, states: int, cells: int) -> "Cells":
        return cls(
            y=aligned(states, cells),
            trial=aligned(states, cells),
            slopes=aligned(LAST_STAGE + 1, states, cells),
            clock=aligned(cells),
            step=aligned(cells),
            stage_time=aligned(cells),
            longest_step=aligned(cells),
            errors=aligned(cells),
            accepted=aligned(cells),
        )


class Clocks(NamedTuple):
    """Where each lane is in its run."""

    time: Floats
    step_ends: Floats  # The time at the end of the step being tried.
    proposed_step: Floats
    last_ideal_step: Floats
    supply_changes: Floats  # The time at which the supply must next be looked up.
    reported: Integers  # How many of the output times have been passed.

    @classmethod
    def starting(cls, start: float, lanes: int, controls: Controls) -> "Clocks":
        first_step = min(_FIRST_STEP, controls.max_step) if controls.is_adaptive else controls.max_step
        # A sharp supply is looked up at the start. A gated one is set at every stage instead, so it is never due.
        supply_changes = np.inf if controls.has_gates else start
        return cls(
            time=np.full(lanes, float(start)),
            step_ends=np.zeros(lanes),
            proposed_step=np.full(lanes, first_step),
            last_ideal_step=np.zeros(lanes),
            supply_changes=np.full(lanes, float(supply_changes)),
            reported=np.zeros(lanes, dtype=np.int64),
        )


@compiled_helper
def _limit_steps_to_empty_pools(model: Structure, block: Block, work: Cells, atol: float) -> None:
    """Stop just short of when a pool that is being dosed runs out.

    Approaching that kink takes a few steps, where stepping over it and being turned back takes many.
    """
    for cell in range(len(work.step)):
        pool = 0.0
        drain = 0.0
        for member in range(len(model.dose_pool)):
            pool += work.y[model.dose_pool[member], cell]
            drain -= work.slopes[0, model.dose_pool[member], cell]
        work.longest_step[cell] = np.inf
        for vaccine in range(len(block.supply)):
            if min(pool, drain, block.supply[vaccine, cell]) > 0.0:
                work.longest_step[cell] = max(0.9999 * pool, atol) / drain


@compiled_helper
def _limit_steps_to_gates(uptake: int, block: Block, work: Cells, steepness: float) -> None:
    """Stop where an uptake gate begins to close, and take a few of its widths at a time once it has."""
    for cell in range(len(work.step)):
        widths_left = steepness * (block.uptake_limit[0, cell] - work.y[uptake, cell])
        widths_a_day = steepness * work.slopes[0, uptake, cell]
        widths = max(widths_left - _GATE_BEGINS, _GATE_STRIDE)
        work.longest_step[cell] = widths / widths_a_day if widths_a_day > 0.0 else np.inf


@compiled_helper
def _report(y: Floats, clocks: Clocks, times: Floats, keep: Integers, out: Floats) -> int:
    """Write the states of the lanes that have reached an output time. Return a lane with more to do, if any."""
    lanes = len(clocks.time)
    unfinished = ALL_SOLVED
    for lane in range(lanes):
        pending = clocks.reported[lane]
        while pending < len(times) and times[pending] <= clocks.time[lane]:
            for row in range(len(keep)):
                for group in range(out.shape[3]):
                    out[lane, pending, row, group] = y[keep[row], group * lanes + lane]
            pending += 1
        clocks.reported[lane] = pending
        if pending < len(times):
            unfinished = lane
    return unfinished


@compiled_helper
def _choose_steps(model: Structure, block: Block, work: Cells, clocks: Clocks, times: Floats, limited: bool) -> bool:
    """Set each lane's next step, which ends at any output time or change of supply. Return whether a supply changed."""
    cells = len(work.step)
    any_changed = False
    for lane in range(block.lanes):
        time = clocks.time[lane]
        end = time  # A lane that has finished takes steps of no length.
        if clocks.reported[lane] < len(times):
            stop = times[clocks.reported[lane]]
            if time >= clocks.supply_changes[lane]:
                clocks.supply_changes[lane] = set_sharp_supply(model, block, lane, time)
                any_changed = True
            elif limited:
                for cell in range(lane, cells, block.lanes):
                    stop = min(stop, time + work.longest_step[cell])
            stop = min(stop, clocks.supply_changes[lane])
            end = time + clocks.proposed_step[lane]
            if end > stop - 1e-9 * clocks.proposed_step[lane]:  # Leave no sliver for a step of its own.
                end = stop
        clocks.step_ends[lane] = end
        for cell in range(lane, cells, block.lanes):
            work.step[cell] = end - time
            work.clock[cell] = time
    return any_changed


@compiled_helper
def _judge_steps(controls: Controls, work: Cells, clocks: Clocks) -> None:
    """Accept each lane's step if its error is within the tolerance, and propose the length of the next."""
    states, cells = work.y.shape
    lanes = len(clocks.time)
    for lane in range(lanes):
        step = work.step[lane]
        squares = 0.0
        for cell in range(lane, cells, lanes):
            squares += work.errors[cell]
        if not controls.is_adaptive:
            error = 0.0
        elif squares < np.inf:
            error = math.sqrt(squares / (states * (cells // lanes)))
        else:  # Also if it is not a number.
            error = np.inf
        ideal = step * 0.9 * max(error, 1e-10) ** -0.2
        proposal = min(5.0 * step, max(0.2 * step, ideal))
        if error <= 1.0:
            # Gustafsson's rule: where the ideal step is shrinking, expect it to go on shrinking.
            if ideal < clocks.last_ideal_step[lane]:
                proposal = max(0.2 * step, proposal * ideal / clocks.last_ideal_step[lane])
            if step < 0.99 * clocks.proposed_step[lane]:  # It was cut short by a stop, not by its error.
                proposal = max(proposal, clocks.proposed_step[lane])
            clocks.time[lane] = clocks.step_ends[lane]
            clocks.last_ideal_step[lane] = min(ideal, _TRUSTED_GROWTH * step)
        clocks.proposed_step[lane] = min(proposal, controls.max_step)
        for cell in range(lane, cells, lanes):
            work.accepted[cell] = 1.0 if error <= 1.0 else 0.0


@compiled_helper
def _copy_where_accepted(accepted: Floats, source: Floats, target: Floats) -> None:
    for state in range(len(target)):
        for cell in range(len(accepted)):
            if accepted[cell] > 0.0:
                target[state, cell] = source[state, cell]


@compiled
def integrate(
    model: Structure,
    block: Block,
    controls: Controls,
    work: Cells,
    clocks: Clocks,
    times: Floats,
    keep: Integers,
    out: Floats,
) -> int:
    """From `work.y`, fill out[lane, time, kept state, group]. Return a lane that ran out of steps, or `ALL_SOLVED`."""
    has_slope = False  # Whether the first stage's slope is known from the last step.
    unfinished = ALL_SOLVED
    for _ in range(controls.max_steps + 1):
        unfinished = _report(work.y, clocks, times, keep, out)
        if unfinished == ALL_SOLVED:
            break

        # A supply that tapers off has no kink to stop at.
        limited = has_slope and controls.is_adaptive and (controls.has_gates or controls.taper == 0.0)
        if limited and controls.has_gates:
            _limit_steps_to_gates(model.uptake_state, block, work, controls.gate_steepness)
        elif limited:
            _limit_steps_to_empty_pools(model, block, work, controls.atol)
        if _choose_steps(model, block, work, clocks, times, limited):
            has_slope = False

        first_stage = 1 if has_slope else 0
        for stage in range(first_stage, LAST_STAGE + 1):
            state = work.y
            if stage > 0:
                advance(work.y, work.slopes, stage, work.step, model.is_read, work.trial)
                state = work.trial
            if controls.has_gates:
                for cell in range(len(work.step)):
                    work.stage_time[cell] = work.clock[cell] + STAGE_TIMES[stage] * work.step[cell]
                set_gated_supply(model, block, controls.gate_steepness, work.stage_time, state)
            set_force_of_infection(model.infectiousness, block, state)
            set_vaccination_hazards(model, block, controls.taper, state)
            sum_flows(model, block, state, work.slopes[stage])

        sum_squared_errors(work.y, work.slopes, work.step, controls.rtol, controls.atol, work.errors)
        _judge_steps(controls, work, clocks)
        _copy_where_accepted(work.accepted, work.trial, work.y)
        _copy_where_accepted(work.accepted, work.slopes[LAST_STAGE], work.slopes[0])
        has_slope = True
    return unfinished
