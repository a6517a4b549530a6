"""Compiling on a spare core, since numba builds one function at a time."""

import os
import signal
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from numba.core.compiler_lock import global_compiler_lock

from vaxalloc.engine.compiled import awaits_caching

_PATIENCE_SECONDS = 60


def _fork_to(compile_it: Callable[[], Any]) -> int | None:
    # No other thread may be inside numba, which is all that the copy uses.
    with global_compiler_lock, warnings.catch_warnings(action="ignore"), suppress(OSError):
        if helper := os.fork():
            return helper
        try:
            signal.signal(signal.SIGALRM, signal.SIG_DFL)
            signal.alarm(_PATIENCE_SECONDS)
            compile_it()
        finally:
            os._exit(0)
    return None


@contextmanager
def compiling(function: Callable[..., Any], first_call: Callable[[], Any]) -> Iterator[None]:
    """While the block runs, a copy of this process makes the first call of a compiled function, which caches it.

    If there can be no copy, or it fails, the function is compiled as usual when it is needed.
    """
    spare_core = sys.platform == "linux" and len(os.sched_getaffinity(0)) > 1
    helper = _fork_to(first_call) if spare_core and awaits_caching(function) else None
    try:
        yield
    except BaseException:
        if helper:
            with suppress(ProcessLookupError):
                os.kill(helper, signal.SIGKILL)
        raise
    finally:
        if helper:
            with suppress(ChildProcessError):  # The caller's program may collect its children itself.
                os.waitpid(helper, 0)
