"""Reading R's data files."""

import warnings
from collections.abc import Collection
from pathlib import Path
from typing import Any


def read_r(path: Path) -> Any:
    """The object of an .rds file, or the named objects of an .rda or .Rdata file."""
    import rdata

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # R classes with no Python twin, such as tibbles, read well as frames.
        return rdata.read_rds(path) if path.suffix == ".rds" else rdata.read_rda(path)


def read_entries(path: Path, wanted: Collection[str]) -> dict[str, Any]:
    """Those of the wanted entries that an .rds file's named list has. The rest are not converted, which is slow."""
    from rdata.conversion import SimpleConverter
    from rdata.parser import parse_file

    whole, converter = parse_file(path).object, SimpleConverter(default_encoding="utf-8")
    with warnings.catch_warnings(action="ignore"):
        names = converter.convert(whole.attributes)["names"]  # type: ignore[arg-type]
        return {
            str(name): converter.convert(entry)
            for name, entry in zip(names, whole.value, strict=True)
            if name in wanted
        }
