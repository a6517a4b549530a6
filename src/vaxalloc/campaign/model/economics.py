"""Costs and disability-adjusted life years (DALYs), discounted to the first day."""

import numpy as np

from vaxalloc.campaign.parts.economics import Economics
from vaxalloc.campaign.parts.settings import Settings
from vaxalloc.common.arrays import Floats

DAYS_A_YEAR = 365


def discount_by_day(economics: Economics, days: int) -> Floats:
    return (1 + economics.discount_rate) ** (-np.arange(days) / DAYS_A_YEAR)


def discounted_years(economics: Economics, years: Floats) -> Floats:
    """What so many years of life are worth at their start: the integral of (1 + rate)^-t."""
    force = np.log1p(economics.discount_rate)
    return -np.expm1(-force * years) / force if force > 0 else years


def cost_per_injection(settings: Settings) -> Floats:
    """[vaccine]: giving it, and the vaccine that it uses up, with its share of the wastage."""
    usable = 1 - settings.supply.wastage
    doses_bought = np.array([vaccine.dose_fraction / usable if usable else 0 for vaccine in settings.vaccines.values()])
    prices = [vaccine.price or 0 for vaccine in settings.vaccines.values()]
    return doses_bought * prices + settings.economics.cost_per_injection
