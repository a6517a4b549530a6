"""Figure 2 and its twelve repeats: who gets each month's doses."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from vaxalloc.common.tables import require
from vaxalloc.papers.buckner2020.figures.labels import GROUP_COLOURS, POLICIES
from vaxalloc.papers.buckner2020.groups import OPTIMAL_POLICIES
from vaxalloc.plotting.marks import Bars, clustered, range_legend
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import GREY, as_percent


def _panel(axes: Axes, rows: pd.DataFrame, top: float, *, labelled: bool) -> None:
    clusters = rows["period"].nunique()
    centres, width = clustered(clusters, len(rows) // clusters, fill=0.9)
    Bars(axes, centres, width, [GROUP_COLOURS[group] for group in rows["group"]]).show(
        rows["share"], rows["low"], rows["high"]
    )
    axes.set(xlim=(-0.5, clusters - 0.5), ylim=(0, 1.03 * top), xticks=[])
    if labelled:
        axes.tick_params(axis="x", length=0, bottom=False, labelrotation=90, labelsize="x-small")
        axes.set_xticks(centres, rows["group"])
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

    body = sheet.canvas(11, 7.8)
    grid = body.subplots(3, 3, width_ratios=[6, 1.15, 1.15])
    for (by_month, of_doses, of_group), policy in zip(grid, OPTIMAL_POLICIES, strict=True):
        last = policy == OPTIMAL_POLICIES[-1]
        _panel(by_month, require(monthly, policy=policy), 1, labelled=last)
        _panel(of_doses, require(overall, policy=policy), overall["high"].max(), labelled=last)
        _panel(of_group, require(covered, policy=policy), 1, labelled=last)
        for month in range(len(supply)):
            by_month.text(month, 1.05, f"Month {month + 1}", ha="center", size="small", in_layout=False)
        by_month.vlines(np.arange(len(supply) - 1) + 0.5, 0, 1.03, color=GREY, linewidth=0.5)
        by_month.set_title(POLICIES[policy], loc="left", pad=15)
        by_month.set_ylabel("Share of the month's doses (%)")
        of_doses.set_ylabel("Share of all doses (%)")
        of_group.set_ylabel("Group vaccinated by the end (%)")
    for axes in grid[-1]:
        axes.set_xlabel("Age (years)")
    handles = [
        Patch(color=GROUP_COLOURS[group], label=f"Ages {group.replace('*', '*: essential workers')}")
        for group in sizes.index
    ]
    near = f"Range within {100 * sheet.settings.search.near_optimal:g}% of the optimum"
    body.legend(handles=[*handles, *range_legend(near)], loc="outside lower center", ncols=5)
    panels = {"share_of_month": monthly, "share_of_all_doses": overall, "share_of_group": covered}
    return pd.concat(panels, names=["panel"]).reset_index(level=0)
