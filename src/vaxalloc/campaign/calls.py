"""A scenario's calls by name, for the command line and for studies."""

import inspect
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from vaxalloc.campaign.definition import Definition
from vaxalloc.campaign.results.base import Result
from vaxalloc.campaign.results.comparison import compare
from vaxalloc.campaign.results.optimum import optimise
from vaxalloc.campaign.results.sweep import sweep
from vaxalloc.common.errors import InputError
from vaxalloc.common.settings import hint

_CALLS: dict[str, Callable[..., Result]] = {"compare": compare, "optimise": optimise, "sweep": sweep}
_POINTS_IN_A_RANGE = 5


def _grid_of_ranges(definition: Definition) -> dict[str, list[float]]:
    """Points across the first two of the scenario's ranges that are no factors."""
    grid = {}
    for parameter in [one for one in definition.parameters if not one.is_factor][:2]:
        spaced = np.linspace if parameter.range.kind == "uniform" else np.geomspace
        points = spaced(*parameter.range.ends, _POINTS_IN_A_RANGE)
        rounded = [round(point) if parameter.meaning.kind == "whole" else float(f"{point:.3g}") for point in points]
        grid[parameter.key] = list(dict.fromkeys(rounded))
    if not grid:
        raise InputError("Say what to vary, as in --vary disease.rt=1.1,1.3,1.5")
    return grid


def answer(definition: Definition, call: str, options: Mapping[str, Any]) -> Result:
    known = [name for name in inspect.signature(_CALLS[call]).parameters if name not in ("definition", "plans")]
    for name in options:
        if name not in known:
            raise InputError(f"{definition.heading}: options: {call} has no option '{name}' ({hint(str(name), known)})")
    if call == "sweep" and "grid" not in options:
        options = {**options, "grid": _grid_of_ranges(definition)}
    return _CALLS[call](definition, **options)
