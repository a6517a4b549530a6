"""The frame of every figure: a title above it, and below it a note and a stamp of its inputs and specification."""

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
_PACKAGED = "PACKAGED inputs: newer data, not the authors' files"
_GAP_BEFORE_STAMP = 0.15  # inches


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


class _Paragraph:
    """A text broken into lines for a figure. Lengths are in inches, and estimated from the number of letters."""

    def __init__(self, text: str, figure_width: float, font_size: float, letter_width: float) -> None:
        """`letter_width` is that of an average letter, as a share of the font size."""
        letter = letter_width * font_size / _POINTS_PER_INCH
        room = figure_width - 2 * _MARGIN
        self.lines = textwrap.wrap(text, int(room / letter), break_on_hyphens=False)
        self.text = "\n".join(self.lines)
        self.font_size = font_size
        self.line_height = _LINE_HEIGHT * font_size / _POINTS_PER_INCH
        self.height = len(self.lines) * self.line_height
        self.width = letter * max(map(len, self.lines), default=0)
        self.room_on_last_line = room - letter * len(self.lines[-1]) if self.lines else 0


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
    figure: Figure = field(init=False)  # Made by `canvas`, as are the next two.
    heading: Text = field(init=False)
    lines_below: int = field(init=False)  # Of the note and the stamp together.
    readable_table: pd.DataFrame | None = None  # For the Markdown file, in place of the numbers in the CSV file.

    def canvas(self, width: float, height: float) -> SubFigure:
        """Make the figure with its title, note and stamp, and return the area between them: this size, in inches."""
        font_size = self.figure_settings.font_size
        title = _Paragraph(self.title, width, font_size + 1, letter_width=0.62)
        note = _Paragraph(self.note, width, font_size - 1.5, letter_width=0.53)
        stamp = _Paragraph(self.stamp, width, font_size - 2, letter_width=0.53)
        stamp_is_beside_note = stamp.width + _GAP_BEFORE_STAMP <= note.room_on_last_line
        self.lines_below = len(note.lines) + (0 if stamp_is_beside_note else len(stamp.lines))
        height_under_note = 0 if stamp_is_beside_note else stamp.height + 0.01
        head_height = title.height + 1.5 * _MARGIN
        foot_height = note.height + height_under_note + 1.2 * _MARGIN
        heights = [head_height, height, foot_height]

        self.figure = StyledFigure(figsize=(width, sum(heights)), dpi=self.figure_settings.dpi, layout="constrained")
        FigureCanvasAgg(self.figure)
        head, body, foot = self.figure.subfigures(3, 1, height_ratios=heights, hspace=0, squeeze=False)[:, 0]

        left = _MARGIN / width
        self.heading = head.text(left, 0.45, title.text, size=title.font_size, weight="bold", va="center")
        self.heading.set_parse_math(False)
        stamp_bottom = 0.7 * _MARGIN / foot_height
        # Each line is a text of its own, so that the last one's box does not reach over the stamp.
        for lines_under, line in enumerate(reversed(note.lines)):
            bottom = stamp_bottom + (height_under_note + lines_under * note.line_height) / foot_height
            foot.text(left, bottom, line, size=note.font_size, color=INK, va="bottom", parse_math=False)
        foot.text(
            1 - left if stamp_is_beside_note else left,
            stamp_bottom,
            stamp.text,
            size=stamp.font_size,
            color=RED if _is_warning(self.stamp) else GREY,
            ha="right" if stamp_is_beside_note else "left",
            va="bottom",
            parse_math=False,
        )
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
