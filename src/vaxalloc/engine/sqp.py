"""Sequential quadratic programming for searches with dozens of unknowns or more.

The method is Kraft's, as in SLSQP: damped BFGS updates, and a line search on an exact penalty. DAQP starts each
quadratic step from the last one's active bounds, where SLSQP finds them all again, at a cubic cost. Constraints that
conflict are relaxed in another way too, so the two need not take the same steps.
"""

from typing import NamedTuple

import daqp
import numpy as np

from vaxalloc.common.arrays import Floats, into_box
from vaxalloc.engine.slsqp import Constraints, Differentiable, SearchResult

_FAR, _DUST = 1e30, 1e-11
_MANY = 100  # Unknowns.
_EQUALITY = 5  # DAQP's code.
_RESETS, _BACKTRACKS = 5, 10


class _Programme(NamedTuple):
    """Least ½ dᵀ H d + gᵀ d, with d and then normals × d between `lower` and `upper`. In the order that DAQP takes."""

    hessian: Floats
    slope: Floats
    normals: Floats
    upper: Floats
    lower: Floats
    kinds: np.ndarray

    def solved(self, guess: Floats) -> tuple[Floats, Floats] | None:
        """The step, and the multipliers of its bounds and constraints, which are negative at a lower end."""
        step, _, status, found = daqp.solve(*self[:-1], self.kinds.copy(), primal_tol=1e-10, dual_start=guess)
        return (step, found["lam"]) if status > 0 else None

    def solved_in_part(self, guess: Floats) -> tuple[Floats, Floats] | None:
        """The same, sooner where most unknowns stay at zero. They are left out, until one would rather move."""
        size = len(self.slope)
        kept = np.append((self.lower[:size] < -_DUST) | (guess[:size] > 0), np.ones(len(self.normals), bool))
        while True:
            free = np.flatnonzero(kept[:size])
            matrices = self.hessian[np.ix_(free, free)], self.slope[free], self.normals.take(free, axis=1)
            smaller = _Programme(*matrices, self.upper[kept], self.lower[kept], self.kinds[kept])
            if not free.size or not (found := smaller.solved(guess[kept])):
                return self.solved(guess)
            step, guess = np.zeros(size), np.zeros(len(kept))
            step[free], guess[kept] = found
            pull = -(self.hessian @ step + self.slope + guess[size:] @ self.normals)
            guess[~kept] = np.minimum(pull[~kept[:size]], 0)
            if not (restless := ~kept[:size] & (pull > _DUST)).any():
                return step, guess
            kept[:size] |= restless


class _Steps:
    """Within the box and the linearised constraints."""

    def __init__(self, size: int, constraints: int, equalities: int) -> None:
        self._kinds = np.zeros(size + constraints, np.intc)
        self._kinds[size : size + equalities] = _EQUALITY
        self._is_equality, self._multipliers = np.arange(constraints) < equalities, np.zeros(size + constraints)
        self._solve = _Programme.solved_in_part if size > _MANY else _Programme.solved

    def solve(
        self, hessian: Floats, slope: Floats, normals: Floats, values: Floats, low: Floats, high: Floats
    ) -> tuple[Floats, Floats, float] | None:
        """The step, the constraints' multipliers, and the part of their violation that the step removes."""
        for part in (1.0, 0.5, 0.1, 0.01):  # The linearised constraints may conflict, though the true ones do not.
            least = -values if part == 1 else -values * np.where(self._is_equality | (values < 0), part, 1.0)
            bounds = np.concatenate([high, np.where(self._is_equality, least, _FAR)]), np.concatenate([low, least])
            if found := self._solve(_Programme(hessian, slope, normals, *bounds, self._kinds), self._multipliers):
                step, self._multipliers = found
                return step, -self._multipliers[len(slope) :], part
            self._multipliers = 0 * self._multipliers
        return None


def _updated(hessian: Floats, step: Floats, change: Floats) -> Floats:
    """BFGS, with Powell's damping to keep it positive definite."""
    expected = hessian @ step
    curvature, seen = step @ expected, step @ change
    if not curvature > 0:
        return np.eye(len(step))
    if seen < 0.2 * curvature:
        weight = 0.8 * curvature / (curvature - seen)
        change, seen = weight * change + (1 - weight) * expected, 0.2 * curvature
    both = np.array([change, expected])
    return hessian + (both.T / [seen, -curvature]) @ both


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
    """Minimise over [0, upper]ⁿ. `curvature` is the first guess at it. The caller checks that the end is feasible."""
    constraints, x = [*zero, *non_negative], into_box(start, upper)
    equalities = sum(np.size(constraint.value(x)) for constraint in zero)

    def values_at(x: Floats) -> tuple[float, Floats, Floats]:
        values = np.concatenate([constraint.value(x) for constraint in constraints], axis=None)
        violations = np.maximum(-values, 0.0)
        violations[:equalities] = abs(values[:equalities])
        return objective.value(x), values, violations

    def slopes_at(x: Floats) -> tuple[Floats, Floats]:
        normals = np.concatenate([constraint.derivative(x) for constraint in constraints], axis=None)
        return np.array(objective.derivative(x)), normals.reshape(-1, len(x))

    (value, values, violations), (slope, normals) = values_at(x), slopes_at(x)
    steps, hessian = _Steps(len(x), len(values), equalities), curvature * np.eye(len(x))
    penalties, resets = np.zeros(len(values)), 0
    for _ in range(iterations):
        found = steps.solve(hessian, slope, normals, values, -x, np.minimum(upper - x, _FAR))
        if found is not None:
            step, multipliers, part = found
            if abs(slope @ step) + abs(multipliers) @ violations < tolerance and violations.sum() < tolerance:
                return SearchResult(x, True)
            penalties = np.maximum(abs(multipliers), (penalties + abs(multipliers)) / 2)
            merit, fall = value + penalties @ violations, slope @ step - part * penalties @ violations
        if found is None or not fall < 0:
            if (resets := resets + 1) > _RESETS:
                return SearchResult(x, found is not None and violations.sum() < 10 * tolerance)
            hessian = np.eye(len(x))
            continue
        last_value = value
        for _ in range(_BACKTRACKS):
            trial = into_box(x + step, upper)
            value, values, violations = values_at(trial)
            if (gained := value + penalties @ violations - merit) <= fall / 10:
                break
            shrink = max(0.1, float(fall / (2 * (fall - gained))))
            step, fall = shrink * step, shrink * fall
        step, x = trial - x, trial
        stalled = abs(value - last_value) < tolerance or step @ step < tolerance**2
        if stalled and violations.sum() < tolerance:
            return SearchResult(x, True)
        before = slope - multipliers @ normals
        slope, normals = slopes_at(x)
        hessian = _updated(hessian, step, slope - multipliers @ normals - before)
    return SearchResult(x, False)
