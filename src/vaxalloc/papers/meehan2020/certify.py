"""Proof, by branch and bound, that no plan within a budget has Reff below a target.

A box of coverages whose bound (`bounds.py`) reaches the target is dropped. Any other is tried again, or halved.
"""

import math
from typing import NamedTuple

import numpy as np

from vaxalloc.common.arrays import Floats, Integers
from vaxalloc.engine.compiled import compiled, compiled_helper
from vaxalloc.papers.meehan2020.bounds import (
    Box,
    ReffModel,
    Tangent,
    doses_left,
    find_centre,
    greatest_fall,
    narrow,
    shrink_to_budget,
    solve_knapsack,
    take_tangent,
)
from vaxalloc.papers.meehan2020.model import Problem

_MOST_HALVINGS = 100  # Of one group's coverage.
_TANGENTS = 3  # That a box is given before it is halved.
_TRACE = 1e-30  # A contact between all bands, so that the chain has one steady state.


class Certificate(NamedTuple):
    proven: bool
    boxes: int
    counterexample: Floats | None  # A plan below the target, if the search met one.


class _Stack(NamedTuple):
    """The boxes that are waiting, as [box, dose group]."""

    low: Floats
    high: Floats
    point: Floats
    tangents_tried: Integers  # [box]


@compiled_helper
def _halve(stack: _Stack, top: int, looseness: Floats) -> None:
    """Replace the top box by its two halves, cut across the group whose chords are loosest."""
    loosest = 0
    for g in range(len(looseness)):
        stack.low[top + 1, g] = stack.low[top, g]
        stack.high[top + 1, g] = stack.high[top, g]
        if looseness[g] > looseness[loosest]:
            loosest = g
    middle = 0.5 * (stack.low[top, loosest] + stack.high[top, loosest])
    stack.high[top, loosest] = stack.low[top + 1, loosest] = middle
    stack.tangents_tried[top] = stack.tangents_tried[top + 1] = 0


@compiled
def _branch_and_bound(
    model: ReffModel,
    budget: float,
    log_target: float,
    stack: _Stack,
    waiting: int,
    most_boxes: int,
    tangent: Tangent,
    centre: Floats,
) -> tuple[int, int, bool]:
    """Work through the stack, until it is empty or full, `most_boxes` are begun, or a plan seems to beat the target.

    Return the number of boxes still waiting, the number begun, and whether `centre` holds such a plan.
    """
    cost = model.cost
    boxes = 0
    while 0 < waiting < len(stack.low) and boxes < most_boxes:
        top = waiting - 1
        box = Box(stack.low[top], stack.high[top], stack.point[top])
        is_new = stack.tangents_tried[top] == 0
        stack.tangents_tried[top] += 1
        if is_new:
            boxes += 1
        if not shrink_to_budget(box, cost, budget):
            waiting -= 1
            continue
        left = doses_left(box, cost, budget)
        if is_new:
            find_centre(box, cost, left, centre)
            for g in range(len(cost)):
                box.point[g] = centre[g]

        # These are heights of the plane above the target.
        at_low_corner = take_tangent(model, box, tangent) - log_target
        at_point = at_low_corner
        looseness = 0.0
        for g in range(len(cost)):
            at_point -= tangent.gain[g] * (box.point[g] - box.low[g])
            looseness += tangent.looseness[g]
        price = solve_knapsack(box, cost, left, tangent.gain)
        lowest = at_low_corner - greatest_fall(box, cost, left, tangent.gain, price)
        if lowest > 0.0:  # Which a NaN is not.
            waiting -= 1
            continue

        narrow(box, cost, tangent.gain, price, -lowest)
        # If even the point is below the target, the chords are too loose for any tangent to do.
        if stack.tangents_tried[top] == _TANGENTS or not at_point > 0.0:
            _halve(stack, top, tangent.looseness)
            waiting += 1
        if is_new and at_point + looseness < 0.0:
            return waiting, boxes, True
    return waiting, boxes, False


def certify(problem: Problem, budget: float, target: float, cap: int) -> Certificate:
    """Try to prove that Reff ≥ target for every plan of at most `budget` doses, in `cap` boxes at most."""
    if target <= 0:
        return Certificate(True, 0, None)
    even = problem.uniform(budget)
    if budget <= 0 or even.min() == 1:  # There is one plan only.
        proven = problem.value("reff", even) >= target
        return Certificate(proven, 0, None if proven else even)

    model = ReffModel(problem.transmission + _TRACE, problem.group, problem.spread, problem.cost)
    groups = len(problem.cost)
    depth = _MOST_HALVINGS * groups
    low, high, point = np.zeros((3, depth, groups))
    stack = _Stack(low, high, point, tangents_tried=np.zeros(depth, dtype=np.int64))
    stack.low[0, problem.cost == 0] = 1.0  # Coverage that takes no doses may as well be full.
    stack.high[0] = 1.0
    tangent = Tangent.first(len(problem.group), groups)
    plan = np.zeros(groups)
    waiting = 1
    boxes = 0
    while True:
        waiting, begun, has_suspect = _branch_and_bound(
            model, float(budget), math.log(target), stack, waiting, cap - boxes, tangent, plan
        )
        boxes += begun
        if not has_suspect:
            return Certificate(waiting == 0, boxes, None)
        if problem.value("reff", plan) < target:
            return Certificate(False, boxes, plan)
        # The rough eigenvector misled, so the search goes on from the exact one.
        tangent.right[:] = problem.leading_eigenvector(plan)
