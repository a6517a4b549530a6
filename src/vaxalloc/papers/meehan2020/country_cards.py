"""What the report says of each country: its thresholds and plans, and the commands that give them."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from vaxalloc.common.tables import Tables, require
from vaxalloc.data.ages import band_labels
from vaxalloc.papers.meehan2020.country import plan_columns
from vaxalloc.papers.meehan2020.figures.country_words import about_r0, substitute_data_warning, thresholds_in_words
from vaxalloc.papers.meehan2020.figures.threshold_classes import CLASS_COLOURS, class_of
from vaxalloc.papers.meehan2020.settings import Settings

TABLES = ("countries", "optima", "scenario_thresholds")
LEGEND = "Share of the population to be vaccinated for herd immunity, under the best plan", CLASS_COLOURS
_OBJECTIVES = {
    "deaths": "Deaths per 100,000",
    "hospitalisations": "Hospitalisations per 100,000",
    "reff": "Infections per case (Reff)",
}
_PLANS = {"unvaccinated": "No vaccine", "uniform": "Uniform", "oldest_first": "Oldest first", "optimised": "Best plan"}
_LEAST_SHOWN = 0.005  # Less coverage would be printed as 0%.


def _ages_covered(optimum: dict[str, Any], age_labels: dict[str, str]) -> str:
    if not optimum["unique"]:
        return "Many plans end the epidemic"
    return ", ".join(
        f"{label} ({optimum[column]:.0%})" for column, label in age_labels.items() if optimum[column] >= _LEAST_SHOWN
    )


def _table(objective: str, optima: list[dict[str, Any]], settings: Settings) -> dict[str, Any]:
    """Return the table of one objective under each plan, with a row for each population coverage."""
    age_labels = dict(zip(plan_columns(settings), band_labels(settings.dose_groups), strict=True))
    number_format = ".2f" if objective == "reff" else ",.1f"
    rows = []
    for optimum in optima:
        if optimum["objective"] == objective:
            values = [format(optimum[plan], number_format) for plan in _PLANS]
            rows.append([f"{100 * optimum['coverage']:g}%", *values, _ages_covered(optimum, age_labels)])
    return {
        "title": _OBJECTIVES[objective],
        "columns": ["Doses, as population coverage", *_PLANS.values(), "Ages that the best plan covers"],
        "rows": rows,
    }


def cards(settings: Settings, inputs: str, reading: str, tables: Tables, corrected: Tables) -> Iterator[dict[str, Any]]:
    """Yield what the report's page of countries shows for each, in the order of their names."""
    thresholds = require(tables["scenario_thresholds"], scenario="baseline", mode="infection").set_index("iso3")
    optima = defaultdict(list)
    for optimum in require(tables["optima"], scenario="baseline", mode="infection").to_dict("records"):
        optima[optimum["iso3"]].append(optimum)

    for _, country in tables["countries"].sort_values("country").iterrows():
        threshold = thresholds.loc[country.iso3]
        options = (
            f"--country {country.iso3} --r0 {country.r0:g} --efficacy {settings.efficacy:g} --inputs {inputs} "
            f"--reading {reading}"
        )
        yield {
            "iso3": country.iso3,
            "name": country.country,
            "shade": class_of(threshold["optimised"]),
            "warning": substitute_data_warning(country),
            "text": (
                f"{thresholds_in_words(threshold)} The tables are for that vaccine too, at "
                f"{100 * settings.efficacy:g}% efficacy. {about_r0(country, settings)}."
            ),
            "tables": [_table(objective, optima[country.iso3], settings) for objective in _OBJECTIVES],
            "commands": [
                f"vaxalloc threshold {options}",
                f"vaxalloc allocate {options} --coverage {settings.coverages[0]:g} --objective deaths",
            ],
        }
