"""A comparison on one screen: its finding, and a row for each strategy."""

import pandas as pd

from vaxalloc.campaign.parts.strategies import NO_VACCINE
from vaxalloc.campaign.results.base import ShownTable
from vaxalloc.campaign.results.objectives import OBJECTIVES
from vaxalloc.campaign.results.rounding import UNKNOWN, count, large_count, listing, percent, short_count

_AS_GOOD = 0.001  # A strategy is as good as the best if its outcome is higher by less than this share.


def ranking(table: pd.DataFrame, objective: str) -> list[str]:
    """The strategies that vaccinate, best first. Equals keep the table's order."""
    values = table[objective].drop(NO_VACCINE).map(lambda value: float(f"{value:.9g}"))
    return list(values.sort_values(kind="stable").index)


def finding(table: pd.DataFrame, objective: str) -> str:
    """The leading strategy, and its margin over the next."""
    noun = OBJECTIVES[objective]
    values = table[objective]
    best, *others = ranking(table, objective)
    baseline = values[NO_VACCINE]
    averted = baseline - values[best]
    if averted < 0.5:
        return f"No strategy averts any {noun}; there are {large_count(baseline)} with no vaccine."
    first = (
        f"“{best}” averts the most {noun}: {large_count(averted)} of the {large_count(baseline)} with no vaccine "
        f"({percent(averted / baseline)})."
    )
    equals = [name for name in others if values[name] - values[best] < max(_AS_GOOD * values[best], 0.5)]
    if len(equals) == len(others):
        return f"{first} Every other strategy does about as well."
    if equals:
        verb = "does" if len(equals) == 1 else "do"
        return f"{first} {listing([f'“{name}”' for name in equals])} {verb} about as well."
    return f"{first} The next best, “{others[0]}”, averts {count(values[others[0]] - values[best], 2)} fewer."


def shown_table(table: pd.DataFrame, objective: str, hospital_beds: float | None) -> ShownTable:
    """Best first. A column is left out where the disease has no such outcome."""
    rows = table.loc[[*ranking(table, objective), NO_VACCINE]]
    has = {outcome: rows[outcome].any() for outcome in ("deaths", "hospitalisations")}
    columns = {"Strategy": rows.index, "Doses\ngiven": rows["doses"].map(short_count)}
    if objective not in has:
        columns[f"{OBJECTIVES[objective].capitalize()}\naverted"] = rows[f"{objective}_averted"].map(short_count)
    if has["deaths"]:
        columns["Deaths"] = rows["deaths"].map(count)
        columns["Deaths\naverted"] = rows["deaths_averted"].map(count)
    if has["hospitalisations"]:
        columns["Admissions\naverted"] = rows["hospitalisations_averted"].map(count)
    if has["hospitalisations"] and rows["peak_beds"].notna().all():
        heading = f"Peak beds\nof {count(hospital_beds, 15)}" if hospital_beds else "Peak beds"
        columns[heading] = rows["peak_beds"].map(count)
    if has["deaths"]:
        columns["Doses per\ndeath averted"] = [count(doses, 2) for doses in rows["doses_per_death_averted"]]
    cells = pd.DataFrame({heading: list(column) for heading, column in columns.items()}, index=rows.index)
    cells.loc[NO_VACCINE, [heading for heading in cells if heading.endswith("averted")]] = UNKNOWN
    return ShownTable(list(cells.columns), cells.to_numpy().tolist())
