"""What a country's page says of it, in the figure and in the report."""

import math

import pandas as pd

from vaxalloc.catalogue.changed_settings import changed_in
from vaxalloc.data.countries import country_name
from vaxalloc.papers.meehan2020.paper import PAPER
from vaxalloc.papers.meehan2020.settings import Settings

_R0_RULES = {
    "configured constant": "as set by the authors",
    "peak of Rt": "an upper estimate from its cases in 2020",
    "CDC: peak of Rt implausible": "the CDC's estimate",
    "CDC: no Rt series": "the CDC's estimate",
    "printed": "as the paper prints it",
    "assumed": "which we assume",
}
_R0_SETTINGS = {"configured constant": "r0.constants", "printed": "r0.printed"}  # The values that we attribute.


def about_r0(country: pd.Series, settings: Settings) -> str:
    """Say what R0 is in this row of `countries`, and where it came from."""
    origin = _R0_RULES[country.r0_rule]
    if country.r0_rule in _R0_SETTINGS:
        setting = f"{_R0_SETTINGS[country.r0_rule]}.{country.iso3}"
        if setting in changed_in(PAPER, settings.model_dump(mode="json")):
            origin = "as set for this run"
    return f"R0 is {country.r0:.3g}, {origin}"


def substitute_data_warning(country: pd.Series) -> str:
    """Return a warning if this row of `countries` has another country's data, and else an empty text."""
    if country.population_of != country.iso3:
        return f"This is the population of {country_name(country.population_of)}, as in the authors' files."
    _, _, contacts_of = country.matrix.partition(":")
    if contacts_of != country.iso3:
        return f"It has no contact matrix of its own. These results use that of {country_name(contacts_of)}."
    return ""


def thresholds_in_words(row: pd.Series) -> str:
    """Say what coverage herd immunity needs, from a row of `scenario_thresholds`."""
    if math.isinf(row["optimised"]):
        return "If the vaccine blocks infection, even full coverage gives no herd immunity."
    return (
        f"If the vaccine blocks infection, herd immunity needs {row['optimised']:.0%} coverage if optimised by age, "
        f"and {row['uniform']:.0%} if uniform."
    )
