"""Finds text that runs off a figure or over other text, and long notes. Each job's log names such faults."""

import logging
from collections.abc import Iterator

import numpy as np
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.text import Text

_SLACK_POINTS = 1.5  # A text's box is a little larger than its ink.
_POINTS_PER_INCH = 72
_MOST_LINES_BELOW = 2


def _undrawn_tick_labels(figure: Figure) -> Iterator[Text]:
    """Yield the labels that Matplotlib keeps but does not draw: of spare ticks, those out of view, and hidden axes."""
    for axis in figure.findobj(Axis):
        low, high = sorted(axis.get_view_interval())
        rounding = 1e-9 * (high - low)
        axis_is_drawn = axis.axes.axison and axis.get_visible()
        in_use = [*axis.get_major_ticks(), *axis.get_minor_ticks()]
        for tick in (*axis.majorTicks, *axis.minorTicks):
            if not (axis_is_drawn and tick in in_use and low - rounding <= tick.get_loc() <= high + rounding):
                yield from (tick.label1, tick.label2)


def _drawn_texts(figure: Figure) -> list[Text]:
    undrawn = set(_undrawn_tick_labels(figure))
    distinct = dict.fromkeys(figure.findobj(Text))
    return [text for text in distinct if text.get_visible() and text.get_text().strip() and text not in undrawn]


def faults(figure: Figure) -> Iterator[str]:
    """Describe each text that runs off the figure, and each pair that overlaps. The figure must have been drawn."""
    texts = _drawn_texts(figure)
    slack = _SLACK_POINTS * figure.dpi / _POINTS_PER_INCH
    # An annotation's own method would include its arrow.
    boxes = np.reshape([Text.get_window_extent(text).padded(-slack).extents for text in texts], (-1, 4))
    starts, ends = boxes[:, :2], boxes[:, 2:]  # [text, x or y], in pixels

    outside = (starts < 0).any(axis=1) | (ends > figure.bbox.size).any(axis=1)
    for index in np.flatnonzero(outside):
        yield f"{texts[index].get_text()!r} runs off the figure"

    # Two boxes overlap if, in both directions, each starts before the other ends.
    starts_before_end = (starts[:, None] < ends[None]).all(axis=2)  # [text, text]
    for first, second in np.argwhere(np.triu(starts_before_end & starts_before_end.T, 1)):
        yield f"{texts[first].get_text()!r} overlaps {texts[second].get_text()!r}"


def _log(name: str, fault: str) -> None:
    logging.getLogger("vaxalloc").info("Layout fault in %s: %s", name, fault)


def log_faults(figure: Figure, name: str) -> None:
    for fault in faults(figure):
        _log(name, fault)


def log_long_note(lines: int, name: str) -> None:
    """Log a note that belongs in the caption. It is no error, since a list of changed settings can be long."""
    if lines > _MOST_LINES_BELOW:
        _log(name, f"the note and the stamp take {lines} lines")
