# Meehan 2020: each country's inputs, its optima and thresholds, their whiskers, and the country pages.


rule meehan2020:
    input:
        everything=RUN.outputs("meehan2020"),


rule meehan2020_prepare:
    """Each country's R0, with the rule and source that gave it; its age pyramid; and its contact matrix."""
    input:
        originals=originals("meehan2020"),
    output:
        **tables("data/prepared/{inputs}/meehan2020", "countries", "populations", "contacts"),
    log:
        "logs/{inputs}/meehan2020/prepare.log",
    benchmark:
        "logs/{inputs}/meehan2020/prepare.benchmark.tsv"
    priority: PREPARE
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w: call("papers.meehan2020.prepare:prepare", inputs=w.inputs, rules=CONFIG.meehan2020.r0),
        files=RUN.files,
    shell:
        STEP


rule meehan2020_solve:
    """All four problems for every country. The specifications share one job, as they share most problems."""
    input:
        **tables("data/prepared/{inputs}/meehan2020", "countries", "populations", "contacts"),
    output:
        **tables_by_reading(
            "results/{inputs}/meehan2020",
            READINGS,
            "countries",
            "groups",
            "pyramids",
            "next_generation",
            "optima",
            "local_optima",
            "thresholds",
            "scenario_thresholds",
            "optima_at_thresholds",
            "equal_effect",
            "other_vaccine",
        ),
        reading_effects="results/{inputs}/meehan2020/reading_effects.csv",
    log:
        "logs/{inputs}/meehan2020/solve.log",
    benchmark:
        "logs/{inputs}/meehan2020/solve.benchmark.tsv"
    priority: SOLVE
    resources:
        mem_mb=1000,
        runtime=30,
    params:
        call=lambda w: call("papers.meehan2020.solve:solve", settings=CONFIG.meehan2020, seed=CONFIG.seed),
        files=RUN.files,
    shell:
        STEP


rule meehan2020_plans:
    """Each optimal plan with its near-optimal ranges."""
    input:
        **tables("data/prepared/{inputs}/meehan2020", "countries", "populations", "contacts"),
        **tables("results/{inputs}/meehan2020/{reading}", "optima", "local_optima"),
    output:
        plans="results/{inputs}/meehan2020/{reading}/plans.csv",
    log:
        "logs/{inputs}/meehan2020/plans-{reading}.log",
    benchmark:
        "logs/{inputs}/meehan2020/plans-{reading}.benchmark.tsv"
    priority: FOLLOW_UP
    resources:
        mem_mb=1000,
        runtime=30,
    params:
        call=lambda w: call("papers.meehan2020.solve:plans", settings=CONFIG.meehan2020, reading=w.reading),
        files=RUN.files,
    shell:
        STEP


rule meehan2020_country_pages:
    input:
        **tables("results/{inputs}/meehan2020/{reading}", "countries", "optima", "scenario_thresholds", "plans"),
    output:
        pages=directory("figures/{inputs}/meehan2020/{reading}/countries"),
    log:
        "logs/{inputs}/meehan2020/country_pages-{reading}.log",
    benchmark:
        "logs/{inputs}/meehan2020/country_pages-{reading}.benchmark.tsv"
    priority: LONG
    resources:
        mem_mb=1000,
        runtime=30,
    params:
        call=lambda w: call(
            "papers.meehan2020.figures.country_pages:draw",
            settings=CONFIG.meehan2020,
            figure_settings=CONFIG.figures,
            inputs=w.inputs,
            reading=w.reading,
        ),
        files=RUN.files,
    shell:
        STEP


rule meehan2020_stored:
    """Compare with the authors' stored results."""
    input:
        **tables("data/prepared/original/meehan2020", "countries", "populations", "contacts"),
        stored=receipt("meehan2020", "stored"),
    output:
        stored_comparison="results/original/meehan2020/stored_comparison.csv",
    log:
        "logs/original/meehan2020/stored.log",
    benchmark:
        "logs/original/meehan2020/stored.benchmark.tsv"
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w: call("papers.meehan2020.stored:compare", settings=CONFIG.meehan2020, seed=CONFIG.seed),
        files=RUN.files,
    shell:
        STEP
