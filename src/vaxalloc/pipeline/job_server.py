"""Imports each module once for all the jobs of a local run, where imports would take a fifth of the time.

Every job is still a process of its own: a fork of the server, which runs none itself. It ends when its rule's shell
command does, and that command ends with the job's exit code.
"""

import atexit
import gc
import importlib
import json
import multiprocessing
import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
from contextlib import suppress
from multiprocessing.connection import Connection, wait
from pathlib import Path
from typing import Any

from vaxalloc.pipeline.launch import SERVER, Request


def start() -> None:
    """For the jobs of this process. Only on Linux is it safe to fork once the numerical libraries are loaded."""
    if sys.platform != "linux":
        return
    folder = Path(tempfile.mkdtemp(prefix="vaxalloc-"))  # Only its owner can open it.
    with socket.socket(socket.AF_UNIX) as listener:
        try:
            listener.bind(address := str(folder / "jobs"))
        except OSError:  # As when the path is too long. Jobs then start by themselves.
            folder.rmdir()
            return
        listener.listen(socket.SOMAXCONN)
        command = [sys.executable, "-P", "-m", __name__, str(listener.fileno())]
        server = subprocess.Popen(command, stdin=subprocess.PIPE, pass_fds=[listener.fileno()])
    os.environ[SERVER] = address
    atexit.register(server.communicate)
    _benchmark_the_forks(folder)


def _benchmark_the_forks(folder: Path) -> None:
    """Or Snakemake would record the memory and CPU time of the shell command, which only waits."""
    import psutil
    from snakemake import benchmark

    class Following(benchmark.BenchmarkTimer):
        def work(self) -> None:
            with suppress(OSError, psutil.Error):
                self.main = psutil.Process(int((folder / str(self.pid)).readlink().name))
            super().work()

    benchmark.BenchmarkTimer = Following


def _run(request: Request, listener: socket.socket) -> None:
    from vaxalloc.pipeline import step

    listener.close()
    signal.signal(signal.SIGINT, signal.default_int_handler)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    sys.exit(step.main(request.arguments))


def _forked(asker: Connection, listener: socket.socket) -> Any:
    request = Request(*asker.recv())
    os.chdir(request.folder)
    os.environ.clear()
    os.environ.update(request.environment)  # Before any import, since it says how many threads a library may start.
    with suppress(Exception):  # The job meets the same fault, and logs it.
        for module in json.loads(request.arguments[0])["modules"]:
            importlib.import_module(module)
    gc.freeze()
    asker.send("taken")
    job = multiprocessing.get_context("fork").Process(target=_run, args=(request, listener))
    job.start()
    link = Path(listener.getsockname()).with_name(str(request.asker))
    with suppress(OSError):
        link.unlink(missing_ok=True)
        link.symlink_to(str(job.pid))
    return job


def _serve(listener: socket.socket) -> None:
    """Until the run ends, however it ends, and so closes this process's input; and then until its jobs have."""
    jobs: dict[Connection, Any] = {}
    door: list[Any] = [listener, sys.stdin]
    while door or jobs:
        ready = wait([*door, *jobs, *(job.sentinel for job in jobs.values())])
        for asker, job in list(jobs.items()):
            if job.sentinel in ready or asker in ready:  # An asker says nothing more, unless by hanging up.
                if job.sentinel not in ready:
                    job.kill()
                job.join()
                with suppress(OSError), asker:
                    asker.send(job.exitcode)
                del jobs[asker]
        if sys.stdin in ready:
            listener.close()
            door.clear()
        elif listener in ready:
            asker = Connection(listener.accept()[0].detach())
            with suppress(OSError, EOFError):
                jobs[asker] = _forked(asker, listener)


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches the jobs and the run by itself.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    gc.set_threshold(100_000, 20, 20)  # Imports make little garbage.
    with socket.socket(fileno=int(sys.argv[1])) as given:
        own_folder = Path(given.getsockname()).parent
        try:
            _serve(given)
        finally:
            shutil.rmtree(own_folder, ignore_errors=True)
            for left in multiprocessing.active_children():
                left.kill()
