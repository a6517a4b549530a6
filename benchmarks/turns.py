"""Commands that take turns at the whole machine, so that its drift in speed falls on all alike."""

import resource
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

_CHARACTERS_SHOWN = 2000  # Of a failed command's output.


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    unpaused: float  # Its share of the time from its start to its end.


def _cpu_of_ended_children() -> float:
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


def _pause(process: psutil.Process) -> list[psutil.Process]:
    """Suspend a process and all below it, and return them."""
    paused = []
    with suppress(psutil.NoSuchProcess):
        process.suspend()  # Before its children are listed, so that it starts no more.
        paused.append(process)
        for child in process.children():
            paused += _pause(child)
    return paused


class Command:
    """A command that runs only during its turns. It starts at the first, and has a `cost` once it has ended."""

    def __init__(self, arguments: list[str | Path], folder: Path, environment: dict[str, str]) -> None:
        self._arguments = arguments
        self._folder = folder
        self._environment = environment
        self._process: subprocess.Popen | None = None
        self._paused: list[psutil.Process] = []
        self._seconds = 0.0
        self.cost: Cost | None = None

    def _start(self) -> subprocess.Popen:
        self._started = time.perf_counter()
        self._output = tempfile.TemporaryFile("w+")  # noqa: SIM115
        return subprocess.Popen(
            self._arguments, cwd=self._folder, env=self._environment, stdout=self._output, stderr=self._output
        )

    def resume(self) -> None:
        while self._paused:
            with suppress(psutil.NoSuchProcess):
                self._paused.pop().resume()

    def take_turn(self, seconds: float) -> None:
        turn_started = time.perf_counter()
        cpu_before = _cpu_of_ended_children()
        if self._process is None:
            self._process = self._start()
        self.resume()
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(seconds)
        exit_code = self._process.returncode
        if exit_code is None:
            self._paused = _pause(psutil.Process(self._process.pid))
        now = time.perf_counter()
        self._seconds += now - turn_started

        if exit_code == 0:
            # All of a process's CPU time is counted at the moment when it ends.
            cpu_seconds = _cpu_of_ended_children() - cpu_before
            self.cost = Cost(self._seconds, cpu_seconds, self._seconds / (now - self._started))
        elif exit_code is not None:
            self._output.seek(0)
            sys.exit(f"{' '.join(map(str, self._arguments))} failed:\n{self._output.read()[-_CHARACTERS_SHOWN:]}")


def take_turns(commands: list[Command], seconds: float) -> list[Cost]:
    """Run the commands to their ends, in equal turns of this length."""
    try:
        while unfinished := [command for command in commands if command.cost is None]:
            for command in unfinished:
                command.take_turn(seconds)
    finally:
        for command in commands:  # Left paused, it could not even be interrupted.
            command.resume()
    return [command.cost for command in commands if command.cost]
