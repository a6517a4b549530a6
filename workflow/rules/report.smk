# The executed notebooks, and the report.


rule report:
    input:
        f"results/{INPUTS}/report/index.html",


rule notebook:
    input:
        str(ROOT / "workflow" / "notebooks" / "{paper}.py"),
        lambda w: layout.prepared(w.inputs, w.paper),
        lambda w: layout.results(w.inputs, w.paper, "published"),
    output:
        "results/{inputs}/notebooks/{paper}.ipynb",
    log:
        "logs/{inputs}/{paper}/notebook.log",
    benchmark:
        "logs/{inputs}/{paper}/notebook.benchmark.tsv"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w, input: call(
            "report.notebooks:execute",
            uses=imported_by(Path(input[0])),
            paper=w.paper,
            inputs=w.inputs,
            settings=getattr(CONFIG, w.paper),
        ),
    shell:
        STEP


rule report_page:
    input:
        "results/{inputs}/manifest.json",
        lambda w: layout.all_outputs(CONFIG, w.inputs),
        expand("results/{{inputs}}/notebooks/{paper}.ipynb", paper=PAPERS),
    output:
        "results/{inputs}/report/index.html",
        directory("results/{inputs}/report/files"),
    log:
        "logs/{inputs}/report.log",
    benchmark:
        "logs/{inputs}/report.benchmark.tsv"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w: call(
            "report.build:build",
            inputs=w.inputs,
            made_by=rules_making(layout.all_outputs(CONFIG, w.inputs)),
            other_run=other_run(w.inputs),
        ),
    shell:
        STEP
