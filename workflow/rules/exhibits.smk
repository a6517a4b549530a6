# Rules that every paper has: captions, copies of equal readings, and one drawing job a figure module.


rule captions:
    output:
        page="figures/{inputs}/{paper}/{reading}/captions.md",
        folder=directory("data/captions/{inputs}/{paper}/{reading}"),
    log:
        "logs/{inputs}/{paper}/captions-{reading}.log",
    benchmark:
        "logs/{inputs}/{paper}/captions-{reading}.benchmark.tsv"
    resources:
        mem_mb=300,
        runtime=10,
    params:
        call=lambda w: call(
            "plotting.captions:write",
            name=paper_named(w.paper).name,
            caveat=paper_named(w.paper).short_caveat,
            exhibits=paper_named(w.paper).exhibits,
            settings=RUN.settings(w.paper),
            inputs=w.inputs,
            reading=w.reading,
        ),
        files=RUN.files,
    shell:
        STEP


for paper, reading in itertools.product(PAPERS, READINGS):
    layout = RUN.layout(paper, "{inputs}")
    if layout.source_of(reading) != reading:

        rule:
            name:
                f"{paper}_copy_{reading}"
            input:
                solved=layout.tables(layout.source_of(reading), *layout.paper.solved),
            output:
                copies=layout.tables(reading, *layout.paper.solved),
            log:
                f"logs/{{inputs}}/{paper}/copy-{reading}.log",
            benchmark:
                f"logs/{{inputs}}/{paper}/copy-{reading}.benchmark.tsv"
            resources:
                mem_mb=300,
                runtime=10,
            params:
                call=lambda w: call("pipeline.file_steps:copy"),
                files=RUN.files,
            shell:
                STEP


for paper, inputs in itertools.product(PAPERS, INPUT_SETS):
    layout = RUN.layout(paper, inputs)
    for module, shown in layout.drawing_batches().items():

        rule:
            name:
                f"{paper}_draw_{module}_{inputs}"
            input:
                tables=drawn_from(layout, shown),
            output:
                drawn=[shown_in_report(layout, exhibit, name) for exhibit in shown for name in exhibit.files],
            log:
                f"logs/{inputs}/{paper}/draw_{module}-{{reading}}.log",
            benchmark:
                f"logs/{inputs}/{paper}/draw_{module}-{{reading}}.benchmark.tsv"
            resources:
                mem_mb=1000,
                runtime=10,
            params:
                call=drawing_call(layout, shown),
                files=RUN.files,
            shell:
                STEP
