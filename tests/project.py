"""A copy of the project to run Snakemake in, in a folder with a space and an apostrophe in its name."""

import os
import shutil
import signal
import subprocess
import sys
import time
from contextlib import contextmanager

from places import PROJECT

_NO_CACHES = shutil.ignore_patterns("__pycache__")


def _heed_signals():
    """Tests that run in the background would pass on their deafness to these."""
    for number in (signal.SIGINT, signal.SIGHUP):
        signal.signal(number, signal.SIG_DFL)


class Project:
    def __init__(self, parent, configs=()):
        self.root, self.configs = parent / "a modeller's folder", configs
        for name in ("src", "config", "workflow", "profiles", "baseline"):
            shutil.copytree(PROJECT / name, self.root / name, ignore=_NO_CACHES)
        (self.root / "data").mkdir()
        for name in ("Snakefile", "CITATION.cff", "data/sources.csv"):
            shutil.copy(PROJECT / name, self.root / name)
        self.environment = os.environ | {"PYTHONPATH": str(self.root / "src")}
        self.environment.pop("PYTHONDONTWRITEBYTECODE", None)

    def start(self, *arguments, cores=1, folder=None, snakefile=None):
        configs = ["--configfile", *(self.root / name for name in self.configs)] if self.configs else []
        options = ["--cores", str(cores), "--snakefile", snakefile or self.root / "Snakefile", *configs]
        return subprocess.Popen(
            [sys.executable, "-m", "snakemake", *arguments, *options],
            cwd=folder or self.root,
            env=self.environment,
            text=True,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            start_new_session=True,
            preexec_fn=_heed_signals,
        )

    def run(self, *arguments, succeeds=True, **options):
        process = self.start(*arguments, **options)
        output = process.communicate(timeout=600)[0]
        assert (process.returncode == 0) == succeeds, output
        return output

    def python(self, *arguments, folder=None, **environment):
        command, variables = [sys.executable, *arguments], self.environment | environment
        return subprocess.run(
            command, cwd=folder or self.root, env=variables, capture_output=True, text=True, check=False
        )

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


def wait_until(condition, seconds=300):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)
