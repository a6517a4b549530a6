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
    """Draw a cluster of bars for each period, with a bar and its range for each group."""
    periods = rows["period"].nunique()
    centres, width = clustered(periods, len(rows) // periods, fill=0.9)
    bars = Bars(axes, centres, width, [GROUP_COLOURS[group] for group in rows["group"]])
    bars.show(rows["share"], rows["low"], rows["high"])
    axes.set(xlim=(-0.5, periods - 0.5), ylim=(0, 1.03 * top), xticks=[])
    if labelled:
        axes.tick_params(axis="x", length=0, bottom=False, labelrotation=90, labelsize="x-small")
        axes.set_xticks(centres, rows["group"])
    axes.grid(axis="y")
    as_percent(axes.yaxis)


def _final_coverage(sheet: Sheet, scenario: str, dose_shares: pd.DataFrame, sizes: pd.Series) -> pd.DataFrame:
    """Turn each group's share of all doses, with its range, into the share of the group that is vaccinated."""
    supply = sheet.settings.scenario(scenario).supply
    coverage_per_share = sum(supply) / dose_shares["group"].map(sizes)
    # With a surplus, some of a group's doses find nobody to take them. So coverage is read from the simulation.
    simulated = require(sheet.tables["policies"], scenario=scenario, period=len(supply), policy=list(OPTIMAL_POLICIES))
    coverage = simulated["coverage"].to_numpy()
    return dose_shares.assign(
        share=coverage,
        low=np.minimum(dose_shares["low"] * coverage_per_share, coverage),
        high=np.minimum(dose_shares["high"] * coverage_per_share, 1),
    )


def allocations(sheet: Sheet, scenario: str) -> pd.DataFrame:
    """Draw, for each optimal policy, the groups' shares of each month's doses and of all doses, and their coverage."""
    shares = require(sheet.tables["whiskers_base" if scenario == "base" else "whiskers_others"], scenario=scenario)
    sizes = require(sheet.tables["parameters"], scenario=scenario).set_index("group")["size"]
    months = len(sheet.settings.scenario(scenario).supply)
    monthly = shares[shares["period"] > 0]
    overall = shares[shares["period"] == 0]  # Period 0 stands for the whole campaign.
    covered = _final_coverage(sheet, scenario, overall, sizes)

    body = sheet.canvas(11, 7.8)
    grid = body.subplots(3, 3, width_ratios=[6, 1.15, 1.15])
    for (by_month, of_doses, of_group), policy in zip(grid, OPTIMAL_POLICIES, strict=True):
        is_last_row = policy == OPTIMAL_POLICIES[-1]
        _panel(by_month, require(monthly, policy=policy), 1, labelled=is_last_row)
        _panel(of_doses, require(overall, policy=policy), overall["high"].max(), labelled=is_last_row)
        _panel(of_group, require(covered, policy=policy), 1, labelled=is_last_row)
        for month in range(months):
            by_month.text(month, 1.05, f"Month {month + 1}", ha="center", size="small", in_layout=False)
        by_month.vlines(np.arange(months - 1) + 0.5, 0, 1.03, color=GREY, linewidth=0.5)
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
    range_label = f"Range within {100 * sheet.settings.search.near_optimal:g}% of the optimum"
    body.legend(handles=[*handles, *range_legend(range_label)], loc="outside lower center", ncols=5)
    panels = {"share_of_month": monthly, "share_of_all_doses": overall, "share_of_group": covered}
    return pd.concat(panels, names=["panel"]).reset_index(level=0)
