"""A chart laid out like a table, with labels on the left and columns of cells on the right. Lengths are in inches."""

from collections.abc import Sequence
from typing import Any

from matplotlib.figure import SubFigure
from matplotlib.patches import Rectangle

from vaxalloc.plotting.theme import INK, PAGE_WIDTH

LINE_HEIGHT = 0.125
HEADING_HEIGHT = 0.2
_WIDTH = PAGE_WIDTH - 0.2
_CELL_GAP = 0.03
_TEXT_SCALE = 7 / 9  # Of the figure's font size: as small as its stamp.


class RowChart:
    """Draws rows from the top down. `top` is where the next row starts."""

    def __init__(self, body: SubFigure, height: float, columns: int, column_width: float) -> None:
        self.axes = body.subplots()
        self.axes.set(xlim=(0, _WIDTH), ylim=(height, 0))
        self.axes.set_axis_off()
        self.top = 0.0
        self._label_width = _WIDTH - columns * column_width
        self._column_width = column_width

    def _text(self, x: float, y: float, text: str, **style: Any) -> None:
        style.setdefault("va", "center_baseline")
        drawn = self.axes.text(x, y, text, in_layout=False, **style)
        drawn.set_fontsize(_TEXT_SCALE * float(drawn.get_fontsize()))

    def column_headings(self, headings: Sequence[str], height: float, **style: Any) -> None:
        """Leave this height for the headings, which also reach down beside the heading of the first group of rows."""
        self.top += height
        for column, heading in enumerate(headings):
            self.cell_text(column, heading, down=0.75 * HEADING_HEIGHT, va="bottom", **style)

    def heading(self, text: str) -> None:
        """Start a group of rows."""
        self.top += HEADING_HEIGHT
        self.axes.text(0, self.top - 0.06, text, weight="bold", in_layout=False)
        self.axes.axhline(self.top - 0.025, color=INK, linewidth=0.6)

    def label(self, text: str, down: float = LINE_HEIGHT / 2, indent: float = 0, **style: Any) -> None:
        """Write one line of the row's label, this far down from the row's top."""
        self._text(indent, self.top + down, text, **style)

    def cell_text(self, column: int, text: str, down: float = LINE_HEIGHT / 2, **style: Any) -> None:
        centre = self._label_width + (column + 0.5) * self._column_width
        self._text(centre, self.top + down, text, ha="center", **style)

    def fill(self, column: int, height: float, colour: str, share: float = 1) -> None:
        """Colour this share of a cell, from its left."""
        corner = (self._label_width + column * self._column_width + _CELL_GAP / 2, self.top)
        width = share * (self._column_width - _CELL_GAP)
        self.axes.add_patch(Rectangle(corner, width, height, facecolor=colour, linewidth=0))
