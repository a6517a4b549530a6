"""Raw files to the prepared tables: `contacts` and `populations`, over nine ten-year cohorts."""

import numpy as np
import pandas as pd

from vaxalloc.common.arrays import Floats
from vaxalloc.common.tables import Tables
from vaxalloc.data import packaged
from vaxalloc.data.ages import PREM_AGES, Pyramid
from vaxalloc.data.contacts import matrices_to_table
from vaxalloc.data.polymod import POLYMOD_COUNTRIES, survey_matrix
from vaxalloc.data.r_files import read_r
from vaxalloc.data.retrieval import Store
from vaxalloc.papers.wiecek2021.cohorts import COHORT_AGES

_WPP_CODES = {"hic": 1503, "lic": 1500}  # The income groups' codes in the UN's World Population Prospects.


def original_populations(store: Store) -> dict[str, Floats]:
    """People by cohort in 2020, in the UN's high- and low-income country groups."""
    table = pd.concat(pd.read_csv(store.path(name), sep="\t") for name in ("data/popF.txt", "data/popM.txt"))
    table["age"] = table["age"].str.extract(r"^(\d+)", expand=False).astype(int)
    people = {}
    for income, code in _WPP_CODES.items():
        thousands = table[table["country_code"] == code].groupby("age")["2020"].sum()
        people[income] = Pyramid(tuple(thousands.index), 1000 * thousands.to_numpy()).regroup(COHORT_AGES)
    return people


def packaged_contacts(iso3: str) -> Floats:
    """A country's contacts in all settings, between the cohorts."""
    _, by_setting = packaged.contacts(iso3)
    return packaged.pyramid(iso3).regroup_contacts(by_setting["all"], PREM_AGES, COHORT_AGES)


def pooled_prem_contacts() -> Floats:
    """The mean of the eight POLYMOD countries' matrices, which the survey sampled about equally."""
    return np.mean([packaged_contacts(iso3) for iso3 in POLYMOD_COUNTRIES], axis=0)


def prepare(inputs: str, printed_shares: dict[str, list[float]], store: Store) -> Tables:
    if inputs == "original":
        survey = read_r(store.path("polymod.rda"))["polymod"]
        contacts = {"polymod": survey_matrix(survey["participants"], survey["contacts"], COHORT_AGES)}
        people = original_populations(store)
    else:
        contacts = {"pooled_prem": pooled_prem_contacts()}
        people = {income: np.array(shares) for income, shares in printed_shares.items()}
    populations = pd.concat(
        pd.DataFrame({"income": income, "age": COHORT_AGES, "share": counts / counts.sum()})
        for income, counts in people.items()
    )
    return {"contacts": matrices_to_table(contacts, COHORT_AGES), "populations": populations}
