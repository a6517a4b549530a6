"""Follows a file back to the raw data, through the records that the jobs left."""

from collections import deque
from collections.abc import Iterable
from pathlib import Path

from pydantic import BaseModel, TypeAdapter

from vaxalloc.common.records import RawFile, Record, read_record, recorded_jobs
from vaxalloc.common.storage import sha256, write_text

# The job behind a receipt fetches all of a paper's files. Each later job records those that it opens.
_RECEIPTS = "data/cache/"


class Step(BaseModel):
    """One function on the way to a figure or table. Several jobs may have called it."""

    function: str  # As in "vaxalloc.audit.claims:combine".
    wrote: list[str] = []  # Those of its outputs that a later step read.
    raw_files: list[RawFile] = []


def _function_of(job: Record) -> str:
    assert isinstance(job.call, dict)
    return str(job.call["function"])


class Lineage:
    """The jobs of the run in the folder `root`. Paths are relative to it."""

    def __init__(self, root: Path) -> None:
        self._jobs: dict[str, Record] = {}  # By each of their outputs.
        for name in recorded_jobs(root):
            job = read_record(root, name)
            if job is None:
                continue
            for path, recorded_hash in job.outputs.items():
                # A run with other settings may have left a second record of the file.
                if path not in self._jobs or ((root / path).is_file() and sha256(root / path) == recorded_hash):
                    self._jobs[path] = job

    def inputs_of(self, path: str) -> list[str]:
        """The files that the job which made this one read, other than raw data."""
        return [name for name in self._jobs[path].inputs if not name.startswith(_RECEIPTS)]

    def steps(self, path: str, tables: Iterable[str] | None = None) -> list[Step]:
        """The step that made a file, then those before it. `tables` narrows its job's inputs to those that it needs."""
        last = self._jobs[path]
        steps = {_function_of(last): Step(function=_function_of(last), raw_files=list(last.raw_files))}
        waiting = deque(self.inputs_of(path) if tables is None else tables)
        seen = set(waiting)
        while waiting:
            table = waiting.popleft()
            job = self._jobs[table]
            step = steps.setdefault(_function_of(job), Step(function=_function_of(job)))
            step.wrote.append(table)
            step.raw_files += [file for file in job.raw_files if file not in step.raw_files]
            unseen = [name for name in self.inputs_of(table) if name not in seen]
            seen.update(unseen)
            waiting.extend(unseen)
        return list(steps.values())


def raw_files_by_provider(steps: list[Step]) -> list[list[RawFile]]:
    """The raw files of these steps, each once, in a list for each repository or package. The originals come first."""
    files = {file for step in steps for file in step.raw_files}
    groups: dict[tuple[str, str], list[RawFile]] = {}
    for file in sorted(files, key=lambda file: (file.is_packaged, file.provider, file.path)):
        groups.setdefault((file.provider, file.version), []).append(file)
    return list(groups.values())


def write_steps(path: Path, steps: list[Step]) -> None:
    write_text(path, TypeAdapter(list[Step]).dump_json(steps, indent=1).decode() + "\n")


def read_steps(path: Path) -> list[Step]:
    return TypeAdapter(list[Step]).validate_json(path.read_bytes())
