"""The plain rules that a plan is measured against. A rule is a list of tiers, each a list of dose groups."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from vaxalloc.common.errors import InputError
from vaxalloc.engine.priority import Tiers, highest_first
from vaxalloc.questions.description import Description
from vaxalloc.questions.records import PER_100_000, PLAIN_RULES, YOURS


def _by_priority(described: Description, ages: Sequence[int], essential: Sequence[bool]) -> Tiers:
    ranks = np.full(len(ages), -len(described.priority))
    # Starred ranges go last, to take essential workers out of any plain range that holds them.
    for place, listed in sorted(enumerate(described.priority), key=lambda entry: entry[1].essential):
        members = [
            listed.holds(age) and (star or not listed.essential) for age, star in zip(ages, essential, strict=True)
        ]
        label = described.question.priority[place]
        if not any(members):
            raise InputError(
                f"priority: {label} has no essential workers. They are aged 20-59, in schedule with essential_share."
            )
        if (listed.end or 0) <= described.minimum_age:
            described.ledger.warnings.append(f"priority lists {label}, who are under minimum_age and get no doses.")
        ranks[members] = -place
    if (ranks == -len(described.priority)).any():
        described.ledger.assumptions.append("Under your priority, the ages that it leaves out come last, together")
    return highest_first(ranks)


def rules(
    described: Description, ages: Sequence[int], daily_contacts: np.ndarray, essential: Sequence[bool] | None = None
) -> dict[str, Tiers]:
    """From each dose group's lower age and contacts a person. Groups that tie share a tier."""
    ranks = (np.zeros(len(ages)), np.array(ages), np.round(daily_contacts, 9))
    found = {name: highest_first(rank) for name, rank in zip(PLAIN_RULES, ranks, strict=True)}
    if described.priority:
        found[YOURS] = _by_priority(described, ages, essential or [False] * len(ages))
    return found


def scoreboard(outcomes: pd.DataFrame, objective: str, doses: dict[str, float], people: float) -> dict[str, Any]:
    """An answer's fields, from the outcomes per 100,000 of `optimised` and of the rivals, who take these doses."""
    values, best = outcomes.loc[list(doses), objective], outcomes.loc["optimised", objective]
    gains = (1 - best / values.where(values > 0)).fillna(0.0).round(12)
    rivals = pd.DataFrame({"value": values, "gain": gains, "doses": pd.Series(doses)}).rename_axis("rule")
    best_rule = rivals.loc[list(PLAIN_RULES), "value"].idxmin()
    return {
        "objective": objective,
        "value": float(best),
        "uniform_value": float(values["uniform"]),
        "unvaccinated_value": float(outcomes.loc["no vaccine", objective]),
        "best_rule": best_rule,
        "best_rule_value": float(values[best_rule]),
        "gain_over_best_rule": float(gains[best_rule]),
        "rivals": rivals,
        "counts": outcomes.drop(columns="reff", errors="ignore") * people / PER_100_000,
    }
