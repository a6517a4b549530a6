# Rules that every paper has: copies of equal readings, captions, and one drawing job a figure module.


rule captions:
    output:
        "figures/{inputs}/{paper}/{reading}/captions.md",
        directory("data/captions/{inputs}/{paper}/{reading}"),
    log:
        "logs/{inputs}/{paper}/captions-{reading}.log",
    benchmark:
        "logs/{inputs}/{paper}/captions-{reading}.benchmark.tsv"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=300,
        runtime=10,
    params:
        call=lambda w: call(
            "plotting.captions:write",
            paper=catalogue(w.paper),
            settings=getattr(CONFIG, w.paper),
            inputs=w.inputs,
            reading=w.reading,
        ),
    shell:
        STEP


for paper, reading in itertools.product(PAPERS, READINGS):
    if (source := layout.same_as(CONFIG, paper, reading)) != reading:

        rule:
            name:
                f"{paper}_copy_{reading}"
            input:
                layout.results("{inputs}", paper, source),
            output:
                layout.results("{inputs}", paper, reading),
            log:
                f"logs/{{inputs}}/{paper}/copy-{reading}.log",
            benchmark:
                f"logs/{{inputs}}/{paper}/copy-{reading}.benchmark.tsv"
            conda:
                ENVIRONMENT
            resources:
                mem_mb=300,
                runtime=10,
            params:
                call=lambda w: call("pipeline.chores:copy"),
            shell:
                STEP


for paper, inputs in itertools.product(PAPERS, INPUT_SETS):
    for batch, shown in layout.drawing_batches(paper, inputs).items():

        rule:
            name:
                layout.drawing_rule(paper, inputs, batch)
            input:
                drawing_inputs(inputs, paper, shown),
            output:
                [shown_in_report(inputs, paper, exhibit, name) for exhibit in shown for name in exhibit.files],
            log:
                f"logs/{inputs}/{paper}/draw_{batch}-{{reading}}.log",
            benchmark:
                f"logs/{inputs}/{paper}/draw_{batch}-{{reading}}.benchmark.tsv"
            conda:
                ENVIRONMENT
            resources:
                mem_mb=1000,
                runtime=10,
            params:
                call=drawing_call(inputs, paper, shown),
            shell:
                STEP
