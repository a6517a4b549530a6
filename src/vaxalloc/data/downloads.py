"""Files from a web address, over connections that are kept alive, at the pace that the host asks for."""

import logging
from typing import BinaryIO, Self
from urllib.parse import quote

import requests
from requests.adapters import HTTPAdapter
from urllib3 import BaseHTTPResponse
from urllib3.util import Retry

from vaxalloc.data.sources import Source, Unavailable

progress = logging.getLogger("vaxalloc.progress")
_TEMPORARY_FAILURES = (408, 429, *range(500, 600))  # HTTP statuses.
_LONGEST_WAIT = 300  # Seconds. A host that asks for more gets the next try sooner.
_CHUNK_BYTES = 1 << 16
_HTML_STARTS = (b"<!doctype html", b"<html", b"<head", b"<body", b"<script", b"<meta")


class _RetryWithNotice(Retry):
    """Waits as long as the host asks, up to a limit, and tells the user."""

    def get_retry_after(self, response: BaseHTTPResponse) -> float | None:
        asked = super().get_retry_after(response)
        if not asked:
            return asked
        seconds = min(asked, _LONGEST_WAIT)
        progress.warning("The host limits downloads; waiting %g s", seconds)
        return seconds


class Site:
    """A web address that serves the original files."""

    def __init__(self, address: str, timeout: float, retry: Retry) -> None:
        self._address = address.rstrip("/")
        self._timeout = timeout
        self._session = requests.Session()
        for scheme in ("http://", "https://"):
            self._session.mount(scheme, HTTPAdapter(max_retries=retry))

    @classmethod
    def for_downloads(cls, address: str, timeout: float, retries: int, backoff: float) -> Self:
        """A site that waits longer after each failed request."""
        retry = _RetryWithNotice(
            retries, status_forcelist=_TEMPORARY_FAILURES, backoff_factor=backoff, raise_on_status=False
        )
        return cls(address, timeout, retry)

    @classmethod
    def for_probing(cls, address: str, timeout: float) -> Self:
        """A site for a quick check: it asks again at once after a temporary failure, and never waits."""
        retry = Retry(
            connect=0,
            read=0,
            status=2,
            status_forcelist=_TEMPORARY_FAILURES,
            backoff_factor=0.1,
            respect_retry_after_header=False,
            raise_on_status=False,
        )
        return cls(address, timeout, retry)

    def copy(self, source: Source, target: BinaryIO) -> None:
        """Download a file into `target`, or raise `Unavailable`."""
        try:
            reply = self._session.get(f"{self._address}/{quote(source.location)}", timeout=self._timeout, stream=True)
        except requests.RequestException as error:
            if "timed out" in str(error):
                raise Unavailable(f"silent for {self._timeout:g} s") from None
            raise Unavailable(f"the connection failed ({type(error).__name__})") from None
        with reply:
            if not reply.ok:
                busy = reply.status_code == 429 or "Retry-After" in reply.headers
                raise Unavailable(f"HTTP {reply.status_code}", busy=busy)
            try:
                for chunk in reply.iter_content(_CHUNK_BYTES):
                    if target.tell() == 0 and _is_web_page(chunk):
                        raise Unavailable("it answers with a web page, such as a proxy's sign-in")
                    target.write(chunk)
                    if target.tell() > source.bytes:  # It cannot be the pinned file; the hash says so.
                        break
            except requests.RequestException as error:
                raise Unavailable(f"the connection was cut ({type(error).__name__})", cut_short=True) from None


def _is_web_page(start: bytes) -> bool:
    """Whether a file starts as HTML does. Its declared type is no guide, since some servers call any file HTML."""
    return start.lstrip(b"\xef\xbb\xbf \t\r\n").lower().startswith(_HTML_STARTS)
