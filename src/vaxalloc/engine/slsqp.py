"""SciPy's SLSQP on the unit box, in the one form that all optimisers here use."""

from collections.abc import Callable, Sequence
from functools import cache
from importlib.machinery import PathFinder
from importlib.util import module_from_spec
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import scipy
from scipy.linalg import lapack

from vaxalloc.common.arrays import Floats, into_box

# On eight unknowns `minimize` spends more time on checks and wrappers than in the solver. The solver's own entry is
# private, so it is called only in the releases where a test shows that it takes the very same steps.
_KNOWN_CORE = scipy.__version__.startswith(("1.16.", "1.17.", "1.18."))
_INDEX = np.int64 if getattr(lapack, "HAS_ILP64", False) else np.int32
_AT_REST: dict[str, float] = dict.fromkeys(("alpha", "f0", "gs", "h1", "h2", "h3", "h4", "t", "t0"), 0.0)
_AT_REST |= dict.fromkeys(("exact", "inconsistent", "reset", "iter", "line", "mode"), 0)


class Differentiable(NamedTuple):
    """A function and its derivative."""

    value: Callable[[Floats], Any]
    derivative: Callable[[Floats], Floats]


Constraints = Sequence[Differentiable]


class SearchResult(NamedTuple):
    point: Floats
    converged: bool


def linear(matrix: Floats, offset: Floats | float = 0.0) -> Differentiable:
    """x ↦ matrix x - offset."""
    return Differentiable(lambda x: matrix.dot(x) - offset, lambda _: matrix)


def remembered(function: Callable[[Floats], Any]) -> Callable[[Floats], Any]:
    """The function, called once for however many times in a row it is asked about one point."""
    last: list[Any] = [None, None]

    def at(x: Floats) -> Any:
        if (key := x.tobytes()) != last[0]:
            last[:] = key, function(x)
        return last[1]

    return at


def paired(function: Callable[[Floats], tuple[Any, Floats]], scale: float = 1.0, offset: float = 0.0) -> Differentiable:
    """x ↦ scale × f(x) + offset, for an f that returns its derivative too."""
    at = remembered(function)
    return Differentiable(lambda x: scale * at(x)[0] + offset, lambda x: scale * at(x)[1])


def _by_minimize(
    objective: Differentiable,
    x: Floats,
    zero: Constraints,
    non_negative: Constraints,
    top: Floats,
    tolerance: float,
    most: int,
) -> tuple[Floats, int]:
    constraints = [
        {"type": kind, "fun": constraint.value, "jac": constraint.derivative}
        for kind, group in (("eq", zero), ("ineq", non_negative))
        for constraint in group
    ]
    result = scipy.optimize.minimize(
        objective.value,
        x,
        jac=objective.derivative,
        method="SLSQP",
        bounds=scipy.optimize.Bounds(0.0, top),
        constraints=constraints,
        options={"ftol": tolerance, "maxiter": most},
    )
    return result.x, result.status


@cache
def _core() -> Callable[..., None]:
    """Loaded by itself, since the rest of `scipy.optimize` takes longer to import than a question takes to solve."""
    spec = PathFinder.find_spec("scipy.optimize._slsqplib", [str(Path(scipy.__file__).with_name("optimize"))])
    assert spec is not None and spec.loader is not None
    spec.loader.exec_module(module := module_from_spec(spec))
    return module.slsqp


def _by_core(
    objective: Differentiable,
    x: Floats,
    zero: Constraints,
    non_negative: Constraints,
    top: Floats,
    tolerance: float,
    most: int,
) -> tuple[Floats, int]:
    slsqp, rows, count, equalities, size = _core(), [], 0, 0, len(x)
    for number, constraint in enumerate((*zero, *non_negative)):
        shape = np.shape(constraint.value(x))
        rows.append((slice(count, count + shape[0]) if shape else count, *constraint))
        count += shape[0] if shape else 1
        equalities = count if number < len(zero) else equalities
    state = _AT_REST | {
        "acc": tolerance,
        "tol": 10 * tolerance,
        "itermax": most,
        "m": count,
        "meq": equalities,
        "n": size,
    }
    values, normals = np.zeros(max(count, 1)), np.zeros((max(count, 1), size), order="F")
    sides, bounds = count + 2 * size + 2, (np.zeros(size), np.where(np.isinf(top), np.nan, top))
    multipliers, indices = np.zeros(sides), np.zeros(sides, _INDEX)
    work = np.zeros(11 * size**2 + (3 * count + 38) * size + count**2 + 9 * count + 28)  # At least what SciPy gives it.
    wanted = 0  # Then 1 for values, and -1 for derivatives.
    while True:
        if wanted >= 0:
            value = objective.value(x)
            for place, function, _ in rows:
                values[place] = function(x)
        if wanted <= 0:
            slope = np.ascontiguousarray(objective.derivative(x), float)
            for place, _, derivative in rows:
                normals[place] = derivative(x)
        slsqp(state, value, slope, normals, values, x, multipliers, *bounds, work, indices)
        if (wanted := int(state["mode"])) not in (1, -1):
            return x, wanted


def minimise(
    objective: Differentiable,
    start: Floats,
    *,
    zero: Constraints = (),
    non_negative: Constraints = (),
    tolerance: float,
    iterations: int = 300,
    upper: Floats | float = 1.0,
) -> SearchResult:
    """Minimise over [0, upper]ⁿ. The caller checks that the end point is feasible."""
    top = np.full(len(start), upper, float)
    # `minimize` takes out the unknowns that have no room to move.
    solve = _by_core if _KNOWN_CORE and top.all() else _by_minimize
    end, status = solve(objective, into_box(start, top), zero, non_negative, top, tolerance, iterations)
    # Status 8 is "no descent direction": the optimum to rounding, when the tolerance is this tight.
    return SearchResult(into_box(end, top), status in (0, 8) and bool(np.isfinite(end).all()))
