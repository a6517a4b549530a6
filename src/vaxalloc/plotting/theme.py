"""The style of every figure, in colours that colour-blind readers can tell apart: Okabe and Ito's, and Paul Tol's."""

from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axis import Axis
from matplotlib.colors import to_hex
from matplotlib.ticker import FuncFormatter
from matplotlib.typing import LineStyleType

BLUE = "#0072B2"
ORANGE = "#E69F00"
GREEN = "#009E73"
RED = "#D55E00"
PURPLE = "#CC79A7"
SKY = "#56B4E9"
YELLOW = "#F0E442"
INK = "#222222"
GREY = "#777777"
LIGHT_GREY = "#D9D9D9"
CREAM = "#FFF0B8"
RANGE = "#E9E9E9"
_TEXT = "0.15"  # A grey level.

SERIES = (BLUE, ORANGE, GREEN, RED, PURPLE, SKY, GREY, YELLOW, INK)
DASHES: tuple[LineStyleType, ...] = ("-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)))
SEQUENTIAL = "viridis"

PAGE_WIDTH = 7.2  # Inches. Printed 17 cm wide, a figure of this width has no text under 6.5 points.


def ordered_colours(count: int) -> list[str]:
    """Return colours for ordered categories, such as ages, from light to dark. Their order shows in grey too."""
    positions = np.linspace(0.92, 0.08, count)  # The scale's ends are too pale on white, and too like black.
    return [to_hex(colour) for colour in mpl.colormaps[SEQUENTIAL](positions)]


def without_backend(settings: mpl.RcParams) -> dict[Any, Any]:
    """Copy Matplotlib's settings but for the backend, which our figures do not use. To read it would choose one."""
    return {name: settings[name] for name in settings if name != "backend"}


def style(font_size: float) -> dict[Any, Any]:
    """Return all of Matplotlib's settings for our figures, so that none is the user's. Apply with `rc_context`."""
    return without_backend(mpl.rcParamsDefault) | {
        "font.family": "DejaVu Sans",
        "font.size": font_size,
        "text.color": _TEXT,
        "text.hinting": "none",  # Letters are as wide as in the PDF, and are drawn sooner.
        "figure.facecolor": "white",
        "figure.constrained_layout.w_pad": 0.07,
        "axes.facecolor": "white",
        "axes.edgecolor": GREY,
        "axes.labelcolor": _TEXT,
        "axes.titlesize": "medium",
        "axes.titley": 1.0,  # Left to itself, a title measures its axes again in every drawing.
        "axes.titleweight": "bold",
        "axes.spines.left": True,
        "axes.spines.bottom": True,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.grid": False,
        "axes.axisbelow": True,
        "grid.color": "#E8E8E8",
        "grid.linestyle": "-",
        "xtick.bottom": True,
        "xtick.top": False,
        "xtick.direction": "out",
        "xtick.color": _TEXT,
        "xtick.labelsize": "small",
        "ytick.left": True,
        "ytick.right": False,
        "ytick.direction": "out",
        "ytick.color": _TEXT,
        "ytick.labelsize": "small",
        "hatch.linewidth": 0.7,
        "legend.frameon": False,
        "lines.linewidth": 1.5,
        "lines.markersize": 4,
        "lines.solid_capstyle": "round",
        "patch.edgecolor": "white",
        "patch.force_edgecolor": False,
        "pdf.fonttype": 42,
    }


def as_percent(*axes: Axis) -> None:
    """Label the ticks of shares in percent, with the unit left to the axis label."""
    for axis in axes:
        axis.set_major_formatter(FuncFormatter(lambda share, _: f"{round(100 * share, 9):g}"))
