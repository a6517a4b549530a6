"""Files that an earlier run left: half-written ones, and outputs of other settings, which would pass for current."""

import re
import shutil
from collections.abc import Collection, Iterator
from pathlib import Path

from vaxalloc.common.bundle import INPUT_SETS
from vaxalloc.common.storage import PARTIAL_SUFFIX

SUPERSEDED = Path("superseded")


def remove_partial_files(root: Path) -> None:
    for folder in ("data/prepared", "data/cache", "results", "figures"):
        for leftover in (root / folder).rglob(f".*{PARTIAL_SUFFIX}"):
            if leftover.is_file():
                leftover.unlink(missing_ok=True)


def _covered(made: Collection[str]) -> Iterator[Path]:
    """The folders of which this run has made a whole list."""
    for inputs in INPUT_SETS:
        if f"results/{inputs}/manifest.json" in made:
            yield from (path for path in Path("results", inputs).iterdir() if path.name not in ("report", "notebooks"))
            yield Path("figures", inputs)
    if "results/studies/index.html" in made:
        yield Path("results/studies")


def set_aside(made: Collection[str], outputs: Collection[re.Pattern[str]]) -> int:
    """Move away what some rule could have made but this run did not. A user's own files match no rule, and stay."""
    found = [path for folder in _covered(made) for path in folder.rglob("*")]
    stale = [path for path in found if str(path) not in made and any(rule.match(str(path)) for rule in outputs)]
    for path in stale:
        (target := SUPERSEDED / path).parent.mkdir(parents=True, exist_ok=True)
        if target.is_dir():
            shutil.rmtree(target)
        shutil.move(path, target)
        if not any(path.parent.iterdir()):
            path.parent.rmdir()
    return len(stale)
