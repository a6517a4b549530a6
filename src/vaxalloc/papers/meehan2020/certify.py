"""Proof, by branch and bound, that no plan within a budget has Reff below a target.

Write Reff = ρ(diag(g) B), where g is linear in coverage. log ρ is convex and increasing in log g
(Kingman 1961), and log g lies above its chord over any box of coverages. So a tangent plane of log ρ,
evaluated on the chords, is linear in coverage and lies below log Reff throughout the box. Its least
value under the budget is a fractional knapsack. A box whose bound reaches the target is dropped; any
other is halved. The arithmetic is floating point, not interval.
"""

import math
from typing import NamedTuple

import numpy as np

from vaxalloc.common.arrays import Floats, Integers
from vaxalloc.engine.compiled import compiled_for_small_arrays, inner_loop
from vaxalloc.engine.next_generation import multiply, normalise, refine_perron, steady_state, total_of
from vaxalloc.papers.meehan2020.model import Problem

_PROVEN, _REFUTED, _CAPPED = 0, 1, 2
_DEEPEST = 4000
_TANGENTS = 3
_POWER_STEPS = 3
_TRACE = 1e-30  # A contact between all bands, so that the chain has one steady state.
_FLOOR = 1e-10  # Keeps log g finite for a perfect vaccine.


class Certificate(NamedTuple):
    proven: bool
    boxes: int
    counterexample: Floats | None  # A plan below the target, if the search met one.


@inner_loop
def _shrink(low: Floats, high: Floats, cost: Floats, budget: float) -> bool:
    """Cut a box to the part that can spend the budget exactly. False if there is none."""
    least, most = 0.0, 0.0
    for group in range(len(cost)):
        least += cost[group] * low[group]
        most += cost[group] * high[group]
    if least > budget + 1e-13 or most < budget - 1e-13:
        return False
    for group in range(len(cost)):
        if cost[group] > 0.0:
            top = min(high[group], low[group] + max(budget - least, 0.0) / cost[group])
            low[group] = min(top, max(low[group], high[group] - max(most - budget, 0.0) / cost[group]))
            high[group] = top
    return True


@inner_loop
def _knapsack(gain: Floats, low: Floats, high: Floats, cost: Floats, budget: float, corner: Floats) -> float:
    """Fill `corner` with the plan of most gain, and return the gain per dose at the margin."""
    left, price = budget, 0.0
    for group in range(len(cost)):
        corner[group] = low[group] if cost[group] > 0.0 else high[group]
        left -= cost[group] * low[group]
    for _ in range(len(cost)):
        best, ratio = -1, -1.0
        for group in range(len(cost)):
            if corner[group] < high[group] and gain[group] > ratio * cost[group]:
                best, ratio = group, gain[group] / cost[group]
        if best < 0:
            break
        price, room = ratio, cost[best] * (high[best] - low[best])
        if room >= left:
            corner[best] += max(left, 0.0) / cost[best]
            break
        corner[best] = high[best]
        left -= room
    return price


@inner_loop
def _tangent(transmission: Floats, spread: Floats, right: Floats, weights: Floats, work: Floats) -> float:
    """A plane below log ρ: fill `weights` with its slopes in log g, and return its height at g = `spread`.

    Any positive r is the exact right vector at g' = r / Br, where ρ = 1. So the plane touches there, and a rough r
    only makes it a little lower here. Its slopes are the steady state of the chain B r / Br.
    """
    size = len(right)
    flows, image = work[:size], work[size]
    for _ in range(_POWER_STEPS):
        multiply(transmission, right, image)
        for band in range(size):
            right[band] = spread[band] * image[band]
        normalise(right)
    for band in range(size):
        for other in range(size):
            flows[band, other] = transmission[band, other] * right[other]
        image[band] = total_of(flows[band])
    steady_state(flows, weights)
    for band in range(size):
        weights[band] *= image[band]
    normalise(weights)
    height = 0.0
    for band in range(size):
        height += weights[band] * math.log(spread[band] * image[band] / right[band])
    return height


