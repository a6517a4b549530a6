# The checked config, the chosen inputs, and helpers that the rule files share.
#
# Each rule calls one function of the package. Its inputs and outputs reach that function by their names.

import itertools
from pathlib import Path

from vaxalloc.catalogue.layout import REPORT_PAGES
from vaxalloc.catalogue.paper import paper_named, papers
from vaxalloc.common.bundle import INPUT_SETS, READINGS, package_fingerprint
from vaxalloc.data.sources import sources_for
from vaxalloc.pipeline.fingerprint import templates
from vaxalloc.pipeline.jobs import STEP, call, tables
from vaxalloc.pipeline.startup import Run
from vaxalloc.pipeline.study_jobs import batch_call, batch_count, page_call, questions_call

RUN = Run(config, workflow)
CONFIG = RUN.config
INPUTS = RUN.inputs
PAPERS = [paper.id for paper in papers()]

# Priorities. What others wait for starts first, then the long jobs. Short ones, and rules with none, come last.
RETRIEVE = 7
PREPARE = 6
SOLVE = 5
FOLLOW_UP = 4  # Further tables that other jobs wait for.
DRAW = 3
LONG = 2
SHORT = 1


wildcard_constraints:
    inputs="|".join(INPUT_SETS),
    paper="|".join(PAPERS),
    reading="|".join(READINGS),
    study="[A-Za-z0-9_-]+",
    batch=r"\d+",


def papers_with(module):
    """The ids of the papers that have this optional module."""
    return [paper.id for paper in papers() if paper.has(module)]


def layout_of(wildcards):
    return RUN.layout(wildcards.paper, wildcards.inputs)


def receipt(paper, use):
    """The file that says that these sources are in the cache."""
    return f"data/cache/receipts/{paper}-{use}.sha256"


def originals(paper):
    """An input function: the paper's original files, which the packaged inputs do without."""
    return lambda w: receipt(paper, "input") if w.inputs == "original" else []


def tables_by_reading(folder, readings, *names):
    """For a rule's `output`: under each name, that table in the folder of each specification."""
    return {name: [f"{folder}/{reading}/{name}.csv" for reading in readings] for name in names}


def solved_readings(paper):
    """A pattern of the specifications that are solved; the others have the same switches as one of these."""
    return "|".join(RUN.layout(paper, INPUTS).solved_readings())


# Drawing.


def drawn_from(layout):
    """An input function: the tables that a paper's figures read."""
    return lambda w: layout.drawn_from(w.reading, layout.exhibits())


def exhibit_files(layout):
    """The files of a paper's figures and tables. The first of each has a caption for `snakemake --report`."""
    folder = layout.figure_folder("{reading}")
    captions = Path(RUN.prefix, "data", "captions", layout.inputs, layout.paper.id, CONFIG.reading).absolute()
    files = []
    for exhibit in layout.exhibits():
        first, *others = [f"{folder}/{name}" for name in exhibit.files]
        with_caption = report(
            first,
            caption=str(captions / f"{exhibit.id}.rst"),
            category=layout.paper.name,
            subcategory="Tables" if exhibit.is_table else "Figures",
            labels={"exhibit": exhibit.id},
        )
        files += [with_caption, *others]
    return files


def drawing_call(layout):
    paper = layout.paper
    figure_modules = sorted({f"figures.{exhibit.module}" for exhibit in layout.exhibits()})
    return lambda w: call(
        "plotting.exhibits:draw_with_captions",
        uses=[paper.module_name(module) for module in ("paper", *figure_modules)],
        paper=paper.id,
        exhibits=paper.exhibits,
        settings=RUN.settings(paper.id),
        figure_settings=CONFIG.figures,
        inputs=layout.inputs,
        reading=w.reading,
    )


# The audit.


def measured(paper, reading):
    """An input function: the tables on which the paper's claims are measured."""
    return lambda w: RUN.layout(paper, w.inputs).measured(reading)


def audit_code(name, *optional):
    """For `uses`: a paper's descriptor, measures and defaults, and those of the optional modules that it has."""
    paper = paper_named(name)
    present = [module for module in optional if paper.has(module)]
    modules = [paper.module_name(module) for module in ("paper", *paper.measures, *present)]
    return [*modules, paper.defaults_file, paper.folder / "exhibits.yaml"]


def margins_call(paper):
    return lambda w: call(
        "audit.margins:solve_each",
        uses=audit_code(paper, "plan_spaces"),
        paper=paper,
        settings=RUN.settings(paper),
        inputs=w.inputs,
        readings=RUN.layout(paper, w.inputs).solved_readings(),
    )


# The report.


def report_sources():
    """For `uses`: all that the report reads beside the run's outputs."""
    stored = sorted((ROOT / "baseline").glob("*/*.*"))
    used = [*templates(), *stored, ROOT / "config" / "robustness.yaml", ROOT / "CITATION.cff"]
    for paper in papers():
        used += [*audit_code(paper.id), *sorted(paper.folder.glob("*.yaml"))]
        if paper.country_pages:
            used.append(paper.module_name("country_cards"))
    return used
