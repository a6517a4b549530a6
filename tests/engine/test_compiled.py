"""Each test runs a small program of its own, in which one file's compiled function calls another's."""

import os
import subprocess
import sys

import pytest

HELPER = """
from constants import FACTOR
from vaxalloc.engine.compiled import compiled_helper

@compiled_helper
def scaled(x):
    return FACTOR * x
"""
PROGRAM = """
from helper import scaled
from vaxalloc.engine.compiled import compiled

@compiled
def scaled_plus_one(x):
    return scaled(x) + 1

print(scaled_plus_one(10.0))
"""


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "constants.py").write_text("FACTOR = 2")
    (tmp_path / "helper.py").write_text(HELPER)
    (tmp_path / "program.py").write_text(PROGRAM)
    return tmp_path


def run(folder, **variables):
    """The result, and whether the program said that it was compiling."""
    environment = os.environ | {"NUMBA_CACHE_DIR": "", "XDG_CACHE_HOME": str(folder / "user")} | variables
    command = [sys.executable, "-B", "program.py"]
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True, check=True)
    return float(done.stdout), "Compiling" in done.stderr


def test_code_is_compiled_once_and_again_when_a_function_or_constant_that_it_uses_is_edited(folder):
    assert run(folder) == (21, True)
    assert run(folder) == (21, False)
    (folder / "helper.py").write_text(HELPER.replace("* x", "* x * x"))
    assert run(folder) == (201, True)
    (folder / "constants.py").write_text("FACTOR = 3")
    assert run(folder) == (301, True)


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
def test_a_damaged_cache_is_built_again(folder, suffix):
    run(folder)
    (cached,) = folder.rglob(f"*.{suffix}")
    cached.write_bytes(cached.read_bytes()[:40])
    assert run(folder) == (21, True)
    assert run(folder) == (21, False)


def test_a_cache_that_can_be_neither_read_nor_replaced_is_passed_over(folder):
    run(folder)
    (index,) = folder.rglob("*.nbi")
    index.unlink()
    index.mkdir()
    assert run(folder) == (21, True)


def test_a_read_only_install_caches_in_the_user_s_folder_or_nowhere(folder):
    (folder / "__pycache__").touch()  # Not even root can make a folder where a file is.
    assert run(folder) == (21, True)
    assert list((folder / "user").rglob("*.nbi"))
    assert run(folder, XDG_CACHE_HOME=str(folder / "__pycache__")) == (21, True)


def test_nothing_is_compiled_when_numba_is_switched_off(folder):
    assert run(folder, NUMBA_DISABLE_JIT="1") == (21, False)
