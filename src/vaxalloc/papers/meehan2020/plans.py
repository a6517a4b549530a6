"""Making a plan spend a budget exactly."""

from vaxalloc.common.arrays import Floats, into_box

_NEGLIGIBLE_COVERAGE = 1e-9
_BUDGET_TOLERANCE = 1e-7  # Doses per head.


def spending(plan: Floats, cost: Floats, budget: float) -> Floats:
    """The plan, scaled towards no coverage or full coverage so that it spends the budget."""
    spent = cost @ plan
    if spent >= budget:
        return plan * (budget / spent) if spent > 0 else plan
    return 1 - (1 - plan) * max(cost.sum() - budget, 0) / max(cost.sum() - spent, 1e-300)


def without_rounding_error(plan: Floats) -> Floats:
    """The plan, with any coverage that is all but 0 or 1 made exactly so."""
    tidy = plan.copy()
    tidy[plan < _NEGLIGIBLE_COVERAGE] = 0.0
    tidy[plan > 1 - _NEGLIGIBLE_COVERAGE] = 1.0
    return tidy


def feasible(plan: Floats, cost: Floats, budget: float) -> Floats | None:
    """A solver's end point with its rounding error removed, or None if it misses the budget by more than that."""
    if not abs(cost @ plan - budget) <= _BUDGET_TOLERANCE:
        return None
    tidy = without_rounding_error(plan)
    partial = (tidy > 0) & (tidy < 1) & (cost > 0)
    if partial.any():
        tidy[partial] = into_box(tidy[partial] + (budget - cost @ tidy) / cost[partial].sum())
    if cost @ tidy > budget * (1 + 1e-14):
        return spending(tidy, cost, budget)
    return tidy
