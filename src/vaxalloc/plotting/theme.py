"""One look for every figure, in colours that colour-blind readers can tell apart: Okabe and Ito's, and Paul Tol's."""

from typing import Any

import seaborn as sns
from matplotlib.ticker import FuncFormatter

BLUE, ORANGE, GREEN, RED, PURPLE, SKY, YELLOW = (
    "#0072B2",
    "#E69F00",
    "#009E73",
    "#D55E00",
    "#CC79A7",
    "#56B4E9",
    "#F0E442",
)
INK, GREY, LIGHT_GREY, CREAM = "#222222", "#777777", "#D9D9D9", "#FFF0B8"
RANGE = "#E9E9E9"  # So pale that no one takes a range for a bar.
SERIES = (BLUE, ORANGE, GREEN, RED, PURPLE, SKY, GREY, YELLOW, INK)
# Neighbours differ in lightness as well as hue.
AGES = ("#332288", "#56B4E9", "#117733", "#E69F00", "#882255", "#44AA99", "#EE6677", "#222222", "#999933")
DASHES: tuple[Any, ...] = ("-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)))
SEQUENTIAL = "viridis"


def style(font_size: float) -> dict[Any, Any]:
    return dict(sns.axes_style("ticks")) | {
        "font.family": "DejaVu Sans",
        "font.size": font_size,
        "axes.titlesize": "medium",
        "axes.titley": 1.0,  # Left to itself, a title measures its axes again in every drawing.
        "axes.titleweight": "bold",
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.edgecolor": GREY,
        "xtick.labelsize": "small",
        "ytick.labelsize": "small",
        "legend.frameon": False,
        "lines.linewidth": 1.5,
        "lines.markersize": 4,
        "patch.force_edgecolor": False,
        "grid.color": "#E8E8E8",
        "figure.constrained_layout.w_pad": 0.07,
        "text.hinting": "none",  # Letters are as wide as in the PDF, and are drawn sooner.
        "pdf.fonttype": 42,
    }


def as_percent(*axes: Any) -> None:
    """Label the ticks of shares in percent, with the unit left to the axis label."""
    for axis in axes:
        axis.set_major_formatter(FuncFormatter(lambda share, _: f"{round(100 * share, 9):g}"))
