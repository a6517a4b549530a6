"""Near-optimal ranges: how far a quantity can move among the plans that are nearly as good as the best.

Each end of a range is reached by a plan that was checked. The searches are local, so a true range can only be wider.
"""

from collections.abc import Callable, Sequence

import numpy as np

from vaxalloc.common.arrays import Floats

_HALVINGS = 30


def _last_acceptable(is_acceptable: Callable[[Floats], bool], inside: Floats, end: Floats) -> Floats:
    """The end itself if it is acceptable, and otherwise the last plan on the way to it that is."""
    if is_acceptable(end):
        return end
    for _ in range(_HALVINGS):
        middle = (inside + end) / 2
        if is_acceptable(middle):
            inside = middle
        else:
            end = middle
    return inside


def near_optimal_ranges(
    weights: Floats,
    starts: Sequence[Floats],
    *,
    minimise_along: Callable[[Floats, Floats], Floats],
    is_acceptable: Callable[[Floats], bool],
    floor: Floats,
    ceiling: Floats,
    precision: float,
    searched: Sequence[int] | None = None,
) -> tuple[Floats, Floats]:
    """The least and greatest of each quantity in weights[quantity, entry] × plan, among acceptable plans.

    The `starts` are acceptable. `minimise_along(direction, start)` seeks the acceptable plan with the least
    direction × plan. No plan can pass `floor` or `ceiling`, so an end within `precision` of one needs no search.
    If only some quantities are `searched`, the ranges of the others are those of the plans met on the way.
    """
    quantities = range(len(weights)) if searched is None else searched
    at_starts = np.array(starts) @ weights.T
    low, high = at_starts.min(axis=0), at_starts.max(axis=0)

    def widen(direction: Floats, start: Floats) -> None:
        reached = weights @ _last_acceptable(is_acceptable, start, minimise_along(direction, start))
        np.minimum(low, reached, out=low)
        np.maximum(high, reached, out=high)

    for start in starts:
        # Maxima first: on the way they empty other groups, which settles most minima without a search.
        for quantity in quantities:
            if ceiling[quantity] - high[quantity] >= precision:
                widen(-weights[quantity], start)
        for quantity in quantities:
            if low[quantity] - floor[quantity] >= precision:
                widen(weights[quantity], start)
    return low, high
