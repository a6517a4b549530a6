"""What `baseline/` keeps of this paper's results."""

from vaxalloc.audit.baseline import Extract, Tolerance

EXTRACTS = (
    Extract(
        "wiecek2021_tiles",
        "wiecek2021/published/tiles.csv",
        ["figure", "scenario", "outcome", "efficacy", "x"],
        {"value": Tolerance(2e-6)},
    ),
)
