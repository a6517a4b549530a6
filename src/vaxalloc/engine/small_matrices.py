"""Linear algebra for compiled code. On a dozen or so rows, plain loops are quicker than a call of LAPACK.

Every system that is solved here is an M-matrix, for which elimination needs no pivoting.
"""

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.engine.compiled import compiled_helper


@compiled_helper
def total_of(x: Floats) -> float:
    total = 0.0
    for entry in range(len(x)):
        total += x[entry]
    return total


@compiled_helper
def normalise(x: Floats) -> None:
    """Scale x to sum to 1, and keep every entry positive."""
    scale = 1.0 / total_of(x)
    for entry in range(len(x)):
        x[entry] = max(x[entry] * scale, 1e-150)


@compiled_helper
def multiply(matrix: Floats, x: Floats, product: Floats) -> None:
    """Fill `product` with matrix × x."""
    for row in range(len(x)):
        total = 0.0
        for column in range(len(x)):
            total += matrix[row, column] * x[column]
        product[row] = total


@compiled_helper
def factorise(matrix: Floats) -> bool:
    """Overwrite an M-matrix with its LU factors. Return whether it is one, which it is if all pivots are positive."""
    size = len(matrix)
    all_positive = True
    for pivot in range(size):
        if matrix[pivot, pivot] < -1e-6:
            return False
        if not matrix[pivot, pivot] > 0.0:  # It is singular to rounding, which suits inverse iteration.
            all_positive = False
            matrix[pivot, pivot] = 1e-30
        inverse = 1.0 / matrix[pivot, pivot]
        for row in range(pivot + 1, size):
            factor = matrix[row, pivot] * inverse
            matrix[row, pivot] = factor
            # Unsigned, or numba tests each index for being negative.
            for column in range(np.uint64(pivot + 1), np.uint64(size)):
                matrix[row, column] -= factor * matrix[pivot, column]
    return all_positive


@compiled_helper
def factorise_shifted(matrix: Floats, shift: float, factors: Floats) -> bool:
    """Fill `factors` with those of shift × I - matrix. Return whether the spectral radius is below the shift."""
    for row in range(len(matrix)):
        for column in range(len(matrix)):
            factors[row, column] = -matrix[row, column]
        factors[row, row] += shift
    return factorise(factors)


@compiled_helper
def solve_factored(factors: Floats, x: Floats) -> None:
    """Overwrite x with A⁻¹x, given the LU factors of A."""
    size = len(x)
    for row in range(size):
        total = x[row]
        for column in range(row):
            total -= factors[row, column] * x[column]
        x[row] = total
    for row in range(size - 1, -1, -1):
        total = x[row]
        for column in range(np.uint64(row + 1), np.uint64(size)):
            total -= factors[row, column] * x[column]
        x[row] = total / factors[row, row]


@compiled_helper
def solve_transposed(factors: Floats, x: Floats) -> None:
    """Overwrite x with A⁻ᵀx, given the LU factors of A."""
    size = len(x)
    for row in range(size):
        x[row] /= factors[row, row]
        for column in range(np.uint64(row + 1), np.uint64(size)):
            x[column] -= factors[row, column] * x[row]
    for row in range(size - 1, -1, -1):
        for column in range(row):
            x[column] -= factors[row, column] * x[row]


@compiled_helper
def steady_state(rates: Floats, shares: Floats) -> None:
    """Fill `shares`, up to a factor, for an irreducible chain of `rates` from row to column, which it overwrites.

    Grassmann, Taksar and Heyman's elimination subtracts nothing, so even the smallest shares are accurate.
    """
    for last in range(len(shares) - 1, 0, -1):
        leaving = 0.0
        for column in range(last):
            leaving += rates[last, column]
        mean_stay = 1.0 / leaving
        for row in range(last):
            via_last = rates[row, last] * mean_stay
            rates[row, last] = via_last
            for column in range(last):
                rates[row, column] += via_last * rates[last, column]
    shares[0] = 1.0
    for column in range(1, len(shares)):
        arriving = 0.0
        for row in range(column):
            arriving += shares[row] * rates[row, column]
        shares[column] = arriving
