"""Checks a run's outputs against its manifest, and against the baseline."""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from vaxalloc.audit import baseline
from vaxalloc.audit.manifest import read_manifest
from vaxalloc.catalogue.changed_settings import changed_settings
from vaxalloc.catalogue.layout import UNSUPPORTED_SENTENCES
from vaxalloc.catalogue.paper import papers
from vaxalloc.common.bundle import INPUT_SETS, package_fingerprint
from vaxalloc.common.errors import InputError
from vaxalloc.common.records import read_record, recorded_jobs
from vaxalloc.common.storage import sha256

_MOST_SETTINGS_NAMED = 5


@dataclass(frozen=True)
class Verification:
    """What was found for one input set. Problems make the check fail, and remarks do not."""

    inputs: str
    files: int
    compared: bool  # Whether the run was compared with the whole baseline.
    problems: list[str]
    remarks: list[str]


def _comparable(manifest: dict[str, Any]) -> tuple[list[baseline.Extract], list[str]]:
    """The baseline's extracts that apply to a run, and why the others do not."""
    if manifest["inputs"] != "original":
        return [], ["The baseline is for the original inputs, so it was not compared."]
    changed = list(changed_settings(manifest["config"]))
    changed_papers = {key.partition(".")[0] for key in changed}
    extracts = []
    for paper in papers():
        if paper.id not in changed_papers:
            extracts += baseline.extracts_of(paper)
    if not changed:
        return [*extracts, baseline.CLAIMS], []
    named = ", ".join(changed[:_MOST_SETTINGS_NAMED])
    if len(changed) > _MOST_SETTINGS_NAMED:
        named += " and more"
    remark = (
        f"This run's settings differ from the present defaults ({named}), so those papers' results and the "
        "verdicts were not compared with the baseline."
    )
    return extracts, [remark]


def _stale_beside(folder: Path, inputs: str, listed: Collection[str]) -> list[str]:
    """What the records show of the files that the manifest does not list: itself, the report and the like."""
    problems = []
    for job in recorded_jobs(folder):
        if not job.startswith((f"results/{inputs}/", f"figures/{inputs}/")) or not (folder / job).exists():
            continue
        record = read_record(folder, job)
        if record is None or any(name in listed for name in record.outputs):
            continue
        if change := record.first_change(folder):
            problems.append(f"{job}: out of date, since {change}. Make it again, or delete it")
    return problems


def _unsupported_sentences(results: Path) -> list[str]:
    """The sentences of the article, and of its summaries, that the report found these results not to support."""
    path = results / "report" / "files" / UNSUPPORTED_SENTENCES
    sentences = path.read_text(encoding="utf-8").splitlines() if path.is_file() else []
    return [f"The results do not support a sentence in {sentence}" for sentence in sentences]


def _verify(folder: Path, inputs: str) -> Verification:
    results = folder / "results" / inputs
    manifest = read_manifest(results / "manifest.json")
    hashes = manifest["output_hashes"]
    has_data = (folder / "data" / "prepared" / inputs).exists()
    checked = {name: expected for name, expected in hashes.items() if has_data or not name.startswith("data/")}
    problems = []
    for name, expected in checked.items():
        if not (folder / name).is_file():
            problems.append(f"{name}: missing")
        elif sha256(folder / name) != expected:
            problems.append(f"{name}: changed since the manifest was written")
    problems = problems or _stale_beside(folder, inputs, hashes)
    extracts, remarks = _comparable(manifest)
    if len(checked) < len(hashes):
        remarks.append("The prepared inputs are not here, so they were not checked.")
    problems += baseline.differences(results, extracts)
    problems += _unsupported_sentences(results)
    if inputs == "original" and (lacking := manifest.get("comparisons_not_made")):
        remarks.append(f"The comparison with the authors' stored results was not made for {', '.join(lacking)}.")
    if manifest["code"].get("fingerprint") != package_fingerprint():
        remarks.append("The code has changed since this run; run the workflow again to see if the results do.")
    return Verification(inputs, len(checked), baseline.CLAIMS in extracts, problems, remarks)


def verify(folder: Path, inputs: str | None = None) -> list[Verification]:
    """Verifies the run in a folder: for one input set, or for each that has been run."""
    wanted = [inputs] if inputs else INPUT_SETS
    finished = [name for name in wanted if (folder / "results" / name / "manifest.json").exists()]
    if not finished:
        raise InputError(
            f"{folder / 'results' / (inputs or '*') / 'manifest.json'} does not exist. Run the whole workflow first."
        )
    return [_verify(folder, name) for name in finished]
