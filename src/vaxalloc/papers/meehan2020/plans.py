"""Feasible plans: starting points, and the check that every end point passes."""

from collections.abc import Sequence

import numpy as np

from vaxalloc.common.arrays import Floats, into_box

_DUST = 1e-9


def oldest_first(cost: Floats, budget: float) -> Floats:
    spent_on_older = cost[::-1].cumsum()[::-1] - cost
    return into_box((budget - spent_on_older) / np.maximum(cost, 1e-300))


def in_turn(tiers: Sequence[Sequence[int]], cost: Floats, budget: float) -> Floats:
    """Each tier of groups is covered evenly, and finished before the next is begun."""
    plan = np.zeros(len(cost))
    for tier in map(list, tiers):
        needed = float(cost[tier] @ (1 - plan[tier]))
        plan[tier] += (1 - plan[tier]) * (1.0 if budget >= needed * (1 - 1e-12) else budget / needed)
        budget = max(budget - needed, 0.0)
    return plan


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
