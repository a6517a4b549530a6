# vaxalloc: from raw data to every exhibit of each paper, their audit, and the report.

import atexit

from vaxalloc.common.bundle import ROOT


configfile: str(ROOT / "config" / "config.yaml")


include: "workflow/rules/common.smk"


report: "workflow/report.rst"


rule all:
    default_target: True
    input:
        report=f"results/{INPUTS}/report/index.html",
        manifest=f"results/{INPUTS}/manifest.json",
        papers=[path for paper in PAPERS for path in RUN.outputs(paper)],
        studies=["results/studies/index.html"] if CONFIG.studies else [],


include: "workflow/rules/data.smk"


for paper in PAPERS:

    include: f"workflow/rules/{paper}.smk"


include: "workflow/rules/exhibits.smk"
include: "workflow/rules/audit.smk"
include: "workflow/rules/robustness.smk"
include: "workflow/rules/report.smk"
include: "workflow/rules/studies.smk"


onstart:
    RUN.lock_folder()


onsuccess:
    RUN.finish()
    atexit.register(RUN.print_closing_message)  # At exit, so that it follows Snakemake's own last lines.
