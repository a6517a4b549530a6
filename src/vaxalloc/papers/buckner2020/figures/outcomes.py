"""Figure 3 and its twelve repeats: the epidemic and its outcomes under each policy."""

import numpy as np
import pandas as pd

from vaxalloc.common.tables import require
from vaxalloc.papers.buckner2020.figures.labels import OUTCOMES, POLICIES, POLICY_COLOURS
from vaxalloc.papers.buckner2020.groups import OPTIMAL_POLICIES
from vaxalloc.plotting.marks import Bars, clustered
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import DASHES, INK, as_percent


def outcomes(sheet: Sheet, scenario: str) -> pd.DataFrame:
    curves, body = require(sheet.tables["curves"], scenario=scenario), sheet.canvas(9, 3.9)
    left, right = body.subplots(1, 2)
    for (policy, name), dashes in zip(POLICIES.items(), DASHES[::-1], strict=True):
        line = require(curves, policy=policy)
        left.plot(
            line["day"],
            1000 * line["symptomatic"],
            color=POLICY_COLOURS[policy],
            linestyle=dashes,
            label=name,
        )
    left.set(xlabel="Day", ylabel="Ill with symptoms, per 1,000", xlim=(0, curves["day"].max()), ylim=(0, None))
    left.grid(axis="y")

    totals = require(sheet.tables["outcomes"], scenario=scenario).set_index("policy")[list(OUTCOMES)]
    relative = (totals.loc[list(OPTIMAL_POLICIES)] / totals.loc["proportional"]).reset_index()
    bars = relative.melt("policy", var_name="outcome", value_name="relative_to_proportional")
    heights, (centres, width) = bars["relative_to_proportional"].to_numpy(), clustered(3, 3)
    Bars(right, centres, width, [POLICY_COLOURS[policy] for policy in bars["policy"]]).show(heights)
    for x, height, letter in zip(centres, heights, "DYI" * 3, strict=True):
        ink = INK if letter == "Y" else "white"
        right.text(x, min(height, 1) - 0.02, f"{100 * height:.1f}", ha="center", va="top", size="x-small", color=ink)
        right.text(x, 0.03, letter, ha="center", color=ink, weight="bold")
    right.axhline(1, color=INK, linestyle="--", linewidth=0.8)
    right.set(
        xlim=(-0.5, 2.5),
        ylim=(0, max(1.12, np.max(heights) + 0.05)),
        xlabel="Outcome",
        ylabel="% of the proportional policy's",
    )
    right.set_xticks(range(3), list(OUTCOMES.values()))
    as_percent(right.yaxis)
    body.legend(handles=left.lines, loc="outside lower center", ncols=5, columnspacing=1.2)
    return pd.concat([curves, bars.assign(scenario=scenario)])
