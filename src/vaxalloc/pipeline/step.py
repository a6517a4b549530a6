"""Runs one job: calls a function of the package with its rule's files, and writes the tables that it returns.

A parameter is filled from the rule's argument, input or output of the same name; `root` is the run's folder, and
`store` the original files. Its annotation says how an input is given: a `DataFrame` is a table, `Tables` is a list of
them by name, and anything else is a path or paths. The function returns tables by the names of its outputs, or writes
them itself.
"""

import argparse
import gc
import importlib
import inspect
import json
import logging
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any, get_origin

from pydantic import TypeAdapter

from vaxalloc.common import ownership
from vaxalloc.common.errors import InputError, VaxallocError
from vaxalloc.data.retrieval import WORKFLOW_CACHE, RetrievalSettings, Store

logger = logging.getLogger("vaxalloc")


def _store(root: Path) -> Store:
    # Where files come from cannot change them, so it travels outside the params that trigger reruns.
    given = json.loads(os.environ["VAXALLOC_RETRIEVAL"])
    return Store(root / WORKFLOW_CACHE, given["mirror"], RetrievalSettings(**given["settings"]))


def _input(annotation: Any, paths: Any) -> Any:
    if getattr(annotation, "__name__", "") != "DataFrame" and get_origin(annotation) is not dict:
        return TypeAdapter(annotation).validate_python(paths)

    from vaxalloc.common.tables import read_table  # Some jobs need no pandas, which is slow to import.

    return (
        read_table(Path(paths)) if isinstance(paths, str) else {Path(one).stem: read_table(Path(one)) for one in paths}
    )


def _write(tables: dict[str, Any], outputs: dict[str, Any]) -> None:
    from vaxalloc.common.tables import write_table

    if missing := outputs.keys() - tables.keys():
        raise InputError(f"The rule's output '{min(missing)}' is not among the tables returned: {', '.join(tables)}.")
    for name, paths in outputs.items():
        for path, table in [(paths, tables[name])] if isinstance(paths, str) else zip(paths, tables[name], strict=True):
            write_table(Path(path), table)


def run(call: dict[str, Any], files: dict[str, Any]) -> None:
    module, _, name = call["function"].partition(":")
    logger.info("%s, code %s, arguments %s", call["function"], call["code"], json.dumps(call["arguments"]))
    function, filled = getattr(importlib.import_module(module), name), {}
    given = {"root": files["root"], **files["output"], **call["arguments"]}
    parameters = inspect.signature(function).parameters
    if unknown := call["arguments"].keys() - parameters.keys():
        raise InputError(f"{call['function']} has no parameter '{min(unknown)}'. It takes {', '.join(parameters)}.")
    for name, parameter in parameters.items():
        if name in files["input"]:
            filled[name] = _input(parameter.annotation, files["input"][name])
        elif name in given:
            filled[name] = TypeAdapter(parameter.annotation).validate_python(given[name])
        elif name == "store":
            filled[name] = _store(Path(files["root"]))
        elif parameter.default is parameter.empty:
            named = ", ".join([*files["input"], *files["output"], *call["arguments"]])
            raise InputError(f"{call['function']} needs '{name}', but its rule names only {named}.")
    if (tables := function(**filled)) is not None:
        _write(tables, files["output"])
    logger.info("Wrote %s", ", ".join(files["output"]))


def main(arguments: list[str], warned: Sequence[str] = ()) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("call", type=json.loads)
    parser.add_argument("files", type=json.loads)
    parser.add_argument("--log", type=Path, required=True)
    options = parser.parse_args(arguments)
    gc.set_threshold(100_000, 20, 20)  # Imports, compiling and drawing make many objects and little garbage.

    progress = logging.getLogger("vaxalloc.progress")
    progress.addHandler(terminal := logging.StreamHandler())
    terminal.setFormatter(logging.Formatter("\r\x1b[K" * sys.stderr.isatty() + "%(message)s"))  # Over a progress bar.
    terminal.addFilter(lambda record: record.levelno > logging.INFO or record.module == "retrieval")
    try:
        ownership.check()  # A cluster may start a job long after its run has ended.
        logging.basicConfig(filename=options.log, filemode="w", encoding="utf-8", format="%(asctime)s %(message)s")
        logging.captureWarnings(True)
        logger.setLevel(logging.INFO)
        for warning in warned:
            logger.warning(warning)
        if "VAXALLOC_ERRORS_REPORTED" in os.environ:
            terminal.addFilter(lambda record: record.levelno < logging.ERROR)
        run(options.call, options.files)
    except VaxallocError as error:
        progress.error("Error: %s", error)
        return 1
    except Exception:
        progress.exception("Unexpected error")
        return 1
    gc.freeze()  # Or the interpreter looks through every object for garbage as it leaves.
    return 0
