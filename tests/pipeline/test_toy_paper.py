"""A fourth paper, added with no edit to existing Python. Being quick to run, it also tests the workflow's promises."""

import hashlib
import json
import os
import re
import shutil
import signal
from contextlib import suppress
from pathlib import Path

import pytest
from project import Project, wait_until

from vaxalloc.catalogue.paper import papers
from vaxalloc.common.tables import read_table, read_texts

pytestmark = [pytest.mark.workflow, pytest.mark.xdist_group("toy")]
TOWNS = b"town,r0\nNorth,2\nSouth,1.25\n"
TABLE = "results/packaged/toy2024/published/thresholds.csv"
RULES, FOLDER = "workflow/rules/toy2024.smk", "src/vaxalloc/papers/toy2024"
PACKAGED = ("--config", "inputs=packaged")


def with_toy(parent):
    project = Project(parent)
    shutil.copytree(Path(__file__).with_name("toy"), project.root, dirs_exist_ok=True)
    (source := parent / "mirror" / "made" / "up" / ("0" * 40) / "toy_towns.csv").parent.mkdir(parents=True)
    source.write_bytes(TOWNS)
    with (project.root / "data" / "sources.csv").open("a") as sources:
        sources.write(
            f"toy2024,input,made/up,{'0' * 40},toy_towns.csv,{len(TOWNS)},{hashlib.sha256(TOWNS).hexdigest()},CC0\n"
        )
    project.environment["VAXALLOC_MIRROR"] = str(parent / "mirror")
    return project


@pytest.fixture(scope="module")
def toy(tmp_path_factory):
    """With the other papers taken away, which also shows that no shared code needs them."""
    project = with_toy(tmp_path_factory.mktemp("toy"))
    for paper in papers():
        shutil.rmtree(project.root / "src" / "vaxalloc" / "papers" / paper.id)
    project.run(cores=2)
    return project


def test_it_joins_the_other_papers(tmp_path):
    plan = with_toy(tmp_path).run("--dry-run", "--quiet", "rules", *PACKAGED)
    assert all(f"{name}_solve" in plan for name in ("toy2024", *(paper.id for paper in papers())))


def test_it_has_its_figure_claim_and_report_page(toy, browser):
    assert (toy.root / "figures/original/toy2024/published/fig01.png").stat().st_size > 5000
    claims = read_texts(toy.root / "results/original/claims.csv")
    assert list(claims["verdict"]) == ["reproduced", "not reproduced", "not reproduced"]
    assert set(claims["control"]) == {"The southern town in its place"}
    page, errors = browser.new_page(offline=True), []
    page.on("pageerror", errors.append)
    page.goto((toy.root / "results/original/report/index.html").as_uri())
    page.click("nav >> text=Toy")
    assert "needs 62.5% coverage. We find 62.5%. Reproduced." in page.inner_text("#conclusion-t-north")
    assert "With a vaccine of 80% efficacy." in page.inner_text("#toy2024-fig01") and errors == []
    page.click("#toy2024-fig01 >> text=Raw files")
    page.wait_for_url("**/toy2024-fig01.html")
    assert all(fact in page.inner_text("details") for fact in ("made/up", "0" * 40, hashlib.sha256(TOWNS).hexdigest()))
    assert "Nothing to be done" in toy.run()


@pytest.mark.parametrize("flags", [(), ("--no-hooks",)], ids=["hooks", "no hooks"])
def test_a_killed_run_s_job_cannot_overwrite_the_next_run(toy, tmp_path, flags):
    """Only Snakemake is killed. Its job is held until a run with other settings has finished."""
    held = """
    import os, pathlib, time
    if settings.efficacy == 0.8:
        pathlib.Path("job").write_text(str(os.getpid()))
        while not pathlib.Path("go on").exists():
            time.sleep(0.05)
    efficacy = settings"""
    with toy.edited("src/vaxalloc/papers/toy2024/solve.py", "\n    efficacy = settings", held):
        first = toy.start(TABLE, *flags, *PACKAGED, folder=tmp_path)
        try:
            wait_until(lambda: (tmp_path / "job").exists() and (tmp_path / "job").read_text())
            rival = toy.run(TABLE, *flags, *PACKAGED, "toy2024={efficacy: 0.9}", folder=tmp_path, succeeds=False)
            assert "another run is at work" in rival
            first.kill()
            first.wait()
            toy.run(TABLE, *flags, *PACKAGED, "toy2024={efficacy: 1}", folder=tmp_path)
        finally:
            (tmp_path / "go on").touch()
            if first.poll() is None:
                os.killpg(first.pid, signal.SIGKILL)
        left_behind = first.stdout.read()  # The job holds the pipe, so this waits for its end.
    assert read_table(tmp_path / TABLE)["coverage"][0] == pytest.approx(2 / 3)
    assert "writes nothing" in left_behind


