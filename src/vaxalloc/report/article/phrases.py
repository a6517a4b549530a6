"""The Jinja filters that put the article's numbers into words."""

import math
from collections.abc import Callable, Mapping

from vaxalloc.common.templating import FILTERS, span

_MINUS = "\N{MINUS SIGN}"
_SMALL_NUMBERS = ("none", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def _decimals(share: float) -> int:
    return 1 if abs(share) < 0.0995 else 0


def pct(share: float) -> str:
    """Write a share in percent, with a decimal if it is small."""
    return f"{100 * share:.{_decimals(share)}f}%".replace("-", _MINUS)


def ends(values: Mapping[str, float], digits: int = 0) -> str:
    return span([values["least"], values["greatest"]], digits).replace("-", _MINUS)


def typical(values: Mapping[str, float]) -> str:
    median = values["median"]
    return f"a median of {pct(median)} (range {ends(values, _decimals(median))})"


def central(effect: Mapping[str, float]) -> str:
    percentiles = ends({"least": effect["low"], "greatest": effect["high"]})
    return f"a median of {pct(effect['median'])} (5th to 95th percentile, {percentiles})"


def times(cut: float) -> str:
    """Write a cut in a burden as the multiple of it that remains."""
    return f"{1 - cut:.1f}"


def power_of_ten(value: float) -> str:
    """Write an upper bound, rounded up to one figure, as "6 × 10⁻⁹"."""
    if value <= 0:
        return "0"
    exponent = math.floor(math.log10(value))
    return f"{math.ceil(value / 10**exponent)} × 10{str(exponent).translate(_SUPERSCRIPTS)}"


def cases(count: str) -> int:
    """Return the 5 of "3 of 5"."""
    return int(count.partition(" of ")[2])


def share(count: str) -> float:
    """Return "3 of 5" as 0.6."""
    return int(count.partition(" of ")[0]) / cases(count)


def in_words(count: int) -> str:
    return _SMALL_NUMBERS[count] if count < len(_SMALL_NUMBERS) else str(count)


def total(counts: Mapping[str, int]) -> int:
    return sum(counts.values())


_OURS = (pct, ends, typical, central, times, power_of_ten, cases, share, in_words, total)
PHRASES: dict[str, Callable[..., object]] = {
    "percent": FILTERS["percent"],
    "number": FILTERS["number"],
    **{function.__name__: function for function in _OURS},
}
