"""Downloads and outages, against a loopback server."""

import hashlib
import threading
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote

import pytest

from vaxalloc.common.errors import RetrievalError
from vaxalloc.data.retrieval import RetrievalSettings, Store
from vaxalloc.data.sources import Source, all_sources

CONTENT = b"age,people\n" * 20_000
SOURCE = Source(
    "paper", "input", "owner/repo", "c0ffee", "a folder/file.csv", len(CONTENT), hashlib.sha256(CONTENT).hexdigest()
)
QUICK = RetrievalSettings(probe_seconds=30, timeout_seconds=30, retries=1, backoff_seconds=0.01)


def settings_for(fault):
    """Only a server that hangs gets a short timeout, so that a busy machine fails no other test."""
    hangs = fault in ("silent", "stalled")
    return QUICK.model_copy(update={"probe_seconds": 2, "timeout_seconds": 2}) if hangs else QUICK


@pytest.fixture
def server(monkeypatch):
    """Answers each request with the next behaviour of `server.script`, and repeats the last."""
    release = threading.Event()

    class Handler(BaseHTTPRequestHandler):
        protocol_version = "HTTP/1.1"

        def do_GET(self):
            served.ports.add(self.client_address[1])
            served.paths.append(unquote(self.path))
            behaviour = served.script[min(len(served.paths), len(served.script)) - 1]
            self.close_connection = behaviour != "whole"
            if behaviour in ("limited", "sign-in"):
                page = b"<!DOCTYPE html><title>Sign in</title>"
                self.send_response(200 if behaviour == "sign-in" else 429)
                self.send_header("Retry-After", "1")
                self.send_header("Connection", "close")  # Unannounced, it would race with the client's next try.
                self.send_header("Content-Length", str(len(page)))
                self.end_headers()
                self.wfile.write(page)
                return
            if isinstance(behaviour, int):
                self.send_error(behaviour)
                return
            if behaviour != "silent":
                self.send_response(200)
                self.send_header("Content-Length", str(len(CONTENT)))
                self.end_headers()
                self.wfile.write({"whole": CONTENT, "corrupt": CONTENT[::-1]}.get(behaviour, CONTENT[:1000]))
            if behaviour in ("silent", "stalled"):
                release.wait(60)

        def log_message(self, *_):
            pass

    served = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    served.paths, served.script, served.url = [], ["whole"], f"http://127.0.0.1:{served.server_port}"
    served.ports = set()
    monkeypatch.setenv("VAXALLOC_UPSTREAM", served.url)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    threading.Thread(target=served.serve_forever, args=(0.02,), daemon=True).start()
    yield served
    release.set()
    served.shutdown()
    served.server_close()


def files_in(folder):
    return [path for path in folder.rglob("*") if path.is_file()]


def folder_with(path, content=CONTENT):
    (path / SOURCE.location).parent.mkdir(parents=True)
    (path / SOURCE.location).write_bytes(content)
    return path


def test_a_file_is_downloaded_once(server, tmp_path):
    store = Store(tmp_path, None, QUICK)
    assert store.fetch(SOURCE).read_bytes() == store.fetch(SOURCE).read_bytes() == CONTENT
    assert server.paths == ["/owner/repo/c0ffee/a folder/file.csv"]


def test_the_mirror_comes_first_and_the_public_address_fills_its_gaps(server, tmp_path):
    Store(tmp_path / "one", str(folder_with(tmp_path / "mirror")), QUICK).fetch(SOURCE)
    assert server.paths == []
    assert Store(tmp_path / "two", str(tmp_path / "absent"), QUICK).fetch(SOURCE).read_bytes() == CONTENT


@pytest.mark.parametrize("fault", [408, 429, 503, "truncated", "stalled", "silent"])
def test_a_passing_fault_is_retried(server, tmp_path, fault):
    server.script = [fault, "whole"]
    assert Store(tmp_path, None, settings_for(fault)).fetch(SOURCE).read_bytes() == CONTENT


@pytest.mark.parametrize(
    ("fault", "message", "requests"),
    [
        (404, "HTTP 404", 1),
        (500, "HTTP 500", 2),
        ("truncated", "connection", 2),
        ("stalled", "connection|silent", 2),
        ("corrupt", "wrong hash", 1),
        ("sign-in", "a web page", 1),
    ],
)
def test_a_failed_download_never_enters_the_cache(server, tmp_path, fault, message, requests):
    server.script = [fault]
    with pytest.raises(RetrievalError, match=message):
        Store(tmp_path, None, settings_for(fault)).fetch(SOURCE)
    assert files_in(tmp_path) == []
    assert len(server.paths) == requests


def test_a_wrong_hash_in_the_mirror_or_the_cache_is_an_error_and_no_fallback(server, tmp_path):
    spoilt = folder_with(tmp_path / "spoilt", b"other")
    with pytest.raises(RetrievalError, match="wrong hash"):
        Store(tmp_path / "cache", str(spoilt), QUICK).fetch(SOURCE)
    with pytest.raises(RetrievalError, match=r"wrong hash.*Delete it"):
        Store(spoilt, None, QUICK).why_unavailable([SOURCE])
    assert server.paths == []


@pytest.mark.parametrize(
    ("behaviour", "reason"), [("whole", None), (404, "HTTP 404"), ("silent", "silent for"), ("sign-in", "a web page")]
)
def test_availability_takes_one_request(server, tmp_path, behaviour, reason):
    server.script = [behaviour]
    found = Store(tmp_path, None, settings_for(behaviour)).why_unavailable([SOURCE] * 5)
    assert found is None if reason is None else reason in found
    assert len(server.paths) == 1


@pytest.mark.parametrize(
    ("script", "reason"), [([503, "whole"], None), ([429, "whole"], None), (["limited"], None), ([503], "HTTP 503")]
)
def test_a_busy_host_is_within_reach_and_a_broken_one_is_not(server, tmp_path, script, reason):
    server.script = script
    found = Store(tmp_path, None, QUICK).why_unavailable([SOURCE])
    assert found is None if reason is None else reason in found


def test_it_waits_as_long_as_the_host_asks(server, tmp_path, monkeypatch):
    waits, server.script = [], ["limited", "whole"]
    monkeypatch.setattr("urllib3.util.retry.time.sleep", waits.append)
    assert Store(tmp_path, None, QUICK).fetch(SOURCE).read_bytes() == CONTENT and waits == [1]


def test_many_files_share_one_connection(server, tmp_path):
    Store(tmp_path, None, QUICK).fetch_all([replace(SOURCE, path=f"{number}.csv") for number in range(5)])
    assert len(server.paths) == 5 and len(server.ports) == 1


def test_a_mirror_s_password_is_not_shown(server, tmp_path):
    server.script = [404]
    with pytest.raises(RetrievalError) as failure:
        Store(tmp_path, server.url.replace("//", "//me:secret@"), QUICK).fetch(SOURCE)
    assert "secret" not in str(failure.value)


def test_every_source_is_pinned():
    assert all(len(source.commit) == 40 and len(source.sha256) == 64 for source in all_sources())
    assert len({source.location for source in all_sources()}) == len(all_sources())
