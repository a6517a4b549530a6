# A made-up paper: its one input, and its one table.


rule toy2024:
    input:
        everything=RUN.outputs("toy2024"),


rule toy2024_prepare:
    input:
        originals=originals("toy2024"),
    output:
        towns="data/prepared/{inputs}/toy2024/towns.csv",
    log:
        "logs/{inputs}/toy2024/prepare.log",
    params:
        call=lambda w: call("papers.toy2024.solve:prepare", inputs=w.inputs),
        files=RUN.files,
    shell:
        STEP


rule toy2024_solve:
    input:
        towns="data/prepared/{inputs}/toy2024/towns.csv",
    output:
        thresholds="results/{inputs}/toy2024/{reading}/thresholds.csv",
    log:
        "logs/{inputs}/toy2024/solve-{reading}.log",
    wildcard_constraints:
        reading=solved_readings("toy2024"),
    params:
        call=lambda w: call("papers.toy2024.solve:solve", settings=CONFIG.toy2024, reading=w.reading),
        files=RUN.files,
    shell:
        STEP
