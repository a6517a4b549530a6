"""Sequential quadratic programming for searches with dozens of unknowns or more.

The method is Kraft's, as in SLSQP: damped BFGS updates, and a line search on an exact penalty. DAQP starts each
quadratic step from the last one's active bounds, where SLSQP finds them all again, at a cubic cost. Constraints that
conflict are relaxed in another way too, so the two need not take the same steps.
"""

from typing import NamedTuple

import numpy as np

from vaxalloc.common.arrays import Floats, into_box
from vaxalloc.engine.differentiable import Constraints, Differentiable, SearchResult
from vaxalloc.engine.quadratic_steps import UNBOUNDED, QuadraticSteps

_MOST_RESETS = 5  # Of the estimate of curvature.
_MOST_BACKTRACKS = 10


class _Point(NamedTuple):
    x: Floats
    value: float  # Of the objective.
    constraint_values: Floats
    violations: Floats

    def merit(self, penalties: Floats) -> float:
        return self.value + float(penalties @ self.violations)


class _Problem:
    """The objective, and all constraints as one vector with the equalities first."""

    def __init__(
        self, objective: Differentiable, zero: Constraints, non_negative: Constraints, upper: Floats | float, x: Floats
    ) -> None:
        self._objective = objective
        self._constraints = [*zero, *non_negative]
        self._upper = upper
        self.equalities = sum(np.size(constraint.value(x)) for constraint in zero)

    def point(self, x: Floats) -> _Point:
        x = into_box(x, self._upper)
        values = np.concatenate([constraint.value(x) for constraint in self._constraints], axis=None)
        violations = np.maximum(-values, 0.0)
        violations[: self.equalities] = abs(values[: self.equalities])
        return _Point(x, self._objective.value(x), values, violations)

    def derivatives(self, x: Floats) -> tuple[Floats, Floats]:
        """The objective's gradient, and the constraints' normals as [constraint, unknown]."""
        normals = np.concatenate([constraint.derivative(x) for constraint in self._constraints], axis=None)
        return np.array(self._objective.derivative(x)), normals.reshape(-1, len(x))


def _line_search(problem: _Problem, start: _Point, step: Floats, penalties: Floats, expected: float) -> _Point:
    """Shorten the step until the merit falls by a tenth of its `expected` change, which is negative."""
    for _ in range(_MOST_BACKTRACKS):
        trial = problem.point(start.x + step)
        change = trial.merit(penalties) - start.merit(penalties)
        if change <= expected / 10:
            break
        shrink = max(0.1, float(expected / (2 * (expected - change))))  # To the least of a parabola.
        step = shrink * step
        expected = shrink * expected
    return trial


def _updated_hessian(hessian: Floats, step: Floats, gradient_change: Floats) -> Floats:
    """BFGS, with Powell's damping to keep it positive definite."""
    expected_change = hessian @ step
    expected_curvature = step @ expected_change
    curvature = step @ gradient_change
    if not expected_curvature > 0:
        return np.eye(len(step))
    if curvature < 0.2 * expected_curvature:
        weight = 0.8 * expected_curvature / (expected_curvature - curvature)
        gradient_change = weight * gradient_change + (1 - weight) * expected_change
        curvature = 0.2 * expected_curvature
    both = np.array([gradient_change, expected_change])
    return hessian + (both.T / [curvature, -expected_curvature]) @ both


def minimise_large(
    objective: Differentiable,
    start: Floats,
    *,
    zero: Constraints = (),
    non_negative: Constraints = (),
    tolerance: float,
    iterations: int,
    upper: Floats | float = 1.0,
    curvature: float = 1.0,
) -> SearchResult:
    """As `slsqp.minimise`. `curvature` is a first guess at the objective's second derivative."""
    problem = _Problem(objective, zero, non_negative, upper, into_box(start, upper))
    here = problem.point(start)
    gradient, normals = problem.derivatives(here.x)
    steps = QuadraticSteps(len(start), len(normals), problem.equalities)
    hessian = curvature * np.eye(len(start))
    penalties = np.zeros(len(normals))
    resets = 0
    for _ in range(iterations):
        room_above = np.minimum(upper - here.x, UNBOUNDED)
        step = steps.solve(hessian, gradient, normals, here.constraint_values, -here.x, room_above)
        expected = 0.0  # The change in merit.
        if step is not None:
            slope = gradient @ step.direction
            sizes = abs(step.multipliers)
            if abs(slope) + sizes @ here.violations < tolerance and here.violations.sum() < tolerance:
                return SearchResult(here.x, True)
            penalties = np.maximum(sizes, (penalties + sizes) / 2)
            expected = float(slope - step.violation_removed * penalties @ here.violations)
        if step is None or not expected < 0:
            resets += 1
            if resets > _MOST_RESETS:
                return SearchResult(here.x, step is not None and here.violations.sum() < 10 * tolerance)
            hessian = np.eye(len(start))
            continue

        last = here
        here = _line_search(problem, last, step.direction, penalties, expected)
        moved = here.x - last.x
        stalled = abs(here.value - last.value) < tolerance or moved @ moved < tolerance**2
        if stalled and here.violations.sum() < tolerance:
            return SearchResult(here.x, True)
        last_lagrangian_gradient = gradient - step.multipliers @ normals
        gradient, normals = problem.derivatives(here.x)
        hessian = _updated_hessian(hessian, moved, gradient - step.multipliers @ normals - last_lagrangian_gradient)
    return SearchResult(here.x, False)
