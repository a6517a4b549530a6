"""Snakemake itself, on a copy of the project in a folder with a space and an apostrophe in its name."""

import os
import re
import shutil
import signal
import subprocess
import sys
import time
from contextlib import contextmanager

import pytest
from places import PROJECT

pytestmark = [pytest.mark.workflow, pytest.mark.xdist_group("workflow")]

TABLES = [
    "results/packaged/meehan2020/published/thresholds.csv",
    "results/packaged/wiecek2021/published/tiles.csv",
    "results/packaged/buckner2020/published/outcomes.csv",
]
FIGURE, STUDY = "figures/packaged/meehan2020/published/fig02.png", "results/studies/mine/index.html"
OWN_STUDY = """
studies:
  mine:
    title: <b id=bold>Ours</b> costs $5^{
    question: threshold
    countries: [NO, NA]
    options: {population: "-my {own} people.csv"}
"""


class Project:
    def __init__(self, root):
        self.root = root
        self.environment = os.environ | {"PYTHONPATH": str(root / "src")}
        self.environment.pop("PYTHONDONTWRITEBYTECODE", None)

    def start(self, *arguments, cores=1, folder=None):
        configs = ["--configfile", self.root / "small.yaml", *([] if folder else [self.root / "study.yaml"])]
        command = [
            sys.executable,
            "-m",
            "snakemake",
            *arguments,
            "--cores",
            str(cores),
            "--snakefile",
            self.root / "Snakefile",
            *configs,
        ]
        return subprocess.Popen(
            command,
            cwd=folder or self.root,
            env=self.environment,
            text=True,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            start_new_session=True,
        )

    def run(self, *arguments, succeeds=True, **options):
        process = self.start(*arguments, **options)
        output = process.communicate(timeout=600)[0]
        assert (process.returncode == 0) == succeeds, output
        return output

    def reruns(self):
        return set(re.findall(r"^(?:local)?rule (\w+):", self.run(*TABLES, FIGURE, STUDY, "--dry-run"), re.M))

    @contextmanager
    def edited(self, name, old, new):
        path = self.root / name
        before, times = path.read_text(), path.stat()
        assert old in before
        path.write_text(before.replace(old, new, 1))
        try:
            yield
        finally:
            path.write_text(before)
            os.utime(path, ns=(times.st_atime_ns, times.st_mtime_ns))


def tables_in(folder):
    return {path.relative_to(folder): path.read_bytes() for path in (folder / "results" / "packaged").rglob("*.csv")}


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    root = tmp_path_factory.mktemp("run") / "a modeller's folder"
    for name in ("src", "config", "workflow", "profiles", "envs"):
        shutil.copytree(PROJECT / name, root / name, ignore=shutil.ignore_patterns("__pycache__"))
    (root / "data").mkdir()
    copies = {
        "Snakefile": "Snakefile",
        "data/sources.csv": "data/sources.csv",
        "tests/small.yaml": "small.yaml",
        "config/examples/population.csv": "-my {own} people.csv",
    }
    for name, copy in copies.items():
        shutil.copy(PROJECT / name, root / copy)
    (root / "study.yaml").write_text(OWN_STUDY)
    project = Project(root)
    project.first_output = project.run(*TABLES, FIGURE, STUDY)
    return project


def test_without_the_originals_it_takes_the_packaged_inputs_and_says_so(project):
    start, end = project.first_output.split("Building DAG")[0], "\n".join(project.first_output.splitlines()[-8:])
    assert all("PACKAGED" in part and "VAXALLOC_MIRROR" in part for part in (start, end))
    assert "results/packaged/" in end and "figures/packaged/" in end


def test_a_second_run_does_nothing(project):
    assert "Nothing to be done" in project.run(*TABLES, FIGURE, STUDY)


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("inputs=original", "VAXALLOC_MIRROR"),
        ("raeding=written", "raeding"),
        ("meehan2020={efficacy: 7}", "meehan2020.efficacy"),
    ],
)
def test_it_stops_before_any_job(project, setting, message):
    output = project.run("--config", setting, succeeds=False)
    assert message in output and "Building DAG" not in output and "Traceback" not in output


