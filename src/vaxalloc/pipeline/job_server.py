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
import warnings
from collections.abc import Iterable
from contextlib import suppress
from multiprocessing.connection import Connection, wait
from pathlib import Path
from typing import Any

from vaxalloc.pipeline.launch import INTERRUPTED, SERVER, Request

_usual_handlers: dict[int, Any] = {}


def start() -> None:
    """For the jobs of this process. Only on Linux is it safe to fork once the numerical libraries are loaded."""
    from snakemake import benchmark

    if sys.platform != "linux" or not hasattr(benchmark, "BenchmarkTimer"):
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

        def cancel(self) -> None:
            """A short job ends between two samples, so each also leaves its own account."""
            super().cancel()
            with suppress(OSError, ValueError):
                record, (peak, seconds) = self.bench_record, json.loads((folder / f"{self.pid}.used").read_text())
                record.max_rss, record.cpu_time, record.cpu_usage = (
                    max(record.max_rss or 0, peak),
                    seconds,
                    100 * seconds,
                )
                record.data_collected = True
                if self.main.pid == self.pid:
                    record.max_vms = record.max_uss = record.max_pss = record.io_in = record.io_out = None

    benchmark.BenchmarkTimer = Following


def _leave_account(path: Path) -> None:
    """Its peak memory in MB, and its CPU time."""
    import resource  # Windows has none.

    used = [resource.getrusage(whose) for whose in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)]
    account = max(one.ru_maxrss for one in used) / 1024, sum(one.ru_utime + one.ru_stime for one in used)
    with suppress(OSError):
        path.write_text(json.dumps(account))


def _run(request: Request, listener: socket.socket, link: Path, warned: list[str]) -> None:
    from vaxalloc.pipeline import step

    listener.close()
    for number, handler in _usual_handlers.items():
        signal.signal(number, handler)
    try:
        sys.exit(step.main(request.arguments, warned))
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    finally:
        _leave_account(link.with_suffix(".used"))


def _imported(modules: Iterable[str]) -> list[str]:
    """What they warned of, for the log of the first job that needs them."""
    warned, usual = [], warnings.showwarning
    warnings.showwarning = lambda *warning: warned.append(warnings.formatwarning(*warning[:4]))  # type: ignore[assignment]
    with suppress(Exception):  # The job meets the same fault, and logs it.
        for module in modules:
            importlib.import_module(module)
    warnings.showwarning = usual
    return warned


def _forked(asker: Connection, listener: socket.socket) -> Any:
    request = Request(*asker.recv())
    os.chdir(request.folder)
    os.environ.clear()
    os.environ.update(request.environment)  # Before any import, since it says how many threads a library may start.
    warned = _imported(json.loads(request.arguments[0])["modules"])
    gc.freeze()
    asker.send("taken")
    link = Path(listener.getsockname()).with_name(str(request.asker))
    job = multiprocessing.get_context("fork").Process(target=_run, args=(request, listener, link, warned))
    job.start()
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
    for ignored in (signal.SIGINT, signal.SIGHUP):  # They reach the jobs and the run, whose end is this one's.
        _usual_handlers[ignored] = signal.signal(ignored, signal.SIG_IGN)
    _usual_handlers[signal.SIGTERM] = signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    gc.set_threshold(100_000, 20, 20)  # Imports make little garbage.
    with socket.socket(fileno=int(sys.argv[1])) as given:
        own_folder = Path(given.getsockname()).parent
        try:
            _serve(given)
        finally:
            shutil.rmtree(own_folder, ignore_errors=True)
            for left in multiprocessing.active_children():
                left.kill()
