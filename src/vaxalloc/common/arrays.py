"""Array type names, shared constants, and small operations on arrays."""

import math

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
# A tie must not pass a strict bound, or miss a tolerance, on its last bits, which differ between processors.
ROUNDING = 1e-12
PER_100_000 = 1e5
_CACHE_LINE = 64  # Bytes.


def sums_by(group: Integers, values: Floats) -> Floats:
    """The sum of the values in each group."""
    return np.bincount(group, values).astype(float, copy=False)


def aligned(*shape: int) -> Floats:
    """Zeros that start on a cache line, so that no vector of a compiled loop straddles two."""
    size = math.prod(shape)
    padded = np.zeros(size + _CACHE_LINE)
    bytes_to_next_line = -padded.ctypes.data % _CACHE_LINE
    first = bytes_to_next_line // padded.itemsize
    return padded[first : first + size].reshape(shape)


def into_box(x: Floats, upper: Floats | float = 1.0) -> Floats:
    """Clip to [0, upper]. The checks of `np.clip` take three times as long on a short vector."""
    return np.minimum(np.maximum(x, 0.0), upper)
