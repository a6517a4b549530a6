"""Prose with numbers in it is a template, so that the numbers come from the settings or the results."""

from collections.abc import Mapping, Sequence
from typing import Any

from jinja2 import StrictUndefined, TemplateError
from jinja2.sandbox import SandboxedEnvironment

from vaxalloc.common.arrays import ROUNDING
from vaxalloc.common.errors import InputError, NotCheckableError


def percent(share: float, digits: int | None = None) -> str:
    return f"{100 * share:.6g}%" if digits is None else f"{100 * share:.{digits}f}%"


def span(shares: Any, digits: int = 0) -> str:
    """The least and greatest of some shares, in percent."""
    if not len(shares):
        raise NotCheckableError("No case in these results has such a value.")
    low, high = (f"{100 * end:.{digits}f}" for end in (min(shares), max(shares)))
    return f"{low}%" if low == high else f"{low}{' to ' if low.startswith('-') else '–'}{high}%"


def count(values: Any, above: float = 0, below: float | None = None) -> str:
    """How many of some values pass a bound, as "3 of 5"."""
    passed = (values > above + ROUNDING) if below is None else (values < below - ROUNDING)
    return f"{passed.sum()} of {len(passed)}"


def _runs(values: Sequence[float]) -> list[int]:
    return [place for place, value in enumerate(values) if place == 0 or value != values[place - 1]]


def by_age(shares: Sequence[float], ages: Sequence[int]) -> str:
    """As "65% at ages 0-59, 50% at ages 60+", from each band's first age."""
    if len(starts := _runs(shares)) == 1:
        return f"{percent(shares[0])} at all ages"
    ends = [*(f"-{ages[place] - 1}" for place in starts[1:]), "+"]
    return ", ".join(f"{percent(shares[at])} at ages {ages[at]}{end}" for at, end in zip(starts, ends, strict=True))


def by_month(shares: Sequence[float]) -> str:
    if len(starts := _runs(shares)) == 1:
        return f"{percent(shares[0])} a month"
    return ", ".join(f"{percent(shares[at])} a month from month {at + 1}" for at in starts)


FILTERS: dict[str, Any] = {
    "by_age": by_age,
    "by_month": by_month,
    "count": count,
    "median": lambda values: float(values.median()),
    "percent": percent,
    "span": span,
    "number": lambda value, digits=0: f"{value:,.{digits}f}",
    "g": lambda value, figures=6: f"{value:.{figures}g}",
}
_ENVIRONMENT = SandboxedEnvironment(undefined=StrictUndefined)
_ENVIRONMENT.filters.update(FILTERS)


def fill(template: str, values: Mapping[str, Any]) -> str:
    """Plain text on one line; whoever puts it in HTML escapes it."""
    try:
        return " ".join((_ENVIRONMENT.from_string(template).render(values) if "{" in template else template).split())
    except TemplateError as error:
        raise InputError(f"The text {template[:60]!r} cannot be filled in: {error}") from None
