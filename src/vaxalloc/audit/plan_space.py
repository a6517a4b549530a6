"""What the search for counterexamples must know of a paper's optimisation problem."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.engine.differentiable import Differentiable


@dataclass(frozen=True, eq=False)
class PlanSpace:
    """The plans that one optimum was chosen from. A plan is a vector whose entries lie between 0 and 1."""

    optimum: Floats  # [entry]
    labels: Sequence[str]  # [entry]
    features: Differentiable  # From a plan to the numbers that claims are about, such as each group's coverage.
    objective: int | None  # The feature that is minimised; None if every feasible plan is as good.
    fixed_sums: Floats  # [sum, entry]: weighted sums, such as the doses used, that must stay as at the optimum.
    non_negative: Sequence[int] = ()  # The features that a feasible plan keeps at or above zero.
    other_optima: Sequence[Floats] = ()  # Local optima, from which searches start too.
    nearly_linear: bool = False  # Whether a first-order estimate of a cost is good enough to skip a search.
    smooth: bool = True  # Along a kink SLSQP crawls for minutes and proves nothing, so such plans are not searched.

    @cached_property
    def at_optimum(self) -> Floats:
        """The optimum's features."""
        return np.array(self.features.value(self.optimum))

    @cached_property
    def jacobian(self) -> Floats:
        """[feature, entry]: the derivatives of the features at the optimum."""
        return np.array(self.features.derivative(self.optimum))

    def loss(self, features: Floats) -> float:
        """By what share a plan with these features is worse than the optimum."""
        if self.objective is None:
            return 0.0
        return features[self.objective] / self.at_optimum[self.objective] - 1
