import os
import subprocess
import sys

os.environ["OPENBLAS_NUM_THREADS"] = "1"
os.environ.pop("GITHUB_ACTIONS", None)  # With it, Typer colours its messages even in a pipe.

import pytest
from hypothesis import settings
from places import MIRROR, RESULTS

from vaxalloc.data.retrieval import Store
from vaxalloc.papers.buckner2020 import prepare as buckner_prepare
from vaxalloc.papers.meehan2020 import prepare as meehan_prepare
from vaxalloc.papers.wiecek2021 import prepare as wiecek_prepare
from vaxalloc.pipeline.config import load_config

settings.register_profile("seeded", derandomize=True, max_examples=40, deadline=None, database=None)
settings.load_profile("seeded")


def lacking(reason, *, provided):
    """Skip a test, unless CI should have `provided` what it lacks: there a skip would hide a fault."""
    (pytest.fail if provided else pytest.skip)(reason)


def pytest_runtest_setup(item):
    in_ci = os.environ.get("CI_INPUTS") == "original"
    if item.get_closest_marker("originals") and not MIRROR.is_dir():
        lacking("needs the original files: run `snakemake downloads`, or set VAXALLOC_MIRROR", provided=in_ci)
    if item.get_closest_marker("results") and not (RESULTS / "report" / "index.html").exists():
        lacking("needs a finished run on the original inputs: run make first", provided=in_ci)


@pytest.fixture(scope="session", autouse=True)
def no_network(tmp_path_factory):
    """No test reaches the public address, or sees a mirror that it did not ask for."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("VAXALLOC_UPSTREAM", str(tmp_path_factory.mktemp("empty")))
        patch.delenv("VAXALLOC_MIRROR", raising=False)
        patch.setenv("no_proxy", "127.0.0.1")
        yield


@pytest.fixture(scope="session")
def config():
    return load_config()


@pytest.fixture(scope="session")
def store(config, tmp_path_factory):
    return Store(tmp_path_factory.mktemp("cache"), str(MIRROR), config.retrieval)


@pytest.fixture(scope="session")
def prepared(config, store):
    """prepared(paper, inputs) gives the tables of the data layer, each made once."""
    makers = {
        "meehan2020": lambda inputs: (
            meehan_prepare.countries(inputs, config.meehan2020.r0, store) | meehan_prepare.demography(inputs, store)
        ),
        "wiecek2021": lambda inputs: wiecek_prepare.prepare(inputs, config.wiecek2021.printed_shares, store),
        "buckner2020": lambda inputs: buckner_prepare.prepare(inputs, config.buckner2020.fatality_curve, store),
    }
    made = {}

    def tables(paper, inputs="packaged"):
        if (paper, inputs) not in made:
            made[paper, inputs] = makers[paper](inputs)
        return made[paper, inputs]

    return tables


@pytest.fixture
def cli():
    def run(*arguments, cwd=None):
        command = [sys.executable, "-m", "vaxalloc", *map(str, arguments)]
        return subprocess.run(command, capture_output=True, text=True, cwd=cwd, check=False)

    return run


@pytest.fixture(scope="module")
def browser():
    import shutil

    from playwright.sync_api import sync_playwright

    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not chromium:
        lacking("needs Chromium on the PATH", provided="CI_INPUTS" in os.environ)
    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(
            executable_path=chromium, args=["--disable-background-networking", "--disable-quic"]
        )
        yield launched
        launched.close()
