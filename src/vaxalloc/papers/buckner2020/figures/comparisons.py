"""Added figures: our optimiser against the paper's and against oldest first, and the reading's open choices."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.patches import Patch
from matplotlib.ticker import Formatter

from vaxalloc.common.tables import require
from vaxalloc.papers.buckner2020.figures.labels import OUTCOMES, POLICY_COLOURS, SCENARIOS
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import BLUE, GREY, INK, ORANGE, YELLOW, as_percent

_METHODS = {
    "slsqp": ("Our gradient search (SLSQP), with solved ranges", BLUE),
    "genetic": ("The paper's search rebuilt, with sampled ranges", ORANGE),
}
_PANELS: list[Any] = [["gap"] * 3 + ["solves"] * 3, [outcome for outcome in OUTCOMES for _ in range(2)]]
_CHANGES = {
    "none": "The published reading",
    "severity": "Fatality and life expectancy",
    "shares": "Population shares",
    "employment": "Employment share, implied",
    "transmission": "Transmission, q",
    "initial_exposed": "Exposed on day 0",
    "seeding": "Initial cases",
    "over_80_contacts": "Contacts of over-80s",
}
_CHOICES = {
    "printed": "as printed",
    "population": "by population",
    "as_75_79": "as at 75-79",
    "attack_rate": "by attack rate",
    "steady": "in proportion to the ill",
}


def methods(sheet: Sheet) -> pd.DataFrame:
    rows = pd.concat(sheet.tables[f"methods_{outcome}"] for outcome in OUTCOMES)
    rows["above_best"] = rows["value"] / rows.groupby("objective")["value"].transform("min") - 1
    body = sheet.canvas(9, 5.9)
    panels = body.subplot_mosaic(_PANELS)
    for offset, (method, (label, colour)) in zip((-0.2, 0.2), _METHODS.items(), strict=True):
        totals, places = require(rows, method=method, period=1), np.arange(len(OUTCOMES)) + offset
        bars = panels["gap"].bar(places, 100 * totals["above_best"], 0.38, color=colour, label=label)
        panels["gap"].bar_label(bars, fmt="%.3f", size="small")
        panels["solves"].bar_label(
            panels["solves"].bar(places, totals["model_solves"], 0.38, color=colour),
            fmt="{:,.0f}",
            size="small",
        )
        for outcome, name in OUTCOMES.items():
            line = require(rows, method=method, objective=outcome)
            panels[outcome].plot(line["period"], line["mean_width"], color=colour, marker="o" if offset < 0 else "s")
            panels[outcome].set(
                title=name, xlabel="Month", ylim=(0, 1.1 * rows["mean_width"].max()), xticks=line["period"]
            )
            as_percent(panels[outcome].yaxis)
    panels["gap"].set(title="Burden left (lower is better)", ylabel="Above the better of the two (%)")
    panels["solves"].set(title="Model solves used", ylabel="Model solves")
    for name in ("gap", "solves"):
        panels[name].set_xticks(range(len(OUTCOMES)), list(OUTCOMES.values()))
        panels[name].margins(y=0.12)
    panels["deaths"].set_ylabel("Mean width of ranges (% of doses)")
    body.legend(*panels["gap"].get_legend_handles_labels(), loc="outside lower center", ncols=2)
    return rows


def ambiguities(sheet: Sheet, printed_gains: list[float], printed_thousands: float) -> pd.DataFrame:
    rows, body = sheet.tables["ambiguities"], sheet.canvas(11, 4.3)
    gains, *others = body.subplots(1, 4, sharey=True, width_ratios=[1.5, 1, 1, 1])
    places = np.arange(len(rows))
    for offset, marker, (outcome, name) in zip((-0.2, 0, 0.2), "os^", OUTCOMES.items(), strict=True):
        colour = POLICY_COLOURS[f"min_{outcome}"]
        gains.axvline(rows[f"gain_{outcome}"].iloc[0], color=colour, linewidth=0.6, linestyle=":")
        gains.plot(rows[f"gain_{outcome}"], places + offset, marker, color=colour, label=name)
    gains.axvspan(*printed_gains, color=YELLOW, alpha=0.6, linewidth=0, zorder=0)
    gains.set(title="Gain over\nproportional", xlabel="% of the outcome minimised")
    as_percent(gains.xaxis)
    bars = [
        (rows["deaths_averted"] / 1000, "Deaths\naverted", "Thousands", "%.1f"),
        (
            100 * rows["infections_change_under_min_deaths"],
            "Infections when\nminimising deaths",
            "% above proportional",
            "%+.1f",
        ),
        (
            100 * rows["first_month_share_of_oldest"],
            "Ages 75+ when\nminimising deaths",
            "% of month 1's doses",
            "%.0f",
        ),
    ]
    for axes, (values, title, unit, form) in zip(others, bars, strict=True):
        axes.bar_label(
            axes.barh(places, values, 0.6, color=[INK] + [GREY] * (len(rows) - 1)),
            labels=[Formatter.fix_minus(form % value) for value in values],
            size="small",
            padding=2,
        )
        axes.set(title=title, xlabel=unit)
        axes.margins(x=0.45)
    others[0].axvline(printed_thousands, color=YELLOW, linewidth=3, zorder=0)
    others[1].axvspan(0, others[1].get_xlim()[1], color=YELLOW, alpha=0.35, linewidth=0, zorder=0)
    others[1].set_xlim(others[1].get_xlim()[0], others[1].patches[-1].get_width())
    others[2].axvline(0, color=YELLOW, linewidth=6, zorder=0)
    others[1].axvline(0, color=INK, linewidth=0.8)
    names = [
        _CHANGES[row.change] + ("" if row.change == "none" else f": {_CHOICES.get(row.choice, row.choice)}")
        for row in rows.itertuples()
    ]
    gains.set_yticks(places, names, size="medium")
    gains.invert_yaxis()
    printed = Patch(color=YELLOW, label="What the paper prints")
    body.legend(handles=[*gains.get_legend_handles_labels()[0], printed], loc="outside lower center", ncols=4)
    return rows


def oldest_first(sheet: Sheet) -> pd.DataFrame:
    table, body = sheet.tables["plain_rules"].copy(), sheet.canvas(9, 3.8)
    rules = {"oldest_first": ("Oldest first", ORANGE, "o", -0.14), "proportional": ("Proportional", GREY, "s", 0.14)}
    for rule in rules:
        table[f"{rule}_excess"] = table[rule] / table["optimised"] - 1
    for axes, (outcome, title) in zip(body.subplots(1, 3, sharey=True, sharex=True), OUTCOMES.items(), strict=True):
        rows = require(table, outcome=outcome)
        for rule, (label, colour, marker, shift) in rules.items():
            axes.plot(rows[f"{rule}_excess"], np.arange(len(rows)) + shift, marker, color=colour, label=label, ms=5)
        axes.axvline(0, color=INK, linewidth=0.8)
        axes.set_yticks(range(len(rows)), [SCENARIOS.get(name, name) for name in rows["scenario"]])
        axes.set(title=title, xlabel="Above the best policy (%)", ylim=(len(rows) - 0.5, -0.5))
        axes.grid()
        as_percent(axes.xaxis)
    body.legend(handles=axes.lines[:2], loc="outside lower center", ncols=2)
    return table
