"""Whiskers: the least and greatest coverage of each group among nearly optimal plans."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.engine.slsqp import linear, minimise, paired
from vaxalloc.papers.meehan2020.model import Problem

_SLACK = 1e-6


def coverage_ranges(
    problem: Problem,
    objective: str,
    plan: Floats,
    tolerance: float,
    rivals: Sequence[Floats] = (),
    on_group: Callable[[int], None] = lambda _: None,
) -> tuple[Floats, Floats]:
    """Each end is reached by a checked plan that costs the same and is within `tolerance` of `plan`.

    The searches are local, so the true range can only be wider. Where the best burden is zero, the range
    is that of all plans with Reff ≤ 1.
    """
    budget, best = float(problem.cost @ plan), problem.value(objective, plan)
    objective, limit = ("reff", 1.0) if best == 0 else (objective, best * (1 + tolerance))
    # No plan can pass these, so an end that reaches them needs no search.
    cost = np.maximum(problem.cost, 1e-300)
    floor, ceiling = np.maximum(1 - (cost.sum() - budget) / cost, 0), np.minimum(budget / cost, 1)
    within = paired(partial(problem.evaluate, objective), -1 / (limit * tolerance), 1 / tolerance)
    spends_budget = linear(problem.cost, budget)

    starts = [plan, *(rival for rival in rivals if problem.value(objective, rival) <= limit)]
    low, high = np.min(starts, axis=0), np.max(starts, axis=0)
    for start in starts:
        for group, unit in enumerate(np.eye(len(plan))):
            on_group(group)
            for sign in (1, -1):
                if (low[group] - floor[group] if sign == 1 else ceiling[group] - high[group]) < _SLACK:
                    continue
                end = minimise(
                    linear(sign * unit), start, zero=[spends_budget], non_negative=[within], tolerance=_SLACK
                ).point
                if abs(spends_budget.value(end)) <= _SLACK:
                    if not within.value(end) * tolerance >= -_SLACK:
                        end = _pulled_inside(problem, objective, limit, start, end)
                    low, high = np.minimum(low, end), np.maximum(high, end)
    return low, high


def _pulled_inside(problem: Problem, objective: str, limit: float, inside: Floats, end: Floats) -> Floats:
    """The last point on the way to the end that keeps to the limit."""
    for _ in range(30):
        middle = (inside + end) / 2
        inside, end = (middle, end) if problem.value(objective, middle) <= limit else (inside, middle)
    return inside
