"""Ages in months, weeks or days, as spans of years."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from vaxalloc.readers.cells import Cell
from vaxalloc.readers.words import fold, says, says_only, words_for

UNITS = {"months": 12, "weeks": 52, "days": 365}  # In a year.
SLACK = 3 / 365  # The units do not divide each other, and 28 days pass for a month.
_PER_YEAR = {word: count for unit, count in UNITS.items() for word in words_for(unit)}
_UNIT = "|".join(sorted(_PER_YEAR, key=len, reverse=True))


class Span(NamedTuple):
    """Where a band starts and ends, in years. "0-6 months" may end at 6 months or at 7, so the end has two limits."""

    start: float
    earliest_end: float
    latest_end: float  # Infinite if the band is open, and NaN if its label gives only its start.


def _years(count: int, per_year: int) -> float:
    years = count / per_year
    return float(round(years)) if round(years) and abs(years - round(years)) < SLACK else years


def span_of(text: str) -> Span | None:
    """The span of a label that has been rewritten in signs, such as "6-11months" or "28days-<1"."""
    units = [_PER_YEAR[word] for word in re.findall(_UNIT, text)]
    numbers = re.sub(rf"\((?:{_UNIT})\)|(?:in)?(?:{_UNIT})", "", text)
    numbers = re.sub(r"^\[(\d+),(\d+)\)$", r"\1-<\2", numbers)
    numbers = re.sub(r"^-?<", "0-<", re.sub(r"^[≤-](\d+)$|^(\d+)↓$", r"0-\1\2", numbers))
    found = re.fullmatch(r"([≥>]?)(\d{1,5})(?:(\+)|([-–—]<?)(\d{1,5}))?", numbers)
    if not units or not found:
        return None
    over, low, plus, dash, high = found.groups()
    start = _years(int(low), units[0])
    if over == ">" and not start.is_integer():
        start = _years(int(low) + 1, units[0])
    if over or plus:
        return Span(start, math.inf, math.inf)
    if not high:
        return Span(start, start, math.nan) if text[0].isdigit() else None  # "Week 5" is no age.
    per_year = 1 if len(units) == 1 and re.search(rf"\d(?:{_UNIT})\W+\d", text) else units[-1]  # 6 months to 4 years
    end = _years(int(high), per_year)
    is_exclusive = "<" in dash or (per_year > 1 and end > start and end.is_integer())  # 0-12 months
    return Span(start, end, end if is_exclusive else _years(int(high) + 1, per_year))


@lru_cache(10_000)
def unit_of_ages(heading: str) -> str | None:
    """The unit, other than years, in which a heading such as "age_months" says that ages are."""
    if says(heading, "years") or re.search(rf"(?:\bp(?:er|ar|or|ro) |/ ?)(?:{_UNIT})", fold(heading)):
        return None
    for unit in UNITS:
        if says(heading, unit) and (says(heading, "age") or says_only(heading, unit, "people", "male", "female")):
            return unit
    return None


def with_unit(label: Cell, heading: str) -> Cell:
    """An age label with the unit of its heading, unless it has its own."""
    unit = unit_of_ages(heading)
    if unit and re.search(r"\d", label.text) and not says(label.text, "years", *UNITS):
        return label._replace(text=f"{label.text} {unit}")
    return label
