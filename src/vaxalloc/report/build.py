"""Builds `results/<inputs>/report/`: a small site with copies of all that it links to, to be zipped or published."""

import re
from pathlib import Path
from typing import Any

from vaxalloc.audit import verdicts
from vaxalloc.audit.tolerances import ALLOWANCES, QUANTIFIERS
from vaxalloc.catalogue.layout import REPORT_PAGES
from vaxalloc.catalogue.paper import papers
from vaxalloc.common.bundle import READINGS
from vaxalloc.data.retrieval import HOW_TO_GET_THEM
from vaxalloc.report import conclusions
from vaxalloc.report.article_page import article_values
from vaxalloc.report.countries_page import country_values
from vaxalloc.report.lineage import raw_files_by_provider
from vaxalloc.report.pages import write_page
from vaxalloc.report.paper_page import paper_values
from vaxalloc.report.robustness_page import robustness_values
from vaxalloc.report.run import FinishedRun
from vaxalloc.report.summary import KINDS, Row

_SPECIFICATIONS = {"published": "As implemented", "written": "As described", "corrected": "Corrected"}
_TITLES = {"robustness": "Sensitivity analysis"}  # Every other page is titled by its name.


def _claims(run: FinishedRun) -> list[Row]:
    """Return the claims, with links to the tables behind each specification's result."""
    paths = {}
    for paper, layout in run.layouts.items():
        for reading in READINGS:
            paths[paper, reading] = {Path(path).stem: path for path in layout.audited(reading)}
    claims = run.summary.claims()
    for claim in claims:
        for reading, result in claim["readings"].items():
            names = result["tables"].split()
            if result["margin_cost"]:
                names.append("margin_plans")
            result["links"] = {name: run.assets.link(paths[claim["paper"], reading][name]) for name in names}
    return claims


def _audit_values(run: FinishedRun) -> Row:
    """Return all that the templates show of the papers, their claims and the run's provenance."""
    downloads = ("claims.csv", "checks.csv", "notes.csv", "manifest.json")
    measures = run.summary.measures()
    _, *steps = run.lineage.steps((run.results / "manifest.json").as_posix())
    return {
        "summary": run.summary,
        "papers": {row["id"]: paper_values(run, row) for row in run.summary.papers()},
        "claims": _claims(run),
        "newer": run.summary.on_newer_data(),
        "measures": measures,
        "definitions": {(row["paper"], row["measure"]): row["definition"] for row in measures},
        "kinds": KINDS,
        "tolerances": [*QUANTIFIERS.values(), *(allowance.text for allowance in ALLOWANCES.values())],
        "conclusions": conclusions,
        "raw_files": raw_files_by_provider(steps),
        "downloads": {name: run.assets.link(run.results / name) for name in downloads},
        "specifications": _SPECIFICATIONS,
        "rules": verdicts,
        "how_to_get_originals": HOW_TO_GET_THEM,
    }


def build(
    root: Path, inputs: str, made_by: dict[str, str], robustness_record: dict[str, Any], page: Path, assets: Path
) -> None:
    """Write the front page to `page`, the other pages beside it, and copies of what they link to into `assets`."""
    run = FinishedRun(root, inputs, made_by, assets)
    paper_names = {paper.id: paper.name for paper in papers()}
    titles = {
        "index": "Summary",
        "article": "Article",
        **paper_names,
        **{name: _TITLES.get(name, name.capitalize()) for name in REPORT_PAGES},
    }
    values = _audit_values(run) | robustness_values(run, robustness_record)
    values |= {"article": article_values(run, robustness_record), "by_country": country_values(run), "titles": titles}

    anchors = {}  # Of each page, so that the front page can forward to them. One that repeats leads to the first.
    taken: set[str] = set()
    for name in (*REPORT_PAGES, *paper_names):
        template = "paper.html" if name in paper_names else f"{name}.html"
        text = write_page(page.with_stem(name), template, page=name, **values)
        anchors[name] = [anchor for anchor in re.findall(r'<[^>]* id="([^"]+)"', text) if anchor not in taken]
        taken.update(anchors[name])
    write_page(page, "index.html", page="index", anchors=anchors, **values)
