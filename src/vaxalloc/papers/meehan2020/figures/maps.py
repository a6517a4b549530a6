"""Figures 4 and S2-S4."""

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.colors import to_hex
from matplotlib.patches import Patch

from vaxalloc.common.tables import require
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import LIGHT_GREY, RED, SEQUENTIAL
from vaxalloc.plotting.world_map import SMALL_COUNTRY, world_map

_EDGES = (0, 20, 40, 60, 80, 100)  # The paper's classes, in percent.
CLASSES = {
    **{f"{low}–{low + 20}%": to_hex(colormaps[SEQUENTIAL](0.98 - 0.92 * low / _EDGES[-2])) for low in _EDGES[:-1]},
    "Out of reach": RED,
}


def class_of(threshold: float) -> str:
    return list(CLASSES)[np.digitize(100 * threshold, _EDGES[1:], right=True)]


def thresholds(
    sheet: Sheet, allocations: list[str], lower_efficacy: bool = False, reduced_in_elderly: bool = False
) -> pd.DataFrame:
    varied = sheet.settings.sensitivity
    rows = require(
        sheet.tables["thresholds"],
        efficacy=varied.lower_efficacy if lower_efficacy else sheet.settings.efficacy,
        elderly_relative_efficacy=varied.elderly_relative_efficacy if reduced_in_elderly else 1.0,
    )
    body, used = sheet.canvas(9, 4.1 * len(allocations) + 0.6), set()
    for axes, allocation in zip(body.subplots(len(allocations), 1, squeeze=False)[:, 0], allocations, strict=True):
        names = list(map(class_of, rows[allocation]))
        world_map(axes, {iso3: CLASSES[name] for iso3, name in zip(rows["iso3"], names, strict=True)})
        axes.set_title(f"{allocation.capitalize()} allocation")
        used.update(names)
    handles = [Patch(color=colour, label=name) for name, colour in CLASSES.items() if name in used]
    body.legend(
        handles=[*handles, Patch(color=LIGHT_GREY, label="No data"), SMALL_COUNTRY],
        loc="outside lower center",
        ncols=8,
        columnspacing=1.2,
        handlelength=1.5,
        title="Share of the population to be vaccinated for herd immunity",
    )
    return sheet.tables["countries"][["iso3", "country", "r0"]].merge(
        rows[["iso3", "efficacy", "elderly_relative_efficacy", *allocations]]
    )
