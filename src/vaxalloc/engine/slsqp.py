"""SciPy's SLSQP on the unit box, in the one form that all optimisers here use."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import Bounds, minimize

from vaxalloc.common.arrays import Floats


class Smooth(NamedTuple):
    """A function and its derivative."""

    value: Callable[[Floats], Any]
    derivative: Callable[[Floats], Floats]


class Descent(NamedTuple):
    point: Floats
    converged: bool


def linear(matrix: Floats, offset: Floats | float = 0.0) -> Smooth:
    """x ↦ matrix x - offset."""
    return Smooth(lambda x: matrix @ x - offset, lambda _: matrix)


def paired(function: Callable[[Floats], tuple[Any, Floats]], scale: float = 1.0, offset: float = 0.0) -> Smooth:
    """x ↦ scale × f(x) + offset, for an f that returns its derivative too and is called once a point."""
    last: list[Any] = [None, None]

    def at(x: Floats) -> tuple[Any, Floats]:
        if (key := x.tobytes()) != last[0]:
            last[:] = key, function(x)
        return last[1]

    return Smooth(lambda x: scale * at(x)[0] + offset, lambda x: scale * at(x)[1])


def descend(
    objective: Smooth,
    start: Floats,
    *,
    zero: Sequence[Smooth] = (),
    non_negative: Sequence[Smooth] = (),
    tolerance: float,
    iterations: int = 300,
    upper: Floats | float = 1.0,
) -> Descent:
    """Minimise over [0, upper]ⁿ. The caller checks that the end point is feasible."""
    constraints = [
        {"type": kind, "fun": constraint.value, "jac": constraint.derivative}
        for kind, group in (("eq", zero), ("ineq", non_negative))
        for constraint in group
    ]
    result = minimize(
        objective.value,
        start,
        jac=objective.derivative,
        method="SLSQP",
        bounds=Bounds(0.0, upper),
        constraints=constraints,
        options={"ftol": tolerance, "maxiter": iterations},
    )
    # Status 8 is "no descent direction": the optimum to rounding, when the tolerance is this tight.
    return Descent(np.clip(result.x, 0.0, upper), result.status in (0, 8) and bool(np.isfinite(result.x).all()))
