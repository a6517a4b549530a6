"""The countries' page: a map in SVG, and a card for each country from the paper that has them."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from vaxalloc.data.geography import outlines_and_points

_WIDTH = 2000  # Units of the drawing, in which whole numbers are fine enough.


def world_drawing(countries: Iterable[str]) -> dict[str, Any]:
    """Each outline's path and each small country's point, by ISO3 code."""
    outlines, points = outlines_and_points(tuple(countries))
    everywhere = np.vstack([ring for _, ring in outlines])
    (left, bottom), (right, top) = everywhere.min(axis=0), everywhere.max(axis=0)
    scale = _WIDTH / (right - left)

    def placed(places: Any) -> np.ndarray:
        return np.rint((np.array(places) - [left, top]) * [scale, -scale]).astype(int)

    paths: dict[str, str] = {}
    for iso3, ring in outlines:
        paths[iso3] = paths.get(iso3, "") + "M" + " ".join(f"{x} {y}" for x, y in placed(ring)) + "Z"
    return {
        "box": f"-12 -12 {_WIDTH + 24} {round((top - bottom) * scale) + 24}",
        "paths": paths,
        # A point with no outline of its own goes on top, or it could not be clicked.
        "points": {iso3: placed(point) for iso3, point in sorted(points.items(), key=lambda one: one[0] not in paths)},
    }
