"""Figures 2, S5 and S7, of burden against supply, and the reference strategies against the optimum."""

import pandas as pd

from vaxalloc.common.tables import require
from vaxalloc.papers.meehan2020.figures.panels import (
    OBJECTIVES,
    SUPPLY_LABEL,
    CurvePanel,
    country_names,
    curve_legend,
    curve_points,
)
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import BLUE, INK, ORANGE, PAGE_WIDTH, as_percent

# The label, colour, marker, and offset from the tick of each reference strategy.
_STRATEGIES = {
    "oldest_first": ("Oldest first", ORANGE, "o", -0.035),
    "uniform": ("Uniform allocation", BLUE, "s", 0.035),
}


def curves(sheet: Sheet, scenario: str) -> pd.DataFrame:
    """Draw each objective against the vaccine supply, with a column for each example country."""
    codes = sheet.settings.examples
    names = country_names(sheet.tables["countries"])
    optima = require(sheet.tables["optima"], iso3=codes, scenario=scenario)
    thresholds = require(sheet.tables["scenario_thresholds"], iso3=codes, scenario=scenario)
    points = curve_points(optima, thresholds)

    body = sheet.canvas(PAGE_WIDTH, 6.2)
    grid = body.subplots(3, len(codes), sharex=True, squeeze=False)
    for column, iso3 in enumerate(codes):
        for row, objective in enumerate(OBJECTIVES):
            panel = CurvePanel(grid[row, column], objective, labelled=column == 0)
            panel.show(require(points, iso3=iso3, objective=objective))
        grid[0, column].set_title(names[iso3])
        grid[-1, column].set_xlabel(SUPPLY_LABEL, size="small")
    body.align_ylabels()
    body.legend(handles=curve_legend(), loc="outside lower center", ncols=3, fontsize="small")
    return points


def oldest_first(sheet: Sheet) -> pd.DataFrame:
    """Show, for every country, the share of the optimum's benefit that each reference strategy achieves."""
    optima = require(sheet.tables["optima"], scenario="baseline", mode="infection")
    optimal_benefit = optima["unvaccinated"] - optima["optimised"]
    achieved = optima[["iso3", "objective", "coverage"]].copy()
    for strategy in _STRATEGIES:
        achieved[strategy] = (optima["unvaccinated"] - optima[strategy]) / optimal_benefit.where(optimal_benefit > 0)

    body = sheet.canvas(PAGE_WIDTH, 2.8)
    for axes, (objective, name) in zip(body.subplots(1, 3, sharey=True), OBJECTIVES.items(), strict=True):
        rows = require(achieved, objective=objective)
        jitter = 0.04 * (rows["iso3"].rank(pct=True) - 0.5)
        for strategy, (label, colour, marker, offset) in _STRATEGIES.items():
            axes.scatter(rows["coverage"] + offset + jitter, rows[strategy], s=3, c=colour, alpha=0.35, linewidths=0)
            medians = rows.groupby("coverage")[strategy].median()
            x = medians.index + offset
            axes.plot(x, medians, marker=marker, color=colour, label=label, markeredgecolor=INK, markersize=5)
        axes.axhline(1, color=INK, linestyle=":", linewidth=0.8, label="Optimal allocation", zorder=1)
        axes.set(title=f"Minimising {name}", xticks=sheet.settings.coverages, ylim=(0, 1.04))
        axes.set_xlabel(SUPPLY_LABEL, size="small")
        axes.grid(axis="y")
        as_percent(axes.xaxis, axes.yaxis)
    body.axes[0].set_ylabel("Reduction achieved\n(% of the optimal reduction)", size="small")
    body.legend(handles=axes.lines, loc="outside lower center", ncols=3, fontsize="small")
    return achieved
