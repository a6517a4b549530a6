"""Figures 2, S5 and S7, and the plain rules against the optimum."""

import pandas as pd

from vaxalloc.common.tables import require
from vaxalloc.papers.meehan2020.figures.panels import (
    BUDGET_LABEL,
    OBJECTIVES,
    CurvePanel,
    country_names,
    curve_legend,
    curve_points,
)
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import GREY, INK, ORANGE, as_percent


def curves(sheet: Sheet, scenario: str) -> pd.DataFrame:
    codes, names = sheet.settings.examples, country_names(sheet.tables["countries"])
    optima, thresholds = (
        require(sheet.tables[t], iso3=codes, scenario=scenario) for t in ("optima", "scenario_thresholds")
    )
    points, body = curve_points(optima, thresholds), sheet.canvas(9, 7.2)
    grid = body.subplots(3, len(codes), sharex=True, squeeze=False)
    for column, iso3 in enumerate(codes):
        for row, objective in enumerate(OBJECTIVES):
            CurvePanel(grid[row, column], objective, labelled=column == 0).show(
                require(points, iso3=iso3, objective=objective)
            )
        grid[0, column].set_title(names[iso3])
        grid[-1, column].set_xlabel(BUDGET_LABEL)
    body.align_ylabels()
    body.legend(handles=curve_legend(), loc="outside lower center", ncols=3)
    return points


def oldest_first(sheet: Sheet) -> pd.DataFrame:
    optima, body = require(sheet.tables["optima"], scenario="baseline", mode="infection"), sheet.canvas(9, 3.6)
    rules = {"oldest_first": ("Oldest first", ORANGE, "o", -0.035), "uniform": ("Uniform", GREY, "s", 0.035)}
    possible = optima["unvaccinated"] - optima["optimised"]
    achieved = optima[["iso3", "objective", "coverage"]].assign(
        **{rule: (optima["unvaccinated"] - optima[rule]) / possible.where(possible > 0) for rule in rules}
    )
    for axes, (objective, name) in zip(body.subplots(1, 3, sharey=True), OBJECTIVES.items(), strict=True):
        rows = require(achieved, objective=objective)
        jitter = 0.04 * (rows["iso3"].rank(pct=True) - 0.5)
        for rule, (label, colour, marker, shift) in rules.items():
            axes.scatter(rows["coverage"] + shift + jitter, rows[rule], 4, colour, alpha=0.4, linewidths=0)
            medians = rows.groupby("coverage")[rule].median()
            axes.plot(
                medians.index + shift,
                medians,
                marker=marker,
                color=colour,
                label=label,
                markeredgecolor=INK,
                markersize=6,
            )
        axes.set(title=f"Minimising {name}", xlabel=BUDGET_LABEL, xticks=sheet.settings.coverages, ylim=(0, 1.04))
        axes.grid(axis="y")
        as_percent(axes.xaxis, axes.yaxis)
    body.axes[0].set_ylabel("Share of the best plan's benefit (%)")
    body.legend(handles=axes.lines, loc="outside lower center", ncols=2)
    return achieved
