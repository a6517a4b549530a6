"""Remaining life expectancy from death rates."""

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.data.ages import OLDEST, Ages, band_of


def life_expectancy(ages: Ages, death_rates: Floats) -> Floats:
    """Years left at each exact age from 0 to `OLDEST`, with a constant hazard within each band."""
    hazard = np.maximum(death_rates[band_of(ages, np.arange(OLDEST + 1))], 1e-12)
    years = np.empty(OLDEST + 1)
    years[-1] = 1 / hazard[-1]
    for age in range(OLDEST - 1, -1, -1):
        years[age] = -np.expm1(-hazard[age]) / hazard[age] + np.exp(-hazard[age]) * years[age + 1]
    return years
