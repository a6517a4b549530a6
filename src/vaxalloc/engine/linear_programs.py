"""Small dense linear programs, by HiGHS itself. On these, SciPy's `linprog` spends two thirds of its time around it."""

import numpy as np
from highspy import Highs, HighsModelStatus

from vaxalloc.common.arrays import Floats


def least_last_entry(upper: Floats, rows: Floats, least: Floats, most: Floats) -> float | None:
    """Among x with 0 ≤ x ≤ upper and least ≤ rows x ≤ most. None if there is no such x."""
    solver, (row, column) = Highs(), np.nonzero(rows)
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("presolve", "off")
    solver.setOptionValue("threads", 1)
    solver.addVars(len(upper), np.zeros(len(upper)), upper)
    solver.changeColCost(len(upper) - 1, 1.0)
    solver.addRows(len(rows), least, most, len(row), np.searchsorted(row, range(len(rows))), column, rows[row, column])
    solver.run()
    return solver.getObjectiveValue() if solver.getModelStatus() == HighsModelStatus.kOptimal else None
