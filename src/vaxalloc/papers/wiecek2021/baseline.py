"""What `baseline/` keeps of this paper's results."""

from vaxalloc.audit.baseline import EXACT, Extract, Tolerance

EXTRACTS = (
    Extract(
        "wiecek2021_tiles",
        "wiecek2021/published/tiles.csv",
        ["figure", "scenario", "outcome", "efficacy", "x"],
        {"value": Tolerance(2e-6)},
    ),
    Extract(
        "wiecek2021_peer_reviewed",
        "wiecek2021/peer_reviewed_table1.csv",
        ["full_efficacy", "antibody_ratio", "dose", "end"],
        {"recomputed": Tolerance(absolute=1e-5), "agrees": EXACT},
    ),
)
