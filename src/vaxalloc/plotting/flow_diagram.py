"""A model's diagram, drawn from the table of its declared flows."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import FancyArrowPatch

from vaxalloc.common.arrays import Floats
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import BLUE, INK


class _ArrowStyle(NamedTuple):
    dashes: Literal["-", "--"]
    colour: str
    label: str


_ARROW_STYLES = {
    "disease": _ArrowStyle("-", INK, "Infection and its course"),
    "vaccination": _ArrowStyle("--", BLUE, "Vaccination"),
}
_MARGIN = 0.55  # inches around the centres of the outer compartments
_STRAIGHT = (0, 0.5)  # No bend, and the label halfway.


def _symbol(compartment: str) -> str:
    """Return a compartment's name as a formula, with all but its first letter as a subscript."""
    letter = compartment[0]
    subscript = compartment[1:].lstrip("_")
    return f"${letter}_{{{subscript}}}$" if subscript else f"${letter}$"


def _clearance(compartment: str) -> int:
    """Return how many points short of a compartment's centre an arrow stops. A word as subscript widens the box."""
    return 26 if "_" in compartment else 19


def _point_on_arc(start: Floats, end: Floats, bend: float, along: float) -> Floats:
    """Return a point on Matplotlib's `arc3`, which is a quadratic Bézier curve. `along` runs from 0 to 1."""
    control = (start + end) / 2 + bend * np.array([end[1] - start[1], start[0] - end[0]])
    return (1 - along) ** 2 * start + 2 * along * (1 - along) * control + along**2 * end


def _draw_flow(
    axes: Axes, flow: pd.Series, places: Mapping[str, list[float]], arrows: Mapping[str, list[float]]
) -> None:
    start = np.array(places[flow.source])
    end = np.array(places[flow.target])
    bend, along = arrows.get(f"{flow.source}>{flow.target}", _STRAIGHT)
    style = _ARROW_STYLES[flow.kind]
    axes.add_patch(
        FancyArrowPatch(
            tuple(start),
            tuple(end),
            connectionstyle=f"arc3,rad={bend}",
            arrowstyle="-|>",
            mutation_scale=12,
            shrinkA=_clearance(flow.source),
            shrinkB=_clearance(flow.target),
            linestyle=style.dashes,
            color=style.colour,
        )
    )
    x, y = _point_on_arc(start, end, bend, along)
    backing = {"facecolor": "white", "edgecolor": "none", "pad": 1.5}
    axes.text(x, y, f"${flow.label}$", color=style.colour, ha="center", va="center", bbox=backing)


def flow_diagram(
    sheet: Sheet,
    flows: pd.DataFrame,
    places: Mapping[str, list[float]],
    arrows: Mapping[str, list[float]],
) -> pd.DataFrame:
    """Draw a box for each compartment and an arrow for each flow.

    `places` has each compartment's x and y, in inches. `arrows` has, for flows such as "S>P" that are not to be
    straight, a bend and how far along the arrow its label goes.
    """
    centres = np.array(list(places.values()))
    left, bottom = centres.min(axis=0) - _MARGIN
    right, top = centres.max(axis=0) + _MARGIN
    body = sheet.canvas(right - left + 0.2, top - bottom + 0.5)
    axes = body.subplots()
    axes.set(xlim=(left, right), ylim=(bottom, top), aspect="equal")
    axes.set_axis_off()

    box = {"boxstyle": "round,pad=0.45", "facecolor": "#EEF3F8", "edgecolor": INK}
    for name, (x, y) in places.items():
        axes.text(x, y, _symbol(name), size="x-large", ha="center", va="center", bbox=box, zorder=3)
    for _, flow in flows.iterrows():
        _draw_flow(axes, flow, places, arrows)

    handles = [
        Line2D([], [], linestyle=style.dashes, color=style.colour, label=style.label)
        for style in _ARROW_STYLES.values()
    ]
    body.legend(handles=handles, loc="outside lower center", ncols=2)
    return flows
