# The executed notebooks, and the report.


rule report:
    input:
        page=f"results/{INPUTS}/report/index.html",


rule notebook:
    input:
        script=lambda w: paper_named(w.paper).folder / "notebook.py",
        prepared=lambda w: layout_of(w).prepared(),
        solved=lambda w: layout_of(w).tables("published", *paper_named(w.paper).solved),
    output:
        executed_copy="results/{inputs}/notebooks/{paper}.ipynb",
    log:
        "logs/{inputs}/{paper}/notebook.log",
    benchmark:
        "logs/{inputs}/{paper}/notebook.benchmark.tsv"
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w: call(
            "report.notebooks:execute",
            uses=[paper_named(w.paper).module_name("notebook"), paper_named(w.paper).defaults_file],
            paper=w.paper,
            inputs=w.inputs,
            settings=RUN.settings(w.paper),
        ),
        files=RUN.files,
    shell:
        STEP


rule report_page:
    input:
        manifest="results/{inputs}/manifest.json",
        made=lambda w: RUN.manifest_files(w.inputs),
        notebooks=expand("results/{{inputs}}/notebooks/{paper}.ipynb", paper=papers_with("notebook")),
        robustness=lambda w: RUN.robustness_shown(w.inputs),
    output:
        page="results/{inputs}/report/index.html",
        other_pages=[f"results/{{inputs}}/report/{name}.html" for name in (*PAPERS, *REPORT_PAGES)],
        assets=directory("results/{inputs}/report/files"),
    log:
        "logs/{inputs}/report.log",
    benchmark:
        "logs/{inputs}/report.benchmark.tsv"
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w: call(
            "report.build:build",
            uses=report_sources(),
            inputs=w.inputs,
            made_by=RUN.rules_making(RUN.manifest_files(w.inputs)),
            robustness_record=RUN.robustness_record() if RUN.robustness_shown(w.inputs) else {},
            reruns_on=RUN.packaged_run(w.inputs),
        ),
        files=RUN.files,
    shell:
        STEP
