import numpy as np
import pytest

from vaxalloc.engine.near_optimal import near_optimal_ranges


@pytest.mark.parametrize("reach", [1, 3], ids=["exact searches", "searches that overshoot"])
def test_ranges_over_a_disc_are_its_radius_either_way(reach):
    centre = np.array([0.5, 0.4])
    low, high = near_optimal_ranges(
        np.array([[1, 0], [0.6, 0.8]]),
        [centre],
        minimise_along=lambda direction, _: centre - reach * 0.1 * direction,
        is_acceptable=lambda plan: np.linalg.norm(plan - centre) <= 0.1 + 1e-12,
        floor=np.zeros(2),
        ceiling=np.ones(2),
        precision=1e-6,
    )
    assert low == pytest.approx([0.4, 0.52])
    assert high == pytest.approx([0.6, 0.72])
