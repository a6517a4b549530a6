"""Draws each conclusion's effect under each structural variant, as a heat map."""

import textwrap

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import SubFigure

from vaxalloc.catalogue.paper import paper_named
from vaxalloc.common.tables import select
from vaxalloc.plotting.theme import GREY, INK, ORANGE, SKY, as_percent
from vaxalloc.report.structure import Structure, percent

_COLOURS = LinearSegmentedColormap.from_list("effect", [ORANGE, "white", SKY])
_FULL_COLOUR = 0.5  # The effect at which the colour stops deepening.


def _cell(axes: Axes, x: float, y: float, row: pd.Series) -> None:
    if row.is_own:
        axes.text(x, y, "the paper's\nown", color=GREY, size="x-small", style="italic", ha="center", va="center")
        return
    weight = "bold" if row["median"] < 0 else "normal"
    axes.text(x, y - 0.15, percent(row["median"]), color=INK, weight=weight, ha="center", va="center")
    span = f"{percent(row.least)} to {percent(row.greatest)}"
    axes.text(x, y + 0.24, span, color=INK, size="x-small", ha="center", va="center", in_layout=False)


def _paper_panel(axes: Axes, conclusions: pd.DataFrame, variants: pd.DataFrame) -> None:
    by_conclusion = [select(variants, id=claim_id) for claim_id in conclusions["id"]]
    medians = np.array([rows["median"].to_numpy(float) for rows in by_conclusion])  # [conclusion, variant]
    axes.pcolormesh(medians, cmap=_COLOURS, vmin=-_FULL_COLOUR, vmax=_FULL_COLOUR, edgecolor="white", linewidths=1)
    for y, rows in enumerate(by_conclusion):
        for x, (_, row) in enumerate(rows.iterrows()):
            _cell(axes, x + 0.5, y + 0.5, row)
    labels = [textwrap.fill(label[0].upper() + label[1:], 13) for label in by_conclusion[0]["label"]]
    axes.set_xticks(np.arange(len(labels)) + 0.5, labels, size="small")
    axes.set_yticks(np.arange(len(conclusions)) + 0.5, [textwrap.fill(short, 32) for short in conclusions["short"]])
    axes.set_ylim(len(conclusions), 0)
    axes.axvline(1, color=INK, linewidth=0.8)  # Sets the paper's own assumptions apart.
    axes.spines[:].set_visible(False)


def draw_structure(body: SubFigure, structure: Structure) -> None:
    """Draw a panel for each paper, with a row for each conclusion and a column for each variant."""
    if structure.tested.empty:
        body.text(0.5, 0.5, structure.headline(), ha="center")
        return
    papers = structure.tested.groupby("paper", sort=False)
    grid = body.subplots(len(papers), 1, height_ratios=papers.size().to_list(), squeeze=False)[:, 0]
    for axes, (paper, conclusions) in zip(grid, papers, strict=True):
        _paper_panel(axes, conclusions, structure.variants)
        axes.tick_params(length=0, labelbottom=False, labeltop=axes is grid[0])
        axes.set_ylabel(paper_named(paper).name, weight="bold")
    body.align_ylabels()
    label = "Median effect (%). Below 0, the comparator does better."
    bar = body.colorbar(grid[0].collections[0], ax=grid, location="bottom", shrink=0.35, pad=0.02, extend="both")
    bar.set_label(label)
    as_percent(bar.ax.xaxis)
