# Every claim under every reading, and the manifest of the run.


rule audit:
    input:
        f"results/{INPUTS}/claims.csv",


rule claims_of_paper:
    input:
        str(ROOT / "config" / "claims" / "{paper}.yaml"),
        lambda w: layout.audited_tables(CONFIG, w.inputs, w.paper),
    output:
        "results/{inputs}/{paper}/claims.csv",
        "results/{inputs}/{paper}/notes.csv",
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
            uses=(f"{w.paper}.measures", f"config.{w.paper}"),
            paper=w.paper,
            settings=getattr(CONFIG, w.paper),
            inputs=w.inputs,
            folders={reading: layout.same_as(CONFIG, w.paper, reading) for reading in READINGS},
        ),
    shell:
        STEP


rule claims:
    input:
        expand("results/{{inputs}}/{paper}/{table}.csv", paper=PAPERS, table=["claims", "notes"]),
    output:
        "results/{inputs}/claims.csv",
        "results/{inputs}/notes.csv",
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
        call=lambda w: call("audit.claims:combine"),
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
