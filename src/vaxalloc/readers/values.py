"""The kinds of value that options take, as people write them."""

import math
import re
from collections.abc import Mapping
from itertools import pairwise
from typing import Annotated, Any, NamedTuple

from pydantic import AfterValidator, BeforeValidator, Field

from vaxalloc.data.ages import OLDEST
from vaxalloc.readers.options import listed

Steps = dict[int, float]  # A value by age: each holds from its age up to the next one.

SHOWN_DIGITS = 4  # Significant digits of a default, where it is listed.
_FORM = "as in 0-19:0.6,20+:0.1, or from each age upward as in 0:0.6,20:0.1"
_AGE_RANGE = re.compile(r"(?P<low>\d+)(?:\.0)?\s*(?:(?P<plus>\+)|(?:[-–]|to)\s*(?P<high>\d+))?(?P<star>\*?)")
_BANDS_IN_AN_EXAMPLE = 4


def _without_percent(value: Any) -> Any:
    """Read "20%" as 0.2, and leave anything else as it is."""
    if isinstance(value, str) and (found := re.fullmatch(r"\s*([\d.]+(?:e-?\d+)?)\s*%\s*", value)):
        return float(f"{float(found[1]) / 100:.15g}")
    return value


def at_most(most: float, further_advice: str = "") -> AfterValidator:
    """An upper bound on a share. Its message says so if the value looks like a percentage."""

    def check(value: float) -> float:
        if value <= most:
            return value
        advice = []
        if value / 100 <= most:
            advice.append(f"for {value:g}%, give {value / 100:g} or {value:g}%")
        if further_advice:
            advice.append(further_advice)
        message = f"must be at most {most:g}"
        if advice:
            message += f" ({'; '.join(advice)})"
        raise ValueError(message)

    return AfterValidator(check)


class AgeRange(NamedTuple):
    """Ages as a user writes them: 60-74, 75+, a bare 60, or 20-59* for essential workers."""

    low: int
    end: float | None  # The first age past it; None for a bare age.
    essential: bool

    @classmethod
    def parse(cls, label: Any) -> "AgeRange":
        found = _AGE_RANGE.fullmatch(str(label).strip())
        if not found or int(found["low"]) > OLDEST or (found["high"] and int(found["high"]) < int(found["low"])):
            raise ValueError(f"'{str(label)[:30]}' is no range of ages such as 60-74 or 75+")
        end = None
        if found["plus"]:
            end = math.inf
        elif found["high"]:
            end = int(found["high"]) + 1
        return cls(int(found["low"]), end, essential=bool(found["star"]))

    def holds(self, age: int) -> bool:
        return self.low <= age < (self.end or self.low + 1)


def value_at_age(steps: Steps, age: int) -> float:
    return steps[max(start for start in steps if start <= age)]


def by_age(value: Any) -> Any:
    """One number, {0: 0.9, 60: 0.5} or "0-59:0.9,60+:0.5", as values from each age upward."""
    if isinstance(value, str) and re.fullmatch(r"[^:,]+:[^:,]+(,[^:,]+:[^:,]+)*,?", value.strip()):
        pairs: Any = [part.split(":") for part in value.strip().rstrip(",").split(",")]
    elif hasattr(value, "items"):
        pairs = value.items()
    elif isinstance(value, list | tuple) or getattr(value, "shape", None) or re.search("[,:]", str(value)):
        raise ValueError(f"needs one number, or values by age {_FORM}")
    else:
        return {0: value}
    bands = sorted(((AgeRange.parse(label), entry) for label, entry in pairs), key=lambda pair: pair[0].low)
    _check_covers_every_age_once(bands)
    return {ages.low: entry for ages, entry in bands}


