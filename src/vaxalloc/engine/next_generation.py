"""Reproduction numbers and final sizes of small non-negative matrices, compiled.

Every linear system here is an M-matrix, for which elimination needs no pivoting.
"""

import math
from functools import lru_cache

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import InputError, SolverError
from vaxalloc.engine.compiled import inner_loop

_MAX_ITERATIONS = 1000
_CHEAP_STEPS = 8  # Of plain iteration. Together they cost about one factorisation, and usually save two or three.


@inner_loop
def factorise(matrix: Floats) -> bool:
    """Overwrite `matrix` with its LU factors. False if a pivot is not positive: it is no M-matrix."""
    size, positive = len(matrix), True
    for pivot in range(size):
        if not matrix[pivot, pivot] > 0.0:
            positive = False
            matrix[pivot, pivot] = 1e-30
        inverse = 1.0 / matrix[pivot, pivot]
        for row in range(pivot + 1, size):
            factor = matrix[row, pivot] * inverse
            matrix[row, pivot] = factor
            for column in range(np.uint64(pivot + 1), np.uint64(size)):
                matrix[row, column] -= factor * matrix[pivot, column]
    return positive


@inner_loop
def solve_factored(factors: Floats, x: Floats) -> None:
    """Overwrite x with A⁻¹x."""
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


@inner_loop
def solve_transposed(factors: Floats, x: Floats) -> None:
    """Overwrite x with A⁻ᵀx."""
    size = len(x)
    for row in range(size):
        x[row] /= factors[row, row]
        for column in range(np.uint64(row + 1), np.uint64(size)):
            x[column] -= factors[row, column] * x[row]
    for row in range(size - 1, -1, -1):
        for column in range(row):
            x[column] -= factors[row, column] * x[row]


@inner_loop
def multiply(matrix: Floats, x: Floats, product: Floats) -> None:
    for row in range(len(x)):
        total = 0.0
        for column in range(len(x)):
            total += matrix[row, column] * x[column]
        product[row] = total


@inner_loop
def total_of(x: Floats) -> float:
    total = 0.0
    for entry in range(len(x)):
        total += x[entry]
    return total


@inner_loop
def normalise(x: Floats) -> None:
    scale = 1.0 / total_of(x)
    for entry in range(len(x)):
        x[entry] = max(x[entry] * scale, 1e-150)


@inner_loop
def steady_state(rates: Floats, shares: Floats) -> None:
    """Fill `shares`, up to a factor, for an irreducible chain of `rates` from row to column, which it overwrites.

    Grassmann, Taksar and Heyman's elimination subtracts nothing, so even the smallest shares are accurate.
    """
    for last in range(len(shares) - 1, 0, -1):
        stay = 1.0 / total_of(rates[last, :last])
        for row in range(last):
            rates[row, last] = via = rates[row, last] * stay
            for column in range(last):
                rates[row, column] += via * rates[last, column]
    shares[0] = 1.0
    for column in range(1, len(shares)):
        arriving = 0.0
        for row in range(column):
            arriving += shares[row] * rates[row, column]
        shares[column] = arriving


@inner_loop
def _shifted_factors(matrix: Floats, shift: float, factors: Floats) -> bool:
    for row in range(len(matrix)):
        for column in range(len(matrix)):
            factors[row, column] = -matrix[row, column]
        factors[row, row] += shift
    return factorise(factors)


