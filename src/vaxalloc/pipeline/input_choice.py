"""Which input set a run takes."""

from dataclasses import dataclass
from pathlib import Path

from vaxalloc.catalogue.paper import papers
from vaxalloc.common.errors import RetrievalError
from vaxalloc.data.retrieval import HOW_TO_GET_THEM, WORKFLOW_CACHE, Store
from vaxalloc.data.sources import workflow_sources
from vaxalloc.pipeline import snakemake_internals
from vaxalloc.pipeline.config import Config

INPUTS_LOG = "logs/packaged/inputs.log"


@dataclass(frozen=True)
class InputChoice:
    """A run's input set, and what the user must know of it."""

    inputs: str
    notice: str = ""  # Shown at the start and at the end of the run.
    why_packaged: str = ""  # For INPUTS_LOG.


def _packaged(reason: str) -> InputChoice:
    notice = f"This run uses PACKAGED inputs, not the authors' files. {INPUTS_LOG} says why."
    return InputChoice("packaged", notice, f"{reason}\n{HOW_TO_GET_THEM}\n")


def choose_inputs(config: Config, workflow: snakemake_internals.Workflow) -> InputChoice:
    """Take the original inputs if the config allows and they can be had; otherwise note why not."""
    if not snakemake_internals.is_main_process(workflow):  # A job sent to a cluster is told its files.
        return InputChoice("packaged")
    if config.inputs == "packaged":
        return _packaged("The config asks for the packaged inputs, so first set inputs=original.")
    cache = Path(snakemake_internals.module_prefix(workflow), WORKFLOW_CACHE)
    store = Store(cache, config.mirror, config.retrieval)
    reason = store.why_unavailable(workflow_sources(paper.id for paper in papers()))
    if reason is None:
        return InputChoice("original")
    if config.inputs == "original":
        raise RetrievalError(f"inputs=original, but {reason}. {HOW_TO_GET_THEM}")
    return _packaged(f"The packaged inputs are newer data. Of the authors' files, {reason}.")
