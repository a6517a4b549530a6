"""Commands that take turns at the whole machine, so that its drift in speed falls on all alike."""

import resource
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from typing import Any, NamedTuple

import psutil


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    unpaused: float  # Its share of the time from its start to its end.


def _cpu_of_ended_children() -> float:
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


def _pause(process: psutil.Process) -> list[psutil.Process]:
    """It and all below it. Each stops before its children are listed, so that it starts no more."""
    try:
        process.suspend()
        return [process, *(below for child in process.children() for below in _pause(child))]
    except psutil.NoSuchProcess:
        return []


class Command:
    """It starts at its first turn."""

    def __init__(self, arguments: list[Any], **options: Any) -> None:
        self._arguments, self._options, self._seconds = arguments, options, 0.0
        self._paused: list[psutil.Process] = []
        self.cost: Cost | None = None

    def resume(self) -> None:
        while self._paused:
            with suppress(psutil.NoSuchProcess):
                self._paused.pop().resume()

    def take_turn(self, seconds: float) -> None:
        start, cpu = time.perf_counter(), _cpu_of_ended_children()
        if not self._seconds:
            self._began, self._said = start, tempfile.TemporaryFile("w+")  # noqa: SIM115
            self._process = subprocess.Popen(self._arguments, stdout=self._said, stderr=self._said, **self._options)
        self.resume()
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(seconds)
        if self._process.returncode is None:
            self._paused = _pause(psutil.Process(self._process.pid))
        self._seconds += (now := time.perf_counter()) - start
        if self._process.returncode:
            self._said.seek(0)
            sys.exit(f"{' '.join(map(str, self._arguments))} failed:\n{self._said.read()[-2000:]}")
        if self._process.returncode == 0:
            self.cost = Cost(self._seconds, _cpu_of_ended_children() - cpu, self._seconds / (now - self._began))


def take_turns(seconds: dict[Command, float]) -> list[Cost]:
    """Each has turns of its own length."""
    try:
        while waiting := [command for command in seconds if command.cost is None]:
            for command in waiting:
                command.take_turn(seconds[command])
    finally:
        for command in seconds:  # Or it could not even be interrupted.
            command.resume()
    return [command.cost for command in seconds if command.cost]
