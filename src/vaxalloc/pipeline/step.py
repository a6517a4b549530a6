"""Runs one job: calls a function of the package with its rule's files, and writes the tables that it returns.

A parameter is filled from the rule's argument, input or output of the same name; `root` is the run's folder,
`store` the original files, and `input_hashes` the recorded hash of each input. Its annotation says how an input is
given: a `DataFrame` is a table, `Tables` is a list of them by name, and anything else is a path or paths. The function
returns tables by the names of its outputs, or writes them itself.
"""

import argparse
import errno
import importlib
import inspect
import json
import logging
import os
import signal
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypedDict, get_origin

from pydantic import TypeAdapter

from vaxalloc.common import ownership
from vaxalloc.common.errors import InputError, VaxallocError
from vaxalloc.data.retrieval import WORKFLOW_CACHE, RetrievalSettings, Store
from vaxalloc.pipeline import raw_files
from vaxalloc.pipeline.recording import Origin, recording

logger = logging.getLogger("vaxalloc")
progress = logging.getLogger("vaxalloc.progress")

_ERASE_PROGRESS_BAR = "\r\x1b[K"
_INTERRUPTED = 128 + signal.SIGINT  # A shell's exit code for Ctrl-C.

Paths = str | list[str]


class Call(TypedDict):
    """What `jobs.call` wrote."""

    function: str
    sources: dict[str, str]
    arguments: dict[str, object]


class Files(TypedDict):
    """What `jobs.named_files` wrote."""

    root: str
    input: dict[str, Paths]
    output: dict[str, Paths]
    origin: Origin


def _store(root: Path) -> Store:
    """The original files, with the mirror and the settings that `startup.py` put in the environment."""
    retrieval = json.loads(os.environ["VAXALLOC_RETRIEVAL"])
    return Store(root / WORKFLOW_CACHE, retrieval["mirror"], RetrievalSettings(**retrieval["settings"]))


def _read_input(annotation: Any, paths: Paths) -> object:
    """An input as its parameter's annotation asks: a table, tables by name, or a path or paths."""
    # Some jobs need no pandas, which is slow to import. So DataFrame is known by name, and its reader imported late.
    wants_table = getattr(annotation, "__name__", "") == "DataFrame"
    wants_tables = get_origin(annotation) is dict
    if not (wants_table or wants_tables):
        return TypeAdapter(annotation).validate_python(paths)

    from vaxalloc.common.tables import read_table

    if isinstance(paths, str):
        return read_table(Path(paths))
    return {Path(path).stem: read_table(Path(path)) for path in paths}


def _write_outputs(tables: dict[str, Any], outputs: dict[str, Paths]) -> None:
    """Write each table to the output of its name. An output with a list of paths takes a list of tables."""
    from vaxalloc.common.tables import write_table

    if missing := outputs.keys() - tables.keys():
        raise InputError(f"The rule's output '{min(missing)}' is not among the tables returned: {', '.join(tables)}.")
    for name, paths in outputs.items():
        if isinstance(paths, str):
            write_table(Path(paths), tables[name])
        else:
            for path, table in zip(paths, tables[name], strict=True):
                write_table(Path(path), table)


def _fill_parameters(
    function: Callable[..., object], call: Call, files: Files, input_hashes: dict[str, str]
) -> dict[str, object]:
    """A value for each of the function's parameters, checked against its annotation."""
    parameters = inspect.signature(function).parameters
    if unknown := call["arguments"].keys() - parameters.keys():
        raise InputError(f"{call['function']} has no parameter '{min(unknown)}'. It takes {', '.join(parameters)}.")
    given = {"root": files["root"], "input_hashes": input_hashes, **files["output"], **call["arguments"]}
    values = {}
    for name, parameter in parameters.items():
        if name in files["input"]:
            values[name] = _read_input(parameter.annotation, files["input"][name])
        elif name in given:
            values[name] = TypeAdapter(parameter.annotation).validate_python(given[name])
        elif name == "store":
            values[name] = _store(Path(files["root"]))
        elif parameter.default is parameter.empty:
            named = ", ".join([*files["input"], *files["output"], *call["arguments"]])
            raise InputError(f"{call['function']} needs '{name}', but its rule names only {named}.")
    return values


def run(call: Call, files: Files) -> None:
    logger.info("%s, arguments %s", call["function"], json.dumps(call["arguments"]))
    with recording(Path(files["root"]), call, files["origin"]) as input_hashes:
        module, _, name = call["function"].partition(":")
        function = getattr(importlib.import_module(module), name)
        tables = function(**_fill_parameters(function, call, files, input_hashes))
        if tables is not None:
            _write_outputs(tables, files["output"])
    logger.info("Wrote %s", ", ".join(files["output"]))


def _show_progress_on_the_terminal() -> None:
    """Show warnings, errors and the progress of downloads. Everything else goes only to the job's log."""
    errors_are_reported = "VAXALLOC_ERRORS_REPORTED" in os.environ  # By the logger plugin, from the job's log.

    def is_shown(record: logging.LogRecord) -> bool:
        if record.levelno >= logging.ERROR:
            return not errors_are_reported
        if record.module == "compiled":  # The progress bar already shows that the run is at work.
            return False
        return record.levelno >= logging.WARNING or record.module == "retrieval"

    line_start = _ERASE_PROGRESS_BAR if sys.stderr.isatty() else ""
    terminal = logging.StreamHandler()
    terminal.setFormatter(logging.Formatter(f"{line_start}%(message)s"))
    terminal.addFilter(is_shown)
    progress.addHandler(terminal)


def _log_to(path: Path) -> None:
    logging.basicConfig(filename=path, filemode="w", encoding="utf-8", format="%(asctime)s %(message)s")
    logging.raiseExceptions = False  # On a full disk, each line of the log would print a traceback.
    logging.captureWarnings(True)
    logger.setLevel(logging.INFO)


def main() -> int:
    """Run the job on the command line, and return its exit code."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("call", type=json.loads)
    parser.add_argument("files", type=json.loads)
    parser.add_argument("--log", type=Path, required=True)
    options = parser.parse_args()

    _show_progress_on_the_terminal()
    try:
        ownership.check()  # A cluster may start a job long after its run has ended.
        _log_to(options.log)
        raw_files.watch()
        run(options.call, options.files)
    except VaxallocError as error:
        progress.error("Error: %s", error)
        return 1
    except Exception as error:
        if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT):
            progress.error("Error: %s: %s. Free some space and run again.", error.filename or "a file", error.strerror)
            return 1
        progress.exception("Unexpected error")
        return 1
    except KeyboardInterrupt:
        logger.info("Interrupted")
        return _INTERRUPTED
    return 0


if __name__ == "__main__":
    sys.exit(main())
