"""A study of many countries: the leading strategy in each, and what it averts."""

from functools import partial

import pandas as pd
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.figure import SubFigure
from matplotlib.patches import Patch

from vaxalloc.campaign.results.figures.frame import Chart, short
from vaxalloc.campaign.results.objectives import OBJECTIVES
from vaxalloc.plotting.theme import CREAM, SEQUENTIAL, SERIES
from vaxalloc.plotting.world_map import world_map

TIE = "a tie"


def leading_strategies(summary: pd.DataFrame) -> pd.Series:
    """Each country's leader. An optimised list leads nearly everywhere, so the best other strategy stands for it."""
    if "priority" in summary:
        return summary["best"].mask(summary["best"].str.endswith("optimised"), summary["runner_up"])
    return summary["best"].mask(summary["is_tie"], TIE)


def _draw(summary: pd.DataFrame, objective: str, body: SubFigure) -> None:
    countries = summary.dropna(subset="iso3").drop_duplicates("iso3").set_index("iso3")
    top, bottom = body.subplots(2, 1)

    leaders = leading_strategies(countries)
    names = [name for name in leaders.value_counts().index if name != TIE]
    colours = {name: SERIES[rank % len(SERIES)] for rank, name in enumerate(names)}
    if (leaders == TIE).any():
        colours[TIE] = CREAM
    world_map(top, leaders.map(colours).to_dict())
    top.set_title(
        "The best strategy but the optimised list" if "priority" in summary else "The leading strategy", loc="left"
    )
    top.legend(
        [Patch(color=colour) for colour in colours.values()], [short(name, 20) for name in colours], loc="lower left"
    )

    rates = countries[f"{objective}_averted_per_100k"]
    scale = ScalarMappable(Normalize(0, max(rates.max(), 1e-9)), SEQUENTIAL)
    world_map(
        bottom, {iso3: tuple(colour) for iso3, colour in zip(rates.index, scale.to_rgba(rates.to_numpy()), strict=True)}
    )
    bottom.set_title(f"The {OBJECTIVES[objective]} that the leader averts, per 100,000", loc="left")
    body.colorbar(scale, cax=bottom.inset_axes((0.45, 0.0, 0.3, 0.025)), orientation="horizontal")


def study_chart(title: str, finding: str, summary: pd.DataFrame, objective: str) -> Chart:
    return Chart(
        finding, f"{title}. Grey countries are not in the study.", (8, 7.6), partial(_draw, summary, objective)
    )
