"""Runs one job: reads its input tables, calls a function of the package, and writes what it returns.

The function's parameters are filled by name: from the rule's arguments; from the input table with that
file name; or, for `tables`, `files`, `outputs` and `store`, with all input tables by name, the input
paths, the output paths and the store of original files. It returns tables keyed by the end of their
output path, or None if it wrote its outputs itself.
"""

import argparse
import gc
import importlib
import inspect
import json
import logging
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter

from vaxalloc.config.retrieval import RetrievalSettings
from vaxalloc.data.retrieval import WORKFLOW_CACHE, Store
from vaxalloc.errors import VaxallocError

logger = logging.getLogger("vaxalloc")


def _store() -> Store:
    # Where files come from cannot change them, so it travels outside the params that trigger reruns.
    given = json.loads(os.environ["VAXALLOC_RETRIEVAL"])
    return Store(WORKFLOW_CACHE, given["mirror"], RetrievalSettings(**given["settings"]))


def _read(path: Path) -> Any:
    from vaxalloc.tables import read_table

    return read_table(path)


def _call(function: Callable[..., Any], arguments: dict[str, Any], inputs: list[Path], outputs: list[Path]) -> Any:
    by_name = {path.stem: path for path in inputs}
    provided: dict[str, Callable[[], Any]] = {
        "tables": lambda: {name: _read(path) for name, path in by_name.items()},
        "files": lambda: inputs,
        "outputs": lambda: outputs,
        "store": _store,
    }
    filled = {}
    for name, parameter in inspect.signature(function).parameters.items():
        if name in arguments:
            filled[name] = TypeAdapter(parameter.annotation).validate_python(arguments[name])
        else:
            filled[name] = provided[name]() if name in provided else _read(by_name[name])
    return function(**filled)


def run(call: dict[str, Any], inputs: list[Path], outputs: list[Path]) -> None:
    module, _, name = call["function"].partition(":")
    logger.info("%s, code %s, arguments %s", call["function"], call["code"], json.dumps(call["arguments"]))
    tables = _call(getattr(importlib.import_module(module), name), call["arguments"], inputs, outputs)
    if tables is not None:
        from vaxalloc.tables import write_table

        for path in outputs:
            (key,) = (key for key in tables if path.match(f"{key}.csv"))
            write_table(path, tables[key])
    logger.info("Wrote %s", ", ".join(map(str, outputs)))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("call", type=json.loads)
    parser.add_argument("--input", nargs="*", type=Path, default=[])
    parser.add_argument("--output", nargs="+", type=Path, required=True)
    parser.add_argument("--log", type=Path, required=True)
    options = parser.parse_args()
    gc.set_threshold(100_000, 20, 20)  # Imports, compiling and drawing make many objects and little garbage.

    logging.basicConfig(filename=options.log, filemode="w", encoding="utf-8", format="%(asctime)s %(message)s")
    logging.captureWarnings(True)
    logger.setLevel(logging.INFO)
    progress = logging.getLogger("vaxalloc.progress")
    progress.addHandler(logging.StreamHandler())
    try:
        run(options.call, options.input, options.output)
    except VaxallocError as error:
        progress.error("Error: %s", error)
        return 1
    except Exception:
        progress.exception("Unexpected error")
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
