"""A first run whose downloads fail in one way or another. The toy paper is given stored results for it."""

import hashlib
import json
import shutil
from pathlib import Path

import pytest
from loopback import serving
from project import Project

from vaxalloc.catalogue.paper import papers
from vaxalloc.common.errors import RetrievalError
from vaxalloc.data.retrieval import RetrievalSettings, Store
from vaxalloc.data.sources import Source
from vaxalloc.pipeline.input_choice import choose

QUICK = RetrievalSettings(probe_seconds=30, timeout_seconds=30, retries=1, backoff_seconds=0.01, max_wait_seconds=300)
FAULTS = [429, 403, (429, {"Retry-After": 1800}), 503, "hung up", "truncated"]
PAPERS = tuple(paper.id for paper in papers())


def published(folder, paper, use, name, content):
    """A made-up source, put in the folder that the host serves."""
    source = Source(paper, use, "made/up", "0" * 40, name, len(content), hashlib.sha256(content).hexdigest())
    (folder / source.location).parent.mkdir(parents=True, exist_ok=True)
    (folder / source.location).write_bytes(content)
    return source


@pytest.fixture
def host(tmp_path):
    with serving(tmp_path / "served") as server:
        yield server


@pytest.fixture
def new_store(host, tmp_path, monkeypatch):
    """Makes the store of a new run, in which each paper has two input files and two of stored results."""
    sources = tuple(
        published(host.folder, paper, use, f"{paper}/{use}/{number}.csv", b"1,2,3\n")
        for paper in PAPERS
        for use in ("input", "stored")
        for number in (1, 2)
    )
    monkeypatch.setattr("vaxalloc.data.sources.all_sources", lambda: sources)
    monkeypatch.setenv("VAXALLOC_UPSTREAM", host.url)
    return lambda: Store(tmp_path / "cache", None, QUICK)


def cached(tmp_path):
    return len(list((tmp_path / "cache").rglob("*.csv")))


@pytest.mark.parametrize("kept", [0, 2])
@pytest.mark.parametrize("fault", FAULTS, ids=str)
def test_auto_falls_back_whenever_the_host_fails_and_keeps_what_it_has(host, new_store, tmp_path, fault, kept):
    host.script = ["whole"] * (kept + 1) + [fault] if kept else [fault]  # The first request only asks.
    choice = choose("auto", new_store())
    assert choice.inputs == "packaged" and "PACKAGED" in choice.notice and "run again later" in choice.notice
    assert f"{2 * len(PAPERS) - kept} of the {2 * len(PAPERS)} input files are missing" in choice.why_packaged
    assert cached(tmp_path) == kept

    kept_files = {f"/{path.relative_to(tmp_path / 'cache')}" for path in (tmp_path / "cache").rglob("*.csv")}
    host.script, host.paths = ["whole"], []
    choice = choose("auto", new_store())
    assert (choice.inputs, choice.not_compared, choice.notice) == ("original", (), "")
    assert kept_files.isdisjoint(host.paths)


@pytest.mark.parametrize("fault", FAULTS, ids=str)
def test_original_never_falls_back_and_says_what_to_do(host, new_store, fault):
    host.script = ["whole", fault]
    with pytest.raises(RetrievalError, match=r"is kept, so run again later.*VAXALLOC_MIRROR.*inputs=packaged"):
        choose("original", new_store())


def test_original_waits_out_a_fault_in_the_first_request(host, new_store):
    host.script = [503, "whole"]
    assert choose("original", new_store()).inputs == "original"


@pytest.mark.parametrize("wanted", ["auto", "original"])
def test_a_missing_comparison_file_costs_only_that_paper_s_comparison(host, new_store, wanted):
    next(host.folder.rglob(f"{PAPERS[1]}/stored/2.csv")).unlink()
    choice = choose(wanted, new_store())
    assert (choice.inputs, choice.not_compared) == ("original", (PAPERS[1],))
    assert "NOT made" in choice.notice and "HTTP 404" in choice.notice


