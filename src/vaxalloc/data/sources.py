"""The manifest of original files, `data/sources.csv`."""

import csv
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import cache

from vaxalloc.common.bundle import ROOT

MANIFEST = ROOT / "data" / "sources.csv"


class Unavailable(Exception):
    """An origin did not give a source."""

    def __init__(self, reason: str, *, temporary: bool = False, busy: bool = False, retry_after: float = 0) -> None:
        super().__init__(reason)
        self.temporary = temporary  # Another try may succeed.
        self.busy = busy  # The host is at work, and limits downloads.
        self.retry_after = retry_after  # The seconds that it asks us to wait, if it says.


@dataclass(frozen=True)
class Source:
    """An original file, pinned to a commit and a hash."""

    paper: str
    use: str  # input; stored (the authors' results, only compared with); test (their derived inputs)
    repository: str
    commit: str
    path: str
    bytes: int
    sha256: str

    @property
    def location(self) -> str:
        """Its path below a cache, a mirror or the public address."""
        return f"{self.repository}/{self.commit}/{self.path}"


@cache
def all_sources() -> tuple[Source, ...]:
    with MANIFEST.open(encoding="utf-8", newline="") as stream:
        return tuple(
            Source(
                row["paper"],
                row["use"],
                row["repository"],
                row["commit"],
                row["path"],
                int(row["bytes"]),
                row["sha256"],
            )
            for row in csv.DictReader(stream)
        )


def sources_for(paper: str, use: str) -> list[Source]:
    return [source for source in all_sources() if (source.paper, source.use) == (paper, use)]


def workflow_sources(papers: Iterable[str], not_compared: Collection[str] = ()) -> list[Source]:
    """The files that a run of these papers reads: their inputs, and the stored results that it compares with."""
    sources = []
    for paper in papers:
        sources += sources_for(paper, "input")
        if paper not in not_compared:
            sources += sources_for(paper, "stored")
    return sources


def find_source(ending: str) -> Source:
    """The one source whose path ends in these folders and file name."""
    (source,) = (source for source in all_sources() if f"/{source.path}".endswith(f"/{ending}"))
    return source
