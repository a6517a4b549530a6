"""Where the workflow, default settings and source manifest live."""

import hashlib
from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]

# A wheel carries them inside the package; a checkout has them at its root.
ROOT = PACKAGE / "_bundle" if (PACKAGE / "_bundle").is_dir() else PACKAGE.parents[1]

READINGS = ("published", "written", "corrected")
INPUT_SETS = ("original", "packaged")


@cache
def package_fingerprint() -> str:
    """A short hash of every source file and template of the package."""
    files = [path for path in sorted(PACKAGE.rglob("*.*")) if {"__pycache__", "_bundle"}.isdisjoint(path.parts)]
    return hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()[:16]