def test_half_written_files_are_cleared_and_the_closing_message_is_about_the_run_s_folder(toy, tmp_path):
    (leftover := tmp_path / "results" / ".table.csv.1a2b.partial").parent.mkdir()
    leftover.touch()
    closing = toy.run(TABLE, "--directory", tmp_path, *PACKAGED).split("The outputs are in ")[1]
    assert closing.startswith(str(tmp_path)) and "results/packaged/" in closing and "Figures" not in closing
    assert not leftover.exists()


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        (RULES, "reading=w.reading", "reading=w.reading, covr=1", "has no parameter 'covr'"),
        (RULES, "input:\n        towns=", "input:\n        town=", "needs 'towns', but its rule names only town, "),
        (RULES, "thresholds=", "threshold=", "output 'threshold' is not among the tables returned: thresholds"),
        (
            f"{FOLDER}/claims.yaml",
            "{town: North}",
            "{town: Nrth}",
            "t-north: threshold(town='Nrth') cannot be measured",
        ),
        (f"{FOLDER}/claims.yaml", "measure: threshold", "measure: treshold", "t-north: there is no measure 'treshold'"),
        (f"{FOLDER}/claims.yaml", "fig01", "fig1", "t-north: there is no exhibit 'fig1' (did you mean 'fig01'?)"),
        (f"{FOLDER}/exhibits.yaml", "bars.thresholds", "bars.treshold", "fig01: figures/bars.py has no function"),
        (f"{FOLDER}/paper.py", '"toy2024"', '"other"', "the id is 'other', but must be the folder's name"),
    ],
    ids=["argument", "input", "output", "case", "measure", "exhibit", "drawing", "id"],
)
def test_a_slip_in_a_new_paper_is_named(toy, tmp_path, file, old, new, message):
    with toy.edited(file, old, new):
        said = toy.run("toy2024", "audit", cores=2, folder=tmp_path, succeeds=False)
    assert message in said and "Traceback" not in said


def test_the_quiet_logger_gives_a_line_a_job_and_ends_with_the_headline(toy, tmp_path):
    said = toy.run("--logger", "vaxalloc", cores=2, folder=tmp_path)
    jobs = re.findall(r"^\[(\d+)/(\d+)\] .{1,50} \(\d+ s\)$", said, re.M)
    assert len(jobs) == int(jobs[0][1]) > len(said.splitlines()) - 14
    assert "of its 1 conclusion, 1 is reproduced." in said and said.endswith("results/original/report/index.html\n")


def test_on_a_terminal_it_shows_a_bar_and_a_failure_gives_the_job_s_message_and_log(toy, tmp_path, monkeypatch):
    for name, value in {"TTY_COMPATIBLE": "1", "FORCE_COLOR": "1", "TERM": "xterm"}.items():
        monkeypatch.setitem(toy.environment, name, value)
    with toy.edited(RULES, "reading=w.reading", "reading=w.reading, covr=1"):
        said = toy.run(TABLE, "--logger", "vaxalloc", *PACKAGED, folder=tmp_path, succeeds=False)
    message, log = re.search(r"toy2024_solve published failed\. (.*)\n  Its log is (\S+)", said).groups()
    assert "has no parameter 'covr'" in message and message in (tmp_path / log).read_text()
    assert "━" in said and "VAXALLOC_PYTHON" not in said and said.count(message) == 1


def test_a_misspelt_target_gets_one_plain_line(toy, tmp_path):
    said = toy.run("robustnes", "--logger", "vaxalloc", folder=tmp_path, succeeds=False)
    assert "There is no target 'robustnes'" in said and "Exception" not in said
    assert "robustness and studies" in said and "published/fig02.png" in said


