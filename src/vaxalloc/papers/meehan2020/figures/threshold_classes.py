"""The classes of herd-immunity threshold, and their colours, for the figures' maps and the report's."""

from itertools import pairwise

import numpy as np

from vaxalloc.plotting.theme import RED, ordered_colours

_EDGES = (0, 20, 40, 60, 80, 100)  # The paper's classes, in percent.
_NAMES = [f"{low}–{high}%" for low, high in pairwise(_EDGES)]
CLASS_COLOURS = dict(zip(_NAMES, ordered_colours(len(_NAMES)), strict=True)) | {"Out of reach": RED}


def class_of(threshold: float) -> str:
    """Return the name of the class that a threshold, given as a share, falls in."""
    return list(CLASS_COLOURS)[np.digitize(100 * threshold, _EDGES[1:], right=True)]
