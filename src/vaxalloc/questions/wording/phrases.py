"""Numbers, ages and outcomes, as they are written in sentences."""

import math
from collections.abc import Collection

from vaxalloc.common.sentences import listed
from vaxalloc.data.ages import band_labels
from vaxalloc.questions.answers import Answer, Schedule

OUTCOME_LABELS = {
    "reff": "Reff",
    "hospitalisations": "Hospitalisations per 100,000",
    "deaths": "Deaths per 100,000",
    "yll": "Years of life lost per 100,000",
    "infections": "Infections per 100,000",
}
OBJECTIVES_IN_WORDS = {
    "reff": "Reff",
    "hospitalisations": "hospitalisations",
    "deaths": "deaths",
    "yll": "years of life lost",
    "infections": "infections",
}
_MOST_VALUES_LISTED = 3

ByAge = dict[int, float] | float  # A recorded option: one number, or one from each age upward.


def outcome_name(answer: Answer, outcome: str) -> str:
    if isinstance(answer, Schedule) and outcome == "infections":
        return "symptomatic infections"
    return OBJECTIVES_IN_WORDS[outcome]


def share(value: float) -> str:
    """A result, as a percentage with one decimal. One that is not zero is never shown as 0.0%."""
    if math.isinf(value):
        return "unreachable"
    return percent(value, digits=1) if 0 < value < 5e-4 else f"{value:.1%}"


def percent(value: float, digits: int = 3) -> str:
    """An input, as a percentage with no trailing zeros."""
    rounded = float(f"{100 * value:.{digits}g}")
    return f"{rounded:.10f}".rstrip("0").rstrip(".") + "%"


def percent_range(shares: Collection[float]) -> str:
    """For example "64% to 80%", or "80%" if the least and the greatest look the same."""
    low = percent(min(shares))
    high = percent(max(shares))
    return low if low == high else f"{low} to {high}"


def count(value: float) -> str:
    """A number of people or doses. An expected count under 10 keeps a decimal."""
    return f"{value:,.0f}" if value >= 10 else f"{round(value, 1):g}"


def values_at_any_age(recorded: ByAge) -> list[float]:
    return list(recorded.values()) if isinstance(recorded, dict) else [recorded]


def shares_by_age(recorded: ByAge) -> str:
    """For example "90%", "90% at ages 0-59 and 70% at ages 60+", or with many values "1% to 9% by age"."""
    values = values_at_any_age(recorded)
    if not isinstance(recorded, dict) or len(set(values)) == 1:
        return percent(values[0])
    if len(values) > _MOST_VALUES_LISTED:
        return f"{percent_range(values)} by age"
    labels = band_labels(list(recorded))
    return listed([f"{percent(value)} at ages {label}" for label, value in zip(labels, values, strict=True)])


def some_are_immune(answer: Answer) -> bool:
    return any(values_at_any_age(answer.options.get("prior_immunity", 0)))


def passes_over_the_immune(answer: Answer) -> bool:
    """Whether some are immune and get no doses, so that coverage is of those who are not."""
    return bool(answer.options.get("screening")) and some_are_immune(answer)
