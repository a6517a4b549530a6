"""What every saved result holds so that it can run again, and reading a scenario from a file or from such a result."""

from collections.abc import Mapping
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path
from typing import Any

from vaxalloc.campaign.definition import Definition, define
from vaxalloc.campaign.inputs import Input, file_input
from vaxalloc.campaign.key_paths import plain
from vaxalloc.common.errors import InputError
from vaxalloc.common.storage import sha256
from vaxalloc.common.user_files import read_settings_file

FORMAT_VERSION = 1


def record_of(definition: Definition, options: Mapping[str, Any]) -> dict[str, Any]:
    """`options` are the arguments of the call that made the result."""
    return {
        "format_version": FORMAT_VERSION,
        "vaxalloc_version": version("vaxalloc"),
        "scenario": definition.whole(),
        "options": plain(options),
        "inputs": {name: entry._asdict() for name, entry in definition.inputs.items()},
    }


def _saved_inputs(saved: Mapping[str, Any], heading: str) -> dict[str, Input]:
    try:
        return {
            name: Input(str(entry["source"]), str(entry["sha256"]), bool(entry["is_file"]))
            for name, entry in saved["inputs"].items()
        }
    except (KeyError, TypeError, AttributeError):
        raise InputError(
            f"{heading}: inputs: this saved result is damaged; each input needs its source and sha256"
        ) from None


def _from_saved(saved: Mapping[str, Any], heading: str, folder: Path) -> Definition:
    if saved["format_version"] != FORMAT_VERSION:
        raise InputError(
            f"{heading}: format_version: it is {saved['format_version']!r}, and this vaxalloc reads {FORMAT_VERSION}. "
            "If a later release saved it, upgrade vaxalloc."
        )
    definition = define(saved.get("scenario"), heading, folder)
    files = {}
    warnings = []
    for name, then in _saved_inputs(saved, heading).items():
        if then.is_file:  # Its values are in the saved scenario.
            files[name] = then
            path = Path(then.source)
            if path.is_file() and sha256(path) != then.sha256:
                warnings.append(f"{path} has changed since the result was saved. The saved values are used.")
        elif name in definition.inputs and definition.inputs[name].sha256 != then.sha256:
            warnings.append(f"The {name} has changed since the result was saved, so the numbers can differ.")
    options = saved.get("options")
    calls = {str(saved.get("result")): options} if isinstance(options, Mapping) else {}
    return replace(definition.with_inputs(files, warnings), saved_calls=calls)


def _is_saved_result(given: Any) -> bool:
    return isinstance(given, Mapping) and "format_version" in given


def from_mapping(given: Any, heading: str = "The scenario", folder: Path | None = None) -> Definition:
    """A scenario from its keys, or from a saved result."""
    folder = (folder or Path()).resolve()
    return _from_saved(given, heading, folder) if _is_saved_result(given) else define(given, heading, folder)


def from_file(path: Path) -> Definition:
    """A scenario from a YAML file or a saved result. The files that it names are looked for beside it."""
    given = read_settings_file(path)
    definition = from_mapping(given, str(path), path.parent)
    return definition if _is_saved_result(given) else definition.with_inputs({"scenario": file_input(path)})