MEEHAN = {"meehan2020_solve", "meehan2020_draw_curves_packaged"}
STUDY_RULES = {"study_batch", "study_page"}


@pytest.mark.parametrize(
    ("name", "old", "new", "expected"),
    [
        ("config/wiecek2021.yaml", "efficacy: 0.95", "efficacy: 0.9", {"wiecek2021_solve"}),
        ("small.yaml", "meehan2020:", "meehan2020:\n  efficacy: 0.8", MEEHAN),
        ("-my {own} people.csv", "182000", "182001", STUDY_RULES),
        ("src/vaxalloc/buckner2020/mixing.py", "1 / self.employed", "2 / self.employed", {"buckner2020_solve"}),
        ("src/vaxalloc/meehan2020/model.py", "1e-300", "1e-299", MEEHAN | STUDY_RULES),
        ("src/vaxalloc/engine/kernel.py", "37.0", "38.0", {"wiecek2021_solve", "buckner2020_solve"}),
        ("src/vaxalloc/plotting/theme.py", "#0072B2", "#000080", {"meehan2020_draw_curves_packaged", "study_page"}),
        ("small.yaml", "dpi: 60", "dpi: 61", {"meehan2020_draw_curves_packaged", "study_page"}),
        ("config/config.yaml", "retries: 3", "retries: 4", set()),
    ],
)
def test_a_change_reruns_what_depends_on_it_and_nothing_else(project, name, old, new, expected):
    with project.edited(name, old, new):
        assert project.reruns() == expected


def test_an_edit_to_a_compiled_function_reaches_its_callers(project):
    script = (
        "import numpy as np; from vaxalloc.meehan2020.model import reff_and_gradient as f; print(f(np.eye(1), "
        "np.zeros(1, int), np.eye(2)[:, :1].copy(), np.zeros(1))[0])"
    )

    def reff():
        return float(
            subprocess.run(
                [sys.executable, "-c", script], env=project.environment, capture_output=True, check=True
            ).stdout
        )

    assert reff() == 1
    with project.edited("src/vaxalloc/engine/next_generation.py", "= rows[row] *", "= 2 * rows[row] *"):
        assert reff() == 2


def test_a_killed_run_resumes_to_the_same_bytes_and_keeps_a_rival_out(project, tmp_path):
    """Also a second clean run, on another number of cores."""
    running = project.start(*TABLES, cores=2, folder=tmp_path)
    deadline = time.monotonic() + 300
    while not list(tmp_path.glob("logs/packaged/*/solve*.log")):
        assert running.poll() is None and time.monotonic() < deadline
        time.sleep(0.05)
    os.killpg(running.pid, signal.SIGSTOP)
    try:
        assert "another run is at work" in project.run(*TABLES, folder=tmp_path, succeeds=False)
    finally:
        os.killpg(running.pid, signal.SIGKILL)
        running.communicate()
    assert tables_in(tmp_path) != tables_in(project.root)
    project.run(*TABLES, cores=2, folder=tmp_path)
    assert tables_in(tmp_path) == tables_in(project.root)
    assert not list(tmp_path.rglob("*.partial"))


def test_a_study_page_keeps_labels_as_text(project, browser):
    page = browser.new_page(viewport={"width": 375, "height": 700}, offline=True)
    page.goto((project.root / STUDY).as_uri())
    assert page.inner_text("h1") == "<b id=bold>Ours</b> costs $5^{" and page.locator("#bold").count() == 0
    assert [heading.split(":")[0] for heading in page.locator("h3").all_inner_texts()] == ["Norway", "Namibia"]
    assert page.evaluate("document.images[0].naturalWidth > 0 && document.documentElement.scrollWidth <= 375")
