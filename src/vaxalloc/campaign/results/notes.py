"""What a reader should know about some runs: unused doses, late second doses, full hospitals and an open end."""

from collections.abc import Callable, Mapping
from functools import partial

import pandas as pd

from vaxalloc.campaign.parts.settings import Settings
from vaxalloc.campaign.parts.strategies import NO_VACCINE
from vaxalloc.campaign.results.rounding import count, large_count, listing, percent, quoted
from vaxalloc.campaign.results.runs import Runs

_HIGH = 0.2  # Of the peak in daily infections.
_MATERIAL_SHARE = 0.001  # Of the doses.


def _under(names: list[str], everyone: pd.Index) -> str:
    if len(everyone) == 1:
        return ""
    if len(names) == len(everyone):
        return " under every strategy"
    return f" under {listing([quoted(name) for name in names])}"


def _span(values: pd.Series) -> str:
    low = large_count(values.min())
    high = large_count(values.max())
    return low if low == high else f"{low} to {high}"


def _is_unfinished(runs: pd.DataFrame, peak: pd.Series | None = None) -> pd.Series:
    """Whether infections are growing on the last day, or are high beside the peak, by default the highest of these."""
    highest = runs["peak_infections"].max() if peak is None else peak.to_numpy()
    return (runs["growing_at_end"] > 0) | (runs["last_day_infections"] > _HIGH * highest)


def _on_doses(table: pd.DataFrame, why_unused: Mapping[str, str]) -> list[str]:
    notes = []
    offering = table.loc[list(why_unused)]
    material = (_MATERIAL_SHARE * (offering["doses"] + offering["doses_unused"])).clip(lower=2)

    unused = offering[offering["doses_unused"] >= material]
    for reason, rows in unused.groupby(pd.Series(why_unused), sort=False):
        notes.append(
            f"{_span(rows['doses_unused'])} doses go unused{_under(list(rows.index), offering.index)}: {reason}."
        )

    late = offering[offering["second_doses_late"] >= material]
    overdue = offering[offering["second_doses_overdue"] >= material]
    if len(late):
        notes.append(
            f"{_span(late['second_doses_late'])} second doses are given late"
            f"{_under(list(late.index), offering.index)}, by up to {late['most_days_late'].max():.0f} days."
        )
    if len(overdue):
        notes.append(
            f"{_span(overdue['second_doses_overdue'])} second doses are overdue on the last day"
            f"{_under(list(overdue.index), offering.index)}."
        )
    return notes


def notes_on(table: pd.DataFrame, why_unused: Mapping[str, str], settings: Settings) -> tuple[str, ...]:
    """`table` has the measures of each strategy, and `why_unused` an entry for each that offers doses."""
    notes = _on_doses(table, why_unused)
    if settings.hospital_beds is not None:
        full = table[table["peak_beds"] > settings.hospital_beds]
        if len(full):
            beds = count(settings.hospital_beds, 15)
            notes.append(f"More than the {beds} beds are needed{_under(list(full.index), table.index)}.")

    open_ends = {
        "growing": table[table["growing_at_end"] > 0],
        "high": table[_is_unfinished(table) & (table["growing_at_end"] == 0)],
    }
    states = [f"{state}{_under(list(rows.index), table.index)}" for state, rows in open_ends.items() if len(rows)]
    if states:
        notes.append(
            f"On the last day infections are still {', and still '.join(states)}. So some of the burden is only "
            "delayed; a longer period would show it."
        )
    return tuple(notes)


def notes_on_draws(stated: pd.DataFrame, why_unused: Mapping[str, str], runs: Runs, best: str) -> tuple[str, ...]:
    """Doses are those at the `stated` values. The rest is by the share of draws."""
    notes = _on_doses(stated, why_unused)
    if runs.table.groupby("strategy")["doses"].std().max() >= 1:
        notes = [f"At the stated values, {note}" for note in notes]
    leader = runs.table[runs.table["strategy"] == best]
    baseline = runs.table[runs.table["strategy"] == NO_VACCINE]

    def in_draws(happens: Callable[[pd.DataFrame], pd.Series]) -> str:
        with_vaccine, without = (percent(happens(rows).mean()) for rows in (leader, baseline))
        return f"in {with_vaccine} of draws under {quoted(best)}, and {without} with no vaccine"

    if "peak_bed_occupancy" in leader and (pd.concat([leader, baseline])["peak_bed_occupancy"] > 1).any():
        notes.append(f"More beds are needed than there are {in_draws(lambda rows: rows['peak_bed_occupancy'] > 1)}.")
    is_unfinished = partial(_is_unfinished, peak=baseline["peak_infections"])
    if is_unfinished(leader).any() or is_unfinished(baseline).any():
        notes.append(
            f"On the last day infections are still growing or high {in_draws(is_unfinished)}. There, some of the "
            "burden is only delayed."
        )
    if runs.contradictory:
        notes.append(
            f"In {runs.contradictory} of the draws an efficacy fell below one that it includes, such as that against "
            "infection, and was raised to it."
        )
    return tuple(notes)
