"""Feasible plans: starting points, and the check that every end point passes."""

import numpy as np

from vaxalloc.common.arrays import Floats, into_box

_DUST = 1e-9


def spending(plan: Floats, cost: Floats, budget: float) -> Floats:
    """The plan, scaled towards no coverage or full coverage so that it spends the budget."""
    spent = cost @ plan
    if spent >= budget:
        return plan * (budget / spent) if spent > 0 else plan
    return 1 - (1 - plan) * max(cost.sum() - budget, 0) / max(cost.sum() - spent, 1e-300)


def feasible(plan: Floats, cost: Floats, budget: float) -> Floats | None:
    """A solver's end point with its rounding removed, or None if it misses the budget by more."""
    if not abs(cost @ plan - budget) <= 1e-7:
        return None
    tidy = np.where(plan < _DUST, 0.0, np.where(plan > 1 - _DUST, 1.0, plan))
    partial = (tidy > 0) & (tidy < 1) & (cost > 0)
    if partial.any():
        tidy[partial] = into_box(tidy[partial] + (budget - cost @ tidy) / cost[partial].sum())
    return tidy if cost @ tidy <= budget * (1 + 1e-14) else spending(tidy, cost, budget)
