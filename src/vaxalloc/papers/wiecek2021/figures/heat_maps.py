"""Figures 6, 9, 10, 14, 15 and 17."""

from collections.abc import Callable
from fractions import Fraction
from itertools import cycle
from typing import Any

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.colors import ListedColormap, LogNorm, to_hex
from matplotlib.patches import Patch

from vaxalloc.common.tables import require
from vaxalloc.papers.wiecek2021.figures.labels import OUTCOMES, SCENARIOS, policy_label
from vaxalloc.plotting.marks import heat_map
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import AGES, GREY, INK

_X_AXES: dict[str, tuple[str, Callable[[float], str]]] = {
    "dose": ("Dose, as a fraction of the full dose", lambda x: str(Fraction(x).limit_denominator(100))),
    "rate": ("Status-quo rate (% of population a day)", lambda x: f"{100 * x:g}"),
    "months": ("Wait for the better vaccine (months)", lambda x: f"{x:g}"),
}
_EVEN = 0.05  # The paper's middle class is a ratio within this of 1.
_FAVOURS = ("#A6D3F0", "#EEEEEE", "#F2B880")


def _grid(
    sheet: Sheet,
    figure: int,
    x_axis: str,
    y_label: str,
    colour: Callable[[Any], Any],
    legend: dict[str, Any],
    title: str,
    unbounded: str = "",
) -> pd.DataFrame:
    rows, body = require(sheet.tables["tiles"], figure=figure), sheet.canvas(10, 5.7)
    x_label, x_tick = _X_AXES[x_axis]
    grid, shades = body.subplots(2, 3, sharex=True, sharey=True), [to_hex(colour(cell)) for cell in rows.itertuples()]
    used = list(dict.fromkeys(shades))
    drawn = rows.assign(
        shade=[used.index(shade) for shade in shades],
        text=[f"{value:.2f}" if np.isfinite(value) else unbounded for value in rows["value"]],
    ).sort_values(["efficacy", "x"], ascending=[False, x_axis != "dose"])
    for row, (outcome, outcome_name) in enumerate(OUTCOMES.items()):
        for column, (scenario, scenario_name) in enumerate(SCENARIOS.items()):
            cells = require(drawn, outcome=outcome, scenario=scenario)
            xs, ys = list(map(x_tick, cells["x"].unique())), [f"{100 * y:g}" for y in cells["efficacy"].unique()]
            classes, texts = (cells[name].to_numpy().reshape(len(ys), -1) for name in ("shade", "text"))
            heat_map(
                grid[row, column], pd.DataFrame(classes, ys, xs), texts, ListedColormap(used), (-0.5, len(used) - 0.5)
            )
            grid[row, column].set_title(f"{outcome_name}, {scenario_name.lower()}")
        grid[row, 0].set_ylabel(y_label)
    grid[-1, 1].set_xlabel(x_label)
    handles = [
        Patch(facecolor=shade, edgecolor=GREY, linewidth=0.5, label=label)
        for label, shade in legend.items()
        if to_hex(shade) in used or unbounded
    ]
    body.legend(handles=handles, loc="outside lower center", ncols=8 if unbounded else 3, title=title)
    return rows.dropna(axis="columns", how="all")


def ratios(sheet: Sheet, figure: int, x_axis: str, y_label: str, alternative: str, status_quo: str) -> pd.DataFrame:
    names = (
        f"Up to {1 - _EVEN:g}: favours {alternative}",
        "About even",
        f"Above {1 + _EVEN:g}: favours {status_quo}",
    )
    legend = dict(zip(names, _FAVOURS, strict=True))
    title = f"Burden with {alternative} ÷ burden with {status_quo}"
    return _grid(
        sheet,
        figure,
        x_axis,
        y_label,
        lambda c: _FAVOURS[(c.value > 1 - _EVEN) + (c.value > 1 + _EVEN)],
        legend,
        title,
    )


def best_policies(sheet: Sheet) -> pd.DataFrame:
    hybrids = [f"HDF-{age}" for age in reversed(sheet.settings.two_doses.hybrid_ages)]
    shades = {"FDF": AGES[0], **dict(zip(hybrids, cycle(AGES[1:-2]), strict=False)), "SDF": _FAVOURS[1]}
    legend = {policy_label(code): shade for code, shade in shades.items()}
    return _grid(
        sheet, 9, "rate", "Efficacy of one dose (%)", lambda cell: shades[cell.best_policy], legend, "Best policy"
    )


def speed_ups(sheet: Sheet) -> pd.DataFrame:
    largest = max(2, *(part.last for part in sheet.settings.speed_ups))

    def shade(value: float) -> Any:
        return colormaps["Blues"](0.04 + 0.9 * LogNorm(1, largest)(value)) if np.isfinite(value) else INK

    legend = {f"{2**power}×": shade(2**power) for power in range(int(np.log2(largest)) + 1)} | {
        f"None up to {largest:g}×": INK
    }
    return _grid(
        sheet,
        14,
        "rate",
        "Efficacy of the smaller dose (%)",
        lambda cell: shade(cell.value),
        legend,
        "Speed-up needed",
        unbounded=f"none up\nto {largest:g}×",
    )
