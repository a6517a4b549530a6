import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from numba import TypingError, njit

from vaxalloc.engine.lanes import WIDTH, as_lanes, on_stack


@njit
def operations(first, second, results):
    a, b, out = as_lanes(first)[0], as_lanes(second)[0], as_lanes(results)
    out[0], out[1], out[2], out[3] = a + b, 2.0 - a, a * b, a / b
    out[4], out[5], out[6], out[7], out[8] = min(a, b), max(a, 1.0), a < b, a > b, a >= b
    out[9] = math.log(a)


positive = arrays(float, (1, WIDTH), elements=st.floats(1e-150, 1e150) | st.floats(0.5, 2), fill=st.just(1.0))


@given(a=positive, b=positive)
def test_each_lane_is_worked_as_numpy_would_work_it(a, b):
    results = np.empty((10, WIDTH))
    operations(a, b, results)
    exact = [a + b, 2 - a, a * b, a / b, np.minimum(a, b), np.maximum(a, 1), a < b, a > b, a >= b]
    assert (results[:-1] == np.concatenate(exact)).all()
    assert results[-1] == pytest.approx(np.log(a[0]), rel=1e-15, abs=0)


@njit
def running_sums(numbers):
    sums, total = on_stack((3, WIDTH)), 0.0
    for row in range(3):
        total += as_lanes(numbers)[row]
        as_lanes(sums)[row] = total
    return sums.copy()


def test_a_sum_from_zero_becomes_lanes_wherever_the_array_starts():
    numbers = np.arange(1.0 + 3 * WIDTH)[1:].reshape(3, WIDTH)
    assert (running_sums(numbers) == numbers.cumsum(axis=0)).all()
    with pytest.raises(TypingError):
        running_sums(numbers[:, ::-1])
