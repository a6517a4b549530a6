"""Tables from Python's objects, and from R's .rds and .rda files, in which each table counts as a sheet."""

import bz2
import gzip
import lzma
import re
import warnings
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from vaxalloc.common.errors import InputError
from vaxalloc.readers.cells import Document
from vaxalloc.readers.workbooks import Sheets

_PACKINGS: dict[bytes, Callable[..., Any]] = {b"\x1f\x8b": gzip.open, b"BZh": bz2.open, b"\xfd7zXZ": lzma.open}
_R_START = re.compile(rb"RD[XAB][23]\n|[XB]\n\0\0\0[23]|X\n\0\0\0[\x02\x03]|B\n[\x02\x03]\0\0\0|A\n[23]\n")
_DEEPEST = 6


def grid_of(table: Any) -> list[list[Any]]:
    """The rows of a Series, DataFrame, mapping by age or array, with their labels and the titles of their axes."""
    if isinstance(table, pd.Series | Mapping):
        table = pd.Series(table).to_frame("population")
    frame = pd.DataFrame(table)
    unlabelled = isinstance(frame.columns, pd.RangeIndex) and frame.columns.step == 1
    across = frame.columns.name
    if not (isinstance(frame.index, pd.RangeIndex) and frame.index.step == 1 and frame.index.start <= 1):
        frame = frame.reset_index(names=[name or "" for name in frame.index.names], allow_duplicates=True)
    levels = [] if unlabelled else [list(frame.columns.get_level_values(n)) for n in range(frame.columns.nlevels)]
    title = [[None, across]] if across and not unlabelled else []
    return title + levels + frame.astype(object).where(frame.notna(), None).to_numpy().tolist()


def _opened(document: Document) -> Any:
    with document.path.open("rb") as stream:
        start = stream.read(8)
    return next((opener for mark, opener in _PACKINGS.items() if start.startswith(mark)), open)(document.path, "rb")


def is_r_file(document: Document) -> bool:
    with _opened(document) as stream:
        return _R_START.match(stream.read(8)) is not None


def _as_frame(array: Any) -> Any:
    """R's matrix or vector, with its names."""
    labels = [array.coords[name].values if name in array.coords else None for name in array.dims]
    if any(names is not None and names.ndim != 1 for names in labels):
        labels = [names if names is not None and names.ndim == 1 else None for names in labels]
    titles = [None if not name or re.fullmatch(r"dim_\d", name) else str(name) for name in array.dims]
    axes = [None if names is None else pd.Index(names, name=title) for names, title in zip(labels, titles, strict=True)]
    return pd.Series(array.values, axes[0]) if array.ndim == 1 else pd.DataFrame(array.values, *axes)


def _tables(thing: Any, path: tuple[str, ...]) -> Iterator[tuple[str, Any]]:
    parts: Any = None
    if isinstance(thing, Mapping):
        parts = thing.items()
    elif isinstance(thing, list):
        parts = enumerate(thing, 1)
    elif getattr(thing, "ndim", 0) == 3:  # Matrices stacked along the axis that is not one of the pair.
        axis = 0 if thing.shape[0] != thing.shape[1] == thing.shape[2] else 2
        named = hasattr(thing, "dims") and thing.dims[axis] in thing.coords
        names = thing.coords[thing.dims[axis]].values if named else range(1, thing.shape[axis] + 1)
        parts = ((name, thing[(slice(None),) * axis + (place,)]) for place, name in enumerate(names))
    if parts is not None:
        for name, part in parts if len(path) < _DEEPEST else ():
            yield from _tables(part, (*path, str(name)))
    elif getattr(thing, "ndim", 0) in (1, 2):
        yield "/".join(path), thing


def _grid_of_r(thing: Any) -> list[list[Any]]:
    if isinstance(thing, pd.DataFrame) and list(map(str, thing.index[:3])) == ["1", "2", "3"][: len(thing)]:
        thing = thing.reset_index(drop=True)
    return grid_of(_as_frame(thing) if hasattr(thing, "dims") else thing)


def r_sheets(document: Document) -> Sheets:
    from rdata import conversion, parser

    with _opened(document) as stream:
        chunks = []
        while chunk := stream.read(1 << 22):
            chunks.append(chunk)
            document.check_size(stream.tell())

    def bounded(expand: Callable[[Any], Any], state: Any) -> Any:
        document.check_size(8 * float(state.value[0]))  # R stores 1:n as three numbers.
        return expand(state)

    expanders = {
        name: partial(bounded, expand) if name.startswith(b"compact") else expand
        for name, expand in parser.DEFAULT_ALTREP_MAP.items()
    }
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # R classes with no Python twin, such as tibbles, read well as frames.
            read = conversion.convert(parser.parse_data(b"".join(chunks), altrep_constructor_dict=expanders))
    except InputError:
        raise
    except Exception as error:  # The parser raises whatever it meets.
        raise document.error(f"it cannot be read as an R file ({type(error).__name__}: {error})") from None
    sheets: Sheets = {name: partial(_grid_of_r, table) for name, table in _tables(read, ()) if np.size(table)}
    if not sheets:
        raise document.error("it holds no matrix, vector or data frame")
    return sheets
