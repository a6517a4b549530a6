"""Each job leaves a record of what it ran, read and wrote. A file is current only while its job's record is true.

The records are in `results/records/`, so they travel with a copied run. They hold hashes, and no dates.
"""

import json
from collections.abc import Iterable, Iterator
from pathlib import Path

from pydantic import BaseModel, JsonValue, ValidationError

from vaxalloc.common.storage import sha256, write_text

RECORDS = Path("results", "records")
_SNAKEMAKE_S_DATE = ".snakemake_timestamp"  # It leaves this file in each output that is a folder.


class RawFile(BaseModel, frozen=True):
    """A file of data that no job makes."""

    provider: str  # A GitHub repository, or if `is_packaged` a Python package.
    version: str  # The repository's commit, or the package's version.
    path: str
    sha256: str
    is_packaged: bool = False


class Record(BaseModel):
    """One finished job. Paths are relative to the run's folder."""

    recipe: str  # A hash of its call, of its files' names, and of the recipes of the jobs that made its inputs.
    call: JsonValue  # Its function, arguments and code, for people to read.
    inputs: dict[str, str]  # The hash of each file.
    outputs: dict[str, str]
    raw_files: list[RawFile] = []  # Those that it opened.

    def first_change(self, root: Path) -> str | None:
        """Name the first of its files that is not as the job left it."""
        for name, expected in (self.outputs | self.inputs).items():
            if not (root / name).is_file():
                # A run is often archived without data/. Snakemake makes those files again when a job needs them.
                if not name.startswith("data/"):
                    return f"{name} is missing"
            elif sha256(root / name) != expected:
                if name in self.outputs:
                    return f"{name} has changed since it was made"
                return f"{next(iter(self.outputs), 'a result')} was made from another {name}"
        return None


def _path(root: Path, job: str) -> Path:
    """A job is known by its first output."""
    return root / RECORDS / f"{job}.json"


def write_record(root: Path, job: str, record: Record) -> None:
    write_text(_path(root, job), json.dumps(record.model_dump(), indent=1) + "\n")


def read_record(root: Path, job: str) -> Record | None:
    """A job's record. One that cannot be read vouches for nothing, like one that is missing."""
    try:
        return Record.model_validate(json.loads(_path(root, job).read_bytes()))
    except (OSError, ValueError, ValidationError):
        return None


def recorded_jobs(root: Path) -> Iterator[str]:
    for path in sorted((root / RECORDS).rglob("*.json")):
        yield path.relative_to(root / RECORDS).as_posix().removesuffix(".json")


def why_stale(root: Path, job: str, recipe: str) -> str | None:
    """Say why a job's outputs are not those that this recipe gives, or return None if they are."""
    record = read_record(root, job)
    if record is None:
        return f"there is no record of how {job} was made"
    if record.recipe != recipe:
        return f"{job} was made with other code, settings or inputs"
    return record.first_change(root)


def files_in(root: Path, names: Iterable[str]) -> list[str]:
    """These files, and the files inside those that are folders."""
    files = []
    for name in names:
        if (root / name).is_dir():
            inside = [path for path in (root / name).rglob("*") if path.is_file() and path.name != _SNAKEMAKE_S_DATE]
            files += sorted(path.relative_to(root).as_posix() for path in inside)
        else:
            files.append(name)
    return files
