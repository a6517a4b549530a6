"""Burdens against the speed and start of vaccination: Figures 4, 5, 12 and 16, and one on the specifications."""

from itertools import product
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
from vaxalloc.plotting.theme import GREEN, INK, LIGHT_GREY, ORANGE, SERIES, as_percent

_MARKERS = "os^Dv"


def _format_averted_axes(axes: Axes, x_label: str) -> None:
    axes.set(ylim=(0, 1), xlabel=x_label)
    axes.grid(axis="y")
    as_percent(axes.yaxis)


def _line_per_scenario(axes: Axes, rows: pd.DataFrame, column: str, **style: Any) -> None:
    for scenario, name in SCENARIOS.items():
        line = require(rows, scenario=scenario)
        axes.plot(line["rate"], line[column], label=name, clip_on=False, **(SCENARIO_STYLES[scenario] | style))
    as_percent(axes.xaxis)


def faster(sheet: Sheet) -> pd.DataFrame:
    """Draw the burden, and the share of it that is averted, against the vaccination rate."""
    rows = require(sheet.tables["burdens"], income="hic")
    body = sheet.canvas(8, 5.8)
    grid = body.subplots(2, 2, sharex=True)
    for (upper, lower), (outcome, name) in zip(grid.T, OUTCOMES.items(), strict=True):
        _line_per_scenario(upper, require(rows, outcome=outcome), "burden")
        upper.set(title=name, yscale="log", ylabel="% of population (log scale)")
        upper.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        upper.yaxis.set_major_formatter(FuncFormatter(lambda share, _: f"{100 * share:g}"))
        upper.yaxis.set_minor_formatter(NullFormatter())
        upper.grid(axis="y")
        _line_per_scenario(lower, require(rows, outcome=outcome), "averted")
        _format_averted_axes(lower, RATE_LABEL)
        lower.set_ylabel(f"{name} averted (%)")
    body.align_ylabels()
    body.legend(handles=grid[0, 0].lines, loc="outside lower center", ncols=3)
    return rows


def by_income(sheet: Sheet) -> pd.DataFrame:
    """Draw the burden averted against the vaccination rate, for high-income and low-income populations."""
    rows = sheet.tables["burdens"]
    body = sheet.canvas(8, 3.6)
    panels = body.subplots(1, 2)
    for axes, (outcome, name) in zip(panels, OUTCOMES.items(), strict=True):
        _line_per_scenario(axes, require(rows, outcome=outcome, income="hic"), "averted")
        low_income = require(rows, outcome=outcome, income="lic")
        _line_per_scenario(axes, low_income, "averted", linestyle="--", markerfacecolor="white")
        _format_averted_axes(axes, RATE_LABEL)
        axes.set(title=name, ylabel=f"{name} averted (%)")
    incomes = [
        Line2D([], [], color=INK, linestyle="-", label="High income"),
        Line2D([], [], color=INK, linestyle="--", label="Low income"),
    ]
    body.legend(handles=[*panels[0].lines[: len(SCENARIOS)], *incomes], loc="outside lower center", ncols=5)
    return rows


def later_starts(sheet: Sheet) -> pd.DataFrame:
    """Draw the burden averted against the month in which vaccination starts, over the epidemic's curve."""
    rows = sheet.tables["later_starts"]
    curve = sheet.tables["later_start_curve"]
    curve = curve.assign(share_of_peak=curve["I"] / curve["I"].max())
    curve = curve[curve["month"].between(rows["month"].min(), rows["month"].max())]
    body = sheet.canvas(8, 3.9)
    for axes, (outcome, name) in zip(body.subplots(1, 2), OUTCOMES.items(), strict=True):
        label = "Infectious, no vaccine (% of peak)"
        axes.fill_between(curve["month"], curve["share_of_peak"], color=LIGHT_GREY, label=label)
        for number, (rate, line) in enumerate(require(rows, outcome=outcome).groupby("rate")):
            style = {"color": SERIES[number % len(SERIES)], "marker": _MARKERS[number % len(_MARKERS)]}
            axes.plot(line["month"], line["averted"], label=rate_label(rate), clip_on=False, **style)
        _format_averted_axes(axes, "Start of the campaign (months from the peak)")
        axes.set(title=name, ylabel=f"Remaining {outcome} averted (%)")
    body.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return pd.concat([rows, curve[["month", "share_of_peak"]]])


