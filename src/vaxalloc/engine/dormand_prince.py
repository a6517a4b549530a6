"""The Runge-Kutta method of Dormand and Prince (1980): steps of fifth order, with an estimate of their error."""

import numpy as np

from vaxalloc.common.arrays import Floats, Integers
from vaxalloc.engine.compiled import compiled_helper

# [stage, earlier stage]. The last stage is at the solution, so its slope is the first of the next step.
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
STAGE_TIMES = np.array([0, 1 / 5, 3 / 10, 4 / 5, 8 / 9, 1, 1])  # As shares of the step.
LAST_STAGE = 6
_ERROR_WEIGHTS = np.array([71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40])


@compiled_helper
def advance(y: Floats, k: Floats, stage: int, step: Floats, is_read: Integers, trial: Floats) -> None:
    """Fill trial[state, cell] with the state at a stage, from the slopes k[stage, state, cell] of the earlier ones.

    Each stage's sum is written out, so that it is one pass over the cells.
    """
    w = STAGE_WEIGHTS
    states, cells = y.shape
    for s in range(states):
        if stage < LAST_STAGE and not is_read[s]:
            continue
        if stage == 1:
            for c in range(cells):
                trial[s, c] = y[s, c] + step[c] * w[1, 0] * k[0, s, c]
        elif stage == 2:
            for c in range(cells):
                trial[s, c] = y[s, c] + step[c] * (w[2, 0] * k[0, s, c] + w[2, 1] * k[1, s, c])
        elif stage == 3:
            for c in range(cells):
                trial[s, c] = y[s, c] + step[c] * (w[3, 0] * k[0, s, c] + w[3, 1] * k[1, s, c] + w[3, 2] * k[2, s, c])
        elif stage == 4:
            for c in range(cells):
                early = w[4, 0] * k[0, s, c] + w[4, 1] * k[1, s, c] + w[4, 2] * k[2, s, c]
                trial[s, c] = y[s, c] + step[c] * (early + w[4, 3] * k[3, s, c])
        elif stage == 5:
            for c in range(cells):
                early = w[5, 0] * k[0, s, c] + w[5, 1] * k[1, s, c] + w[5, 2] * k[2, s, c]
                trial[s, c] = y[s, c] + step[c] * (early + w[5, 3] * k[3, s, c] + w[5, 4] * k[4, s, c])
        else:
            for c in range(cells):
                early = w[6, 0] * k[0, s, c] + w[6, 2] * k[2, s, c] + w[6, 3] * k[3, s, c]  # w[6, 1] is 0.
                trial[s, c] = y[s, c] + step[c] * (early + w[6, 4] * k[4, s, c] + w[6, 5] * k[5, s, c])


@compiled_helper
def sum_squared_errors(y: Floats, k: Floats, step: Floats, rtol: float, atol: float, errors: Floats) -> None:
    """Fill errors[cell] with the sum over states of the squared error of a step, in units of the tolerance."""
    states, cells = y.shape
    e = _ERROR_WEIGHTS
    for c in range(cells):
        errors[c] = 0.0
    for s in range(states):
        for c in range(cells):
            early = e[0] * k[0, s, c] + e[2] * k[2, s, c] + e[3] * k[3, s, c]
            late = e[4] * k[4, s, c] + e[5] * k[5, s, c] + e[6] * k[6, s, c]
            scaled = step[c] * (early + late) / (atol + rtol * abs(y[s, c]))
            errors[c] += scaled * scaled
