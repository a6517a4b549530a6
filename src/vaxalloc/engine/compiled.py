"""Compilation with a disk cache that cannot go stale."""

import hashlib
import inspect
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

from vaxalloc.bundle import PACKAGE

Function = TypeVar("Function", bound=Callable[..., Any])


def compiled(function: Function, **options: Any) -> Function:
    """`numba.njit`, cached by the source of the function's module and of the compiled code it imports.

    Numba alone watches one file, so an edit to a kernel would not reach its callers in other modules.
    """
    sources = {Path(inspect.getfile(function))}
    for value in function.__globals__.values():
        sources |= getattr(value, "_vaxalloc_sources", set()) if numba.extending.is_jitted(value) else set()
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in sorted(sources))).hexdigest()[:12]

    # Where this folder is read-only, numba falls back on the user's cache folder.
    configured = numba.config.CACHE_DIR  # type: ignore[attr-defined]
    numba.config.CACHE_DIR = str(Path(configured or PACKAGE / "__pycache__") / f"numba-{digest}")  # type: ignore[attr-defined]
    try:
        options |= {"fastmath": {"contract"}, "error_model": "numpy", "nogil": True}
        try:
            dispatcher = numba.njit(cache=True, **options)(function)
        except RuntimeError:  # No folder at all is writable.
            dispatcher = numba.njit(**options)(function)
    finally:
        numba.config.CACHE_DIR = configured  # type: ignore[attr-defined]
    dispatcher._vaxalloc_sources = sources
    return cast(Function, dispatcher)


def inner_loop(function: Function) -> Function:
    """`compiled`, for a function that creates no array. It skips the counting of references, which in a
    function as short as these can cost more than the arithmetic."""
    return compiled(function, _nrt=False)