def _gains_over_second_doses_first(axes: Axes, rows: pd.DataFrame, policies: list[str]) -> None:
    """Draw how much more each of two policies averts than second doses first (SDF), at each vaccination rate."""
    averted = rows.pivot(index="rate", columns="policy", values="averted")
    positions = np.arange(len(averted))
    for offset, policy, colour in zip((-0.18, 0.18), policies, (ORANGE, GREEN), strict=True):
        axes.bar(positions + offset, averted[policy] - averted["SDF"], 0.36, color=colour, label=policy_label(policy))
    axes.set_xticks(positions, [f"{100 * rate:g}\n({share:.0%})" for rate, share in averted["SDF"].items()])
    axes.axhline(0, color=INK, linewidth=0.8)
    axes.grid(axis="y")
    as_percent(axes.yaxis)


def second_dose_policies(sheet: Sheet) -> pd.DataFrame:
    """Compare policies that delay second doses: a row for each efficacy and outcome, a column for each epidemic."""
    two_doses = sheet.settings.two_doses
    efficacies = [two_doses.first_dose_efficacy, two_doses.low_first_dose_efficacy]
    delaying = [f"HDF-{two_doses.shown_hybrid_age}", "FDF"]
    rows = require(sheet.tables["two_doses"], efficacy=efficacies, policy=["SDF", *delaying])

    body = sheet.canvas(9, 8.8)
    grid = body.subplots(4, 3, sharey="row")
    for panels, (efficacy, outcome) in zip(grid, product(efficacies, OUTCOMES), strict=True):
        for axes, (scenario, name) in zip(panels, SCENARIOS.items(), strict=True):
            cells = require(rows, efficacy=efficacy, outcome=outcome, scenario=scenario)
            _gains_over_second_doses_first(axes, cells, delaying)
            axes.set_title(f"{name}, one dose {100 * efficacy:g}% effective", size="small")
        panels[0].set_ylabel(f"More {outcome} averted\n(percentage points)")
    grid[-1, 1].set_xlabel(
        "Status-quo rate (% of population a day), and in brackets the burden that second doses first averts"
    )
    body.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return rows


def conventions(sheet: Sheet) -> pd.DataFrame:
    """Show how each difference between the authors' code and their text moves the burden averted."""
    published = sheet.settings.readings["published"]
    written = sheet.settings.readings["written"]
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
    rows = sheet.tables["conventions"]
    body = sheet.canvas(9, 3.9)
    panels = body.subplots(1, 2, sharey=True)
    for axes, (outcome, name) in zip(panels, OUTCOMES.items(), strict=True):
        for offset, (scenario, label) in zip((-0.2, 0, 0.2), SCENARIOS.items(), strict=True):
            averted = require(rows, outcome=outcome, scenario=scenario).set_index("change")["averted"][list(names)]
            heights = np.arange(len(names)) + offset
            style = SCENARIO_STYLES[scenario]
            axes.axvline(averted["none"], color=style["color"], linewidth=0.6, linestyle=":")
            axes.hlines(heights, averted["none"], averted, color=style["color"], linewidth=1.2)
            axes.plot(averted, heights, linestyle="", label=label, **style)
        axes.set(title=name, xlabel=f"{name} averted (%)", xlim=(0, None))
        as_percent(axes.xaxis)
    panels[0].set_yticks(range(len(names)), list(names.values()), size="medium")
    panels[0].invert_yaxis()
    body.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return rows
