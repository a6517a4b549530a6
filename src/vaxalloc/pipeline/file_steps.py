"""Steps that only move files."""

import shutil
from pathlib import Path

from vaxalloc.common.storage import atomic, write_text
from vaxalloc.data.retrieval import Store
from vaxalloc.data.sources import sources_for


def retrieve(paper: str, use: str, store: Store, receipt: Path) -> None:
    """Fill the cache. The rule's output is a receipt, because Snakemake deletes outputs before a rerun."""
    sources = sources_for(paper, use)
    store.fetch_all(sources)
    write_text(receipt, "".join(f"{source.sha256}  {source.location}\n" for source in sources))


def copy(solved: list[Path], copies: list[Path]) -> None:
    """Copy one specification's tables for another that has the same switches."""
    for source, target in zip(solved, copies, strict=True):
        with atomic(target) as partial:
            shutil.copyfile(source, partial)
