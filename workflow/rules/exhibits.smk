# Rules that every paper has: copies of equal specifications, and one job that draws its figures and tables.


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


# The input sets differ in what can be drawn, so each has a rule of its own.
for paper, inputs in itertools.product(PAPERS, INPUT_SETS):
    layout = RUN.layout(paper, inputs)

    rule:
        name:
            f"{paper}_draw_{inputs}"
        input:
            tables=drawn_from(layout),
        output:
            drawn=exhibit_files(layout),
            captions_page=f"figures/{inputs}/{paper}/{{reading}}/captions.md",
            captions_folder=directory(f"data/captions/{inputs}/{paper}/{{reading}}"),
        log:
            f"logs/{inputs}/{paper}/draw-{{reading}}.log",
        benchmark:
            f"logs/{inputs}/{paper}/draw-{{reading}}.benchmark.tsv"
        priority: DRAW
        resources:
            mem_mb=1000,
            runtime=30,
        params:
            call=drawing_call(layout),
            files=RUN.files,
        shell:
            STEP
