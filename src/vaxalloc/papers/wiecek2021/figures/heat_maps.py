"""Figures 6, 9, 10, 14, 15 and 17: heat maps over a vaccine's efficacy, for each outcome and epidemic."""

from collections.abc import Callable, Mapping
from fractions import Fraction

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.colors import ListedColormap, LogNorm, to_hex
from matplotlib.figure import SubFigure
from matplotlib.patches import Patch

from vaxalloc.common.tables import require
from vaxalloc.papers.wiecek2021.figures.labels import FIRST_DOSE_RATE_LABEL, OUTCOMES, policy_colours, policy_label
from vaxalloc.papers.wiecek2021.figures.panels import rows_of_epidemics
from vaxalloc.plotting.headings import in_percent
from vaxalloc.plotting.marks import heat_map
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import GREY, INK, PAGE_WIDTH

# Each horizontal axis's label, and the format of its ticks.
_X_AXES: dict[str, tuple[str, Callable[[float], str]]] = {
    "dose": ("Dose, as a fraction of the full dose", lambda x: str(Fraction(x).limit_denominator(100))),
    "first_doses": (FIRST_DOSE_RATE_LABEL, in_percent),
    "full_doses": ("Full doses per day (% of population)", in_percent),
    "months": ("Wait for the better vaccine (months)", lambda x: f"{x:g}"),
}
_EVEN = 0.05  # The paper's middle class is a ratio within this of 1.
_FAVOURS_ALTERNATIVE = "#A6D3F0"
_NEUTRAL = "#EEEEEE"
_FAVOURS_COMPARATOR = "#F2B880"


def _heat_maps(
    sheet: Sheet, rows: pd.DataFrame, colours: list[str], heading: str, x_axis: str, y_label: str
) -> SubFigure:
    """Draw a heat map for each outcome and epidemic. Each of `rows` is a cell, and `colours` has its colour.

    `heading` says what the numbers are, with {outcome} in place of "infections" or "deaths".
    """
    palette = list(dict.fromkeys(colours))
    colour_map = ListedColormap(palette)
    cells = rows.assign(
        colour_index=[palette.index(colour) for colour in colours],
        text=[f"{value:.2f}" if np.isfinite(value) else "none" for value in rows["value"]],
    )
    cells = cells.sort_values(["efficacy", "x"], ascending=[False, x_axis != "dose"])  # The full dose comes first.
    x_label, format_x = _X_AXES[x_axis]

    headings = [heading.format(outcome=outcome) for outcome in OUTCOMES]
    body = sheet.canvas(PAGE_WIDTH, 5)
    for panels, outcome in zip(rows_of_epidemics(body, headings, sheet.settings), OUTCOMES, strict=True):
        for scenario, axes in panels.items():
            shown = require(cells, outcome=outcome, scenario=scenario)
            x_ticks = [format_x(x) for x in shown["x"].unique()]
            y_ticks = [f"{100 * efficacy:g}" for efficacy in shown["efficacy"].unique()]
            shape = (len(y_ticks), len(x_ticks))
            indices = pd.DataFrame(shown["colour_index"].to_numpy().reshape(shape), y_ticks, x_ticks)
            heat_map(axes, indices, shown["text"].to_numpy().reshape(shape), colour_map, (-0.5, len(palette) - 0.5))
        left, middle, _ = panels.values()
        left.set_ylabel(y_label, size="small")
        middle.set_xlabel(x_label, size="small")
    return body


def _legend(body: SubFigure, colours: Mapping[str, str], columns: int, title: str | None = None) -> None:
    handles = [Patch(facecolor=colour, edgecolor=GREY, linewidth=0.5, label=label) for label, colour in colours.items()]
    body.legend(handles=handles, loc="outside lower center", ncols=columns, title=title, fontsize="small")


def _ratio_colour(ratio: float) -> str:
    if ratio > 1 + _EVEN:
        return _FAVOURS_COMPARATOR
    if ratio > 1 - _EVEN:
        return _NEUTRAL
    return _FAVOURS_ALTERNATIVE


def ratios(sheet: Sheet, figure: int, x_axis: str, y_label: str, alternative: str, comparator: str) -> pd.DataFrame:
    """Draw the burden under an alternative as a ratio to that under its comparator."""
    rows = require(sheet.tables["tiles"], figure=figure)
    colours = [_ratio_colour(ratio) for ratio in rows["value"]]
    heading = f"Ratio of {{outcome}}: {alternative} ÷ {comparator}"
    body = _heat_maps(sheet, rows, colours, heading, x_axis, y_label)
    classes = {
        f"Up to {1 - _EVEN:g}: favours {alternative}": _FAVOURS_ALTERNATIVE,
        "About even": _NEUTRAL,
        f"Above {1 + _EVEN:g}: favours {comparator}": _FAVOURS_COMPARATOR,
    }
    used = {label: colour for label, colour in classes.items() if colour in colours}
    _legend(body, used, columns=3)
    return rows.dropna(axis="columns", how="all")


def best_policies(sheet: Sheet) -> pd.DataFrame:
    """Draw which policy for second doses is best."""
    palette = policy_colours(sheet.settings)
    rows = require(sheet.tables["tiles"], figure=9)
    colours = [palette[policy] for policy in rows["best_policy"]]
    heading = "Ratio of {outcome}: best delaying policy ÷ second doses first"
    body = _heat_maps(sheet, rows, colours, heading, "first_doses", "Efficacy of one dose (%)")
    used = {policy_label(policy): colour for policy, colour in palette.items() if colour in colours}
    _legend(body, used, columns=3, title="Best policy (darker delays more second doses)")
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
    heading = "Speed-up needed to avert as many {outcome}"
    body = _heat_maps(sheet, rows, colours, heading, "full_doses", "Efficacy of smaller dose (%)")
    scale = {f"{2**power}×": colour_of(2**power) for power in range(int(np.log2(largest)) + 1)}
    _legend(body, scale | {f"None up to {largest:g}×": INK}, columns=8)
    return rows.dropna(axis="columns", how="all")
