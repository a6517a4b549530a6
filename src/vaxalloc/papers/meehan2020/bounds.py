"""A lower bound on Reff over a box of coverages.

Write Reff = ρ(diag(g) B), where g is linear in coverage. log ρ is convex and increasing in log g
(Kingman 1961), and log g lies above its chord over any box of coverages. So a tangent plane of log ρ,
evaluated on the chords, is linear in coverage and lies below log Reff throughout the box. Its least
value under the budget is a fractional knapsack. The arithmetic is floating point, not interval.
"""

import math
from typing import NamedTuple

import numpy as np

from vaxalloc.common.arrays import Floats, Integers
from vaxalloc.engine.compiled import compiled_helper
from vaxalloc.engine.small_matrices import multiply, normalise, steady_state

_POWER_STEPS = 3
_FLOOR = 1e-10  # Keeps log g finite for a perfect vaccine.
_TINY = 1e-200  # In place of a divisor of zero.


class ReffModel(NamedTuple):
    """What Reff depends on, as in `Problem`."""

    transmission: Floats  # B
    group: Integers  # The dose group of each band.
    spread: Floats  # g = spread[0] - spread[1] × coverage, by band.
    cost: Floats  # By dose group.


class Box(NamedTuple):
    """Arrays are by dose group."""

    low: Floats
    high: Floats
    point: Floats  # The plan at which the next tangent is taken.


class Tangent(NamedTuple):
    """A tangent plane, and the working arrays that give it."""

    gain: Floats  # By dose group: the plane's fall with coverage.
    looseness: Floats  # By dose group: the most that its chords can lie below log g, as the plane weights them.
    right: Floats  # r, by band. It is kept from box to box, since where eigenvalues tie it takes many to settle.
    image: Floats  # B r
    slopes: Floats  # Of log ρ in log g.
    at_point: Floats  # g, on its chords.
    chord_slopes: Floats  # The fall of log g with coverage.
    chain: Floats  # [band, band]

    @classmethod
    def first(cls, bands: int, groups: int) -> "Tangent":
        return cls(
            gain=np.zeros(groups),
            looseness=np.zeros(groups),
            right=np.ones(bands),
            image=np.zeros(bands),
            slopes=np.zeros(bands),
            at_point=np.zeros(bands),
            chord_slopes=np.zeros(bands),
            chain=np.zeros((bands, bands)),
        )


@compiled_helper
def shrink_to_budget(box: Box, cost: Floats, budget: float) -> bool:
    """Cut a box to the part that can spend the budget exactly. Return whether there is such a part."""
    low, high, _ = box
    left_at_low = budget
    excess_at_high = -budget
    for g in range(len(cost)):
        left_at_low -= cost[g] * low[g]
        excess_at_high += cost[g] * high[g]
    if min(left_at_low, excess_at_high) <= -1e-13:
        return False
    for g in range(len(cost)):
        doses = max(cost[g], _TINY)
        least = high[g] - max(excess_at_high, 0.0) / doses
        high[g] = min(high[g], low[g] + max(left_at_low, 0.0) / doses)
        low[g] = min(high[g], max(low[g], least))
    return True


@compiled_helper
def doses_left(box: Box, cost: Floats, budget: float) -> float:
    """The part of the budget that the box's low corner does not spend."""
    left = budget
    for g in range(len(cost)):
        left -= cost[g] * box.low[g]
    return max(left, 0.0)


@compiled_helper
def find_centre(box: Box, cost: Floats, left: float, centre: Floats) -> None:
    """Fill `centre` with the plan on the box's diagonal that spends the doses `left` at its low corner."""
    span = _TINY
    for g in range(len(cost)):
        span += cost[g] * (box.high[g] - box.low[g])
    along = min(left / span, 1.0)
    for g in range(len(cost)):
        centre[g] = box.low[g] + along * (box.high[g] - box.low[g])


