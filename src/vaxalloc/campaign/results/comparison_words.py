"""A comparison on one screen: its finding, and a row for each strategy."""

from typing import Any

import pandas as pd

from vaxalloc.campaign.decisions.influence import AS_GOOD
from vaxalloc.campaign.parts.strategies import NO_VACCINE
from vaxalloc.campaign.results.objectives import OBJECTIVES
from vaxalloc.campaign.results.rounding import (
    UNKNOWN,
    count,
    interval,
    large_count,
    listing,
    percent,
    quoted,
    short_count,
)
from vaxalloc.campaign.results.shown import ShownTable


def ranking(table: pd.DataFrame, objective: str) -> list[str]:
    """The strategies that vaccinate, best first. Equals keep the table's order."""
    values = table[objective].drop(NO_VACCINE).map(lambda value: float(f"{value:.9g}"))
    return list(values.sort_values(kind="stable").index)


def is_as_good(value: float, best: float) -> bool:
    return value - best < max(AS_GOOD * best, 0.5)


def lead(table: pd.DataFrame, objective: str) -> dict[str, Any]:
    """The best strategy, and its margin over the next."""
    best, runner_up, *_ = ranking(table, objective)
    least, next_least = table.loc[[best, runner_up], objective]
    return {
        "best": best,
        objective: least,
        f"{objective}_averted": table.at[NO_VACCINE, objective] - least,
        "runner_up": runner_up,
        "margin": max(next_least - least, 0.0),
        "margin_share": 1 - least / next_least if next_least > least else 0.0,
        "is_tie": is_as_good(next_least, least),
    }


def benefit(table: pd.DataFrame, name: str, objective: str) -> str:
    """What a strategy averts, as the end of a sentence."""
    row = table.loc[name]
    averted = row[f"{objective}_averted"]
    baseline = table.at[NO_VACCINE, objective]
    amount = f"{large_count(averted)} {OBJECTIVES[objective]}"
    if "probability_best" not in table:
        return f"{amount}, or {percent(averted / baseline)} of the {large_count(baseline)} expected with no vaccine"
    ends = interval(averted, row[f"{objective}_averted_low"], row[f"{objective}_averted_high"])
    return f"{amount} (95% interval {ends}), of {large_count(baseline)} expected with no vaccine"


def margin(burden: pd.DataFrame, name: str, other: str) -> str:
    """How many more `name` averts than `other`, from burden[draw, strategy]."""
    gains = burden[other] - burden[name]
    words = f"{large_count(gains.mean(), 2)} more"
    if len(gains) > 1:
        low, high = (large_count(end, 2) for end in gains.quantile([0.025, 0.975]))
        words += f" ({low} to {high})"
    return words


def nothing_averted(table: pd.DataFrame, objective: str) -> str | None:
    if table[f"{objective}_averted"].max() >= 0.5:
        return None
    baseline = large_count(table.at[NO_VACCINE, objective])
    return f"No strategy averts any {OBJECTIVES[objective]}; there are {baseline} with no vaccine."


def finding(table: pd.DataFrame, burden: pd.DataFrame, objective: str) -> str:
    """The leading strategy and its margin, in two sentences."""
    if words := nothing_averted(table, objective):
        return words
    values = table[objective]
    best, *others = ranking(table, objective)
    first = f"The leading strategy is {quoted(best)}, which averts {benefit(table, best, objective)}."
    equals = [name for name in others if is_as_good(values[name], values[best])]
    if len(equals) == len(others):
        return f"{first} Every other strategy does about as well."
    if equals:
        names = listing([quoted(name) for name in equals])
        return f"{first} It does no better than {names}, to within {percent(AS_GOOD)}."
    chance = ""
    if "probability_best" in table:
        chance = f"is best in {percent(table.at[best, 'probability_best'])} of the draws, and "
    return f"{first} It {chance}averts {margin(burden, best, others[0])} than the next best, {quoted(others[0])}."


def with_interval(row: pd.Series, column: str) -> str:
    mean = row[column]
    if f"{column}_low" not in row:
        return short_count(mean)
    ends = interval(mean, row[f"{column}_low"], row[f"{column}_high"], short_count)
    return f"{short_count(mean)} ({ends})"


def shown_table(table: pd.DataFrame, objective: str, hospital_beds: float | None) -> ShownTable:
    """Best first. A column is left out where the disease has no such outcome. Only the objective has its interval."""
    rows = table.loc[[*ranking(table, objective), NO_VACCINE]]
    is_uncertain = "probability_best" in table
    columns = {"Strategy": list(rows.index), "Doses\ngiven": [short_count(doses) for doses in rows["doses"]]}
    for outcome in dict.fromkeys([objective, "deaths", "hospitalisations"]):
        noun = OBJECTIVES[outcome]
        heading = f"{noun[0].upper()}{noun[1:]}"
        if outcome == objective and is_uncertain:
            columns[f"{heading} averted\n(95% interval)"] = [
                with_interval(row, f"{outcome}_averted") for _, row in rows.iterrows()
            ]
        elif outcome == objective or rows[outcome].any():
            columns[f"{heading}\naverted"] = [short_count(value) for value in rows[f"{outcome}_averted"]]
    if rows["peak_beds"].max() > 0:
        heading = f"Peak beds\nof {count(hospital_beds, 15)}" if hospital_beds else "Peak beds"
        columns[heading] = [count(peak) for peak in rows["peak_beds"]]
    if rows["deaths"].any():
        columns["Doses per\ndeath averted"] = [count(doses, 2) for doses in rows["doses_per_death_averted"]]
    if is_uncertain:
        columns["Chance\nof best"] = [f"{chance:.0%}" for chance in rows["probability_best"]]
        columns["Expected\nregret"] = [short_count(regret, 2) for regret in rows["expected_regret"]]
    for heading, cells in columns.items():
        if "averted" in heading:
            cells[-1] = UNKNOWN
    key = "What is averted is against no vaccine."
    if is_uncertain:
        key += (
            " Numbers are means over draws, each a run with other values from the uncertain ranges. Chance of best is "
            f"the share of draws that a strategy leads; expected regret is its mean excess of {OBJECTIVES[objective]} "
            "over each draw's leader."
        )
    if is_uncertain and rows["peak_beds"].max() > 0:
        key += " Peaks come on different days in different draws, so their mean is above that of the mean curve."
    return ShownTable("", list(columns), list(zip(*columns.values(), strict=True)), key)
