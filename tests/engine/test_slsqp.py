import numpy as np

from vaxalloc.engine.slsqp import Smooth, descend, linear

BOWL = Smooth(lambda x: ((x - 0.3) ** 4).sum(), lambda x: 4 * (x - 0.3) ** 3)


def test_only_a_finished_search_counts_as_converged():
    start = np.array([1.0, 0.9])
    assert descend(BOWL, start, tolerance=1e-14).converged
    assert not descend(BOWL, start, tolerance=1e-14, iterations=1).converged
    assert not descend(
        BOWL, start, zero=[linear(np.eye(2)[[0, 0, 1]], np.array([0.1, 0.9, 0.5]))], tolerance=1e-9
    ).converged
