# The checked config, the chosen inputs, and helpers that the rule files share.
#
# Each rule calls one function of the package. Its inputs and outputs reach that function by their names.

import atexit
import gc
import itertools
from pathlib import Path

from vaxalloc.catalogue.paper import paper_named, papers
from vaxalloc.common.bundle import INPUT_SETS, READINGS, package_fingerprint
from vaxalloc.common.storage import sha256
from vaxalloc.data.sources import sources_for
from vaxalloc.pipeline.fingerprint import template_fingerprint
from vaxalloc.pipeline.jobs import STEP, call, tables
from vaxalloc.pipeline.startup import Run
from vaxalloc.pipeline.study_jobs import batch_call, batch_count

gc.set_threshold(100_000, 20, 20)  # Planning makes many objects and little garbage.

RUN = Run(config, workflow)
CONFIG, INPUTS, PAPERS = RUN.config, RUN.inputs, [paper.id for paper in papers()]


wildcard_constraints:
    inputs="|".join(INPUT_SETS),
    paper="|".join(PAPERS),
    reading="|".join(READINGS),
    study="[A-Za-z0-9_-]+",
    batch=r"\d+",


def layout_of(wildcards):
    return RUN.layout(wildcards.paper, wildcards.inputs)


def receipt(paper, use):
    """The file that says that these sources are in the cache."""
    return f"data/cache/receipts/{paper}-{use}.sha256"


def originals(paper):
    """An input function: the paper's original files, which the packaged inputs do without."""
    return lambda wildcards: (receipt(paper, "input") if wildcards.inputs == "original" else [])


def under_every_reading(folder, *names):
    return {name: [f"{folder}/{reading}/{name}.csv" for reading in READINGS] for name in names}


def solved_readings(paper):
    """A pattern of the readings that are solved; the others have the same switches as one of these."""
    return "|".join(reading for reading in READINGS if RUN.layout(paper, INPUTS).source_of(reading) == reading)
