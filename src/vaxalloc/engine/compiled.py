"""Compilation with a disk cache that cannot go stale."""

import hashlib
import inspect
import sys
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import cache, partial
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core.registry import cpu_target
from platformdirs import user_cache_path

from vaxalloc.common.bundle import PACKAGE
from vaxalloc.engine.building import LongLoops, Part, ShortLoops, built_as

Function = TypeVar("Function", bound=Callable[..., Any])
# Numba would load these at the first call. Loaded here, they are shared by the jobs of a run.
cpu_target.target_context.refresh()
_PYTHON = f"{sys.version_info.major}{sys.version_info.minor}"
_OPTIONS: dict[str, Any] = {"fastmath": {"contract"}, "error_model": "numpy", "no_cfunc_wrapper": True}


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


def _sources(function: Callable[..., Any]) -> set[Path]:
    """The function's module, and those of the compiled code that it imports."""
    imported = (value for value in function.__globals__.values() if callable(value))
    compiler = (Path(__file__).with_name(name) for name in ("compiled.py", "building.py", "lanes.py"))
    return {*compiler, Path(inspect.getfile(function))}.union(
        *(getattr(value, "_vaxalloc_sources", ()) for value in imported)
    )


def _loaded_if_whole(disk: Any, *wanted: Any) -> Any:
    """A damaged file is a miss. Numba would fail on it in every run."""
    try:
        return type(disk).load_overload(disk, *wanted)
    except Exception:  # Unpickling raises whatever it meets.
        disk.flush()
        return None


def compiled(function: Function, **options: Any) -> Function:
    """`numba.njit`, cached by the sources of all that it may call, and the arrays that it may read.

    Numba alone watches one file, so an edit to a kernel would not reach its callers in other modules.
    """
    sources = _sources(function)
    tables = [value.tobytes() for value in function.__globals__.values() if isinstance(value, np.ndarray)]
    digest = hashlib.sha256(b"".join([*map(Path.read_bytes, sorted(sources)), *tables])).hexdigest()[:12]
    folder, configured = _cache_folder(), numba.config.CACHE_DIR  # type: ignore[attr-defined]
    numba.config.CACHE_DIR = str(folder / f"numba-{digest}") if folder else ""  # type: ignore[attr-defined]
    try:
        dispatcher = numba.njit(cache=folder is not None, nogil=True, **_OPTIONS, **options)(function)
    finally:
        numba.config.CACHE_DIR = configured  # type: ignore[attr-defined]
    dispatcher._vaxalloc_sources = sources
    dispatcher._cache.load_overload = partial(_loaded_if_whole, dispatcher._cache)
    return cast(Function, dispatcher)


def awaits_caching(function: Any) -> bool:
    """Whether a `compiled` function has a cache on disk, and nothing in it yet."""
    folder = function.stats.cache_path
    return bool(folder) and not any(Path(folder).glob(f"*.{function.__name__}-*.py{_PYTHON}.nbi"))


def compiled_in_place(function: Function) -> Function:
    """`compiled`, for a function that creates no array. It counts no references, so it builds and runs sooner."""
    return compiled(function, _nrt=False, pipeline_class=built_as(LongLoops))


def compiled_for_small_arrays(function: Function) -> Function:
    """`compiled_in_place`, for loops too short to gain from vectors."""
    return compiled(function, _nrt=False, pipeline_class=built_as(ShortLoops))


def inner_loop(function: Function) -> Function:
    """For a function that creates no array, and that only compiled code calls. With no entry from Python to build,
    it compiles in half the time. Called from Python, it runs as it is written."""
    function._vaxalloc_sources = _sources(function)  # type: ignore[attr-defined]
    options: dict[str, Any] = {"_nrt": False, "no_cpython_wrapper": True, "pipeline_class": built_as(Part)}
    part = numba.njit(**_OPTIONS, **options)(function)
    cpu_target.typing_context.insert_global(function, numba.typeof(part))
    function._vaxalloc_part = part  # type: ignore[attr-defined]  # Numba's own reference to it is weak.
    return function
