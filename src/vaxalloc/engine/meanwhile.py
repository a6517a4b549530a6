"""Compiling on a spare core, since numba builds one function at a time."""

import os
import signal
import sys
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from numba.core.compiler_lock import global_compiler_lock

from vaxalloc.engine.compiled import awaits_caching

_PATIENCE_SECONDS = 60


def _may_fork() -> bool:
    """A copy would wait for ever on a lock that another thread held. Daemons, such as a spinner's, mostly sleep."""
    others_at_work = any(not one.daemon and one is not threading.main_thread() for one in threading.enumerate())
    alone = threading.current_thread() is threading.main_thread() and not others_at_work
    return alone and sys.platform == "linux" and len(os.sched_getaffinity(0)) > 1


def _fork_to_call(function: Callable[..., Any], arguments: tuple[Any, ...]) -> int | None:
    with global_compiler_lock, warnings.catch_warnings(action="ignore"), suppress(OSError):
        if helper := os.fork():
            return helper
        try:
            signal.signal(signal.SIGALRM, signal.SIG_DFL)
            signal.alarm(_PATIENCE_SECONDS)
            for stream in (1, 2):  # Or whoever reads them would wait for it.
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
            function(*arguments)
        finally:
            os._exit(0)
    return None


@contextmanager
def compiling(function: Callable[..., Any], *arguments: Any) -> Iterator[None]:
    """While the block runs, a copy of this process makes the first call of a compiled function, which caches it.

    If there can be no copy, or it fails, the function is compiled as usual when it is needed.
    """
    helper = _fork_to_call(function, arguments) if _may_fork() and awaits_caching(function) else None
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
