"""The least and greatest coverage of each group among nearly optimal plans. The paper draws these as whiskers."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.engine.differentiable import linear, paired
from vaxalloc.engine.near_optimal import near_optimal_ranges
from vaxalloc.engine.slsqp import minimise
from vaxalloc.papers.meehan2020.model import Objective, Problem

_PRECISION = 1e-6


def coverage_ranges(
    problem: Problem, objective: Objective, plan: Floats, tolerance: float, other_optima: Sequence[Floats] = ()
) -> tuple[Floats, Floats]:
    """Among the plans that take the same doses as `plan`, and whose objective is within `tolerance` of its.

    Where the best burden is zero, the range is that of all plans with Reff ≤ 1.
    """
    budget = float(problem.cost @ plan)
    limit = problem.value(objective, plan) * (1 + tolerance)
    if limit == 0:
        objective = "reff"
        limit = 1.0
    spends_budget = linear(problem.cost, budget)
    # (limit - objective) / (limit × tolerance), which is about 1 at the optimum and 0 at the limit.
    room_to_limit = paired(partial(problem.evaluate, objective), -1 / (limit * tolerance), 1 / tolerance)

    def minimise_along(direction: Floats, start: Floats) -> Floats:
        return minimise(
            linear(direction), start, zero=[spends_budget], non_negative=[room_to_limit], tolerance=_PRECISION
        ).point

    def is_acceptable(other: Floats) -> bool:
        return abs(spends_budget.value(other)) <= _PRECISION and room_to_limit.value(other) * tolerance >= -_PRECISION

    cost = np.maximum(problem.cost, 1e-300)
    return near_optimal_ranges(
        np.eye(len(plan)),
        [plan, *(other for other in other_optima if problem.value(objective, other) <= limit)],
        minimise_along=minimise_along,
        is_acceptable=is_acceptable,
        floor=np.maximum(1 - (cost.sum() - budget) / cost, 0),
        ceiling=np.minimum(budget / cost, 1),
        precision=_PRECISION,
    )
