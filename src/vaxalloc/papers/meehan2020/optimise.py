"""The paper's four problems (equations 13-16): the least Reff or burden for a budget, and the least coverage."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np
import scipy

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import SolverError
from vaxalloc.common.seeding import generator
from vaxalloc.engine.differentiable import linear, paired
from vaxalloc.engine.priority import oldest_first
from vaxalloc.engine.slsqp import minimise
from vaxalloc.papers.meehan2020.annealing import anneal_plan, anneal_threshold
from vaxalloc.papers.meehan2020.certify import certify
from vaxalloc.papers.meehan2020.model import Objective, Problem
from vaxalloc.papers.meehan2020.plans import feasible, spending, without_rounding_error
from vaxalloc.papers.meehan2020.settings import Search

_TOLERANCE = 1e-12
_SCALE = 10  # Of an objective, so that SLSQP's first guess at its curvature is about right.
_TIE = 1e-9  # Values this close, relatively, count as equal.
_DISTINCT_DOSES = 0.005  # Plans that differ by this many doses per head are different optima.
_ADDED_CONTACTS = (1e-2, 1e-4, 1e-6, 1e-8)  # Contacts between all bands, as shares of the largest entry.
_RESTARTS = 5  # From plans that the certificate finds to be better.


@dataclass(frozen=True, eq=False)
class Optimum:
    plan: Floats
    value: float
    unique: bool = True
    other_optima: tuple[Floats, ...] = ()  # The local ones that the starts found.
    certified: bool = False
    boxes: int = 0


@dataclass(frozen=True, eq=False)
class LeastCoverage:
    coverage: float  # inf if herd immunity is out of reach.
    plan: Floats
    certified: bool = False
    boxes: int = 0


def uniform_coverage_for(problem: Problem, objective: Objective, target: float) -> float:
    """The least even coverage that brings an objective down to a target above zero, as doses per head."""
    if problem.value(objective, problem.even(0)) <= target:
        return 0.0
    if problem.value(objective, problem.even(1)) > target:
        return math.inf
    coverage = scipy.optimize.brentq(lambda v: problem.value(objective, problem.even(v)) - target, 0, 1, xtol=1e-14)
    return coverage * problem.cost.sum()


def uniform_threshold(problem: Problem) -> float:
    """The even coverage at which Reff is 1, as doses per head; inf if there is none."""
    exact = uniform_coverage_for(problem, "reff", 1.0)
    interpolated = problem.switches.uniform_threshold == "interpolated" and math.isfinite(exact)
    return interpolated_threshold(problem) if interpolated else exact


def interpolated_threshold(problem: Problem) -> float:
    """Where the straight line from no coverage to full coverage reaches Reff = 1; it may pass 100%."""
    none = problem.value("reff", problem.even(0))
    full = problem.value("reff", problem.even(1))
    if none <= 1:
        return 0.0
    return float((none - 1) / (none - full) * problem.cost.sum()) if none > full else math.inf


class _End(NamedTuple):
    """Where the search from one start ended."""

    value: float
    plan: Floats
    converged: bool


def _best_from(
    problem: Problem, objective: Objective, budget: float, starts: list[Floats], *, keep_starts: bool = False
) -> Optimum:
    """The best end of SLSQP from each start.

    With `keep_starts`, a start stands if the search from it fails, as it can on the kink at a threshold.
    """
    under_uniform = problem.value(objective, problem.uniform(budget))
    function = paired(partial(problem.evaluate, objective), _SCALE / (under_uniform or 1.0))
    ends = []
    for start in starts:
        result = minimise(function, start, zero=[linear(problem.cost, budget)], tolerance=_SCALE * _TOLERANCE)
        plan = feasible(result.point, problem.cost, budget)
        if keep_starts:
            failed = plan is None or problem.value(objective, start) < problem.value(objective, plan) * (1 - _TIE)
            if failed:
                plan = start
        if plan is not None:
            ends.append(_End(problem.value(objective, plan), plan, result.converged or keep_starts))
    if not any(end.converged for end in ends):
        raise SolverError(f"No start converged when minimising {objective} at a coverage of {budget:g}.")
    best = min(ends, key=lambda end: end.value)
    others = [end for end in ends if problem.cost @ np.abs(end.plan - best.plan) > _DISTINCT_DOSES]
    unique = all(other.value > best.value * (1 + _TIE) for other in others)
    return Optimum(best.plan, best.value, unique, tuple(other.plan for other in others))


def _cheapest_from(problem: Problem, start: Floats) -> Floats:
    """The plan with the fewest doses and Reff ≤ 1, by SLSQP."""
    room_below_one = paired(partial(problem.evaluate, "reff"), -1.0, 1.0)
    result = minimise(linear(problem.cost), start, non_negative=[room_below_one], tolerance=_TOLERANCE)
    plan = without_rounding_error(result.point)
    unreachable = problem.value("reff", problem.even(1)) > 1  # With added contact it may be, and the loop never end.
    if not result.converged or problem.value("reff", plan) > 1 + 1e-6 or unreachable:
        raise SolverError("The search for the least coverage that gives herd immunity did not converge.")
    # Rounding may leave it a hair short of herd immunity. Raise the groups that have doses, and only later the rest.
    increase = 1e-14
    while problem.value("reff", plan) > 1:
        is_raised = (plan > 0) | (increase > 1e-8)
        plan = np.where(is_raised, np.minimum(plan + increase, 1.0), plan)
        increase *= 4
    return plan


def _ends_with_added_contact(
    problem: Problem, search: Callable[[Problem, Floats], Floats], start: Floats
) -> list[Floats]:
    """Where groups do not mix, Reff has kinks on which a search stalls. A little contact between all rounds them off.

    Each search starts from the end of the last. More contact never lowers Reff, so herd immunity there is so here.
    """
    ends = []
    for share in _ADDED_CONTACTS:
        mixed = replace(problem, contacts=problem.contacts + share * problem.contacts.max())
        same_transmissibility = replace(mixed, r0=problem.r0 * problem.calibration / mixed.calibration)
        with suppress(SolverError):
            start = search(same_transmissibility, start)
            ends.append(start)
    return ends


def _best_despite_kinks(problem: Problem, objective: Objective, budget: float, starts: list[Floats]) -> Optimum:
    def search(mixed: Problem, start: Floats) -> Floats:
        return _best_from(mixed, objective, budget, [start]).plan

    try:
        return _best_from(problem, objective, budget, starts)
    except SolverError:
        ends = _ends_with_added_contact(problem, search, starts[0])
        if not ends:
            raise
        return _best_from(problem, objective, budget, [*ends, *starts], keep_starts=True)


def _cheapest_despite_kinks(problem: Problem, start: Floats) -> Floats:
    try:
        return _cheapest_from(problem, start)
    except SolverError:
        ends = _ends_with_added_contact(problem, _cheapest_from, start)
        if not ends:
            raise
        return min(ends, key=problem.cost.dot)


class Optimiser:
    """Solves each distinct problem once, however many specifications or scenarios pose it."""

    def __init__(self, search: Search, seed: int) -> None:
        self.search = search
        self._seed = seed
        self._optima: dict[tuple[bytes, float], Optimum] = {}
        self._thresholds: dict[bytes, LeastCoverage] = {}

    def optimum(self, problem: Problem, objective: Objective, budget: float) -> Optimum:
        """The best plan found that takes `budget` doses per head."""
        key = (problem.fingerprint(objective), budget)
        if key not in self._optima:
            self._optima[key] = self._solve(problem, objective, budget)
        return self._optima[key]

    def _solve(self, problem: Problem, objective: Objective, budget: float) -> Optimum:
        uniform = problem.uniform(budget)
        if budget <= 0 or uniform.min() == 1:
            return Optimum(uniform, problem.value(objective, uniform), certified=objective == "reff")
        random = generator(self._seed, objective, budget)
        starts = [uniform, oldest_first(problem.cost, budget)]
        if objective != "reff":
            least_spread = self.optimum(problem, "reff", budget)
            if least_spread.value <= 1:  # Many plans have no burden, and the one with the least Reff stands for them.
                return Optimum(least_spread.plan, 0.0, unique=False)
            draws = random.random((self.search.random_starts, len(uniform)))
            starts += [least_spread.plan, *(spending(draw, problem.cost, budget) for draw in draws)]
        if self.search.method == "annealing":
            plan = anneal_plan(problem, objective, budget, self.search.annealing, random)
            return Optimum(plan, problem.value(objective, plan))
        return _best_despite_kinks(problem, objective, budget, starts)

    def improved(self, problem: Problem, objective: Objective, budget: float, starts: list[Floats]) -> Optimum:
        """The optimum, searched for from these plans as well, and no worse than any of them."""
        best = self.optimum(problem, objective, budget)
        if best.value > 0 and 0 < budget < problem.cost.sum():
            starts = [best.plan, *best.other_optima, *(spending(start, problem.cost, budget) for start in starts)]
            best = _best_from(problem, objective, budget, starts, keep_starts=True)
            self._optima[problem.fingerprint(objective), budget] = best
        return best

    def certified_optimum(self, problem: Problem, budget: float) -> Optimum:
        """The least Reff, with a proof that no plan beats it by more than the gap, if the cap allows one."""
        best = self.optimum(problem, "reff", budget)
        for _ in range(_RESTARTS):
            if best.certified or best.boxes:  # A proof has been tried.
                break
            target = best.value * (1 - self.search.certificate_gap)
            proof = certify(problem, budget, target, self.search.certificate_boxes)
            if proof.counterexample is not None and self.search.method == "slsqp":
                best = _best_despite_kinks(problem, "reff", budget, [proof.counterexample, best.plan])
            else:
                best = replace(best, certified=proof.proven, boxes=proof.boxes)
        self._optima[problem.fingerprint("reff"), budget] = best
        return best

    def threshold(self, problem: Problem) -> LeastCoverage:
        """The least coverage with Reff ≤ 1, certified by proving Reff ≥ 1 with the gap's share fewer doses."""
        key = problem.fingerprint("reff")
        if key not in self._thresholds:
            self._thresholds[key] = self._least_coverage(problem)
        return self._thresholds[key]

    def _least_coverage(self, problem: Problem) -> LeastCoverage:
        # Reff never rises with coverage, so the two ends need no search.
        if problem.value("reff", problem.even(0)) <= 1 + 1e-12:
            return LeastCoverage(0.0, problem.even(0), certified=True)
        if problem.value("reff", problem.even(1)) > 1:
            return LeastCoverage(math.inf, problem.even(math.nan), certified=True)
        annealed = self.search.method == "annealing"
        start = problem.even(1)
        for _ in range(_RESTARTS):
            if annealed:
                plan = anneal_threshold(problem, self.search.annealing, generator(self._seed, "threshold"))
            else:
                plan = _cheapest_despite_kinks(problem, start)
            coverage = float(problem.cost @ plan)
            proof = certify(problem, coverage * (1 - self.search.certificate_gap), 1.0, self.search.certificate_boxes)
            if proof.counterexample is None or annealed:
                break
            start = proof.counterexample
        return LeastCoverage(coverage, plan, proof.proven, proof.boxes)
