"""Figure 2 and its twelve repeats: who gets each month's doses."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from vaxalloc.common.tables import require
from vaxalloc.papers.buckner2020.figures.labels import GROUP_COLOURS, POLICIES
from vaxalloc.papers.buckner2020.groups import LETTERS, OPTIMAL_POLICIES
from vaxalloc.plotting.marks import Bars, clustered
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import INK, as_percent


def _panel(axes: Axes, rows: pd.DataFrame, top: float) -> None:
    clusters = rows["period"].nunique()
    centres, width = clustered(clusters, len(rows) // clusters, fill=0.9)
    Bars(axes, centres, width, [GROUP_COLOURS[group] for group in rows["group"]]).show(
        rows["share"], rows["low"], rows["high"]
    )
    for x, height, group in zip(centres, rows["high"], rows["group"], strict=True):
        axes.text(x, height + 0.012 * top, LETTERS[group], ha="center", va="bottom", size="x-small", in_layout=False)
    axes.set(xlim=(-0.5, clusters - 0.5), ylim=(0, 1.12 * top), xticks=[])
    axes.grid(axis="y")
    as_percent(axes.yaxis)


def allocations(sheet: Sheet, scenario: str) -> pd.DataFrame:
    shares = require(sheet.tables["whiskers_base" if scenario == "base" else "whiskers_others"], scenario=scenario)
    sizes = require(sheet.tables["parameters"], scenario=scenario).set_index("group")["size"]
    monthly, overall = shares[shares["period"] > 0], shares[shares["period"] == 0]
    supply = sheet.settings.scenario(scenario).supply
    covered, ends = overall.copy(), ["share", "low", "high"]
    covered[ends] = overall[ends].mul(sum(supply) / overall["group"].map(sizes), axis="index")
    # With a surplus, some of a group's doses find nobody to take them.
    given = require(sheet.tables["policies"], scenario=scenario, period=len(supply), policy=list(OPTIMAL_POLICIES))
    covered["share"] = given["coverage"].to_numpy()
    covered[["low", "high"]] = np.column_stack(
        [np.minimum(covered["low"], covered["share"]), np.minimum(covered["high"], 1)]
    )

    body = sheet.canvas(11, 7.2)
    grid = body.subplots(3, 3, width_ratios=[6, 1.15, 1.15])
    for (by_month, of_doses, of_group), policy in zip(grid, OPTIMAL_POLICIES, strict=True):
        _panel(by_month, require(monthly, policy=policy), 1)
        _panel(of_doses, require(overall, policy=policy), overall["high"].max())
        _panel(of_group, require(covered, policy=policy), 1)
        by_month.set_xticks(range(len(supply)), [str(month + 1) for month in range(len(supply))])
        by_month.vlines(np.arange(len(supply) - 1) + 0.5, 0, 1.12, color="#E8E8E8", linewidth=0.8, zorder=0)
        by_month.set_title(POLICIES[policy], loc="left")
        by_month.set_ylabel("Month's doses (%)")
        of_doses.set_ylabel("All doses (%)")
        of_group.set_ylabel("Group vaccinated (%)")
    for axes, label in zip(grid[-1], ("Month", *[f"After month {len(supply)}"] * 2), strict=True):
        axes.set_xlabel(label)
    handles = [
        Patch(color=GROUP_COLOURS[g], label=f"{LETTERS[g]}: ages {g.replace('*', ', essential')}") for g in sizes.index
    ]
    near = f"Range within {100 * sheet.settings.search.near_optimal:g}% of the optimum"
    whisker = Line2D([], [], color=INK, marker="|", markersize=10, linestyle="", label=near)
    body.legend(handles=[*handles, whisker], loc="outside lower center", ncols=5)
    panels = {"share_of_month": monthly, "share_of_all_doses": overall, "share_of_group": covered}
    return pd.concat(panels, names=["panel"]).reset_index(level=0)
