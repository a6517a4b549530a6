"""Raw files to the prepared tables: `countries`, `populations` and `contacts`."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from vaxalloc.common.arrays import Floats
from vaxalloc.common.tables import Tables
from vaxalloc.data import packaged
from vaxalloc.data.ages import PREM_AGES
from vaxalloc.data.contacts import matrices_to_table
from vaxalloc.data.prem import prem_2017_totals, prem_2020
from vaxalloc.data.retrieval import Store
from vaxalloc.data.sources import sources_for
from vaxalloc.papers.meehan2020.r0 import original_r0, packaged_r0
from vaxalloc.papers.meehan2020.settings import R0Rules

_PYRAMID_AGES = range(0, 105, 5)


def _read_latin1(store: Store, ending: str) -> pd.DataFrame:
    return pd.read_csv(store.path(ending), encoding="latin-1", keep_default_na=False)


def country_list(store: Store) -> pd.DataFrame:
    """The authors' countries, with the key of the matrix that each one uses."""
    listed = _read_latin1(store, "data/country_list.csv")
    paths = [source.path for source in sources_for("meehan2020", "input")]
    surveyed = {path.split("/")[-2] for path in paths if "/combined/" in path}
    rows = []
    for iso3, name, prem_key in zip(listed["iso3c"], listed["consensus_name"], listed["contact_country"], strict=True):
        if name in surveyed:
            matrix = f"survey:{iso3}"
        elif prem_key:
            matrix = f"prem2020:{prem_key}"
        else:
            matrix = f"prem2017:{iso3}"
        rows.append({"iso3": iso3, "country": name, "matrix": matrix})
    return pd.DataFrame(rows).sort_values("iso3", ignore_index=True)


def original_countries(store: Store, rules: R0Rules) -> Tables:
    countries = country_list(store)
    r0 = original_r0(store, dict(zip(countries["iso3"], countries["country"], strict=True)), rules)
    return {"countries": countries.join(pd.DataFrame(r0.values()))}


def _original_matrices(store: Store, countries: pd.DataFrame) -> dict[str, Floats]:
    """By key: all of Prem's 2020 matrices, and the others that these countries use."""
    country_of_key = dict(zip(countries["matrix"], countries["country"], strict=True))
    matrices = {f"prem2020:{iso3}": matrix for iso3, matrix in prem_2020(store).items()}
    from_2017 = {key: name for key, name in country_of_key.items() if key.startswith("prem2017")}
    if from_2017:
        totals = prem_2017_totals(store, from_2017.values())
        matrices.update(zip(from_2017, totals.values(), strict=True))
    for key, name in country_of_key.items():
        if key.startswith("survey"):
            path = store.path(f"combined/{name}/{name}_all.csv")
            matrices[key] = pd.read_csv(path, index_col=0).to_numpy(float)
    return matrices


def _original_populations(store: Store, codes: list[str]) -> pd.DataFrame:
    populations = pd.DataFrame({"iso3": np.repeat(codes, len(_PYRAMID_AGES)), "age": [*_PYRAMID_AGES] * len(codes)})
    # The counts by sex are rounded, and serve Figure 1 alone.
    files = {
        "people": "original/poptotal.csv",
        "male": "popdata/popmale.csv",
        "female": "popdata/popfemale.csv",
    }
    for column, ending in files.items():
        wide = _read_latin1(store, ending).set_index("iso3c").loc[codes]
        populations[column] = wide[[f"age{age}" for age in _PYRAMID_AGES]].to_numpy(float).ravel()
    return populations


def original_demography(store: Store, only: Sequence[str] | None = None) -> Tables:
    """Populations and matrices, for all countries or (sparing the slow file) for `only` some."""
    countries = country_list(store)
    chosen = countries if only is None else countries[countries["iso3"].isin(only)]
    matrices = _original_matrices(store, chosen)
    codes = sorted({*countries["iso3"], "PRK"})  # The authors' code gives South Korea the North's population.
    return {"populations": _original_populations(store, codes), "contacts": matrices_to_table(matrices, PREM_AGES)}


def packaged_countries(rules: R0Rules) -> Tables:
    rows = [
        {
            "iso3": iso3,
            "country": place.name,
            "matrix": f"packaged:{iso3}",
            **packaged_r0(iso3, rules)._asdict(),
        }
        for iso3, place in packaged.locations().items()
    ]
    return {"countries": pd.DataFrame(rows)}


def packaged_demography() -> Tables:
    populations = []
    matrices = {}
    for iso3 in packaged.locations():
        by_sex = packaged.pyramids_by_sex(iso3)
        male = by_sex["male"].people
        female = by_sex["female"].people
        columns = {"age": by_sex["male"].ages, "people": female + male, "male": male, "female": female}
        populations.append(pd.DataFrame({"iso3": iso3, **columns}))
        matrices[f"packaged:{iso3}"] = packaged.contacts(iso3)[1]["all"]
    return {"populations": pd.concat(populations), "contacts": matrices_to_table(matrices, PREM_AGES)}


def countries(inputs: str, rules: R0Rules, store: Store) -> Tables:
    from vaxalloc.data.geography import continents  # Slow to import, and a question does not need it.

    tables = original_countries(store, rules) if inputs == "original" else packaged_countries(rules)
    listed = tables["countries"]
    return {"countries": listed.assign(continent=listed["iso3"].map(continents(list(listed["iso3"]))))}


def demography(inputs: str, store: Store) -> Tables:
    return original_demography(store) if inputs == "original" else packaged_demography()


def prepare(inputs: str, rules: R0Rules, store: Store) -> Tables:
    return countries(inputs, rules, store) | demography(inputs, store)
