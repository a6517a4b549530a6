"""Burdens against the speed and start of vaccination: Figures 4, 5, 12 and 16, and one on the specifications."""

from itertools import cycle, product
from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from vaxalloc.common.tables import require
from vaxalloc.papers.wiecek2021.figures.labels import (
    FIRST_DOSE_RATE_LABEL,
    OUTCOMES,
    RATE_LABEL,
    SCENARIO_STYLES,
    SCENARIOS,
    policy_colours,
    policy_label,
    rate_label,
    scenario_labels,
)
from vaxalloc.papers.wiecek2021.figures.panels import rows_of_epidemics
from vaxalloc.papers.wiecek2021.settings import Settings
from vaxalloc.plotting.marks import clustered
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import GREY, INK, LIGHT_GREY, ORANGE, PAGE_WIDTH, as_percent, ordered_colours

_MARKERS = "os^Dv"


def _format_averted_axes(axes: Axes, x_label: str) -> None:
    axes.set(ylim=(0, 1), xlabel=x_label)
    axes.grid(axis="y")
    as_percent(axes.yaxis)


def _line_per_scenario(axes: Axes, rows: pd.DataFrame, column: str, settings: Settings, **style: Any) -> None:
    for scenario, name in scenario_labels(settings).items():
        line = require(rows, scenario=scenario)
        axes.plot(line["rate"], line[column], label=name, clip_on=False, **(SCENARIO_STYLES[scenario] | style))
    as_percent(axes.xaxis)


def faster(sheet: Sheet) -> pd.DataFrame:
    """Draw the burden, and the share of it that is averted, against the vaccination rate."""
    rows = require(sheet.tables["burdens"], income="hic")
    body = sheet.canvas(PAGE_WIDTH, 5.4)
    grid = body.subplots(2, 2, sharex=True)
    for (upper, lower), (outcome, name) in zip(grid.T, OUTCOMES.items(), strict=True):
        _line_per_scenario(upper, require(rows, outcome=outcome), "burden", sheet.settings)
        upper.set(title=name, yscale="log", ylabel="% of population (log scale)")
        upper.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        upper.yaxis.set_major_formatter(FuncFormatter(lambda share, _: f"{100 * share:g}"))
        upper.yaxis.set_minor_formatter(NullFormatter())
        upper.grid(axis="y")
        _line_per_scenario(lower, require(rows, outcome=outcome), "averted", sheet.settings)
        _format_averted_axes(lower, RATE_LABEL)
        lower.set_ylabel(f"{name} averted (%)")
    body.align_ylabels()
    body.legend(handles=grid[0, 0].lines, loc="outside lower center", ncols=3)
    return rows


def by_income(sheet: Sheet) -> pd.DataFrame:
    """Draw the burden averted against the vaccination rate, for high-income and low-income populations."""
    rows = sheet.tables["burdens"]
    body = sheet.canvas(PAGE_WIDTH, 3.6)
    panels = body.subplots(1, 2)
    for axes, (outcome, name) in zip(panels, OUTCOMES.items(), strict=True):
        _line_per_scenario(axes, require(rows, outcome=outcome, income="hic"), "averted", sheet.settings)
        low_income = require(rows, outcome=outcome, income="lic")
        _line_per_scenario(axes, low_income, "averted", sheet.settings, linestyle="--", markerfacecolor="white")
        _format_averted_axes(axes, RATE_LABEL)
        axes.set(title=name, ylabel=f"{name} averted (%)")
    incomes = [
        Line2D([], [], color=INK, linestyle="-", label="High income"),
        Line2D([], [], color=INK, linestyle="--", label="Low income"),
    ]
    body.legend(handles=[*panels[0].lines[: len(SCENARIOS)], *incomes], loc="outside lower center", ncols=2)
    return rows


def later_starts(sheet: Sheet) -> pd.DataFrame:
    """Draw the burden averted against the month in which vaccination starts, over the epidemic's curve."""
    rows = sheet.tables["later_starts"]
    curve = sheet.tables["later_start_curve"]
    curve = curve.assign(share_of_peak=curve["I"] / curve["I"].max())
    curve = curve[curve["month"].between(rows["month"].min(), rows["month"].max())]
    body = sheet.canvas(PAGE_WIDTH, 3.7)
    for axes, (outcome, name) in zip(body.subplots(1, 2), OUTCOMES.items(), strict=True):
        label = "Infectious, no vaccine (% of peak)"
        axes.fill_between(curve["month"], curve["share_of_peak"], color=LIGHT_GREY, label=label)
        by_rate = require(rows, outcome=outcome).groupby("rate")
        for (rate, line), colour, marker in zip(by_rate, ordered_colours(len(by_rate)), cycle(_MARKERS)):
            style = {"color": colour, "marker": marker}
            axes.plot(line["month"], line["averted"], label=rate_label(rate), clip_on=False, **style)
        _format_averted_axes(axes, "Start of the campaign (months from the peak)")
        axes.set(title=name, ylabel=f"Remaining {outcome} averted (%)")
    body.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return pd.concat([rows, curve[["month", "share_of_peak"]]])


