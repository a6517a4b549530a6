"""What `baseline/` keeps of this paper's results."""

import pandas as pd

from vaxalloc.audit.baseline import Extract, Tolerance


def _own_objectives(outcomes: pd.DataFrame) -> pd.DataFrame:
    """An optimum is flat, so its other outcomes are less well determined than its own, and are left out."""
    long = outcomes.melt(["scenario", "policy"], ["deaths", "yll", "infections"], var_name="outcome")
    return long[~long["policy"].str.startswith("min_") | (long["policy"] == "min_" + long["outcome"])]


EXTRACTS = (
    Extract(
        "buckner2020_outcomes",
        "buckner2020/published/outcomes.csv",
        ["scenario", "policy", "outcome"],
        {"value": Tolerance(1e-5)},
        _own_objectives,
    ),
)
