"""What we derive from raw files equals what the authors derived."""

import numpy as np
import pandas as pd
import pytest

from vaxalloc.common.tables import select
from vaxalloc.data.ages import PREM_AGES
from vaxalloc.data.contacts import SETTINGS, matrices_from_table, reciprocal
from vaxalloc.data.r_files import read_r
from vaxalloc.papers.buckner2020.mixing import Workforce
from vaxalloc.papers.buckner2020.outbreak import AgeStructure
from vaxalloc.papers.meehan2020.country_inputs import CountryInputs

pytestmark = [pytest.mark.originals, pytest.mark.xdist_group("originals")]


@pytest.fixture(scope="module")
def countries(config, prepared):
    atlas = CountryInputs(**prepared("meehan2020", "original"))
    return {
        row["country"]: atlas.country(iso3, config.meehan2020.readings["published"])
        for iso3, row in atlas.listed.items()
    }


def test_all_179_populations(countries, store):
    theirs = pd.read_csv(store.path("poptotal_summarized.csv"), encoding="latin-1").set_index("country").loc[:, "age0":]
    assert len(countries) == 179
    matched = [name for name in countries if name in theirs.index]
    assert len(matched) == 179
    for name in matched:
        assert countries[name].pyramid.regroup(PREM_AGES).tolist() == theirs.loc[name].tolist(), name


def test_all_179_r0(countries, store, prepared):
    theirs = pd.read_csv(store.path("all_countries_variable_doses_constant.csv")).set_index("country")["R0"]
    assert {name: country.r0 for name, country in countries.items()} == pytest.approx(theirs.to_dict(), rel=1e-12)
    rules = prepared("meehan2020", "original")["countries"]["r0_rule"].value_counts().to_dict()
    assert rules == {
        "peak of Rt": 165,
        "CDC: no Rt series": 11,
        "CDC: peak of Rt implausible": 2,
        "configured constant": 1,
    }


@pytest.mark.parametrize("name", ["India", "Japan", "Somalia"])
def test_contact_matrices_from_the_r_files(countries, store, name):
    theirs = pd.read_csv(store.path(f"{name}_all.csv"), index_col=0).to_numpy()
    assert countries[name].contacts == pytest.approx(theirs, abs=1e-13)


def test_polymod_matrix_and_income_groups(prepared, store):
    tables, theirs = prepared("wiecek2021", "original"), read_r(store.path("default_inputs.Rdata"))
    matrix = matrices_from_table(tables["contacts"])["polymod"]
    assert matrix == pytest.approx(np.asarray(theirs["default_cm"]), abs=1e-13)
    assert max(np.linalg.eigvals(matrix).real) == pytest.approx(14.174167, abs=1e-6)
    people = theirs["pbc_spread"].rename(index=int)
    for income, code in (("hic", 1503), ("lic", 1500)):
        shares = select(tables["populations"], income=income)["share"].to_numpy()
        assert shares == pytest.approx((people.loc[code] / people.loc[code].sum()).to_numpy(), rel=1e-12)


def test_us_population_fatality_and_life_expectancy(prepared, store):
    ours = prepared("buckner2020", "original")["age_groups"]
    fatality, years = (pd.read_csv(store.path(f"data_transformed/{name}.csv")) for name in ("IFR", "life_expectancy"))
    assert ours["people"].tolist() == fatality["Population"].tolist()
    assert ours["fatality"].to_numpy() == pytest.approx(fatality["IFR"].to_numpy(), rel=1e-12)
    assert ours["life_expectancy"].to_numpy() == pytest.approx(years["life_expectancy"].to_numpy(), rel=1e-12)


def test_us_contacts_and_the_split_into_essential_workers(config, prepared, store):
    society = AgeStructure.from_tables(config.buckner2020.readings["published"], **prepared("buckner2020", "original"))
    ours = {setting: reciprocal(society.contacts[setting], society.people) for setting in SETTINGS}
    for setting in SETTINGS:
        assert ours[setting] == pytest.approx(
            pd.read_csv(store.path(f"age_only_{setting}.csv"), index_col=0).to_numpy(), abs=1e-13
        )
    theirs = pd.read_csv(store.path("contacts_work_base_40_R0.csv"), index_col=0).to_numpy().T
    assert Workforce(config.buckner2020.employed_share, 0.4).split_work(ours["work"], 1) == pytest.approx(
        theirs, abs=1e-13
    )


def test_constants_taken_from_the_authors_files(config, store):
    curve, theirs = config.buckner2020.fatality_curve, pd.read_csv(store.path("IFR_coefs.csv")).iloc[0]
    assert (curve.intercept, curve.slope) == (theirs["Intercept"], theirs["Slope"])
    parameters = pd.read_csv(store.path("hard_coded_parameters.csv"))
    assert select(parameters, parameter="p_work")["value"].item() == config.buckner2020.employed_share
