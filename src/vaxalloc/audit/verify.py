"""Checks a run's outputs against its manifest, and against the baseline."""

from dataclasses import dataclass
from pathlib import Path

from vaxalloc.audit import baseline
from vaxalloc.audit.manifest import read_manifest
from vaxalloc.bundle import INPUT_SETS
from vaxalloc.errors import InputError
from vaxalloc.pipeline.fingerprint import package_fingerprint
from vaxalloc.storage import sha256


@dataclass(frozen=True)
class Verification:
    inputs: str
    files: int
    problems: list[str]
    remarks: list[str]


def _verify(folder: Path, inputs: str) -> Verification:
    results = folder / "results" / inputs
    manifest, problems, remarks = read_manifest(results / "manifest.json"), [], []
    for name, expected in manifest["output_hashes"].items():
        if not (folder / name).is_file():
            problems.append(f"{name}: missing")
        elif sha256(folder / name) != expected:
            problems.append(f"{name}: changed since the manifest was written")
    if inputs == "original":
        problems += baseline.differences(results)
    else:
        remarks.append("The baseline is for the original inputs, so it was not compared.")
    if manifest["code"].get("fingerprint") != package_fingerprint():
        remarks.append("The code has changed since this run; run the workflow again to see if the results do.")
    return Verification(inputs, len(manifest["output_hashes"]), problems, remarks)


def verify(folder: Path, inputs: str | None = None) -> list[Verification]:
    """Of one input set, or of each that has been run."""
    wanted = [inputs] if inputs else INPUT_SETS
    finished = [name for name in wanted if (folder / "results" / name / "manifest.json").exists()]
    if not finished:
        raise InputError(
            f"{folder / 'results' / (inputs or '*') / 'manifest.json'} does not exist. Run the whole workflow first."
        )
    return [_verify(folder, name) for name in finished]
