"""A cache folder that cannot be written. Here a file is in its way, which stops root as well."""

import pytest


@pytest.fixture(autouse=True)
def blocked_cache(tmp_path, monkeypatch):
    (tmp_path / "cache").touch()
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))


@pytest.mark.workflow
def test_a_run_does_without_it(cli, tmp_path):
    done = cli("run", "--list-target-rules", "--config", "inputs=packaged", cwd=tmp_path)
    assert done.returncode == 0 and "This run uses .snakemake/cache instead" in done.stderr


def test_with_no_room_anywhere_the_error_names_both_folders(cli, tmp_path):
    (tmp_path / ".snakemake").touch()
    done = cli("run", cwd=tmp_path)
    assert done.returncode == 1 and done.stderr.count("cannot") == 2 and "Traceback" not in done.stderr