def test_as_a_module_with_a_prefix(toy, tmp_path):
    (tmp_path / "Snakefile").write_text(
        f"module vaxalloc:\n    snakefile: {str(toy.root / 'Snakefile')!r}\n    prefix: 'part one'\n"
        "    config: {}\n\nuse rule * from vaxalloc as vaxalloc_*\n"
    )
    toy.run("vaxalloc_all", cores=2, folder=tmp_path, snakefile=tmp_path / "Snakefile")
    assert {path.name for path in tmp_path.iterdir()} == {"Snakefile", ".snakemake", "part one"}
    manifests = [
        json.loads((root / "results/original/manifest.json").read_text()) for root in (tmp_path / "part one", toy.root)
    ]
    ours, alone = ({name: sha for name, sha in one["output_hashes"].items() if ".pdf" not in name} for one in manifests)
    assert ours == alone and manifests[0]["output_hashes"].keys() == manifests[1]["output_hashes"].keys()
    sources = (tmp_path / "part one/results/original/report/files/sources/toy2024-fig01.html").read_text()
    assert "vaxalloc_toy2024_solve" in sources and "toy_towns.csv" in sources


def test_another_reading_s_figures_are_set_aside_and_verify_names_a_changed_setting(toy, tmp_path):
    for name in ("results", "figures", "data", ".snakemake"):
        shutil.copytree(toy.root / name, tmp_path / name)
    (mine := tmp_path / "figures/original/notes.txt").write_text("mine")
    assert "moved to superseded/" in toy.run(
        "--config", "reading=written", "toy2024={efficacy: 0.9}", cores=2, folder=tmp_path
    )
    assert [path.name for path in (tmp_path / "figures/original/toy2024").iterdir()] == ["written"]
    assert (tmp_path / "superseded/figures/original/toy2024/published/fig01.png").exists() and mine.exists()
    verified = toy.python("-m", "vaxalloc", "verify", folder=tmp_path)
    assert (
        verified.returncode == 0
        and "toy2024.efficacy" in verified.stdout
        and "match the baseline" not in verified.stdout
    )


def in_the_job(toy, *lines):
    added = "".join(f"\n    {line}" for line in ("import os, pathlib, time", *lines, "efficacy = settings"))
    return toy.edited(f"{FOLDER}/solve.py", "\n    efficacy = settings", added)


def test_a_job_that_is_killed_fails_its_rule(toy, tmp_path):
    with in_the_job(toy, "os.kill(os.getpid(), 9)"):
        said = toy.run(TABLE, "--logger", "vaxalloc", *PACKAGED, folder=tmp_path, succeeds=False)
    assert "toy2024_solve published failed. It left no message, so it may have been stopped" in said


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_disk_gets_a_plain_error(toy, tmp_path):
    with in_the_job(toy, "pathlib.Path('/dev/full').write_text('a table')"):
        said = toy.run(TABLE, *PACKAGED, folder=tmp_path, succeeds=False)
    assert "No space left on device. Free some space" in said and "Traceback" not in said


def test_a_warning_at_import_goes_to_a_job_s_log(toy, tmp_path):
    with toy.edited(f"{FOLDER}/solve.py", "\ndef solve", "\nimport warnings; warnings.warn('outdated')\ndef solve"):
        assert "outdated" not in toy.run(TABLE, *PACKAGED, folder=tmp_path)
    assert "UserWarning: outdated" in "".join(map(Path.read_text, tmp_path.glob("logs/packaged/toy2024/*.log")))


@pytest.mark.parametrize("stopped", ["its job", "SIGINT", "SIGHUP"])
def test_no_process_outlives_a_stopped_run(toy, tmp_path, stopped):
    with in_the_job(toy, "pathlib.Path('job').write_text(str(os.getpid()))", "time.sleep(600)"):
        run = toy.start(TABLE, *PACKAGED, folder=tmp_path)
        try:
            wait_until(lambda: (tmp_path / "job").exists() and (tmp_path / "job").read_text())
            if stopped == "its job":
                os.kill(int((tmp_path / "job").read_text()), signal.SIGTERM)
            else:
                os.killpg(run.pid, signal.Signals[stopped])
            run.communicate(timeout=120)  # Every process of the run holds the pipe.
        finally:
            with suppress(ProcessLookupError):
                os.killpg(run.pid, signal.SIGKILL)
    assert not (tmp_path / TABLE).exists() and (run.returncode or stopped == "SIGINT")
