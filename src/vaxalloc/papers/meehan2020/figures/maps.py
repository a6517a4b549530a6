"""Figures 4 and S2-S4: maps of the coverage that herd immunity needs."""

import pandas as pd
from matplotlib.patches import Patch

from vaxalloc.common.tables import require
from vaxalloc.papers.meehan2020.figures.threshold_classes import CLASS_COLOURS, class_of
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import LIGHT_GREY, PAGE_WIDTH
from vaxalloc.plotting.world_map import SMALL_COUNTRY, world_map

_ALLOCATIONS = {"uniform": "Uniform allocation", "optimised": "Allocation optimised by age"}


def _median_in_words(thresholds: pd.Series) -> str:
    median = thresholds.median()
    return f"the median country needs {median:.0%}" if median <= 1 else "out of reach in the median country"


def thresholds(
    sheet: Sheet, allocations: list[str], lower_efficacy: bool = False, reduced_in_elderly: bool = False
) -> pd.DataFrame:
    """Draw a map of every country's threshold under each of `allocations`."""
    varied = sheet.settings.sensitivity
    rows = require(
        sheet.tables["thresholds"],
        efficacy=varied.lower_efficacy if lower_efficacy else sheet.settings.efficacy,
        elderly_relative_efficacy=varied.elderly_relative_efficacy if reduced_in_elderly else 1.0,
    )
    body = sheet.canvas(PAGE_WIDTH, 3.0 * len(allocations) + 0.5)
    used_classes = set()
    for axes, allocation in zip(body.subplots(len(allocations), 1, squeeze=False)[:, 0], allocations, strict=True):
        names = [class_of(threshold) for threshold in rows[allocation]]
        world_map(axes, {iso3: CLASS_COLOURS[name] for iso3, name in zip(rows["iso3"], names, strict=True)})
        axes.set_title(f"{_ALLOCATIONS[allocation]}: {_median_in_words(rows[allocation])}", weight="normal", pad=3)
        used_classes.update(names)
    handles = [Patch(color=colour, label=name) for name, colour in CLASS_COLOURS.items() if name in used_classes]
    body.legend(
        handles=[*handles, Patch(color=LIGHT_GREY, label="No data"), SMALL_COUNTRY],
        loc="outside lower center",
        ncols=8,
        columnspacing=1,
        handlelength=1.2,
        handletextpad=0.4,
        fontsize="small",
        title="Share of the population that must be vaccinated",
        title_fontsize="small",
    )
    return sheet.tables["countries"][["iso3", "country", "r0"]].merge(
        rows[["iso3", "efficacy", "elderly_relative_efficacy", *allocations]]
    )
