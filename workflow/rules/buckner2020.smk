# Buckner 2020: optimal policies, whiskers, and the comparisons of methods and readings.


rule buckner2020:
    input:
        layout.paper_outputs(CONFIG, INPUTS, "buckner2020"),


rule buckner2020_solve:
    """All scenarios and objectives of one reading."""
    input:
        layout.prepared("{inputs}", "buckner2020"),
    output:
        layout.results("{inputs}", "buckner2020", "{reading}"),
    log:
        "logs/{inputs}/buckner2020/solve-{reading}.log",
    benchmark:
        "logs/{inputs}/buckner2020/solve-{reading}.benchmark.tsv"
    wildcard_constraints:
        reading=solved_readings("buckner2020"),
    priority: 4
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=60,
    params:
        call=lambda w: call("buckner2020.solve:solve", settings=CONFIG.buckner2020, reading=w.reading, seed=CONFIG.seed),
    shell:
        STEP


rule buckner2020_whiskers:
    """Near-optimal ranges. The audit needs Base's under every reading; only figures need the others."""
    input:
        layout.prepared("{inputs}", "buckner2020"),
        layout.results("{inputs}", "buckner2020", "{reading}", "policies", "outcomes"),
    output:
        layout.results("{inputs}", "buckner2020", "{reading}", "whiskers_{part}"),
    log:
        "logs/{inputs}/buckner2020/whiskers-{reading}-{part}.log",
    benchmark:
        "logs/{inputs}/buckner2020/whiskers-{reading}-{part}.benchmark.tsv"
    wildcard_constraints:
        part="base|others",
    priority: 3
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=60,
    params:
        call=lambda w: call(
            "buckner2020.solve:whiskers", settings=CONFIG.buckner2020, reading=w.reading, seed=CONFIG.seed, part=w.part
        ),
    shell:
        STEP


rule buckner2020_methods:
    """Our optimiser and the paper's, side by side on Base."""
    input:
        layout.prepared("{inputs}", "buckner2020"),
    output:
        layout.results("{inputs}", "buckner2020", "{reading}", "methods_{outcome}"),
    log:
        "logs/{inputs}/buckner2020/methods-{reading}-{outcome}.log",
    benchmark:
        "logs/{inputs}/buckner2020/methods-{reading}-{outcome}.benchmark.tsv"
    wildcard_constraints:
        outcome="deaths|yll|infections",
    priority: 2
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=30,
    params:
        call=lambda w: call(
            "buckner2020.solve:methods",
            settings=CONFIG.buckner2020,
            reading=w.reading,
            seed=CONFIG.seed,
            outcome=w.outcome,
        ),
    shell:
        STEP


rule buckner2020_ambiguities:
    """Turn each open choice of the published reading in turn."""
    input:
        layout.prepared("{inputs}", "buckner2020"),
    output:
        layout.results("{inputs}", "buckner2020", "", "../ambiguities"),
    log:
        "logs/{inputs}/buckner2020/ambiguities.log",
    benchmark:
        "logs/{inputs}/buckner2020/ambiguities.benchmark.tsv"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w: call("buckner2020.solve:ambiguities", settings=CONFIG.buckner2020, seed=CONFIG.seed),
    shell:
        STEP


rule buckner2020_stored:
    """Compare with the authors' stored results."""
    input:
        layout.receipt("buckner2020", "stored"),
        layout.prepared("original", "buckner2020"),
    output:
        layout.results("original", "buckner2020", "", "../stored_comparison"),
    log:
        "logs/original/buckner2020/stored.log",
    benchmark:
        "logs/original/buckner2020/stored.benchmark.tsv"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w: call("buckner2020.stored:compare", settings=CONFIG.buckner2020),
    shell:
        STEP
