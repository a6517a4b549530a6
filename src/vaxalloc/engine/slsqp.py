"""SciPy's SLSQP on a box, in the one form that all optimisers here use."""

import numpy as np
import scipy  # It imports `optimize` at its first use, which many jobs never make.

from vaxalloc.common.arrays import Floats, into_box
from vaxalloc.engine.differentiable import Constraints, Differentiable, SearchResult

_SUCCESS = 0
_NO_DESCENT_DIRECTION = 8  # With tolerances as tight as ours, this is the optimum to rounding.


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