@inner_loop
def refine_perron(rows: Floats, unscaled: Floats, right: Floats, left: Floats, work: Floats) -> float:
    """The spectral radius of diag(rows) × unscaled, by Noda's iteration. It overwrites positive guesses at the vectors.

    This is inverse iteration whose shift is always an upper bound on the radius. Unlike power iteration
    it stays quick when eigenvalues tie, as they tend to at an optimal allocation, and it accepts
    reducible matrices such as Peru's. `work` has room for two matrices and a vector.
    """
    size = len(rows)
    matrix, factors, image = work[:size], work[size : 2 * size], work[2 * size]
    for row in range(size):
        for column in range(size):
            matrix[row, column] = rows[row] * unscaled[row, column]
    multiply(matrix, right, image)
    for _ in range(_CHEAP_STEPS):
        shrink = 1.0 / (total_of(image) + 1e-100)
        for entry in range(size):
            right[entry] = shrink * image[entry] + 1e-100
        multiply(matrix, right, image)
    scale, upper = 0.0, 0.0
    for row in range(size):
        upper = max(upper, image[row] / right[row])
        scale = max(scale, total_of(matrix[row]))
    if upper > scale:  # The guess is worse than none.
        upper = scale
        for entry in range(size):
            right[entry] = left[entry] = 1.0
    for _ in range(_MAX_ITERATIONS):
        if upper <= 1e-13 * scale:
            normalise(right)
            normalise(left)
            return 0.0
        shift = upper * (1.0 + 1e-11)
        _shifted_factors(matrix, shift, factors)
        for _sweep in range(2):
            for entry in range(size):
                image[entry] = right[entry]
            solve_factored(factors, right)
            least = np.inf
            for entry in range(size):
                least = min(least, image[entry] / right[entry])
            normalise(right)
        upper = shift - least
        multiply(matrix, right, image)
        radius, residual = total_of(image), 0.0
        for entry in range(size):
            residual += abs(image[entry] - radius * right[entry])
        if residual <= 1e-12 * radius and upper - radius <= 1e-9 * radius:
            for entry in range(size):
                left[entry] += 1e-6  # A guess may have all but zeros where this matrix's vector has none.
            for _sweep in range(_MAX_ITERATIONS):
                for entry in range(size):
                    image[entry] = left[entry]
                solve_transposed(factors, left)
                normalise(left)
                change = 0.0
                for entry in range(size):
                    change += abs(left[entry] - image[entry])
                if change <= 1e-9:
                    break
            return radius
    raise SolverError("The reproduction number did not converge. Check the contact matrix.")


@inner_loop
def final_size(matrix: Floats, attack: Floats, work: Floats) -> None:
    """Fill `attack` with the largest root of z = 1 - exp(-M z), and `work` with the LU factors of the Jacobian there.

    Newton's method from z = 1 descends to that root; from lower down it could find z = 0. `work` has a row to spare.
    """
    size = len(matrix)
    factors, step = work[:size], work[size]
    dies_out = _shifted_factors(matrix, 1.0, factors)  # I - M is an M-matrix exactly when the radius is below 1.
    for row in range(size):
        attack[row] = 0.0 if dies_out else 1.0
    if dies_out:
        return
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
            return
        solve_factored(factors, step)
        largest = 0.0
        for row in range(size):
            attack[row] = max(attack[row] - step[row], 0.0)
            largest = max(largest, step[row])
        if largest <= 1e-14:
            return
    raise SolverError("The final size did not converge. Check the contact matrix.")


def spectral_radius(matrix: Floats) -> float:
    """By LAPACK, so that a model which needs nothing else here compiles none of it."""
    return _radius(np.asarray(matrix, float).tobytes(), len(matrix))


@lru_cache(1024)  # Many scenarios calibrate one matrix.
def _radius(entries: bytes, size: int) -> float:
    return float(np.abs(np.linalg.eigvals(np.frombuffer(entries).reshape(size, size))).max())


def scale_to_reproduction_number(next_generation: Floats, reproduction_number: float) -> float:
    """The factor on a next-generation matrix that makes its spectral radius this reproduction number."""
    radius = spectral_radius(next_generation)
    if radius <= 0:
        raise InputError("The contact matrix has no chain of contacts among people who can be infected, so no R0 fits.")
    return reproduction_number / radius


def leading_vector(matrix: Floats) -> Floats:
    """The right vector of the spectral radius, summing to 1. Inverse iteration shares it among tied groups."""
    shifted = (spectral_radius(matrix) * (1 + 1e-10) or 1.0) * np.eye(len(matrix)) - matrix
    vector = np.abs(np.linalg.solve(shifted, np.linalg.solve(shifted, np.ones(len(matrix)))))
    return vector / vector.sum()
