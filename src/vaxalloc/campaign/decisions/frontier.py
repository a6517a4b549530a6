"""The cost-effectiveness frontier: the strategies that are worth choosing at some price for a DALY."""

import math

import pandas as pd

ON_FRONTIER = "on the frontier"
DOMINATED = "dominated"  # Another costs no more and averts no less.
EXTENDEDLY_DOMINATED = "extendedly dominated"  # A mix of two others does.
_DIGITS = 10  # Strategies that differ only beyond these are the same.


def _rounded(values: pd.Series) -> pd.Series:
    return values.map(lambda value: float(f"{value:.{_DIGITS}g}"))


def frontier(net_cost: pd.Series, dalys_averted: pd.Series) -> pd.DataFrame:
    """Each strategy's `dominance`, and on the frontier its `icer`: the cost per DALY averted over the one before."""
    points = dict(zip(net_cost.index, zip(_rounded(net_cost), _rounded(dalys_averted), strict=True), strict=True))

    undominated: list[tuple[float, float]] = []
    for cost, effect in sorted(set(points.values()), key=lambda point: (point[0], -point[1])):
        if not undominated or effect > undominated[-1][1]:
            undominated.append((cost, effect))

    def ratio(cheaper: tuple[float, float], dearer: tuple[float, float]) -> float:
        return (dearer[0] - cheaper[0]) / (dearer[1] - cheaper[1])

    # Along the frontier, each further DALY costs more than the last.
    hull: list[tuple[float, float]] = []
    for point in undominated:
        while len(hull) > 1 and ratio(hull[-2], hull[-1]) > ratio(hull[-1], point):
            hull.pop()
        hull.append(point)

    rows = {}
    for name, point in points.items():
        if point not in hull:
            rows[name] = (EXTENDEDLY_DOMINATED if point in undominated else DOMINATED, math.nan)
        elif point == hull[0]:
            rows[name] = (ON_FRONTIER, math.nan)
        else:
            rows[name] = (ON_FRONTIER, ratio(hull[hull.index(point) - 1], point))
    return pd.DataFrame.from_dict(rows, orient="index", columns=["dominance", "icer"])
