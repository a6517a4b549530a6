"""The roll-out of one strategy, and the epidemic's curves under each."""

import textwrap
from collections.abc import Sequence
from functools import partial

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter
from matplotlib.figure import SubFigure
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter

from vaxalloc.campaign.parts.strategies import NO_VACCINE
from vaxalloc.campaign.results.figures.frame import Chart
from vaxalloc.campaign.results.rollout import Rollout
from vaxalloc.plotting.theme import BLUE, DASHES, GREEN, GREY, INK, LIGHT_GREY, ORANGE, PURPLE, RED, SEQUENTIAL, SKY

_COLOURS = (BLUE, ORANGE, GREEN, PURPLE, SKY, RED, INK)
_LONGEST_LABEL = 36


def short(label: str) -> str:
    return label if len(label) <= _LONGEST_LABEL else f"{label[: _LONGEST_LABEL - 1]}…"


def _count_label(value: float, _: object) -> str:
    return f"{value / 1e6:g} M" if value >= 1e6 else f"{value:,.10g}"


def _by_date(axes: Axes, title: str) -> None:
    locator = AutoDateLocator(minticks=3, maxticks=7)
    axes.xaxis.set_major_locator(locator)
    axes.xaxis.set_major_formatter(ConciseDateFormatter(locator, show_offset=False))
    axes.yaxis.set_major_formatter(FuncFormatter(_count_label))
    axes.set_title(textwrap.fill(title, 50), loc="left")
    axes.set_ylim(bottom=0)
    axes.margins(x=0)
    axes.grid(axis="y")


def draw_rollout(axes: Axes, rollout: Rollout) -> None:
    dates = rollout.supply.index
    layers = [rollout.first_doses[step] for step in rollout.first_doses]
    labels = [short(str(step)) for step in rollout.first_doses]
    colours = list(mpl.colormaps[SEQUENTIAL](np.linspace(0.05, 0.95, len(layers))))
    if rollout.second_doses.any():
        layers.append(rollout.second_doses)
        labels.append("Second doses")
        colours.append(LIGHT_GREY)
    areas = axes.stackplot(dates, layers, colors=colours, linewidth=0) if layers else []
    (supply,) = axes.step(dates, rollout.supply, where="post", color=INK, linewidth=1)
    _by_date(axes, f"Doses given under “{short(rollout.strategy)}”")
    # In the order of the stack. Labels are passed by hand, since Matplotlib hides those that begin with _.
    axes.legend(
        [supply, *areas[::-1]],
        ["Usable supply", *labels[::-1]],
        fontsize="small",
        loc="upper left",
        bbox_to_anchor=(1, 1),
    )


def _draw_strategies(axes: Axes, daily: pd.DataFrame, column: str, title: str) -> list[Line2D]:
    """A line for each strategy, in the table's order, with the first on top."""
    lines = []
    for rank, (name, rows) in enumerate(daily.groupby("strategy", sort=False)):
        colour = GREY if name == NO_VACCINE else _COLOURS[rank]
        dashes = ":" if name == NO_VACCINE else DASHES[rank % 3]
        width = 2 if rank == 0 else 1.2
        lines += axes.plot(
            rows["date"], rows[column], color=colour, linestyle=dashes, linewidth=width, zorder=10 - rank
        )
    _by_date(axes, title)
    return lines


def draw_curves(panels: Sequence[Axes], daily: pd.DataFrame, hospital_beds: float | None) -> list[Line2D]:
    """Draw the panels of `curve_panels`, and return each strategy's line for a legend."""
    daily = daily.assign(deaths_so_far=daily.groupby("strategy")["deaths"].cumsum())
    for axes, (column, title) in zip(panels, curve_panels(daily).items(), strict=True):
        if column == "beds" and hospital_beds:
            axes.axhline(hospital_beds, color=INK, linewidth=0.8)
            axes.annotate(
                "available",
                (1, hospital_beds),
                (0, 2),
                ("axes fraction", "data"),
                "offset points",
                ha="right",
                size="small",
            )
        lines = _draw_strategies(axes, daily, column, title)
    return lines


def curve_panels(daily: pd.DataFrame) -> dict[str, str]:
    """The title of each curve that this disease has."""
    panels = {"infections": "Infections a day"}
    if daily["beds"].max() > 0:
        panels["beds"] = "Hospital beds in use"
    if daily["deaths"].any():
        panels["deaths_so_far"] = "Deaths, by date of infection"
    return panels


def leading(daily: pd.DataFrame) -> pd.DataFrame:
    """The rows of the first strategies, as many as there are colours, and of no vaccine."""
    names = [name for name in daily["strategy"].unique() if name != NO_VACCINE]
    return daily[daily["strategy"].isin([*names[: len(_COLOURS)], NO_VACCINE])]


def _draw(rollout: Rollout, daily: pd.DataFrame, hospital_beds: float | None, body: SubFigure) -> None:
    top, bottom = body.subfigures(2, 1, height_ratios=[1, 1.2], squeeze=False)[:, 0]
    draw_rollout(top.subplots(), rollout)
    panels = bottom.subplots(1, len(curve_panels(daily)), squeeze=False)[0]
    lines = draw_curves(list(panels), daily, hospital_beds)
    bottom.legend(lines, [short(name) for name in daily["strategy"].unique()], loc="outside lower center", ncols=4)


def curves_chart(place: str, finding: str, rollout: Rollout, daily: pd.DataFrame, hospital_beds: float | None) -> Chart:
    """`daily` has the strategies best first."""
    shown = leading(daily)
    note = f"{place}."
    if len(shown) < len(daily):
        note += f" Curves are of the best {len(_COLOURS)} strategies."
    return Chart(finding, note, (9, 5.6), partial(_draw, rollout, shown, hospital_beds))
