# Buckner 2020: its inputs, the optimal policies, their ranges, and the comparisons of methods and specifications.


rule buckner2020:
    input:
        everything=RUN.outputs("buckner2020"),


rule buckner2020_prepare:
    """US contacts by setting, and population, IFR and life expectancy by age."""
    input:
        originals=originals("buckner2020"),
    output:
        **tables("data/prepared/{inputs}/buckner2020", "population", "contacts", "age_groups"),
    log:
        "logs/{inputs}/buckner2020/prepare.log",
    benchmark:
        "logs/{inputs}/buckner2020/prepare.benchmark.tsv"
    priority: PREPARE
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w: call(
            "papers.buckner2020.prepare:prepare", inputs=w.inputs, curve=CONFIG.buckner2020.fatality_curve
        ),
        files=RUN.files,
    shell:
        STEP


rule buckner2020_solve:
    """All scenarios and objectives of one specification, and Base's near-optimal ranges."""
    input:
        prepared=rules.buckner2020_prepare.output,
    output:
        **tables(
            "results/{inputs}/buckner2020/{reading}",
            "outcomes",
            "policies",
            "curves",
            "parameters",
            "derived",
            "age_groups",
            "flows",
            "whiskers_base",
        ),
    log:
        "logs/{inputs}/buckner2020/solve-{reading}.log",
    benchmark:
        "logs/{inputs}/buckner2020/solve-{reading}.benchmark.tsv"
    wildcard_constraints:
        reading=solved_readings("buckner2020"),
    priority: SOLVE
    resources:
        mem_mb=1000,
        runtime=60,
    params:
        call=lambda w: call(
            "papers.buckner2020.solve:solve", settings=CONFIG.buckner2020, reading=w.reading, seed=CONFIG.seed
        ),
        files=RUN.files,
    shell:
        STEP


rule buckner2020_whiskers:
    """The near-optimal ranges of the other scenarios, which only figures need."""
    input:
        prepared=rules.buckner2020_prepare.output,
        policies="results/{inputs}/buckner2020/{reading}/policies.csv",
        outcomes="results/{inputs}/buckner2020/{reading}/outcomes.csv",
    output:
        whiskers="results/{inputs}/buckner2020/{reading}/whiskers_others.csv",
    log:
        "logs/{inputs}/buckner2020/whiskers-{reading}.log",
    benchmark:
        "logs/{inputs}/buckner2020/whiskers-{reading}.benchmark.tsv"
    priority: FOLLOW_UP
    resources:
        mem_mb=1000,
        runtime=60,
    params:
        call=lambda w: call(
            "papers.buckner2020.solve:other_ranges",
            settings=CONFIG.buckner2020,
            reading=w.reading,
            seed=CONFIG.seed,
        ),
        files=RUN.files,
    shell:
        STEP


rule buckner2020_methods:
    """Our optimiser and the paper's, side by side on Base."""
    input:
        prepared=rules.buckner2020_prepare.output,
    output:
        **tables("results/{inputs}/buckner2020/{reading}", "methods_deaths", "methods_yll", "methods_infections"),
    log:
        "logs/{inputs}/buckner2020/methods-{reading}.log",
    benchmark:
        "logs/{inputs}/buckner2020/methods-{reading}.benchmark.tsv"
    priority: FOLLOW_UP
    resources:
        mem_mb=1000,
        runtime=30,
    params:
        call=lambda w: call(
            "papers.buckner2020.solve:methods_by_outcome",
            settings=CONFIG.buckner2020,
            reading=w.reading,
            seed=CONFIG.seed,
        ),
        files=RUN.files,
    shell:
        STEP


rule buckner2020_plain_rules:
    """Oldest first beside the optima."""
    input:
        prepared=rules.buckner2020_prepare.output,
        outcomes="results/{inputs}/buckner2020/{reading}/outcomes.csv",
    output:
        plain_rules="results/{inputs}/buckner2020/{reading}/plain_rules.csv",
    log:
        "logs/{inputs}/buckner2020/plain_rules-{reading}.log",
    benchmark:
        "logs/{inputs}/buckner2020/plain_rules-{reading}.benchmark.tsv"
    wildcard_constraints:
        reading=solved_readings("buckner2020"),
    priority: FOLLOW_UP
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w: call(
            "papers.buckner2020.reference_strategies:compare", settings=CONFIG.buckner2020, reading=w.reading
        ),
        files=RUN.files,
    shell:
        STEP


rule buckner2020_ambiguities:
    """Base with each unspecified assumption changed alone."""
    input:
        prepared=rules.buckner2020_prepare.output,
    output:
        ambiguities="results/{inputs}/buckner2020/ambiguities.csv",
    log:
        "logs/{inputs}/buckner2020/ambiguities.log",
    benchmark:
        "logs/{inputs}/buckner2020/ambiguities.benchmark.tsv"
    priority: FOLLOW_UP
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w: call(
            "papers.buckner2020.specifications:ambiguities", settings=CONFIG.buckner2020, seed=CONFIG.seed
        ),
        files=RUN.files,
    shell:
        STEP


rule buckner2020_specifications:
    """Base under every combination of the unspecified assumptions."""
    input:
        prepared=rules.buckner2020_prepare.output,
    output:
        specifications="results/{inputs}/buckner2020/specifications.csv",
    log:
        "logs/{inputs}/buckner2020/specifications.log",
    benchmark:
        "logs/{inputs}/buckner2020/specifications.benchmark.tsv"
    priority: SOLVE
    resources:
        mem_mb=1000,
        runtime=30,
    params:
        call=lambda w: call(
            "papers.buckner2020.specifications:specifications", settings=CONFIG.buckner2020, seed=CONFIG.seed
        ),
        files=RUN.files,
    shell:
        STEP


rule buckner2020_stored:
    """Compare with the authors' stored results."""
    input:
        prepared=RUN.layout("buckner2020", "original").prepared(),
        stored=receipt("buckner2020", "stored"),
    output:
        stored_comparison="results/original/buckner2020/stored_comparison.csv",
    log:
        "logs/original/buckner2020/stored.log",
    benchmark:
        "logs/original/buckner2020/stored.benchmark.tsv"
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w: call("papers.buckner2020.stored:compare", settings=CONFIG.buckner2020),
        files=RUN.files,
    shell:
        STEP
