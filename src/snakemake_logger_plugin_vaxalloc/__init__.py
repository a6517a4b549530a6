"""`snakemake --logger vaxalloc`: a progress bar, or a line a job where there is no terminal.

Snakemake finds its plugins by the names of top-level packages, so this one lies beside `vaxalloc`. Its own full log
is still written to `.snakemake/log`.
"""

import logging
import os
import re
import time
from pathlib import Path
from typing import Any

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn
from rich.table import Column
from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.common import LogEvent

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
_NO_RULE = re.compile(r"MissingRuleException:\s*No rule to produce (.+?) \(if you use.*", re.S)


def _name(record: Any) -> str:
    cases = [value for key, value in record.wildcards.items() if key != "inputs"]
    return " ".join([record.rule_name, *cases])


def _last_words(log: str) -> str:
    """A job ends its log with its error, which starts after the last time stamp."""
    text = Path(log).read_text(encoding="utf-8", errors="replace") if Path(log).is_file() else ""
    if "Unexpected error" in text:
        return text.strip().splitlines()[-1]
    _, found, message = text.rpartition(" Error: ")
    return message.strip() if found else "It left no message, so it may have been stopped or run out of memory."


class LogHandler(LogHandlerBase):
    writes_to_stream, writes_to_file, has_filter, has_formatter, needs_rulegraph = True, False, False, False, False

    def __post_init__(self) -> None:
        os.environ["VAXALLOC_ERRORS_REPORTED"] = (
            "1"  # So a job leaves its error to its log, from which it is told once.
        )
        self._console = Console(stderr=True, markup=False, highlight=False, soft_wrap=True)
        step = TextColumn("{task.description}", markup=False, table_column=Column(no_wrap=True, ratio=1))
        columns = BarColumn(24), MofNCompleteColumn(), TimeElapsedColumn(), step
        self._bar = Progress(*columns, console=self._console, transient=True, expand=True, refresh_per_second=1)
        self._task = self._bar.add_task("", start=False)
        self._running: dict[int, tuple[str, float]] = {}
        self._failed: dict[int, str] = {}
        self._done, self._total, self._began = 0, 0, time.monotonic()

    def emit(self, record: Any) -> None:
        event = getattr(record, "event", None)
        if self.common_settings.dryrun or self.common_settings.verbose:
            self._say(self.format(record))
        elif event == LogEvent.RUN_INFO:
            self._total = record.stats["total"]
        elif event == LogEvent.JOB_INFO:
            self._start(record)
        elif event == LogEvent.JOB_FINISHED:
            self._finish(record.job_id)
        elif event == LogEvent.JOB_ERROR:
            self._fail(record)
        elif event == LogEvent.SHELLCMD or record.levelno >= logging.WARNING or not (event or self._total):
            text = self.format(record).strip()
            if not text.startswith(_ROUTINE + _AFTER_A_FAILED_JOB * bool(self._total)):
                self._say(_NO_RULE.sub(r"There is no target '\1'. docs/workflow.md lists them.", text))

    def _say(self, text: str) -> None:
        if text.strip() not in ("", "None"):
            self._console.print(text)

    def _show(self) -> None:
        steps = ", ".join(name for name, _ in self._running.values())
        self._bar.update(self._task, total=self._total or None, completed=self._done, description=steps)

    def _start(self, record: Any) -> None:
        self._running[record.jobid] = _name(record), time.monotonic()
        self._show()
        if self._console.is_terminal:
            self._bar.start_task(self._task)
            self._bar.start()

    def _finish(self, job: int) -> None:
        if job not in self._running:
            return
        (name, since), self._done = self._running.pop(job), self._done + 1
        self._show()
        if not self._console.is_terminal:
            self._say(f"[{self._done}/{self._total}] {name} ({time.monotonic() - since:.0f} s)")

    def _fail(self, record: Any) -> None:
        name, _ = self._running.pop(record.jobid, (record.rule_name, 0))
        told = "".join(f" {_last_words(log)}\n  Its log is {log}" for log in record.log)
        if record.jobid not in self._failed and self._running:
            self._say(f"{name} failed; its message follows when the other jobs end.")
        self._failed.setdefault(record.jobid, f"{name} failed.{told}")

    def close(self) -> None:
        if self._bar.live.is_started:
            self._bar.stop()
        if self._done and not self._failed:
            minutes, seconds = divmod(round(time.monotonic() - self._began), 60)
            self._say(f"{self._done} of {self._total} jobs done in {minutes} min {seconds} s.")
        self._say("\n".join(self._failed.values()))
        self._done, self._failed = 0, {}
        super().close()
