"""Numbers as they are shown. A model's counts deserve three digits at most; the saved tables have them all."""

import datetime
import math
from collections.abc import Sequence

UNKNOWN = "–"


def count(value: float, digits: int = 3) -> str:
    """A count to so many significant digits, and no fractions of a person: 12,300 or 7."""
    if not math.isfinite(value):
        return UNKNOWN
    whole = round(float(f"{value:.{digits}g}"))
    return f"{whole:,}".replace("-", "−")


def large_count(value: float, digits: int = 3) -> str:
    """As `count`, but in millions from a million on."""
    rounded = float(f"{value:.{digits}g}")
    if not 1e6 <= abs(rounded) < math.inf:
        return count(value, digits)
    return f"{rounded / 1e6:,g} million".replace("-", "−")


def short_count(value: float, digits: int = 3) -> str:
    """As `large_count`, for a narrow column."""
    return large_count(value, digits).replace(" million", " M")


def percent(share: float, digits: int = 2) -> str:
    rounded = float(f"{100 * share:.{digits}g}")
    if rounded == 100 and share < 1:
        return "over 99%"
    return f"{rounded:,.10f}".rstrip("0").rstrip(".").replace("-", "−") + "%"


def percent_range(shares: Sequence[float]) -> str:
    """A share that may differ by age, as "60%" or "50% to 85%"."""
    low = percent(min(shares), 3)
    high = percent(max(shares), 3)
    return low if low == high else f"{low} to {high} by age"


def long_date(date: datetime.date) -> str:
    return f"{date.day} {date:%B %Y}"


def setting(value: object) -> str:
    """A value that the user gave, without the last bits that a range of floats leaves."""
    return f"{value:,.8g}" if isinstance(value, int | float) and not isinstance(value, bool) else str(value)


def quoted(name: str) -> str:
    return f"“{name}”"


def listing(words: Sequence[str]) -> str:
    return words[0] if len(words) == 1 else f"{', '.join(words[:-1])} and {words[-1]}"
