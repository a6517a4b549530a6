"""A result is current only if the present code made it from the present inputs and settings, and it is unchanged."""

import json
import os
import re
import shutil
import signal
from pathlib import Path

import pytest
from project import Project, wait_until

from vaxalloc.catalogue.paper import papers
from vaxalloc.common.tables import read_table

pytestmark = [pytest.mark.workflow, pytest.mark.xdist_group("stale")]
TABLE = "results/packaged/toy2024/published/thresholds.csv"
MANIFEST = "results/packaged/manifest.json"
SOLVE = "src/vaxalloc/papers/toy2024/solve.py"
PACKAGED = ("--config", "inputs=packaged")


@pytest.fixture(scope="module")
def toy(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("stale"))
    shutil.copytree(Path(__file__).with_name("toy"), project.root, dirs_exist_ok=True)
    for paper in papers():
        shutil.rmtree(project.root / "src" / "vaxalloc" / "papers" / paper.id)
    project.run(*PACKAGED, cores=2)
    return project


@pytest.fixture
def archive(toy, tmp_path):
    """The finished run, with no .snakemake/ or logs/."""
    for name in ("results", "figures", "data"):
        shutil.copytree(toy.root / name, tmp_path / name)
    return tmp_path


def coverage(folder):
    return read_table(folder / TABLE)["coverage"][0]


def verify(toy, folder):
    return toy.python("-m", "vaxalloc", "verify", folder=folder)


def state(folder):
    files = [path for path in folder.rglob("*") if path.is_file() and ".snakemake" not in path.parts]
    return {path: (path.read_bytes(), path.stat().st_mtime_ns) for path in files}


def test_an_untouched_copy_is_not_recomputed_whatever_its_dates(toy, archive):
    for number, path in enumerate([archive / MANIFEST, *archive.glob("figures/**/*.*"), archive / TABLE]):
        os.utime(path, (number + 1, number + 1))
    shutil.rmtree(archive / "data")
    assert "Nothing to be done" in toy.run(*PACKAGED, folder=archive)
    assert verify(toy, archive).returncode == 0


def test_a_copy_is_remade_for_other_settings_even_after_touch(toy, archive):
    changed = (TABLE, *PACKAGED, "toy2024={efficacy: 0.9}")
    assert "--touch makes nothing current" in toy.run("--touch", *changed, folder=archive)
    os.utime(archive / TABLE, (2**32, 2**32))
    toy.run(*changed, folder=archive)
    assert coverage(archive) == pytest.approx((1 - 1 / 3) / 0.9)
    assert verify(toy, archive).returncode == 1


def test_a_cut_table_is_remade_and_never_certified(toy, archive):
    whole = (archive / TABLE).read_text()
    (archive / TABLE).write_text(whole[: whole.index("South")])
    (archive / "results/packaged/report/files/notes.txt").write_text("mine")
    before = state(archive)
    assert "rule toy2024_solve" in toy.run("--dry-run", *PACKAGED, folder=archive) and state(archive) == before

    refused = toy.run(MANIFEST, "--allowed-rules", "manifest", *PACKAGED, folder=archive, succeeds=False)
    assert re.search(f"an input is out of date: .*{TABLE}", refused) and not (archive / MANIFEST).exists()

    toy.run(*PACKAGED, cores=2, folder=archive)
    assert (archive / TABLE).read_text() == whole and verify(toy, archive).returncode == 0
    assert (archive / "superseded/results/packaged/report/files/notes.txt").read_text() == "mine"


@pytest.mark.parametrize("name", [MANIFEST, "results/packaged/report/index.html"])
def test_verify_fails_for_an_edited_manifest_or_report(toy, archive, name):
    (archive / name).write_text((archive / name).read_text() + " ")
    outcome = verify(toy, archive)
    assert outcome.returncode == 1 and f"{name} has changed" in outcome.stdout


def test_a_table_with_no_record_is_remade(toy, archive):
    shutil.rmtree(archive / "results" / "records")
    assert verify(toy, archive).returncode == 0
    assert "rule toy2024_solve" in toy.run(TABLE, "--dry-run", *PACKAGED, folder=archive)


def held_job(toy):
    """The job that solves says that it has started, and waits."""
    waiting = """
    import pathlib, time
    pathlib.Path("started").touch()
    while not pathlib.Path("go on").exists():
        time.sleep(0.05)
    efficacy = settings"""
    return toy.edited(SOLVE, "\n    efficacy = settings", waiting)


def test_code_that_is_edited_and_restored_during_a_run_leaves_no_result(toy, tmp_path):
    with held_job(toy):
        run = toy.start(TABLE, *PACKAGED, folder=tmp_path)
        try:
            wait_until(lambda: (tmp_path / "started").exists() or run.poll() is not None)
            with toy.edited(SOLVE, "1 - 1 /", "1 - 2 /"):
                pass
        finally:
            (tmp_path / "go on").touch()
        said = run.communicate(timeout=120)[0]
    assert "solve.py changed during the run" in said and not (tmp_path / TABLE).exists()


def test_a_job_refuses_code_that_is_not_the_planned_one(tmp_path):
    from vaxalloc.common.errors import VaxallocError
    from vaxalloc.pipeline.jobs import call
    from vaxalloc.pipeline.recording import recording

    (source := tmp_path / "model.py").write_text("planned")
    planned = json.loads(call("common.tables:any", uses=[source]))
    source.write_text("edited")
    origin = {"recipe": "", "upstream": {}, "inputs": [], "outputs": [], "sources": {}}
    with pytest.raises(VaxallocError, match=r"model\.py changed during the run"), recording(tmp_path, planned, origin):
        pass


def test_ctrl_c_is_reported_as_an_interruption(toy, tmp_path):
    with held_job(toy):
        run = toy.start(TABLE, "--logger", "vaxalloc", *PACKAGED, folder=tmp_path)
        try:
            wait_until(lambda: (tmp_path / "started").exists() or run.poll() is not None)
            os.killpg(run.pid, signal.SIGINT)
            said = run.communicate(timeout=120)[0]
        finally:
            (tmp_path / "go on").touch()
    assert "Interrupted after 1 of 2 jobs" in said and not re.search("failed|memory|Traceback", said)


def test_a_deployed_copy_of_a_paper_s_config_takes_effect(toy, tmp_path):
    shutil.copytree(toy.root / "config", tmp_path / "config")
    (tmp_path / "config/toy2024.yaml").write_text("toy2024: {efficacy: 0.75}")
    (tmp_path / "Snakefile").write_text(
        f'configfile: "config/config.yaml"\nmodule vaxalloc:\n    snakefile: {str(toy.root / "workflow/Snakefile")!r}\n'
        "    config: config\n\nuse rule * from vaxalloc\n"
    )
    toy.run(TABLE, *PACKAGED, folder=tmp_path, snakefile=tmp_path / "Snakefile")
    assert coverage(tmp_path) == pytest.approx((1 - 1 / 3) / 0.75)


@pytest.mark.parametrize(
    ("entry", "advice"),
    [("a2020.search.starts=3", "--config 'a2020={search: {starts: 3}}'"), ("audit", "Put targets before --config")],
)
def test_a_malformed_config_entry_is_shown_the_right_form(cli, tmp_path, entry, advice):
    refused = cli("run", "--config", "seed=1", entry, cwd=tmp_path)
    assert refused.returncode == 2 and advice in refused.stderr
