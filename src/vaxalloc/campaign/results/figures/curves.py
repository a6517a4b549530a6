"""The roll-out of one strategy, and the epidemic's curves under each."""

import textwrap
from functools import partial

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter
from matplotlib.figure import Figure, SubFigure
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter

from vaxalloc.campaign.parts.strategies import NO_VACCINE
from vaxalloc.campaign.results.figures.frame import Chart, Panel, short
from vaxalloc.campaign.results.rollout import Rollout
from vaxalloc.plotting.theme import BLUE, DASHES, GREEN, GREY, INK, LIGHT_GREY, ORANGE, PURPLE, RED, SEQUENTIAL, SKY

_COLOURS = (BLUE, ORANGE, GREEN, PURPLE, SKY, RED, INK)
_CURVE_TITLES = {
    "infections": "Infections a day",
    "beds": "Hospital beds in use",
    "deaths_so_far": "Deaths, by date of infection",
}
_PANEL_SIZE = (4.2, 2.5)  # Inches.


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
    labels = [textwrap.fill(short(str(step), 44), 16) for step in rollout.first_doses]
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


def _draw_curve(axes: Axes, daily: pd.DataFrame, column: str, hospital_beds: float | None) -> list[Line2D]:
    """A line for each strategy, in the table's order. The first, and no vaccine, have their intervals as bands."""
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
    lines = []
    for rank, (name, rows) in enumerate(daily.groupby("strategy", sort=False)):
        colour = GREY if name == NO_VACCINE else _COLOURS[rank]
        dashes = ":" if name == NO_VACCINE else DASHES[rank % 3]
        width = 2 if rank == 0 else 1.2
        lines += axes.plot(
            rows["date"], rows[column], color=colour, linestyle=dashes, linewidth=width, zorder=20 - rank
        )
        if f"{column}_low" in rows and (rank == 0 or name == NO_VACCINE):
            axes.fill_between(
                rows["date"], rows[f"{column}_low"], rows[f"{column}_high"], color=colour, alpha=0.15, linewidth=0
            )
    _by_date(axes, _CURVE_TITLES[column])
    return lines


def _curves_in(daily: pd.DataFrame) -> list[str]:
    """Those that this disease has."""
    return [column for column in _CURVE_TITLES if column == "infections" or daily[column].max() > 0]


def _leading(daily: pd.DataFrame, most: int) -> pd.DataFrame:
    """The rows of the first strategies, and of no vaccine."""
    names = [name for name in daily["strategy"].unique() if name != NO_VACCINE]
    return daily[daily["strategy"].isin([*names[:most], NO_VACCINE])]


def _names(daily: pd.DataFrame, most_letters: int) -> list[str]:
    return [short(name, most_letters) for name in daily["strategy"].unique()]


def _draw(rollout: Rollout, daily: pd.DataFrame, hospital_beds: float | None, body: SubFigure) -> None:
    top, bottom = body.subfigures(2, 1, height_ratios=[1, 1.2], squeeze=False)[:, 0]
    draw_rollout(top.subplots(), rollout)
    curves = _curves_in(daily)
    for axes, column in zip(bottom.subplots(1, len(curves), squeeze=False)[0], curves, strict=True):
        lines = _draw_curve(axes, daily, column, hospital_beds)
    bottom.legend(lines, _names(daily, 24), loc="outside lower center", ncols=4)


def curves_chart(place: str, finding: str, rollout: Rollout, daily: pd.DataFrame, hospital_beds: float | None) -> Chart:
    """`daily` has the strategies best first."""
    shown = _leading(daily, len(_COLOURS))
    note = f"{place}."
    if len(shown) < len(daily):
        note += f" Curves are of the best {len(_COLOURS)} strategies."
    if "infections_low" in daily:
        note += " Lines are means, and bands are 95% intervals for the leader and for no vaccine."
    return Chart(finding, note, (9, 5.6), partial(_draw, rollout, shown, hospital_beds))


def _draw_rollout_panel(rollout: Rollout, figure: Figure) -> None:
    draw_rollout(figure.subplots(), rollout)


def _draw_curve_panel(daily: pd.DataFrame, column: str, hospital_beds: float | None, figure: Figure) -> None:
    lines = _draw_curve(figure.subplots(), daily, column, hospital_beds)
    figure.legend(lines, _names(daily, 18), loc="outside lower center", ncols=3, fontsize="small", columnspacing=1)


def brief_panels(rollout: Rollout, daily: pd.DataFrame, hospital_beds: float | None) -> list[Panel]:
    """The roll-out of the leader, and the curves of the best two and of no vaccine."""
    shown = _leading(daily, 2)
    bands = " Lines are means, and bands are 95% intervals." if "infections_low" in daily else ""
    panels = [Panel("Injections so far, by step of the list.", _PANEL_SIZE, partial(_draw_rollout_panel, rollout))]
    for column in _curves_in(daily):
        draw = partial(_draw_curve_panel, shown, column, hospital_beds)
        panels.append(Panel(f"{_CURVE_TITLES[column]}.{bands}", _PANEL_SIZE, draw))
    return panels
