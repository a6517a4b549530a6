"""The least costly way to move some optimal plans so that a set of linear conditions on their features holds.

Each plan that moves loses something on its own objective. The cost is the greatest of those relative losses, since
the paper's near-optimality tolerance applies to each optimum. To keep that maximum smooth, a bound b is one more
unknown:

    minimise b, subject to   every condition > 0
                             every plan feasible, with its fixed sums unchanged
                             100 log(objective / optimal objective) ≤ b, for every plan

This is solved by sequential quadratic programming (SQP), which is a local method. So a cost is that of plans that
were found and checked, and the true one can only be lower.
"""

import math
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, pairwise

import numpy as np
import scipy

from vaxalloc.audit.plan_space import PlanSpace
from vaxalloc.audit.quantities import Linear
from vaxalloc.common.arrays import Floats
from vaxalloc.engine.differentiable import Differentiable, linear
from vaxalloc.engine.sqp import minimise_large

_CLEARANCE = 1e-5  # A condition must be met by this much, so that the stored plan is past the boundary, not on it.
_TOLERANCE = 1e-6  # The solver's.
_ACCEPTED_VIOLATION = 5 * _TOLERANCE  # Less than the clearance, so an accepted plan does meet its conditions.
_CONDITION_SCALE = 10  # Conditions and losses are scaled to be of about the same size as the plans' entries.
_LOSS_SCALE = 100
_ATTEMPTS = 3
_CURVATURE = 0.05  # Optima are flat, and a search that expects it takes half the steps.
_ESTIMATE_DISCOUNT = 0.25  # A first-order cost can overshoot where the objective is concave, so only this much counts.
_INFEASIBLE = 2  # SciPy's status.
_OUT_OF_REACH = 1e6  # The estimated cost of conditions that cannot be met to first order.


@dataclass(frozen=True, eq=False)
class Counterexample:
    """The plans that moved, by name, and the greatest relative loss among them. By default nothing has moved."""

    cost: float = 0.0
    plans: dict[Hashable, Floats] = field(default_factory=dict)
    changes: dict[Hashable, Floats] = field(default_factory=dict)  # Each plan's features, less its optimum's.


NOT_FOUND = Counterexample(math.inf)


def _consecutive_slices(sizes: Iterable[int]) -> list[slice]:
    return [slice(start, stop) for start, stop in pairwise([0, *accumulate(sizes)])]