def _bars_per_policy(axes: Axes, averted: pd.DataFrame, colours: dict[str, str]) -> None:
    """Draw a cluster of bars for each vaccination rate. `averted` has a row for each rate and a column per policy."""
    centres, width = clustered(len(averted), len(averted.columns), fill=0.8)
    for policy, positions in zip(averted.columns, centres.reshape(averted.shape).T, strict=True):
        axes.bar(positions, averted[policy], width, color=colours[policy], label=policy_label(policy))
    axes.set_xticks(range(len(averted)), [f"{100 * rate:g}" for rate in averted.index])
    _format_averted_axes(axes, x_label="")
    axes.set_yticks([0, 0.25, 0.5, 0.75, 1])


def second_dose_policies(sheet: Sheet) -> pd.DataFrame:
    """Draw the burden that each second-dose policy averts, with a row of panels for each efficacy and outcome."""
    two_doses = sheet.settings.two_doses
    efficacies = [two_doses.first_dose_efficacy, two_doses.low_first_dose_efficacy]
    policies = ["SDF", f"HDF-{two_doses.shown_hybrid_age}", "FDF"]
    rows = require(sheet.tables["two_doses"], efficacy=efficacies, policy=policies)
    cases = list(product(efficacies, OUTCOMES))
    headings = [f"{OUTCOMES[outcome]}, if one dose is {100 * efficacy:g}% effective" for efficacy, outcome in cases]

    body = sheet.canvas(PAGE_WIDTH, 7.6)
    for panels, (efficacy, outcome) in zip(rows_of_epidemics(body, headings, sheet.settings), cases, strict=True):
        for scenario, axes in panels.items():
            shown = require(rows, efficacy=efficacy, outcome=outcome, scenario=scenario)
            averted = shown.pivot(index="rate", columns="policy", values="averted")
            _bars_per_policy(axes, averted[policies], policy_colours(sheet.settings))
        left, middle, _ = panels.values()
        left.set_ylabel("Averted (%)")
    middle.set_xlabel(FIRST_DOSE_RATE_LABEL)
    body.legend(*middle.get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return rows


def _change_labels(settings: Settings) -> dict[str, str]:
    """Name each row of the table `conventions`."""
    implemented = settings.readings["published"]
    described = settings.readings["written"]
    lag = settings.lag_days
    return {
        "none": "As implemented (the code)",
        "seeding": "Initial prevalence as stated",
        "eligibility": "Eligibility starts and ends sharply",
        "first_day": f"Protection after {lag - described.first_day:g} days, not {lag - implemented.first_day:g}",
        "duration_days": f"Horizon of {described.duration_days} days, not {implemented.duration_days}",
        "infections_counted": "Infections counted, not onsets",
        "all": "As described (all five changes)",
    }


def _most_influential(rows: pd.DataFrame) -> str:
    """Return the single change that moves the burden averted most, on average."""
    averted = rows.pivot(index=["scenario", "outcome"], columns="change", values="averted")
    shifts = averted.drop(columns=["none", "all"]).sub(averted["none"], axis="index")
    return str(shifts.abs().mean().idxmax())


def conventions(sheet: Sheet) -> pd.DataFrame:
    """Show how each difference between the authors' code and their text moves the burden averted."""
    rows = sheet.tables["conventions"]
    labels = _change_labels(sheet.settings)
    emphasised = {"none": GREY, "all": GREY, _most_influential(rows): ORANGE}
    colours = [emphasised.get(change, LIGHT_GREY) for change in labels]
    headings = [f"{name} averted by vaccination (%)" for name in OUTCOMES.values()]

    body = sheet.canvas(PAGE_WIDTH, 3.9)
    for panels, outcome in zip(rows_of_epidemics(body, headings, sheet.settings), OUTCOMES, strict=True):
        for scenario, axes in panels.items():
            averted = require(rows, outcome=outcome, scenario=scenario).set_index("change")["averted"][list(labels)]
            bars = axes.barh(list(labels.values()), averted, height=0.75, color=colours)
            axes.bar_label(bars, fmt=lambda share: f"{100 * share:.0f}", padding=2, size="small")
            axes.set(xlim=(0, 1.15 * rows["averted"].max()), ylim=(len(labels) - 0.5, -0.5), xticks=[])
            axes.spines["bottom"].set_visible(False)
            axes.tick_params(left=False)
            for text, change in zip(axes.get_yticklabels(), labels, strict=False):  # Only the left panel has any.
                text.set_fontweight("bold" if change in emphasised else "normal")
    return rows
