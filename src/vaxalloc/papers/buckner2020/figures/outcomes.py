"""Figure 3 and its twelve repeats: the epidemic and its outcomes under each policy."""

import pandas as pd

from vaxalloc.common.tables import require
from vaxalloc.papers.buckner2020.figures.labels import OUTCOMES, POLICIES, POLICY_COLOURS
from vaxalloc.papers.buckner2020.groups import OPTIMAL_POLICIES
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import DASHES, INK, as_percent


def outcomes(sheet: Sheet, scenario: str) -> pd.DataFrame:
    curves, body = require(sheet.tables["curves"], scenario=scenario), sheet.canvas(9, 3.9)
    panels = body.subplot_mosaic([["curves", outcome] for outcome in OUTCOMES], width_ratios=[1.3, 1])
    left = panels["curves"]
    for (policy, name), dashes in zip(POLICIES.items(), DASHES[::-1], strict=True):
        line = require(curves, policy=policy)
        left.plot(
            line["day"],
            1000 * line["symptomatic"],
            color=POLICY_COLOURS[policy],
            linestyle=dashes,
            label=name,
        )
    left.set(xlabel="Day", ylabel="People with symptoms, per 1,000", xlim=(0, curves["day"].max()), ylim=(0, None))
    left.grid(axis="y")

    totals = require(sheet.tables["outcomes"], scenario=scenario).set_index("policy")[list(OUTCOMES)]
    relative = (totals.loc[list(OPTIMAL_POLICIES)] / totals.loc["proportional"]).reset_index()
    bars = relative.melt("policy", var_name="outcome", value_name="relative_to_proportional")
    reach = max(1, bars["relative_to_proportional"].max())
    for outcome, name in OUTCOMES.items():
        axes, colours = panels[outcome], [POLICY_COLOURS[policy] for policy in OPTIMAL_POLICIES]
        axes.barh([POLICIES[policy] for policy in OPTIMAL_POLICIES], relative[outcome], color=colours)
        for place, share in enumerate(relative[outcome]):
            axes.text(max(share, 1) + 0.02, place, f"{100 * share:.1f}", va="center", size="small")
        axes.axvline(1, color=INK, linestyle="--", linewidth=0.8)
        axes.set(title=name, xlim=(0, 1.18 * reach))
        axes.yaxis.set_inverted(True)
        axes.tick_params(labelbottom=outcome == list(OUTCOMES)[-1])
        as_percent(axes.xaxis)
    axes.set_xlabel("As % of the proportional policy's")
    body.legend(handles=left.lines, loc="outside lower center", ncols=5, columnspacing=1.2)
    return pd.concat([curves, bars.assign(scenario=scenario)])
