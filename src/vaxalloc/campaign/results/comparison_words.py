"""A comparison on one screen: its finding, and a row for each strategy."""

from collections.abc import Callable

import pandas as pd

from vaxalloc.campaign.decisions.influence import AS_GOOD
from vaxalloc.campaign.parts.strategies import NO_VACCINE
from vaxalloc.campaign.results.objectives import OBJECTIVES
from vaxalloc.campaign.results.rounding import UNKNOWN, count, large_count, listing, percent, quoted, short_count
from vaxalloc.campaign.results.shown import ShownTable


def ranking(table: pd.DataFrame, objective: str) -> list[str]:
    """The strategies that vaccinate, best first. Equals keep the table's order."""
    values = table[objective].drop(NO_VACCINE).map(lambda value: float(f"{value:.9g}"))
    return list(values.sort_values(kind="stable").index)


def is_as_good(value: float, best: float) -> bool:
    return value - best < max(AS_GOOD * best, 0.5)


def benefit(table: pd.DataFrame, name: str, objective: str) -> str:
    """What a strategy averts, as the end of a sentence."""
    row = table.loc[name]
    averted = row[f"{objective}_averted"]
    baseline = table.at[NO_VACCINE, objective]
    amount = f"{large_count(averted)} of the {large_count(baseline)} {OBJECTIVES[objective]}"
    if "probability_best" not in table:
        return f"{amount} expected with no vaccine ({percent(averted / baseline)})"
    low, high = (large_count(row[f"{objective}_averted_{end}"], 2) for end in ("low", "high"))
    return f"{amount} expected with no vaccine (95% interval {low} to {high})"


def margin(burden: pd.DataFrame, name: str, other: str) -> str:
    """How many more `name` averts than `other`, from burden[draw, strategy]."""
    gains = burden[other] - burden[name]
    words = f"{large_count(gains.mean(), 2)} more than {quoted(other)}"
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
    second = f"That is {margin(burden, best, others[0])}, the next best"
    if "probability_best" in table:
        second += f", and it is the best in {percent(table.at[best, 'probability_best'])} of the draws"
    return f"{first} {second}."


def _with_interval(rows: pd.DataFrame, column: str, shown: Callable[..., str]) -> list[str]:
    if f"{column}_low" not in rows:
        return [shown(value) for value in rows[column]]
    ends = rows[[column, f"{column}_low", f"{column}_high"]].to_numpy()
    return [f"{shown(mean)} ({shown(low, 2)} to {shown(high, 2)})" for mean, low, high in ends]


def shown_table(table: pd.DataFrame, objective: str, hospital_beds: float | None) -> ShownTable:
    """Best first. A column is left out where the disease has no such outcome. Only the objective has its interval."""
    rows = table.loc[[*ranking(table, objective), NO_VACCINE]]
    is_uncertain = "probability_best" in table
    columns = {"Strategy": list(rows.index), "Doses\ngiven": [short_count(doses) for doses in rows["doses"]]}
    for outcome in dict.fromkeys([objective, "deaths", "hospitalisations"]):
        noun = OBJECTIVES[outcome]
        heading = f"{noun[0].upper()}{noun[1:]}"
        if outcome == objective and is_uncertain:
            columns[f"{heading} averted\n(95% interval)"] = _with_interval(rows, f"{outcome}_averted", short_count)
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
            " Chance of best is the share of draws in which a strategy leads. Expected regret is the mean number of "
            f"{OBJECTIVES[objective]} that it has beyond each draw's leader."
        )
    return ShownTable("", list(columns), list(zip(*columns.values(), strict=True)), key)
