"""Which input set a run takes, and which comparisons with the authors' stored results it can make.

The files are fetched before the run is planned. A download can fail at any point, and a plan cannot change halfway.
"""

import logging
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from vaxalloc.catalogue.paper import papers
from vaxalloc.common.errors import RetrievalError
from vaxalloc.data.retrieval import HOW_TO_GET_THEM, WORKFLOW_CACHE, NotFetchedError, Store, progress
from vaxalloc.data.sources import Source, sources_for
from vaxalloc.pipeline import snakemake_internals
from vaxalloc.pipeline.config import Config

INPUTS_LOG = "logs/packaged/inputs.log"
_PACKAGED_NOTICE = f"This run uses PACKAGED inputs, not the authors' files. {INPUTS_LOG} says why."


@dataclass(frozen=True)
class InputChoice:
    """A run's input set, and what the user must know of it."""

    inputs: str
    not_compared: tuple[str, ...] = ()  # The papers whose authors' stored results cannot be had.
    notice: str = ""  # Shown at the start and at the end of the run.
    why_packaged: str = ""  # For INPUTS_LOG.


def choose_inputs(config: Config, workflow: snakemake_internals.Workflow) -> InputChoice:
    """The choice for a run of Snakemake."""
    cache = Path(snakemake_internals.module_prefix(workflow), WORKFLOW_CACHE)
    store = Store(cache, config.mirror, config.retrieval)
    if not snakemake_internals.is_main_process(workflow):
        # A job sent to a cluster is told its outputs. The comparisons among its inputs follow from the cache.
        lacking = [paper.id for paper in papers() if store.to_download(sources_for(paper.id, "stored"))]
        return InputChoice("packaged", tuple(lacking))
    try:
        with _progress_on_the_terminal():
            return choose(config.inputs, store, dry_run=snakemake_internals.is_dry_run(workflow))
    except KeyboardInterrupt:
        raise RetrievalError("the downloads were interrupted. Run again to go on from where they stopped.") from None


def choose(wanted: str, store: Store, *, dry_run: bool = False) -> InputChoice:
    """Take the original inputs if they are `wanted` and can be had. A dry run only asks whether they can."""
    if wanted == "packaged":
        why = f"The config asks for the packaged inputs, so first set inputs=original.\n{HOW_TO_GET_THEM}\n"
        return InputChoice("packaged", notice=_PACKAGED_NOTICE, why_packaged=why)

    sources = [source for paper in papers() for source in sources_for(paper.id, "input")]
    try:
        # With no network, `auto` must not keep the user waiting. `original` has nothing better to do.
        if wanted == "auto" or dry_run:
            store.check_reach(sources)
        if not dry_run:
            _fetch(store, sources, "the authors' input files")
    except NotFetchedError as error:
        problem = f"{len(store.to_download(sources))} of the {len(sources)} input files are missing: {error}"
        if wanted == "original":
            raise RetrievalError(f"inputs=original, but {problem} With inputs=packaged, none is needed.") from None
        notice = _PACKAGED_NOTICE
        if error.temporary:
            notice += " Their host is busy or down, so run again later for the replication itself."
        return InputChoice("packaged", notice=notice, why_packaged=f"The packaged inputs are newer data. {problem}\n")
    return _with_comparisons(store, dry_run)


def _with_comparisons(store: Store, dry_run: bool) -> InputChoice:
    """The original inputs, with each comparison whose files can be had."""
    files = {paper.id: sources_for(paper.id, "stored") for paper in papers()}
    failures: dict[str, NotFetchedError] = {}
    # The papers with fewest files first, so that a rate limit costs the fewest comparisons.
    for paper in sorted(files, key=lambda paper: len(files[paper])):
        outage = next((error for error in failures.values() if error.temporary), None)
        if outage and store.to_download(files[paper]):  # We have waited for this host once already.
            failures[paper] = outage
            continue
        try:
            store.check_reach(files[paper])
            if not dry_run:
                _fetch(store, files[paper], f"the stored results of {paper}, for comparison")
        except NotFetchedError as error:
            failures[paper] = error
    if not failures:
        return InputChoice("original")
    not_compared = tuple(paper for paper in files if paper in failures)
    notice = (
        f"The comparison with the authors' stored results is NOT made for {', '.join(not_compared)}: "
        f"{failures[not_compared[0]].reason}. No other result needs those files. A later run with them makes it."
    )
    return InputChoice("original", not_compared, notice)


def _fetch(store: Store, sources: Sequence[Source], what: str) -> None:
    if store.to_download(sources):
        progress.info("Fetching %s", what)
    store.fetch_all(sources)


@contextmanager
def _progress_on_the_terminal() -> Iterator[None]:
    terminal = logging.StreamHandler()
    progress.setLevel(logging.INFO)
    progress.addHandler(terminal)
    try:
        yield
    finally:
        progress.removeHandler(terminal)
