"""An allocation in words."""

from collections.abc import Mapping
from itertools import groupby

from vaxalloc.report.prose import listed


def _joined(bands: list[str]) -> str:
    """Neighbouring bands as one: 50-59 and 60-69 are 50-69, and with 70+ they are 50+."""
    if len(bands) == 1:
        return bands[0]
    youngest = bands[0].partition("-")[0]
    return f"{youngest}+" if bands[-1].endswith("+") else f"{youngest}-{bands[-1].rpartition('-')[2]}"


def ages_covered(coverage: Mapping[str, float]) -> str:
    """As in "all of ages 40+ and 15% of ages 30-39". `coverage` has every band's share, from the youngest."""
    runs = [
        (percent, list(bands)) for percent, bands in groupby(coverage, key=lambda band: round(100 * coverage[band]))
    ]
    in_full = [_joined(bands) for percent, bands in runs if percent == 100]
    parts = [f"all of ages {', '.join(in_full)}"] if in_full else []
    for percent, bands in sorted(runs, key=lambda run: -run[0]):
        if 0 < percent < 100:
            parts.append(f"{percent}% of ages {_joined(bands)}")
    return listed(parts) if parts else "nobody"
