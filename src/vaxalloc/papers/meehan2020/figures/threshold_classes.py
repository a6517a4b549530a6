"""The classes of herd-immunity threshold, and their colours, for the figures' maps and the report's."""

from itertools import pairwise

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import to_hex

from vaxalloc.plotting.theme import RED, SEQUENTIAL

_EDGES = (0, 20, 40, 60, 80, 100)  # The paper's classes, in percent.


def _colour(lower_edge: int) -> str:
    """Return the colour of a class: the lowest is nearly the lightest of the scale, the highest nearly its darkest."""
    return to_hex(colormaps[SEQUENTIAL](0.98 - 0.92 * lower_edge / _EDGES[-2]))


CLASS_COLOURS = {f"{low}–{high}%": _colour(low) for low, high in pairwise(_EDGES)} | {"Out of reach": RED}


def class_of(threshold: float) -> str:
    """Return the name of the class that a threshold, given as a share, falls in."""
    return list(CLASS_COLOURS)[np.digitize(100 * threshold, _EDGES[1:], right=True)]
