"""The spectral radius and its eigenvectors, compiled for searches that need them at every step."""

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import SolverError
from vaxalloc.engine.compiled import compiled_helper
from vaxalloc.engine.small_matrices import (
    factorise_shifted,
    multiply,
    normalise,
    solve_factored,
    solve_transposed,
    total_of,
)

_MAX_ITERATIONS = 1000
_CHEAP_STEPS = 8  # Of power iteration. Together they cost about one factorisation, and save two or three.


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
