"""Checks a run's outputs against its manifest, and against the baseline."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from vaxalloc.audit import baseline
from vaxalloc.audit.manifest import changed_settings, read_manifest
from vaxalloc.catalogue.paper import papers
from vaxalloc.common.bundle import INPUT_SETS, package_fingerprint
from vaxalloc.common.errors import InputError
from vaxalloc.common.storage import sha256

_NAMED_SETTINGS = 5


@dataclass(frozen=True)
class Verification:
    inputs: str
    files: int
    compared: bool  # With the whole baseline.
    problems: list[str]
    remarks: list[str]


def _comparable(manifest: dict[str, Any]) -> tuple[list[baseline.Extract], list[str]]:
    """The baseline's extracts that apply to a run, and why the others do not."""
    if manifest["inputs"] != "original":
        return [], ["The baseline is for the original inputs, so it was not compared."]
    changed = list(changed_settings(manifest["config"]))
    as_default = [paper for paper in papers() if not any(key.partition(".")[0] == paper.id for key in changed)]
    extracts, remarks = [extract for paper in as_default for extract in baseline.extracts_of(paper)], []
    if changed:
        named = ", ".join(changed[:_NAMED_SETTINGS]) + (" and more" if changed[_NAMED_SETTINGS:] else "")
        remarks.append(
            f"This run's settings differ from the present defaults ({named}), so those papers' results and the "
            "verdicts were not compared with the baseline."
        )
    return extracts + ([] if changed else [baseline.CLAIMS]), remarks


def _verify(folder: Path, inputs: str) -> Verification:
    results = folder / "results" / inputs
    manifest, problems = read_manifest(results / "manifest.json"), []
    for name, expected in manifest["output_hashes"].items():
        if not (folder / name).is_file():
            problems.append(f"{name}: missing")
        elif sha256(folder / name) != expected:
            problems.append(f"{name}: changed since the manifest was written")
    extracts, remarks = _comparable(manifest)
    problems += baseline.differences(results, extracts)
    if manifest["code"].get("fingerprint") != package_fingerprint():
        remarks.append("The code has changed since this run; run the workflow again to see if the results do.")
    return Verification(inputs, len(manifest["output_hashes"]), baseline.CLAIMS in extracts, problems, remarks)


def verify(folder: Path, inputs: str | None = None) -> list[Verification]:
    """Of one input set, or of each that has been run."""
    wanted = [inputs] if inputs else INPUT_SETS
    finished = [name for name in wanted if (folder / "results" / name / "manifest.json").exists()]
    if not finished:
        raise InputError(
            f"{folder / 'results' / (inputs or '*') / 'manifest.json'} does not exist. Run the whole workflow first."
        )
    return [_verify(folder, name) for name in finished]
