"""Asks Snakemake which rule makes each file, and from what. It is a dry run, so it needs no data and no results."""

import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass

from vaxalloc.common.bundle import ROOT
from vaxalloc.common.errors import VaxallocError

_JOB = re.compile(r"rule (?P<rule>\w+):\n(?: +input: (?P<inputs>.*)\n)? +output: (?P<outputs>.*)")


@dataclass(frozen=True)
class Job:
    rule: str
    inputs: list[str]


def planned_jobs(targets: list[str]) -> dict[str, Job]:
    """The jobs that these targets need under the default config, by each of their outputs."""
    command = [sys.executable, "-m", "snakemake", *targets, "--snakefile", str(ROOT / "Snakefile"), "--dry-run"]
    # A target's path names its own input set. This setting only keeps Snakemake from looking for the original files.
    command += ["--cores", "1", "--config", "inputs=packaged"]
    with tempfile.TemporaryDirectory() as empty_folder:  # There, every job is still to be done.
        dry_run = subprocess.run(command, cwd=empty_folder, capture_output=True, text=True, check=False)
    if dry_run.returncode != 0:
        raise VaxallocError(f"Snakemake could not plan the workflow:\n{dry_run.stdout}{dry_run.stderr}")

    jobs = {}
    for printed in _JOB.finditer(dry_run.stdout):
        inputs = printed["inputs"].split(", ") if printed["inputs"] else []
        for output in printed["outputs"].split(", "):
            jobs[output] = Job(printed["rule"], inputs)
    return jobs
