"""The user's ranges, and what would change a comparison's answer."""

import pandas as pd

from vaxalloc.campaign.decisions.influence import Reversal, reversals
from vaxalloc.campaign.parameters import Parameter
from vaxalloc.campaign.results.comparison_words import is_as_good, ranking
from vaxalloc.campaign.results.objectives import OBJECTIVES
from vaxalloc.campaign.results.rounding import large_count, listing, percent, quoted

_MOST_PARAMETERS_NAMED = 3


def _value(parameter: Parameter, value: float) -> str:
    if parameter.meaning.kind == "share" and not parameter.is_factor:
        return percent(value, 3)
    return large_count(value) if value >= 100 else f"{value:.3g}"


def _unit(parameter: Parameter) -> str:
    if parameter.is_factor:
        return " times its stated value"
    return " days" if "days" in str(parameter.path[-1]) else ""


def ranges_assumed(parameters: list[Parameter], draws: int) -> str:
    ranges = []
    for parameter in parameters:
        low, high = (_value(parameter, end) for end in parameter.range.ends)
        kind = " (95% interval)" if parameter.range.kind == "interval" else ""
        ranges.append(f"{parameter.meaning.label}, {low} to {high}{_unit(parameter)}{kind}")
    listed = "; ".join(ranges)
    return (
        f"Means and intervals are from {draws:,} draws, which vary the values above: {listed}. They follow from these "
        "ranges, and are not fitted to data."
    )


def _reversal(parameter: Parameter, found: Reversal, subject: str) -> str:
    low, high = (None if end is None else _value(parameter, end) for end in (found.low, found.high))
    if low is None:
        where = f"below about {high}"
    elif high is None:
        where = f"above about {low}"
    else:
        where = f"about {low} to {high}"
    return f"{quoted(found.strategy)} leads if {subject} is {where}{_unit(parameter)}"


def sensitivity(
    parameters: list[Parameter], influence: pd.DataFrame, values: pd.DataFrame, burden: pd.DataFrame, best: str
) -> list[str]:
    """Name the parameter that matters most, and say where in a range the leader is another."""
    by_key = {parameter.key: parameter for parameter in parameters}
    foremost = by_key[influence.index[0]].meaning.label
    decisive = list(influence.index[influence["evppi"] > 0])
    if not decisive:
        depends = f" Its margin depends most on {foremost}." if influence.iloc[0].any() else ""
        is_beaten = ~burden[best].combine(burden.min(axis=1), is_as_good).astype(bool)
        if not is_beaten.any():
            return [f"In no draw is another strategy better.{depends}"]
        share = percent(is_beaten.mean())
        return [f"Another strategy is better in {share} of the draws, but over no wide part of one range.{depends}"]
    lines = []
    for rank, key in enumerate(decisive[:_MOST_PARAMETERS_NAMED]):
        subject = by_key[key].meaning.label if rank else "it"
        cases = [_reversal(by_key[key], found, subject) for found in reversals(values[key], burden, best)]
        lines.append(f"{'; '.join(cases)}.")
    return [f"The choice depends most on {foremost}: {lines[0]}", *lines[1:]]


def other_aims(table: pd.DataFrame, objective: str) -> list[str]:
    """Say which strategy would lead on each other outcome."""
    if table[f"{objective}_averted"].max() < 0.5:
        return []
    best = ranking(table, objective)[0]
    aims: dict[str, list[str]] = {}
    others = [outcome for outcome in OBJECTIVES if outcome != objective and outcome in table and table[outcome].any()]
    for outcome in others:
        leader = ranking(table, outcome)[0]
        if not is_as_good(table.at[best, outcome], table.at[leader, outcome]):
            aims.setdefault(leader, []).append(OBJECTIVES[outcome])
    if not aims:
        nouns = [OBJECTIVES[outcome] for outcome in others]
        return [f"Another aim would not: {quoted(best)} also leads on {listing(nouns)}."] if others else []
    return [
        f"Another aim: {'; '.join(f'{quoted(leader)} leads on {listing(nouns)}' for leader, nouns in aims.items())}."
    ]