@compiled_helper
def _find_slopes(transmission: Floats, tangent: Tangent) -> None:
    """Move r towards the leading eigenvector at the point, and find B r and the slopes.

    Any positive r is the exact right eigenvector at g' = r / Br, where ρ = 1. So a plane touches log ρ there, and a
    rough r only makes it a little lower here. Its slopes in log g are the steady state of the chain B r / Br.
    """
    bands = len(transmission)
    for _ in range(_POWER_STEPS):
        multiply(transmission, tangent.right, tangent.image)
        for band in range(bands):
            tangent.right[band] = tangent.at_point[band] * tangent.image[band]
        normalise(tangent.right)
    for band in range(bands):
        total = 0.0
        for other in range(bands):
            tangent.chain[band, other] = transmission[band, other] * tangent.right[other]
            total += tangent.chain[band, other]
        tangent.image[band] = total
    steady_state(tangent.chain, tangent.slopes)
    for band in range(bands):
        tangent.slopes[band] *= tangent.image[band]
    normalise(tangent.slopes)


@compiled_helper
def _spread_at(spread: Floats, band: int, coverage: float) -> float:
    return max(spread[0, band] - spread[1, band] * coverage, 0.0) + _FLOOR


@compiled_helper
def take_tangent(model: ReffModel, box: Box, tangent: Tangent) -> float:
    """Find a plane that is nearly tangent at the box's point, and return its height at the low corner."""
    low, high, point = box
    for band in range(len(model.group)):
        g = model.group[band]
        top = _spread_at(model.spread, band, low[g])
        bottom = _spread_at(model.spread, band, high[g])
        tangent.chord_slopes[band] = math.log(top / bottom) / max(high[g] - low[g], _TINY)
        tangent.at_point[band] = top * math.exp(-tangent.chord_slopes[band] * (point[g] - low[g]))
    _find_slopes(model.transmission, tangent)

    for g in range(len(low)):
        tangent.gain[g] = tangent.looseness[g] = 0.0
    height = 0.0
    for band in range(len(model.group)):
        g = model.group[band]
        slope = tangent.slopes[band]
        top = _spread_at(model.spread, band, low[g])
        height += slope * math.log(top * tangent.image[band] / tangent.right[band])
        tangent.gain[g] += slope * tangent.chord_slopes[band]
        # A band that hardly matters here may matter elsewhere in the box, so it gets a little weight.
        drop = tangent.chord_slopes[band] * (high[g] - low[g])
        tangent.looseness[g] += (slope + 1e-4) * drop * drop / 8.0
    return height


@compiled_helper
def solve_knapsack(box: Box, cost: Floats, left: float, gain: Floats) -> float:
    """Spend the doses `left` on the groups that gain most for each, and return the gain of the last dose: its price.

    This also moves the box's point a quarter of the way towards that plan, where the plane is lowest.
    """
    low, high, point = box
    price = 0.0
    for g in range(len(cost)):
        doses = max(cost[g], _TINY)
        lacking = -left  # To fill this group and all that gain as much for each dose.
        for other in range(len(cost)):
            if gain[other] * doses >= gain[g] * max(cost[other], _TINY):
                lacking += cost[other] * (high[other] - low[other])
        coverage = high[g]
        if lacking > 0.0:
            price = max(price, gain[g] / doses)
            coverage = max(high[g] - lacking / doses, low[g])
        point[g] += 0.25 * (coverage - point[g])
    return price


@compiled_helper
def greatest_fall(box: Box, cost: Floats, left: float, gain: Floats, price: float) -> float:
    """The most that the plane can fall from the low corner within the budget.

    Any price of a dose gives a bound on that, and the knapsack's gives it exactly.
    """
    fall = price * left
    for g in range(len(cost)):
        fall += max(gain[g] - price * cost[g], 0.0) * (box.high[g] - box.low[g])
    return fall


@compiled_helper
def narrow(box: Box, cost: Floats, gain: Floats, price: float, shortfall: float) -> None:
    """Cut off the part of a box where the plane clears the target, which its lowest point misses by `shortfall`.

    Leaving the knapsack's plan raises the plane at a known rate in each group.
    """
    low, high, point = box
    for g in range(len(cost)):
        net_gain = gain[g] - price * cost[g]
        if net_gain > 0.0:
            low[g] = max(low[g], high[g] - shortfall / net_gain)
        elif net_gain < 0.0:
            high[g] = min(high[g], low[g] - shortfall / net_gain)
        point[g] = min(max(point[g], low[g]), high[g])
