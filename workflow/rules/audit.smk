# Every claim under every reading, and the manifest of the run.

CLAIMS = str(ROOT / "config" / "claims" / "{paper}.yaml")


rule audit:
    input:
        f"results/{INPUTS}/claims.csv",


rule margins:
    """For each claim about a plan, the cheapest plans that flip it."""
    input:
        CLAIMS,
        lambda w: layout.prepared(w.inputs, w.paper),
        lambda w: layout.measured_tables(CONFIG, w.inputs, w.paper, w.reading),
    output:
        layout.results("{inputs}", "{paper}", "{reading}", *layout.MARGINS),
    log:
        "logs/{inputs}/{paper}/margins-{reading}.log",
    benchmark:
        "logs/{inputs}/{paper}/margins-{reading}.benchmark.tsv"
    priority: 4
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=60,
    params:
        call=lambda w: call(
            "audit.margins:solve",
            uses=audit_modules(w.paper, "margins"),
            reading=w.reading,
            paper=w.paper,
            settings=getattr(CONFIG, w.paper),
            inputs=w.inputs,
        ),
    shell:
        STEP


rule controls:
    """Each check, in a case where it should fail."""
    input:
        CLAIMS,
        lambda w: layout.prepared(w.inputs, w.paper),
        lambda w: layout.measured_tables(CONFIG, w.inputs, w.paper, "published"),
    output:
        "results/{inputs}/{paper}/controls.csv",
    log:
        "logs/{inputs}/{paper}/controls.log",
    benchmark:
        "logs/{inputs}/{paper}/controls.benchmark.tsv"
    priority: 3
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=60,
    params:
        call=lambda w: call(
            "audit.controls:run",
            uses=audit_modules(w.paper, "controls"),
            seed=CONFIG.seed,
            paper=w.paper,
            settings=getattr(CONFIG, w.paper),
            inputs=w.inputs,
        ),
    shell:
        STEP


rule claims_of_paper:
    input:
        CLAIMS,
        lambda w: layout.audited_tables(CONFIG, w.inputs, w.paper),
    output:
        expand("results/{{inputs}}/{{paper}}/{table}.csv", table=layout.AUDIT),
    log:
        "logs/{inputs}/{paper}/claims.log",
    benchmark:
        "logs/{inputs}/{paper}/claims.benchmark.tsv"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w: call(
            "audit.claims:audit",
            uses=audit_modules(w.paper),
            paper=w.paper,
            settings=getattr(CONFIG, w.paper),
            inputs=w.inputs,
            folders={reading: layout.same_as(CONFIG, w.paper, reading) for reading in READINGS},
        ),
    shell:
        STEP


rule claims:
    input:
        expand("results/{{inputs}}/{paper}/{table}.csv", paper=PAPERS, table=layout.AUDIT),
        lambda w: [str(ROOT / "baseline" / "claims.csv")] if w.inputs == "packaged" else [],
    output:
        expand("results/{{inputs}}/{table}.csv", table=layout.AUDIT),
    log:
        "logs/{inputs}/claims.log",
    benchmark:
        "logs/{inputs}/claims.benchmark.tsv"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=500,
        runtime=5,
    params:
        call=lambda w: call("audit.claims:combine", inputs=w.inputs),
    shell:
        STEP


rule manifest:
    input:
        lambda w: layout.all_outputs(CONFIG, w.inputs),
    output:
        "results/{inputs}/manifest.json",
    log:
        "logs/{inputs}/manifest.log",
    benchmark:
        "logs/{inputs}/manifest.benchmark.tsv"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=500,
        runtime=5,
    params:
        call=lambda w: call(
            "audit.manifest:write_manifest",
            inputs=w.inputs,
            config=CONFIG.model_dump(exclude={"inputs", "mirror", "retrieval", "studies"}),
            code=package_fingerprint(),
        ),
    shell:
        STEP
