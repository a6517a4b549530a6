"""Steps that only move files."""

import shutil
from pathlib import Path

from vaxalloc.data.retrieval import Store
from vaxalloc.data.sources import sources_for
from vaxalloc.storage import atomic, write_text


def retrieve(paper: str, use: str, store: Store, outputs: list[Path]) -> None:
    """Fill the cache. The rule's output is a receipt, because Snakemake deletes outputs before a rerun."""
    sources = sources_for(paper, use)
    store.fetch_all(sources)
    write_text(outputs[0], "".join(f"{source.sha256}  {source.location}\n" for source in sources))


def copy(files: list[Path], outputs: list[Path]) -> None:
    for source, target in zip(files, outputs, strict=True):
        with atomic(target) as partial:
            shutil.copyfile(source, partial)
