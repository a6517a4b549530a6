"""A sweep: each point in the colour of its best strategy, with that strategy's margin."""

from functools import partial

import numpy as np
import pandas as pd
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure, SubFigure
from matplotlib.patches import Patch

from vaxalloc.campaign.results.figures.frame import Chart, Panel, short
from vaxalloc.campaign.results.rounding import percent, setting
from vaxalloc.plotting.theme import INK, RANGE, SERIES

_MOST_LABELLED = 12  # Along one side. Beyond it there is no room for a number in each cell.
_TINT = (0.3, 0.75)  # The strength of a colour, at no margin and at the greatest.


def _tinted(colour: str, strength: float) -> np.ndarray:
    return 1 - strength * (1 - np.array(to_rgb(colour)))


def _draw(table: pd.DataFrame, labels: dict[str, str], body: Figure | SubFigure) -> None:
    ticks = [list(dict.fromkeys(map(str, table[key]))) for key in labels]
    shape = (len(ticks[0]), len(table) // len(ticks[0]))  # The first key goes across.
    leaders = table.loc[~table["is_tie"], "best"].value_counts().index
    colours = {name: SERIES[rank % len(SERIES)] for rank, name in enumerate(leaders)}
    greatest = table["margin_share"].max() or 1.0

    axes = body.subplots()
    image = np.empty((shape[1], shape[0], 3))
    for (across, up), row in zip(np.ndindex(shape), table.to_dict("records"), strict=True):
        strength = float(np.interp(row["margin_share"], (0, greatest), _TINT))
        image[up, across] = to_rgb(RANGE) if row["is_tie"] else _tinted(colours[row["best"]], strength)
        if max(shape) <= _MOST_LABELLED and not row["is_tie"]:
            axes.text(across, up, percent(row["margin_share"]), ha="center", va="center", size="small", color=INK)
    axes.pcolormesh(
        np.arange(shape[0] + 1) - 0.5, np.arange(shape[1] + 1) - 0.5, image, edgecolors="white", linewidth=0.5
    )

    axes.set_yticks([])
    for axis, (key, label), size in zip((axes.xaxis, axes.yaxis), labels.items(), shape, strict=False):
        values = table[key][~table[key].astype(str).duplicated()].tolist()
        shown = range(0, size, -(-size // 8))
        axis.set_ticks(list(shown), [short(setting(values[position]), 14) for position in shown])
        axis.set_label_text(label[0].upper() + label[1:])
    axes.spines[:].set_visible(False)
    axes.tick_params(length=0)
    keys = {short(name): _tinted(colour, _TINT[1]) for name, colour in colours.items()}
    if table["is_tie"].any():
        keys["no clear leader"] = _tinted(RANGE, 1)
    body.legend(
        [Patch(color=tuple(colour)) for colour in keys.values()], list(keys), loc="outside lower center", ncols=3
    )


def _caption(noun: str) -> str:
    return f"Colour is the best strategy. Depth and numbers show how many fewer {noun} it has than the next best."


def sweep_chart(place: str, finding: str, table: pd.DataFrame, labels: dict[str, str], noun: str) -> Chart:
    return Chart(
        finding, f"{place}. {_caption(noun)}", (7.5, 4.4 if len(labels) == 2 else 1.7), partial(_draw, table, labels)
    )


def sweep_panel(table: pd.DataFrame, labels: dict[str, str], noun: str) -> Panel:
    return Panel(_caption(noun), (5.4, 3.6 if len(labels) == 2 else 1.5), partial(_draw, table, labels))
