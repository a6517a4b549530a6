"""The manifest of original files, `data/sources.csv`."""

import csv
from dataclasses import dataclass
from functools import cache

from vaxalloc.bundle import ROOT

MANIFEST = ROOT / "data" / "sources.csv"


@dataclass(frozen=True)
class Source:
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
            Source(r["paper"], r["use"], r["repository"], r["commit"], r["path"], int(r["bytes"]), r["sha256"])
            for r in csv.DictReader(stream)
        )


def sources_for(paper: str, use: str) -> list[Source]:
    return [source for source in all_sources() if (source.paper, source.use) == (paper, use)]


def workflow_sources() -> list[Source]:
    return [source for source in all_sources() if source.use != "test"]


def find_source(ending: str) -> Source:
    """The one source whose path ends in these folders and file name."""
    (source,) = (source for source in all_sources() if f"/{source.path}".endswith(f"/{ending}"))
    return source
