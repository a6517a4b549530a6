"""Maps of the world, coloured by country."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.lines import Line2D
from matplotlib.typing import ColorType

from vaxalloc.data.geography import MAP_CREDIT, outlines_and_points
from vaxalloc.plotting.theme import INK, LIGHT_GREY

SMALL_COUNTRY = Line2D([], [], marker="o", linestyle="", color=INK, markerfacecolor="white", label="Small country")


def world_map(axes: Axes, colours: Mapping[str, ColorType]) -> None:
    """Fill each country with its colour, given by ISO3 code. Others are grey, and small ones get a dot."""
    outlines, points = outlines_and_points(tuple(colours))
    faces = [colours.get(iso3, LIGHT_GREY) for iso3, _ in outlines]
    axes.add_collection(
        PolyCollection([ring for _, ring in outlines], facecolors=faces, edgecolors="#555555", linewidths=0.2)
    )
    if points:
        x, y = np.transpose(list(points.values()))
        axes.scatter(x, y, s=14, c=[colours[iso3] for iso3 in points], edgecolors=INK, linewidths=0.5)
    axes.text(1, 0, MAP_CREDIT, transform=axes.transAxes, ha="right", va="top", fontsize="xx-small", color="#555555")
    axes.margins(0.01)
    axes.autoscale_view()
    axes.set_aspect("equal")
    axes.set_axis_off()
