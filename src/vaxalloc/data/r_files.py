"""Reading R's data files."""

import warnings
from pathlib import Path
from typing import Any


def read_r(path: Path) -> Any:
    """The object of an .rds file, or the named objects of an .rda or .Rdata file."""
    import rdata

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # R classes with no Python twin, such as tibbles, read well as frames.
        return rdata.read_rds(path) if path.suffix == ".rds" else rdata.read_rda(path)
