"""Downloads and outages, against a loopback server."""

import hashlib
import time
from dataclasses import replace

import pytest
from loopback import serving

from vaxalloc.common.errors import RetrievalError, VaxallocError
from vaxalloc.data.retrieval import NotFetchedError, RetrievalSettings, Store
from vaxalloc.data.sources import Source, all_sources

CONTENT = b"age,people\n" * 20_000
SOURCE = Source(
    "paper", "input", "owner/repo", "c0ffee", "a folder/file.csv", len(CONTENT), hashlib.sha256(CONTENT).hexdigest()
)
QUICK = RetrievalSettings(probe_seconds=30, timeout_seconds=30, retries=1, backoff_seconds=0.01, max_wait_seconds=300)
PATIENT = QUICK.model_copy(update={"retries": 5, "backoff_seconds": 2})


def settings_for(fault):
    """Only a server that hangs gets a short timeout, so that a busy machine fails no other test."""
    hangs = fault in ("silent", "stalled")
    return QUICK.model_copy(update={"probe_seconds": 2, "timeout_seconds": 2}) if hangs else QUICK


@pytest.fixture
def server(monkeypatch, tmp_path_factory):
    with serving(folder_with(tmp_path_factory.mktemp("served"))) as host:
        monkeypatch.setenv("VAXALLOC_UPSTREAM", host.url)
        yield host


@pytest.fixture
def waits(monkeypatch):
    """The seconds of each wait, which then takes no time."""
    asked = []
    monkeypatch.setattr("vaxalloc.data.retrieval.time.sleep", asked.append)
    return asked


def out_of_reach(store, sources):
    try:
        store.check_reach(sources)
    except NotFetchedError as error:
        return error.reason
    return None


def files_in(folder):
    return [path for path in folder.rglob("*") if path.is_file()]


def folder_with(path, content=CONTENT):
    (path / SOURCE.location).parent.mkdir(parents=True)
    (path / SOURCE.location).write_bytes(content)
    return path


def copies_on(server, count):
    sources = [replace(SOURCE, path=f"{number}.csv") for number in range(count)]
    for source in sources:
        (server.folder / source.location).write_bytes(CONTENT)
    return sources


def test_a_file_is_downloaded_once(server, tmp_path):
    store = Store(tmp_path, None, QUICK)
    assert store.fetch(SOURCE).read_bytes() == store.fetch(SOURCE).read_bytes() == CONTENT
    assert server.paths == ["/owner/repo/c0ffee/a folder/file.csv"]


def test_the_mirror_comes_first_and_the_public_address_fills_its_gaps(server, tmp_path):
    Store(tmp_path / "one", str(folder_with(tmp_path / "mirror")), QUICK).fetch(SOURCE)
    assert server.paths == []
    assert Store(tmp_path / "two", str(tmp_path / "absent"), QUICK).fetch(SOURCE).read_bytes() == CONTENT


@pytest.mark.parametrize(
    "fault", [403, 408, 429, 503, "hung up", "truncated", "truncated, of no stated length", "stalled", "silent"]
)
def test_a_passing_fault_is_retried_and_the_wait_is_announced(server, tmp_path, fault, caplog):
    server.script = [fault, "whole"]
    assert Store(tmp_path, None, settings_for(fault)).fetch(SOURCE).read_bytes() == CONTENT
    assert "waiting 0.01 s before try 2 of 2" in caplog.text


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
        Store(spoilt, None, QUICK).check_reach([SOURCE])
    assert server.paths == []


@pytest.mark.parametrize(
    ("behaviour", "reason"), [("whole", None), (404, "HTTP 404"), ("silent", "silent for"), ("sign-in", "a web page")]
)
def test_availability_takes_one_request(server, tmp_path, behaviour, reason):
    server.script = [behaviour]
    found = out_of_reach(Store(tmp_path, None, settings_for(behaviour)), [SOURCE] * 5)
    assert found is None if reason is None else reason in found
    assert len(server.paths) == 1


@pytest.mark.parametrize(
    ("script", "reason"),
    [([503, "whole"], None), (["hung up", "whole"], None), ([429], None), ([403], None), ([503], "HTTP 503")],
)
def test_a_busy_host_is_within_reach_and_a_broken_one_is_not(server, tmp_path, script, reason):
    server.script = script
    found = out_of_reach(Store(tmp_path, None, QUICK), [SOURCE])
    assert found is None if reason is None else reason in found


@pytest.mark.parametrize(
    ("answer", "expected"),
    [
        (429, [2, 4, 8, 16, 32]),
        (403, [2, 4, 8, 16, 32]),
        ((429, {"Retry-After": "soon"}), [2, 4, 8, 16, 32]),
        ((403, {"Retry-After": "7"}), [7] * 5),
        ((503, {"Retry-After": "110"}), [110, 110]),  # A third would pass the limit of 300 s.
        ((429, {"Retry-After": "1800"}), []),
        ((429, {"Retry-After": "Fri, 01 Jan 2100 00:00:00 GMT"}), []),
        ((403, {"X-RateLimit-Remaining": 0, "X-RateLimit-Reset": round(time.time()) + 86_400}), []),
    ],
)
def test_it_waits_as_the_host_asks_up_to_a_limit_and_then_says_what_to_do(server, tmp_path, waits, answer, expected):
    server.script = [answer]
    with pytest.raises(NotFetchedError, match="run again later"):
        Store(tmp_path, None, PATIENT).fetch(SOURCE)
    assert waits == expected


def test_with_no_network_it_does_not_wait_unless_the_host_was_there_before(tmp_path, waits):
    with serving(folder_with(tmp_path / "served")) as host:
        host.script = [404]
        store = Store(tmp_path / "cache", host.url, PATIENT)
        with pytest.raises(NotFetchedError, match="HTTP 404"):
            store.fetch(SOURCE)
    with pytest.raises(NotFetchedError, match="connection failed"):
        Store(tmp_path / "cache", host.url, PATIENT).fetch(SOURCE)
    assert waits == []
    with pytest.raises(NotFetchedError, match="connection failed"):
        store.fetch(SOURCE)
    assert len(waits) == 5


def test_a_failing_mirror_costs_no_wait_and_is_not_asked_for_every_file(server, tmp_path, waits):
    with serving(tmp_path) as mirror:
        mirror.script = [403]
        Store(tmp_path, mirror.url, PATIENT).fetch_all(copies_on(server, 3))
    assert (len(mirror.paths), len(server.paths), waits) == (1, 3, [])


def test_a_cache_that_cannot_be_written_is_named_and_is_no_fault_of_the_host(server, tmp_path):
    (tmp_path / "owner").touch()
    with pytest.raises(VaxallocError, match=r"file\.csv: cannot be written") as failure:
        Store(tmp_path, None, QUICK).fetch(SOURCE)
    assert not isinstance(failure.value, NotFetchedError)


def test_many_files_share_one_connection(server, tmp_path):
    Store(tmp_path, None, QUICK).fetch_all(copies_on(server, 5))
    assert len(server.paths) == 5 and len(server.ports) == 1


def test_a_mirror_s_password_is_not_shown(server, tmp_path):
    server.script = [404]
    with pytest.raises(RetrievalError) as failure:
        Store(tmp_path, server.url.replace("//", "//me:secret@"), QUICK).fetch(SOURCE)
    assert "secret" not in str(failure.value)


def test_every_source_is_pinned():
    assert all(len(source.commit) == 40 and len(source.sha256) == 64 for source in all_sources())
    assert len({source.location for source in all_sources()}) == len(all_sources())
