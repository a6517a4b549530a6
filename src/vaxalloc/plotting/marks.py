"""Marks that several figures use: bars before their ranges, heat maps and strips of cases."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.colors import to_rgb
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.path import Path
from numpy.typing import ArrayLike

from vaxalloc.common.arrays import Floats
from vaxalloc.plotting.theme import INK, RANGE


def clustered(clusters: int, members: int, fill: float = 0.86) -> tuple[Floats, float]:
    """The centres of bars in clusters at 0, 1, 2, …, and their width."""
    width = fill / members
    return (np.arange(clusters, dtype=float)[:, None] + width * (np.arange(members) - (members - 1) / 2)).ravel(), width


_LOWER_END: dict[str, Any] = {"marker": "o", "linestyle": "", "ms": 3.2, "mfc": "white", "mec": "black", "mew": 0.6}
_SEEN = 0.02  # Of the tallest range. One that reaches less far down its bar gets no dot.


def range_legend(label: str) -> list[Any]:
    return [Patch(color=RANGE, label=label), Line2D([], [], label="Its lower end, if within the bar", **_LOWER_END)]


class Bars:
    """Shares as bars, each before a wider pale band for its range. All of a colour are one path, to draw quickly."""

    def __init__(self, axes: Axes, centres: Floats, width: float, colours: Sequence[Any]) -> None:
        self._centres, self._width = centres, width
        self._alike = {one: [place for place, own in enumerate(colours) if own == one] for one in colours}
        self._boxes = PathCollection([], facecolors=[RANGE, *self._alike], edgecolors="none")
        axes.add_collection(self._boxes, autolim=False)
        self._ends = axes.add_line(Line2D([], [], clip_on=False, in_layout=False, zorder=3, **_LOWER_END))
        self.artists = (self._boxes, self._ends)

    def _corners(self, half_width: float, bottom: Floats, top: Floats) -> Floats:
        x = self._centres[:, None] + half_width * self._width * np.array([-1, -1, 1, 1])
        return np.stack([x, np.column_stack([bottom, top, top, bottom])], axis=-1)

    def show(self, heights: ArrayLike, low: ArrayLike, high: ArrayLike) -> None:
        tops, lows, highs = np.array([heights, low, high], float)
        bands, bars = self._corners(0.47, lows, highs), self._corners(0.28, 0 * tops, tops)
        by_colour = [bands, *(bars[places] for places in self._alike.values())]
        self._boxes.set_paths([Path.make_compound_path_from_polys(boxes) for boxes in by_colour])
        hidden = tops - lows > _SEEN * highs.max()
        self._ends.set_data(self._centres[hidden], lows[hidden])


def _ink_on(colour: Any) -> str:
    """Black or white, whichever has the greater contrast by the measure of WCAG."""
    channels = np.array(to_rgb(colour))
    linear = np.where(channels <= 0.04045, channels / 12.92, ((channels + 0.055) / 1.055) ** 2.4)
    luminance = linear @ [0.2126, 0.7152, 0.0722] + 0.05
    return "black" if luminance / 0.05 > 1.05 / luminance else "white"


def heat_map(axes: Axes, values: pd.DataFrame, texts: ArrayLike, colours: Any, limits: tuple[float, float]) -> None:
    """Labelled tiles, with the table's first row at the top. A missing value is left blank."""
    # Seaborn draws the whole figure to look for crowded ticks, unless there is nothing to see.
    hidden = {axes.get_figure(root=True), axes.get_figure(root=False)} - {None}
    for figure in filter(None, hidden):
        figure.set_visible(False)
    sns.heatmap(
        values.rename_axis(index=None, columns=None),
        ax=axes,
        cmap=colours,
        vmin=limits[0],
        vmax=limits[1],
        cbar=False,
        linewidths=0.8,
        xticklabels=True,
        yticklabels=True,
    )
    for figure in filter(None, hidden):
        figure.set_visible(True)
    axes.tick_params(length=0, left=False, bottom=False, labelrotation=0)
    shades, words = axes.collections[0].to_rgba(values.to_numpy(float)), np.asarray(texts)
    style: dict[str, Any] = {"size": "small", "ha": "center", "va": "center", "linespacing": 1, "in_layout": False}
    for row, column in np.argwhere(values.notna().to_numpy()):
        axes.text(column + 0.5, row + 0.5, words[row, column], color=_ink_on(shades[row, column]), **style)


def strips(
    axes: Axes, values: pd.Series, rows: pd.Series, order: Sequence[str], kinds: pd.Series, colours: Mapping[str, Any]
) -> None:
    """A dot for each case, and under each row of them its median and its 5th to 95th percentile."""
    places = rows.map(order.index).to_numpy(float)
    if len(values):
        spread = (np.arange(len(values)) * 0.618034 % 1 - 0.75) * 0.5  # Even, and the same in every run.
        cases = {"x": values.to_numpy(), "y": places + spread, "hue": kinds.to_numpy()}
        sns.scatterplot(**cases, palette=dict(colours), s=9, alpha=0.65, linewidth=0, legend=False, ax=axes)
    for place, found in values.groupby(places):
        low, median, high = found.quantile([0.05, 0.5, 0.95])
        axes.plot([low, median, high], [place + 0.28] * 3, color=INK, linewidth=1.2, marker="o", markevery=[1])
    axes.set_yticks(range(len(order)), order)
    axes.set_ylim(len(order) - 0.5, -0.5)
    axes.grid(axis="x")
