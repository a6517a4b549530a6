"""Files from a web address, over connections that are kept alive, at the pace that the host asks for."""

import logging
from typing import Any, BinaryIO, Self
from urllib.parse import quote

import requests
from requests.adapters import HTTPAdapter
from urllib3.util import Retry

from vaxalloc.data.sources import Source, Unavailable

progress = logging.getLogger("vaxalloc.progress")
_PASSING = (408, 429, *range(500, 600))
_LONGEST_WAIT = 300  # Seconds. A host that asks for more gets the next try sooner.


class _Patient(Retry):
    def get_retry_after(self, response: Any) -> float | None:
        asked = super().get_retry_after(response)
        if asked:
            progress.warning("The host limits downloads; waiting %g s", min(asked, _LONGEST_WAIT))
        return asked and min(asked, _LONGEST_WAIT)


class Site:
    def __init__(self, address: str, timeout: float, retry: Retry) -> None:
        self._address, self._timeout, self._session = address.rstrip("/"), timeout, requests.Session()
        for scheme in ("http://", "https://"):
            self._session.mount(scheme, HTTPAdapter(max_retries=retry))

    @classmethod
    def for_downloads(cls, address: str, timeout: float, retries: int, backoff: float) -> Self:
        retry = _Patient(retries, status_forcelist=_PASSING, backoff_factor=backoff, raise_on_status=False)
        return cls(address, timeout, retry)

    @classmethod
    def for_probing(cls, address: str, timeout: float) -> Self:
        """It asks again at once after a passing status, and never waits."""
        retry = Retry(
            connect=0,
            read=0,
            status=2,
            status_forcelist=_PASSING,
            backoff_factor=0.1,
            respect_retry_after_header=False,
            raise_on_status=False,
        )
        return cls(address, timeout, retry)

    def copy(self, source: Source, target: BinaryIO) -> None:
        try:
            reply = self._session.get(f"{self._address}/{quote(source.location)}", timeout=self._timeout, stream=True)
        except requests.RequestException as error:
            silent = "timed out" in str(error)
            raise Unavailable(
                f"silent for {self._timeout:g} s" if silent else f"the connection failed ({type(error).__name__})"
            ) from None
        with reply:
            if not reply.ok:
                raise Unavailable(
                    f"HTTP {reply.status_code}", busy=reply.status_code == 429 or "Retry-After" in reply.headers
                )
            try:
                for chunk in reply.iter_content(1 << 16):
                    if not target.tell() and _is_web_page(chunk):
                        raise Unavailable("it answers with a web page, such as a proxy's sign-in")
                    target.write(chunk)
                    if target.tell() > source.bytes:  # It cannot be the pinned file; the hash says so.
                        break
            except requests.RequestException as error:
                raise Unavailable(f"the connection was cut ({type(error).__name__})", cut_short=True) from None


def _is_web_page(start: bytes) -> bool:
    """By its content, since some servers call any file HTML."""
    return (
        start.lstrip(b"\xef\xbb\xbf \t\r\n")
        .lower()
        .startswith((b"<!doctype html", b"<html", b"<head", b"<body", b"<script", b"<meta"))
    )
