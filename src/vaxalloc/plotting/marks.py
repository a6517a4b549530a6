"""Charts that several figures use: bars with whiskers, heat maps and strip plots."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import Colormap, to_rgb
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.typing import ColorType
from numpy.typing import ArrayLike

from vaxalloc.common.arrays import Floats
from vaxalloc.plotting.theme import GREY, INK

_CLUSTER_WIDTH = 0.86
_BAR_HALF_WIDTH = 0.45  # As a share of the space that each bar has.
_WHISKER: dict[str, Any] = {"linewidth": 0.45, "solid_capstyle": "butt", "snap": False}
_HATCHING: dict[str, Any] = {"hatch": "/////", "edgecolor": "white", "linewidth": 0}
_GOLDEN_RATIO = 0.618034  # The fractional parts of its multiples are spread evenly.


def clustered(clusters: int, members: int, fill: float = _CLUSTER_WIDTH) -> tuple[Floats, float]:
    """Return the centres of bars in clusters at 0, 1, 2, …, and the width of a bar. `fill` is that of a cluster."""
    width = fill / members
    offsets = width * (np.arange(members) - (members - 1) / 2)
    centres = np.arange(clusters, dtype=float)[:, None] + offsets  # [cluster, member]
    return centres.ravel(), width


def underline_clusters(axes: Axes, clusters: int) -> None:
    """Replace the x axis by a line under each cluster, which shows its extent even where its bars are zero."""
    axes.spines["bottom"].set_visible(False)
    axes.tick_params(axis="x", length=0)
    starts = np.arange(clusters) - _CLUSTER_WIDTH / 2
    axes.hlines(np.zeros(clusters), starts, starts + _CLUSTER_WIDTH, color=INK, linewidth=0.8, clip_on=False)


def bar_key(label: str, colour: str, *, hatched: bool = False) -> Patch:
    """Return the legend's entry for a bar."""
    return Patch(label=label, facecolor=colour, **(_HATCHING if hatched else {}))


def whisker_key(label: str) -> Line2D:
    """Return the legend's entry for the whiskers."""
    return Line2D([], [], label=label, color=GREY, linestyle="", marker="|", markersize=9, markeredgewidth=0.7)


def _vertical_segments(x: Floats, bottom: Floats, top: Floats) -> tuple[Floats, Floats]:
    """Return the x and y of one line that draws them all, with a gap after each."""
    gaps = np.full(len(x), np.nan)
    return np.repeat(x, 3), np.column_stack([bottom, top, gaps]).ravel()


class Bars:
    """Bars, each with a thin whisker for its range. Within a bar the whisker is black or white, whichever shows.

    All bars are one collection, which is much quicker to draw than a patch for each.
    """

    def __init__(
        self, axes: Axes, centres: Floats, width: float, colours: Sequence[str], hatched: ArrayLike = False
    ) -> None:
        self._centres = centres
        self._width = width
        self._is_hatched = np.broadcast_to(hatched, len(centres))
        self._bars = PolyCollection([], facecolors=colours, edgecolors="none", snap=False)
        self._hatching = PolyCollection([], facecolors="none", **_HATCHING)
        axes.add_collection(self._bars, autolim=False)
        axes.add_collection(self._hatching, autolim=False)
        self._colour_within = np.array([_text_colour_on(colour) for colour in colours])  # [bar]
        self._above = axes.add_line(Line2D([], [], color=GREY, **_WHISKER))
        self._within = {
            name: axes.add_line(Line2D([], [], color=name, alpha=0.7, **_WHISKER)) for name in ("black", "white")
        }
        self.artists = (self._bars, self._hatching, self._above, *self._within.values())

    def show(self, heights: ArrayLike, low: ArrayLike, high: ArrayLike) -> None:
        """Set the bars' heights and ranges, in place of any that were shown before."""
        tops, lows, highs = np.array([heights, low, high], float)
        x = self._centres[:, None] + _BAR_HALF_WIDTH * self._width * np.array([-1, -1, 1, 1])
        y = tops[:, None] * np.array([0, 1, 1, 0])
        corners = np.stack([x, y], axis=-1)  # [bar, corner, x or y]
        self._bars.set_verts(list(corners))
        self._hatching.set_verts(list(corners[self._is_hatched]))
        self._above.set_data(*_vertical_segments(self._centres, tops, highs))
        for colour, line in self._within.items():
            bars = self._colour_within == colour
            line.set_data(*_vertical_segments(self._centres[bars], lows[bars], tops[bars]))


def _text_colour_on(background: ColorType) -> str:
    """Return black or white, whichever has the greater contrast ratio as WCAG defines it."""
    channels = np.array(to_rgb(background))
    linear = np.where(channels <= 0.04045, channels / 12.92, ((channels + 0.055) / 1.055) ** 2.4)
    luminance = linear @ [0.2126, 0.7152, 0.0722]
    contrast_with_black = (luminance + 0.05) / 0.05
    contrast_with_white = 1.05 / (luminance + 0.05)
    return "black" if contrast_with_black > contrast_with_white else "white"


def heat_map(
    axes: Axes, values: pd.DataFrame, texts: ArrayLike, colours: str | Colormap, limits: tuple[float, float]
) -> None:
    """Draw a table as coloured cells with a text in each, its first row at the top. A missing value is left blank."""
    numbers = values.to_numpy(float)
    rows, columns = numbers.shape
    low, high = limits
    mesh = axes.pcolormesh(numbers, cmap=colours, vmin=low, vmax=high, linewidths=0.8, edgecolor="white")
    axes.set(xlim=(0, columns), ylim=(rows, 0))
    axes.spines[:].set_visible(False)
    axes.tick_params(length=0, left=False, bottom=False)
    axes.set_xticks(np.arange(columns) + 0.5, values.columns)
    axes.set_yticks(np.arange(rows) + 0.5, values.index, va="center")

    backgrounds = mesh.to_rgba(numbers)
    labels = np.asarray(texts)
    style: dict[str, Any] = {"size": "small", "ha": "center", "va": "center", "linespacing": 1, "in_layout": False}
    for row, column in np.argwhere(~np.isnan(numbers)):
        colour = _text_colour_on(backgrounds[row, column])
        axes.text(column + 0.5, row + 0.5, labels[row, column], color=colour, **style)


def strip_plot(axes: Axes, values: pd.Series, rows: pd.Series, order: Sequence[str], colours: pd.Series) -> None:
    """Draw a dot for each value, and under each row of dots its median and its 5th to 95th percentile.

    `rows` and `colours` have each value's row, by name, and colour. `order` lists the rows from the top.
    """
    heights = rows.map(order.index).to_numpy(float)
    if len(values):
        jitter = (np.arange(len(values)) * _GOLDEN_RATIO % 1 - 0.75) * 0.5  # The same in every run.
        axes.scatter(values, heights + jitter, s=9, c=colours.to_list(), alpha=0.65, linewidths=0)
    for height, in_row in values.groupby(heights):
        low, median, high = in_row.quantile([0.05, 0.5, 0.95])
        axes.plot([low, median, high], [height + 0.28] * 3, color=INK, linewidth=1.2, marker="o", markevery=[1])
    axes.set_yticks(range(len(order)), order)
    axes.set_ylim(len(order) - 0.5, -0.5)
    axes.grid(axis="x")
