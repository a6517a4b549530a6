"""Whom an answer vaccinates, in one sentence."""

from itertools import groupby

import pandas as pd

from vaxalloc.common.sentences import listed
from vaxalloc.data.ages import merged_label
from vaxalloc.questions.answers import Allocation, Schedule, Threshold
from vaxalloc.questions.wording.phrases import passes_over_the_immune, percent

_MOST_LISTED = 6  # Age ranges, or steps of a roll-out.
_NEGLIGIBLE = 1e-4  # Of all the doses.


def _ages(label: str) -> str:
    return f"age {label}" if label.isdigit() else f"ages {label}"


def _group(answer: Schedule, label: str) -> str:
    """A dose group in words. A star marks the essential workers of an age."""
    if label.endswith("*"):
        return f"essential workers aged {label.rstrip('*')}"
    return f"other people aged {label}" if f"{label}*" in answer.by_group.index else _ages(label)


def _coverage(value: float) -> str:
    return f"{value:.0%}" if value >= 0.01 else percent(value, digits=1)


def _parts(coverage: pd.Series, kinds: pd.Series) -> list[str]:
    """A phrase for each run of neighbouring bands of one kind. Bands whose kind is empty or false get no doses."""
    parts = []
    for kind, run in groupby(coverage.index, key=kinds.get):
        if not kind:
            continue
        labels = list(run)
        least = _coverage(coverage[labels].min())
        most = _coverage(coverage[labels].max())
        shares = least if least == most else f"{least} to {most}"
        ages = "all ages" if len(labels) == len(coverage) else _ages(merged_label(labels))
        parts.append(f"{shares} of {ages}")
    return parts


def ages_covered(answer: Allocation | Threshold) -> str:
    coverage = answer.by_age["coverage"]
    doses = answer.by_age["doses"]
    gets_doses = doses > _NEGLIGIBLE * doses.sum()
    parts = _parts(coverage, coverage.map(_coverage).where(gets_doses, ""))
    if len(parts) > _MOST_LISTED:
        parts = _parts(coverage, gets_doses)
    among = "Among those not yet immune, vaccinate" if passes_over_the_immune(answer) else "Vaccinate"
    return f"{among} {listed(parts)}."


def order_of_offers(answer: Schedule) -> str:
    groups = list(answer.rollout["ages"])
    steps = []
    for position, (group, day) in enumerate(zip(groups, answer.rollout["from_day"], strict=True)):
        who = _group(answer, group)
        if group in groups[:position]:
            who = f"{who} again"
        elif group in groups[position + 1 :]:
            who = f"{who} (in part)"
        steps.append(f"{who} from day {day:.0f}")
    if len(steps) > _MOST_LISTED:
        shown = _MOST_LISTED - 1
        return f"Offer doses to {listed(steps[:shown])}; {len(steps) - shown} more steps follow."
    return f"Offer doses to {listed(steps)}."
