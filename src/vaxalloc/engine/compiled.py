"""Compilation with a disk cache that cannot go stale."""

import hashlib
import inspect
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from platformdirs import user_cache_path

from vaxalloc.common.bundle import PACKAGE

Function = TypeVar("Function", bound=Callable[..., Any])


@cache
def _cache_folder() -> Path | None:
    """The first that can be written to. Numba's own fallback would drop the digest that keeps its cache fresh."""
    configured = numba.config.CACHE_DIR  # type: ignore[attr-defined]
    for folder in (*([Path(configured)] if configured else []), PACKAGE / "__pycache__", user_cache_path("vaxalloc")):
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
            return folder
    return None


def compiled(function: Function, **options: Any) -> Function:
    """`numba.njit`, cached by the source of the function's module and of the compiled code it imports.

    Numba alone watches one file, so an edit to a kernel would not reach its callers in other modules.
    """
    sources = {Path(inspect.getfile(function))}
    for value in function.__globals__.values():
        sources |= getattr(value, "_vaxalloc_sources", set()) if numba.extending.is_jitted(value) else set()
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in sorted(sources))).hexdigest()[:12]

    options |= {"fastmath": {"contract"}, "error_model": "numpy", "nogil": True}
    folder, configured = _cache_folder(), numba.config.CACHE_DIR  # type: ignore[attr-defined]
    numba.config.CACHE_DIR = str(folder / f"numba-{digest}") if folder else ""  # type: ignore[attr-defined]
    try:
        dispatcher = numba.njit(cache=folder is not None, **options)(function)
    finally:
        numba.config.CACHE_DIR = configured  # type: ignore[attr-defined]
    dispatcher._vaxalloc_sources = sources
    return cast(Function, dispatcher)


def inner_loop(function: Function) -> Function:
    """`compiled`, for a function that creates no array. It skips the counting of references, which in a
    function as short as these can cost more than the arithmetic."""
    return compiled(function, _nrt=False)
