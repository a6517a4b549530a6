"""The priority orders that an optimal plan is measured against, and how it compares with them."""

from collections.abc import Sequence
from typing import TypedDict

import numpy as np
import pandas as pd

from vaxalloc.common.arrays import PER_100_000, Floats
from vaxalloc.common.errors import InputError
from vaxalloc.engine.priority import Tiers, highest_first
from vaxalloc.questions.age_profiles import AgeProfiles
from vaxalloc.questions.answers import (
    MOST_CONTACTS_FIRST,
    OLDEST_FIRST,
    REFERENCE_STRATEGIES,
    SCREENED,
    UNIFORM,
    UNSCREENED,
    USERS_PLAN,
)


class ComparisonFields(TypedDict):
    """The fields of an `Optimised` answer that compare its plan with the reference strategies."""

    objective: str
    value: float
    uniform_value: float
    unvaccinated_value: float
    best_rule: str
    best_rule_value: float
    gain_over_best_rule: float
    rivals: pd.DataFrame
    counts: pd.DataFrame


def _users_order(profiles: AgeProfiles, ages: Sequence[int], essential: Sequence[bool]) -> Tiers:
    """The dose groups in the order of the option `priority`."""
    unlisted = -len(profiles.priority)
    ranks = np.full(len(ages), unlisted)
    positions = {label: position for position, label in enumerate(profiles.priority)}
    # Starred ranges are ranked last, to take essential workers out of any plain range that holds them.
    for label, listed in sorted(profiles.priority.items(), key=lambda entry: entry[1].essential):
        members = np.array([listed.holds(age) for age in ages])
        if listed.essential:
            members &= np.array(essential)
        if not members.any():
            raise InputError(
                f"priority: {label} has no essential workers. They are aged 20-59, in schedule with essential_share."
            )
        if listed.end is not None and listed.end <= profiles.minimum_age:
            profiles.provenance.warnings.append(f"priority lists {label}, who are under minimum_age and get no doses.")
        ranks[members] = -positions[label]
    if (ranks == unlisted).any():
        profiles.provenance.assumptions.append("Under your priority, the ages that it leaves out come last, together")
    return highest_first(ranks)


def priority_orders(
    profiles: AgeProfiles, ages: Sequence[int], daily_contacts: Floats, essential: Sequence[bool] | None = None
) -> dict[str, Tiers]:
    """The order of each reference strategy, and the user's own if there is one. Groups that tie share a tier.

    The arguments give each dose group's lower age, its contacts a person, and whether it is of essential workers.
    """
    orders = {
        UNIFORM: highest_first(np.zeros(len(ages))),
        OLDEST_FIRST: highest_first(ages),
        MOST_CONTACTS_FIRST: highest_first(np.round(daily_contacts, 9)),  # Rounding error must not break a tie.
    }
    if profiles.priority:
        orders[USERS_PLAN] = _users_order(profiles, ages, essential or [False] * len(ages))
    return orders


def _gains(values: pd.Series, optimum: float) -> pd.Series:
    """The share of each value that the optimum saves."""
    return (1 - optimum / values.where(values > 0)).fillna(0.0).round(12)


def screening_table(*, screened: pd.Series, unscreened: pd.Series) -> pd.DataFrame:
    """The optimum's gains with antibody screening and without. Each argument is the objective, by policy."""
    rows = {}
    for name, values in {SCREENED: screened, UNSCREENED: unscreened}.items():
        gains = _gains(values, values["optimised"])
        best_rule = values[list(REFERENCE_STRATEGIES)].idxmin()
        rows[name] = {
            "value": values["optimised"],
            "best_rule": best_rule,
            "best_rule_value": values[best_rule],
            "gain_over_best_rule": gains[best_rule],
            "your_value": values.get(USERS_PLAN, np.nan),
            "gain_over_yours": gains.get(USERS_PLAN, np.nan),
        }
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis("screening")


def compare(outcomes: pd.DataFrame, objective: str, doses: dict[str, float], people: float) -> ComparisonFields:
    """Compare the optimal plan with each strategy that `doses` names, beside the doses that it takes.

    `outcomes` are per 100,000. They have a row for each of those strategies, for "optimised" and for "no vaccine".
    """
    values = outcomes.loc[list(doses), objective]
    optimum = outcomes.loc["optimised", objective]
    gains = _gains(values, optimum)
    best_rule = values[list(REFERENCE_STRATEGIES)].idxmin()
    return ComparisonFields(
        objective=objective,
        value=float(optimum),
        uniform_value=float(values["uniform"]),
        unvaccinated_value=float(outcomes.loc["no vaccine", objective]),
        best_rule=best_rule,
        best_rule_value=float(values[best_rule]),
        gain_over_best_rule=float(gains[best_rule]),
        rivals=pd.DataFrame({"value": values, "gain": gains, "doses": pd.Series(doses)}).rename_axis("rule"),
        counts=outcomes.drop(columns="reff", errors="ignore") * people / PER_100_000,
    )
