# Original files into the cache. Each paper's own rules turn either input set into prepared tables.


rule data:
    input:
        prepared=[path for paper in PAPERS for path in RUN.layout(paper, INPUTS).prepared()],


rule downloads:
    """Every original file, so that the workflow and the tests can then run with no network."""
    input:
        receipts=[receipt(paper, use) for paper in PAPERS for use in ("input", "stored", "test")],
        presets=receipt("campaign", "input"),


rule retrieve:
    """Hash-check a paper's inputs, its authors' stored results or the tests' files, and fetch any that is missing."""
    output:
        receipt=receipt("{paper}", "{use}"),
    log:
        "logs/retrieve/{paper}-{use}.log",
    benchmark:
        "logs/retrieve/{paper}-{use}.benchmark.tsv"
    wildcard_constraints:
        paper="|".join([*PAPERS, "campaign"]),
        use="input|stored|test",
    priority: RETRIEVE
    localrule: True
    resources:
        mem_mb=300,
        runtime=30,
    params:
        call=lambda w: call(
            "pipeline.file_steps:retrieve",
            paper=w.paper,
            use=w.use,
            reruns_on=[source.sha256[:12] for source in sources_for(w.paper, w.use)],
        ),
        files=RUN.files,
    shell:
        STEP
