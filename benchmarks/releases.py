"""The first release and the present code, each as a command that starts from nothing in a folder of its own."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pandas as pd

from benchmarks.turns import Command, take_turns

PROJECT = Path(__file__).parents[1]
FIRST_RELEASE = "6165159"
_ALL_IT_NEEDS = 86_400.0  # seconds


class Fresh:
    """An install that has compiled nothing, and an empty folder to run it in."""

    def __init__(self, python: Path | str = sys.executable) -> None:
        self._python, self._scratch = python, tempfile.TemporaryDirectory()
        self.folder = Path(self._scratch.name)
        self._environment = os.environ | {"NUMBA_CACHE_DIR": str(self.folder / "compiled")}
        self._environment.pop("PYTHONDONTWRITEBYTECODE", None)
        if (mirror := os.environ.get("VAXALLOC_MIRROR")) and Path(mirror).exists():
            self._environment["VAXALLOC_MIRROR"] = str(Path(mirror).resolve())

    def command(self, *arguments: str) -> Command:
        return Command([self._python, "-m", "vaxalloc", *arguments], cwd=self.folder, env=self._environment)

    def run(self, *arguments: str) -> None:
        """Alone and never paused, so that Snakemake's own times are true."""
        take_turns({self.command(*arguments): _ALL_IT_NEEDS})

    def jobs(self) -> pd.DataFrame:
        """Snakemake's benchmark files, by the names of their jobs."""
        files = {path: pd.read_csv(path, sep="\t", na_values="-") for path in self.folder.glob("logs/**/*.tsv")}
        return pd.concat(table.assign(job=path.name) for path, table in files.items())


@contextmanager
def first_release() -> Iterator[Path]:
    """Its interpreter, with the versions that it locked. It needs the project's git history."""
    with tempfile.TemporaryDirectory() as scratch:
        archive, python, uv = Path(scratch, "source.tar"), Path(scratch, "env/bin/python"), [sys.executable, "-m", "uv"]
        for command in (
            ["git", "-C", PROJECT, "archive", FIRST_RELEASE, "--output", archive],
            ["tar", "--extract", "--file", archive],
            [*uv, "venv", "--quiet", "--python", sys.executable, "env"],
            [*uv, "pip", "install", "--quiet", "--compile-bytecode", "--python", python, "-c", "envs/lock.txt", "."],
        ):
            subprocess.run(command, cwd=scratch, check=True)
        yield python
