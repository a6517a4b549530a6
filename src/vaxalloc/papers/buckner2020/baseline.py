"""What `baseline/` keeps of this paper's results."""

import pandas as pd

from vaxalloc.audit.baseline import Extract, Tolerance


def _own_objectives(outcomes: pd.DataFrame) -> pd.DataFrame:
    """The outcomes as rows, keeping for each optimum only the one that it minimises.

    An optimum is flat, so its other outcomes are less well determined.
    """
    long = outcomes.melt(["scenario", "policy"], ["deaths", "yll", "infections"], var_name="outcome")
    is_optimum = long["policy"].str.startswith("min_")
    is_own_objective = long["policy"] == "min_" + long["outcome"]
    return long[~is_optimum | is_own_objective]


EXTRACTS = (
    Extract(
        "buckner2020_outcomes",
        "buckner2020/published/outcomes.csv",
        ["scenario", "policy", "outcome"],
        {"value": Tolerance(1e-5)},
        _own_objectives,
    ),
)
