"""A place's people and contacts, and where they came from."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import InputError
from vaxalloc.data import packaged
from vaxalloc.data.ages import PREM_AGES, Pyramid
from vaxalloc.data.contacts import SETTINGS, imbalance
from vaxalloc.data.countries import country_name, find_country, resolve_country
from vaxalloc.data.life_tables import packaged_years_left
from vaxalloc.places.options import PlaceOptions
from vaxalloc.places.own_files import read_files
from vaxalloc.readers.contacts import Contacts
from vaxalloc.readers.population import Population

# A transposed matrix fits clearly better if its imbalance is below this share of the other's, and by this much.
_CLEARLY_BETTER_RATIO = 0.9
_CLEARLY_BETTER_GAP = 0.01


@dataclass(eq=False)
class Place:
    """A country's data from one input set, or a user's own data instead."""

    pyramid: Pyramid
    population_source: str
    contacts: Floats  # [participant's band, contact's band]
    contacts_source: str
    by_setting: dict[str, Floats] = field(default_factory=dict)
    contact_ages: tuple[int, ...] = PREM_AGES
    name: str = ""
    iso3: str | None = None
    own_ages: tuple[int, ...] | None = None  # The bands of the user's matrix, or else of their population.
    own_data: dict[str, Population | Contacts] = field(default_factory=dict)  # By the option that gave them.
    population_warnings: list[str] = field(default_factory=list)
    contact_warnings: list[str] = field(default_factory=list)

    @property
    def warnings(self) -> list[str]:
        return self.population_warnings + self.contact_warnings

    @property
    def stand_in(self) -> str:
        """The packaged country that supplies what a user's files do not hold."""
        return self.iso3 if self.iso3 and self.iso3 in packaged.locations() else "USA"

    @cached_property
    def years_left(self) -> Floats:
        """The remaining life expectancy, by year of age."""
        return packaged_years_left(self.stand_in)

    @property
    def years_left_source(self) -> str:
        return f"Life expectancy: {packaged.population_source()}, death rates of {self.stand_in}"

    @property
    def short_sources(self) -> tuple[str, str]:
        """Of the population and of the contacts, with a user's file by its name alone."""
        own = {name: Path(data.source).name for name, data in self.own_data.items()}
        return own.get("population", self.population_source), own.get("contacts", self.contacts_source)

    @property
    def sources(self) -> list[str]:
        return [
            f"Population ({self.pyramid.people.sum():,.0f} people): {self.population_source}",
            f"Contacts: {self.contacts_source}",
        ]


class Orientation(NamedTuple):
    """How far a contact matrix is from reciprocal, each way round."""

    imbalance: float
    imbalance_transposed: float
    warnings: list[str]


def orientation_check(contacts: Contacts, pyramid: Pyramid) -> Orientation:
    """Compare a matrix with its transpose, and warn if that is clearly nearer to reciprocal."""
    people = pyramid.regroup(contacts.ages)
    as_read = imbalance(contacts.matrix, people)
    transposed = imbalance(contacts.matrix.T, people)
    warnings = []
    if transposed < min(_CLEARLY_BETTER_RATIO * as_read, as_read - _CLEARLY_BETTER_GAP):
        warnings.append(
            f"{contacts.source}: the matrix fits this population better transposed "
            f"(imbalance {transposed:.3f}, against {as_read:.3f} "
            "as read). Check whether participants should be rows or columns."
        )
    return Orientation(as_read, transposed, warnings)


def packaged_country(iso3: str, year: int) -> Place:
    if iso3 not in packaged.locations():
        raise InputError(
            f"The packaged inputs have no data for {iso3} ({country_name(iso3)}). Give your own --population and "
            "--contacts. To borrow a neighbour's contacts, give your --population and that neighbour as --country."
        )
    source, matrices = packaged.contacts(iso3)
    warnings = []
    if source == packaged.OLDER_MATRICES:
        warnings.append(
            f"{country_name(iso3)} has only Prem's 2017 matrices, where most countries have the 2021 ones. Those can "
            "differ enough to move a threshold by ten points, so compare countries with care, or give your own "
            "--contacts."
        )
    return Place(
        pyramid=packaged.pyramid(iso3, year),
        population_source=packaged.population_source(year),
        contacts=matrices["all"],
        contacts_source=f"{source}, synthetic",
        by_setting={setting: matrices[setting] for setting in SETTINGS},
        contact_warnings=warnings,
    )


def load_place(options: PlaceOptions, load_country: Callable[[str, int], Place] = packaged_country) -> Place:
    """The country's data, with the user's population or contacts put in where they were given.

    `load_country` gives a country from its ISO code and a year.
    """
    population, contacts = read_files(options)
    if population and contacts:
        place = Place(Pyramid(population.ages, population.people), "", contacts.matrix, "")
        place.iso3 = find_country(options.country) if options.country else None
        place.name = options.country or Path(population.source).stem
    elif options.country is None:
        raise InputError("Give a country, or both a population and a contacts file.")
    else:
        iso3 = resolve_country(options.country)
        # With a population file, the year picks that file's rows and not the packaged data.
        year = packaged.YEAR if population or options.year is None else options.year
        place = load_country(iso3, year)
        place.iso3 = iso3
    if place.iso3:
        place.name = country_name(place.iso3)

    if population:
        place.own_data["population"] = population
        place.pyramid = Pyramid(population.ages, population.people)
        place.own_ages = population.ages
        place.population_source = " ".join([f"{population.source}.", *population.notes])
        place.population_warnings = list(population.warnings)
    if contacts:
        place.own_data["contacts"] = contacts
        place.contacts = contacts.matrix
        place.by_setting = contacts.by_setting
        place.contact_ages = place.own_ages = contacts.ages
        place.contacts_source = " ".join([f"{contacts.source}.", *contacts.notes])
        place.contact_warnings = [*contacts.warnings, *orientation_check(contacts, place.pyramid).warnings]
    return place
