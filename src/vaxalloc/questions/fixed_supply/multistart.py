"""More starting plans for the search for an allocation.

Where groups hardly mix, the best plan gives some of them just enough and others nothing. A search from an even plan
misses such corners, so the most promising of them are offered as starts.
"""

from collections.abc import Iterator

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.engine.next_generation import spectral_radius
from vaxalloc.engine.priority import coverage_in_order
from vaxalloc.papers.meehan2020.model import Objective, Problem, at_coverage

_MOST_GROUPS_FOR_ALL_SETS = 9  # With more dose groups, sets of them are drawn at random.
_RANDOM_SETS = 200
_STARTS_KEPT = 6
_BISECTIONS = 40


def _own_thresholds(problem: Problem) -> Floats:
    """Each group's least coverage at which it could not keep an epidemic going alone."""
    thresholds = np.ones(len(problem.cost))
    for group in range(len(thresholds)):
        bands = problem.group == group
        within_group = problem.transmission[np.ix_(bands, bands)]
        low, high = 0.0, 1.0
        for _ in range(_BISECTIONS):
            middle = (low + high) / 2
            spread = at_coverage(problem.spread, problem.group, problem.even(middle))[bands]
            if spectral_radius(spread[:, None] * within_group) > 1:
                low = middle
            else:
                high = middle
        thresholds[group] = high
    return thresholds


def _sets_of_groups(group_count: int, random: np.random.Generator) -> Iterator[tuple[list[int], list[int]]]:
    """Yield a set of groups that come first, with the groups that may come next."""
    if group_count <= _MOST_GROUPS_FOR_ALL_SETS:
        for bits in range(2**group_count - 1):  # A bit for each group. The set of all leaves none to come next.
            first = [group for group in range(group_count) if bits >> group & 1]
            yield first, [group for group in range(group_count) if group not in first]
    else:
        for _ in range(_RANDOM_SETS):
            order = random.permutation(group_count).tolist()
            end = random.integers(1, group_count)
            yield order[1:end], order[:1]


def _corners(cost: Floats, budget: float, levels: Floats, first: list[int], next_groups: list[int]) -> list[Floats]:
    """The plans that bring the `first` groups to their levels, and give what is left to one of the next groups."""
    served = np.zeros(len(cost))
    served[first] = levels[first]
    left = budget - float(cost @ served)
    if left <= 0:
        return [coverage_in_order([first], cost * levels, budget) * levels]
    unserved = 1 - served
    everyone = list(range(len(cost)))
    return [served + unserved * coverage_in_order([[group], everyone], cost * unserved, left) for group in next_groups]


def corner_starts(problem: Problem, objective: Objective, budget: float, random: np.random.Generator) -> list[Floats]:
    """The most promising plans that serve a set of groups, in full or just enough, and then one more."""
    distinct: dict[bytes, Floats] = {}
    for levels in (problem.even(1), _own_thresholds(problem)):
        for first, next_groups in _sets_of_groups(len(problem.cost), random):
            for plan in _corners(problem.cost, budget, levels, first, next_groups):
                doses = np.round(plan * problem.cost, 9)
                distinct[doses.tobytes()] = plan
    return sorted(distinct.values(), key=lambda plan: problem.value(objective, plan))[:_STARTS_KEPT]
