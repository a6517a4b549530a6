"""The plan whose worst regret, over several problems, is least."""

from collections.abc import Sequence

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import SolverError
from vaxalloc.engine.slsqp import linear, minimise, paired
from vaxalloc.papers.meehan2020.model import Problem
from vaxalloc.papers.meehan2020.plans import feasible


def least_regret(
    problems: Sequence[Problem],
    objective: str,
    budget: float,
    optima: Sequence[Floats],
    more_starts: Sequence[Floats],
) -> Floats:
    """Regret is a plan's value less that of the problem's own optimum. The problems share their dose groups."""
    cost, best = (
        problems[0].cost,
        np.array([p.value(objective, plan) for p, plan in zip(problems, optima, strict=True)]),
    )

    def worst(plan: Floats) -> float:
        return float(max(np.array([problem.value(objective, plan) for problem in problems]) - best))

    starts = [*optima, *more_starts, np.mean(optima, axis=0)]
    scale = 2 * max(map(worst, starts))
    if min(map(worst, starts)) <= 1e-9 * best.max():
        return min(starts, key=worst)

    def slack(point: Floats) -> tuple[Floats, Floats]:
        """The last variable bounds every regret from above."""
        values, gradients = zip(*(problem.evaluate(objective, point[:-1].copy()) for problem in problems), strict=True)
        return point[-1] - (np.array(values) - best) / scale, np.column_stack(
            [-np.array(gradients) / scale, np.ones(len(best))]
        )

    bound, spends_budget, ends = linear(np.eye(len(cost) + 1)[-1]), linear(np.append(cost, 0), budget), []
    for start in starts:
        descent = minimise(
            bound,
            np.append(start, worst(start) / scale),
            zero=[spends_budget],
            non_negative=[paired(slack)],
            tolerance=1e-11,
        )
        if descent.converged and (plan := feasible(descent.point[:-1], cost, budget)) is not None:
            ends.append(plan)
    if not ends:
        raise SolverError("No start converged in the search for the plan of least regret.")
    return min([*ends, *starts], key=worst)
