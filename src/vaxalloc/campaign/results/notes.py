"""What a reader should know about some runs: unused doses, late second doses, full hospitals and an open end."""

from collections.abc import Mapping

import pandas as pd

from vaxalloc.campaign.parts.settings import Settings
from vaxalloc.campaign.results.rounding import count, large_count, listing

_MATERIAL_SHARE = 0.001  # Of the doses.


def _under(names: list[str], everyone: pd.Index) -> str:
    if len(everyone) == 1:
        return ""
    if len(names) == len(everyone):
        return " under every strategy"
    return f" under {listing([f'“{name}”' for name in names])}"


def _span(values: pd.Series) -> str:
    low = large_count(values.min())
    high = large_count(values.max())
    return low if low == high else f"{low} to {high}"


def notes_on(table: pd.DataFrame, why_unused: Mapping[str, str], settings: Settings) -> tuple[str, ...]:
    """`table` has the measures of each strategy, and `why_unused` an entry for each that offers doses."""
    notes = []
    offering = table.loc[list(why_unused)]
    material = (_MATERIAL_SHARE * (offering["doses"] + offering["doses_unused"])).clip(lower=1)

    unused = offering[offering["doses_unused"] >= material]
    for reason, rows in unused.groupby(pd.Series(why_unused), sort=False):
        notes.append(
            f"{_span(rows['doses_unused'])} doses go unused{_under(list(rows.index), offering.index)}: {reason}."
        )

    late = offering[offering["second_doses_late"] >= 1]
    if len(late):
        notes.append(
            f"{_span(late['second_doses_late'])} second doses are late or still overdue"
            f"{_under(list(late.index), offering.index)}, by up to {late['most_days_late'].max():.0f} days."
        )

    if settings.hospital_beds is not None:
        full = table[table["peak_beds"] > settings.hospital_beds]
        if len(full):
            beds = count(settings.hospital_beds, 15)
            notes.append(f"More than the {beds} beds are needed{_under(list(full.index), table.index)}.")

    growing = table[table["growing_at_end"] > 0]
    if len(growing):
        notes.append(
            f"Infections are still growing on the last day{_under(list(growing.index), table.index)}, so some of the "
            "burden is only delayed. Raise days to see it."
        )
    return tuple(notes)
