import numpy as np
import pytest

from vaxalloc.engine.priority import coverage_in_order, highest_first, oldest_first

COST = np.array([0.4, 0.3, 0.2, 0.1])


def test_groups_of_equal_rank_share_a_tier():
    assert highest_first([5, 9, 5, 1]) == [[1], [0, 2], [3]]


@pytest.mark.parametrize(("supply", "coverage"), [(0, [0, 0, 0, 0]), (0.45, [0, 0.5, 1, 1]), (2, [1, 1, 1, 1])])
def test_oldest_first_finishes_each_group_before_the_next(supply, coverage):
    assert oldest_first(COST, supply) == pytest.approx(coverage)


def test_a_tier_is_covered_evenly_and_a_finished_group_takes_no_more():
    assert coverage_in_order([[1], [0, 1, 2]], COST, 0.6) == pytest.approx([0.5, 1, 0.5, 0])
