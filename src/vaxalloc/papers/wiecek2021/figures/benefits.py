"""Burdens against the speed and start of vaccination: Figures 4, 5, 12 and 16, and the conventions."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from vaxalloc.common.tables import require
from vaxalloc.papers.wiecek2021.figures.labels import (
    OUTCOMES,
    RATE_LABEL,
    SCENARIO_STYLES,
    SCENARIOS,
    policy_label,
    rate_label,
)
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import DASHES, INK, LIGHT_GREY, SERIES, as_percent

_MARKERS = "os^Dv"


def _averted_axes(axes: Axes, x_label: str = "") -> None:
    axes.set(ylim=(0, 1), xlabel=x_label)
    axes.grid(axis="y")
    as_percent(axes.yaxis)


def _by_scenario(axes: Axes, rows: pd.DataFrame, column: str, **style: Any) -> None:
    for scenario, name in SCENARIOS.items():
        line = require(rows, scenario=scenario)
        axes.plot(line["rate"], line[column], label=name, clip_on=False, **(SCENARIO_STYLES[scenario] | style))
    as_percent(axes.xaxis)


def faster(sheet: Sheet) -> pd.DataFrame:
    rows, body = require(sheet.tables["burdens"], income="hic"), sheet.canvas(8, 5.8)
    grid = body.subplots(2, 2, sharex=True)
    for (upper, lower), (outcome, name) in zip(grid.T, OUTCOMES.items(), strict=True):
        _by_scenario(upper, require(rows, outcome=outcome), "burden")
        upper.set(title=name, yscale="log", ylabel="% of population (log scale)")
        upper.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        upper.yaxis.set_major_formatter(FuncFormatter(lambda share, _: f"{100 * share:g}"))
        upper.yaxis.set_minor_formatter(NullFormatter())
        upper.grid(axis="y")
        _by_scenario(lower, require(rows, outcome=outcome), "averted")
        _averted_axes(lower, RATE_LABEL)
        lower.set_ylabel(f"{name} averted (%)")
    body.align_ylabels()
    body.legend(handles=grid[0, 0].lines, loc="outside lower center", ncols=3)
    return rows


def by_income(sheet: Sheet) -> pd.DataFrame:
    rows, body = sheet.tables["burdens"], sheet.canvas(8, 3.6)
    panels = body.subplots(1, 2)
    for axes, (outcome, name) in zip(panels, OUTCOMES.items(), strict=True):
        _by_scenario(axes, require(rows, outcome=outcome, income="hic"), "averted")
        _by_scenario(
            axes,
            require(rows, outcome=outcome, income="lic"),
            "averted",
            linestyle="--",
            markerfacecolor="white",
        )
        _averted_axes(axes, RATE_LABEL)
        axes.set(title=name, ylabel=f"{name} averted (%)")
    incomes = [
        Line2D([], [], color=INK, linestyle=dashes, label=name)
        for dashes, name in zip(DASHES, ("High income", "Low income"), strict=False)
    ]
    body.legend(handles=[*panels[0].lines[:3], *incomes], loc="outside lower center", ncols=5)
    return rows


def later_starts(sheet: Sheet) -> pd.DataFrame:
    rows, body = sheet.tables["later_starts"], sheet.canvas(8, 3.9)
    curve = sheet.tables["later_start_curve"]
    curve = curve[curve["month"].between(rows["month"].min(), rows["month"].max())].assign(
        share_of_peak=curve["I"] / curve["I"].max()
    )
    for axes, (outcome, name) in zip(body.subplots(1, 2), OUTCOMES.items(), strict=True):
        axes.fill_between(
            curve["month"],
            curve["share_of_peak"],
            color=LIGHT_GREY,
            label="Infectious, no vaccine (% of peak)",
        )
        for number, (rate, line) in enumerate(require(rows, outcome=outcome).groupby("rate")):
            style = {"color": SERIES[number % len(SERIES)], "marker": _MARKERS[number % len(_MARKERS)]}
            axes.plot(line["month"], line["averted"], label=rate_label(rate), clip_on=False, **style)
        _averted_axes(axes, "Start of the campaign (months from the peak)")
        axes.set(title=name, ylabel=f"Remaining {outcome} averted (%)")
    body.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return pd.concat([rows, curve[["month", "share_of_peak"]]])


def second_dose_policies(sheet: Sheet) -> pd.DataFrame:
    two, body = sheet.settings.two_doses, sheet.canvas(9, 8.8)
    efficacies, names = (
        [two.first_dose_efficacy, two.low_first_dose_efficacy],
        ["SDF", f"HDF-{two.shown_hybrid_age}", "FDF"],
    )
    rows = require(sheet.tables["two_doses"], efficacy=efficacies, policy=names)
    grid = body.subplots(4, 3, sharey="row")
    for (row, column), axes in np.ndenumerate(grid):
        efficacy, outcome, scenario = efficacies[row // 2], list(OUTCOMES)[row % 2], list(SCENARIOS)[column]
        cells = require(rows, efficacy=efficacy, outcome=outcome, scenario=scenario)
        averted = cells.pivot(index="rate", columns="policy", values="averted")
        places = np.arange(len(averted))
        for shift, name, colour in zip((-0.18, 0.18), names[1:], SERIES[1:], strict=False):
            axes.bar(places + shift, averted[name] - averted["SDF"], 0.36, color=colour, label=policy_label(name))
        axes.set_xticks(places, [f"{100 * rate:g}\n({share:.0%})" for rate, share in averted["SDF"].items()])
        axes.set_title(f"{SCENARIOS[scenario]}, one dose {100 * efficacy:g}% effective", size="small")
        axes.set_ylabel("" if column else f"More {outcome} averted\n(percentage points)")
        axes.axhline(0, color=INK, linewidth=0.8)
        axes.grid(axis="y")
        as_percent(axes.yaxis)
    grid[-1, 1].set_xlabel(
        "Status-quo rate (% of population a day), and in brackets the burden that second doses first averts"
    )
    body.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return rows


def conventions(sheet: Sheet) -> pd.DataFrame:
    published, written = sheet.settings.readings["published"], sheet.settings.readings["written"]
    lag = sheet.settings.lag_days
    names = {
        "none": "As published",
        "seeding": "Initial cases as stated",
        "eligibility": "Cohorts open and close at once",
        "first_day": f"Lag of {lag - written.first_day:g} days, not {lag - published.first_day:g}",
        "duration_days": f"{written.duration_days} days, not {published.duration_days}",
        "infections_counted": "New infections, not onsets",
        "all": "All together: as written",
    }
    rows, body = sheet.tables["conventions"], sheet.canvas(9, 3.9)
    panels = body.subplots(1, 2, sharey=True)
    for axes, (outcome, name) in zip(panels, OUTCOMES.items(), strict=True):
        for offset, (scenario, label) in zip((-0.2, 0, 0.2), SCENARIOS.items(), strict=True):
            averted = require(rows, outcome=outcome, scenario=scenario).set_index("change")["averted"][list(names)]
            heights, style = np.arange(len(names)) + offset, SCENARIO_STYLES[scenario]
            axes.axvline(averted["none"], color=style["color"], linewidth=0.6, linestyle=":")
            axes.hlines(heights, averted["none"], averted, color=style["color"], linewidth=1.2)
            axes.plot(averted, heights, linestyle="", label=label, **style)
        axes.set(title=name, xlabel=f"{name} averted (%)", xlim=(0, None))
        as_percent(axes.xaxis)
    panels[0].set_yticks(range(len(names)), list(names.values()), size="medium")
    panels[0].invert_yaxis()
    body.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return rows
