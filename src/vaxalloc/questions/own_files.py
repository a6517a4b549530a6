"""Reading the population and contacts that a question was given."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from vaxalloc.common.errors import InputError
from vaxalloc.questions.inline_data import contacts_from, population_from
from vaxalloc.questions.options import COLUMN_OPTIONS, Place
from vaxalloc.readers.cells import NoSuchColumn
from vaxalloc.readers.contacts import Contacts, read_contacts
from vaxalloc.readers.population import Population, read_population


def _with_its_own_columns(read: Callable[..., Any], place: Place) -> tuple[Any, dict[str, NoSuchColumn]]:
    """What was read, and the entries of the shared options that name no column of this file."""
    shared = {name: list(getattr(place, name) or ()) for name in COLUMN_OPTIONS}
    passed_over: dict[str, NoSuchColumn] = {}
    while True:
        try:
            return read(**{name: entries or None for name, entries in shared.items()}), passed_over
        except NoSuchColumn as refusal:
            named = [
                text
                for entries in shared.values()
                for text in entries
                if text.partition("=")[0].rstrip("!").strip() == refusal.name
            ]
            if not named or len(place.given("population", "contacts")) < 2:
                raise
            passed_over |= dict.fromkeys(named, refusal)
            shared = {name: [text for text in entries if text not in named] for name, entries in shared.items()}


def read_files(place: Place) -> tuple[Population | None, Contacts | None]:
    shared: dict[str, Any] = {"country": place.country, "decimal": place.decimal, "encoding": place.encoding}
    population, contacts, passed_over = place.population, place.contacts, []
    if isinstance(population, Contacts) or isinstance(contacts, Population):
        raise InputError("population and contacts seem to be swapped.")
    if isinstance(population, Mapping) and "people" in population:
        population = population_from(population)
    if isinstance(contacts, Mapping) and "matrix" in contacts:
        contacts = contacts_from(contacts)
    if not isinstance(population, Population | None):
        reader = partial(
            read_population,
            population,
            year=place.year,
            ages=place.population_ages,
            unit=place.population_unit,
            column=place.population_column,
            sheet=place.population_sheet,
            **shared,
        )
        population, lacked = _with_its_own_columns(reader, place)
        passed_over.append(lacked)
    if not isinstance(contacts, Contacts | None):
        matrix_reader = partial(
            read_contacts,
            contacts,
            participants=place.participants,
            ages=place.contact_ages,
            setting=place.setting,
            area=place.area,
            sheet=place.contact_sheet,
            contact_column=place.contact_column,
            **shared,
        )
        contacts, lacked = _with_its_own_columns(matrix_reader, place)
        passed_over.append(lacked)
    for text in passed_over[0] if passed_over else ():
        if all(text in lacked for lacked in passed_over):
            raise InputError("\n  ".join(str(lacked[text]) for lacked in passed_over))
    return population, contacts
