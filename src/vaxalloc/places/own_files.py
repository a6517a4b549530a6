"""Reading the population and contacts that a question was given."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import TypeVar

from vaxalloc.common.errors import InputError
from vaxalloc.places.inline_data import contacts_from, population_from
from vaxalloc.places.options import PlaceOptions
from vaxalloc.readers.cells import NoSuchColumn
from vaxalloc.readers.contacts import Contacts, read_contacts
from vaxalloc.readers.population import Population, read_population

Data = TypeVar("Data", Population, Contacts)
# The entries of `where` and `age_column` that name no column of a file, each with the reader's refusal.
Skipped = dict[str, NoSuchColumn]


def _column_of(entry: str) -> str:
    """The column that an entry such as "sex=0", "age!=Unknown" or "age" names."""
    return entry.partition("=")[0].rstrip("!").strip()


def _read_with_shared_columns(read: Callable[..., Data], options: PlaceOptions) -> tuple[Data, Skipped]:
    """Read one file. Two files share `where` and `age_column`, so each skips the entries for columns that it lacks."""
    two_files = options.population is not None and options.contacts is not None
    skipped: Skipped = {}
    while True:
        where: list[str] = [entry for entry in options.where or () if entry not in skipped]
        age_column: list[str] = [entry for entry in options.age_column or () if entry not in skipped]
        try:
            return read(where=where or None, age_column=age_column or None), skipped
        except NoSuchColumn as refusal:
            lacking = [entry for entry in (*where, *age_column) if _column_of(entry) == refusal.name]
            if not lacking or not two_files:
                raise
            skipped |= dict.fromkeys(lacking, refusal)


def _refuse_entries_that_no_file_took(skipped_by_file: list[Skipped]) -> None:
    if not skipped_by_file:
        return
    for entry in skipped_by_file[0]:
        if all(entry in skipped for skipped in skipped_by_file):
            raise InputError("\n  ".join(str(skipped[entry]) for skipped in skipped_by_file))


def read_files(options: PlaceOptions) -> tuple[Population | None, Contacts | None]:
    """The user's population and contacts, or None for one that was not given."""
    population = options.population
    contacts = options.contacts
    if isinstance(population, Contacts) or isinstance(contacts, Population):
        raise InputError("population and contacts seem to be swapped.")
    if isinstance(population, Mapping) and "people" in population:
        population = population_from(population)
    if isinstance(contacts, Mapping) and "matrix" in contacts:
        contacts = contacts_from(contacts)

    skipped_by_file = []
    if not isinstance(population, Population | None):
        population_reader = partial(
            read_population,
            population,
            country=options.country,
            year=options.year,
            ages=options.population_ages,
            unit=options.population_unit,
            column=options.population_column,
            sheet=options.population_sheet,
            decimal=options.decimal,
            encoding=options.encoding,
        )
        population, skipped = _read_with_shared_columns(population_reader, options)
        skipped_by_file.append(skipped)
    if not isinstance(contacts, Contacts | None):
        contacts_reader = partial(
            read_contacts,
            contacts,
            country=options.country,
            participants=options.participants,
            ages=options.contact_ages,
            setting=options.setting,
            area=options.area,
            sheet=options.contact_sheet,
            contact_column=options.contact_column,
            decimal=options.decimal,
            encoding=options.encoding,
        )
        contacts, skipped = _read_with_shared_columns(contacts_reader, options)
        skipped_by_file.append(skipped)
    _refuse_entries_that_no_file_took(skipped_by_file)
    return population, contacts
