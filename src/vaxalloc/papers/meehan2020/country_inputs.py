"""The prepared tables as a look-up from a country, under a specification, to its model inputs."""

from dataclasses import dataclass

import pandas as pd

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import InputError
from vaxalloc.data.ages import Pyramid
from vaxalloc.data.contacts import matrices_from_table
from vaxalloc.papers.meehan2020.settings import Settings, Switches


@dataclass(frozen=True, eq=False)
class Country:
    iso3: str
    r0: float
    pyramid: Pyramid
    contacts: Floats
    population_of: str  # The code of the country whose pyramid this is, which may be another's.
    matrix: str  # The key of its contacts in the prepared table.


class CountryInputs:
    """The prepared tables. `listed` has the row of the table `countries` for each ISO3 code."""

    def __init__(self, countries: pd.DataFrame, populations: pd.DataFrame, contacts: pd.DataFrame) -> None:
        self.listed = countries.set_index("iso3").to_dict("index")
        self._matrices = matrices_from_table(contacts)
        self._pyramids = {
            iso3: Pyramid(tuple(rows["age"]), rows["people"].to_numpy(float))
            for iso3, rows in populations.groupby("iso3")
        }

    def chosen(self, settings: Settings) -> list[str]:
        """The codes that a run covers."""
        codes = sorted({*(settings.countries or self.listed), *settings.examples})
        if unknown := [iso3 for iso3 in codes if iso3 not in self.listed]:
            raise InputError(f"meehan2020.countries or .examples: these inputs have no {', '.join(unknown)}")
        return codes

    def country(self, iso3: str, switches: Switches) -> Country:
        population_of = iso3
        matrix = self.listed[iso3]["matrix"]
        # The authors' files give these two countries another's data. The packaged inputs do not.
        if iso3 == "KOR" and not matrix.startswith("packaged"):
            population_of = switches.korea_population
        if iso3 == "SOM":
            matrix = f"prem2020:{switches.somalia_contacts}"
        r0 = self.listed[iso3]["r0"]
        return Country(iso3, r0, self._pyramids[population_of], self._matrices[matrix], population_of, matrix)
