"""Printing. Users' labels are shown as they are, never as markup or control codes."""

import json
import logging
import re
import sys
import textwrap
import threading
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table

_QUIET_SECONDS = 3.0
_COLUMN_GAP = 3


def printable(text: str) -> str:
    """Replace every control character but the newline."""
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", "?", text)


def _console(*, stderr: bool = False) -> Console:
    stream = sys.stderr if stderr else sys.stdout
    return Console(stderr=stderr, markup=False, highlight=False, emoji=False, width=None if stream.isatty() else 120)


def say(text: str = "", style: str | None = None, *, stderr: bool = False) -> None:
    _console(stderr=stderr).print(printable(text), style=style, soft_wrap=True)


def say_paragraph(text: str) -> None:
    say(textwrap.fill(text, _console().width, break_on_hyphens=False))


def say_json(value: Any) -> None:
    print(json.dumps(value, indent=1, allow_nan=False))


def say_list(heading: str, lines: Iterable[str]) -> None:
    say(f"\n{heading}", "bold")
    for line in lines:
        say(
            textwrap.fill(
                line,
                _console().width,
                initial_indent="  - ",
                subsequent_indent="    ",
                break_long_words=False,
                break_on_hyphens=False,
            )
        )


def say_table(title: str, columns: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, "\n".join(cells).split("\n"))) + _COLUMN_GAP for cells in zip(columns, *rows, strict=True)]
    is_too_wide = sum(widths) > _console().width
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, padding=0 if is_too_wide else (0, 1))
    if is_too_wide:
        # Left to itself, rich narrows all wide columns alike, and so breaks words.
        columns = [textwrap.fill(column, 10, break_long_words=False) for column in columns]
    for number, column in enumerate(columns):
        table.add_column(column, justify="left" if number == 0 else "right", overflow="fold")
    for row in rows:
        table.add_row(*map(printable, row))
    say("\n" + textwrap.fill(title, _console().width) if title else "", "bold")
    _console().print(table)


def warn(lines: Iterable[str]) -> None:
    for line in lines:
        say(f"Warning: {line}", "yellow", stderr=True)


class _ProgressHandler(logging.Handler):
    """Keeps the latest message. A warning is also shown at once."""

    def __init__(self, first: str) -> None:
        super().__init__()
        self.latest = first

    def emit(self, record: logging.LogRecord) -> None:
        self.latest = record.getMessage()
        if record.levelno >= logging.WARNING:
            say(self.latest, "dim", stderr=True)


@contextmanager
def showing_progress(first: str) -> Iterator[None]:
    """Every few seconds of long work, say on standard error what is being done."""
    handler = _ProgressHandler(first)
    done = threading.Event()
    started = time.monotonic()

    def tick() -> None:
        while not done.wait(_QUIET_SECONDS):
            say(f"{time.monotonic() - started:4.0f} s  {handler.latest}", "dim", stderr=True)

    logger = logging.getLogger("vaxalloc.progress")
    logger.setLevel(logging.INFO)
    logger.addHandler(handler)
    ticker = threading.Thread(target=tick, daemon=True)
    ticker.start()
    try:
        yield
    finally:
        done.set()
        ticker.join()
        logger.removeHandler(handler)
