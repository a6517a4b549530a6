"""The right-hand side of any model's equations: the supply of doses, the force of infection, and the flows."""

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.engine.batch import DIAGONALS_AT_ONCE, FIRST_VACCINE, FORCE_OF_INFECTION, Block, Structure
from vaxalloc.engine.compiled import compiled_helper

_SATURATED = 37.0  # Beyond this a logistic is 0 or 1 to double precision.
_SHUT = 1e16  # A gate that divides the supply by this much lets nothing through.


@compiled_helper
def logistic_divisor(x: float) -> float:
    """1 + exp(-x), to 13 digits. Unlike a call of `exp`, this can be vectorised.

    It takes a Padé approximant of exp(-x / 64), and squares it six times.
    """
    small = min(max(-x, -_SATURATED), _SATURATED) / 64
    square = small * small
    even = 1.0 + square * (5 / 44 + square * (1 / 792 + square * (1 / 665280)))
    odd = small * (1 / 2 + square * (1 / 66 + square * (1 / 15840)))
    power = (even + odd) / (even - odd)
    for _ in range(6):
        power *= power
    return 1.0 + power


@compiled_helper
def set_gated_supply(model: Structure, block: Block, steepness: float, time: Floats, y: Floats) -> None:
    """Set `block.supply` at each cell's time, under logistic gates on the windows and on uptake."""
    supply = block.supply
    uptake_gate = block.scratch
    cells = len(time)
    for cell in range(cells):
        room = block.uptake_limit[0, cell] - y[model.uptake_state, cell]
        uptake_gate[cell] = logistic_divisor(steepness * room)
    for vaccine in range(len(supply)):
        for cell in range(cells):
            supply[vaccine, cell] = 0.0
    for window in range(len(model.window_vaccine)):
        vaccine = model.window_vaccine[window]
        closes = model.window_closes[window]
        for cell in range(cells):
            divisor = uptake_gate[cell] * logistic_divisor(time[cell] - block.opens[window, cell])
            if closes:
                divisor *= logistic_divisor(block.closes[window, cell] - time[cell])
            supply[vaccine, cell] += block.rates[window, cell] / divisor if divisor < _SHUT else 0.0


@compiled_helper
def set_sharp_supply(model: Structure, block: Block, lane: int, time: float) -> float:
    """Set one lane's `block.supply` from `time` on, and return the time at which it next changes."""
    supply = block.supply
    next_change = np.inf
    for cell in range(lane, supply.shape[1], block.lanes):
        for vaccine in range(len(supply)):
            supply[vaccine, cell] = 0.0
        for window in range(len(model.window_vaccine)):
            if time < block.opens[window, cell]:
                next_change = min(next_change, block.opens[window, cell])
            elif time < block.closes[window, cell]:
                next_change = min(next_change, block.closes[window, cell])
                supply[model.window_vaccine[window], cell] += block.rates[window, cell]
    return next_change


@compiled_helper
def set_force_of_infection(infectiousness: Floats, block: Block, y: Floats) -> None:
    """Multiply each contact matrix by its infectious people, one wrapped diagonal after another.

    With the infectious written out twice, end to end, each such diagonal is one contiguous loop over the cells.
    """
    states, cells = y.shape
    drivers = block.drivers
    diagonals = block.diagonals
    infectious = block.scratch
    offsets = len(diagonals) // len(infectiousness)
    # Numba tests every signed index for being negative, which would stop the vectorising.
    one_group = np.uint64(block.lanes)

    for cell in range(cells):
        drivers[FORCE_OF_INFECTION, cell] = 0.0
    for term in range(len(infectiousness)):
        for cell in range(cells):
            infectious[cell] = 0.0
        for state in range(states):
            weight = infectiousness[term, state]
            if weight != 0.0:
                for cell in range(cells):
                    infectious[cell] += weight * y[state, cell]
        for cell in range(cells):
            infectious[np.uint64(cells + cell)] = infectious[cell]
        for offset in range(0, offsets, DIAGONALS_AT_ONCE):
            row = term * offsets + offset
            shift = np.uint64(offset) * one_group
            for cell in range(cells):
                infector = shift + np.uint64(cell)
                first = diagonals[row, cell] * infectious[infector]
                second = diagonals[row + 1, cell] * infectious[infector + one_group]
                third = diagonals[row + 2, cell] * infectious[infector + one_group + one_group]
                drivers[FORCE_OF_INFECTION, cell] += first + second + third


@compiled_helper
def set_vaccination_hazards(model: Structure, block: Block, taper: float, y: Floats) -> None:
    """A vaccine's hazard is its doses a day over the people who can take one."""
    cells = y.shape[1]
    pool = block.scratch
    for cell in range(cells):
        pool[cell] = 0.0
    for member in range(len(model.dose_pool)):
        state = model.dose_pool[member]
        for cell in range(cells):
            pool[cell] += y[state, cell]
    for vaccine in range(len(block.supply)):
        for cell in range(cells):
            doses = block.supply[vaccine, cell]
            hazard = doses / max(pool[cell], doses * taper) if pool[cell] > 0.0 else 0.0
            block.drivers[FIRST_VACCINE + vaccine, cell] = hazard


@compiled_helper
def sum_flows(model: Structure, block: Block, y: Floats, slope: Floats) -> None:
    """Fill slope[state, cell]. Each flow is its coefficient × its driver × its source."""
    states, cells = y.shape
    moved = block.scratch
    for state in range(states):
        for cell in range(cells):
            slope[state, cell] = 0.0
    entry = 0
    for flow in range(len(model.flows)):
        source = model.flows[flow, 0]
        target = model.flows[flow, 1]
        driver = model.flows[flow, 2]
        for cell in range(cells):
            people = block.coefficients[flow, cell] * block.drivers[driver, cell] * y[source, cell]
            moved[cell] = people
            slope[source, cell] -= people
            slope[target, cell] += people
        while entry < len(model.tallies) and model.tallies[entry, 0] == flow:
            tally = model.tallies[entry, 1]
            for cell in range(cells):
                slope[tally, cell] += moved[cell]
            entry += 1
