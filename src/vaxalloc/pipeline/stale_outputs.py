"""Clears what an earlier run left: half-written files, and outputs of other settings, which would pass for current."""

import re
import shutil
from collections.abc import Collection
from pathlib import Path
from typing import Any

from vaxalloc.common.bundle import INPUT_SETS
from vaxalloc.common.storage import PARTIAL_SUFFIX
from vaxalloc.report.robustness_record import is_current

SUPERSEDED = Path("superseded")


def remove_partial_files(root: Path) -> None:
    for folder in ("data/prepared", "data/cache", "data/robustness", "results", "figures"):
        for partial in (root / folder).rglob(f".*{PARTIAL_SUFFIX}"):
            if partial.is_file():
                partial.unlink(missing_ok=True)


def _results_and_figures(inputs: str, robustness_record: dict[str, Any]) -> list[Path]:
    """An input set's files and folders, less those that may be current although the manifest does not list them."""
    results = Path("results", inputs)
    kept = {"report", "notebooks"}
    if is_current(results, robustness_record):
        kept.add("robustness")
    paths = []
    for path in (*results.iterdir(), *Path("figures", inputs).iterdir()):
        if path.stem not in kept:
            paths += [*path.rglob("*"), path]
    return paths


def _candidates(made: Collection[str], robustness_record: dict[str, Any]) -> list[Path]:
    """The contents of the folders that this run has filled completely. Of any other, it cannot tell what is stale."""
    paths = []
    for inputs in INPUT_SETS:
        if f"results/{inputs}/manifest.json" in made:
            paths += _results_and_figures(inputs, robustness_record)
    if "results/studies/index.html" in made:
        paths += Path("results/studies").rglob("*")
    return paths


def _move_to_superseded(path: Path) -> None:
    target = SUPERSEDED / path
    target.parent.mkdir(parents=True, exist_ok=True)
    if target.is_dir():
        shutil.rmtree(target)
    shutil.move(path, target)
    if not any(path.parent.iterdir()):
        path.parent.rmdir()


def set_aside(made: Collection[str], outputs: Collection[re.Pattern[str]], robustness_record: dict[str, Any]) -> int:
    """Move away what some rule could have made but this run did not, and return how many were moved.

    A user's own files match no rule's output, and stay.
    """
    not_made = [path for path in _candidates(made, robustness_record) if str(path) not in made]
    stale = [path for path in not_made if any(output.match(str(path)) for output in outputs)]
    for path in stale:
        _move_to_superseded(path)
    return len(stale)
