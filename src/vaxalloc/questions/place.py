"""The place that a question is about: its people and contacts, and where they came from."""

import os
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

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
from vaxalloc.questions.options import COLUMN_OPTIONS, READING_OPTIONS
from vaxalloc.questions.own_files import read_files
from vaxalloc.questions.provenance import Provenance
from vaxalloc.readers.contacts import Contacts
from vaxalloc.readers.population import Population


def original_store() -> Store:
    """The workflow's cache if there is one here or in the checkout, else the user's cache folder."""
    cache = next(
        (path for path in (WORKFLOW_CACHE, ROOT / WORKFLOW_CACHE) if path.is_dir() and os.access(path, os.W_OK)),
        None,
    )
    if cache is None:
        cache = user_cache_path("vaxalloc")
    run = defaults("config")
    return Store(cache, run["mirror"], RetrievalSettings(**run["retrieval"]))


def orientation_check(contacts: Contacts, pyramid: Pyramid) -> tuple[float, float, list[str]]:
    """The imbalance as read and transposed, and a warning if the transpose is clearly nearer to reciprocal."""
    people = pyramid.regroup(contacts.ages)
    given, turned = imbalance(contacts.matrix, people), imbalance(contacts.matrix.T, people)
    warning = (
        f"{contacts.source}: the matrix fits this population better transposed "
        f"(imbalance {turned:.3f}, against {given:.3f} "
        "as read). Check whether participants should be rows or columns."
    )
    return given, turned, [warning] if turned < min(0.9 * given, given - 0.01) else []


@dataclass(eq=False)
class Locality:
    """A country's data from one input set, or a user's in their place."""

    pyramid: Pyramid
    population_source: str
    contacts: Floats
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

    def years_left(self, ledger: Provenance) -> Floats:
        """By year of age."""
        ledger.sources.append(f"Life expectancy: {packaged.population_source()}, death rates of {self.stand_in}")
        return packaged_years_left(self.stand_in)


def _packaged(iso3: str, year: int) -> Locality:
    if iso3 not in packaged.locations():
        raise InputError(
            f"The packaged inputs have no data for {iso3} ({country_name(iso3)}). Give --inputs original for the data "
            "that the paper used, or your own --population and --contacts. To borrow a neighbour's contacts, give "
            "your --population and that neighbour as --country."
        )
    source, matrices = packaged.contacts(iso3)
    by_setting = {setting: matrices[setting] for setting in SETTINGS}
    pyramid = packaged.pyramid(iso3, year)
    return Locality(pyramid, packaged.population_source(year), matrices["all"], f"{source}, synthetic", by_setting)


def _record(ledger: Provenance, name: str, data: Population | Contacts) -> None:
    """A file is recorded by its hash, and data in memory by their values."""
    ledger.warnings += data.warnings
    ledger.note_file(data.source)
    if not isinstance(ledger.options[name], Path):
        ledger.options |= dict.fromkeys(READING_OPTIONS[name]) | {name: as_mapping(data)}


def locate(ledger: Provenance, load_original: Callable[[str], Locality]) -> Locality:
    question = ledger.question
    population, contacts = read_files(question)
    if population and contacts:
        iso3 = find_country(question.country) if question.country else None
        place = Locality(Pyramid(population.ages, population.people), "", contacts.matrix, "")
    elif question.country is None:
        raise InputError("Give a country, or both a population and a contacts file.")
    else:
        iso3 = resolve_country(question.country)
        year = packaged.YEAR if population or question.year is None else question.year
        place = load_original(iso3) if question.inputs == "original" else _packaged(iso3, year)
    place.iso3 = iso3
    place.name = country_name(iso3) if iso3 else question.country or Path(population.source if population else "").stem
    if population:
        _record(ledger, "population", population)
        place.pyramid, place.own_ages = Pyramid(population.ages, population.people), population.ages
        place.population_source = " ".join([f"{population.source}.", *population.notes])
    if contacts:
        _record(ledger, "contacts", contacts)
        place.contacts, place.by_setting = contacts.matrix, contacts.by_setting
        place.contact_ages = place.own_ages = contacts.ages
        place.contacts_source = " ".join([f"{contacts.source}.", *contacts.notes])
        ledger.warnings += orientation_check(contacts, place.pyramid)[2]
    elif question.inputs == "packaged" and place.contacts_source.startswith(packaged.OLDER_MATRICES):
        ledger.warnings.append(
            f"{place.name} has only Prem's 2017 matrices, where most countries have the 2021 ones. Those can differ "
            "enough to move a threshold by ten points, so compare countries with care, or give your own --contacts."
        )
    if not any(isinstance(ledger.options[name], Path) for name in READING_OPTIONS):
        ledger.options |= dict.fromkeys(COLUMN_OPTIONS)
    ledger.sources += [
        f"Population ({place.pyramid.people.sum():,.0f} people): {place.population_source}",
        f"Contacts: {place.contacts_source}",
    ]
    return place