def _check_covers_every_age_once(bands: list[tuple[AgeRange, Any]]) -> None:
    """The bands come with their values, youngest first."""
    ranges = [ages for ages, _ in bands]
    if any(ages.essential for ages in ranges):
        raise ValueError(f"takes values by age alone, {_FORM}")
    if not ranges or ranges[0].low:
        raise ValueError(f"needs a value from age 0, {_FORM}")
    for younger, older in pairwise(ranges):
        if younger.low == older.low or (younger.end or 0) > older.low:
            raise ValueError(f"gives age {older.low} twice; give each age once, {_FORM}")
        if (younger.end or older.low) < older.low:
            raise ValueError(f"has no value for ages {younger.end}-{older.low - 1}; cover every age, {_FORM}")
    end = ranges[-1].end or math.inf
    if end <= OLDEST:
        written = ",".join(f"{ages.low}:{str(entry).strip()}" for ages, entry in bands[-_BANDS_IN_AN_EXAMPLE:])
        if len(bands) > _BANDS_IN_AN_EXAMPLE:
            written = f"...,{written}"
        raise ValueError(f"has no value from age {end} on; give one, as in {written},{end}+:VALUE")


def _distinct_ranges(labels: list[str]) -> list[str]:
    ranges = [AgeRange.parse(label) for label in labels]
    for place, (label, ages) in enumerate(zip(labels, ranges, strict=True)):
        if ages.end is None:
            raise ValueError(f"'{label}' could be one age or many; write {ages.low}+ or {ages.low}-{ages.low}")
        for earlier, other in zip(labels, ranges[:place], strict=False):
            if other.essential == ages.essential and (other.holds(ages.low) or ages.holds(other.low)):
                raise ValueError(f"{earlier} and {label} overlap; list each age once, as in 75+,60-74,20-59")
    return labels


def _as_labels(value: Any) -> Any:
    parts = listed(value)
    return [str(part).strip() for part in parts] if isinstance(parts, list | tuple) else parts


def without_commas(value: Any) -> Any:
    grouped = isinstance(value, str) and re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+", value)
    return value.replace(",", "") if grouped else value


def _not_a_share(value: float) -> float:
    if 0 < value < 1:
        raise ValueError("is a count (for a share of the population, give coverage)")
    return value


def _whole(value: float) -> int:
    if not value.is_integer():
        raise ValueError("ages are in whole years")
    return int(value)


def as_typed(value: Any, *, exact: bool = False) -> str:
    """A value as it would be typed on the command line. Numbers are rounded, unless `exact`."""
    if isinstance(value, Mapping):
        if len(value) == 1:
            return as_typed(next(iter(value.values())), exact=exact)
        return ",".join(f"{age}:{as_typed(entry, exact=exact)}" for age, entry in value.items())
    if isinstance(value, list | tuple):
        return ",".join(as_typed(entry, exact=exact) for entry in value)
    if isinstance(value, float):
        if exact:
            return f"{value:.15g}"
        return f"{value:.0f}" if value >= 10**SHOWN_DIGITS else f"{value:.{SHOWN_DIGITS}g}"
    return str(value).lower() if isinstance(value, bool) else str(value)


Fraction = Annotated[float, Field(ge=0), BeforeValidator(_without_percent)]
PositiveFraction = Annotated[float, Field(gt=0), BeforeValidator(_without_percent)]
Share = Annotated[Fraction, at_most(1)]
ByAge = Annotated[dict[int, Share], BeforeValidator(by_age)]
RelativeByAge = Annotated[dict[int, Annotated[Fraction, at_most(1000)]], BeforeValidator(by_age)]
YearsByAge = Annotated[dict[int, Annotated[float, Field(ge=0, le=OLDEST)]], BeforeValidator(by_age)]
Priority = Annotated[
    list[str], Field(min_length=1, max_length=50), BeforeValidator(_as_labels), AfterValidator(_distinct_ranges)
]
WholeYears = Annotated[float, Field(ge=0, le=OLDEST), AfterValidator(_whole)]
Doses = Annotated[float, Field(ge=0), BeforeValidator(without_commas), AfterValidator(_not_a_share)]
