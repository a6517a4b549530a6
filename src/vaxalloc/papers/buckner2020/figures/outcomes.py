"""Figure 3 and its twelve repeats: the epidemic and its outcomes under each policy."""

import pandas as pd
from matplotlib.axes import Axes

from vaxalloc.common.tables import require
from vaxalloc.papers.buckner2020.figures.labels import OUTCOMES, POLICIES, POLICY_COLOURS
from vaxalloc.papers.buckner2020.groups import OPTIMAL_POLICIES
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import DASHES, INK, as_percent


def _epidemic_curves(axes: Axes, curves: pd.DataFrame) -> None:
    for (policy, name), dashes in zip(POLICIES.items(), DASHES[::-1], strict=True):
        line = require(curves, policy=policy)
        axes.plot(line["day"], 1000 * line["symptomatic"], color=POLICY_COLOURS[policy], linestyle=dashes, label=name)
    axes.set(xlabel="Day", ylabel="Symptomatic prevalence per 1,000", xlim=(0, curves["day"].max()), ylim=(0, None))
    axes.grid(axis="y")


def _outcome_bars(axes: Axes, ratios: pd.Series) -> None:
    """Draw one outcome under each optimal policy, as a ratio to that under the proportional policy."""
    names = [POLICIES[policy] for policy in OPTIMAL_POLICIES]
    axes.barh(names, ratios, color=[POLICY_COLOURS[policy] for policy in OPTIMAL_POLICIES])
    for position, ratio in enumerate(ratios):
        axes.text(max(ratio, 1) + 0.02, position, f"{100 * ratio:.1f}", va="center", size="small")
    axes.axvline(1, color=INK, linestyle="--", linewidth=0.8)
    axes.yaxis.set_inverted(True)
    as_percent(axes.xaxis)


def outcomes(sheet: Sheet, scenario: str) -> pd.DataFrame:
    curves = require(sheet.tables["curves"], scenario=scenario)
    totals = require(sheet.tables["outcomes"], scenario=scenario).set_index("policy")[list(OUTCOMES)]
    relative = (totals.loc[list(OPTIMAL_POLICIES)] / totals.loc["proportional"]).reset_index()
    bars = relative.melt("policy", var_name="outcome", value_name="relative_to_proportional")
    longest = max(1, bars["relative_to_proportional"].max())

    body = sheet.canvas(9, 3.9)
    panels = body.subplot_mosaic([["curves", outcome] for outcome in OUTCOMES], width_ratios=[1.3, 1])
    _epidemic_curves(panels["curves"], curves)
    lowest = list(OUTCOMES)[-1]
    for outcome, name in OUTCOMES.items():
        _outcome_bars(panels[outcome], relative[outcome])
        panels[outcome].set(title=name, xlim=(0, 1.18 * longest))
        panels[outcome].tick_params(labelbottom=outcome == lowest)
    panels[lowest].set_xlabel("Relative to proportional allocation (%)")
    body.legend(handles=panels["curves"].lines, loc="outside lower center", ncols=5, columnspacing=1.2)
    return pd.concat([curves, bars.assign(scenario=scenario)])
