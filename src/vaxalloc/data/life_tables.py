"""Remaining life expectancy from death rates."""

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.data import packaged
from vaxalloc.data.ages import OLDEST, TRACE_OF_PEOPLE, Ages, Pyramid, band_of

_LEAST_HAZARD = 1e-12  # A death rate of zero would be divided by.


def life_expectancy(ages: Ages, death_rates: Floats) -> Floats:
    """Years left at each exact age from 0 to `OLDEST`, with a constant hazard within each band."""
    hazard = np.maximum(death_rates[band_of(ages, np.arange(OLDEST + 1))], _LEAST_HAZARD)
    years = np.empty(OLDEST + 1)
    years[-1] = 1 / hazard[-1]
    for age in range(OLDEST - 1, -1, -1):
        lived_this_year = -np.expm1(-hazard[age]) / hazard[age]
        survival = np.exp(-hazard[age])
        years[age] = lived_this_year + survival * years[age + 1]
    return years


def mean_over_sexes(pyramids: dict[str, Pyramid], years_left: dict[str, Floats]) -> Floats:
    """Years left at each age, with the sexes weighted by their numbers at that age."""
    people = [np.maximum(pyramid.by_year, TRACE_OF_PEOPLE) for pyramid in pyramids.values()]
    return np.average([years_left[sex] for sex in pyramids], weights=people, axis=0)


def packaged_years_left(iso3: str) -> Floats:
    """Years left at each age from 0 to `OLDEST`, by the UN's death rates for a country."""
    ages, rates = packaged.death_rates(iso3)
    years_left = {sex: life_expectancy(ages, by_band) for sex, by_band in rates.items()}
    return mean_over_sexes(packaged.pyramids_by_sex(iso3), years_left)
