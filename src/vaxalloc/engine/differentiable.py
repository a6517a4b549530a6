"""What the optimisers take and return: functions with their derivatives, and the end of a search."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from vaxalloc.common.arrays import Floats


class Differentiable(NamedTuple):
    """A function and its derivative: a number and its gradient, or a vector and its Jacobian."""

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
    last_point = None
    last_result = None

    def at(x: Floats) -> Any:
        nonlocal last_point, last_result
        point = x.tobytes()
        if point != last_point:
            last_result = function(x)
            last_point = point
        return last_result

    return at


def paired(function: Callable[[Floats], tuple[Any, Floats]], scale: float = 1.0, offset: float = 0.0) -> Differentiable:
    """x ↦ scale × f(x) + offset, for an f that returns its value and its derivative together."""
    at = remembered(function)
    return Differentiable(lambda x: scale * at(x)[0] + offset, lambda x: scale * at(x)[1])
