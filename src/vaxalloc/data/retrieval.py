"""Original files: from the cache, else the mirror, else the public address, and always hash-checked."""

import io
import logging
import os
import shutil
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Annotated
from urllib.parse import unquote, urlparse

from pydantic import Field

from vaxalloc.common.errors import RetrievalError
from vaxalloc.common.settings import Positive, Strict
from vaxalloc.common.storage import atomic, sha256
from vaxalloc.data.sources import Source, Unavailable, find_source

if TYPE_CHECKING:
    from vaxalloc.data.downloads import Site

PUBLIC_ADDRESS = "https://raw.githubusercontent.com"
WORKFLOW_CACHE = Path("data/cache")
HOW_TO_GET_THEM = (
    "To get the original files, run again with network access, or set VAXALLOC_MIRROR to a folder or URL "
    "that holds the files of data/sources.csv as <owner>/<repo>/<commit>/<path>."
)

progress = logging.getLogger("vaxalloc.progress")


class RetrievalSettings(Strict):
    """How long to wait for a host, and how often to try again."""

    probe_seconds: Positive
    timeout_seconds: Positive
    retries: Annotated[int, Field(ge=0, le=20)]
    backoff_seconds: Positive


def _folder(origin: str) -> Path | None:
    """The folder that an origin names, or None for a web address."""
    address = urlparse(origin)
    if address.scheme in ("http", "https"):
        return None
    return Path(unquote(address.path) if address.scheme == "file" else origin).expanduser()


def _without_password(origin: str) -> str:
    credentials, _, _ = urlparse(origin).netloc.rpartition("@")
    return origin.replace(f"{credentials}@", "") if credentials else origin


def _in_folder(folder: Path, source: Source) -> Path:
    if not (folder / source.location).is_file():
        raise Unavailable("no such file" if folder.is_dir() else "no such folder")
    return folder / source.location


def _check_hash(path: Path, source: Source, where: str, remedy: str) -> None:
    found = sha256(path)
    if found != source.sha256:
        raise RetrievalError(
            f"{where} has the wrong hash: SHA-256 {found} ({path.stat().st_size:,} bytes), but data/sources.csv "
            f"pins {source.sha256} ({source.bytes:,} bytes). {remedy}"
        )


@dataclass(frozen=True)
class Store:
    """A cache of the original files, which fetches those that it lacks."""

    cache: Path
    mirror: str | None
    settings: RetrievalSettings
    _sites: dict[str, "Site"] = field(default_factory=dict, compare=False)

    @property
    def origins(self) -> list[str]:
        """The folders or web addresses to fetch from, in the order in which they are tried."""
        mirror = self.mirror or os.environ.get("VAXALLOC_MIRROR")
        upstream = os.environ.get("VAXALLOC_UPSTREAM") or PUBLIC_ADDRESS
        return [mirror, upstream] if mirror else [upstream]

    def path(self, ending: str) -> Path:
        """The checked local copy of the source whose path has this ending."""
        return self.fetch(find_source(ending))

    def is_cached(self, source: Source) -> bool:
        """Whether the cache has a file. One with the wrong hash is an error."""
        path = self.cache / source.location
        if not path.is_file():
            return False
        _check_hash(path, source, str(path), "Delete it, and it will be fetched again.")
        return True

    def _copy(self, origin: str, source: Source, target: Path) -> None:
        if folder := _folder(origin):
            shutil.copyfile(_in_folder(folder, source), target)
            return

        from vaxalloc.data.downloads import Site  # Most runs download nothing, and requests is slow to import.

        settings = self.settings
        if origin not in self._sites:
            self._sites[origin] = Site.for_downloads(
                origin, settings.timeout_seconds, settings.retries, settings.backoff_seconds
            )
        # The site tries a request again by itself, but not a file that stops halfway.
        for tries_left in range(settings.retries, -1, -1):
            try:
                with target.open("wb") as stream:
                    return self._sites[origin].copy(source, stream)
            except Unavailable as failure:
                if not (failure.cut_short and tries_left):
                    raise
                progress.warning("%s: %s; trying again", source.path, failure)

    def fetch(self, source: Source) -> Path:
        """Return the path of a file in the cache, copying it first from the first origin that has it if need be."""
        path = self.cache / source.location
        if self.is_cached(source):
            return path
        failures = []
        for origin in self.origins:
            try:
                with atomic(path) as partial:
                    self._copy(origin, source, partial)
                    _check_hash(partial, source, f"{_without_password(origin)}/{source.location}", "It was not cached.")
                return path
            except Unavailable as failure:
                failures.append(f"{_without_password(origin)}: {failure}")
        raise RetrievalError(f"{source.location} cannot be fetched ({'; '.join(failures)}). {HOW_TO_GET_THEM}")

    def fetch_all(self, sources: Sequence[Source]) -> None:
        """Fetch the files that the cache lacks, and report progress about once a second."""
        missing = [source for source in sources if not self.is_cached(source)]
        total_bytes = sum(source.bytes for source in missing)
        fetched_bytes = 0
        last_report = time.monotonic()
        for number, source in enumerate(missing, 1):
            self.fetch(source)
            fetched_bytes += source.bytes
            if number == len(missing) or time.monotonic() - last_report > 1:
                message = "Fetched %d of %d files, %.1f of %.1f MB"
                progress.info(message, number, len(missing), fetched_bytes / 1e6, total_bytes / 1e6)
                last_report = time.monotonic()

    def why_unavailable(self, sources: Sequence[Source]) -> str | None:
        """Say within seconds why some sources cannot be had, or return None if all look within reach."""
        missing = [source for source in sources if not self.is_cached(source)]
        reasons = []
        for origin in self.origins:
            if folder := _folder(origin):
                missing = [source for source in missing if not (folder / source.location).is_file()]
            if not missing:
                return None
            smallest = min(missing, key=lambda source: source.bytes)
            reason = self._probe(origin, smallest)
            if reason is None:
                return None
            reasons.append(f"{_without_password(origin)}: {reason}")
        return f"{len(missing)} of {len(sources)} files are missing, such as {missing[0].path} ({'; '.join(reasons)})"

    def _probe(self, origin: str, source: Source) -> str | None:
        """Say why an origin does not give a file, or return None if it does or is only busy."""
        seconds = self.settings.probe_seconds
        outcome: list[str | None] = []

        def ask() -> None:
            try:
                if folder := _folder(origin):
                    _in_folder(folder, source)
                else:
                    from vaxalloc.data.downloads import Site

                    Site.for_probing(origin, seconds).copy(source, io.BytesIO())
                outcome.append(None)
            except Unavailable as failure:
                outcome.append(None if failure.busy else str(failure))

        # In a thread, because a name lookup ignores the socket's timeout.
        thread = threading.Thread(target=ask, daemon=True)
        thread.start()
        thread.join(seconds + 1)
        return outcome[0] if outcome else f"silent for {seconds:g} s"
