"""Reproduction numbers and final sizes, from a next-generation matrix.

The first three functions use LAPACK and need no compiling. The rest are for compiled searches.
"""

import math

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import InputError, SolverError
from vaxalloc.engine.compiled import compiled_helper
from vaxalloc.engine.small_matrices import (
    factorise,
    factorise_shifted,
    multiply,
    normalise,
    solve_factored,
    solve_transposed,
    total_of,
)

_MAX_ITERATIONS = 1000
_CHEAP_STEPS = 8  # Of plain iteration. Together they cost about one factorisation, and usually save two or three.


def spectral_radius(matrix: Floats) -> float:
    return float(np.abs(np.linalg.eigvals(matrix)).max())


def scale_to_reproduction_number(next_generation: Floats, reproduction_number: float) -> float:
    """The factor on a next-generation matrix that makes its spectral radius this reproduction number."""
    radius = spectral_radius(next_generation)
    if radius <= 0:
        raise InputError("The contact matrix has no chain of contacts among people who can be infected, so no R0 fits.")
    return reproduction_number / radius


def leading_vector(matrix: Floats) -> Floats:
    """The right eigenvector of the spectral radius, summing to 1. Inverse iteration shares it among tied groups."""
    radius = spectral_radius(matrix)
    shift = radius * (1 + 1e-10) if radius > 0 else 1.0
    shifted = shift * np.eye(len(matrix)) - matrix
    first = np.linalg.solve(shifted, np.ones(len(matrix)))
    second = np.abs(np.linalg.solve(shifted, first))
    return second / second.sum()


@compiled_helper
def _first_guess(matrix: Floats, right: Floats, image: Floats) -> float:
    """Move `right` from all ones towards the leading eigenvector, and return an upper bound on the spectral radius."""
    size = len(matrix)
    multiply(matrix, right, image)
    largest_row_sum = 0.0
    for row in range(size):
        largest_row_sum = max(largest_row_sum, image[row])
    for _ in range(_CHEAP_STEPS):
        scale = 1.0 / (total_of(image) + 1e-100)
        for row in range(size):
            right[row] = scale * image[row] + 1e-100
        multiply(matrix, right, image)
    bound = 0.0
    for row in range(size):
        bound = max(bound, image[row] / right[row])
    if bound <= largest_row_sum:
        return bound
    for row in range(size):  # The guess is worse than none.
        right[row] = 1.0
    return largest_row_sum


@compiled_helper
def _left_vector(factors: Floats, left: Floats, before: Floats) -> None:
    """Inverse iteration on `left`, with the factors of a shift that is just above the spectral radius."""
    for _ in range(_MAX_ITERATIONS):
        for entry in range(len(left)):
            before[entry] = left[entry]
        solve_transposed(factors, left)
        normalise(left)
        change = 0.0
        for entry in range(len(left)):
            change += abs(left[entry] - before[entry])
        if change <= 1e-9:
            return


@compiled_helper
def perron(matrix: Floats) -> tuple[float, Floats, Floats]:
    """The spectral radius of a non-negative matrix, with its right and left eigenvectors, by Noda's iteration.

    This is inverse iteration whose shift is always an upper bound on the radius. Unlike power iteration
    it stays quick when eigenvalues tie, as they tend to at an optimal allocation, and it accepts
    reducible matrices such as Peru's.
    """
    size = len(matrix)
    right = np.empty(size)
    left = np.empty(size)
    image = np.empty(size)
    factors = np.empty((size, size))
    for entry in range(size):
        right[entry] = left[entry] = 1.0
    upper = _first_guess(matrix, right, image)
    negligible = 0.0
    for row in range(size):
        negligible = max(negligible, 1e-13 * total_of(matrix[row]))

    for _ in range(_MAX_ITERATIONS):
        if upper <= negligible:
            normalise(right)
            normalise(left)
            return 0.0, right, left
        shift = upper * (1.0 + 1e-11)
        factorise_shifted(matrix, shift, factors)
        for _sweep in range(2):
            for entry in range(size):
                image[entry] = right[entry]
            solve_factored(factors, right)
            gap = np.inf  # The radius is at least this far below the shift.
            for entry in range(size):
                gap = min(gap, image[entry] / right[entry])
            normalise(right)
        upper = shift - gap

        multiply(matrix, right, image)
        radius = total_of(image)
        residual = 0.0
        for entry in range(size):
            residual += abs(image[entry] - radius * right[entry])
        if residual <= 1e-12 * radius and upper - radius <= 1e-9 * radius:
            _left_vector(factors, left, image)
            return radius, right, left
    raise SolverError("The reproduction number did not converge. Check the contact matrix.")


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
