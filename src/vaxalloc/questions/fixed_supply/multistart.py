"""More starts for a burden. Where groups hardly mix, the best plan gives some just enough and others nothing."""

from collections.abc import Iterator

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.engine.next_generation import spectral_radius
from vaxalloc.engine.priority import coverage_in_order
from vaxalloc.papers.meehan2020.model import Problem, at_coverage

_ALL_SETS_UP_TO = 9
_DRAWN = 200
_KEPT = 6


def _enough_for_itself(problem: Problem) -> Floats:
    """Each group's least coverage at which it could not keep an epidemic going alone."""
    enough = np.ones(len(problem.cost))
    for group in range(len(enough)):
        own, low, high = problem.group == group, 0.0, 1.0
        for _ in range(40):
            middle = (low + high) / 2
            spread = at_coverage(problem.spread, problem.group, problem.even(middle))[own]
            radius = spectral_radius(spread[:, None] * problem.transmission[np.ix_(own, own)])
            low, high = (middle, high) if radius > 1 else (low, middle)
        enough[group] = high
    return enough


def _choices(size: int, random: np.random.Generator) -> Iterator[tuple[list[int], list[int]]]:
    """A set of groups that come first, and those that may come next."""
    if size <= _ALL_SETS_UP_TO:
        for bits in range(2**size):
            chosen = [group for group in range(size) if bits >> group & 1]
            if others := [group for group in range(size) if group not in chosen]:
                yield chosen, others
    else:
        for _ in range(_DRAWN):
            order = random.permutation(size).tolist()
            yield order[1 : random.integers(1, size)], order[:1]


def corner_starts(problem: Problem, objective: str, budget: float, random: np.random.Generator) -> list[Floats]:
    """The most promising plans that serve a set of groups, in full or just enough, and then one more."""
    cost, everyone = problem.cost, list(range(len(problem.cost)))
    plans: dict[bytes, Floats] = {}
    for level in (problem.even(1), _enough_for_itself(problem)):
        for chosen, others in _choices(len(cost), random):
            first = np.zeros(len(cost))
            first[chosen] = level[chosen]
            if (left := budget - float(cost @ first)) > 0:
                found = [
                    first + (1 - first) * coverage_in_order([[one], everyone], cost * (1 - first), left)
                    for one in others
                ]
            else:
                found = [coverage_in_order([chosen], cost * level, budget) * level]
            plans |= {np.round(plan * cost, 9).tobytes(): plan for plan in found}
    return sorted(plans.values(), key=lambda plan: problem.value(objective, plan))[:_KEPT]
