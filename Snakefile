# vaxalloc: from raw data to every exhibit of three papers, their audit, and the report.


include: "workflow/rules/common.smk"


report: "workflow/report.rst"


rule all:
    default_target: True
    input:
        f"results/{INPUTS}/report/index.html",
        f"results/{INPUTS}/manifest.json",
        [layout.paper_outputs(CONFIG, INPUTS, paper) for paper in PAPERS],
        ["results/studies/index.html"] if CONFIG.studies else [],


include: "workflow/rules/data.smk"
include: "workflow/rules/meehan2020.smk"
include: "workflow/rules/wiecek2021.smk"
include: "workflow/rules/buckner2020.smk"
include: "workflow/rules/exhibits.smk"
include: "workflow/rules/audit.smk"
include: "workflow/rules/report.smk"
include: "workflow/rules/studies.smk"


onstart:
    RUN.take_folder()


onsuccess:
    atexit.register(RUN.farewell)
