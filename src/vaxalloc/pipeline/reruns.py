"""Decides from the records (`common/records.py`) which jobs must run, and has Snakemake run those.

Snakemake goes by dates, and by notes in `.snakemake/` that a copied run lacks. So we make the dates say what the
records do. Every job gets one more input, a marker file written at start-up. It is newer than any output, so it reruns
the job; but for a current job it is flagged `ancient`, which Snakemake ignores.
"""

import hashlib
import json
import os
import secrets
from dataclasses import dataclass
from pathlib import Path

from vaxalloc.common.errors import VaxallocError
from vaxalloc.common.records import why_stale
from vaxalloc.common.storage import write_text
from vaxalloc.pipeline.fingerprint import source_hashes
from vaxalloc.pipeline.recording import Origin
from vaxalloc.pipeline.snakemake_internals import Steps

MARKER = Path(".snakemake", "vaxalloc.out-of-date")


def write_marker(path: Path) -> None:
    write_text(path, secrets.token_hex(8))  # New content too, since Snakemake compares checksums.


@dataclass(frozen=True, eq=False)
class Job:
    """A job as the present code and config would run it. Paths are relative to the run's folder."""

    recipe: str
    upstream: list["Job"]
    inputs: list[str]  # Those that jobs make.
    outputs: list[str]
    sources: list[Path]  # Its other inputs.

    @property
    def name(self) -> str:
        return self.outputs[0]

    def origin(self) -> Origin:
        return Origin(
            recipe=self.recipe,
            upstream={job.name: job.recipe for job in self.upstream},
            inputs=self.inputs,
            outputs=self.outputs,
            sources=source_hashes(self.sources),
        )


class Plan:
    """The jobs behind any output, and whether each is current. Its answers are of the moment when first asked."""

    def __init__(self, root: Path, steps: Steps) -> None:
        self._root = root
        self._steps = steps
        self._jobs: dict[str, Job] = {}  # By each of their outputs.
        self._reasons: dict[Job, str | None] = {}
        self._dated: set[Job] = set()

    def job_making(self, output: str) -> Job:
        if output not in self._jobs:
            call, all_inputs, outputs = self._steps.describe(output)
            inputs = [name for name in all_inputs if self._steps.can_make(name)]
            sources = [Path(name) for name in all_inputs if name not in inputs]
            upstream = list(dict.fromkeys(map(self.job_making, inputs)))
            ingredients = [call, inputs, outputs, source_hashes(sources), [job.recipe for job in upstream]]
            recipe = hashlib.sha256(json.dumps(ingredients).encode()).hexdigest()
            self._jobs |= dict.fromkeys(outputs, Job(recipe, upstream, inputs, outputs, sources))
        return self._jobs[output]

    def why_stale(self, job: Job) -> str | None:
        """The first thing that is wrong with a job or with any before it, or None if it is current."""
        if job not in self._reasons:
            inherited = next(filter(None, map(self.why_stale, job.upstream)), None)
            self._reasons[job] = inherited or why_stale(self._root, job.name, job.recipe)
        return self._reasons[job]

    def existing_outputs(self, job: Job) -> list[Path]:
        return [self._root / name for name in job.outputs if (self._root / name).exists()]

    def _dates(self, paths: list[Path]) -> dict[Path, int]:
        """The dates by which Snakemake goes. That of a folder is on a file inside it."""
        dates = {}
        for path in paths:
            stamp = path / ".snakemake_timestamp"
            carrier = stamp if stamp.exists() else path
            if carrier.exists():
                dates[carrier] = carrier.stat().st_mtime_ns
        return dates

    def date_as_current(self, job: Job) -> None:
        """Copying a run shuffles its dates. Make a current job's outputs no older than anything before them."""
        if job in self._dated:
            return
        self._dated.add(job)
        for earlier in job.upstream:
            self.date_as_current(earlier)
        newest = max(self._dates(self._read_by(job)).values(), default=0)
        for path, date in self._dates(self.existing_outputs(job) + self._steps.benchmark_of(job.name)).items():
            if date < newest:
                _set_date(path, newest)

    def _read_by(self, job: Job) -> list[Path]:
        """A job's inputs. Where those are missing, Snakemake looks at the ones before them."""
        paths = [*job.sources, *(self._root / name for name in job.inputs)]
        for earlier in job.upstream:
            if not self.existing_outputs(earlier):
                paths += self._read_by(earlier)
        return paths

    def date_as_stale(self, job: Job, marker: Path) -> None:
        """Outputs from a machine whose clock is ahead would be newer than the marker."""
        now = marker.stat().st_mtime_ns
        for path, date in self._dates(self.existing_outputs(job)).items():
            if date >= now:
                _set_date(path, now - 2 * 10**9)  # Some file systems count in steps of two seconds.


def _set_date(path: Path, nanoseconds: int) -> None:
    try:
        os.utime(path, ns=(nanoseconds, nanoseconds))
    except OSError as error:
        raise VaxallocError(f"{path}: its date cannot be set: {error.strerror}. Run in a copy of your own.") from None
