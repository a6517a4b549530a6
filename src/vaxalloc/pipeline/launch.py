"""What every rule's shell command runs: its job, in the run's job server if there is one, or else here."""

import os
import signal
import sys
import time
from contextlib import suppress
from multiprocessing.connection import Client, Connection
from pathlib import Path
from typing import NamedTuple

SERVER = "VAXALLOC_JOB_SERVER"
INTERRUPTED = 128 + signal.SIGINT


class Request(NamedTuple):
    arguments: list[str]
    folder: str
    environment: dict[str, str]
    asker: int


def _hand_over(address: str) -> Connection | None:
    """None if the server does not take the job."""
    with suppress(OSError, EOFError):
        server = Client(address)
        server.send(tuple(Request(sys.argv[1:], str(Path.cwd()), dict(os.environ), os.getpid())))
        server.recv()
        return server
    return None


def _report(fault: str) -> None:
    """As the job would have, had it been able to."""
    with Path(sys.argv[-1]).open("a", encoding="utf-8") as log:
        print(time.strftime("%F %T,000"), f"Error: {fault}", file=log)
    if "VAXALLOC_ERRORS_REPORTED" not in os.environ:
        print(f"Error: {fault}", file=sys.stderr)


def _exit_code(server: Connection) -> int:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches the job too, which needs a moment to tidy up.
    try:
        code = server.recv()
    except (OSError, EOFError):
        _report("the job server was stopped while this job ran.")
        return 1
    if code < 0:
        _report(f"the job was ended by {signal.Signals(-code).name}. It may have been stopped or run out of memory.")
    return code if code >= 0 else 128 - code


def main() -> int:
    if SERVER in os.environ and (server := _hand_over(os.environ[SERVER])):
        return _exit_code(server)
    from vaxalloc.pipeline import step

    return step.main(sys.argv[1:])


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
