"""What `baseline/` keeps of this paper's results."""

from vaxalloc.audit.baseline import EXACT, SOLVER, Extract
from vaxalloc.common.tables import select

_VALUES = {"uniform": SOLVER, "optimised": SOLVER, "certified": EXACT}
EXTRACTS = (
    Extract(
        "meehan2020_thresholds",
        "meehan2020/published/thresholds.csv",
        ["iso3", "efficacy", "elderly_relative_efficacy"],
        _VALUES,
    ),
    Extract(
        "meehan2020_optima",
        "meehan2020/published/optima.csv",
        ["iso3", "mode", "objective", "coverage"],
        _VALUES,
        lambda table: select(table, scenario="baseline", iso3=["CHN", "GBR", "IND"]),
    ),
)
