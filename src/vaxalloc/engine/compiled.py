"""Compiling with numba, and keeping the machine code on disk.

Numba renews its cache when the file of a function changes, but not when the file of a function that it calls does. So
each function is cached under a name that includes a hash of all the compiled code that it may call.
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
from numba.core import event
from numba.extending import is_jitted, register_jitable

Function = TypeVar("Function", bound=Callable[..., Any])

progress = logging.getLogger("vaxalloc.progress")
# "contract" lets a product and a sum be one instruction. As in numpy, a division by zero gives inf and no exception.
_OPTIONS: dict[str, Any] = {"fastmath": {"contract"}, "error_model": "numpy"}


@cache
def _hash_of_compiled_code(folder: Path) -> str:
    """Compiled code calls only the engine and its own folder, so this hashes their files that use this module."""
    this_file = Path(__file__)
    paths = sorted({*folder.glob("*.py"), *this_file.parent.glob("*.py")})
    digest = hashlib.sha256(this_file.read_bytes())
    for path in paths:
        source = path.read_bytes()
        if __name__.encode() in source:
            digest.update(source)
    return digest.hexdigest()[:12]


class _Announcement(event.Listener):
    """Tells the user why they are waiting. Numba calls it only if the code is not in the cache."""

    def __init__(self, dispatcher: Any) -> None:
        self._dispatcher = dispatcher

    def on_start(self, started: event.Event) -> None:
        if started.data["dispatcher"] is self._dispatcher:
            name = self._dispatcher.py_func.__name__.strip("_").replace("_", " ")
            progress.info("Compiling the model (%s); this happens only once", name, extra={"announce": True})

    def on_end(self, ended: event.Event) -> None:
        pass


def _load_or_compile(dispatcher: Any, arguments: tuple[Any, ...]) -> None:
    signature = tuple(numba.typeof(argument) for argument in arguments)
    with event.install_listener("numba:compile", _Announcement(dispatcher)):
        try:
            dispatcher.compile(signature)
        except OSError:  # The code was compiled, but the disk has no room for it.
            dispatcher.compile(signature)
        except Exception:  # A damaged cache can raise anything. An error in the code is raised again below.
            with suppress(OSError):
                dispatcher.recompile()  # This empties the cache.
            dispatcher.compile(signature)


def compiled(function: Function) -> Function:
    """Compile a function that Python calls, at its first call."""
    source_hash = _hash_of_compiled_code(Path(inspect.getfile(function)).parent)
    function.__qualname__ = f"{function.__name__}_{source_hash}"
    try:
        dispatcher = numba.njit(cache=True, nogil=True, **_OPTIONS)(function)
    except RuntimeError:  # No folder can be written to.
        dispatcher = numba.njit(nogil=True, **_OPTIONS)(function)
    if not is_jitted(dispatcher):
        return function
    is_ready = False

    @wraps(function)
    def call(*arguments: Any) -> Any:
        nonlocal is_ready
        if not is_ready:
            _load_or_compile(dispatcher, arguments)
            is_ready = True
        return dispatcher(*arguments)

    return cast(Function, call)


def compiled_helper(function: Function) -> Function:
    """Let compiled code call a function. Called from Python, it runs as it is written."""
    return register_jitable(forceinline=True, **_OPTIONS)(function)
