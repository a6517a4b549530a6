"""Clears what an earlier run left: half-written files, and outputs of other settings, which would pass for current."""

import filecmp
import itertools
import re
import shutil
from collections.abc import Collection
from pathlib import Path

from vaxalloc.common.bundle import INPUT_SETS
from vaxalloc.common.records import files_in, read_record
from vaxalloc.common.storage import PARTIAL_SUFFIX, atomic

SUPERSEDED = Path("superseded")


def remove_partial_files(root: Path) -> None:
    for folder in ("data/prepared", "data/cache", "data/robustness", "data/studies", "results", "figures"):
        for partial in (root / folder).rglob(f".*{PARTIAL_SUFFIX}"):
            if partial.is_file():
                partial.unlink(missing_ok=True)


def _results_and_figures(inputs: str, keep_robustness: bool) -> list[Path]:
    """An input set's files and folders, less those that may be current although the manifest does not list them."""
    results = Path("results", inputs)
    kept = {"report", "notebooks"}
    if keep_robustness:
        kept.add("robustness")
    paths = []
    for path in (*results.iterdir(), *Path("figures", inputs).iterdir()):
        if path.stem not in kept:
            paths += [*path.rglob("*"), path]
    return paths


def _candidates(made: Collection[str], with_robustness: Collection[str]) -> list[Path]:
    """The contents of the folders that this run has filled completely. Of any other, it cannot tell what is stale."""
    paths = []
    for inputs in INPUT_SETS:
        if f"results/{inputs}/manifest.json" in made:
            paths += _results_and_figures(inputs, inputs in with_robustness)
    if "results/studies/index.html" in made:
        paths += Path("results/studies").rglob("*")
    return paths


def _free_place(root: Path, name: str) -> Path:
    """Where a file goes in `superseded/`. It may be the user's only copy, so it never replaces a different one."""
    place = root / SUPERSEDED / name
    numbered = (place.with_stem(f"{place.stem}-{number}") for number in itertools.count(2))
    places = itertools.chain([place], numbered)
    return next(path for path in places if not path.exists() or filecmp.cmp(path, root / name, shallow=False))


def _move_to_superseded(path: Path) -> None:
    for name in files_in(Path(), [str(path)]):
        target = _free_place(Path(), name)
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.move(name, target)
    if path.is_dir():
        shutil.rmtree(path)
    if not any(path.parent.iterdir()):
        path.parent.rmdir()


def save_unknown_files(root: Path, outputs: list[str]) -> list[str]:
    """Snakemake empties a job's output folders. First copy to `superseded/` what the job did not write in them."""
    record = read_record(root, outputs[0])
    folders = [name for name in outputs if (root / name).is_dir()]
    unknown = [name for name in files_in(root, folders) if record is None or name not in record.outputs]
    for name in unknown:
        with atomic(_free_place(root, name)) as partial:
            shutil.copy2(root / name, partial)
    return unknown


def set_aside(made: Collection[str], outputs: Collection[re.Pattern[str]], with_robustness: Collection[str]) -> int:
    """Move away what some rule could have made but this run did not, and return how many were moved.

    A user's own files match no rule's output, and stay. So does `robustness`, in the input sets `with_robustness`.
    """
    not_made = [path for path in _candidates(made, with_robustness) if str(path) not in made]
    stale = [path for path in not_made if any(output.match(str(path)) for output in outputs)]
    for path in stale:
        _move_to_superseded(path)
    return len(stale)
