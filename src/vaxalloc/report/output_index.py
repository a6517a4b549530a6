"""Writes `docs/outputs.md` and `codecheck.yml`, which lead from each figure and table to its rules, code and files.

Both describe the default config on the original inputs. `make baseline` rewrites them.
"""

from dataclasses import dataclass
from pathlib import Path

import yaml

from vaxalloc.catalogue.layout import Layout
from vaxalloc.catalogue.paper import Paper, paper_named, papers
from vaxalloc.common.bundle import ROOT
from vaxalloc.common.markdown import escaped
from vaxalloc.common.storage import write_text
from vaxalloc.common.tables import read_table
from vaxalloc.plotting.captions import Wording
from vaxalloc.report import robustness
from vaxalloc.report.planned_jobs import Job, planned_jobs

PAGE = ROOT / "docs" / "outputs.md"
CODECHECK = ROOT / "codecheck.yml"

_FIGURES = "figures/original/"
_SENSITIVITY_FOLDER = f"{_FIGURES}robustness"

_PAGE_HEAD = f"""\
# Figures and tables

`make robustness ARGS="--config inputs=original"` makes everything below. To make one of a paper's figures, give its
full path to `vaxalloc run`. `make baseline` writes this page and [`codecheck.yml`](../codecheck.yml).

Files are under `{_FIGURES}`. Each `.csv` holds the numbers shown, and those of the sensitivity analysis are in
`results/original/robustness/`. The rules are in [`workflow/rules/`](../workflow/rules), where `exhibits.smk` defines
every paper's drawing rule. Solving starts from the inputs that `<paper>_prepare` makes from the [data](data.md).

| Figure or table | Rules, of which the last draws it | Code | Files |
|---|---|---|---|
"""
_CODECHECK_HEAD = """\
---
# Written by `make baseline`. To make these files, run: make robustness ARGS="--config inputs=original"
"""


@dataclass(frozen=True, kw_only=True)
class Output:
    """A figure or table. Paths are relative to the project."""

    name: str
    files: list[str]  # The first is the one to look at.
    target: str  # What Snakemake knows it by: its first file, or a folder of figures.
    tables: list[str]  # The results that it shows.
    module: str
    function: str


def _of_paper(paper: Paper) -> list[Output]:
    defaults = paper.defaults()
    layout = Layout(paper, paper.settings(**defaults), "original")
    wording = Wording(paper, defaults, "original", "published")
    folder = layout.figure_folder("published")
    outputs = []
    for exhibit in paper.exhibits:
        files = [f"{folder}/{name}" for name in exhibit.files]
        output = Output(
            name=f"{paper.name}, {exhibit.label}. {wording.fill(exhibit.title)}",
            files=files,
            target=files[0],
            tables=layout.drawn_from("published", [exhibit]),
            module=f"src/vaxalloc/papers/{paper.id}/figures/{exhibit.module}.py",
            function=exhibit.draw.partition(".")[2],
        )
        outputs.append(output)
    if paper.country_pages:
        output = Output(
            name=f"{paper.name}, added figures. One for each country",
            files=[f"{folder}/countries/"],
            target=f"{folder}/countries",
            tables=layout.tables("published", "plans"),
            module=f"src/vaxalloc/papers/{paper.id}/figures/country_pages.py",
            function="draw",
        )
        outputs.append(output)
    return outputs


def _sensitivity_figure(stem: str, title: str, table: str, function: str) -> Output:
    return Output(
        name=f"Sensitivity analysis. {title}",
        files=[f"{_SENSITIVITY_FOLDER}/{stem}.{suffix}" for suffix in ("png", "pdf")],
        target=_SENSITIVITY_FOLDER,
        tables=[f"results/original/{table}.csv"],
        module="src/vaxalloc/robustness/figures.py",
        function=function,
    )


def _of_sensitivity_analysis() -> list[Output]:
    """Which maps it draws depends on its results, so they are listed from the baseline."""
    summary = read_table(robustness.STORED / "summary.csv")
    outputs = [
        _sensitivity_figure("overview", "How often each conclusion is true", "robustness", "overview"),
        _sensitivity_figure("price", "Regret under misspecification", "robustness/price_cases", "regret"),
        _sensitivity_figure("structure", "Other model structures", "robustness/structure_variants", "structure"),
    ]
    for paper in summary["paper"].unique():
        title = f"The effects of {paper_named(paper).name}"
        outputs.append(_sensitivity_figure(f"effects_{paper}", title, "robustness/cases", "effects"))
    for conclusion in summary.query("axis == 'countries' and not_applicable < cases").itertuples():
        title = f"Map for {paper_named(conclusion.paper).name}: {conclusion.short}"
        outputs.append(_sensitivity_figure(f"map_{conclusion.id}", title, "robustness/cases", "map"))
    return outputs


def all_outputs() -> list[Output]:
    of_papers = [output for paper in papers() for output in _of_paper(paper)]
    return of_papers + _of_sensitivity_analysis()


def _rules_behind(tables: list[str], jobs: dict[str, Job]) -> list[str]:
    """The rules that make these tables from the prepared inputs, earliest first."""
    rules = []
    for table in tables:
        job = jobs[table]
        # The sensitivity analysis also reads all of the papers' results, whose rules are listed with their figures.
        earlier_folder = "data/robustness/" if job.rule.startswith("robustness") else "results/"
        earlier_tables = [name for name in job.inputs if name.startswith(earlier_folder)]
        rules += [*_rules_behind(earlier_tables, jobs), job.rule]
    return list(dict.fromkeys(rules))


def _as_code(names: list[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _row(output: Output, jobs: dict[str, Job]) -> str:
    first_file, *other_files = output.files
    cells = [
        escaped(output.name),
        _as_code([*_rules_behind(output.tables, jobs), jobs[output.target].rule]),
        f"`{output.function}` in [{Path(output.module).name}](../{output.module})",
        _as_code([first_file.removeprefix(_FIGURES), *(Path(name).suffix for name in other_files)]),
    ]
    return f"| {' | '.join(cells)} |\n"


def page(outputs: list[Output]) -> str:
    """The text of `docs/outputs.md`."""
    jobs = planned_jobs([output.target for output in outputs])
    return _PAGE_HEAD + "".join(_row(output, jobs) for output in outputs)


def codecheck(outputs: list[Output]) -> str:
    """The text of `codecheck.yml`. A checker adds the certificate, the report and their own name."""
    manifest = [
        {"file": "results/original/claims.csv", "comment": "Every claim, with its printed and recomputed value"}
    ]
    for output in outputs:
        if not output.files[0].endswith("/"):  # A manifest lists no folders.
            manifest.append({"file": output.files[0], "comment": output.name})
    fields = {"version": "https://codecheck.org.uk/spec/config/1.0/", "manifest": manifest}
    return _CODECHECK_HEAD + yaml.safe_dump(fields, allow_unicode=True, sort_keys=False, width=1000)


def write_output_index() -> None:
    outputs = all_outputs()
    write_text(PAGE, page(outputs))
    write_text(CODECHECK, codecheck(outputs))
