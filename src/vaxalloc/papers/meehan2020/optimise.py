"""The paper's four problems (equations 13-16)."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import scipy  # It imports `optimize` on first use, which `allocate` never makes.

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import SolverError
from vaxalloc.common.seeding import generator
from vaxalloc.engine.priority import oldest_first
from vaxalloc.engine.slsqp import linear, minimise, paired
from vaxalloc.papers.meehan2020.annealing import anneal_plan, anneal_threshold
from vaxalloc.papers.meehan2020.certify import certify
from vaxalloc.papers.meehan2020.model import Problem
from vaxalloc.papers.meehan2020.plans import feasible, spending
from vaxalloc.papers.meehan2020.settings import Search

_TOLERANCE = 1e-12
_SCALE = 10  # Of an objective, so that SLSQP's first guess at its curvature is about right.
_BLURS = (1e-2, 1e-4, 1e-6, 1e-8)  # Contacts between all bands, as shares of the largest entry.
_RESTARTS = 5  # From plans that the certificate finds to be better.


@dataclass(frozen=True, eq=False)
class Optimum:
    plan: Floats
    value: float
    unique: bool = True
    rivals: tuple[Floats, ...] = ()  # The other local optima that the starts found.
    certified: bool = False
    boxes: int = 0


@dataclass(frozen=True, eq=False)
class LeastCoverage:
    coverage: float  # inf if herd immunity is out of reach.
    plan: Floats
    certified: bool = False
    boxes: int = 0


def uniform_coverage_for(problem: Problem, objective: str, target: float) -> float:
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
    none, full = problem.value("reff", problem.even(0)), problem.value("reff", problem.even(1))
    if none <= 1:
        return 0.0
    return float((none - 1) / (none - full) * problem.cost.sum()) if none > full else math.inf


def _best_from(
    problem: Problem, objective: str, budget: float, starts: list[Floats], *, keep_starts: bool = False
) -> Optimum:
    """With `keep_starts`, a start stands if the descent from it fails, as it can on the kink at a threshold."""
    scale = problem.value(objective, problem.uniform(budget)) or 1.0
    function = paired(partial(problem.evaluate, objective), _SCALE / scale)
    ends = []
    for start in starts:
        descent = minimise(function, start, zero=[linear(problem.cost, budget)], tolerance=_SCALE * _TOLERANCE)
        plan = feasible(descent.point, problem.cost, budget)
        if keep_starts and (
            plan is None or problem.value(objective, start) < problem.value(objective, plan) * (1 - 1e-9)
        ):
            plan = start
        if plan is not None:
            ends.append((problem.value(objective, plan), descent.converged or keep_starts, plan))
    if not any(converged for _, converged, _ in ends):
        raise SolverError(f"No start converged when minimising {objective} at a coverage of {budget:g}.")
    value, _, plan = min(ends, key=lambda end: end[0])
    rivals = [(other_value, other) for other_value, _, other in ends if problem.cost @ np.abs(other - plan) > 0.005]
    unique = all(other_value > value * (1 + 1e-9) for other_value, _ in rivals)
    return Optimum(plan, value, unique, tuple(other for _, other in rivals))


def _cheapest_by_descent(problem: Problem, start: Floats) -> Floats:
    below_one = paired(partial(problem.evaluate, "reff"), -1.0, 1.0)
    descent = minimise(linear(problem.cost), start, non_negative=[below_one], tolerance=_TOLERANCE)
    plan = np.where(descent.point < 1e-9, 0.0, np.where(descent.point > 1 - 1e-9, 1.0, descent.point))
    unreachable = problem.value("reff", problem.even(1)) > 1  # Once blurred it may be, and nudging would never end.
    if not descent.converged or problem.value("reff", plan) > 1 + 1e-6 or unreachable:
        raise SolverError("The search for the least coverage that gives herd immunity did not converge.")
    nudge = 1e-14
    while problem.value("reff", plan) > 1:  # Rounding may leave it a hair short of herd immunity.
        raised = (plan > 0) | (nudge > 1e-8)
        plan, nudge = np.minimum(plan + nudge * raised, 1.0), 4 * nudge
    return plan


def _ends_if_blurred(problem: Problem, search: Callable[[Problem, Floats], Floats], start: Floats) -> list[Floats]:
    """Where groups do not mix, Reff has kinks on which a descent stalls. A little contact between all rounds them off.

    Each search starts from the end of the last. More contact never lowers Reff, so herd immunity there is so here.
    """
    ends = [start]
    for blur in _BLURS:
        mixed = replace(problem, contacts=problem.contacts + blur * problem.contacts.max())
        with suppress(SolverError):
            ends.append(search(replace(mixed, r0=problem.r0 * problem.calibration / mixed.calibration), ends[-1]))
    return ends[1:]


def _best_of(problem: Problem, objective: str, budget: float, starts: list[Floats]) -> Optimum:
    try:
        return _best_from(problem, objective, budget, starts)
    except SolverError:
        ends = _ends_if_blurred(problem, lambda near, plan: _best_from(near, objective, budget, [plan]).plan, starts[0])
        if not ends:
            raise
        return _best_from(problem, objective, budget, [*ends, *starts], keep_starts=True)


def _cheapest_from(problem: Problem, start: Floats) -> Floats:
    try:
        return _cheapest_by_descent(problem, start)
    except SolverError:
        if not (ends := _ends_if_blurred(problem, _cheapest_by_descent, start)):
            raise
        return min(ends, key=problem.cost.dot)


class Optimiser:
    """Solves each distinct problem once, however many readings or scenarios pose it."""

    def __init__(self, search: Search, seed: int) -> None:
        self.search, self._seed = search, seed
        self._optima: dict[tuple[bytes, float], Optimum] = {}
        self._thresholds: dict[bytes, LeastCoverage] = {}

    def optimum(self, problem: Problem, objective: str, budget: float) -> Optimum:
        key = (problem.fingerprint(objective), budget)
        if key not in self._optima:
            self._optima[key] = self._solve(problem, objective, budget)
        return self._optima[key]

    def _solve(self, problem: Problem, objective: str, budget: float) -> Optimum:
        uniform = problem.uniform(budget)
        if budget <= 0 or uniform.min() == 1:
            return Optimum(uniform, problem.value(objective, uniform), certified=objective == "reff")
        # Past the threshold many plans have no burden; the one with the least Reff stands for them.
        if objective != "reff" and (least_spread := self.optimum(problem, "reff", budget)).value <= 1:
            return Optimum(least_spread.plan, 0.0, unique=False)
        random, starts = generator(self._seed, objective, budget), [uniform, oldest_first(problem.cost, budget)]
        if objective != "reff":
            draws = random.random((self.search.random_starts, len(uniform)))
            starts += [least_spread.plan, *(spending(draw, problem.cost, budget) for draw in draws)]
        if self.search.method == "annealing":
            plan = anneal_plan(problem, objective, budget, self.search.annealing, random)
            return Optimum(plan, problem.value(objective, plan))
        return _best_of(problem, objective, budget, starts)

    def improved(self, problem: Problem, objective: str, budget: float, starts: list[Floats]) -> Optimum:
        """The optimum, searched for from these plans as well, and no worse than any of them."""
        best = self.optimum(problem, objective, budget)
        if best.value > 0 and 0 < budget < problem.cost.sum():
            starts = [best.plan, *best.rivals, *(spending(start, problem.cost, budget) for start in starts)]
            best = _best_from(problem, objective, budget, starts, keep_starts=True)
            self._optima[problem.fingerprint(objective), budget] = best
        return best

    def certified_optimum(self, problem: Problem, budget: float) -> Optimum:
        """The least Reff, with a proof that no plan beats it by more than the gap, if the cap allows one."""
        best = self.optimum(problem, "reff", budget)
        for _ in range(_RESTARTS):
            if best.certified or best.boxes:
                break
            target = best.value * (1 - self.search.certificate_gap)
            proof = certify(problem, budget, target, self.search.certificate_boxes)
            if proof.counterexample is not None and self.search.method == "slsqp":
                best = _best_of(problem, "reff", budget, [proof.counterexample, best.plan])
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
                plan = _cheapest_from(problem, start)
            coverage = float(problem.cost @ plan)
            proof = certify(problem, coverage * (1 - self.search.certificate_gap), 1.0, self.search.certificate_boxes)
            if proof.counterexample is None or annealed:
                break
            start = proof.counterexample
        return LeastCoverage(coverage, plan, proof.proven, proof.boxes)
