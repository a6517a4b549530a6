"""Where the tests find things."""

import os
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[1]
SHARED = PROJECT.parent / "shared"


def find_mirror(project, variable):
    """A run's cache serves once it holds the files that only tests need, too."""
    cache = project / "data" / "cache"
    complete = {receipt.stem.rpartition("-")[2] for receipt in cache.glob("receipts/*")} == {"input", "stored", "test"}
    return Path(variable or (cache if complete else project.parent / "shared" / "upstream")).resolve()


MIRROR = find_mirror(PROJECT, os.environ.get("VAXALLOC_MIRROR"))
RESULTS = PROJECT / "results" / "original"
EXAMPLES = PROJECT / "config" / "examples"
