"""The user's cache folder, into which Snakemake copies the Snakefile before it reads it."""

import os
import tempfile
from pathlib import Path

from platformdirs import user_cache_path

from vaxalloc.common.errors import VaxallocError

_BYTES_NEEDED = 1 << 20  # Ample for the rule files.


def _why_unusable(folder: Path) -> str | None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryFile(dir=folder) as trial:
            trial.write(bytes(_BYTES_NEEDED))
    except OSError as error:
        return f"{folder} cannot be written: {error.strerror or error}"
    return None


def use_a_writable_cache() -> str | None:
    """If the cache folder is full or read-only, have this process use one in the run's folder, and return a notice.

    Snakemake would end in a traceback, before any code of the workflow could run.
    """
    reason = _why_unusable(user_cache_path("snakemake"))
    if reason is None:
        return None
    spare = Path(".snakemake", "cache")
    os.environ["XDG_CACHE_HOME"] = str(spare.absolute())
    if second_reason := _why_unusable(user_cache_path("snakemake")):
        raise VaxallocError(f"{reason}, and {second_reason}. Free some space, or set XDG_CACHE_HOME to another folder.")
    return f"{reason}. This run uses {spare} instead."
