"""Original files: from the cache, else the mirror, else the public address, and always hash-checked."""

import logging
import os
import shutil
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote, unquote, urlparse

from vaxalloc.config.retrieval import RetrievalSettings
from vaxalloc.data.sources import Source, find_source
from vaxalloc.errors import RetrievalError
from vaxalloc.storage import atomic, sha256

PUBLIC_ADDRESS = "https://raw.githubusercontent.com"
WORKFLOW_CACHE = Path("data/cache")
HOW_TO_GET_THEM = (
    "To get the original files, run again with network access, or set VAXALLOC_MIRROR to a folder or URL "
    "that holds the files of data/sources.csv as <owner>/<repo>/<commit>/<path>."
)

progress = logging.getLogger("vaxalloc.progress")


class _Unavailable(Exception):
    def __init__(self, reason: str, *, lasting: bool) -> None:
        super().__init__(reason)
        self.lasting = lasting  # Asking again will not help.


def _folder(origin: str) -> Path | None:
    """The folder that an origin names, or None for a web address."""
    address = urlparse(origin)
    if address.scheme in ("http", "https"):
        return None
    return Path(unquote(address.path) if address.scheme == "file" else origin).expanduser()


def _shown(origin: str) -> str:
    """An origin without any password in it."""
    credentials, _, _ = urlparse(origin).netloc.rpartition("@")
    return origin.replace(f"{credentials}@", "") if credentials else origin


def _download(origin: str, source: Source, target: Path | None, timeout: float) -> None:
    """Copy a source from an origin; with no target, only see that it is there."""
    if folder := _folder(origin):
        if not (folder / source.location).is_file():
            raise _Unavailable("no such file" if folder.is_dir() else "no such folder", lasting=True)
        if target:
            shutil.copyfile(folder / source.location, target)
        return

    import requests

    try:
        with requests.get(f"{origin.rstrip('/')}/{quote(source.location)}", timeout=timeout, stream=True) as reply:
            if not reply.ok:
                lasting = reply.status_code < 500 and reply.status_code not in (408, 429)
                raise _Unavailable(f"HTTP {reply.status_code}", lasting=lasting)
            if target:
                with target.open("wb") as stream:
                    for chunk in reply.iter_content(1 << 16):
                        stream.write(chunk)
                        if stream.tell() > source.bytes:  # It cannot be the pinned file; the hash says so.
                            break
    except requests.Timeout:
        raise _Unavailable(f"silent for {timeout:g} s", lasting=False) from None
    except requests.RequestException as error:
        raise _Unavailable(f"the connection failed ({type(error).__name__})", lasting=False) from None


def _check(path: Path, source: Source, where: str, remedy: str) -> None:
    if (found := sha256(path)) != source.sha256:
        raise RetrievalError(
            f"{where} has the wrong hash: SHA-256 {found} ({path.stat().st_size:,} bytes), but data/sources.csv "
            f"pins {source.sha256} ({source.bytes:,} bytes). {remedy}"
        )


@dataclass(frozen=True)
class Store:
    cache: Path
    mirror: str | None
    settings: RetrievalSettings

    @property
    def origins(self) -> list[str]:
        mirror = self.mirror or os.environ.get("VAXALLOC_MIRROR")
        return [*([mirror] if mirror else []), os.environ.get("VAXALLOC_UPSTREAM") or PUBLIC_ADDRESS]

    def path(self, ending: str) -> Path:
        """The checked local copy of the source whose path has this ending."""
        return self.fetch(find_source(ending))

    def is_cached(self, source: Source) -> bool:
        path = self.cache / source.location
        if not path.is_file():
            return False
        _check(path, source, str(path), "Delete it, and it will be fetched again.")
        return True

    def fetch(self, source: Source) -> Path:
        path = self.cache / source.location
        if self.is_cached(source):
            return path
        failures = []
        for origin in self.origins:
            for attempt in range(self.settings.retries + 1):
                time.sleep(0.25 * (2**attempt - 1))
                try:
                    with atomic(path) as partial:
                        _download(origin, source, partial, self.settings.timeout_seconds)
                        _check(partial, source, f"{_shown(origin)}/{source.location}", "It was not cached.")
                    return path
                except _Unavailable as failure:
                    if failure.lasting or attempt == self.settings.retries:
                        failures.append(f"{_shown(origin)}: {failure}")
                        break
                    progress.warning("%s: %s; trying again", source.path, failure)
        raise RetrievalError(f"{source.location} cannot be fetched ({'; '.join(failures)}). {HOW_TO_GET_THEM}")

    def fetch_all(self, sources: Sequence[Source]) -> None:
        missing = [source for source in sources if not self.is_cached(source)]
        done, total, reported = 0, sum(source.bytes for source in missing), time.monotonic()
        for number, source in enumerate(missing, 1):
            self.fetch(source)
            done += source.bytes
            if number == len(missing) or time.monotonic() - reported > 1:
                progress.info("Fetched %d of %d files, %.1f of %.1f MB", number, len(missing), done / 1e6, total / 1e6)
                reported = time.monotonic()

    def why_unavailable(self, sources: Sequence[Source]) -> str | None:
        """None if every source looks within reach, else the reason. Decided within seconds."""
        missing = [source for source in sources if not self.is_cached(source)]
        reasons = []
        for origin in self.origins:
            if folder := _folder(origin):
                missing = [source for source in missing if not (folder / source.location).is_file()]
            reason = self._probe(origin, missing[0]) if missing else None
            if reason is None:
                return None
            reasons.append(f"{_shown(origin)}: {reason}")
        return f"{len(missing)} of {len(sources)} files are missing, such as {missing[0].path} ({'; '.join(reasons)})"

    def _probe(self, origin: str, source: Source) -> str | None:
        """In a thread, because a name lookup ignores the socket's timeout."""
        seconds = self.settings.probe_seconds
        outcome: list[str | None] = []

        def ask() -> None:
            try:
                _download(origin, source, None, seconds)
                outcome.append(None)
            except _Unavailable as failure:
                outcome.append(str(failure))

        thread = threading.Thread(target=ask, daemon=True)
        thread.start()
        thread.join(seconds + 1)
        return outcome[0] if outcome else f"silent for {seconds:g} s"
