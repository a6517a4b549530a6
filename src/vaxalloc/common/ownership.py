"""Which run may write in a folder.

A lock keeps a second run out, and ends with its process however that ends. But a killed run's jobs live on, so each run
also leaves its name in the folder, and a job checks that name before it gives any file its final one.
"""

import os
import secrets
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from vaxalloc.common.errors import VaxallocError

if TYPE_CHECKING:
    from filelock import BaseFileLock

_VARIABLE = "VAXALLOC_RUN"  # Jobs inherit it: the run's name, a space, and the path of the folder's record.


@cache
def take(folder: Path) -> "BaseFileLock":
    """Take a folder for this process, which is Snakemake's, and its jobs. The cache keeps the lock alive."""
    from filelock import FileLock, Timeout

    record = folder / ".snakemake" / "vaxalloc.run"
    lock = FileLock(record.with_suffix(".lock"), thread_local=False)
    try:
        lock.acquire(timeout=0)
    except Timeout:
        raise VaxallocError(
            "another run is at work in this folder. Wait for it to end, or use another folder."
        ) from None
    name = secrets.token_hex(8)
    record.write_text(name)
    os.environ[_VARIABLE] = f"{name} {record}"
    return lock


def check() -> None:
    """Raise an error in a job whose folder another run has taken. Outside a run, do nothing."""
    name, _, record = os.environ.get(_VARIABLE, "").partition(" ")
    if name and Path(record).is_file() and Path(record).read_text() != name:
        raise VaxallocError(
            "the run that started this job has ended and another has taken its folder, so it writes nothing."
        )
