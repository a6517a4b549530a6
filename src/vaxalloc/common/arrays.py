"""Array type names, the allowance for rounding, sums by group, and working arrays."""

import math

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
# A tie must not pass a strict bound, or miss a tolerance, on its last bits, which differ between processors.
ROUNDING = 1e-12


def sums_by(group: Integers, values: Floats) -> Floats:
    return np.bincount(group, values).astype(float, copy=False)


def aligned(*shape: int) -> Floats:
    """Zeros that start on a cache line, so that no vector of a compiled loop straddles two."""
    spare = np.zeros(math.prod(shape) + 8)
    return spare[-spare.ctypes.data // 8 % 8 :][: len(spare) - 8].reshape(shape)


def wrapped_diagonals(matrix: Floats) -> Floats:
    """Row k has matrix[i, i + k] for each i, with the column counted round the end."""
    places = np.arange(len(matrix))
    return matrix[places, (places + places[:, None]) % len(matrix)]


def into_box(x: Floats, upper: Floats | float = 1.0) -> Floats:
    """As `np.clip`, whose checks take three times as long on a short vector."""
    return np.minimum(np.maximum(x, 0.0), upper)
