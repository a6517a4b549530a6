"""Added figures: our optimiser against the paper's and against oldest first, and the unspecified assumptions."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.patches import Patch
from matplotlib.ticker import Formatter

from vaxalloc.common.tables import require
from vaxalloc.papers.buckner2020.figures.labels import OUTCOMES, POLICY_COLOURS, scenario_labels
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import BLUE, GREY, INK, ORANGE, YELLOW, as_percent

# The label, colour, marker, and offset from the tick of each reference strategy and each optimiser.
_STRATEGIES = {
    "oldest_first": ("Oldest first", ORANGE, "o", -0.14),
    "proportional": ("Proportional allocation", GREY, "s", 0.14),
}
_METHODS = {
    "slsqp": ("Our gradient search (SLSQP), with solved ranges", BLUE, "o", -0.2),
    "genetic": ("The paper's search rebuilt, with sampled ranges", ORANGE, "s", 0.2),
}
_METHOD_PANELS: list[Any] = [
    ["gap", "gap", "gap", "solves", "solves", "solves"],
    ["deaths", "deaths", "yll", "yll", "infections", "infections"],
]
_CHANGES = {
    "none": "Our reconstruction",
    "severity": "IFR and life expectancy",
    "shares": "Population shares",
    "employment": "Employment share",
    "transmission": "Transmission, q",
    "initial_exposed": "Exposed on day 0",
    "seeding": "Initial prevalence",
    "over_80_contacts": "Contacts of over-80s",
}
_CHOICES = {
    "printed": "as printed",
    "population": "by population",
    "as_75_79": "as at 75-79",
    "attack_rate": "by attack rate",
    "steady": "in proportion to cases",
}


def methods(sheet: Sheet) -> pd.DataFrame:
    """Compare the two optimisers: how good their optima are, what they cost, and how wide their ranges are."""
    rows = pd.concat(sheet.tables[f"methods_{outcome}"] for outcome in OUTCOMES)
    rows["above_best"] = rows["value"] / rows.groupby("objective")["value"].transform("min") - 1
    body = sheet.canvas(9, 5.9)
    panels = body.subplot_mosaic(_METHOD_PANELS)
    for method, (label, colour, marker, offset) in _METHODS.items():
        totals = require(rows, method=method, period=1)  # Every period repeats them.
        positions = np.arange(len(OUTCOMES)) + offset
        gaps = panels["gap"].bar(positions, 100 * totals["above_best"], 0.38, color=colour, label=label)
        panels["gap"].bar_label(gaps, fmt="%.3f", size="small")
        solves = panels["solves"].bar(positions, totals["model_solves"], 0.38, color=colour)
        panels["solves"].bar_label(solves, fmt="{:,.0f}", size="small")
        for outcome, name in OUTCOMES.items():
            line = require(rows, method=method, objective=outcome)
            axes = panels[outcome]
            axes.plot(line["period"], line["mean_width"], color=colour, marker=marker)
            axes.set(title=name, xlabel="Month", ylim=(0, 1.1 * rows["mean_width"].max()), xticks=line["period"])
            as_percent(axes.yaxis)
    panels["gap"].set(title="Burden at the optimum found", ylabel="Above the better of the two (%)")
    panels["solves"].set(title="Cost of the search", ylabel="Model runs")
    for name in ("gap", "solves"):
        panels[name].set_xticks(range(len(OUTCOMES)), list(OUTCOMES.values()))
        panels[name].margins(y=0.12)
    panels["deaths"].set_ylabel("Mean near-optimal range (% of doses)")
    body.legend(*panels["gap"].get_legend_handles_labels(), loc="outside lower center", ncols=2)
    return rows


def _assumption_label(change: str, choice: str) -> str:
    if change == "none":
        return _CHANGES[change]
    if (change, choice) == ("employment", "printed"):  # The paper never prints it.
        return f"{_CHANGES[change]}: from the printed shares"
    return f"{_CHANGES[change]}: {_CHOICES.get(choice, choice)}"


def _labelled_bars(axes: Axes, values: pd.Series, number_format: str) -> None:
    """Draw a horizontal bar for each assumption, with its value. The first, which changes nothing, is darker."""
    bars = axes.barh(np.arange(len(values)), values, 0.6, color=[INK] + [GREY] * (len(values) - 1))
    labels = [Formatter.fix_minus(format(value, number_format)) for value in values]
    axes.bar_label(bars, labels=labels, size="small", padding=2)
    axes.margins(x=0.45)


def ambiguities(sheet: Sheet, printed_gains: list[float], printed_thousands: float) -> pd.DataFrame:
    """Show how each unspecified assumption moves four results. What the paper prints is marked in yellow."""
    rows = sheet.tables["ambiguities"]
    body = sheet.canvas(11, 4.3)
    gains, deaths, infections, oldest = body.subplots(1, 4, sharey=True, width_ratios=[1.5, 1, 1, 1])
    positions = np.arange(len(rows))

    for offset, marker, (outcome, name) in zip((-0.2, 0, 0.2), "os^", OUTCOMES.items(), strict=True):
        colour = POLICY_COLOURS[f"min_{outcome}"]
        gains.axvline(rows[f"gain_{outcome}"].iloc[0], color=colour, linewidth=0.6, linestyle=":")
        gains.plot(rows[f"gain_{outcome}"], positions + offset, marker, color=colour, label=name)
    gains.axvspan(*printed_gains, color=YELLOW, alpha=0.6, linewidth=0, zorder=0)
    gains.set(title="Reduction in the\noutcome minimised", xlabel="% below proportional")
    as_percent(gains.xaxis)

    _labelled_bars(deaths, rows["deaths_averted"] / 1000, ".1f")
    deaths.set(title="Deaths\naverted", xlabel="Thousands")
    deaths.axvline(printed_thousands, color=YELLOW, linewidth=3, zorder=0)

    _labelled_bars(infections, 100 * rows["infections_change_under_min_deaths"], "+.1f")
    infections.set(title="Infections when\nminimising deaths", xlabel="% above proportional")
    right = infections.get_xlim()[1]
    infections.axvspan(0, right, color=YELLOW, alpha=0.35, linewidth=0, zorder=0)
    infections.set_xlim(right=right)  # The shading is to reach the edge, not to move it.
    infections.axvline(0, color=INK, linewidth=0.8)

    _labelled_bars(oldest, 100 * rows["first_month_share_of_oldest"], ".0f")
    oldest.set(title="Ages 75+ when\nminimising deaths", xlabel="% of month 1's doses")
    oldest.axvline(0, color=YELLOW, linewidth=6, zorder=0)

    gains.set_yticks(positions, [_assumption_label(row.change, row.choice) for row in rows.itertuples()], size="medium")
    gains.invert_yaxis()
    handles, _ = gains.get_legend_handles_labels()
    printed = Patch(color=YELLOW, label="Printed in the paper")
    body.legend(handles=[*handles, printed], loc="outside lower center", ncols=4)
    return rows


def oldest_first(sheet: Sheet) -> pd.DataFrame:
    """Show how much more burden each reference strategy leaves than the optimal policy, in each scenario."""
    table = sheet.tables["plain_rules"].copy()
    for strategy in _STRATEGIES:
        table[f"{strategy}_excess"] = table[strategy] / table["optimised"] - 1
    body = sheet.canvas(9, 3.8)
    for axes, (outcome, title) in zip(body.subplots(1, 3, sharey=True, sharex=True), OUTCOMES.items(), strict=True):
        rows = require(table, outcome=outcome)
        for strategy, (label, colour, marker, offset) in _STRATEGIES.items():
            axes.plot(
                rows[f"{strategy}_excess"], np.arange(len(rows)) + offset, marker, color=colour, label=label, ms=5
            )
        axes.axvline(0, color=INK, linewidth=0.8)
        axes.set_yticks(range(len(rows)), rows["scenario"].map(scenario_labels(sheet.settings)))
        axes.set(title=title, xlabel="Excess over the optimum (%)", ylim=(len(rows) - 0.5, -0.5))
        axes.grid()
        as_percent(axes.xaxis)
    body.legend(handles=axes.lines[:2], loc="outside lower center", ncols=2)
    return table
