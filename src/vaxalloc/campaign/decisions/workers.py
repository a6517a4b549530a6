"""Running many small pieces of work on all cores. The compiled model lets go of Python's lock, so threads will do."""

import os
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from typing import TypeVar

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")
_MOST_THREADS = 8  # The Python between two runs keeps more from helping.
_QUEUED = 64


def _thread_count() -> int:
    """Snakemake and clusters say in OMP_NUM_THREADS how many cores a job has."""
    allowed = os.environ.get("OMP_NUM_THREADS", "")
    if allowed.isdigit() and int(allowed) > 0:
        return min(int(allowed), _MOST_THREADS)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _MOST_THREADS)


def in_parallel(work: Callable[[Item], Outcome], items: Iterable[Item]) -> Iterator[Outcome]:
    """Yield each item's outcome in order. An error or Ctrl-C cancels the items that have not started."""
    waiting = iter(items)
    with ThreadPoolExecutor(_thread_count()) as pool:
        while batch := list(islice(waiting, _QUEUED)):
            yield from pool.map(work, batch)
