"""Small dense linear programs."""

import numpy as np
import scipy

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import SolverError

_INFEASIBLE = 2  # SciPy's status.


def least_last_entry(upper: Floats, rows: Floats, least: Floats, most: Floats) -> float | None:
    """The least last entry of an x with 0 ≤ x ≤ upper and least ≤ rows x ≤ most. None if there is no such x."""
    last_entry = np.zeros(len(upper))
    last_entry[-1] = 1.0
    # With no whole-number unknowns `milp` solves a linear program, and unlike `linprog` it takes two-sided constraints.
    result = scipy.optimize.milp(
        last_entry, bounds=(0.0, upper), constraints=(rows, least, most), options={"presolve": False}
    )
    if result.status == _INFEASIBLE:
        return None
    if not result.success:
        raise SolverError(f"A linear program was not solved: {result.message}")
    return float(result.fun)