class JointProblem:
    """The problem above, for the plans that the conditions name.

    A `point` is those plans' entries end to end, and then the bound b. Their features are laid end to end too.
    """

    def __init__(self, conditions: Sequence[Linear], space_of: Callable[[Hashable], PlanSpace]) -> None:
        self._names = list(dict.fromkeys(term.plan for condition in conditions for term in condition.terms))
        self._spaces = [space_of(name) for name in self._names]
        self._entry_slices = _consecutive_slices(len(space.optimum) for space in self._spaces)
        self._feature_slices = _consecutive_slices(len(space.at_optimum) for space in self._spaces)
        self._optimum = np.concatenate([*(space.optimum for space in self._spaces), [0.0]])
        self._upper = np.append(np.ones(len(self._optimum) - 1), np.inf)
        self._fixed_sums = self._joint_fixed_sums()
        self._weights, self._offsets, self._loss_rows = self._inequalities(conditions)

    def _joint_fixed_sums(self) -> Floats:
        """[sum, entry of a point]: each plan's fixed sums, as the blocks of a diagonal."""
        row_slices = _consecutive_slices(len(space.fixed_sums) for space in self._spaces)
        matrix = np.zeros((row_slices[-1].stop, len(self._optimum)))
        for rows, entries, space in zip(row_slices, self._entry_slices, self._spaces, strict=True):
            matrix[rows, entries] = space.fixed_sums
        return matrix

    def _inequalities(self, conditions: Sequence[Linear]) -> tuple[Floats, Floats, slice]:
        """The weights [inequality, feature] and offsets of the inequalities, and which of them are about losses.

        `weights @ features + offsets` gives the conditions, then the features that must not be negative, and last
        each objective as a ratio to its optimum.
        """
        at_optimum = np.concatenate([space.at_optimum for space in self._spaces])
        first_feature = {}
        non_negative = []
        objectives = []
        for name, features, space in zip(self._names, self._feature_slices, self._spaces, strict=True):
            first_feature[name] = features.start
            non_negative += [features.start + feature for feature in space.non_negative]
            if space.objective is not None:
                objectives.append(features.start + space.objective)

        first_loss_row = len(conditions) + len(non_negative)
        weights = np.zeros((first_loss_row + len(objectives), len(at_optimum)))
        offsets = np.zeros(len(weights))
        for row, condition in enumerate(conditions):
            for plan, feature, weight in condition.terms:
                weights[row, first_feature[plan] + feature] = _CONDITION_SCALE * weight
            offsets[row] = _CONDITION_SCALE * (condition.value - _CLEARANCE) - weights[row] @ at_optimum
        for row, feature in enumerate(non_negative, start=len(conditions)):
            weights[row, feature] = _CONDITION_SCALE
        for row, feature in enumerate(objectives, start=first_loss_row):
            weights[row, feature] = 1 / at_optimum[feature]
        return weights, offsets, slice(first_loss_row, None)

    def _plans_at(self, point: Floats) -> list[Floats]:
        return [point[entries].copy() for entries in self._entry_slices]

    def _features_at(self, point: Floats) -> list[Floats]:
        return [space.features.value(plan) for space, plan in zip(self._spaces, self._plans_at(point), strict=True)]

    def _slack(self, features: Sequence[Floats], bound: float) -> Floats:
        """By how much each inequality is met, given each plan's features. It is negative where one is violated."""
        slack = self._weights @ np.concatenate(features) + self._offsets
        ratios = np.maximum(slack[self._loss_rows], 1e-9)
        slack[self._loss_rows] = bound - _LOSS_SCALE * np.log(ratios)
        return slack

    def _slack_jacobian(self, features: Sequence[Floats], feature_jacobians: Sequence[Floats]) -> Floats:
        """[inequality, entry of a point], by the chain rule."""
        jacobian = np.zeros((len(self._weights), len(self._optimum)))
        for columns, entries, of_plan in zip(self._feature_slices, self._entry_slices, feature_jacobians, strict=True):
            jacobian[:, entries] = self._weights[:, columns] @ of_plan
        ratios = np.maximum(self._weights[self._loss_rows] @ np.concatenate(features), 1e-300)
        jacobian[self._loss_rows] *= -_LOSS_SCALE / ratios[:, None]
        jacobian[self._loss_rows, -1] = 1
        return jacobian

    def _slack_at(self, point: Floats) -> Floats:
        return self._slack(self._features_at(point), bound=point[-1])

    def _slack_jacobian_at(self, point: Floats) -> Floats:
        features = self._features_at(point)
        plans = self._plans_at(point)
        jacobians = [space.features.derivative(plan) for space, plan in zip(self._spaces, plans, strict=True)]
        return self._slack_jacobian(features, jacobians)

    def first_order_cost(self) -> float:
        """A low estimate of the cost, from the linear program that approximates the problem at the optima."""
        features = [space.at_optimum for space in self._spaces]
        jacobian = self._slack_jacobian(features, [space.jacobian for space in self._spaces])
        sums = self._fixed_sums @ self._optimum
        # slack + jacobian (point - optimum) ≥ 0, to within the tolerance.
        floors = jacobian @ self._optimum - self._slack(features, 0.0) - _CONDITION_SCALE * _TOLERANCE
        least = np.append(sums, floors)
        most = np.append(sums, np.full(len(jacobian), np.inf))
        bound = np.zeros(len(self._optimum))
        bound[-1] = 1.0
        # With no whole-number unknowns `milp` solves a linear program. Unlike `linprog`, it takes two-sided limits.
        result = scipy.optimize.milp(
            bound,
            bounds=(0.0, self._upper),
            constraints=(np.vstack([self._fixed_sums, jacobian]), least, most),
            options={"presolve": False},  # On programs this small it takes longer than it saves.
        )
        if result.status == _INFEASIBLE:  # The true problem may not be, so it is tried last and not ruled out.
            return _OUT_OF_REACH
        if not result.success:  # With no estimate, nothing is ruled out.
            return 0.0
        return _ESTIMATE_DISCOUNT * result.fun / _LOSS_SCALE

    def solve(self) -> Counterexample:
        """The cheapest result of searching from the optima, and from each plan's other local optima."""
        starts = [self._optimum]
        for entries, space in zip(self._entry_slices, self._spaces, strict=True):
            for other_optimum in space.other_optima:
                start = self._optimum.copy()
                start[entries] = other_optimum
                starts.append(start)
        return min(map(self._solve_from, starts), key=lambda found: found.cost)

    def _solve_from(self, start: Floats) -> Counterexample:
        bound = linear(np.eye(len(start))[-1])
        change_in_sums = linear(self._fixed_sums, self._fixed_sums @ self._optimum)
        point = start
        for _ in range(_ATTEMPTS):  # SQP may stall on a poor estimate of curvature, which starting again drops.
            point, converged = minimise_large(
                bound,
                point,
                zero=[change_in_sums] if len(self._fixed_sums) else [],
                non_negative=[Differentiable(self._slack_at, self._slack_jacobian_at)],
                tolerance=_TOLERANCE,
                iterations=100,
                upper=self._upper,
                curvature=_CURVATURE,
            )
            # The bound is left out of this test, since the cost is computed afresh from the plans.
            slack = self._slack(self._features_at(point), bound=np.inf)
            violation = max(-slack.min() / _CONDITION_SCALE, np.abs(change_in_sums.value(point)).max(initial=0))
            feasible = violation <= _ACCEPTED_VIOLATION
            if feasible and converged:
                break
        return self._counterexample_at(point) if feasible else NOT_FOUND

    def _counterexample_at(self, point: Floats) -> Counterexample:
        cost = 0.0
        changes = {}
        for name, space, features in zip(self._names, self._spaces, self._features_at(point), strict=True):
            cost = max(cost, space.loss(features))
            changes[name] = features - space.at_optimum
        return Counterexample(cost, dict(zip(self._names, self._plans_at(point), strict=True)), changes)
