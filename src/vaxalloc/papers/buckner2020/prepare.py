"""Raw files to the prepared tables: `population` by age, `contacts` by setting, and `age_groups`."""

import numpy as np
import pandas as pd

from vaxalloc.common.arrays import Floats
from vaxalloc.common.tables import Tables
from vaxalloc.data import packaged
from vaxalloc.data.ages import PREM_AGES, YEARS, Pyramid
from vaxalloc.data.contacts import SETTINGS, matrices_to_table
from vaxalloc.data.life_tables import mean_over_sexes, packaged_years_left
from vaxalloc.data.prem import prem_2017_by_setting
from vaxalloc.data.retrieval import Store
from vaxalloc.papers.buckner2020.groups import AGE_LABELS, AGES
from vaxalloc.papers.buckner2020.settings import FatalityCurve


def original_demography(store: Store) -> tuple[Pyramid, Floats]:
    """The US Census Bureau's projection for 2020, and life expectancy by year of age from the SSA's table."""
    census = pd.read_csv(store.path("USA_population.csv")).query("ORIGIN == 0 and RACE == 0 and YEAR == 2020")
    counts = census.set_index("SEX")[[f"POP_{age}" for age in range(101)]].astype(float)
    everyone, male, female = (Pyramid(YEARS[:101], counts.loc[sex_code].to_numpy()) for sex_code in (0, 1, 2))
    table = pd.read_csv(store.path("SSA_actuarial_life_table.csv"))
    years_left = {sex: np.interp(YEARS, table["age"], table[f"Life_expectancy_{sex}"]) for sex in "mf"}
    return everyone, mean_over_sexes({"m": male, "f": female}, years_left)


def fatality_by_year(curve: FatalityCurve) -> Floats:
    """The IFR at each year of age."""
    return np.minimum(np.exp(curve.intercept + curve.slope * np.minimum(YEARS, curve.age_cap)) / 100, 1)


def age_groups(pyramid: Pyramid, years_left: Floats, curve: FatalityCurve) -> pd.DataFrame:
    """The people, IFR and life expectancy of each of the model's six ages."""
    return pd.DataFrame(
        {
            "age_group": AGE_LABELS,
            "people": pyramid.regroup(AGES),
            "fatality": pyramid.average(fatality_by_year(curve), YEARS, AGES),
            "life_expectancy": pyramid.average(years_left, YEARS, AGES),
        }
    )


def _tables(pyramid: Pyramid, years_left: Floats, matrices: dict[str, Floats], curve: FatalityCurve) -> Tables:
    return {
        "population": pd.DataFrame({"age": pyramid.ages, "people": pyramid.people}),
        "contacts": matrices_to_table({setting: matrices[setting] for setting in SETTINGS}, PREM_AGES),
        "age_groups": age_groups(pyramid, years_left, curve),
    }


def packaged_tables(iso3: str, curve: FatalityCurve) -> Tables:
    """The prepared tables of any country, from the packaged data."""
    return _tables(packaged.pyramid(iso3), packaged_years_left(iso3), packaged.contacts(iso3)[1], curve)


def prepare(inputs: str, curve: FatalityCurve, store: Store) -> Tables:
    if inputs != "original":
        return packaged_tables("USA", curve)
    pyramid, years_left = original_demography(store)
    return _tables(pyramid, years_left, prem_2017_by_setting(store, "United States of America"), curve)
