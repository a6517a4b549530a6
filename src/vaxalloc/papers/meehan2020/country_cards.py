"""What the report says of each country: its thresholds and plans against the plain rules, and how to ask the same."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from vaxalloc.common.tables import Tables, require
from vaxalloc.data.ages import band_labels
from vaxalloc.papers.meehan2020.country import plan_columns
from vaxalloc.papers.meehan2020.figures.country_words import about_r0, stand_in, thresholds_in_words
from vaxalloc.papers.meehan2020.figures.maps import CLASSES, class_of
from vaxalloc.papers.meehan2020.settings import Settings

TABLES = ("countries", "optima", "scenario_thresholds")
LEGEND = "Share of the population to be vaccinated for herd immunity, under the best plan", CLASSES
_OBJECTIVES = {
    "deaths": "Deaths per 100,000",
    "hospitalisations": "Hospitalisations per 100,000",
    "reff": "Infections per case (Reff)",
}
_PLANS = {"unvaccinated": "No vaccine", "uniform": "Uniform", "oldest_first": "Oldest first", "optimised": "Best plan"}


def _table(objective: str, optima: list[dict[str, Any]], settings: Settings) -> dict[str, Any]:
    ages = dict(zip(plan_columns(settings), band_labels(settings.dose_groups), strict=True))
    rows = [
        [
            f"{100 * row['coverage']:g}%",
            *(f"{row[plan]:.2f}" if objective == "reff" else f"{row[plan]:,.1f}" for plan in _PLANS),
            ", ".join(f"{label} ({row[name]:.0%})" for name, label in ages.items() if row[name] >= 0.005)
            if row["unique"]
            else "Many plans end the epidemic",
        ]
        for row in optima
        if row["objective"] == objective
    ]
    return {
        "title": _OBJECTIVES[objective],
        "columns": ["Doses, as population coverage", *_PLANS.values(), "Ages that the best plan covers"],
        "rows": rows,
    }


def cards(settings: Settings, inputs: str, reading: str, tables: Tables) -> Iterator[dict[str, Any]]:
    def baseline(name: str) -> pd.DataFrame:
        return require(tables[name], scenario="baseline", mode="infection")

    thresholds, optima = baseline("scenario_thresholds").set_index("iso3"), baseline("optima")
    records, places = optima.to_dict("records"), optima.groupby("iso3").indices
    for country in tables["countries"].sort_values("country").itertuples():
        needed, own = thresholds.loc[country.iso3], [records[place] for place in places[country.iso3]]
        same = (
            f"--country {country.iso3} --r0 {country.r0:g} --efficacy {settings.efficacy:g} --inputs {inputs} "
            f"--reading {reading}"
        )
        yield {
            "iso3": country.iso3,
            "name": country.country,
            "shade": class_of(needed["optimised"]),
            "warning": stand_in(country),
            "text": (
                f"{thresholds_in_words(needed)} The tables are for that vaccine too, at "
                f"{100 * settings.efficacy:g}% efficacy. {about_r0(country)}."
            ),
            "tables": [_table(objective, own, settings) for objective in _OBJECTIVES],
            "commands": [
                f"vaxalloc threshold {same}",
                f"vaxalloc allocate {same} --coverage {settings.coverages[0]:g} --objective deaths",
            ],
        }
