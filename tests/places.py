"""Where the tests find things."""

import os
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[1]
SHARED = PROJECT.parent / "shared"
MIRROR = Path(os.environ.get("VAXALLOC_MIRROR") or SHARED / "upstream").resolve()
RESULTS = PROJECT / "results" / "original"
EXAMPLES = PROJECT / "config" / "examples"
