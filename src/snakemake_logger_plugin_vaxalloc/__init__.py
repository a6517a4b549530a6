"""`snakemake --logger vaxalloc`: a progress bar, or a line a job where there is no terminal.

Snakemake finds its plugins by the names of top-level packages, so this one lies beside `vaxalloc`. Its own full log
is still written to `.snakemake/log`.
"""

import logging
import os
import re
import shutil
import time
from pathlib import Path
from typing import Any, NamedTuple

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn
from rich.table import Column
from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.common import LogEvent

Record = Any  # A `logging.LogRecord`, to which Snakemake adds fields that depend on its event.

# The beginnings of Snakemake's messages that are not shown.
_ROUTINE = (
    "Using ",
    "Assuming ",
    "host: ",
    "Config file ",
    "Building DAG",
    "Complete log",
    "Shutting down",
    "Exiting because",
)
_AFTER_A_FAILED_JOB = ("RuleException", "WorkflowError:\nAt least one job", "Removing output files")

_UNKNOWN_TARGET = re.compile(r"MissingRuleException:\s*No rule to produce (.+?) \(if you use.*", re.S)
_INTERRUPTION = "Terminating processes on user request"
_FULL_DISK = re.compile(r"No space left on device|Disk quota exceeded")


def _no_such_target(match: re.Match[str]) -> str:
    return (
        f"There is no target '{match[1]}'. The targets are a paper's id (its author and year, as in config/), "
        "data, downloads, audit, report, robustness and studies; --list-target-rules prints them.\n"
        "For one figure or table, give its path: figures/<inputs>/<paper>/published/fig02.png, where <inputs> is "
        "original or packaged. docs/workflow.md lists the outputs."
    )


class _RunningJob(NamedTuple):
    name: str
    started: float


def _job_name(record: Record) -> str:
    """The rule and its wildcards, less the input set, which is the same for a whole run."""
    wildcards = [value for key, value in record.wildcards.items() if key != "inputs"]
    return " ".join([record.rule_name, *wildcards])


def _error_in(log: Path) -> str:
    """The message with which a failed job ended its log."""
    text = log.read_text(encoding="utf-8", errors="replace") if log.is_file() else ""
    if "Unexpected error" in text:
        return text.strip().splitlines()[-1]  # The last line of a traceback.
    if text.rstrip().endswith(" Interrupted"):
        return "It was interrupted."
    if log.parent.is_dir() and shutil.disk_usage(log.parent).free == 0:  # Then it could not write its message.
        return "The disk is full. Free some space and run again."
    _, found, message = text.rpartition(" Error: ")
    return message.strip() if found else "It left no message, so it may have been stopped or run out of memory."


class LogHandler(LogHandlerBase):
    """Shows progress and warnings as they come, and the messages of failed jobs at the end."""

    writes_to_stream = True
    writes_to_file = False
    has_filter = False
    has_formatter = False
    needs_rulegraph = False

    def __post_init__(self) -> None:
        # Jobs then leave their errors to their logs, so that each is shown only once.
        os.environ["VAXALLOC_ERRORS_REPORTED"] = "1"
        self._console = Console(stderr=True, markup=False, highlight=False, soft_wrap=True)
        self._bar = Progress(
            BarColumn(bar_width=24),
            MofNCompleteColumn(),
            TimeElapsedColumn(),
            TextColumn("{task.description}", markup=False, table_column=Column(no_wrap=True, ratio=1)),
            console=self._console,
            transient=True,
            expand=True,
            refresh_per_second=1,
        )
        self._task = self._bar.add_task("", start=False)
        self._running: dict[int, _RunningJob] = {}
        self._failures: dict[int, str] = {}
        self._interrupted = False
        self._done = 0
        self._total = 0  # Until Snakemake has planned the run.
        self._started = time.monotonic()

    def emit(self, record: Record) -> None:
        event = getattr(record, "event", None)
        is_planning_message = event is None and self._total == 0
        if self.common_settings.dryrun or self.common_settings.verbose:
            self._print(self.format(record))
        elif str(record.msg).startswith(_INTERRUPTION):
            self._interrupted = True
        elif event == LogEvent.RUN_INFO:
            self._total = record.stats["total"]
        elif event == LogEvent.JOB_INFO:
            self._job_started(record)
        elif event == LogEvent.JOB_FINISHED:
            self._job_finished(record.job_id)
        elif event == LogEvent.JOB_ERROR:
            self._job_failed(record)
        elif event == LogEvent.SHELLCMD or record.levelno >= logging.WARNING or is_planning_message:
            self._print_unless_routine(self.format(record).strip())

    def _print(self, text: str) -> None:
        if text.strip() not in ("", "None"):
            self._console.print(text)

    def _print_unless_routine(self, text: str) -> None:
        if text.startswith(_ROUTINE):
            return
        if self._total > 0 and text.startswith(_AFTER_A_FAILED_JOB):
            return
        if _FULL_DISK.search(text):  # Snakemake could not write a file of its own, and gives a traceback.
            cause = next(line for line in reversed(text.splitlines()) if _FULL_DISK.search(line))
            text = f"Error: the disk is full. Free some space and run again.\n  {cause.strip()}"
        self._print(_UNKNOWN_TARGET.sub(_no_such_target, text))

    def _update_bar(self) -> None:
        names = ", ".join(job.name for job in self._running.values())
        self._bar.update(self._task, total=self._total or None, completed=self._done, description=names)

    def _job_started(self, record: Record) -> None:
        self._running[record.jobid] = _RunningJob(_job_name(record), time.monotonic())
        self._update_bar()
        if self._console.is_terminal:
            self._bar.start_task(self._task)
            self._bar.start()

    def _job_finished(self, job_id: int) -> None:
        job = self._running.pop(job_id, None)
        if job is None:
            return
        self._done += 1
        self._update_bar()
        if not self._console.is_terminal:
            self._print(f"[{self._done}/{self._total}] {job.name} ({time.monotonic() - job.started:.0f} s)")

    def _job_failed(self, record: Record) -> None:
        job = self._running.pop(record.jobid, None)
        if record.jobid in self._failures:  # Snakemake reports a failure again at the end.
            return
        name = job.name if job else record.rule_name
        details = "".join(f" {_error_in(Path(log))}\n  Its log is {log}" for log in record.log)
        if self._running and not self._interrupted and "It was interrupted." not in details:
            self._print(f"{name} failed; its message follows when the other jobs end.")
        self._failures[record.jobid] = f"{name} failed.{details}"

    def close(self) -> None:
        if self._bar.live.is_started:
            self._bar.stop()
        if self._interrupted:
            self._failures = {}  # Ctrl-C also ends the running jobs, which is no fault of theirs.
            self._print(f"Interrupted after {self._done} of {self._total} jobs. Run the same command to go on.")
        elif self._done and not self._failures:
            minutes, seconds = divmod(round(time.monotonic() - self._started), 60)
            self._print(f"{self._done} of {self._total} jobs done in {minutes} min {seconds} s.")
        self._print("\n".join(self._failures.values()))
        # It is closed again when Python exits, and must then say nothing.
        self._interrupted = False
        self._done = 0
        self._failures = {}
        super().close()
