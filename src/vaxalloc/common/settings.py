"""Field types and YAML loading that all settings share."""

import difflib
import reprlib
from collections.abc import Collection, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Annotated, Any, Literal, TypeVar

import yaml
from pydantic import AfterValidator, BaseModel, ConfigDict, Field, ValidationError, model_validator

from vaxalloc.common.bundle import ROOT
from vaxalloc.common.errors import InputError

Share = Annotated[float, Field(ge=0, le=1)]
PositiveShare = Annotated[float, Field(gt=0, le=1)]
Positive = Annotated[float, Field(gt=0)]
NonNegative = Annotated[float, Field(ge=0)]
Count = Annotated[int, Field(ge=1)]
Iso3 = Annotated[str, Field(pattern=r"^[A-Z]{3}$")]
Reading = Literal["published", "written", "corrected"]
InputSet = Literal["original", "packaged"]
_MAX_VALUES = 200_000
_MAX_DEPTH = 30
_MAX_SHOWN = 60  # Characters of a faulty value, in a message.


def _increasing(values: list[float]) -> list[float]:
    if not values or sorted(set(values)) != values:
        raise ValueError("needs at least one value, in increasing order")
    return values


Increasing = AfterValidator(_increasing)


def hint(name: str, known: Collection[str]) -> str:
    """Suggest the known name that is closest to a misspelt one, or else list them all."""
    close = difflib.get_close_matches(name, known, n=1)
    return f"did you mean '{close[0]}'?" if close else f"known: {', '.join(known)}"


class Strict(BaseModel):
    """Settings that refuse unknown keys, so that a typo cannot pass for a default."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _suggest_keys(cls, values: Any) -> Any:
        if isinstance(values, Mapping):
            for key in values:
                if key not in cls.model_fields:
                    raise ValueError(f"unknown key '{key}' ({hint(str(key), cls.model_fields)})")
        return values


Checked = TypeVar("Checked", bound=BaseModel)


def _shortened(value: Any) -> str:
    if isinstance(value, list | tuple | set):  # It may be vast, when its parts are YAML aliases of each other.
        return reprlib.repr(value)[:_MAX_SHOWN]
    return repr(str(value)[:_MAX_SHOWN])


def check_size(values: Any, heading: str) -> None:
    """Refuse settings that would take long to walk through, or overflow the stack."""
    waiting = [(values, "", 0)]  # Each value, with the top-level key that it is under and its depth.
    seen = 0
    while waiting:
        value, place, depth = waiting.pop()
        seen += 1
        if depth > _MAX_DEPTH:
            raise InputError(f"{heading}: {place or 'it'} nests more than {_MAX_DEPTH} deep")
        if seen > _MAX_VALUES:
            raise InputError(f"{heading}: {place or 'it'} has more than {_MAX_VALUES:,} values, counting its aliases")
        if isinstance(value, Mapping):
            waiting += [(entry, place or str(key), depth + 1) for key, entry in value.items()]
        elif isinstance(value, list | tuple):
            waiting += [(entry, place, depth + 1) for entry in value]


def check_file_size(path: Path) -> None:
    """Apply `check_size` to a file that Snakemake is about to read. Any other fault is left for Snakemake to name."""
    with suppress(OSError, yaml.YAMLError):
        try:
            check_size(yaml.safe_load(path.read_bytes()), str(path))
        except RecursionError:
            raise InputError(f"{path}: it nests more than {_MAX_DEPTH} deep") from None


def validated(model: type[Checked], values: Any, heading: str) -> Checked:
    """Build a model from values, or raise an `InputError` with one plain line for each problem."""
    try:
        return model.model_validate(values)
    except ValidationError as error:
        lines = []
        for problem in error.errors():
            # Pydantic also names the branches of a union, which mean nothing to a user.
            place = [str(part) for part in problem["loc"] if "[" not in str(part) and "-f" not in str(part)]
            cause = problem["msg"].removeprefix("Value error, ")
            if not isinstance(problem["input"], Mapping | BaseModel):
                cause = f"{cause}, not {_shortened(problem['input'])}"
            lines.append(f"{'.'.join(place)}: {cause}" if place else cause)
        raise InputError(f"{heading}: " + "\n  ".join(dict.fromkeys(lines))) from None


def read_yaml(path: Path) -> Any:
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)  # The fast one is not in every build of PyYAML.
    try:
        return yaml.load(path.read_bytes(), Loader=loader)
    except (OSError, yaml.YAMLError) as error:
        raise InputError(f"{path}: {error}") from None


def defaults(name: str) -> Any:
    """Read the default settings in `config/<name>.yaml`."""
    return read_yaml(ROOT / "config" / f"{name}.yaml")


def merged(base: Mapping[str, Any], overrides: Mapping[str, Any]) -> dict[str, Any]:
    """Apply overrides to settings, key by key at every level."""
    result = dict(base)
    for key, value in overrides.items():
        both_nest = isinstance(value, Mapping) and isinstance(base.get(key), Mapping)
        result[key] = merged(base[key], value) if both_nest else value
    return result


def paper_defaults(model: type[Checked], paper: str, overrides: Mapping[str, Any] | None = None) -> Checked:
    """Load and validate a paper's default settings, with any overrides."""
    return validated(model, merged(defaults(paper)[paper], overrides or {}), f"config/{paper}.yaml")
