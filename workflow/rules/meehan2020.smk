# Meehan 2020: optima, thresholds, whiskers and the country pages.


rule meehan2020:
    input:
        layout.paper_outputs(CONFIG, INPUTS, "meehan2020"),


rule meehan2020_solve:
    """All four problems for every country. The readings share one job, as they share most problems."""
    input:
        layout.prepared("{inputs}", "meehan2020"),
    output:
        [layout.results("{inputs}", "meehan2020", reading) for reading in READINGS],
        layout.results("{inputs}", "meehan2020", "", "../reading_effects"),
    log:
        "logs/{inputs}/meehan2020/solve.log",
    benchmark:
        "logs/{inputs}/meehan2020/solve.benchmark.tsv"
    priority: 7
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=30,
    params:
        call=lambda w: call("meehan2020.solve:solve", settings=CONFIG.meehan2020, seed=CONFIG.seed),
    shell:
        STEP


rule meehan2020_plans:
    """Each optimal plan with its near-optimal ranges."""
    input:
        layout.prepared("{inputs}", "meehan2020"),
        layout.results("{inputs}", "meehan2020", "{reading}", "optima", "local_optima"),
    output:
        layout.results("{inputs}", "meehan2020", "{reading}", "plans"),
    log:
        "logs/{inputs}/meehan2020/plans-{reading}.log",
    benchmark:
        "logs/{inputs}/meehan2020/plans-{reading}.benchmark.tsv"
    priority: 7
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=30,
    params:
        call=lambda w: call("meehan2020.solve:plans", settings=CONFIG.meehan2020, reading=w.reading),
    shell:
        STEP


rule meehan2020_country_pages:
    input:
        lambda w: layout.results(
            w.inputs, "meehan2020", layout.same_as(CONFIG, "meehan2020", w.reading), *layout.COUNTRY_PAGE_TABLES
        ),
    output:
        directory("figures/{inputs}/meehan2020/{reading}/countries"),
    log:
        "logs/{inputs}/meehan2020/country_pages-{reading}.log",
    benchmark:
        "logs/{inputs}/meehan2020/country_pages-{reading}.benchmark.tsv"
    priority: 5
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=30,
    params:
        call=lambda w: call(
            "meehan2020.figures.country_pages:draw",
            settings=CONFIG.meehan2020,
            look=CONFIG.figures,
            inputs=w.inputs,
            reading=w.reading,
        ),
    shell:
        STEP


rule meehan2020_stored:
    """Compare with the authors' stored results."""
    input:
        layout.receipt("meehan2020", "stored"),
        layout.prepared("original", "meehan2020"),
    output:
        layout.results("original", "meehan2020", "", "../stored_comparison"),
    log:
        "logs/original/meehan2020/stored.log",
    benchmark:
        "logs/original/meehan2020/stored.benchmark.tsv"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w: call("meehan2020.stored:compare", settings=CONFIG.meehan2020, seed=CONFIG.seed),
    shell:
        STEP
