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

_TIE = "no clear leader"


def _draw(summary: pd.DataFrame, objective: str, body: SubFigure) -> None:
    countries = summary.dropna(subset="iso3").drop_duplicates("iso3").set_index("iso3")
    top, bottom = body.subplots(2, 1)

    leaders = countries["best"].mask(countries["is_tie"], _TIE)
    names = [name for name in leaders.value_counts().index if name != _TIE]
    colours = {name: SERIES[rank % len(SERIES)] for rank, name in enumerate(names)}
    if countries["is_tie"].any():
        colours[_TIE] = CREAM
    world_map(top, leaders.map(colours).to_dict())
    top.set_title("The leading strategy", loc="left")
    top.legend(
        [Patch(color=colour) for colour in colours.values()], [short(name, 20) for name in colours], loc="lower left"
    )

    rates = countries[f"{objective}_averted_per_100k"]
    scale = ScalarMappable(Normalize(0, max(rates.max(), 1e-9)), SEQUENTIAL)
    world_map(
        bottom, {iso3: tuple(colour) for iso3, colour in zip(rates.index, scale.to_rgba(rates.to_numpy()), strict=True)}
    )
    bottom.set_title(f"The {OBJECTIVES[objective]} that it averts, per 100,000", loc="left")
    body.colorbar(scale, cax=bottom.inset_axes((0.45, 0.0, 0.3, 0.025)), orientation="horizontal")


def study_chart(title: str, finding: str, summary: pd.DataFrame, objective: str) -> Chart:
    return Chart(
        finding, f"{title}. Grey countries are not in the study.", (8, 7.6), partial(_draw, summary, objective)
    )
