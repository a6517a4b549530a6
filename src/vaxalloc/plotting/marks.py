"""Charts that several figures use: bars in front of their ranges, heat maps and strip plots."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.colors import Colormap, to_rgb
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.path import Path
from matplotlib.typing import ColorType
from numpy.typing import ArrayLike

from vaxalloc.common.arrays import Floats
from vaxalloc.plotting.theme import INK, RANGE

# Half-widths, as shares of the space that each bar has.
_BAND_HALF_WIDTH = 0.47
_BAR_HALF_WIDTH = 0.28
_LOWER_END: dict[str, Any] = {"marker": "o", "linestyle": "", "ms": 3.2, "mfc": "white", "mec": "black", "mew": 0.6}
_LEAST_MARKED_DEPTH = 0.02  # Of the highest range. One that reaches less far down its bar gets no dot.
_GOLDEN_RATIO = 0.618034  # The fractional parts of its multiples are spread evenly.


def clustered(clusters: int, members: int, fill: float = 0.86) -> tuple[Floats, float]:
    """Return the centres of bars in clusters at 0, 1, 2, …, and the width of a bar. `fill` is that of a cluster."""
    width = fill / members
    offsets = width * (np.arange(members) - (members - 1) / 2)
    centres = np.arange(clusters, dtype=float)[:, None] + offsets  # [cluster, member]
    return centres.ravel(), width


def range_legend(label: str) -> list[Artist]:
    """Return the legend's entries for the ranges that `Bars` draws."""
    return [Patch(color=RANGE, label=label), Line2D([], [], label="Its lower end, if within the bar", **_LOWER_END)]


class Bars:
    """Bars, each in front of a wider pale band for its range. A dot marks a lower end that the bar hides.

    All bars of one colour are a single path, which is much quicker to draw than a patch for each.
    """

    def __init__(self, axes: Axes, centres: Floats, width: float, colours: Sequence[str]) -> None:
        self._centres = centres
        self._width = width
        self._bars_by_colour: dict[str, list[int]] = {}
        for index, colour in enumerate(colours):
            self._bars_by_colour.setdefault(colour, []).append(index)
        self._boxes = PathCollection([], facecolors=[RANGE, *self._bars_by_colour], edgecolors="none")
        axes.add_collection(self._boxes, autolim=False)
        self._lower_ends = axes.add_line(Line2D([], [], clip_on=False, in_layout=False, zorder=3, **_LOWER_END))
        self.artists = (self._boxes, self._lower_ends)

    def _corners(self, half_width: float, bottom: Floats, top: Floats) -> Floats:
        """Return a rectangle at each centre: [bar, corner, x or y]."""
        x = self._centres[:, None] + half_width * self._width * np.array([-1, -1, 1, 1])
        y = np.column_stack([bottom, top, top, bottom])
        return np.stack([x, y], axis=-1)

    def show(self, heights: ArrayLike, low: ArrayLike, high: ArrayLike) -> None:
        """Set the bars' heights and ranges, in place of any that were shown before."""
        tops, lows, highs = np.array([heights, low, high], float)
        bands = self._corners(_BAND_HALF_WIDTH, lows, highs)
        bars = self._corners(_BAR_HALF_WIDTH, np.zeros_like(tops), tops)
        layers = [bands, *(bars[indices] for indices in self._bars_by_colour.values())]
        self._boxes.set_paths([Path.make_compound_path_from_polys(layer) for layer in layers])
        hidden = tops - lows > _LEAST_MARKED_DEPTH * highs.max()
        self._lower_ends.set_data(self._centres[hidden], lows[hidden])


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
