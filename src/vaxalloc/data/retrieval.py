"""Original files: from the cache, else the mirror, else the public address, and always hash-checked."""

import io
import logging
import os
import shutil
import threading
import time
from collections.abc import Sequence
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
_WHEN_THE_HOST_FAILS = (
    "What was downloaded is kept, so run again later: GitHub's rate limit can last half an hour or more. "
    "Or raise retrieval.retries and retrieval.max_wait_seconds, or set VAXALLOC_MIRROR to a copy of a full data/cache."
)
_LONGEST_BACKOFF = 300  # Seconds.
_PROBE_TRIES = 3

progress = logging.getLogger("vaxalloc.progress")


class RetrievalSettings(Strict):
    """How long to wait for a host, and how often to try again."""

    probe_seconds: Positive
    timeout_seconds: Positive
    retries: Annotated[int, Field(ge=0, le=20)]
    backoff_seconds: Positive
    max_wait_seconds: Annotated[float, Field(ge=0, le=86_400)]


class NotFetchedError(RetrievalError):
    """No origin gave a file. A run may do without it, which it never may if a file has the wrong hash."""

    def __init__(self, reason: str, *, temporary: bool) -> None:
        self.reason = reason
        self.temporary = temporary
        self.remedy = _WHEN_THE_HOST_FAILS if temporary else HOW_TO_GET_THEM
        super().__init__(f"{reason}. {self.remedy}")


def _folder(origin: str) -> Path | None:
    """The folder that an origin names, or None for a web address."""
    address = urlparse(origin)
    if address.scheme in ("http", "https"):
        return None
    return Path(unquote(address.path) if address.scheme == "file" else origin).expanduser()


def _without_password(origin: str) -> str:
    credentials, _, _ = urlparse(origin).netloc.rpartition("@")
    return origin.replace(f"{credentials}@", "") if credentials else origin


def _not_in(folder: Path) -> Unavailable:
    return Unavailable("no such file" if folder.is_dir() else "no such folder")


def _check_hash(path: Path, source: Source, where: str, remedy: str) -> None:
    found = sha256(path)
    if found != source.sha256:
        raise RetrievalError(
            f"{where} has the wrong hash: SHA-256 {found} ({path.stat().st_size:,} bytes), but data/sources.csv "
            f"pins {source.sha256} ({source.bytes:,} bytes). {remedy}"
        )


def _describe(failures: dict[str, Unavailable]) -> str:
    return "; ".join(f"{_without_password(origin)}: {failure}" for origin, failure in failures.items())


def _duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds < 600 else f"{seconds / 60:.0f} min"


