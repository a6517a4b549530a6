"""An allocation in words."""

from collections.abc import Mapping
from itertools import groupby

from vaxalloc.common.sentences import listed
from vaxalloc.data.ages import merged_label


def ages_covered(coverage: Mapping[str, float]) -> str:
    """As in "all of ages 40+ and 15% of ages 30-39". `coverage` has every band's share, from the youngest."""
    runs = [
        (percent, list(bands)) for percent, bands in groupby(coverage, key=lambda band: round(100 * coverage[band]))
    ]
    in_full = [merged_label(bands) for percent, bands in runs if percent == 100]
    parts = [f"all of ages {', '.join(in_full)}"] if in_full else []
    for percent, bands in sorted(runs, key=lambda run: -run[0]):
        if 0 < percent < 100:
            parts.append(f"{percent}% of ages {merged_label(bands)}")
    return listed(parts) if parts else "nobody"
