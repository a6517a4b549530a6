"""Where the workflow, default settings and source manifest live."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent

# A wheel carries them inside the package; a checkout has them at its root.
ROOT = PACKAGE / "_bundle" if (PACKAGE / "_bundle").is_dir() else PACKAGE.parents[1]

PAPERS = ("meehan2020", "wiecek2021", "buckner2020")
READINGS = ("published", "written", "corrected")
INPUT_SETS = ("original", "packaged")
