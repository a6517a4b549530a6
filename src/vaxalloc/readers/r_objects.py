"""The tables in R's .rds and .rda files, each of which counts as a sheet.

rdata gives a list as a dict or a list, a data frame as a DataFrame, and an array as xarray's if it has names.
"""

import bz2
import gzip
import io
import lzma
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from vaxalloc.common.errors import InputError
from vaxalloc.common.process_state import ignoring_warnings
from vaxalloc.readers.cells import Document
from vaxalloc.readers.python_objects import grid_of
from vaxalloc.readers.workbooks import Sheets

_R_START = re.compile(rb"RD[XAB][23]\n|[XB]\n\0\0\0[23]|X\n\0\0\0[\x02\x03]|B\n[\x02\x03]\0\0\0|A\n[23]\n")
_MAX_DEPTH = 6  # Of lists within lists.
_CHUNK_BYTES = 1 << 22
_NUMBER_BYTES = 8


def _open_decompressed(document: Document) -> io.BufferedIOBase:
    with document.path.open("rb") as stream:
        start = stream.read(8)
    if start.startswith(b"\x1f\x8b"):
        return gzip.open(document.path, "rb")
    if start.startswith(b"BZh"):
        return bz2.open(document.path, "rb")
    if start.startswith(b"\xfd7zXZ"):
        return lzma.open(document.path, "rb")
    return document.path.open("rb")


def is_r_file(document: Document) -> bool:
    with _open_decompressed(document) as stream:
        return _R_START.match(stream.read(8)) is not None


def _axis_labels(array: Any, dimension: str) -> pd.Index | None:
    if dimension not in array.coords or array.coords[dimension].ndim != 1:
        return None
    is_untitled = not dimension or re.fullmatch(r"dim_\d", dimension)
    return pd.Index(array.coords[dimension].values, name=None if is_untitled else str(dimension))


def _as_pandas(array: Any) -> pd.Series | pd.DataFrame:
    """Convert R's matrix or vector, with its names."""
    axes = [_axis_labels(array, dimension) for dimension in array.dims]
    return pd.Series(array.values, axes[0]) if array.ndim == 1 else pd.DataFrame(array.values, *axes)


def _stacked_matrices(array: Any) -> Iterator[tuple[object, Any]]:
    """The matrices of a three-dimensional array, by name. They are stacked along the axis that is not of the pair."""
    axis = 0 if array.shape[0] != array.shape[1] == array.shape[2] else 2
    is_named = hasattr(array, "dims") and array.dims[axis] in array.coords
    names = array.coords[array.dims[axis]].values if is_named else range(1, array.shape[axis] + 1)
    for index, name in enumerate(names):
        yield name, array[index] if axis == 0 else array[:, :, index]


def _tables(r_object: Any, path: tuple[str, ...]) -> Iterator[tuple[str, Any]]:
    """Every vector, matrix and data frame within an object, named by its path."""
    dimensions = getattr(r_object, "ndim", 0)
    parts: Iterable[tuple[object, Any]] = ()
    if isinstance(r_object, Mapping):
        parts = r_object.items()
    elif isinstance(r_object, list):
        parts = enumerate(r_object, 1)
    elif dimensions == 3:
        parts = _stacked_matrices(r_object)
    elif dimensions in (1, 2):
        yield "/".join(path), r_object
    if len(path) < _MAX_DEPTH:
        for name, part in parts:
            yield from _tables(part, (*path, str(name)))


def _grid(table: Any) -> list[list[Any]]:
    if isinstance(table, pd.DataFrame) and list(map(str, table.index[:3])) == ["1", "2", "3"][: len(table)]:
        table = table.reset_index(drop=True)  # R's default row names are no labels.
    return grid_of(_as_pandas(table) if hasattr(table, "dims") else table)


def _read_within_size_limit(document: Document) -> Any:
    from rdata import conversion, parser

    chunks = []
    with _open_decompressed(document) as stream:
        while chunk := stream.read(_CHUNK_BYTES):
            chunks.append(chunk)
            document.check_size(stream.tell())

    def expand_if_small(expand: Callable[[Any], Any], state: Any) -> Any:
        document.check_size(_NUMBER_BYTES * float(state.value[0]))  # R stores 1:n as three numbers, the first being n.
        return expand(state)

    expanders = {
        name: partial(expand_if_small, expand) if name.startswith(b"compact") else expand
        for name, expand in parser.DEFAULT_ALTREP_MAP.items()
    }
    try:
        # rdata warns of R classes with no Python twin, such as tibbles, which read well as frames.
        with ignoring_warnings():
            return conversion.convert(parser.parse_data(b"".join(chunks), altrep_constructor_dict=expanders))
    except InputError:
        raise
    except Exception as error:  # The parser raises whatever it meets.
        raise document.error(f"it cannot be read as an R file ({type(error).__name__}: {error})") from None


def r_sheets(document: Document) -> Sheets:
    tables = _tables(_read_within_size_limit(document), path=())
    sheets: Sheets = {name: partial(_grid, table) for name, table in tables if np.size(table)}
    if not sheets:
        raise document.error("it holds no matrix, vector or data frame")
    return sheets
