"""The quadratic programs that give `sqp.py` its steps, solved by DAQP."""

from typing import NamedTuple

import daqp
import numpy as np

from vaxalloc.common.arrays import Floats

UNBOUNDED = 1e30  # DAQP's infinity.
_EQUALITY = 5  # DAQP's code for such a constraint.
_NEGLIGIBLE = 1e-11
_MANY_UNKNOWNS = 100


class _Program(NamedTuple):
    """Least ½ dᵀ H d + gᵀ d. The entries of d, and after them those of normals × d, lie between `lower` and `upper`."""

    hessian: Floats
    gradient: Floats
    normals: Floats  # [constraint, unknown]
    upper: Floats
    lower: Floats
    kinds: np.ndarray

    def solve(self, guess: Floats) -> tuple[Floats, Floats] | None:
        """The step d, and the multipliers of its bounds and constraints, which are negative at a lower end.

        `guess` is at the multipliers. None if there is no such step.
        """
        step, _, status, details = daqp.solve(
            self.hessian,
            self.gradient,
            self.normals,
            self.upper,
            self.lower,
            self.kinds.copy(),
            primal_tol=1e-10,
            dual_start=guess,
        )
        return (step, details["lam"]) if status > 0 else None

    def solve_sparse(self, guess: Floats) -> tuple[Floats, Floats] | None:
        """As `solve`, but sooner where most unknowns stay at zero. They are left out, until one would rather move."""
        size = len(self.gradient)
        is_free = (self.lower[:size] < -_NEGLIGIBLE) | (guess[:size] > 0)
        while is_free.any():
            kept = np.append(is_free, np.ones(len(self.normals), bool))
            free = np.flatnonzero(is_free)
            smaller = _Program(
                hessian=self.hessian[np.ix_(free, free)],
                gradient=self.gradient[free],
                normals=self.normals.take(free, axis=1),
                upper=self.upper[kept],
                lower=self.lower[kept],
                kinds=self.kinds[kept],
            )
            found = smaller.solve(guess[kept])
            if found is None:
                break
            step = np.zeros(size)
            multipliers = np.zeros(len(kept))
            step[free], multipliers[kept] = found
            pull = -(self.hessian @ step + self.gradient + multipliers[size:] @ self.normals)
            multipliers[~kept] = np.minimum(pull[~is_free], 0)
            would_move = ~is_free & (pull > _NEGLIGIBLE)
            if not would_move.any():
                return step, multipliers
            is_free |= would_move
            guess = multipliers
        return self.solve(guess)


class Step(NamedTuple):
    direction: Floats
    multipliers: Floats  # Of the constraints.
    violation_removed: float  # As a share, if the constraints were linear.


class QuadraticSteps:
    """Steps within a box and the linearised constraints, of which the equalities come first.

    Each program starts from the multipliers of the last.
    """

    def __init__(self, unknowns: int, constraints: int, equalities: int) -> None:
        self._is_equality = np.arange(constraints) < equalities
        self._kinds = np.zeros(unknowns + constraints, np.intc)
        self._kinds[unknowns : unknowns + equalities] = _EQUALITY
        self._multipliers = np.zeros(unknowns + constraints)

    def solve(
        self, hessian: Floats, gradient: Floats, normals: Floats, values: Floats, low: Floats, high: Floats
    ) -> Step | None:
        """A step between `low` and `high`, for constraints with these `values` and `normals`. None if there is none."""
        unknowns = len(gradient)
        is_violated = self._is_equality | (values < 0)
        # The linearised constraints may conflict though the true ones do not. Then less of their violation is removed.
        for share in (1.0, 0.5, 0.1, 0.01):
            least = -values * np.where(is_violated, share, 1.0)
            most = np.where(self._is_equality, least, UNBOUNDED)
            program = _Program(
                hessian, gradient, normals, np.concatenate([high, most]), np.concatenate([low, least]), self._kinds
            )
            solve = program.solve_sparse if unknowns > _MANY_UNKNOWNS else program.solve
            found = solve(self._multipliers)
            if found is not None:
                direction, self._multipliers = found
                return Step(direction, -self._multipliers[unknowns:], share)
            self._multipliers = np.zeros(len(self._multipliers))
        return None
