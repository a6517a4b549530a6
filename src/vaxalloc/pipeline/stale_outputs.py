"""Files that an earlier run left: half-written ones, and outputs of other settings, which would pass for current."""

import re
import shutil
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import Any

from vaxalloc.common.bundle import INPUT_SETS
from vaxalloc.common.storage import PARTIAL_SUFFIX
from vaxalloc.report.robustness_record import is_current

SUPERSEDED = Path("superseded")


def remove_partial_files(root: Path) -> None:
    for folder in ("data/prepared", "data/cache", "data/robustness", "results", "figures"):
        for leftover in (root / folder).rglob(f".*{PARTIAL_SUFFIX}"):
            if leftover.is_file():
                leftover.unlink(missing_ok=True)


def _covered(made: Collection[str], robustness_record: dict[str, Any]) -> Iterator[Path]:
    """The files of which this run has made a whole list."""
    for inputs in INPUT_SETS:
        if f"results/{inputs}/manifest.json" in made:
            kept = ["report", "notebooks", *["robustness"] * is_current(Path("results", inputs), robustness_record)]
            for path in (*Path("results", inputs).iterdir(), *Path("figures", inputs).iterdir()):
                if path.stem not in kept:
                    yield from (*path.rglob("*"), path)
    if "results/studies/index.html" in made:
        yield from Path("results/studies").rglob("*")


def set_aside(made: Collection[str], outputs: Collection[re.Pattern[str]], robustness_record: dict[str, Any]) -> int:
    """Move away what some rule could have made but this run did not. A user's own files match no rule, and stay."""
    found = list(_covered(made, robustness_record))
    stale = [path for path in found if str(path) not in made and any(rule.match(str(path)) for rule in outputs)]
    for path in stale:
        (target := SUPERSEDED / path).parent.mkdir(parents=True, exist_ok=True)
        if target.is_dir():
            shutil.rmtree(target)
        shutil.move(path, target)
        if not any(path.parent.iterdir()):
            path.parent.rmdir()
    return len(stale)
