"""The last release and the present code, each as a command that starts from nothing in a folder of its own."""

import os
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

import pandas as pd

from benchmarks.common import PROJECT
from benchmarks.turns import Command, take_turns

RELEASE = "d47c679"
_NEVER_PAUSED = 86_400.0  # The seconds of a turn that no command outlasts.


class Release:
    """The last release, installed from the git history with the versions that it locked."""

    def __init__(self, compile_bytecode: bool) -> None:
        self._scratch = tempfile.TemporaryDirectory()
        self.python = Path(self._scratch.name, "env", "bin", "python")
        archive = Path(self._scratch.name, "source.tar")
        if subprocess.run(["git", "-C", PROJECT, "archive", RELEASE, "--output", archive], check=False).returncode:
            sys.exit(f"This benchmark needs commit {RELEASE}. In a shallow clone, run: git fetch --unshallow")
        uv = [sys.executable, "-m", "uv", "--quiet"]
        install = [*uv, "pip", "install", "--python", self.python, "--constraint", "envs/lock.txt", "."]
        if compile_bytecode:
            install.append("--compile-bytecode")
        for command in (
            ["tar", "--extract", "--file", archive],
            [*uv, "venv", "--python", sys.executable, "env"],
            install,
        ):
            subprocess.run(command, cwd=self._scratch.name, check=True)


@cache
def installed_release(tiny: bool) -> Release:
    """One install for all benchmarks. Its bytecode is compiled, as pip would do, unless the times do not matter."""
    return Release(compile_bytecode=not tiny)


class Workspace:
    """An empty folder in which to run the present code, or a release. If `cold`, no model has been compiled yet."""

    def __init__(self, release: Release | None = None, cold: bool = True) -> None:
        self._scratch = tempfile.TemporaryDirectory()
        self.folder = Path(self._scratch.name)
        self._python = release.python if release else sys.executable
        self._environment = dict(os.environ)
        self._environment.pop("PYTHONDONTWRITEBYTECODE", None)
        if release:
            self._environment.pop("PYTHONPATH", None)  # It could lead to the present code.
        if cold:
            self._environment["NUMBA_CACHE_DIR"] = str(self.folder / "compiled")
        mirror = os.environ.get("VAXALLOC_MIRROR")
        if mirror and Path(mirror).exists():
            self._environment["VAXALLOC_MIRROR"] = str(Path(mirror).resolve())

    def command(self, *arguments: str) -> Command:
        return Command([self._python, "-m", "vaxalloc", *arguments], self.folder, self._environment)

    def run(self, *arguments: str) -> None:
        """Run a command alone and never paused, so that Snakemake's own times are true."""
        take_turns([self.command(*arguments)], _NEVER_PAUSED)

    def jobs(self) -> pd.DataFrame:
        """Snakemake's benchmark files, one a row, with each one's name in the column `job`."""
        paths = self.folder.glob("logs/**/*.tsv")
        return pd.concat(pd.read_csv(path, sep="\t", na_values="-").assign(job=path.name) for path in paths)
