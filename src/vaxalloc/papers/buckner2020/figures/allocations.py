"""Figure 2 and its twelve repeats: the optimal allocation of each month's doses."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import SubFigure
from matplotlib.patches import Patch

from vaxalloc.common.tables import require
from vaxalloc.papers.buckner2020.figures.labels import AGE_COLOURS, POLICIES
from vaxalloc.papers.buckner2020.groups import OPTIMAL_POLICIES
from vaxalloc.plotting.marks import Bars, bar_key, clustered, underline_clusters, whisker_key
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import GREY, PAGE_WIDTH, as_percent

_ESSENTIAL = "*"  # Ends the label of a group of essential workers.
_PANELS_HEIGHT = 4.5  # inches
_LEGEND_HEIGHT = 0.45


def _panel(axes: Axes, rows: pd.DataFrame, top: float) -> None:
    """Draw a cluster of bars for each period, with a bar and its whisker for each group."""
    periods = rows["period"].nunique()
    centres, width = clustered(periods, len(rows) // periods)
    colours = [AGE_COLOURS[group.removesuffix(_ESSENTIAL)] for group in rows["group"]]
    bars = Bars(axes, centres, width, colours, hatched=rows["group"].str.endswith(_ESSENTIAL))
    bars.show(rows["share"], rows["low"], rows["high"])
    axes.set(xlim=(-0.5, periods - 0.5), ylim=(0, 1.03 * top), xticks=[])
    underline_clusters(axes, periods)
    as_percent(axes.yaxis)


def _legend(area: SubFigure, sheet: Sheet, groups: pd.Index) -> None:
    """Fill the area with a row of the ages' colours, and under it the meaning of hatching and whiskers."""
    ages = [Patch(visible=False, label="Age (years)"), *(bar_key(age, colour) for age, colour in AGE_COLOURS.items())]
    search = sheet.settings.search
    kind = "Solved" if search.whiskers == "solved" else "Sampled"
    marks = [whisker_key(f"{kind} range among allocations within {100 * search.near_optimal:g}% of the optimum")]
    essential = [bar_key("Essential workers", GREY, hatched=True)] if groups.str.endswith(_ESSENTIAL).any() else []
    style: dict[str, Any] = {"fontsize": "small", "handlelength": 1.5, "handletextpad": 0.5, "borderaxespad": 0}
    area.legend(handles=ages, loc="upper center", ncols=len(ages), **style)
    area.legend(handles=[*essential, *marks], loc="lower center", ncols=2, **style)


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

    body = sheet.canvas(PAGE_WIDTH, _PANELS_HEIGHT + _LEGEND_HEIGHT)
    area, legend_area = body.subfigures(2, 1, height_ratios=[_PANELS_HEIGHT, _LEGEND_HEIGHT], squeeze=False)[:, 0]
    grid = area.subplots(3, 3, width_ratios=[6, 1, 1])
    for (by_month, of_doses, of_group), policy in zip(grid, OPTIMAL_POLICIES, strict=True):
        _panel(by_month, require(monthly, policy=policy), 1)
        _panel(of_doses, require(overall, policy=policy), overall["high"].max())
        _panel(of_group, require(covered, policy=policy), 1)
        by_month.set_xticks(range(months), [f"Month {month + 1}" for month in range(months)])
        of_doses.set_xticks([0], ["All months"])
        of_group.set_xticks([0], ["At the end"])
        by_month.set_title(POLICIES[policy], loc="left")
        by_month.set_ylabel("Share of doses (%)", size="small")
        of_doses.set_ylabel("Share of doses (%)", size="small")
        of_group.set_ylabel("Coverage (%)", size="small")
    _legend(legend_area, sheet, sizes.index)
    panels = {"share_of_month": monthly, "share_of_all_doses": overall, "share_of_group": covered}
    return pd.concat(panels, names=["panel"]).reset_index(level=0)
