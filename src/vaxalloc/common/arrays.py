"""Array type names, and sums by group."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]


def sums_by(group: Integers, values: Floats) -> Floats:
    return np.bincount(group, values).astype(float, copy=False)
