"""Reading R's data files."""

import warnings
from collections.abc import Collection
from contextlib import AbstractContextManager, nullcontext
from importlib.metadata import version
from pathlib import Path
from typing import Any
from unittest.mock import patch

_KNOWN_RELEASES = ("1.0.", "1.1.")
_STRING = 9  # R's code, in the last twelve bits of an object's header.


def _sharing_strings() -> AbstractContextManager[Any]:
    """Each distinct string is parsed once. A list of tables repeats its column names, which is most of the work."""
    if not version("rdata").startswith(_KNOWN_RELEASES):
        return nullcontext()
    from rdata.parser._xdr import ParserXDR

    parse, known = ParserXDR.parse_R_object, dict[bytes, Any]()

    def parse_once(parser: Any, references: Any = None, repeats: Any = None, info_int: int | None = None) -> Any:
        start, header = parser.file.tell(), parser.file.read(8)
        if info_int is not None or int.from_bytes(header[:4]) & 0xFFF != _STRING:
            parser.file.seek(start)
            return parse(parser, references, repeats, info_int)
        if (whole := header + parser.file.read(max(int.from_bytes(header[4:], signed=True), 0))) not in known:
            parser.file.seek(start)
            known[whole] = parse(parser)
        return known[whole]

    return patch.object(ParserXDR, "parse_R_object", parse_once)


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

    with warnings.catch_warnings(action="ignore"), _sharing_strings():
        whole, converter = parse_file(path).object, SimpleConverter(default_encoding="utf-8")
        names = converter.convert(whole.attributes)["names"]  # type: ignore[arg-type]
        return {
            str(name): converter.convert(entry)
            for name, entry in zip(names, whole.value, strict=True)
            if name in wanted
        }
