"""What the report says of each country: its thresholds and allocations, and the commands that give them."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from vaxalloc.common.settings import Reading
from vaxalloc.common.tables import Tables, require
from vaxalloc.data.ages import band_labels
from vaxalloc.data.countries import country_name, name_key
from vaxalloc.papers.meehan2020.country import plan_columns
from vaxalloc.papers.meehan2020.figures.country_words import about_r0, substitute_data_warning, thresholds_in_words
from vaxalloc.papers.meehan2020.figures.threshold_classes import CLASS_COLOURS, class_of
from vaxalloc.papers.meehan2020.settings import Settings
from vaxalloc.report.age_words import ages_covered

TABLES = ("countries", "optima", "scenario_thresholds")
LEGEND = "Coverage needed for herd immunity, with the optimal allocation", CLASS_COLOURS
_OBJECTIVES = {
    "deaths": "Minimising deaths per 100,000",
    "hospitalisations": "Minimising hospitalisations per 100,000",
    "reff": "Minimising transmission (the effective reproduction number)",
}
_STRATEGIES = {
    "optimised": "Optimal",
    "oldest_first": "Oldest first",
    "uniform": "Uniform",
    "unvaccinated": "No vaccine",
}
_COUNTED_TWICE = (
    "The paper's model counts the vaccine's protection twice, which can understate deaths and hospitalisations. "
    "Where correcting its errors changes a number, the tables give both. The allocations listed, and the figure, are "
    "from the uncorrected model."
)

Optimum = dict[str, Any]  # A row of the table `optima`.


def _optima(tables: Tables) -> dict[tuple[str, str], list[Optimum]]:
    """The optima of the vaccine that blocks infection, by country and objective, from the least supply."""
    optima = defaultdict(list)
    baseline = require(tables["optima"], scenario="baseline", mode="infection")
    for optimum in baseline.sort_values("coverage").to_dict("records"):
        optima[optimum["iso3"], optimum["objective"]].append(optimum)
    return optima


def _ages(optimum: Optimum, settings: Settings) -> str:
    bands = zip(band_labels(settings.dose_groups), plan_columns(settings), strict=True)
    return ages_covered({label: optimum[column] for label, column in bands})


def _advice(optimum: Optimum, settings: Settings) -> str:
    """Say whom to vaccinate, from an optimum for deaths."""
    supply = f"With vaccine for {100 * optimum['coverage']:g}% of the population"
    if optimum["unique"]:
        return f"{supply}, the allocation that minimises deaths covers {_ages(optimum, settings)}."
    return f"{supply}, many allocations prevent the epidemic. One covers {_ages(optimum, settings)}."


def _table(objective: str, shown: list[Optimum], corrected: list[Optimum], settings: Settings) -> dict[str, Any]:
    """Return one objective under each strategy, with a row for each supply. A value is a pair: shown and corrected."""
    number_format = ".2f" if objective == "reff" else ",.1f"
    rows = []
    for optimum, after in zip(shown, corrected, strict=True):
        values = {
            label: (format(optimum[strategy], number_format), format(after[strategy], number_format))
            for strategy, label in _STRATEGIES.items()
        }
        ages = _ages(optimum, settings) if optimum["unique"] else "many allocations prevent the epidemic"
        rows.append({"supply": f"{100 * optimum['coverage']:g}%", "ages": ages, "by_strategy": values})
    return {"title": _OBJECTIVES[objective], "strategies": list(_STRATEGIES.values()), "rows": rows}


def cards(
    settings: Settings, inputs: str, reading: Reading, tables: Tables, corrected: Tables
) -> Iterator[dict[str, Any]]:
    """Yield what the report's page of countries shows for each, in the order of their names.

    `tables` are those of the specification `reading`, and `corrected` those of the corrected one.
    """
    thresholds = require(tables["scenario_thresholds"], scenario="baseline", mode="infection").set_index("iso3")
    optima = _optima(tables)
    corrected_optima = _optima(corrected)
    counts_twice = settings.readings[reading].protection == "leaky"

    countries = [country for _, country in tables["countries"].iterrows()]
    for country in sorted(countries, key=lambda country: name_key(country_name(country.iso3))):
        iso3 = country.iso3
        threshold = thresholds.loc[iso3]
        options = (
            f"--country {iso3} --r0 {country.r0:g} --efficacy {settings.efficacy:g} --inputs {inputs} "
            f"--reading {reading}"
        )
        warnings = [substitute_data_warning(country), _COUNTED_TWICE if counts_twice else ""]
        yield {
            "iso3": iso3,
            "name": country_name(iso3),
            "shade": class_of(threshold["optimised"]),
            "warnings": [warning for warning in warnings if warning],
            "text": (
                f"{_advice(optima[iso3, 'deaths'][0], settings)} {thresholds_in_words(threshold)} "
                f"All of these numbers are for that vaccine, at {100 * settings.efficacy:g}% efficacy. "
                f"{about_r0(country, settings)}."
            ),
            "tables": [
                _table(objective, optima[iso3, objective], corrected_optima[iso3, objective], settings)
                for objective in _OBJECTIVES
            ],
            "commands": [
                f"vaxalloc threshold {options}",
                f"vaxalloc allocate {options} --coverage {settings.coverages[0]:g} --objective deaths",
            ],
        }
