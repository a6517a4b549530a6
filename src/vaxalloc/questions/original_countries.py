"""A country from the original files of Meehan 2020, the only ones that cover many countries."""

from functools import cache

from vaxalloc.common.errors import InputError
from vaxalloc.common.settings import Reading, paper_defaults
from vaxalloc.data.shared_store import original_store
from vaxalloc.papers.meehan2020 import prepare
from vaxalloc.papers.meehan2020.country_inputs import CountryInputs
from vaxalloc.papers.meehan2020.settings import Settings
from vaxalloc.places.place import Place


@cache
def _settings() -> Settings:
    return paper_defaults(Settings, "meehan2020")


@cache
def original_inputs(iso3: str) -> CountryInputs:
    """The paper's list of countries, with the population and contacts of this one."""
    store = original_store()
    inputs = CountryInputs(
        **prepare.original_countries(store, _settings().r0), **prepare.original_demography(store, [iso3])
    )
    if iso3 not in inputs.listed:
        raise InputError(f"The original inputs have no data for {iso3}; the packaged ones do.")
    return inputs


def original_country(iso3: str, reading: Reading) -> Place:
    country = original_inputs(iso3).country(iso3, _settings().readings[reading])
    return Place(
        pyramid=country.pyramid,
        population_source=f"Meehan 2020's original files, 2020, row {country.population_of}",
        contacts=country.contacts,
        contacts_source=f"Meehan 2020's original files, matrix {country.matrix}",
    )
