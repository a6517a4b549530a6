"""The specification curve: Base's gains under every combination of the unspecified assumptions."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from vaxalloc.common.tables import select
from vaxalloc.papers.buckner2020.figures.labels import OUTCOMES
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import BLUE, GREY, INK, LIGHT_GREY, PAGE_WIDTH, RED, YELLOW

# The label, colour and marker of each specification that is picked out.
_MARKED = {
    "published": ("Our reconstruction", BLUE, "D"),
    "written": ("As described in the paper's tables", RED, "s"),
}
# The rows of the bottom panel: a switch, one of its values, and that assumption in words.
_ASSUMPTIONS = {
    ("over_80_contacts", "as_75_79"): "Over-80s have contacts",
    ("employment", "printed"): "Employment from printed shares",
    ("seeding", "population"): "Initial prevalence equal at all ages",
    ("seeding", "attack_rate_with_recovered"): "Initial immunity follows attack rates",
    ("initial_exposed", "steady"): "Some people are exposed on day 0",
    ("severity", "printed"): "IFR and life expectancy as printed",
    ("shares", "printed"): "Population shares as printed",
    ("transmission", "printed"): "Transmission probability as printed",
}


def _draw_result(axes: Axes, values: pd.Series, marked: dict[str, pd.Index], name: str) -> None:
    axes.plot(values.index, values, "o", color=GREY, markersize=2.2, markeredgewidth=0)
    for specification, ranks in marked.items():
        _, colour, marker = _MARKED[specification]
        axes.plot(ranks, values[ranks], marker, color=colour, markersize=6, markeredgecolor="white")
    summary = f"median {values.median():.1f}, range {values.min():.1f}–{values.max():.1f}"
    axes.set_ylabel(f"{name}\n{summary}", size="small", rotation=0, ha="right", va="center", labelpad=12)
    axes.margins(x=0.01, y=0.12)
    axes.tick_params(axis="x", length=0)
    axes.grid(axis="y")


def _draw_assumptions(axes: Axes, rows: pd.DataFrame, marked: dict[str, pd.Index]) -> None:
    for height, (switch, choice) in enumerate(_ASSUMPTIONS):
        ranks = rows.index[rows[switch] == choice]
        axes.axhline(height, color=LIGHT_GREY, linewidth=0.5, zorder=0)
        axes.plot(ranks, np.full(len(ranks), height), "|", color=INK, markersize=5, markeredgewidth=1.1)
    for specification, ranks in marked.items():
        for rank in ranks:
            axes.axvline(rank, color=_MARKED[specification][1], linewidth=2.5, alpha=0.5, zorder=0)
    axes.set_yticks(range(len(_ASSUMPTIONS)), list(_ASSUMPTIONS.values()))
    axes.set_ylim(len(_ASSUMPTIONS) - 0.5, -0.5)
    axes.set_xlabel(f"The {len(rows)} specifications, ranked by the reduction in deaths", size="small")
    axes.set_title("Assumptions that each specification makes", loc="left", size="small", pad=3)
    axes.locator_params(axis="x", integer=True)


def curve(sheet: Sheet, printed_gains: list[float], printed_thousands: float) -> pd.DataFrame:
    """Rank the specifications by their gain in deaths, and show each one's other results and assumptions below."""
    rows = sheet.tables["specifications"].sort_values("gain_deaths", kind="stable")
    rows.index = pd.RangeIndex(1, len(rows) + 1, name="rank")
    # A specification is absent if the run does not vary all of the switches in which it differs.
    marked = {name: select(rows, **sheet.settings.readings[name].model_dump()).index for name in _MARKED}
    body = sheet.canvas(PAGE_WIDTH, 5.4)
    deaths, averted, yll, infections, assumptions = body.subplots(5, sharex=True, height_ratios=[1.8, 1, 1, 1, 1.9])

    for axes, (outcome, name) in zip((deaths, yll, infections), OUTCOMES.items(), strict=True):
        axes.axhspan(*np.multiply(100, printed_gains), color=YELLOW, linewidth=0, zorder=0)
        _draw_result(axes, 100 * rows[f"gain_{outcome}"], marked, f"Reduction in\n{name.lower()} (%)")
    averted.axhline(printed_thousands, color=YELLOW, linewidth=3, zorder=0)
    _draw_result(averted, rows["deaths_averted"] / 1000, marked, "Deaths averted (thousands)")
    _draw_assumptions(assumptions, rows, marked)

    handles = [
        Line2D([], [], linestyle="", color=colour, marker=marker, markersize=6, label=label)
        for name, (label, colour, marker) in _MARKED.items()
        if len(marked[name])
    ]
    handles.append(Line2D([], [], color=YELLOW, linewidth=5, label="Printed in the paper"))
    body.legend(handles=handles, loc="outside lower center", ncols=3, fontsize="small")
    return rows.reset_index()
