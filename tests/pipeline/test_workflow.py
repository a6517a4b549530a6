"""Snakemake itself, on a copy of the project in a folder with a space and an apostrophe in its name."""

import os
import re
import shutil
import signal

import pytest
from places import EXAMPLES, PROJECT
from project import Project, wait_until

pytestmark = [pytest.mark.workflow, pytest.mark.xdist_group("workflow")]

TABLES = [
    "results/packaged/meehan2020/published/thresholds.csv",
    "results/packaged/meehan2020/published/plans.csv",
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


def reruns(project):
    return set(re.findall(r"^(?:local)?rule (\w+):", project.run(*TABLES, FIGURE, STUDY, "--dry-run"), re.M))


def tables_in(folder):
    return {path.relative_to(folder): path.read_bytes() for path in (folder / "results" / "packaged").rglob("*.csv")}


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("run"), configs=["small.yaml", "study.yaml"])
    shutil.copy(PROJECT / "tests" / "small.yaml", project.root)
    shutil.copy(EXAMPLES / "population.csv", project.root / "-my {own} people.csv")
    (project.root / "study.yaml").write_text(OWN_STUDY)
    project.first_output = project.run(*TABLES, FIGURE, STUDY)
    return project


def test_without_the_originals_it_takes_the_packaged_inputs_and_says_so(project):
    start, end = project.first_output.split("Building DAG")[0], "\n".join(project.first_output.splitlines()[-8:])
    assert all("PACKAGED" in part and "logs/packaged/inputs.log" in part for part in (start, end))
    assert "VAXALLOC_MIRROR" in (project.root / "logs/packaged/inputs.log").read_text()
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


MEEHAN = {"meehan2020_solve", "meehan2020_plans", "meehan2020_draw_packaged"}
STUDY_RULES = {"study_batch", "study_page"}


@pytest.mark.parametrize(
    ("name", "old", "new", "expected"),
    [
        ("config/wiecek2021.yaml", "efficacy: 0.95", "efficacy: 0.9", {"wiecek2021_solve"}),
        ("small.yaml", "meehan2020:", "meehan2020:\n  efficacy: 0.8", MEEHAN),
        ("-my {own} people.csv", "182000", "182001", STUDY_RULES),
        ("src/vaxalloc/papers/buckner2020/mixing.py", "1 / self.employed", "2 / self.employed", {"buckner2020_solve"}),
        ("src/vaxalloc/papers/meehan2020/model.py", "1e-300", "1e-299", MEEHAN | STUDY_RULES),
        ("src/vaxalloc/engine/slopes.py", "37.0", "38.0", {"wiecek2021_solve", "buckner2020_solve"}),
        ("src/vaxalloc/plotting/theme.py", "#0072B2", "#000080", {"meehan2020_draw_packaged", "study_page"}),
        ("src/vaxalloc/papers/wiecek2021/claims.yaml", "Abstract", "Title", set()),
        ("small.yaml", "dpi: 60", "dpi: 61", {"meehan2020_draw_packaged", "study_page"}),
        ("config/config.yaml", "retries: 5", "retries: 4", set()),
    ],
)
def test_a_change_reruns_what_depends_on_it_and_nothing_else(project, name, old, new, expected):
    with project.edited(name, old, new):
        assert reruns(project) == expected


def test_every_file_of_every_rule_has_a_name_and_no_rule_promises_conda(project):
    script = """
from pathlib import Path
from snakemake.api import SnakemakeApi, ResourceSettings
with SnakemakeApi() as api:
    rules = api.workflow(ResourceSettings(cores=1), snakefile=Path("Snakefile"))._workflow.rules
    for rule in rules:
        names = [name for files in (rule.input, rule.output) for name, _ in files._allitems()]
        print(rule.name, bool(rule.conda_env) or None in names)
"""
    faulty = dict(line.split() for line in project.python("-c", script).stdout.splitlines())
    assert len(faulty) > 50 and [name for name, found in faulty.items() if found != "False"] == []


def test_a_study_takes_the_seed_and_a_removed_one_is_set_aside(project, tmp_path):
    shutil.copytree(project.root / "results" / "studies" / "mine", tmp_path / "results" / "studies" / "old")
    shutil.copy(project.root / "-my {own} people.csv", tmp_path)
    spy = "    assert seed == 7\n    setup = "
    with project.edited("src/vaxalloc/questions/threshold.py", "    setup = ", spy):
        project.run("studies", "--config", "seed=7", folder=tmp_path)
    assert {path.name for path in (tmp_path / "results" / "studies").iterdir()} == {"mine", "index.html"}
    assert (tmp_path / "superseded" / "results" / "studies" / "old" / "summary.csv").exists()


def test_a_killed_run_resumes_to_the_same_bytes_and_keeps_a_rival_out(project, tmp_path):
    """Also a second clean run, on another number of cores."""
    shutil.copy(project.root / "-my {own} people.csv", tmp_path)
    running = project.start(*TABLES, cores=2, folder=tmp_path)
    wait_until(lambda: list(tmp_path.glob("logs/packaged/*/solve*.log")) or running.poll() is not None)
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
