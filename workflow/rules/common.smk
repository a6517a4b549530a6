# The checked config, the chosen inputs, and helpers that the rule files share.
#
# Each rule calls one function of the package. Its inputs and outputs reach that function by their names.

import atexit
import itertools
from pathlib import Path

from vaxalloc.catalogue.layout import REPORT_PAGES
from vaxalloc.catalogue.paper import paper_named, papers
from vaxalloc.common.bundle import INPUT_SETS, READINGS, package_fingerprint
from vaxalloc.common.storage import sha256
from vaxalloc.data.sources import sources_for
from vaxalloc.pipeline.fingerprint import fingerprint, template_fingerprint
from vaxalloc.pipeline.jobs import STEP, call, tables
from vaxalloc.pipeline.startup import Run
from vaxalloc.pipeline.study_jobs import batch_call, batch_count, questions_call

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


def shown_in_report(layout, exhibit, name):
    """An exhibit's file, with its caption and category for `snakemake --report` if it is the one to show."""
    path = f"{layout.figure_folder('{reading}')}/{name}"
    if name != exhibit.files[0]:
        return path
    captions = Path(RUN.prefix, "data", "captions", layout.inputs, layout.paper.id, CONFIG.reading)
    return report(
        path,
        caption=str(captions.absolute() / f"{exhibit.id}.rst"),
        category=layout.paper.name,
        subcategory="Tables" if exhibit.is_table else "Figures",
        labels={"exhibit": exhibit.id},
    )


def drawn_from(layout, shown):
    return lambda w: layout.drawn_from(w.reading, shown)


def drawing_call(layout, shown):
    paper = layout.paper
    return lambda w: call(
        "plotting.exhibits:draw",
        uses=(paper.module_name("paper"), paper.module_name(f"figures.{shown[0].module}")),
        paper=paper.id,
        exhibits=shown,
        settings=RUN.settings(paper.id),
        figure_settings=CONFIG.figures,
        inputs=layout.inputs,
        reading=w.reading,
    )


def audit_code(name, *optional):
    paper = paper_named(name)
    return tuple(map(paper.module_name, ("paper", *paper.measures, *filter(paper.has, optional))))


def rules_making(paths):
    """The rule behind each table, for the report's provenance."""
    patterns = [(rule.name, output.regex()) for rule in workflow.rules for output in rule.output]
    made = [path for path in paths if path.endswith(".csv")]
    return {path: next(name for name, pattern in patterns if pattern.match(RUN.prefix + path)) for path in made}


def packaged_run(inputs):
    """The hash of the packaged run's manifest. As an input, it would have Snakemake make that run too."""
    manifest = Path(RUN.prefix, "results", "packaged", "manifest.json")
    return sha256(manifest) if inputs == "original" and manifest.is_file() else None
