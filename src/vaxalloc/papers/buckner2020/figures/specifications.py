"""The specification curve: Base's gains under every combination of the unspecified assumptions."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from vaxalloc.common.tables import select
from vaxalloc.papers.buckner2020.figures.labels import OUTCOMES
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import BLUE, GREY, INK, LIGHT_GREY, RED, YELLOW

# The label, colour and marker of each specification that is picked out.
_MARKED = {
    "published": ("Our reconstruction, selected to match the printed values", BLUE, "D"),
    "written": ("The paper's tables taken literally", RED, "s"),
}
# What a dot means, for each switch and value that gets one.
_DOTTED = {
    ("over_80_contacts", "as_75_79"): "Over-80s have contacts",
    ("employment", "printed"): "Employment implied by Table 2",
    ("seeding", "population"): "Initial cases by population",
    ("seeding", "attack_rate_with_recovered"): "The recovered by attack rate",
    ("initial_exposed", "steady"): "Some exposed on day 0",
    ("severity", "printed"): "IFR, life expectancy as printed",
    ("shares", "printed"): "Population shares as printed",
    ("transmission", "printed"): "Transmission, q, as printed",
}


def _draw_result(axes: Axes, values: pd.Series, marked: dict[str, pd.Index], name: str, unit: str) -> None:
    axes.plot(values.index, values, "o", color=GREY, markersize=2.5)
    for reading, ranks in marked.items():
        _, colour, marker = _MARKED[reading]
        axes.plot(ranks, values[ranks], marker, color=colour, markersize=7, markeredgecolor="white")
    summary = f"{values.min():.1f} to {values.max():.1f}{unit}, median {values.median():.1f}{unit}"
    axes.set_title(f"{name}: {summary}", loc="left")
    axes.margins(y=0.12)
    axes.grid(axis="y")


def _draw_switches(axes: Axes, rows: pd.DataFrame, marked: dict[str, pd.Index]) -> None:
    for height, (switch, choice) in enumerate(_DOTTED):
        ranks = rows.index[rows[switch] == choice]
        axes.axhline(height, color=LIGHT_GREY, linewidth=0.5, zorder=0)
        axes.plot(ranks, np.full(len(ranks), height), "o", color=INK, markersize=2)
    for reading, ranks in marked.items():
        for rank in ranks:
            axes.axvline(rank, color=_MARKED[reading][1], linewidth=3, alpha=0.4, zorder=0)
    axes.set_yticks(range(len(_DOTTED)), list(_DOTTED.values()))
    axes.set(xlabel="Specifications, ranked by the fall in deaths", ylim=(len(_DOTTED) - 0.5, -0.5))
    axes.set_title("Assumptions of each specification", loc="left")
    axes.locator_params(axis="x", integer=True)


def curve(sheet: Sheet, printed_gains: list[float], printed_thousands: float) -> pd.DataFrame:
    """Rank the specifications by their gain in deaths, and show each one's other results and assumptions below."""
    rows = sheet.tables["specifications"].sort_values("gain_deaths", kind="stable")
    rows.index = pd.RangeIndex(1, len(rows) + 1, name="rank")
    # A specification is absent if the run does not vary all of the switches in which it differs.
    marked = {reading: select(rows, **sheet.settings.readings[reading].model_dump()).index for reading in _MARKED}
    body = sheet.canvas(9, 8)
    deaths, averted, yll, infections, switches = body.subplots(5, sharex=True, height_ratios=[2, 1, 1, 1, 1.8])

    for axes, (outcome, name) in zip((deaths, yll, infections), OUTCOMES.items(), strict=True):
        axes.axhspan(*np.multiply(100, printed_gains), color=YELLOW, linewidth=0, zorder=0)
        _draw_result(axes, 100 * rows[f"gain_{outcome}"], marked, f"Fall in {name.lower()}", "%")
        axes.set_ylabel("%")
    averted.axhline(printed_thousands, color=YELLOW, linewidth=3, zorder=0)
    _draw_result(averted, rows["deaths_averted"] / 1000, marked, "Deaths averted", " thousand")
    averted.set_ylabel("Thousands")
    _draw_switches(switches, rows, marked)

    handles = [
        Line2D([], [], linestyle="", color=colour, marker=marker, markersize=6, label=label)
        for reading, (label, colour, marker) in _MARKED.items()
        if len(marked[reading])
    ]
    handles.append(Line2D([], [], color=YELLOW, linewidth=5, label="Printed"))
    body.legend(handles=handles, loc="outside lower center", ncols=3)
    return rows.reset_index()
