"""A job's side of the records: it runs only on current inputs and the planned code, and then says what it made."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypedDict

from vaxalloc.common.errors import VaxallocError
from vaxalloc.common.records import Record, files_in, read_record, why_stale, write_record
from vaxalloc.common.storage import sha256
from vaxalloc.pipeline import raw_files
from vaxalloc.pipeline.source_files import path_of, short_hash


class Origin(TypedDict):
    """What the plan tells a job about its place in the run. Paths are relative to the run's folder."""

    recipe: str
    upstream: dict[str, str]  # The recipe of each job that makes one of its inputs.
    inputs: list[str]  # Those that jobs make.
    outputs: list[str]
    sources: dict[str, str]  # The hash of each of its other inputs.


def _current_inputs(root: Path, origin: Origin) -> dict[str, str]:
    """The hash of each input, as its job recorded it. A user's own file in an input folder is thus left out."""
    made: dict[str, str] = {}
    for job, recipe in origin["upstream"].items():
        record = read_record(root, job)
        reason = why_stale(root, job, recipe)
        if reason or record is None:
            raise VaxallocError(f"an input is out of date: {reason}. Run again, with no rule left out.")
        made |= record.outputs
    return {name: made[name] for name in files_in(root, origin["inputs"]) if name in made}


def _last_written(path: Path) -> tuple[int, int] | None:
    """Unlike a hash, this also shows an edit that was undone."""
    return (path.stat().st_mtime_ns, path.stat().st_ctime_ns) if path.exists() else None


def _changed(path: Path) -> VaxallocError:
    return VaxallocError(f"{path} changed during the run, so this job's outputs are not kept. Run again.")


@contextmanager
def recording(root: Path, call: Mapping[str, Any], origin: Origin) -> Iterator[dict[str, str]]:
    """Yield the hashes of the job's inputs. Record the job if the block ends and nothing has changed under it."""
    sources = {path_of(name): planned for name, planned in (call["sources"] | origin["sources"]).items()}
    watched = [*sources, *(root / name for name in files_in(root, origin["inputs"]))]
    before = {path: _last_written(path) for path in watched}
    for path, planned in sources.items():
        if short_hash(path) != planned:
            raise _changed(path)
    inputs = _current_inputs(root, origin)

    yield inputs

    for path in watched:
        if _last_written(path) != before[path]:
            raise _changed(path)
    outputs = {}
    for name in files_in(root, origin["outputs"]):
        if not (root / name).is_file():
            raise VaxallocError(f"{call['function']} did not write {name}.")
        outputs[name] = sha256(root / name)
    record = Record(
        recipe=origin["recipe"], call=dict(call), inputs=inputs, outputs=outputs, raw_files=raw_files.opened(root)
    )
    write_record(root, origin["outputs"][0], record)
