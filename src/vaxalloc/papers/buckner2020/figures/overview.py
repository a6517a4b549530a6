"""Figures 1, 4 and 23: the model's diagram, and each group's coverage across scenarios."""

import numpy as np
import pandas as pd

from vaxalloc.common.tables import require
from vaxalloc.papers.buckner2020.figures.labels import POLICIES, scenario_labels
from vaxalloc.papers.buckner2020.groups import OPTIMAL_POLICIES, halfway
from vaxalloc.plotting.flow_diagram import flow_diagram
from vaxalloc.plotting.marks import heat_map
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import PAGE_WIDTH


def flows(sheet: Sheet, places: dict[str, list[float]]) -> pd.DataFrame:
    return flow_diagram(sheet, sheet.tables["flows"], places, {})


def _with_ranges(sheet: Sheet, rows: pd.DataFrame) -> pd.DataFrame:
    """Add `low` and `high`: the least and greatest coverage among near-optimal allocations."""
    ranges = pd.concat(require(sheet.tables[name], period=0) for name in ("whiskers_base", "whiskers_others"))
    rows = rows.merge(ranges.drop(columns=["period", "share"])).merge(sheet.tables["parameters"])
    total_supply = rows["scenario"].map(lambda name: sum(sheet.settings.scenario(name).supply))
    coverage_per_share = total_supply / rows["size"]
    at_end = rows["period"] == rows["period"].max()
    low = coverage_per_share * rows["low"].where(at_end, rows["halfway_low"])
    high = coverage_per_share * rows["high"].where(at_end, rows["halfway_high"])
    return rows.assign(low=np.minimum(low, rows["coverage"]), high=high.clip(rows["coverage"], 1))


def _cell_text(row: pd.Series) -> str:
    """Return the coverage in percent, in brackets if it is not identified."""
    percent = f"{100 * row.coverage:.0f}"
    return percent if row.settled else f"({percent})"


def coverage(sheet: Sheet, scenarios: list[str], widest_identified_range: float) -> pd.DataFrame:
    """Draw heat maps of coverage by scenario and group, for each optimal policy, halfway and at the end."""
    last = len(sheet.settings.base.supply)
    months = [halfway(last), last]
    rows = require(sheet.tables["policies"], scenario=scenarios, period=months, policy=list(OPTIMAL_POLICIES))
    rows = _with_ranges(sheet, rows)
    rows["settled"] = rows["high"] - rows["low"] <= widest_identified_range
    rows["text"] = rows.apply(_cell_text, axis="columns")
    groups = list(rows["group"].unique())

    body = sheet.canvas(PAGE_WIDTH, 1.5 + 0.56 * len(scenarios))
    grid = body.subplots(3, 2, sharex=True, sharey=True)
    for (row, column), axes in np.ndenumerate(grid):
        cells = require(rows, policy=OPTIMAL_POLICIES[row], period=months[column])
        by_group = cells.pivot(index="scenario", columns="group")
        shares = by_group["coverage"].reindex(index=scenarios, columns=groups)
        texts = by_group["text"].reindex(index=scenarios, columns=groups)
        labelled = shares.rename(index=scenario_labels(sheet.settings), columns=lambda age: age.replace("-", "-\n"))
        heat_map(axes, labelled, texts, "Blues", (0, 1.5))  # The darker blues would make the numbers hard to read.
        axes.set_title(f"{POLICIES[OPTIMAL_POLICIES[row]]}, after month {months[column]}", size="small", pad=3)
    for axes in grid[-1]:
        axes.set_xlabel("Age in years (* essential workers)", size="small")
    return rows[["scenario", "policy", "period", "group", "coverage", "low", "high", "settled"]]
