"""What a rule tells `step.py`: the function to call, and its files by name."""

import json
from collections.abc import Sequence
from typing import Any

from pydantic import BaseModel

from vaxalloc.pipeline.fingerprint import fingerprint

# Not `script:`, which leaves the interpreter's path unquoted and so fails in a folder with a space.
STEP = 'exec "$VAXALLOC_PYTHON" -P -m vaxalloc.pipeline.step {params.call:q} {params.files:q} --log {log:q}'


def _plain(value: Any) -> Any:
    return value.model_dump(mode="json") if isinstance(value, BaseModel) else str(value)


def call(function: str, *, uses: Sequence[str] = (), reruns_on: Any = None, **arguments: Any) -> str:
    """The function, its arguments and a hash of its code, so that a change in any reruns the rule.

    `uses` names modules that the function reaches only through a paper's descriptor.
    `reruns_on` is anything else that its result depends on; it is not passed.
    """
    modules = (f"vaxalloc.{function.partition(':')[0]}", "vaxalloc.pipeline.step", *uses)
    told = {
        "function": f"vaxalloc.{function}",
        "code": fingerprint(*modules),
        "arguments": arguments,
        "reruns_on": reruns_on,
    }
    return json.dumps(told, default=_plain)


def named_files(root: str, inputs: Any, outputs: Any) -> str:
    """Apart from `call`, since Snakemake reruns nothing for a change in params that it derives from a rule's files."""
    return json.dumps({"root": root or ".", "input": dict(inputs.items()), "output": dict(outputs.items())})


def tables(folder: str, *names: str) -> dict[str, str]:
    """For a rule's `input` or `output`: CSV files of one folder, each under its name."""
    return {name: f"{folder}/{name}.csv" for name in names}
