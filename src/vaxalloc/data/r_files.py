"""Reading R's data files. rdata is imported where it is used, because it brings in pandas and xarray."""

from collections.abc import Collection
from pathlib import Path
from typing import Any

from vaxalloc.common.process_state import ignoring_warnings


def read_r(path: Path) -> Any:
    """Read the object of an .rds file, or the named objects of an .rda or .Rdata file."""
    import rdata

    # rdata warns of R classes with no Python equivalent, such as tibbles, which read well as frames.
    with ignoring_warnings():
        return rdata.read_rds(path) if path.suffix == ".rds" else rdata.read_rda(path)


def read_entries(path: Path, wanted: Collection[str]) -> dict[str, Any]:
    """Read the wanted entries of an .rds file's named list. Names that it lacks are left out.

    Converting an entry is slow, so this is quicker than `read_r` when only a few are needed.
    """
    from rdata.conversion import SimpleConverter
    from rdata.parser import parse_file

    converter = SimpleConverter(default_encoding="utf-8")
    with ignoring_warnings():
        r_list = parse_file(path).object
        if r_list.attributes is None:
            return {}
        names = converter.convert(r_list.attributes)["names"]
        entries = zip(names, r_list.value, strict=True)
        return {str(name): converter.convert(entry) for name, entry in entries if name in wanted}
