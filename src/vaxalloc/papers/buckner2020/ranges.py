"""Solved whiskers: the least and greatest share of doses among policies that are nearly optimal."""

from collections.abc import Sequence

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.engine.slsqp import Differentiable, linear
from vaxalloc.engine.sqp import minimise_large
from vaxalloc.papers.buckner2020.groups import halfway
from vaxalloc.papers.buckner2020.optimise import PolicyProblem

_TOLERANCE = 1e-4  # Of a share: far below what a figure shows.
_FLATNESS = 0.1  # Optima are flat, and a search that expects it takes fewer steps.


def share_weights(supply: Floats, groups: int) -> Floats:
    """Rows that give a flattened policy's shares of each period's doses, then of all doses by the end and halfway."""
    of_all = supply / (supply.sum() or 1.0)
    by_halfway = of_all * (np.arange(len(supply)) < halfway(len(supply)))
    return np.kron(np.vstack([np.eye(len(supply)), of_all, by_halfway]), np.eye(groups))


def solved_ranges(
    landscape: PolicyProblem, policy: Floats, tolerance: float, rows: Sequence[int] | None = None
) -> tuple[Floats, Floats]:
    """The ends of rows of `share_weights`. Checked policies reach them, so true ranges can only be wider."""
    best, objective = policy.ravel(), landscape.objective
    least = float(objective.value(best))
    margin = least * tolerance
    within = Differentiable(
        lambda x: (least + margin - objective.value(x)) / margin, lambda x: -objective.derivative(x) / margin
    )
    weights, whole_supply = (
        share_weights(landscape.simulator.supply, policy.shape[1]),
        linear(landscape.period_sums, landscape.period_sums @ best),
    )
    low, high = weights @ best, weights @ best
    if margin == 0:
        return low, high

    def acceptable(point: Floats) -> bool:
        spends_all = np.abs(whole_supply.value(point)).max() <= _TOLERANCE
        return spends_all and within.value(point) >= -_TOLERANCE and landscape.is_feasible(point, _TOLERANCE)

    # Maxima first: on the way they empty other groups, which settles most minima without a search.
    for sign in (-1, 1):
        for row in rows or range(len(weights)):
            if (low[row] if sign == 1 else 1 - high[row]) < _TOLERANCE:
                continue
            end = minimise_large(
                linear(sign * 10 * weights[row]),
                best,
                zero=[whole_supply],
                non_negative=[within, *landscape.no_waste],
                tolerance=_TOLERANCE,
                iterations=100,
                curvature=_FLATNESS,
            ).point
            for retreat in (0, 1e-3, 1e-2, 0.1, 0.5):
                if acceptable(point := end + retreat * (best - end)):
                    low, high = np.minimum(low, weights @ point), np.maximum(high, weights @ point)
                    break
    return low, high
