# Every claim under every specification, and the manifest of the run.


rule audit:
    input:
        claims=f"results/{INPUTS}/claims.csv",


for paper in papers_with("plan_spaces"):
    layout = RUN.layout(paper, "{inputs}")

    rule:
        """For each claim about an allocation, the counterexample that is nearest to optimal."""
        name:
            f"{paper}_margins"
        input:
            claims_file=layout.paper.folder / "claims.yaml",
            prepared=layout.prepared(),
            published=measured(paper, "published"),
            written=measured(paper, "written"),
            corrected=measured(paper, "corrected"),
        output:
            **tables_by_reading(f"results/{{inputs}}/{paper}", layout.solved_readings(), "margins", "margin_plans"),
        log:
            f"logs/{{inputs}}/{paper}/margins.log",
        benchmark:
            f"logs/{{inputs}}/{paper}/margins.benchmark.tsv"
        priority: LONG
        resources:
            mem_mb=1000,
            runtime=60,
        params:
            call=margins_call(paper),
            files=RUN.files,
        shell:
            STEP


rule controls:
    """Each check, in a case where it should fail."""
    input:
        claims_file=lambda w: paper_named(w.paper).folder / "claims.yaml",
        prepared=lambda w: layout_of(w).prepared(),
        measured=lambda w: layout_of(w).measured("published"),
    output:
        controls="results/{inputs}/{paper}/controls.csv",
    log:
        "logs/{inputs}/{paper}/controls.log",
    benchmark:
        "logs/{inputs}/{paper}/controls.benchmark.tsv"
    priority: SHORT
    resources:
        mem_mb=1000,
        runtime=60,
    params:
        call=lambda w: call(
            "audit.negative_controls:run",
            uses=audit_code(w.paper, "negative_controls"),
            paper=w.paper,
            settings=RUN.settings(w.paper),
            inputs=w.inputs,
            seed=CONFIG.seed,
        ),
        files=RUN.files,
    shell:
        STEP


rule claims_of_paper:
    input:
        claims_file=lambda w: paper_named(w.paper).folder / "claims.yaml",
        published=lambda w: layout_of(w).audited("published"),
        written=lambda w: layout_of(w).audited("written"),
        corrected=lambda w: layout_of(w).audited("corrected"),
    output:
        **tables("results/{inputs}/{paper}", "claims", "checks", "measures", "notes"),
    log:
        "logs/{inputs}/{paper}/claims.log",
    benchmark:
        "logs/{inputs}/{paper}/claims.benchmark.tsv"
    priority: SHORT
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w: call(
            "audit.claims:audit",
            uses=audit_code(w.paper),
            paper=w.paper,
            settings=RUN.settings(w.paper),
            inputs=w.inputs,
        ),
        files=RUN.files,
    shell:
        STEP


rule claims:
    input:
        claims=expand("results/{{inputs}}/{paper}/claims.csv", paper=PAPERS),
        checks=expand("results/{{inputs}}/{paper}/checks.csv", paper=PAPERS),
        measures=expand("results/{{inputs}}/{paper}/measures.csv", paper=PAPERS),
        notes=expand("results/{{inputs}}/{paper}/notes.csv", paper=PAPERS),
        baseline=lambda w: [ROOT / "baseline" / "claims.csv"] if w.inputs == "packaged" else [],
    output:
        **tables("results/{inputs}", "claims", "checks", "measures", "notes"),
    log:
        "logs/{inputs}/claims.log",
    benchmark:
        "logs/{inputs}/claims.benchmark.tsv"
    resources:
        mem_mb=500,
        runtime=5,
    params:
        call=lambda w: call("audit.claims:combine"),
        files=RUN.files,
    shell:
        STEP


rule manifest:
    input:
        made=lambda w: RUN.manifest_files(w.inputs),
    output:
        manifest="results/{inputs}/manifest.json",
    log:
        "logs/{inputs}/manifest.log",
    benchmark:
        "logs/{inputs}/manifest.benchmark.tsv"
    resources:
        mem_mb=500,
        runtime=5,
    params:
        call=lambda w: call(
            "audit.manifest:write_manifest",
            inputs=w.inputs,
            config=CONFIG.model_dump(exclude={"inputs", "mirror", "retrieval", "studies", "robustness"}),
            code=package_fingerprint(),
        ),
        files=RUN.files,
    shell:
        STEP
