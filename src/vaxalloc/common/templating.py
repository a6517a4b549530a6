"""Prose with numbers in it is a template, so that the numbers come from the settings or the results."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import TYPE_CHECKING, Any

from vaxalloc.common.arrays import ROUNDING
from vaxalloc.common.errors import InputError, NotCheckableError

if TYPE_CHECKING:
    from jinja2 import Environment


def percent(share: float, digits: int | None = None) -> str:
    """Write a share in percent, with this many decimals or else with as few as it needs."""
    return f"{100 * share:.6g}%" if digits is None else f"{100 * share:.{digits}f}%"


def span(shares: Any, digits: int = 0) -> str:
    """The least and greatest of some shares, in percent."""
    if not len(shares):
        raise NotCheckableError("No case in these results has such a value.")
    low = f"{100 * min(shares):.{digits}f}"
    high = f"{100 * max(shares):.{digits}f}"
    if low == high:
        return f"{low}%"
    separator = " to " if low.startswith("-") else "–"  # A dash is hard to read beside a minus sign.
    return f"{low}{separator}{high}%"


def median_and_range(shares: Any, digits: int = 0, *, points: bool = False) -> str:
    """An effect over many cases, with the typical case first, as "a median of 7% (range -2 to 29%)".

    A difference between two shares is in `points`.
    """
    whole_range = span(shares, digits)
    median = percent(float(shares.median()), digits)
    if points:
        return f"a median of {median.removesuffix('%')} percentage points (range {whole_range.removesuffix('%')})"
    return f"a median of {median} (range {whole_range})"


def count(values: Any, above: float = 0, below: float | None = None) -> str:
    """How many of some values pass a bound, as "3 of 5"."""
    passed = (values > above + ROUNDING) if below is None else (values < below - ROUNDING)
    return f"{passed.sum()} of {len(passed)}"


def _run_starts(values: Sequence[float]) -> list[int]:
    """The index at which each run of equal values starts."""
    return [index for index, value in enumerate(values) if index == 0 or value != values[index - 1]]


def by_age(shares: Sequence[float], ages: Sequence[int]) -> str:
    """Write a share for each band, given their lower ages, as "65% at ages 0-59, 50% at ages 60+"."""
    starts = _run_starts(shares)
    if len(starts) == 1:
        return f"{percent(shares[0])} at all ages"
    ends = [f"-{ages[start] - 1}" for start in starts[1:]] + ["+"]
    runs = zip(starts, ends, strict=True)
    return ", ".join(f"{percent(shares[start])} at ages {ages[start]}{end}" for start, end in runs)


def by_month(shares: Sequence[float]) -> str:
    """Write a share for each month as "5% a month from month 1, 10% a month from month 4"."""
    starts = _run_starts(shares)
    if len(starts) == 1:
        return f"{percent(shares[0])} a month"
    return ", ".join(f"{percent(shares[start])} a month from month {start + 1}" for start in starts)


FILTERS: dict[str, Callable[..., object]] = {
    "by_age": by_age,
    "by_month": by_month,
    "count": count,
    "median": lambda values: float(values.median()),
    "median_and_range": median_and_range,
    "percent": percent,
    "span": span,
    "number": lambda value, digits=0: f"{value:,.{digits}f}",
    "g": lambda value, figures=6: f"{value:.{figures}g}",
}


@cache
def _environment() -> "Environment":
    from jinja2 import StrictUndefined
    from jinja2.sandbox import SandboxedEnvironment

    environment = SandboxedEnvironment(undefined=StrictUndefined)
    environment.filters.update(FILTERS)
    return environment


def _render(template: str, values: Mapping[str, Any]) -> str:
    from jinja2 import TemplateError  # Slow to import, and many jobs fill in no template.

    try:
        return _environment().from_string(template).render(values)
    except TemplateError as error:
        raise InputError(f"The text {template[:60]!r} cannot be filled in: {error}") from None


def fill(template: str, values: Mapping[str, Any]) -> str:
    """Fill in a Jinja template, as plain text on one line. Whoever puts it in HTML escapes it."""
    text = _render(template, values) if "{" in template else template
    return " ".join(text.split())