class Store:
    """A cache of the original files, which fetches those that it lacks."""

    def __init__(self, cache: Path, mirror: str | None, settings: RetrievalSettings) -> None:
        self.cache = cache
        self.settings = settings
        mirror = mirror or os.environ.get("VAXALLOC_MIRROR")
        upstream = os.environ.get("VAXALLOC_UPSTREAM") or PUBLIC_ADDRESS
        self.origins = [mirror, upstream] if mirror else [upstream]  # Folders or web addresses, tried in this order.
        self._sites: dict[str, Site] = {}
        self._seconds_waited = 0.0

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

    def to_download(self, sources: Sequence[Source]) -> list[Source]:
        """The sources that are neither in the cache nor in an origin that is a folder."""
        folders = [folder for origin in self.origins if (folder := _folder(origin))]
        missing = [source for source in sources if not self.is_cached(source)]
        return [source for source in missing if not any((folder / source.location).is_file() for folder in folders)]

    # Fetching.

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

    def fetch(self, source: Source) -> Path:
        """Return the path of a file in the cache, fetching it first if need be. Temporary failures are waited out."""
        tries = 0
        while not self.is_cached(source):
            failures = self._try_each_origin(source)
            tries += 1
            if failures:
                self._wait_or_give_up(source, failures, tries)
        return self.cache / source.location

    def _try_each_origin(self, source: Source) -> dict[str, Unavailable]:
        """Copy a file into the cache from the first origin that gives it. If none does, return their failures."""
        failures = {}
        for origin in list(self.origins):
            try:
                with atomic(self.cache / source.location) as partial:
                    self._copy(origin, source, partial)
                    _check_hash(partial, source, f"{_without_password(origin)}/{source.location}", "It was not cached.")
                return {}
            except Unavailable as failure:
                failures[origin] = failure
                if failure.temporary:  # Ask it last from now on, or a stalled mirror would delay every file.
                    self.origins.remove(origin)
                    self.origins.append(origin)
        return failures

    def _copy(self, origin: str, source: Source, target: Path) -> None:
        if folder := _folder(origin):
            if not (folder / source.location).is_file():
                raise _not_in(folder)
            shutil.copyfile(folder / source.location, target)
            return

        from vaxalloc.data.downloads import Site  # Most runs download nothing, and requests is slow to import.

        if origin not in self._sites:
            self._sites[origin] = Site(origin, self.settings.timeout_seconds)
        with target.open("wb") as stream:
            self._sites[origin].copy(source, stream)

    def _wait_or_give_up(self, source: Source, failures: dict[str, Unavailable], tries: int) -> None:
        """Wait before the next try and tell the user, or raise `NotFetchedError` if there is to be none."""
        reason = f"{source.path} cannot be fetched ({_describe(failures)})"
        temporary = [failure for failure in failures.values() if failure.temporary]
        if not temporary or tries > self.settings.retries:
            raise NotFetchedError(reason, temporary=bool(temporary))

        backoff = min(self.settings.backoff_seconds * 2 ** (tries - 1), _LONGEST_BACKOFF)
        seconds = max(failure.retry_after for failure in temporary) or backoff
        if self._seconds_waited + seconds > self.settings.max_wait_seconds:
            too_long = f"waiting {_duration(seconds)} for the next try would exceed retrieval.max_wait_seconds"
            raise NotFetchedError(f"{reason}, and {too_long}", temporary=True)

        message = "%s; waiting %s before try %d of %d"
        progress.warning(message, reason, _duration(seconds), tries + 1, self.settings.retries + 1)
        time.sleep(seconds)
        self._seconds_waited += seconds

    # Asking without fetching.

    def check_reach(self, sources: Sequence[Source]) -> None:
        """Raise `NotFetchedError` within seconds if some sources look out of reach. A busy host is within reach."""
        missing = self.to_download(sources)
        if not missing:
            return
        smallest = min(missing, key=lambda source: source.bytes)
        failures = {}
        for origin in self.origins:
            failure = self._probe(origin, smallest)
            if failure is None or failure.busy:
                return
            failures[origin] = failure
        raise NotFetchedError(
            f"{smallest.path} cannot be fetched ({_describe(failures)})",
            temporary=any(failure.temporary for failure in failures.values()),
        )

    def _probe(self, origin: str, source: Source) -> Unavailable | None:
        """Why an origin does not give a file, or None if it does. It never waits between tries."""
        if folder := _folder(origin):
            return _not_in(folder)  # `to_download` has looked there.

        from vaxalloc.data.downloads import Site

        seconds = self.settings.probe_seconds
        site = Site(origin, seconds)
        deadline = time.monotonic() + seconds
        outcomes: list[Unavailable | None] = [Unavailable(f"silent for {seconds:g} s", temporary=True)]

        def ask() -> None:
            for _ in range(_PROBE_TRIES):
                try:
                    site.copy(source, io.BytesIO())
                except Unavailable as failure:
                    outcomes.append(failure)
                    if failure.busy or not failure.temporary or time.monotonic() >= deadline:
                        return
                else:
                    outcomes.append(None)
                    return

        # In a thread, because a name lookup ignores the socket's timeout.
        thread = threading.Thread(target=ask, daemon=True)
        thread.start()
        thread.join(seconds + 1)
        return outcomes[-1]
