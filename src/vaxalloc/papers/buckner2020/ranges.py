"""The least and greatest share of doses among nearly optimal policies. The paper draws these as whiskers."""

from collections.abc import Sequence

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.engine.differentiable import Differentiable, linear
from vaxalloc.engine.near_optimal import near_optimal_ranges
from vaxalloc.engine.sqp import minimise_large
from vaxalloc.papers.buckner2020.groups import halfway
from vaxalloc.papers.buckner2020.optimise import PolicyProblem

_PRECISION = 1e-4  # Of a share: far below what a figure shows.
_SCALE = 10  # Of the share that is sought, so that a search ends well within that precision.
_FLATNESS = 0.1  # Optima are flat, and a search that expects it takes fewer steps.


def share_weights(supply: Floats, groups: int) -> Floats:
    """Rows that give a flattened policy's shares of each period's doses, then of all doses by the end and halfway."""
    of_all = supply / (supply.sum() or 1.0)
    by_halfway = of_all.copy()
    by_halfway[halfway(len(supply)) :] = 0.0
    return np.kron(np.vstack([np.eye(len(supply)), of_all, by_halfway]), np.eye(groups))


def solved_ranges(
    problem: PolicyProblem, policy: Floats, tolerance: float, rows: Sequence[int] | None = None
) -> tuple[Floats, Floats]:
    """The range of each row of `share_weights`, among policies whose objective is within `tolerance` of `policy`'s.

    If `rows` are given, only their ends are searched for.
    """
    best = policy.ravel()
    weights = share_weights(problem.simulator.supply, policy.shape[1])
    least = float(problem.objective.value(best))
    allowance = least * tolerance
    if allowance == 0:
        return weights @ best, weights @ best
    room_to_limit = Differentiable(
        lambda x: (least + allowance - problem.objective.value(x)) / allowance,
        lambda x: -problem.objective.derivative(x) / allowance,
    )
    whole_supply = linear(problem.period_sums, problem.period_sums @ best)

    def minimise_along(direction: Floats, start: Floats) -> Floats:
        return minimise_large(
            linear(_SCALE * direction),
            start,
            zero=[whole_supply],
            non_negative=[room_to_limit, *problem.no_waste],
            tolerance=_PRECISION,
            iterations=100,
            curvature=_FLATNESS,
        ).point

    def is_acceptable(other: Floats) -> bool:
        spends_all = np.abs(whole_supply.value(other)).max() <= _PRECISION
        return spends_all and room_to_limit.value(other) >= -_PRECISION and problem.is_feasible(other, _PRECISION)

    return near_optimal_ranges(
        weights,
        [best],
        minimise_along=minimise_along,
        is_acceptable=is_acceptable,
        floor=np.zeros(len(weights)),
        ceiling=np.ones(len(weights)),
        precision=_PRECISION,
        searched=rows,
    )
