"""The place that a question is about: its people and contacts, and where they came from."""

import os
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from platformdirs import user_cache_path

from vaxalloc.common.arrays import Floats
from vaxalloc.common.bundle import ROOT
from vaxalloc.common.errors import InputError
from vaxalloc.common.settings import defaults
from vaxalloc.data import packaged
from vaxalloc.data.ages import PREM_AGES, Pyramid
from vaxalloc.data.contacts import SETTINGS, imbalance
from vaxalloc.data.countries import country_name, find_country, resolve_country
from vaxalloc.data.life_tables import packaged_years_left
from vaxalloc.data.retrieval import WORKFLOW_CACHE, RetrievalSettings, Store
from vaxalloc.questions.inline_data import as_mapping
from vaxalloc.questions.options import COLUMN_OPTIONS, FILE_OPTIONS, QuestionOptions
from vaxalloc.questions.own_files import read_files
from vaxalloc.questions.provenance import Provenance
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

    @property
    def stand_in(self) -> str:
        """The packaged country that supplies what a user's files do not hold."""
        return self.iso3 if self.iso3 and self.iso3 in packaged.locations() else "USA"

    def years_left(self, provenance: Provenance) -> Floats:
        """The remaining life expectancy, by year of age."""
        provenance.sources.append(f"Life expectancy: {packaged.population_source()}, death rates of {self.stand_in}")
        return packaged_years_left(self.stand_in)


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


def _cache_folder() -> Path:
    """The workflow's cache if there is one here or in the checkout, else the user's cache folder."""
    for path in (WORKFLOW_CACHE, ROOT / WORKFLOW_CACHE):
        if path.is_dir() and os.access(path, os.W_OK):
            return path
    return user_cache_path("vaxalloc")


def original_store() -> Store:
    """The store from which a question gets the papers' original files."""
    config = defaults("config")
    return Store(_cache_folder(), config["mirror"], RetrievalSettings(**config["retrieval"]))


def _packaged_country(iso3: str, year: int) -> Place:
    if iso3 not in packaged.locations():
        raise InputError(
            f"The packaged inputs have no data for {iso3} ({country_name(iso3)}). Give --inputs original for the data "
            "that the paper used, or your own --population and --contacts. To borrow a neighbour's contacts, give "
            "your --population and that neighbour as --country."
        )
    source, matrices = packaged.contacts(iso3)
    return Place(
        pyramid=packaged.pyramid(iso3, year),
        population_source=packaged.population_source(year),
        contacts=matrices["all"],
        contacts_source=f"{source}, synthetic",
        by_setting={setting: matrices[setting] for setting in SETTINGS},
    )


def _record(provenance: Provenance, name: str, data: Population | Contacts, *, from_file: bool) -> None:
    """Record a file by its hash, and data in memory by their values, which need no options to be read again."""
    provenance.warnings += data.warnings
    provenance.note_file(data.source)
    if not from_file:
        provenance.recorded_options |= dict.fromkeys(FILE_OPTIONS[name])
        provenance.recorded_options[name] = as_mapping(data)


def load_place(options: QuestionOptions, provenance: Provenance, load_original: Callable[[str], Place]) -> Place:
    """The country's data, with the user's population or contacts put in where they were given.

    `load_original` gives a country, by its ISO code, from the original files of the question's paper.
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
        place = load_original(iso3) if options.inputs == "original" else _packaged_country(iso3, year)
        place.iso3 = iso3
    if place.iso3:
        place.name = country_name(place.iso3)

    population_is_file = isinstance(options.population, Path)
    contacts_is_file = isinstance(options.contacts, Path)
    if population:
        _record(provenance, "population", population, from_file=population_is_file)
        place.pyramid = Pyramid(population.ages, population.people)
        place.own_ages = population.ages
        place.population_source = " ".join([f"{population.source}.", *population.notes])
    if contacts:
        _record(provenance, "contacts", contacts, from_file=contacts_is_file)
        place.contacts = contacts.matrix
        place.by_setting = contacts.by_setting
        place.contact_ages = place.own_ages = contacts.ages
        place.contacts_source = " ".join([f"{contacts.source}.", *contacts.notes])
        provenance.warnings += orientation_check(contacts, place.pyramid).warnings
    elif options.inputs == "packaged" and place.contacts_source.startswith(packaged.OLDER_MATRICES):
        provenance.warnings.append(
            f"{place.name} has only Prem's 2017 matrices, where most countries have the 2021 ones. Those can differ "
            "enough to move a threshold by ten points, so compare countries with care, or give your own --contacts."
        )
    if not population_is_file and not contacts_is_file:
        provenance.recorded_options |= dict.fromkeys(COLUMN_OPTIONS)
    provenance.sources += [
        f"Population ({place.pyramid.people.sum():,.0f} people): {place.population_source}",
        f"Contacts: {place.contacts_source}",
    ]
    return place
