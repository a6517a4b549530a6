"""What a scenario reads besides its own keys: its place, a table of deliveries and a preset. Each has a hash."""

import hashlib
import json
import re
from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from vaxalloc.campaign.parts.fields import MAX_DELIVERIES, KeyProblem
from vaxalloc.campaign.parts.supply import Supply
from vaxalloc.campaign.presets import Preset
from vaxalloc.campaign.problems import explaining_problems
from vaxalloc.common.errors import InputError
from vaxalloc.common.settings import hint
from vaxalloc.common.storage import sha256
from vaxalloc.data.ages import PREM_AGES
from vaxalloc.places.inline_data import as_mapping
from vaxalloc.places.options import COLUMN_OPTIONS, FILE_OPTIONS, PlaceOptions
from vaxalloc.places.own_files import read_files
from vaxalloc.places.place import Place, load_place
from vaxalloc.readers.deliveries import read_deliveries

_HASHED_DIGITS = 9  # The last bits of an interpolated population can differ between processors.


class Input(NamedTuple):
    source: str
    sha256: str  # Of the file if there is one, and else of the values.
    is_file: bool = False


def file_input(path: Path) -> Input:
    return Input(str(path.resolve()), sha256(path), is_file=True)


def _values_input(source: str, values: Any) -> Input:
    return Input(source, hashlib.sha256(json.dumps(values).encode()).hexdigest())


def _array_input(source: str, ages: tuple[int, ...], values: np.ndarray) -> Input:
    return _values_input(source, [[int(age) for age in ages], [f"{value:.{_HASHED_DIGITS}g}" for value in values.flat]])


def preset_input(preset: Preset) -> Input:
    return _values_input(f"Preset {preset.name}", preset.values)


def _with_keys_for_flags(message: str, section: str) -> str:
    """The readers' advice names command-line flags, and here those are keys."""
    message = message.replace("--deliveries-", "--")
    return re.sub(r"(?<![\w-])--([a-z][a-z-]+)", lambda flag: f"{section}.{flag[1].replace('-', '_')}", message)


class LoadedPlace(NamedTuple):
    place: Place
    written: dict[str, Any]  # With the data that came from no file written out.
    inputs: dict[str, Input]


def with_data_written_out(written: Mapping[str, Any], place: Place, names: list[str]) -> dict[str, Any]:
    """The keys of a place, with the values of its population or contacts, or both, in place of how to read them."""
    keys = dict(written)
    for name in names:
        keys[name] = as_mapping(place.own_data[name])
        keys = {key: value for key, value in keys.items() if key not in FILE_OPTIONS[name]}
    if set(names) == set(place.own_data):
        keys = {key: value for key, value in keys.items() if key not in COLUMN_OPTIONS}
    return keys


def _with_contact_ages(options: PlaceOptions) -> PlaceOptions:
    """A matrix of bare numbers has the population's bands, if those are as many. Sixteen are Prem's otherwise."""
    contacts = options.contacts
    if not isinstance(contacts, list | tuple | np.ndarray) or options.contact_ages or options.population is None:
        return options
    population, _ = read_files(options.model_copy(update={"contacts": None}))
    assert population is not None
    if len(population.ages) != len(contacts) or population.ages == PREM_AGES:
        return options
    return options.model_copy(update={"contact_ages": list(population.ages)})


def _place_options(written: Mapping[str, Any], folder: Path) -> dict[str, Any]:
    keys = {key: value for key, value in written.items() if value is not None}
    for key in keys:
        if key not in PlaceOptions.model_fields:
            raise KeyProblem((key,), f"unknown key ({hint(str(key), PlaceOptions.model_fields)})")
    for name in FILE_OPTIONS:
        if isinstance(keys.get(name), str | PathLike):
            keys[name] = str((folder / Path(keys[name]).expanduser()).resolve())
    return keys


def load_scenario_place(written: Any, folder: Path, heading: str) -> LoadedPlace:
    """Read `place`, whose files are looked for from `folder`."""
    with explaining_problems(heading, written, ("place",)):
        keys = _place_options(written, folder)
        options = PlaceOptions.model_validate(keys)
    try:
        place = load_place(_with_contact_ages(options))
    except InputError as error:
        raise InputError(f"{heading}: place: {_with_keys_for_flags(str(error), 'place')}") from None
    for warnings in (place.population_warnings, place.contact_warnings):
        warnings[:] = [_with_keys_for_flags(warning, "place") for warning in warnings]

    inputs = {
        "population": _array_input(place.population_source, place.pyramid.ages, place.pyramid.people),
        "contacts": _array_input(place.contacts_source, place.contact_ages, place.contacts),
        "life expectancy": _array_input(place.years_left_source, (), place.years_left),
    }
    in_memory = []
    for name in place.own_data:
        if isinstance(keys[name], str):
            inputs[name] = file_input(Path(keys[name]))
        else:
            in_memory.append(name)
    if not place.iso3 and "population" in in_memory:
        place.name = options.country or "Your population"
    return LoadedPlace(place, with_data_written_out(keys, place, in_memory), inputs)


class LoadedDeliveries(NamedTuple):
    written: list[dict[str, Any]]
    input: Input | None  # None for a DataFrame.
    warnings: tuple[str, ...]


def is_table(deliveries: Any) -> bool:
    return isinstance(deliveries, str | PathLike | pd.DataFrame)


def load_deliveries(supply: Mapping[str, Any], vaccines: Any, folder: Path, heading: str) -> LoadedDeliveries:
    """Read the table that `supply.deliveries` names or is."""
    with explaining_problems(heading, supply, ("supply",)):
        options = Supply.model_validate({**supply, "deliveries": []})
    source = supply["deliveries"]
    if not isinstance(source, pd.DataFrame):
        source = folder / Path(source).expanduser()
    names = [str(name) for name in vaccines] if isinstance(vaccines, Mapping) else []
    try:
        rows, document = read_deliveries(
            source, sheet=options.sheet, date_order=options.date_order, most=MAX_DELIVERIES
        )
        for number, values in rows:
            vaccine = values.get("vaccine")
            if vaccine is None and len(names) > 1:
                raise document.error(
                    f"it needs a column 'vaccine' that says which this is: {' or '.join(names)}", number
                )
            if vaccine is not None and names and vaccine not in names:
                raise document.error(f"unknown vaccine {vaccine[:60]!r} ({hint(vaccine, names)})", number)
    except InputError as error:
        raise InputError(f"{heading}: supply.deliveries: {_with_keys_for_flags(str(error), 'supply')}") from None
    hashed = file_input(source) if isinstance(source, Path) else None
    return LoadedDeliveries([row.values for row in rows], hashed, document.distinct_warnings())
