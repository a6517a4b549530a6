# vaxalloc: from raw data to every exhibit of each paper, their audit, and the report.

import snakemake.benchmark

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
    RUN.take_folder()
    if workflow.local_exec and not workflow.deployment_settings.deployment_method:
        job_server.start()
    # Each of these habits of Snakemake's takes a tenth of a core. A module runs no hooks, so its host is left as it is.
    snakemake.benchmark.BENCHMARK_INTERVAL_SHORT = 2  # It reads each job's memory twice a second.
    limit = workflow.scheduling_settings.max_jobs_per_timespan
    if workflow.local_exec and limit and limit.max_jobs >= 100 * limit.timespan:
        # To keep a limit that we never come near, it plans anew ever more often.
        workflow.scheduler.job_rate_limiter = None


onsuccess:
    RUN.tidy()
    atexit.register(RUN.farewell)
