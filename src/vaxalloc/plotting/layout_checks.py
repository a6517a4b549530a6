"""Finds text that runs off a figure or over other text. Each job's log names such faults."""

import logging
from collections.abc import Iterator

import numpy as np
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.text import Text

_SLACK_POINTS = 1.5  # A text's box is a little larger than its ink.


def _undrawn(figure: Figure) -> Iterator[Text]:
    """Matplotlib keeps labels for ticks outside the view, and for axes that are switched off."""
    for axis in figure.findobj(Axis):
        low, high = sorted(axis.get_view_interval())
        margin, shown = 1e-9 * (high - low), axis.axes.axison and axis.get_visible()
        in_use = [*axis.get_major_ticks(), *axis.get_minor_ticks()]
        for tick in (*axis.majorTicks, *axis.minorTicks):
            if not (shown and tick in in_use and low - margin <= tick.get_loc() <= high + margin):
                yield from (tick.label1, tick.label2)


def faults(figure: Figure) -> Iterator[str]:
    """Of a figure that has been drawn."""
    hidden = set(_undrawn(figure))
    texts = [one for one in dict.fromkeys(figure.findobj(Text)) if one.get_visible() and one.get_text().strip()]
    texts = [one for one in texts if one not in hidden]
    slack = _SLACK_POINTS * figure.dpi / 72
    boxes = np.reshape([Text.get_window_extent(one).padded(-slack).extents for one in texts], (-1, 4))
    starts, ends = boxes[:, :2], boxes[:, 2:]
    for place in np.flatnonzero((starts < 0).any(axis=1) | (ends > figure.bbox.size).any(axis=1)):
        yield f"{texts[place].get_text()!r} runs off the figure"
    before = (starts[:, None] < ends[None]).all(axis=2)
    for first, second in np.argwhere(np.triu(before & before.T, 1)):
        yield f"{texts[first].get_text()!r} overlaps {texts[second].get_text()!r}"


def log_faults(figure: Figure, name: str) -> None:
    for fault in faults(figure):
        logging.getLogger("vaxalloc").info("Layout fault in %s: %s", name, fault)
