"""Diseases by name. A preset supplies the keys of `disease` that a scenario leaves out."""

import csv
from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple

from vaxalloc.campaign.parts.fields import KeyProblem
from vaxalloc.common.errors import RetrievalError
from vaxalloc.common.settings import defaults, hint
from vaxalloc.data.ages import PREM_AGES
from vaxalloc.data.shared_store import original_store

_DAEDALUS_FILE = "sevenpathogens.csv"
_DAEDALUS_AGES = range(0, 85, 5)


class Preset(NamedTuple):
    name: str
    values: dict[str, Any]
    source: str  # With how its durations were mapped.


@cache
def _catalogue() -> dict[str, Any]:
    return defaults("presets")


def preset_names() -> list[str]:
    return [*_catalogue()["from_the_papers"], *_catalogue()["from_daedalus"]["columns"]]


def _config_value(dotted: str) -> Any:
    """The value at a path in config/, whose first part is also the name of its file."""
    keys = dotted.split(".")
    value = defaults(keys[0])
    for key in keys:
        value = value[key]
    return dict(zip(PREM_AGES, value, strict=True)) if isinstance(value, list) else value


def disease_from_daedalus(column: Mapping[str, float]) -> dict[str, Any]:
    """Our keys, from one pathogen of the daedalus model.

    That model has an infectious period with symptoms and another without, where ours has one. We keep the share of
    transmission that comes from each kind of infection, and the mean generation time.
    """
    symptomatic = column["ps"]
    days_with_symptoms = column["Tsr"]
    days_without = column["Tay"]
    passed_on_with = symptomatic * days_with_symptoms
    passed_on_without = (1 - symptomatic) * column["red"] * days_without
    mean_days = (passed_on_with * days_with_symptoms + passed_on_without * days_without) / (
        passed_on_with + passed_on_without
    )
    return {
        "r0": column["R0"],
        "latent_days": column["Tlat"],
        "infectious_days": mean_days,
        "clinical_fraction": symptomatic,
        "asymptomatic_infectiousness": column["red"] * days_without / days_with_symptoms,
        "hospitalisation": {age: column[f"ihr{band}"] for band, age in enumerate(_DAEDALUS_AGES, 1)},
        "infection_fatality": {age: column[f"ifr{band}"] for band, age in enumerate(_DAEDALUS_AGES, 1)},
        "immunity_days": column["Ti"],
        "days_to_hospital": column["Tlat"] + column["Tsh"],
        "days_in_hospital": column["Threc"],
    }


def _daedalus_column(name: str, heading: str) -> dict[str, float]:
    try:
        path = original_store().path(_DAEDALUS_FILE)
    except RetrievalError as error:
        raise RetrievalError(f"The preset {name} needs one small download (covid-2020 needs none). {error}") from None
    with path.open(encoding="utf-8-sig", newline="") as stream:
        return {row["code label"]: float(row[heading]) for row in csv.DictReader(stream)}


@cache
def load_preset(name: str) -> Preset:
    if entry := _catalogue()["from_the_papers"].get(name):
        return Preset(name, {key: _config_value(path) for key, path in entry["values"].items()}, entry["source"])
    daedalus = _catalogue()["from_daedalus"]
    if heading := daedalus["columns"].get(name):
        return Preset(
            name, disease_from_daedalus(_daedalus_column(name, heading)), f"{heading} in {daedalus['source']}"
        )
    raise KeyProblem(("disease", "preset"), f"unknown preset '{name[:60]}' ({hint(name, preset_names())})")


def preset_of(written: Mapping[str, Any]) -> Preset | None:
    disease = written.get("disease")
    if isinstance(disease, Mapping) and disease.get("preset") is not None:
        return load_preset(str(disease["preset"]))
    return None


def taken_from(preset: Preset, disease: Mapping[str, Any]) -> dict[str, Any]:
    """The preset's values that a scenario's own keys do not override."""
    overridden = set(disease)
    if disease.get("rt") is not None:
        overridden.add("r0")
    return {key: value for key, value in preset.values.items() if key not in overridden}


def with_preset_filled_in(written: Mapping[str, Any]) -> Mapping[str, Any]:
    preset = preset_of(written)
    return {**written, "disease": taken_from(preset, written["disease"]) | written["disease"]} if preset else written
