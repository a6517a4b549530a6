"""The GitHub workflow, which actionlint checks for form, and the scripts that it runs."""

import shutil
import subprocess

import pytest
from places import PROJECT, find_mirror

from vaxalloc.common.settings import read_yaml

FIRST_ON_NODE_24 = {"checkout": 5, "setup-python": 6, "cache/restore": 5, "cache/save": 5, "upload-artifact": 6}


def test_its_actions_are_on_a_supported_node_and_the_downloads_are_kept_even_if_it_fails():
    (job,) = read_yaml(PROJECT / ".github" / "workflows" / "regenerate.yml")["jobs"].values()
    steps = {}
    for step in job["steps"]:
        if "uses" in step:
            name, version = step["uses"].removeprefix("actions/").split("@v")
            assert int(version) >= FIRST_ON_NODE_24[name]
            steps[name] = step
    restore, save = steps["cache/restore"], steps["cache/save"]
    assert restore["with"]["path"] == save["with"]["path"] == "data/cache" and save["if"] == "always()"
    assert save["with"]["key"].startswith(restore["with"]["restore-keys"])


@pytest.mark.parametrize(("ci", "code", "message"), [("", 0, "Skipping actionlint"), ("true", 1, "CI needs")])
def test_without_actionlint_only_ci_fails(tmp_path, ci, code, message):
    shutil.copytree(PROJECT / ".ci", tmp_path / ".ci")
    (tmp_path / "dirname").symlink_to(shutil.which("dirname"))  # The only program on the PATH.
    command = [shutil.which("bash"), tmp_path / ".ci" / "actionlint"]
    done = subprocess.run(command, env={"PATH": str(tmp_path), "CI": ci}, capture_output=True, text=True, check=False)
    assert done.returncode == code and message in done.stdout + done.stderr


def test_the_tests_use_the_files_that_a_run_has_downloaded(tmp_path):
    (receipts := tmp_path / "data" / "cache" / "receipts").mkdir(parents=True)
    for use in ("input", "stored"):
        (receipts / f"paper-{use}.sha256").touch()
    assert find_mirror(tmp_path, None) != receipts.parent
    (receipts / "paper-test.sha256").touch()
    assert find_mirror(tmp_path, None) == receipts.parent
