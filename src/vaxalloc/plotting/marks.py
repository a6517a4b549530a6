"""Bars with whiskers, and labelled tiles: marks that several papers' figures use."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from numpy.typing import ArrayLike

from vaxalloc.common.arrays import Floats
from vaxalloc.plotting.theme import INK


def clustered(clusters: int, members: int, fill: float = 0.86) -> tuple[Floats, float]:
    """The centres of bars in clusters at 0, 1, 2, …, and their width."""
    width = fill / members
    return (np.arange(clusters, dtype=float)[:, None] + width * (np.arange(members) - (members - 1) / 2)).ravel(), width


class Bars:
    """All bars of a panel as one artist, which draws many times faster than a patch a bar."""

    def __init__(self, axes: Axes, centres: Floats, width: float, colours: Sequence[Any]) -> None:
        self._centres, self._width = centres, width
        self.bars = PolyCollection([], facecolors=colours, edgecolors="none")
        self.whiskers = LineCollection([], colors=INK, linewidths=0.7)
        axes.add_collection(self.bars, autolim=False)
        axes.add_collection(self.whiskers, autolim=False)

    def show(self, heights: ArrayLike, low: ArrayLike | None = None, high: ArrayLike | None = None) -> None:
        x = self._centres[:, None] + self._width * np.array([-0.46, -0.46, 0.46, 0.46])
        y = np.asarray(heights, dtype=float)[:, None] * np.array([0, 1, 1, 0])
        self.bars.set_verts(list(np.stack([x, y], axis=-1)))
        if low is not None and high is not None:
            ends = np.column_stack([low, high])
            self.whiskers.set_segments(list(np.stack([np.column_stack([self._centres] * 2), ends], axis=-1)))


def tiles(axes: Axes, colours: Floats, texts: ArrayLike, columns: Sequence[str], rows: Sequence[str]) -> None:
    """A grid of RGBA `colours` [row, column], first row at the bottom, with its text in black or white."""
    axes.pcolormesh(
        np.arange(len(columns) + 1) - 0.5,
        np.arange(len(rows) + 1) - 0.5,
        colours,
        edgecolors="white",
        linewidth=0.8,
    )
    dark = colours[..., :3] @ np.array([0.299, 0.587, 0.114]) < 0.5
    for (row, column), text in np.ndenumerate(np.asarray(texts)):
        colour = "white" if dark[row, column] else INK
        axes.text(column, row, str(text), ha="center", va="center", size="small", color=colour, in_layout=False)
    axes.set_xticks(range(len(columns)), columns)
    axes.set_yticks(range(len(rows)), rows)
    axes.tick_params(length=0)
    axes.spines[:].set_visible(False)
