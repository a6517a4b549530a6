"""One attempt to download a file, and what a failure means. `retrieval.py` decides whether to try again."""

import time
from contextlib import suppress
from typing import BinaryIO
from urllib.parse import quote

import requests
from urllib3.exceptions import InvalidHeader, ProtocolError
from urllib3.util import Retry

from vaxalloc.data.sources import Source, Unavailable

_RATE_LIMITS = (403, 429)  # HTTP statuses. GitHub uses both, with or without a header that says for how long.
_SERVER_ERRORS = (408, *range(500, 600))
_CHUNK_BYTES = 1 << 16
_HTML_STARTS = (b"<!doctype html", b"<html", b"<head", b"<body", b"<script", b"<meta")


class Site:
    """A web address that serves the original files, over a connection that is kept alive."""

    def __init__(self, address: str, timeout: float) -> None:
        self._address = address.rstrip("/")
        self._timeout = timeout
        self._session = requests.Session()
        self._has_answered = False

    def copy(self, source: Source, target: BinaryIO) -> None:
        """Download a file into `target`, or raise `Unavailable`."""
        with self._ask_for(source) as reply:
            if not reply.ok:
                raise _refusal(reply)
            try:
                for chunk in reply.iter_content(_CHUNK_BYTES):
                    if target.tell() == 0 and _is_web_page(chunk):
                        raise Unavailable("it answers with a web page, such as a proxy's sign-in")
                    target.write(chunk)
                    if target.tell() > source.bytes:  # It cannot be the pinned file; the hash says so.
                        break
            except requests.RequestException as error:
                raise Unavailable(
                    f"the connection stalled or was cut ({type(error).__name__})", temporary=True
                ) from None
            ends_with_the_connection = not ("Content-Length" in reply.headers or "Transfer-Encoding" in reply.headers)
            if ends_with_the_connection and target.tell() < source.bytes:
                raise Unavailable("the connection was cut", temporary=True)

    def _ask_for(self, source: Source) -> requests.Response:
        try:
            reply = self._session.get(f"{self._address}/{quote(source.location)}", timeout=self._timeout, stream=True)
        except requests.Timeout:
            raise Unavailable(f"silent for {self._timeout:g} s", temporary=True) from None
        except requests.RequestException as error:
            # If no connection was ever made there is no network, and waiting would not help.
            was_cut = any(isinstance(cause, ProtocolError) for cause in error.args)
            reason = f"the connection failed ({type(error).__name__})"
            raise Unavailable(reason, temporary=was_cut or self._has_answered) from None
        self._has_answered = True
        return reply


def _refusal(reply: requests.Response) -> Unavailable:
    status = reply.status_code
    if status not in (*_RATE_LIMITS, *_SERVER_ERRORS):
        return Unavailable(f"HTTP {status}")
    asked = _wait_asked_for(reply)
    busy = status in _RATE_LIMITS or asked > 0
    reason = f"HTTP {status}, which usually means a rate limit" if status in _RATE_LIMITS else f"HTTP {status}"
    return Unavailable(reason, temporary=True, busy=busy, retry_after=asked)


def _wait_asked_for(reply: requests.Response) -> float:
    """The seconds that the host asks us to wait, or 0 if it names none that can be understood."""
    with suppress(KeyError, InvalidHeader):
        return Retry().parse_retry_after(reply.headers["Retry-After"])
    if reply.headers.get("X-RateLimit-Remaining") == "0":  # GitHub's own way.
        with suppress(KeyError, ValueError):
            return max(int(reply.headers["X-RateLimit-Reset"]) - time.time(), 0)
    return 0


def _is_web_page(start: bytes) -> bool:
    """Whether a file starts as HTML does. Its declared type is no guide, since some servers call any file HTML."""
    return start.lstrip(b"\xef\xbb\xbf \t\r\n").lower().startswith(_HTML_STARTS)
