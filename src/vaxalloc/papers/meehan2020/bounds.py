"""A lower bound on Reff over a box of coverages, for eight boxes at a time.

Write Reff = ρ(diag(g) B), where g is linear in coverage. log ρ is convex and increasing in log g
(Kingman 1961), and log g lies above its chord over any box of coverages. So a tangent plane of log ρ,
evaluated on the chords, is linear in coverage and lies below log Reff throughout the box. Its least
value under the budget is a fractional knapsack. The arithmetic is floating point, not interval.
"""

import math

from vaxalloc.common.arrays import Floats, Integers
from vaxalloc.engine.compiled import inner_loop
from vaxalloc.engine.lanes import Lanes
from vaxalloc.engine.next_generation import multiply, normalise, steady_state, total_of

_POWER_STEPS = 3
_FLOOR = 1e-10  # Keeps log g finite for a perfect vaccine.
_TINY = 1e-200  # In place of a divisor of zero.


@inner_loop
def shrink(low: Lanes, high: Lanes, cost: Floats, budget: float, centre: Lanes) -> tuple[Lanes, Lanes]:
    """Cut a box to the part that can spend the budget exactly, and fill `centre` with a plan that does.

    Returns 0 if there is no such part, and the doses that are left at its low corner.
    """
    left, over = budget, -budget
    for g in range(len(cost)):
        left -= cost[g] * low[g]
        over += cost[g] * high[g]
    possible, still_left, span = min(left, over) > -1e-13, budget, _TINY
    for g in range(len(cost)):
        doses, bottom, top = max(cost[g], _TINY), low[g], high[g]
        high[g] = top_now = min(top, bottom + max(left, 0.0) / doses)
        low[g] = bottom = min(top_now, max(bottom, top - max(over, 0.0) / doses))
        still_left -= doses * bottom
        span += doses * (top_now - bottom)
    still_left = max(still_left, 0.0)
    along = min(still_left / span, 1.0)
    for g in range(len(cost)):
        centre[g] = low[g] + along * (high[g] - low[g])
    return possible, still_left


@inner_loop
def _slopes(transmission: Floats, spread: Lanes, right: Lanes, image: Lanes, weights: Lanes, flows: Lanes) -> None:
    """Move `right` towards the leading vector at g = `spread`. Fill `image` with Br, and `weights` with the slopes.

    Any positive r is the exact right vector at g' = r / Br, where ρ = 1. So a plane touches log ρ there, and a rough r
    only makes it a little lower here. Its slopes in log g are the steady state of the chain B r / Br.
    """
    bands = len(right)
    for _ in range(_POWER_STEPS):
        multiply(transmission, right, image)
        for band in range(bands):
            right[band] = spread[band] * image[band]
        normalise(right)
    for band in range(bands):
        for other in range(bands):
            flows[band, other] = transmission[band, other] * right[other]
        image[band] = total_of(flows[band])
    steady_state(flows, weights)
    for band in range(bands):
        weights[band] *= image[band]
    normalise(weights)


@inner_loop
def plane(
    transmission: Floats,
    group: Integers,
    spread: Floats,
    low: Lanes,
    high: Lanes,
    point: Lanes,
    right: Lanes,
    gain: Lanes,
    looseness: Lanes,
    work: Lanes,
) -> Lanes:
    """The height at the low corner of a plane that is nearly tangent at `point`.

    It adds the plane's fall with each group's coverage to `gain`, and eight times the most that the group's chords
    can cost it to `looseness`. `work` has room for a matrix and five vectors.
    """
    tops, falls, on_chords, image, weights = work[0], work[1], work[2], work[3], work[4]
    for band in range(len(group)):
        g = group[band]
        none, averted, start = spread[0, band], spread[1, band], low[g]
        tops[band] = top = max(none - averted * start, 0.0) + _FLOOR
        bottom = max(none - averted * high[g], 0.0) + _FLOOR
        falls[band] = fall = math.log(top / bottom) / max(high[g] - start, _TINY)
        x = fall * (point[g] - start) / 4.0  # A rough exp will do, since it only chooses the plane.
        root = 1.0 + x * (1.0 + x * (1 / 2 + x * (1 / 6 + x * (1 / 24))))
        on_chords[band] = top / (root * root * root * root)
    _slopes(transmission, on_chords, right, image, weights, work[5:])
    height = 0.0
    for band in range(len(group)):
        g = group[band]
        weight, drop = weights[band], falls[band] * (high[g] - low[g])
        height += weight * math.log(tops[band] * image[band] / right[band])
        gain[g] += weight * falls[band]
        looseness[g] += (weight + 1e-4) * drop * drop
    return height


@inner_loop
def narrow(
    low: Lanes, high: Lanes, point: Lanes, cost: Floats, left: Lanes, gain: Lanes, clearance: Lanes, work: Lanes
) -> Lanes:
    """How far the plane falls below the target, which it clears by `clearance` at the low corner.

    Any price of a dose gives a bound, and the knapsack's marginal gain the best. Leaving the knapsack's corner raises
    the bound at a known rate, so this cuts the far side off the box. It also moves `point` towards that corner.
    """
    ratios, rooms, groups = work[0], work[1], len(cost)
    for g in range(groups):
        ratios[g], rooms[g] = gain[g] / max(cost[g], _TINY), cost[g] * (high[g] - low[g])
    price = 0.0
    for g in range(groups):
        # The doses that it takes to fill this group and all as good, less those left.
        ratio, beyond = ratios[g], 0.0 - left
        for other in range(groups):
            beyond += (ratios[other] >= ratio) * rooms[other]
        price = max(price, (beyond > 0.0) * ratio)
        point[g] += 0.25 * (max(high[g] - max(beyond, 0.0) / max(cost[g], _TINY), low[g]) - point[g])
    shortfall = price * left - clearance
    for g in range(groups):
        shortfall += max(gain[g] - price * cost[g], 0.0) * (high[g] - low[g])
    for g in range(groups):
        margin, top = gain[g] - price * cost[g], high[g]
        low[g] = bottom = max(low[g], top - shortfall / max(margin, _TINY))
        high[g] = top = min(top, bottom + shortfall / max(0.0 - margin, _TINY))
        point[g] = min(max(point[g], bottom), top)
    return shortfall
