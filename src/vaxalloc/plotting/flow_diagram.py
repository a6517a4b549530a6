"""A model's diagram, drawn from the table of its declared flows."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.lines import Line2D
from matplotlib.patches import FancyArrowPatch

from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import BLUE, INK

_LINES: dict[str, tuple[Any, str, str]] = {
    "disease": ("-", INK, "Infection and its course"),
    "vaccination": ("--", BLUE, "Vaccination"),
}


def _symbol(compartment: str) -> str:
    letter, index = compartment[0], compartment[1:].lstrip("_")
    return f"${letter}_{{{index}}}$" if index else f"${letter}$"


def flow_diagram(
    sheet: Sheet,
    flows: pd.DataFrame,
    places: Mapping[str, list[float]],
    arrows: Mapping[str, list[float]],
) -> pd.DataFrame:
    """`places` are in inches. `arrows` gives some flows, as "S>P", a bend and their label's place along them."""
    points = np.array(list(places.values()))
    (left, bottom), (right, top) = points.min(axis=0) - 0.55, points.max(axis=0) + 0.55
    body = sheet.canvas(right - left + 0.2, top - bottom + 0.5)
    axes = body.subplots()
    axes.set(xlim=(left, right), ylim=(bottom, top), aspect="equal")
    axes.set_axis_off()
    box = {"boxstyle": "round,pad=0.45", "facecolor": "#EEF3F8", "edgecolor": INK}
    for name, (x, y) in places.items():
        axes.text(x, y, _symbol(name), size="x-large", ha="center", va="center", bbox=box, zorder=3)
    for flow in flows.itertuples():
        start, end = np.array(places[flow.source]), np.array(places[flow.target])
        bend, along = arrows.get(f"{flow.source}>{flow.target}", (0, 0.5))
        dashes, colour, _ = _LINES[flow.kind]
        clear = [26 if "_" in name else 19 for name in (flow.source, flow.target)]
        axes.add_patch(
            FancyArrowPatch(
                tuple(start),
                tuple(end),
                connectionstyle=f"arc3,rad={bend}",
                arrowstyle="-|>",
                mutation_scale=12,
                shrinkA=clear[0],
                shrinkB=clear[1],
                linestyle=dashes,
                color=colour,
            )
        )
        control = (start + end) / 2 + bend * np.array([end[1] - start[1], start[0] - end[0]])
        x, y = (1 - along) ** 2 * start + 2 * along * (1 - along) * control + along**2 * end
        backing = {"facecolor": "white", "edgecolor": "none", "pad": 1.5}
        axes.text(x, y, f"${flow.label}$", color=colour, ha="center", va="center", bbox=backing)
    handles = [Line2D([], [], linestyle=dashes, color=colour, label=label) for dashes, colour, label in _LINES.values()]
    body.legend(handles=handles, loc="outside lower center", ncols=2)
    return flows
