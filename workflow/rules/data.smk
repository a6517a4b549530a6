# Original files into the cache, and either input set into prepared tables.


localrules:
    retrieve,


rule data:
    input:
        [layout.prepared(INPUTS, paper) for paper in PAPERS],


rule retrieve:
    """Fetch and hash-check a paper's inputs, or its authors' stored results."""
    output:
        layout.receipt("{paper}", "{use}"),
    log:
        "logs/retrieve/{paper}-{use}.log",
    benchmark:
        "logs/retrieve/{paper}-{use}.benchmark.tsv"
    wildcard_constraints:
        use="input|stored",
    priority: 9
    conda:
        ENVIRONMENT
    resources:
        mem_mb=300,
        runtime=30,
    params:
        call=lambda w: call(
            "pipeline.chores:retrieve",
            paper=w.paper,
            use=w.use,
            pinned=[source.sha256[:12] for source in sources_for(w.paper, w.use)],
        ),
    shell:
        STEP


rule meehan2020_countries:
    """Each country's R0, with the rule and source that gave it."""
    input:
        originals("meehan2020"),
    output:
        layout.prepared("{inputs}", "meehan2020", "countries"),
    log:
        "logs/{inputs}/meehan2020/countries.log",
    benchmark:
        "logs/{inputs}/meehan2020/countries.benchmark.tsv"
    priority: 8
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w: call("meehan2020.prepare:countries", inputs=w.inputs, rules=CONFIG.meehan2020.r0),
    shell:
        STEP


rule meehan2020_demography:
    """Pyramids and contact matrices. A rule of its own, so that the slow R file is parsed once."""
    input:
        originals("meehan2020"),
    output:
        layout.prepared("{inputs}", "meehan2020", "populations", "contacts"),
    log:
        "logs/{inputs}/meehan2020/demography.log",
    benchmark:
        "logs/{inputs}/meehan2020/demography.benchmark.tsv"
    priority: 8
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w: call("meehan2020.prepare:demography", inputs=w.inputs),
    shell:
        STEP


rule wiecek2021_prepare:
    """The POLYMOD matrix, and the high- and low-income populations."""
    input:
        originals("wiecek2021"),
    output:
        layout.prepared("{inputs}", "wiecek2021"),
    log:
        "logs/{inputs}/wiecek2021/prepare.log",
    benchmark:
        "logs/{inputs}/wiecek2021/prepare.benchmark.tsv"
    priority: 6
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w: call(
            "wiecek2021.prepare:prepare", inputs=w.inputs, printed_shares=CONFIG.wiecek2021.printed_shares
        ),
    shell:
        STEP


rule buckner2020_prepare:
    """US contacts by setting, and population, fatality and life expectancy by age."""
    input:
        originals("buckner2020"),
    output:
        layout.prepared("{inputs}", "buckner2020"),
    log:
        "logs/{inputs}/buckner2020/prepare.log",
    benchmark:
        "logs/{inputs}/buckner2020/prepare.benchmark.tsv"
    priority: 6
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w: call("buckner2020.prepare:prepare", inputs=w.inputs, curve=CONFIG.buckner2020.fatality_curve),
    shell:
        STEP
