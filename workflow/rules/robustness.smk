# Whether the conclusions are robust to other countries, parameters, contacts, specifications and model structures.
# It is not part of `all`.

TRIED = papers_with("robustness")
BATCHES = range(CONFIG.robustness.batches)


rule robustness:
    input:
        summary=f"results/{INPUTS}/robustness.csv",
        record=f"results/{INPUTS}/robustness/record.json",
        cross_check=f"results/{INPUTS}/robustness/cross_check.csv",
        report=f"results/{INPUTS}/report/index.html",


rule robustness_plan:
    """A paper's cases, and the other contact matrices that they use."""
    input:
        prepared=lambda w: layout_of(w).prepared(),
    output:
        **tables("data/robustness/{inputs}/{paper}", "plan", "matrices"),
    log:
        "logs/{inputs}/{paper}/robustness_plan.log",
    benchmark:
        "logs/{inputs}/{paper}/robustness_plan.benchmark.tsv"
    priority: FOLLOW_UP
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w: call(
            "robustness.cases:plan",
            uses=audit_code(w.paper, "robustness"),
            paper=w.paper,
            inputs=w.inputs,
            robustness=CONFIG.robustness,
            seed=CONFIG.seed,
        ),
        files=RUN.files,
    shell:
        STEP


rule robustness_batch:
    input:
        claims_file=lambda w: paper_named(w.paper).folder / "claims.yaml",
        criteria_file=lambda w: paper_named(w.paper).folder / "robustness.yaml",
        prepared=lambda w: layout_of(w).prepared(),
        measured=lambda w: layout_of(w).measured("published"),
        plan=rules.robustness_plan.output.plan,
        matrices=rules.robustness_plan.output.matrices,
    output:
        cases="data/robustness/{inputs}/{paper}/cases-{batch}.csv",
        burdens="data/robustness/{inputs}/{paper}/prices-{batch}.csv",
    log:
        "logs/{inputs}/{paper}/robustness-{batch}.log",
    benchmark:
        "logs/{inputs}/{paper}/robustness-{batch}.benchmark.tsv"
    priority: SHORT
    resources:
        mem_mb=1000,
        runtime=60,
    params:
        call=lambda w: call(
            "robustness.trials:run_batch",
            uses=audit_code(w.paper, "robustness"),
            paper=w.paper,
            settings=RUN.settings(w.paper),
            inputs=w.inputs,
            seed=CONFIG.seed,
            noise=CONFIG.robustness.noise,
            batch=int(w.batch),
            batches=len(BATCHES),
        ),
        files=RUN.files,
    shell:
        STEP


rule robustness_structure:
    """A paper's conclusions in its own model, and in the campaign model under each structural variant."""
    input:
        claims_file=lambda w: paper_named(w.paper).folder / "claims.yaml",
        wording_file=lambda w: paper_named(w.paper).folder / "structure.yaml",
    output:
        effects="data/robustness/{inputs}/{paper}/structure_effects.csv",
    log:
        "logs/{inputs}/{paper}/robustness_structure.log",
    benchmark:
        "logs/{inputs}/{paper}/robustness_structure.benchmark.tsv"
    priority: LONG
    resources:
        mem_mb=1000,
        runtime=30,
    params:
        call=lambda w: call(
            "robustness.structure:measure",
            uses=[paper_named(w.paper).module_name(module) for module in ("paper", "structure")],
            paper=w.paper,
            settings=RUN.settings(w.paper),
            structure=CONFIG.robustness.structure,
            seed=CONFIG.seed,
        ),
        files=RUN.files,
    shell:
        STEP


rule robustness_structure_summary:
    input:
        effects=expand("data/robustness/{{inputs}}/{paper}/structure_effects.csv", paper=papers_with("structure")),
    output:
        **tables("results/{inputs}/robustness", "structure", "structure_gaps"),
        **tables("results/{inputs}/robustness", "structure_conclusions", "structure_variants"),
        structure_rows="data/robustness/{inputs}/structure_rows.csv",
    log:
        "logs/{inputs}/robustness_structure_summary.log",
    benchmark:
        "logs/{inputs}/robustness_structure_summary.benchmark.tsv"
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w: call("robustness.structure_summary:combine", structure=CONFIG.robustness.structure),
        files=RUN.files,
    shell:
        STEP


rule robustness_cross_check:
    """The fixed-supply model and the roll-out model score each other's plans."""
    output:
        cross_check="results/{inputs}/robustness/cross_check.csv",
    log:
        "logs/{inputs}/robustness_cross_check.log",
    benchmark:
        "logs/{inputs}/robustness_cross_check.benchmark.tsv"
    priority: LONG
    resources:
        mem_mb=1000,
        runtime=30,
    params:
        call=lambda w: questions_call(
            "questions.cross_check:cross_check",
            settings=CONFIG.robustness.cross_check,
            seed=CONFIG.seed,
        ),
        files=RUN.files,
    shell:
        STEP


rule robustness_summary:
    input:
        plans=expand("data/robustness/{{inputs}}/{paper}/plan.csv", paper=TRIED),
        batch_cases=expand("data/robustness/{{inputs}}/{paper}/cases-{batch}.csv", paper=TRIED, batch=BATCHES),
        batch_burdens=expand("data/robustness/{{inputs}}/{paper}/prices-{batch}.csv", paper=TRIED, batch=BATCHES),
        structure_rows=rules.robustness_structure_summary.output.structure_rows,
    output:
        **tables("results/{inputs}/robustness", "cases", "draws", "drivers", "price", "price_cases", "sample"),
        robustness_summary="results/{inputs}/robustness.csv",
    log:
        "logs/{inputs}/robustness_summary.log",
    benchmark:
        "logs/{inputs}/robustness_summary.benchmark.tsv"
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w: call(
            "robustness.summary:combine",
            uses=[used for paper in TRIED for used in audit_code(paper)],
            settings={paper: RUN.settings(paper) for paper in TRIED},
            inputs=w.inputs,
            robustness=CONFIG.robustness,
        ),
        files=RUN.files,
    shell:
        STEP


rule robustness_figures:
    """Its record is written last, and tells the report whether these results are current."""
    input:
        **tables("results/{inputs}/robustness", "cases", "price_cases", "structure_conclusions", "structure_variants"),
        summary="results/{inputs}/robustness.csv",
    output:
        folder=directory("figures/{inputs}/robustness"),
        record="results/{inputs}/robustness/record.json",
    log:
        "logs/{inputs}/robustness_figures.log",
    benchmark:
        "logs/{inputs}/robustness_figures.benchmark.tsv"
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w: call(
            "robustness.figures:draw",
            figure_settings=CONFIG.figures,
            inputs=w.inputs,
            made_with=RUN.robustness_record(),
        ),
        files=RUN.files,
    shell:
        STEP
