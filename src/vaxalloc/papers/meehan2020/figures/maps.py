"""Figures 4 and S2-S4."""

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize, to_rgba
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from vaxalloc.common.tables import require
from vaxalloc.data.geography import world
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import INK, LIGHT_GREY, RED, SEQUENTIAL, as_percent

_HATCH = "/////"


def thresholds(
    sheet: Sheet, allocations: list[str], lower_efficacy: bool = False, reduced_in_elderly: bool = False
) -> pd.DataFrame:
    varied = sheet.settings.sensitivity
    rows = require(
        sheet.tables["thresholds"],
        efficacy=varied.lower_efficacy if lower_efficacy else sheet.settings.efficacy,
        elderly_relative_efficacy=varied.elderly_relative_efficacy if reduced_in_elderly else 1.0,
    )
    shapes = world(list(rows["iso3"]))
    dots, body = (shapes.geom_type == "Point").to_numpy(), sheet.canvas(9, 3.75 * len(allocations) + 0.4)
    panels = body.subplots(len(allocations), 1, squeeze=False)[:, 0]
    for axes, allocation in zip(panels, allocations, strict=True):
        values = shapes["iso3"].map(rows.set_index("iso3")[allocation]).to_numpy(float)
        colours, unreachable = colormaps[SEQUENTIAL](np.nan_to_num(values, posinf=1)), np.isinf(values)
        colours[np.isnan(values)], colours[unreachable] = to_rgba(LIGHT_GREY), to_rgba(RED)
        for chosen, hatch in ((~dots & ~unreachable, None), (~dots & unreachable, _HATCH)):
            if chosen.any():
                shapes[chosen].plot(ax=axes, color=colours[chosen], edgecolor="white", linewidth=0.25, hatch=hatch)
        points = shapes.geometry[dots]
        axes.scatter(points.x, points.y, s=16, c=colours[dots], edgecolors=INK, linewidths=0.5, zorder=3)
        axes.set_title(f"{allocation.capitalize()} allocation")
        axes.margins(0.01)
        axes.set_axis_off()
    scale = ScalarMappable(Normalize(0, 1), SEQUENTIAL)
    bar = body.colorbar(
        scale, ax=panels, shrink=0.8 / len(allocations), pad=0.01, label="Coverage for herd immunity (%)"
    )
    as_percent(bar.ax.yaxis)
    handles = [
        Patch(facecolor=RED, edgecolor="white", hatch=_HATCH, label="Unreachable, even at full coverage"),
        Patch(facecolor=LIGHT_GREY, label="No data"),
        Line2D([], [], marker="o", linestyle="", color=INK, markerfacecolor="white", label="Small country"),
    ]
    body.legend(handles=handles, loc="outside lower center", ncols=3)
    return sheet.tables["countries"][["iso3", "country", "r0"]].merge(
        rows[["iso3", "efficacy", "elderly_relative_efficacy", *allocations]]
    )
