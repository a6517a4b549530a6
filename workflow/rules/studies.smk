# The user's own studies: one question, asked of many countries.


rule studies:
    input:
        index_page="results/studies/index.html",


rule study_batch:
    output:
        batch="data/studies/{study}/{batch}.json",
    log:
        "logs/studies/{study}/{batch}.log",
    benchmark:
        "logs/studies/{study}/{batch}.benchmark.tsv"
    resources:
        mem_mb=1000,
        runtime=60,
    params:
        call=lambda w: batch_call(CONFIG.studies[w.study], int(w.batch), CONFIG.seed),
        files=RUN.files,
    shell:
        STEP


rule study_page:
    input:
        batches=lambda w: [f"data/studies/{w.study}/{n}.json" for n in range(batch_count(CONFIG.studies[w.study]))],
    output:
        page="results/studies/{study}/index.html",
        summary="results/studies/{study}/summary.csv",
        details="results/studies/{study}/details.csv",
        answers="results/studies/{study}/answers.json",
        figure=multiext("results/studies/{study}/figure", ".png", ".pdf"),
    log:
        "logs/studies/{study}/page.log",
    benchmark:
        "logs/studies/{study}/page.benchmark.tsv"
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        call=lambda w: page_call(w.study, CONFIG.studies[w.study], CONFIG.figures),
        files=RUN.files,
    shell:
        STEP


rule study_index:
    input:
        pages=expand("results/studies/{study}/index.html", study=CONFIG.studies),
    output:
        index_page="results/studies/index.html",
    log:
        "logs/studies/index.log",
    benchmark:
        "logs/studies/index.benchmark.tsv"
    resources:
        mem_mb=500,
        runtime=5,
    params:
        call=lambda w: call(
            "questions.study_pages:list_studies",
            titles={name: study.title or name for name, study in CONFIG.studies.items()},
            uses=templates(),
        ),
        files=RUN.files,
    shell:
        STEP