def test_a_limit_on_the_comparison_files_is_waited_for_only_once(host, new_store, caplog):
    host.script = ["whole"] * 2 * len(PAPERS) + [429]
    choice = choose("original", new_store())
    assert (choice.inputs, choice.not_compared) == ("original", PAPERS)
    assert caplog.text.count("waiting") == 1


def test_a_wrong_hash_is_never_a_reason_to_fall_back(host, new_store):
    host.script = ["corrupt"]
    with pytest.raises(RetrievalError, match="wrong hash"):
        choose("auto", new_store())


def test_a_dry_run_fetches_nothing(new_store, tmp_path):
    assert choose("auto", new_store(), dry_run=True).inputs == "original" and cached(tmp_path) == 0


STORED_RULE = """

rule toy2024_stored:
    input:
        stored=receipt("toy2024", "stored"),
    output:
        stored_comparison="results/original/toy2024/stored_comparison.csv",
    log:
        "logs/original/toy2024/stored.log",
    params:
        call=lambda w: call("papers.toy2024.stored:compare"),
        files=RUN.files,
    shell:
        STEP
"""
STORED_MODULE = """
import pandas as pd

from vaxalloc.data.retrieval import Store


def compare(store: Store):
    return {"stored_comparison": pd.read_csv(store.path("toy_stored.csv"))}
"""


def toy_with_stored_results(parent, host):
    project = Project(parent)
    package = project.root / "src" / "vaxalloc" / "papers"
    for paper in PAPERS:
        shutil.rmtree(package / paper)
    shutil.copytree(Path(__file__).with_name("toy"), project.root, dirs_exist_ok=True)
    (package / "toy2024" / "stored.py").write_text(STORED_MODULE)
    descriptor = package / "toy2024" / "paper.py"
    descriptor.write_text(descriptor.read_text().replace("Paper(", 'Paper(stored="They are made up.",'))
    with (project.root / "workflow" / "rules" / "toy2024.smk").open("a") as rules:
        rules.write(STORED_RULE)
    files = {"input": b"town,r0\nNorth,2\nSouth,1.25\n", "stored": b"check,difference\nThe towns' thresholds,0.25\n"}
    with (project.root / "data" / "sources.csv").open("a") as table:
        for use, name in (("input", "toy_towns.csv"), ("stored", "toy_stored.csv")):
            source = published(host.folder, "toy2024", use, name, files[use])
            table.write(f"toy2024,{use},made/up,{source.commit},{name},{source.bytes},{source.sha256},CC0\n")
    project.environment["VAXALLOC_UPSTREAM"] = host.url
    return project


@pytest.mark.workflow
def test_a_rate_limited_user_gets_results_at_once_and_the_rest_later(host, tmp_path):
    toy = toy_with_stored_results(tmp_path, host)
    options = ("--logger", "vaxalloc", "--config", "retrieval={retries: 1, backoff_seconds: 0.1}")
    results = toy.root / "results" / "original"

    host.script = [429]
    said = toy.run("data", *options)
    assert "waiting 0.1 s" in said and said.count("PACKAGED") == 2
    assert (toy.root / "data/prepared/packaged/toy2024/towns.csv").exists()
    assert "HTTP 429" in (toy.root / "logs/packaged/inputs.log").read_text()

    host.script, host.paths = ["whole", "whole", 429], []
    assert toy.run(*options, cores=2).count("is NOT made for toy2024") == 2
    manifest = json.loads((results / "manifest.json").read_text())
    assert manifest["comparisons_not_made"] == ["toy2024"] and "toy_stored" not in str(manifest["input_hashes"])
    assert "The comparison was not made for Toy" in (results / "report" / "provenance.html").read_text()
    # The toy is not in the baseline, so `verify` fails for that. It must not miss the comparison.
    verified = toy.python("-m", "vaxalloc", "verify").stdout
    assert "was not made for toy2024" in verified and "stored_comparison" not in verified

    host.script = ["whole"]
    said = toy.run(*options, cores=2)
    assert "NOT made" not in said and "toy2024_stored" in said and "toy2024_solve" not in said
    assert json.loads((results / "manifest.json").read_text())["comparisons_not_made"] == []
    page = (results / "report" / "provenance.html").read_text()
    assert "difference 0.25" in page and "was not made" not in page
