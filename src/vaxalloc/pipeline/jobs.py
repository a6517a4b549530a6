"""What a rule tells `step.py`: the function to call, and its files by name."""

import json
from collections.abc import Iterable, Sequence
from typing import Protocol

from pydantic import BaseModel

from vaxalloc.pipeline.fingerprint import fingerprint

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


def call(function: str, *, uses: Sequence[str] = (), reruns_on: object = None, **arguments: object) -> str:
    """A rule's `params.call`: its function, the arguments and a hash of the code. A change in any reruns the rule.

    `uses` names modules that the function reaches only through a paper's descriptor, and so does not import.
    `reruns_on` is anything else that its result depends on; it is not passed.
    """
    description = {
        "function": f"vaxalloc.{function}",
        "code": fingerprint(module_of(function), "vaxalloc.pipeline.step", *uses),
        "arguments": arguments,
        "reruns_on": reruns_on,
    }
    return json.dumps(description, default=_for_json)


def named_files(root: str, inputs: NamedFiles, outputs: NamedFiles) -> str:
    """A rule's `params.files`: the run's folder, and the job's inputs and outputs by name.

    They are kept out of `call`, since Snakemake reruns nothing for a change in a param that depends on a rule's files.
    """
    return json.dumps({"root": root or ".", "input": dict(inputs.items()), "output": dict(outputs.items())})


def tables(folder: str, *names: str) -> dict[str, str]:
    """For a rule's `input` or `output`: CSV files of one folder, each under its name."""
    return {name: f"{folder}/{name}.csv" for name in names}
