"""The files that a job relies on and no rule makes: code, defaults and the user's own. A call has the hash of each."""

from pathlib import Path

from vaxalloc.common.bundle import PACKAGE, ROOT
from vaxalloc.common.storage import sha256

_HASH_DIGITS = 16
_FOLDERS = {"<package>/": PACKAGE, "<project>/": ROOT}


def name_of(path: Path) -> str:
    """A name that stays the same wherever vaxalloc is installed."""
    for label, folder in _FOLDERS.items():
        if path.is_relative_to(folder):
            return label + path.relative_to(folder).as_posix()
    return str(path)


def path_of(name: str) -> Path:
    for label, folder in _FOLDERS.items():
        if name.startswith(label):
            return folder / name.removeprefix(label)
    return Path(name)


def short_hash(path: Path) -> str:
    return sha256(path)[:_HASH_DIGITS] if path.is_file() else "missing"
