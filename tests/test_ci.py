"""The GitHub workflow, which actionlint checks for form."""

from places import PROJECT, find_mirror

from vaxalloc.common.settings import read_yaml

FIRST_ON_NODE_24 = {"checkout": 5, "setup-python": 6, "cache": 5, "upload-artifact": 6}


def test_its_actions_are_on_a_supported_node_and_the_downloads_are_cached():
    (job,) = read_yaml(PROJECT / ".github" / "workflows" / "regenerate.yml")["jobs"].values()
    used = {tuple(step["uses"].removeprefix("actions/").split("@v")): step for step in job["steps"] if "uses" in step}
    assert all(int(version) >= FIRST_ON_NODE_24[name] for name, version in used)
    assert [step["with"]["path"].split()[0] for (name, _), step in used.items() if name == "cache"] == ["data/cache"]


def test_the_tests_use_the_files_that_a_run_has_downloaded(tmp_path):
    (receipts := tmp_path / "data" / "cache" / "receipts").mkdir(parents=True)
    for use in ("input", "stored"):
        (receipts / f"paper-{use}.sha256").touch()
    assert find_mirror(tmp_path, None) != receipts.parent
    (receipts / "paper-test.sha256").touch()
    assert find_mirror(tmp_path, None) == receipts.parent
