"""Figures 6, 9, 10, 14, 15 and 17."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.colors import LogNorm, to_rgba
from matplotlib.patches import Patch

from vaxalloc.common.tables import require
from vaxalloc.papers.wiecek2021.figures.labels import OUTCOMES, SCENARIOS
from vaxalloc.plotting.marks import tiles
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import GREY

_X_AXES: dict[str, tuple[str, Callable[[float], str]]] = {
    "dose": ("Dose, as a fraction of the full dose", lambda x: str(Fraction(x).limit_denominator(100))),
    "rate": ("Status-quo rate (% of population a day)", lambda x: f"{100 * x:g}"),
    "months": ("Wait for the better vaccine (months)", lambda x: f"{x:g}"),
}
_EVEN = 0.05  # The paper's middle grey is a ratio within this of 1.
_GREYS = ("#F0F0F0", "#BDBDBD", "#525252")


def _grid(
    sheet: Sheet,
    figure: int,
    x_axis: str,
    y_label: str,
    colour: Callable[[Any], Any],
    legend: dict[str, Any],
    title: str,
) -> pd.DataFrame:
    rows, body = require(sheet.tables["tiles"], figure=figure), sheet.canvas(10, 5.7)
    x_label, x_tick = _X_AXES[x_axis]
    grid = body.subplots(2, 3, sharex=True, sharey=True)
    for row, (outcome, outcome_name) in enumerate(OUTCOMES.items()):
        for column, (scenario, scenario_name) in enumerate(SCENARIOS.items()):
            cells = require(rows, outcome=outcome, scenario=scenario).sort_values(
                ["efficacy", "x"], ascending=[True, x_axis != "dose"]
            )
            xs, ys = cells["x"].unique(), cells["efficacy"].unique()
            colours = np.array([to_rgba(colour(cell)) for cell in cells.itertuples()]).reshape(len(ys), len(xs), 4)
            texts = np.reshape([f"{v:.2f}" if np.isfinite(v) else "Inf" for v in cells["value"]], (len(ys), len(xs)))
            tiles(grid[row, column], colours, texts, [x_tick(x) for x in xs], [f"{100 * y:g}" for y in ys])
            grid[row, column].set_title(f"{outcome_name}, {scenario_name.lower()}")
        grid[row, 0].set_ylabel(y_label)
    grid[-1, 1].set_xlabel(x_label)
    handles = [Patch(facecolor=shade, edgecolor=GREY, linewidth=0.5, label=label) for label, shade in legend.items()]
    body.legend(handles=handles, loc="outside lower center", ncols=min(len(handles), 8), title=title)
    return rows.dropna(axis="columns", how="all")


def ratios(sheet: Sheet, figure: int, x_axis: str, y_label: str, alternative: str, status_quo: str) -> pd.DataFrame:
    names = (
        f"Up to {1 - _EVEN:g}: favours {alternative}",
        "About even",
        f"Above {1 + _EVEN:g}: favours {status_quo}",
    )
    legend = dict(zip(names, _GREYS, strict=True))
    title = f"Burden with {alternative} ÷ burden with {status_quo}"
    return _grid(
        sheet,
        figure,
        x_axis,
        y_label,
        lambda c: _GREYS[(c.value > 1 - _EVEN) + (c.value > 1 + _EVEN)],
        legend,
        title,
    )


def best_policies(sheet: Sheet) -> pd.DataFrame:
    names = ["FDF", *(f"HDF-{age}" for age in reversed(sheet.settings.two_doses.hybrid_ages)), "SDF"]
    shades = [*colormaps["Greens"](np.linspace(0.92, 0.12, len(names) - 1)), "#C2A5CF"]
    legend = dict(zip(names, shades, strict=True))
    return _grid(
        sheet,
        9,
        "rate",
        "Efficacy of one dose (%)",
        lambda cell: legend[cell.best_policy],
        legend,
        "Best policy",
    )


def speed_ups(sheet: Sheet) -> pd.DataFrame:
    largest = max(2, *(part.last for part in sheet.settings.speed_ups))

    def shade(value: float) -> Any:
        return colormaps["Blues"](0.04 + 0.9 * LogNorm(1, largest)(value)) if np.isfinite(value) else "black"

    legend = {f"{2**power}×": shade(2**power) for power in range(int(np.log2(largest)) + 1)} | {
        "Inf: none is enough": "black"
    }
    return _grid(
        sheet,
        14,
        "rate",
        "Efficacy of the smaller dose (%)",
        lambda cell: shade(cell.value),
        legend,
        "Speed-up needed",
    )
