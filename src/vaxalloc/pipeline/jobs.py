"""What a rule tells `step.py`: the function to call, and its files by name."""

import json
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Protocol

from pydantic import BaseModel

from vaxalloc.pipeline.fingerprint import closure, library_versions, module_files, source_hashes
from vaxalloc.pipeline.recording import Origin

# Not `script:`, which leaves the interpreter's path unquoted and so fails in a folder with a space.
STEP = 'exec "$VAXALLOC_PYTHON" -P -m vaxalloc.pipeline.step {params.call:q} {params.files:q} --log {log:q}'


class NamedFiles(Protocol):
    """A job's `input` or `output`, as Snakemake gives it."""

    def items(self) -> Iterable[tuple[str, str | list[str]]]: ...


def module_of(function: str) -> str:
    """The full name of the module in "audit.claims:combine", which is how rules name their functions."""
    module, _, _ = function.partition(":")
    return f"vaxalloc.{module}"


def _for_json(value: object) -> object:
    return value.model_dump(mode="json") if isinstance(value, BaseModel) else str(value)


def call(function: str, *, uses: Sequence[str | Path] = (), reruns_on: object = None, **arguments: object) -> str:
    """A rule's `params.call`: its function, the arguments and hashes of the code. A change in any reruns the rule.

    `uses` has what no import leads to: names of modules reached through a paper's descriptor, and paths of files.
    `reruns_on` is anything else that its result depends on; it is not passed.
    """
    modules = closure(module_of(function), "vaxalloc.pipeline.step", *(name for name in uses if isinstance(name, str)))
    files = module_files(modules) | {path for path in uses if isinstance(path, Path)}
    description = {
        "function": f"vaxalloc.{function}",
        "arguments": arguments,
        "reruns_on": reruns_on,
        "libraries": library_versions(modules),
        "sources": source_hashes(files),
    }
    return json.dumps(description, default=_for_json)


def named_files(root: str, inputs: NamedFiles, outputs: NamedFiles, origin: Origin) -> str:
    """A rule's `params.files`: the run's folder, the job's inputs and outputs by name, and what its record needs."""
    files = {"root": root or ".", "input": dict(inputs.items()), "output": dict(outputs.items()), "origin": origin}
    return json.dumps(files)


def tables(folder: str, *names: str) -> dict[str, str]:
    """For a rule's `input` or `output`: CSV files of one folder, each under its name."""
    return {name: f"{folder}/{name}.csv" for name in names}
