"""The arrays in which the kernel sees a model and a block of its runs.

Each run of a block has a lane. A cell is one group of one run, at position group × lanes + lane. The cell is the last
axis of every working array, so each loop over cells is contiguous, and the compiler vectorises it.
"""

from typing import NamedTuple

from vaxalloc.common.arrays import Floats, Integers

# The rows of `Block.drivers`, in the order of `Model.drivers`.
CONSTANT, FORCE_OF_INFECTION, FIRST_VACCINE = range(3)
DIAGONALS_AT_ONCE = 3  # Of a contact matrix, in one loop over the cells.


class Structure(NamedTuple):
    """A model as arrays of indices, which all runs share."""

    flows: Integers  # [flow, (source, target, driver)]
    tallies: Integers  # [entry, (flow, state)], sorted by flow.
    is_read: Integers  # [state]: 1 if a slope depends on it. The inner stages of a step need no other states.
    dose_pool: Integers  # The states that are offered doses.
    uptake_state: int
    window_vaccine: Integers  # [window]
    window_closes: Integers  # [window]: 0 if it stays open for ever.
    infectiousness: Floats  # [mixing term, state]


class Controls(NamedTuple):
    """How steps are chosen, and how a supply starts and stops. `system.py` explains the fields."""

    is_adaptive: bool
    rtol: float
    atol: float
    max_step: float
    max_steps: int
    has_gates: bool
    gate_steepness: float
    taper: float


class Block(NamedTuple):
    """The parameters of the runs being solved, and room for what is derived from them."""

    lanes: int
    coefficients: Floats  # [flow, cell]
    rates: Floats  # [window, cell]: doses a day.
    opens: Floats  # [window, cell]
    closes: Floats  # [window, cell]
    diagonals: Floats  # [mixing term × offset, cell]: susceptibility × the contacts of group i with group i + offset.
    uptake_limit: Floats  # [1, cell]
    supply: Floats  # [vaccine, cell]: doses a day, now.
    drivers: Floats  # [driver, cell]
    scratch: Floats  # [2 × cell + DIAGONALS_AT_ONCE × lane]. No function leaves anything in it for another.