@compiled_for_small_arrays
def _branch_and_bound(
    transmission: Floats,
    group: Integers,
    spread: Floats,
    cost: Floats,
    budget: float,
    target: float,
    cap: int,
    point: Floats,
    lows: Floats,
    highs: Floats,
    by_band: Floats,
    by_group: Floats,
) -> tuple[int, int]:
    bands, groups, log_target = len(group), len(cost), math.log(target)
    right, weights, fall, relaxed, work = by_band[0], by_band[1], by_band[2], by_band[3], by_band[4:]
    gain, looseness, corner = by_group[0], by_group[1], by_group[2]
    depth, boxes = 1, 0
    while depth > 0:
        boxes += 1
        if boxes > cap or depth >= _DEEPEST:
            return _CAPPED, boxes - 1
        depth -= 1
        low, high = lows[depth], highs[depth]
        dropped = False
        for tangent in range(_TANGENTS):
            if not _shrink(low, high, cost, budget):
                dropped = True
                break
            if tangent == 0:
                least, span = 0.0, 1e-300
                for g in range(groups):
                    least += cost[g] * low[g]
                    span += cost[g] * (high[g] - low[g])
                along = min(max((budget - least) / span, 0.0), 1.0)
                for g in range(groups):
                    point[g] = low[g] + along * (high[g] - low[g])
            for band in range(bands):
                g = group[band]
                top = max(spread[0, band] - spread[1, band] * low[g], 0.0) + _FLOOR
                bottom = max(spread[0, band] - spread[1, band] * high[g], 0.0) + _FLOOR
                fall[band] = math.log(top / bottom) / (high[g] - low[g]) if high[g] > low[g] else 0.0
                relaxed[band] = top * math.exp(fall[band] * (low[g] - point[g]))
            height = _tangent(transmission, relaxed, right, weights, work)  # From the last box's vector.

            for g in range(groups):
                gain[g], looseness[g] = 0.0, 0.0
            for band in range(bands):
                g, weight = group[band], weights[band]
                gain[g] += weight * fall[band]
                looseness[g] += (weight + 1e-4) * (fall[band] * (high[g] - low[g])) ** 2
            price = _knapsack(gain, low, high, cost, budget, corner)
            shortfall = log_target - height
            for g in range(groups):
                shortfall += gain[g] * (corner[g] - point[g])
            if shortfall <= 0.0:
                dropped = True
                break
            if tangent == 0 and height < log_target and total_of(looseness) < 0.01:  # The plan itself may be below.
                for band in range(bands):
                    relaxed[band] = max(spread[0, band] - spread[1, band] * point[group[band]], 0.0)
                if refine_perron(relaxed, transmission, right, weights, work) < target:
                    return _REFUTED, boxes

            # Leaving the knapsack's corner raises the bound at a known rate, which rules out the far side.
            for g in range(groups):
                margin = gain[g] - price * cost[g]
                if margin > 0.0:
                    low[g] = max(low[g], high[g] - shortfall / margin)
                elif margin < 0.0:
                    high[g] = min(high[g], low[g] - shortfall / margin)
                point[g] = min(max(0.75 * point[g] + 0.25 * corner[g], low[g]), high[g])
            if height < log_target:  # The chords are too loose for any tangent to do.
                break
        if dropped:
            continue

        widest = 0
        for g in range(groups):
            lows[depth + 1, g], highs[depth + 1, g] = low[g], high[g]
            if looseness[g] > looseness[widest]:
                widest = g
        middle = 0.5 * (low[widest] + high[widest])
        high[widest], lows[depth + 1, widest] = middle, middle
        depth += 2
    return _PROVEN, boxes


def certify(problem: Problem, budget: float, target: float, cap: int) -> Certificate:
    """Try to prove that Reff ≥ target for every plan of at most `budget` doses, in at most `cap` boxes."""
    if target <= 0:
        return Certificate(True, 0, None)
    point = problem.uniform(budget)
    if budget <= 0 or point.min() == 1:  # There is one plan only.
        proven = problem.value("reff", point) >= target
        return Certificate(proven, 0, None if proven else point)
    outcome, boxes = _branch_and_bound(
        problem.transmission + _TRACE,
        problem.group,
        problem.spread,
        problem.cost,
        float(budget),
        float(target),
        cap,
        point,
        np.zeros((_DEEPEST, len(point))),
        np.ones((_DEEPEST, len(point))),
        np.ones_like(problem.work),
        np.empty((3, len(point))),
    )
    return Certificate(outcome == _PROVEN, boxes, point if outcome == _REFUTED else None)
