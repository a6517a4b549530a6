"""The final size of an epidemic, compiled for searches that need it at every step."""

import math

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import SolverError
from vaxalloc.engine.compiled import compiled_helper
from vaxalloc.engine.small_matrices import (
    factorise,
    factorise_shifted,
    multiply,
    solve_factored,
)

_MAX_ITERATIONS = 1000
_CHEAP_STEPS = 8  # Of fixed-point iteration, before Newton's method, whose every step needs a factorisation.


@compiled_helper
def final_size(matrix: Floats) -> tuple[Floats, Floats]:
    """The attack rates z that are the largest root of z = 1 - exp(-M z), and the LU factors of the Jacobian there.

    Newton's method from z = 1 comes down to that root; from lower down it could find z = 0.
    """
    size = len(matrix)
    attack = np.empty(size)
    step = np.empty(size)
    factors = np.empty((size, size))
    dies_out = factorise_shifted(matrix, 1.0, factors)
    for row in range(size):
        attack[row] = 0.0 if dies_out else 1.0
    if dies_out:
        return attack, factors

    for _ in range(_CHEAP_STEPS):  # These stay above the root too.
        multiply(matrix, attack, step)
        for row in range(size):
            attack[row] = 1.0 - math.exp(-step[row])
    for _ in range(_MAX_ITERATIONS):
        multiply(matrix, attack, step)
        for row in range(size):
            infected = -math.expm1(-step[row])
            for column in range(size):
                factors[row, column] = (infected - 1.0) * matrix[row, column]
            factors[row, row] += 1.0
            step[row] = attack[row] - infected
        if not factorise(factors):  # Only at the threshold itself, once z is zero to rounding.
            return attack, factors
        solve_factored(factors, step)
        largest_step = 0.0
        for row in range(size):
            attack[row] = max(attack[row] - step[row], 0.0)
            largest_step = max(largest_step, step[row])
        if largest_step <= 1e-14:
            return attack, factors
    raise SolverError("The final size did not converge. Check the contact matrix.")
