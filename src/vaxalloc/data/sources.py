"""The manifest of original files, `data/sources.csv`."""

import csv
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

from vaxalloc.common.bundle import ROOT

MANIFEST = ROOT / "data" / "sources.csv"


class Unavailable(Exception):
    """An origin did not give a source."""

    def __init__(self, reason: str, *, busy: bool = False, cut_short: bool = False) -> None:
        super().__init__(reason)
        self.busy = busy  # The host is there, and asks us to wait.
        self.cut_short = cut_short  # The file had begun to arrive.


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


def workflow_sources(papers: Iterable[str]) -> list[Source]:
    """The files that a run of these papers needs, which leaves out those that only tests read."""
    wanted = set(papers)
    return [source for source in all_sources() if source.paper in wanted and source.use != "test"]


def find_source(ending: str) -> Source:
    """The one source whose path ends in these folders and file name."""
    (source,) = (source for source in all_sources() if f"/{source.path}".endswith(f"/{ending}"))
    return source
