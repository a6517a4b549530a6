"""The frame of every figure: its title above, and below it a note and the inputs and reading behind it."""

import textwrap
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure, SubFigure
from matplotlib.text import Text
from matplotlib.transforms import Bbox

from vaxalloc.common.tables import Tables
from vaxalloc.plotting.figure_settings import FigureSettings
from vaxalloc.plotting.files import write_pdf, write_png
from vaxalloc.plotting.layout_checks import log_faults
from vaxalloc.plotting.theme import GREY, INK, RED

_MARGIN = 0.1  # inches
_GRID = 2**30  # Steps across a figure. A decimal grid would meet ties, since sizes are round decimals.


def provenance(inputs: str, basis: str) -> str:
    if inputs == "original":
        return f"vaxalloc · original inputs · {basis}"
    return (
        f"vaxalloc · PACKAGED inputs: newer data, not the authors' files (for those, set inputs=original, with "
        f"network access or VAXALLOC_MIRROR) · {basis}"
    )


def _rounded(places: Any) -> Any:
    return np.round(np.multiply(places, _GRID)).astype(int) / _GRID


def _round_layout(figure: Figure | SubFigure) -> None:
    """The solver's last bits depend on addresses in memory, and a PDF shows them, as -0 for 0."""
    for text in figure.texts:
        text.set_position(_rounded(text.get_position()))
    for axes in figure.axes:
        axes.set_position(Bbox(_rounded(axes.get_position(original=True))))
    for part in figure.subfigs:
        part.bbox_relative.set_points(_rounded(part.bbox_relative))
        _round_layout(part)


@dataclass
class Sheet:
    title: str
    note: str
    stamp: str
    figure_settings: FigureSettings
    tables: Tables = field(default_factory=dict)
    settings: Any = None
    inputs: str = ""
    figure: Figure = field(init=False)
    heading: Text = field(init=False)
    shown: pd.DataFrame | None = None  # A table as people read it, where its CSV is for programs.

    def canvas(self, width: float, height: float) -> SubFigure:
        """The area to draw in, in inches."""
        size = self.figure_settings.font_size

        def wrapped(text: str, points: float, em: float = 0.54) -> tuple[str, float]:
            lines = textwrap.wrap(text, int((width - 2 * _MARGIN) * 72 / (em * points)), break_on_hyphens=False)
            return "\n".join(lines), len(lines) * 1.3 * points / 72

        title, title_height = wrapped(self.title, size + 2, em=0.63)
        (note, note_height), (stamp, stamp_height) = (
            wrapped(self.note, size - 1),
            wrapped(self.stamp, size - 2, 0.56),
        )
        heights = [title_height + 2 * _MARGIN, height, note_height + stamp_height + 1.5 * _MARGIN]
        self.figure = Figure(figsize=(width, sum(heights)), dpi=self.figure_settings.dpi, layout="constrained")
        FigureCanvasAgg(self.figure)
        head, body, foot = self.figure.subfigures(3, 1, height_ratios=heights, hspace=0, squeeze=False)[:, 0]
        left, base = _MARGIN / width, 0.7 * _MARGIN / heights[2]
        plain: dict[str, Any] = {"parse_math": False}
        self.heading = head.text(left, 0.5, title, size=size + 2, weight="bold", va="center", **plain)
        foot.text(
            left,
            base + (stamp_height + 0.02) / heights[2],
            note,
            size=size - 1,
            color=INK,
            va="bottom",
            **plain,
        )
        foot.text(
            left,
            base,
            stamp,
            size=size - 2,
            color=RED if self.inputs == "packaged" else GREY,
            va="bottom",
            **plain,
        )
        return body

    def fix_layout(self) -> None:
        """Lay the figure out once, however often it is then drawn."""
        engine = self.figure.get_layout_engine()
        assert engine is not None
        for axes in self.figure.axes:
            for axis in (axes.xaxis, axes.yaxis):
                if not axis.get_label_text():  # Or every pass measures all the ticks, to find it a place.
                    axis.set_label_coords(0.5, 0.5)
        engine.execute(self.figure)
        self.figure.set_layout_engine(None)
        _round_layout(self.figure)

    def save(self, stem: Path) -> None:
        self.fix_layout()
        self.figure.canvas.draw()
        write_png(self.figure, stem.with_name(f"{stem.name}.png"))
        log_faults(self.figure, stem.name)
        write_pdf(self.figure, stem.with_name(f"{stem.name}.pdf"))
