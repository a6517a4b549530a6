"""The plan whose worst regret, over several problems, is least.

A plan's regret in a problem is its value less that of the problem's own optimum. The worst of the regrets is not
smooth, so the search has one more variable, which bounds them all from above, and minimises that. A point of the
search is a plan followed by that bound.
"""

from collections.abc import Sequence

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import SolverError
from vaxalloc.engine.differentiable import linear, paired
from vaxalloc.engine.slsqp import minimise
from vaxalloc.papers.meehan2020.model import Objective, Problem
from vaxalloc.papers.meehan2020.plans import feasible

_NO_REGRET = 1e-9  # As a share of the largest optimum.


def least_regret(
    problems: Sequence[Problem],
    objective: Objective,
    budget: float,
    optima: Sequence[Floats],
    more_starts: Sequence[Floats],
) -> Floats:
    """Search from each problem's optimum, and from `more_starts`. The problems share their dose groups."""
    cost = problems[0].cost
    best_values = np.array([problem.value(objective, plan) for problem, plan in zip(problems, optima, strict=True)])

    def worst_regret(plan: Floats) -> float:
        values = np.array([problem.value(objective, plan) for problem in problems])
        return float(max(values - best_values))

    starts = [*optima, *more_starts, np.mean(optima, axis=0)]
    if min(map(worst_regret, starts)) <= _NO_REGRET * best_values.max():
        return min(starts, key=worst_regret)
    scale = 2 * max(map(worst_regret, starts))  # It keeps the bound between 0 and 1, like the plan's shares.

    def bound_less_regrets(point: Floats) -> tuple[Floats, Floats]:
        """The values [problem], and their gradients [problem, variable]."""
        evaluated = [problem.evaluate(objective, point[:-1].copy()) for problem in problems]
        values = np.array([value for value, _ in evaluated])
        gradients = np.array([gradient for _, gradient in evaluated])
        slack = point[-1] - (values - best_values) / scale
        return slack, np.column_stack([-gradients / scale, np.ones(len(problems))])

    bound = linear(np.append(np.zeros(len(cost)), 1))
    spends_budget = linear(np.append(cost, 0), budget)
    found = []
    for start in starts:
        result = minimise(
            bound,
            np.append(start, worst_regret(start) / scale),
            zero=[spends_budget],
            non_negative=[paired(bound_less_regrets)],
            tolerance=1e-11,
        )
        if not result.converged:
            continue
        plan = feasible(result.point[:-1], cost, budget)
        if plan is not None:
            found.append(plan)
    if not found:
        raise SolverError("No start converged in the search for the plan of least regret.")
    return min([*found, *starts], key=worst_regret)
