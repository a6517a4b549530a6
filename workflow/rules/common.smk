# The checked config, the chosen inputs, and helpers that the rule files share.

import atexit
import gc
import itertools
from pathlib import Path

from vaxalloc.bundle import INPUT_SETS, PAPERS, READINGS, ROOT
from vaxalloc.config.exhibits import catalogue
from vaxalloc.data.sources import sources_for
from vaxalloc.pipeline import layout
from vaxalloc.pipeline.fingerprint import imported_by, package_fingerprint, template_fingerprint
from vaxalloc.pipeline.startup import STEP, Run, call
from vaxalloc.pipeline.study_jobs import STUDY_FILES, batch_call, batch_count
from vaxalloc.storage import sha256

gc.set_threshold(100_000, 20, 20)  # Planning makes many objects and little garbage.

RUN = Run(config, main_process=workflow.is_main_process)
CONFIG, INPUTS = RUN.config, RUN.inputs
ENVIRONMENT = str(ROOT / "envs" / "conda.yaml")


wildcard_constraints:
    inputs="|".join(INPUT_SETS),
    paper="|".join(PAPERS),
    reading="|".join(READINGS),
    study="|".join(CONFIG.studies) or "none",
    batch=r"\d+",


def originals(paper):
    """An input function: the paper's original files, which the packaged inputs do without."""
    return lambda wildcards: (layout.receipt(paper, "input") if wildcards.inputs == "original" else [])


def solved_readings(paper):
    """A pattern of the readings that are solved; the others have the same switches as one of these."""
    return "|".join(reading for reading in READINGS if layout.same_as(CONFIG, paper, reading) == reading)


def audit_modules(paper, *more):
    names = ("measures", "plan_measures", "antibody_measures", *more)
    return (f"config.{paper}", *(f"{paper}.{name}" for name in names))


def shown_in_report(inputs, paper, exhibit, name):
    """An exhibit's file, with its caption and category for `snakemake --report` if it is the one to show."""
    path = f"{layout.figure_folder(inputs, paper, '{reading}')}/{name}"
    if name != exhibit.files[0]:
        return path
    caption = Path.cwd() / "data" / "captions" / inputs / paper / CONFIG.reading / f"{exhibit.id}.rst"
    return report(
        path,
        caption=str(caption),
        category=catalogue(paper).name,
        subcategory="Tables" if exhibit.is_table else "Figures",
        labels={"exhibit": exhibit.id},
    )


def drawing_inputs(inputs, paper, shown):
    return lambda wildcards: layout.exhibit_tables(CONFIG, inputs, paper, wildcards.reading, shown)


def drawing_call(inputs, paper, shown):
    return lambda wildcards: call(
        "plotting.exhibits:draw",
        uses=(f"{paper}.figures.{shown[0].module}", f"config.{paper}"),
        paper=paper,
        name=catalogue(paper).name,
        caveat=catalogue(paper).caveat,
        exhibits=shown,
        settings=getattr(CONFIG, paper),
        look=CONFIG.figures,
        inputs=inputs,
        reading=wildcards.reading,
    )


def rules_making(paths):
    """The rule behind each table, for the report's provenance."""
    patterns = [(rule.name, output.regex()) for rule in workflow.rules for output in rule.output]
    tables = [path for path in paths if path.endswith(".csv")]
    return {path: next(name for name, pattern in patterns if pattern.match(path)) for path in tables}


def other_run(inputs):
    """The hash of the other input set's manifest. As an input, it would have Snakemake make that run too."""
    (manifest,) = (Path("results", name, "manifest.json") for name in INPUT_SETS if name != inputs)
    return sha256(manifest) if manifest.is_file() else None
