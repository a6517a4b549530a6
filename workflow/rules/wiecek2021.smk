# Więcek 2021: the sweeps, the conventions behind them, and the neutralisation curve.


rule wiecek2021:
    input:
        layout.paper_outputs(CONFIG, INPUTS, "wiecek2021"),


rule wiecek2021_solve:
    """Every sweep and curve of one reading."""
    input:
        layout.prepared("{inputs}", "wiecek2021"),
    output:
        layout.results("{inputs}", "wiecek2021", "{reading}"),
    log:
        "logs/{inputs}/wiecek2021/solve-{reading}.log",
    benchmark:
        "logs/{inputs}/wiecek2021/solve-{reading}.benchmark.tsv"
    wildcard_constraints:
        reading=solved_readings("wiecek2021"),
    priority: 4
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w: call("wiecek2021.solve:solve", settings=CONFIG.wiecek2021, reading=w.reading),
    shell:
        STEP


rule wiecek2021_conventions:
    """Change one convention at a time, from published to written."""
    input:
        layout.prepared("{inputs}", "wiecek2021"),
    output:
        layout.results("{inputs}", "wiecek2021", "", "../conventions"),
    log:
        "logs/{inputs}/wiecek2021/conventions.log",
    benchmark:
        "logs/{inputs}/wiecek2021/conventions.benchmark.tsv"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w: call("wiecek2021.solve:conventions", settings=CONFIG.wiecek2021),
    shell:
        STEP


rule wiecek2021_neutralisation:
    """Fit efficacy to neutralisation in the trials."""
    input:
        layout.receipt("wiecek2021", "input"),
    output:
        layout.results("original", "wiecek2021", "", *(f"../{name}" for name in layout.NEUTRALISATION)),
    log:
        "logs/original/wiecek2021/neutralisation.log",
    benchmark:
        "logs/original/wiecek2021/neutralisation.benchmark.tsv"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w: call("wiecek2021.neutralisation:neutralisation"),
    shell:
        STEP


rule wiecek2021_stored:
    """Compare with the authors' stored results."""
    input:
        layout.receipt("wiecek2021", "stored"),
        layout.prepared("original", "wiecek2021"),
        layout.results(
            "original",
            "wiecek2021",
            "published",
            "dose_matching",
            "static_doses",
            "../neutralisation_curve",
            "../alternative_doses",
        ),
    output:
        layout.results("original", "wiecek2021", "", "../stored_comparison"),
    log:
        "logs/original/wiecek2021/stored.log",
    benchmark:
        "logs/original/wiecek2021/stored.benchmark.tsv"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w: call("wiecek2021.stored:compare", settings=CONFIG.wiecek2021),
    shell:
        STEP
