"""Compiling with numba, and keeping the machine code on disk.

Numba renews its cache when the file of a function changes, but not when the file of a function that it calls does. So
each function is cached under a name that includes a hash of all the code that it may use.
`tests/engine/test_compiled.py` shows whether a release of numba still caches in this way.
With NUMBA_DISABLE_JIT=1 everything runs as ordinary Python, which is slow but can be debugged.
"""

import hashlib
import inspect
import logging
from collections.abc import Callable
from contextlib import suppress
from functools import cache, wraps
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event  # noqa: TID251  Numba's documented Event API.
from numba.extending import is_jitted, register_jitable

Function = TypeVar("Function", bound=Callable[..., Any])

progress = logging.getLogger("vaxalloc.progress")
# "contract" lets a product and a sum be one instruction. As in numpy, a division by zero gives inf and no exception.
_OPTIONS: dict[str, Any] = {"fastmath": {"contract"}, "error_model": "numpy"}


@cache
def _hash_of_compiled_code(folder: Path) -> str:
    """Compiled code uses only the engine and its own folder, for functions, constants and types alike."""
    paths = sorted({*folder.glob("*.py"), *Path(__file__).parent.glob("*.py")})
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()[:12]


class _Announcement(event.Listener):
    """Tells the user why they are waiting. Numba calls it only if the code is not in the cache."""

    def __init__(self, dispatcher: Any) -> None:
        self._dispatcher = dispatcher

    def on_start(self, started: event.Event) -> None:
        if started.data["dispatcher"] is self._dispatcher:
            name = self._dispatcher.py_func.__name__.strip("_").replace("_", " ")
            # Python shows a warning even where logging is not set up.
            progress.warning("Compiling the model (%s). This takes some seconds, the first time only.", name)

    def on_end(self, ended: event.Event) -> None:
        pass


def _load_or_compile(function: Callable[..., Any], arguments: tuple[Any, ...]) -> Callable[..., Any]:
    """The function as machine code for such arguments. A cache that cannot be used costs only time."""
    signature = tuple(numba.typeof(argument) for argument in arguments)

    def compile_with(dispatcher: Any) -> Any:
        with event.install_listener("numba:compile", _Announcement(dispatcher)):
            dispatcher.compile(signature)
        return dispatcher

    # A damaged file can raise any exception. An error in the code itself is raised again by the last line.
    with suppress(Exception):
        cached = numba.njit(cache=True, nogil=True, **_OPTIONS)(function)
        with suppress(Exception):
            return compile_with(cached)
        if cached.signatures:  # It was compiled, but there was no room to store it.
            return cached
        cached.recompile()  # This empties a damaged cache.
        return compile_with(cached)
    return compile_with(numba.njit(nogil=True, **_OPTIONS)(function))


def compiled(function: Function) -> Function:
    """Compile a function that Python calls, at its first call."""
    if not is_jitted(numba.njit(function)):  # NUMBA_DISABLE_JIT is set.
        return function
    source_hash = _hash_of_compiled_code(Path(inspect.getfile(function)).parent)
    function.__qualname__ = f"{function.__name__}_{source_hash}"
    machine_code = None

    @wraps(function)
    def call(*arguments: Any) -> Any:
        nonlocal machine_code
        if machine_code is None:
            machine_code = _load_or_compile(function, arguments)
        return machine_code(*arguments)

    return cast(Function, call)


def compiled_helper(function: Function) -> Function:
    """Let compiled code call a function. Called from Python, it runs as it is written."""
    return register_jitable(forceinline=True, **_OPTIONS)(function)
