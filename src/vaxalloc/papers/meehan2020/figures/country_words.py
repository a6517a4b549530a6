"""What a country's page says of it, in the figure and in the report."""

import math
from typing import Any

from vaxalloc.data.countries import country_name

_R0_RULES = {
    "configured constant": "as set by the authors",
    "peak of Rt": "an upper estimate from its cases in 2020",
    "CDC: peak of Rt implausible": "the CDC's estimate",
    "CDC: no Rt series": "the CDC's estimate",
    "printed": "as the paper prints it",
    "assumed": "which we assume",
}


def about_r0(country: Any) -> str:
    return f"R0 is {country.r0:.3g}, {_R0_RULES[country.r0_rule]}"


def stand_in(country: Any) -> str:
    """A warning, where a row of `countries` has another country's data."""
    if country.population_of != country.iso3:
        return f"This is the population of {country_name(country.population_of)}, as in the authors' files."
    if (other := country.matrix.partition(":")[2]) != country.iso3:
        return f"It has no contact matrix of its own. These results use that of {country_name(other)}."
    return ""


def thresholds_in_words(row: Any) -> str:
    if math.isinf(row["optimised"]):
        return "If the vaccine blocks infection, even full coverage gives no herd immunity."
    return (
        f"If the vaccine blocks infection, herd immunity needs {row['optimised']:.0%} coverage with the best plan, "
        f"and {row['uniform']:.0%} with a uniform one."
    )
