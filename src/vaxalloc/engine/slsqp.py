"""SciPy's SLSQP on a box, in the one form that all optimisers here use."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
import scipy  # It imports `optimize` at its first use, which many jobs never make.

from vaxalloc.common.arrays import Floats, into_box

_SUCCESS = 0
_NO_DESCENT_DIRECTION = 8  # With tolerances as tight as ours, this is the optimum to rounding.


class Differentiable(NamedTuple):
    """A function and its derivative: a number and its gradient, or a vector and its Jacobian."""

    value: Callable[[Floats], Any]
    derivative: Callable[[Floats], Floats]


Constraints = Sequence[Differentiable]


class SearchResult(NamedTuple):
    point: Floats
    converged: bool


def linear(matrix: Floats, offset: Floats | float = 0.0) -> Differentiable:
    """x ↦ matrix x - offset."""
    return Differentiable(lambda x: matrix.dot(x) - offset, lambda _: matrix)


def remembered(function: Callable[[Floats], Any]) -> Callable[[Floats], Any]:
    """The function, called once for however many times in a row it is asked about one point."""
    last_point = None
    last_result = None

    def at(x: Floats) -> Any:
        nonlocal last_point, last_result
        point = x.tobytes()
        if point != last_point:
            last_result = function(x)
            last_point = point
        return last_result

    return at


def paired(function: Callable[[Floats], tuple[Any, Floats]], scale: float = 1.0, offset: float = 0.0) -> Differentiable:
    """x ↦ scale × f(x) + offset, for an f that returns its value and its derivative together."""
    at = remembered(function)
    return Differentiable(lambda x: scale * at(x)[0] + offset, lambda x: scale * at(x)[1])


def minimise(
    objective: Differentiable,
    start: Floats,
    *,
    zero: Constraints = (),
    non_negative: Constraints = (),
    tolerance: float,
    iterations: int = 300,
    upper: Floats | float = 1.0,
) -> SearchResult:
    """Minimise over [0, upper]ⁿ, keeping some functions zero and some non-negative. The caller checks that they are."""
    constraints = [{"type": "eq", "fun": one.value, "jac": one.derivative} for one in zero]
    constraints += [{"type": "ineq", "fun": one.value, "jac": one.derivative} for one in non_negative]
    result = scipy.optimize.minimize(
        objective.value,
        into_box(start, upper),
        jac=objective.derivative,
        method="SLSQP",
        bounds=scipy.optimize.Bounds(np.zeros(len(start)), upper),
        constraints=constraints,
        options={"ftol": tolerance, "maxiter": iterations},
    )
    converged = result.status in (_SUCCESS, _NO_DESCENT_DIRECTION) and bool(np.isfinite(result.x).all())
    return SearchResult(into_box(result.x, upper), converged)
