"""The map on the report's page of countries, in SVG."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from vaxalloc.data.geography import outlines_and_points

_WIDTH = 2000  # Units of the drawing, in which whole numbers are fine enough.
_MARGIN = 12


def world_drawing(countries: Iterable[str]) -> dict[str, Any]:
    """Return the SVG's view box, and each outline's path and each small country's point, by ISO3 code."""
    outlines, points = outlines_and_points(tuple(countries))
    vertices = np.vstack([ring for _, ring in outlines])
    left, bottom = vertices.min(axis=0)
    right, top = vertices.max(axis=0)
    scale = _WIDTH / (right - left)
    height = round((top - bottom) * scale)

    def in_drawing(coordinates: ArrayLike) -> np.ndarray:
        return np.rint((np.array(coordinates) - [left, top]) * [scale, -scale]).astype(int)  # In SVG, y runs down.

    paths: dict[str, str] = {}
    for iso3, ring in outlines:
        polygon = " ".join(f"{x} {y}" for x, y in in_drawing(ring))
        paths[iso3] = paths.get(iso3, "") + f"M{polygon}Z"
    # A point with no outline of its own is drawn last, on top, or it could not be clicked.
    drawing_order = sorted(points, key=lambda iso3: iso3 not in paths)
    return {
        "box": f"{-_MARGIN} {-_MARGIN} {_WIDTH + 2 * _MARGIN} {height + 2 * _MARGIN}",
        "paths": paths,
        "points": {iso3: in_drawing(points[iso3]) for iso3 in drawing_order},
    }
