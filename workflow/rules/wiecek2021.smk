# Więcek 2021: its inputs, the sweeps, the conventions behind them, and the neutralisation curve.


rule wiecek2021:
    input:
        everything=RUN.outputs("wiecek2021"),


rule wiecek2021_prepare:
    """The POLYMOD matrix, and the high- and low-income populations."""
    input:
        originals=originals("wiecek2021"),
    output:
        **tables("data/prepared/{inputs}/wiecek2021", "contacts", "populations"),
    log:
        "logs/{inputs}/wiecek2021/prepare.log",
    benchmark:
        "logs/{inputs}/wiecek2021/prepare.benchmark.tsv"
    priority: PREPARE
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w: call(
            "papers.wiecek2021.prepare:prepare", inputs=w.inputs, printed_shares=CONFIG.wiecek2021.printed_shares
        ),
        files=RUN.files,
    shell:
        STEP


rule wiecek2021_solve:
    """Every sweep and curve of one specification."""
    input:
        **tables("data/prepared/{inputs}/wiecek2021", "contacts", "populations"),
    output:
        **tables(
            "results/{inputs}/wiecek2021/{reading}",
            "scenarios",
            "cohorts",
            "flows",
            "burdens",
            "tiles",
            "half_dose_by_rate",
            "dose_matching",
            "two_doses",
            "later_starts",
            "static_doses",
            "trajectories",
            "later_start_curve",
            "two_dose_curves",
            "cohort_curves",
            "infections_by_age",
            "infections_by_age_vaccinating",
            "two_dose_uptake",
            "cohort_peaks",
            "from_first_case",
            "half_dose_relative",
            "example_matching",
        ),
    log:
        "logs/{inputs}/wiecek2021/solve-{reading}.log",
    benchmark:
        "logs/{inputs}/wiecek2021/solve-{reading}.benchmark.tsv"
    wildcard_constraints:
        reading=solved_readings("wiecek2021"),
    priority: SOLVE
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w: call("papers.wiecek2021.solve:solve", settings=CONFIG.wiecek2021, reading=w.reading),
        files=RUN.files,
    shell:
        STEP


rule wiecek2021_conventions:
    """Change one convention at a time, from published to written."""
    input:
        **tables("data/prepared/{inputs}/wiecek2021", "contacts", "populations"),
    output:
        conventions="results/{inputs}/wiecek2021/conventions.csv",
    log:
        "logs/{inputs}/wiecek2021/conventions.log",
    benchmark:
        "logs/{inputs}/wiecek2021/conventions.benchmark.tsv"
    priority: FOLLOW_UP
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w: call("papers.wiecek2021.solve:conventions", settings=CONFIG.wiecek2021),
        files=RUN.files,
    shell:
        STEP


rule wiecek2021_neutralisation:
    """Fit efficacy to neutralisation in the trials."""
    input:
        originals=receipt("wiecek2021", "input"),
    output:
        **tables("results/original/wiecek2021", "neutralisation_fit", "neutralisation_curve", "alternative_doses"),
    log:
        "logs/original/wiecek2021/neutralisation.log",
    benchmark:
        "logs/original/wiecek2021/neutralisation.benchmark.tsv"
    priority: FOLLOW_UP
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w: call("papers.wiecek2021.neutralisation:neutralisation"),
        files=RUN.files,
    shell:
        STEP


rule wiecek2021_peer_reviewed:
    """Recompute Table 1 of the peer-reviewed version, and compare it with the printed one."""
    input:
        **tables("data/prepared/original/wiecek2021", "contacts", "populations"),
        originals=receipt("wiecek2021", "input"),
    output:
        peer_reviewed_table1="results/original/wiecek2021/peer_reviewed_table1.csv",
    log:
        "logs/original/wiecek2021/peer_reviewed.log",
    benchmark:
        "logs/original/wiecek2021/peer_reviewed.benchmark.tsv"
    priority: FOLLOW_UP
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w: call("papers.wiecek2021.peer_reviewed:table1", settings=CONFIG.wiecek2021),
        files=RUN.files,
    shell:
        STEP


rule wiecek2021_stored:
    """Compare with the authors' stored results."""
    input:
        **tables("data/prepared/original/wiecek2021", "contacts", "populations"),
        **tables("results/original/wiecek2021/published", "dose_matching", "static_doses"),
        **tables("results/original/wiecek2021", "neutralisation_curve", "alternative_doses"),
        stored=receipt("wiecek2021", "stored"),
    output:
        stored_comparison="results/original/wiecek2021/stored_comparison.csv",
    log:
        "logs/original/wiecek2021/stored.log",
    benchmark:
        "logs/original/wiecek2021/stored.benchmark.tsv"
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w: call("papers.wiecek2021.stored:compare", settings=CONFIG.wiecek2021),
        files=RUN.files,
    shell:
        STEP
