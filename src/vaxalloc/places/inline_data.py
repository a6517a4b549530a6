"""A population or matrix written out in an answer's options, for data that came from no file."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from vaxalloc.common.errors import InputError
from vaxalloc.data.contacts import SETTINGS
from vaxalloc.readers.contacts import Contacts, read_contacts
from vaxalloc.readers.population import Population, read_population


def as_mapping(data: Population | Contacts) -> dict[str, Any]:
    """The data in types that JSON has. `population_from` and `contacts_from` read it back."""
    known = {"source": data.source, "ages": [int(age) for age in data.ages]}
    if isinstance(data, Population):
        return known | {"people": data.people.tolist()}
    by_setting = {name: part.tolist() for name, part in data.by_setting.items()}
    return known | {"matrix": data.matrix.tolist(), "by_setting": by_setting}


def population_from(values: Mapping[str, Any]) -> Population:
    read = read_population(values["people"], ages=values.get("ages"), unit="persons")
    return replace(read, source=str(values.get("source", read.source)))


def contacts_from(values: Mapping[str, Any]) -> Contacts:
    read = read_contacts(values["matrix"], ages=values.get("ages"))
    parts = values.get("by_setting") or {}
    if parts and (not isinstance(parts, Mapping) or set(parts) != set(SETTINGS)):
        raise InputError(f"contacts: by_setting needs a matrix for each of {', '.join(SETTINGS)}")
    by_setting = {name: read_contacts(part, ages=read.ages).matrix for name, part in parts.items()}
    return replace(read, source=str(values.get("source", read.source)), by_setting=by_setting)
