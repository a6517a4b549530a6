"""Proof, by branch and bound, that no plan within a budget has Reff below a target.

A box of coverages whose bound (`bounds.py`) reaches the target is dropped. Any other is tried again, or halved.
"""

import math
from contextlib import AbstractContextManager
from typing import NamedTuple

import numpy as np

from vaxalloc.common.arrays import Floats, Integers, aligned
from vaxalloc.engine.compiled import compiled_for_small_arrays, inner_loop
from vaxalloc.engine.lanes import WIDTH, Lanes, as_lanes
from vaxalloc.engine.meanwhile import compiling
from vaxalloc.papers.meehan2020.bounds import narrow, plane, shrink
from vaxalloc.papers.meehan2020.model import Problem

_MOST_HALVINGS = 100  # Of one group's coverage.
_TANGENTS = 3
_TRACE = 1e-30  # A contact between all bands, so that the chain has one steady state.
# A box is its corners and the plan for its next tangent. The rows after those are its lane's. A lane keeps its
# vector from box to box, since where eigenvalues tie it takes many boxes to settle.
_LOW, _HIGH, _POINT, _RIGHT, _CENTRE, _GAIN, _LOOSENESS, _WORK = range(8)
_KEPT = _POINT + 1
_TRIED, _OPEN, _HOPEFUL, _SUSPECT = range(4)  # What is known of a box: a count of its tangents, and three flags.


class Certificate(NamedTuple):
    proven: bool
    boxes: int
    counterexample: Floats | None  # A plan below the target, if the search met one.


@inner_loop
def _try_tangent(
    transmission: Floats,
    group: Integers,
    spread: Floats,
    cost: Floats,
    budget: float,
    log_target: float,
    box: Lanes,
    known: Lanes,
) -> None:
    low, high, point, centre, gain, looseness = (
        box[_LOW],
        box[_HIGH],
        box[_POINT],
        box[_CENTRE],
        box[_GAIN],
        box[_LOOSENESS],
    )
    (possible, left), first, work = shrink(low, high, cost, budget, centre), known[_TRIED] < 1.0, box[_WORK:]
    for g in range(len(cost)):
        point[g] += first * (centre[g] - point[g])
        gain[g] = looseness[g] = 0.0
    clearance = plane(transmission, group, spread, low, high, point, box[_RIGHT], gain, looseness, work) - log_target
    at_point, loosest = clearance, 0.0
    for g in range(len(cost)):
        at_point -= gain[g] * (point[g] - low[g])
        loosest += looseness[g] / 8.0
    shortfall = narrow(low, high, point, cost, left, gain, clearance, work)
    known[_OPEN] = is_open = possible * (1.0 - (shortfall < 0.0))  # A NaN proves nothing.
    known[_HOPEFUL] = at_point > 0.0  # Otherwise the chords are too loose for any tangent to do.
    known[_SUSPECT] = is_open * first * (at_point + loosest < 0.0)


@compiled_for_small_arrays
def _search(
    transmission: Floats,
    group: Integers,
    spread: Floats,
    cost: Floats,
    budget: float,
    log_target: float,
    cap: int,
    stack: Floats,
    waiting: int,
    boxes: int,
    box: Floats,
    known: Floats,
) -> tuple[int, int, bool]:
    """Work through stack[:waiting], until a limit is reached or the centre of a box seems to be below the target.

    Each entry is a box's rows end to end, and its count of tangents. Returns the new counts, and whether one seems so.
    """
    groups, suspected = len(cost), False
    while 0 < waiting <= len(stack) - WIDTH and boxes < cap and not suspected:
        taken = min(waiting, WIDTH)
        waiting -= taken
        for lane in range(WIDTH):
            entry = stack[waiting + min(lane, taken - 1)]
            known[_TRIED, lane] = entry[-1]
            for row in range(_KEPT):
                for g in range(groups):
                    box[row, g, lane] = entry[row * groups + g]
        _try_tangent(transmission, group, spread, cost, budget, log_target, as_lanes(box), as_lanes(known))
        for lane in range(taken):
            tried = known[_TRIED, lane] + 1.0
            boxes += tried == 1.0
            suspected |= known[_SUSPECT, lane] > 0.0
            halved = tried == _TANGENTS or not known[_HOPEFUL, lane]
            for _ in range(1 + halved if known[_OPEN, lane] else 0):
                entry = stack[waiting]
                entry[-1] = 0.0 if halved else tried
                for row in range(_KEPT):
                    for g in range(groups):
                        entry[row * groups + g] = box[row, g, lane]
                waiting += 1
            if halved and known[_OPEN, lane]:
                widest = 0
                for g in range(groups):
                    if box[_LOOSENESS, g, lane] > box[_LOOSENESS, widest, lane]:
                        widest = g
                middle = 0.5 * (box[_LOW, widest, lane] + box[_HIGH, widest, lane])
                stack[waiting - 2, _HIGH * groups + widest] = stack[waiting - 1, _LOW * groups + widest] = middle
    return waiting, boxes, suspected


def _posed(problem: Problem, budget: float, target: float) -> tuple[Floats, Integers, Floats, Floats, float, float]:
    return problem.transmission + _TRACE, problem.group, problem.spread, problem.cost, float(budget), math.log(target)


def compiling_meanwhile(problem: Problem) -> AbstractContextManager[None]:
    """For work before a first certificate. The first call is on an empty stack."""
    table = np.empty((0, 0))
    return compiling(_search, *_posed(problem, 0, 1), 0, table, 0, 0, np.empty((0, 0, 0)), table)


def certify(problem: Problem, budget: float, target: float, cap: int) -> Certificate:
    """Try to prove that Reff ≥ target for every plan of at most `budget` doses, in about `cap` boxes at most."""
    if target <= 0:
        return Certificate(True, 0, None)
    even = problem.uniform(budget)
    if budget <= 0 or even.min() == 1:  # There is one plan only.
        proven = problem.value("reff", even) >= target
        return Certificate(proven, 0, None if proven else even)
    bands, groups = len(problem.group), len(even)
    whole = np.ones((_KEPT, groups))
    whole[_LOW] = problem.cost == 0
    stack = np.empty((_MOST_HALVINGS * groups * WIDTH, whole.size + 1))
    stack[0] = [*whole.flat, 0]
    box, known = aligned(_WORK + 5 + bands, bands, WIDTH), aligned(4, WIDTH)
    posed, waiting, boxes, box[_RIGHT] = _posed(problem, budget, target), 1, 0, 1.0
    while True:
        waiting, boxes, suspected = _search(*posed, cap, stack, waiting, boxes, box, known)
        if not suspected:
            return Certificate(waiting == 0, boxes, None)
        for lane in np.flatnonzero(known[_SUSPECT]):
            plan = box[_CENTRE, :groups, lane].copy()
            if problem.value("reff", plan) < target:
                return Certificate(False, boxes, plan)
            box[_RIGHT, :, lane] = problem.work[0]  # The rough vector misled, and this is the exact one.
