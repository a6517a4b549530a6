"""Figures 6, 9, 10, 14, 15 and 17: heat maps over a vaccine's efficacy, for each outcome and epidemic."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from itertools import cycle

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.colors import ListedColormap, LogNorm, to_hex
from matplotlib.figure import SubFigure
from matplotlib.patches import Patch

from vaxalloc.common.tables import require
from vaxalloc.papers.wiecek2021.figures.labels import OUTCOMES, SCENARIOS, policy_label
from vaxalloc.plotting.marks import heat_map
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import AGES, GREY, INK

# Each horizontal axis's label, and the format of its ticks.
_X_AXES: dict[str, tuple[str, Callable[[float], str]]] = {
    "dose": ("Dose, as a fraction of the full dose", lambda x: str(Fraction(x).limit_denominator(100))),
    "rate": ("Status-quo rate (% of population a day)", lambda x: f"{100 * x:g}"),
    "months": ("Wait for the better vaccine (months)", lambda x: f"{x:g}"),
}
_EVEN = 0.05  # The paper's middle class is a ratio within this of 1.
_FAVOURS_ALTERNATIVE = "#A6D3F0"
_NEUTRAL = "#EEEEEE"
_FAVOURS_STATUS_QUO = "#F2B880"


def _heat_maps(
    sheet: Sheet, rows: pd.DataFrame, colours: list[str], x_axis: str, y_label: str, if_infinite: str = ""
) -> SubFigure:
    """Draw a heat map for each outcome and epidemic. Each of `rows` is a cell, and `colours` has its colour."""
    palette = list(dict.fromkeys(colours))
    colour_map = ListedColormap(palette)
    cells = rows.assign(
        colour_index=[palette.index(colour) for colour in colours],
        text=[f"{value:.2f}" if np.isfinite(value) else if_infinite for value in rows["value"]],
    )
    cells = cells.sort_values(["efficacy", "x"], ascending=[False, x_axis != "dose"])  # The full dose comes first.
    x_label, format_x = _X_AXES[x_axis]

    body = sheet.canvas(10, 5.7)
    grid = body.subplots(2, 3, sharex=True, sharey=True)
    for panels, (outcome, outcome_name) in zip(grid, OUTCOMES.items(), strict=True):
        for axes, (scenario, scenario_name) in zip(panels, SCENARIOS.items(), strict=True):
            shown = require(cells, outcome=outcome, scenario=scenario)
            x_ticks = [format_x(x) for x in shown["x"].unique()]
            y_ticks = [f"{100 * efficacy:g}" for efficacy in shown["efficacy"].unique()]
            shape = (len(y_ticks), len(x_ticks))
            indices = pd.DataFrame(shown["colour_index"].to_numpy().reshape(shape), y_ticks, x_ticks)
            heat_map(axes, indices, shown["text"].to_numpy().reshape(shape), colour_map, (-0.5, len(palette) - 0.5))
            axes.set_title(f"{outcome_name}, {scenario_name.lower()}")
        panels[0].set_ylabel(y_label)
    grid[-1, 1].set_xlabel(x_label)
    return body


def _legend(body: SubFigure, title: str, colours: Mapping[str, str], columns: int) -> None:
    handles = [Patch(facecolor=colour, edgecolor=GREY, linewidth=0.5, label=label) for label, colour in colours.items()]
    body.legend(handles=handles, loc="outside lower center", ncols=columns, title=title)


def _ratio_colour(ratio: float) -> str:
    if ratio > 1 + _EVEN:
        return _FAVOURS_STATUS_QUO
    if ratio > 1 - _EVEN:
        return _NEUTRAL
    return _FAVOURS_ALTERNATIVE


def ratios(sheet: Sheet, figure: int, x_axis: str, y_label: str, alternative: str, status_quo: str) -> pd.DataFrame:
    """Draw the burden under an alternative as a ratio to that under the status quo."""
    rows = require(sheet.tables["tiles"], figure=figure)
    colours = [_ratio_colour(ratio) for ratio in rows["value"]]
    body = _heat_maps(sheet, rows, colours, x_axis, y_label)
    classes = {
        f"Up to {1 - _EVEN:g}: favours {alternative}": _FAVOURS_ALTERNATIVE,
        "About even": _NEUTRAL,
        f"Above {1 + _EVEN:g}: favours {status_quo}": _FAVOURS_STATUS_QUO,
    }
    used = {label: colour for label, colour in classes.items() if colour in colours}
    _legend(body, f"Burden with {alternative} ÷ burden with {status_quo}", used, columns=3)
    return rows.dropna(axis="columns", how="all")


def best_policies(sheet: Sheet) -> pd.DataFrame:
    """Draw which policy for second doses is best."""
    hybrids = [f"HDF-{age}" for age in reversed(sheet.settings.two_doses.hybrid_ages)]
    policy_colours = {"FDF": AGES[0], **dict(zip(hybrids, cycle(AGES[1:-2]), strict=False)), "SDF": _NEUTRAL}
    rows = require(sheet.tables["tiles"], figure=9)
    colours = [policy_colours[policy] for policy in rows["best_policy"]]
    body = _heat_maps(sheet, rows, colours, "rate", "Efficacy of one dose (%)")
    used = {policy_label(policy): colour for policy, colour in policy_colours.items() if colour in colours}
    _legend(body, "Best policy", used, columns=3)
    return rows.dropna(axis="columns", how="all")


def speed_ups(sheet: Sheet) -> pd.DataFrame:
    """Draw how much faster a smaller dose must be given to do as well as the full one."""
    largest = max(2, *(part.last for part in sheet.settings.speed_ups))
    log_scale = LogNorm(1, largest)
    blues = colormaps["Blues"]

    def colour_of(speed_up: float) -> str:
        return to_hex(blues(0.04 + 0.9 * log_scale(speed_up))) if np.isfinite(speed_up) else INK

    rows = require(sheet.tables["tiles"], figure=14)
    colours = [colour_of(speed_up) for speed_up in rows["value"]]
    y_label = "Efficacy of the smaller dose (%)"
    body = _heat_maps(sheet, rows, colours, "rate", y_label, if_infinite=f"none up\nto {largest:g}×")
    scale = {f"{2**power}×": colour_of(2**power) for power in range(int(np.log2(largest)) + 1)}
    _legend(body, "Speed-up needed", scale | {f"None up to {largest:g}×": INK}, columns=8)
    return rows.dropna(axis="columns", how="all")
