"""The frame of every figure: its title above, and below it a note and a stamp that says how it was made."""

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
from numpy.typing import ArrayLike

from vaxalloc.common.arrays import Floats
from vaxalloc.common.tables import Tables
from vaxalloc.plotting.figure_settings import FigureSettings
from vaxalloc.plotting.files import write_pdf, write_png
from vaxalloc.plotting.isolation import StyledFigure
from vaxalloc.plotting.layout_checks import log_faults
from vaxalloc.plotting.theme import GREY, INK, RED

_MARGIN = 0.1  # inches
_POINTS_PER_INCH = 72
_LINE_HEIGHT = 1.3  # times the font size
_GRID = 2**30  # Steps across a figure. A decimal grid would meet ties, since sizes are round decimals.
_CHANGED = "CHANGED settings, not the paper's results"
_PACKAGED = (
    "PACKAGED inputs: newer data, not the authors' files (for those, set inputs=original, with network access or "
    "VAXALLOC_MIRROR)"
)


def changes_notice(changes: str) -> str:
    return f"{_CHANGED}: {changes}"


def stamp_for(inputs: str, basis: str, changes: str = "") -> str:
    """Return the stamp for a figure: any changed settings, which inputs it was made from, and then `basis`."""
    parts = ["vaxalloc", "original inputs" if inputs == "original" else _PACKAGED, basis]
    if changes:
        parts.insert(1, changes_notice(changes))
    return " · ".join(parts)


def _is_warning(stamp: str) -> bool:
    """Whether a stamp says that its figure is no replication."""
    return _CHANGED in stamp or _PACKAGED in stamp


def _wrapped(text: str, width: float, font_size: float, letter_width: float) -> tuple[str, float]:
    """Break a text into lines for a figure of this width, and return it with its height. Both are in inches.

    `letter_width` is that of an average letter, as a share of the font size.
    """
    letters = int((width - 2 * _MARGIN) * _POINTS_PER_INCH / (letter_width * font_size))
    lines = textwrap.wrap(text, letters, break_on_hyphens=False)
    return "\n".join(lines), len(lines) * _LINE_HEIGHT * font_size / _POINTS_PER_INCH


def _on_grid(positions: ArrayLike) -> Floats:
    return np.round(np.multiply(positions, _GRID)).astype(int) / _GRID


def _round_layout(figure: Figure | SubFigure) -> None:
    """Round every position, so that each run writes the same file.

    The layout solver's last bits depend on addresses in memory, and a PDF shows them, as -0 for 0.
    """
    for text in figure.texts:
        x, y = _on_grid(text.get_position())
        text.set_position((x, y))
    for axes in figure.axes:
        axes.set_position(Bbox(_on_grid(axes.get_position(original=True).get_points())))
    for part in figure.subfigs:
        part.bbox_relative.set_points(_on_grid(part.bbox_relative.get_points()))
        _round_layout(part)


def fix_layout(figure: Figure) -> None:
    """Lay a figure out once, however often it is then drawn."""
    engine = figure.get_layout_engine()
    assert engine is not None
    for axes in figure.axes:
        for axis in (axes.xaxis, axes.yaxis):
            if not axis.get_label_text():
                # Otherwise every pass measures all the ticks, to find a place for an empty label.
                axis.set_label_coords(0.5, 0.5)
    engine.execute(figure)
    figure.set_layout_engine(None)
    _round_layout(figure)


@dataclass
class Sheet:
    """One figure or table in the making. It is what a paper's drawing function is given.

    For a figure, that function reads `tables` and `settings`, draws on `canvas(width, height)`, and returns the
    numbers that it plotted. For a table it only returns the numbers, and may set `readable_table`.
    """

    title: str
    note: str
    stamp: str
    figure_settings: FigureSettings
    tables: Tables = field(default_factory=dict)
    settings: Any = None  # The paper's own `Settings`.
    inputs: str = ""
    figure: Figure = field(init=False)  # Made by `canvas`, as is `heading`.
    heading: Text = field(init=False)
    readable_table: pd.DataFrame | None = None  # For the Markdown file, in place of the numbers in the CSV file.

    def canvas(self, width: float, height: float) -> SubFigure:
        """Make the figure with its title, note and stamp, and return the area between them: this size, in inches."""
        title_size = self.figure_settings.font_size + 2
        note_size = self.figure_settings.font_size - 1
        stamp_size = self.figure_settings.font_size - 2
        title, title_height = _wrapped(self.title, width, title_size, letter_width=0.63)
        note, note_height = _wrapped(self.note, width, note_size, letter_width=0.54)
        stamp, stamp_height = _wrapped(self.stamp, width, stamp_size, letter_width=0.56)
        head_height = title_height + 2 * _MARGIN
        foot_height = note_height + stamp_height + 1.5 * _MARGIN
        heights = [head_height, height, foot_height]

        self.figure = StyledFigure(figsize=(width, sum(heights)), dpi=self.figure_settings.dpi, layout="constrained")
        FigureCanvasAgg(self.figure)
        head, body, foot = self.figure.subfigures(3, 1, height_ratios=heights, hspace=0, squeeze=False)[:, 0]

        left = _MARGIN / width
        stamp_bottom = 0.7 * _MARGIN / foot_height
        note_bottom = stamp_bottom + (stamp_height + 0.02) / foot_height
        stamp_colour = RED if _is_warning(self.stamp) else GREY
        self.heading = head.text(left, 0.5, title, size=title_size, weight="bold", va="center", parse_math=False)
        foot.text(left, note_bottom, note, size=note_size, color=INK, va="bottom", parse_math=False)
        foot.text(left, stamp_bottom, stamp, size=stamp_size, color=stamp_colour, va="bottom", parse_math=False)
        return body

    def fix_layout(self) -> None:
        fix_layout(self.figure)

    def save(self, stem: Path) -> None:
        """Write `stem`.png and `stem`.pdf, and log any text that overlaps or runs off the figure."""
        self.fix_layout()
        self.figure.canvas.draw()
        write_png(self.figure, stem.with_name(f"{stem.name}.png"))
        log_faults(self.figure, stem.name)
        write_pdf(self.figure, stem.with_name(f"{stem.name}.pdf"))
