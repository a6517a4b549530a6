"""Builds `results/<inputs>/report/`: a small site with copies of all that it links to, to be zipped or published."""

import re
import shutil
from pathlib import Path
from typing import Any

import pandas as pd
import yaml
from PIL import Image

from vaxalloc.audit import verdicts
from vaxalloc.audit.tolerances import ALLOWANCES, QUANTIFIERS
from vaxalloc.catalogue.exhibits import Exhibit
from vaxalloc.catalogue.layout import REPORT_PAGES, Layout
from vaxalloc.catalogue.paper import Paper, papers
from vaxalloc.common.bundle import READINGS
from vaxalloc.common.settings import defaults
from vaxalloc.common.storage import atomic
from vaxalloc.common.tables import read_table
from vaxalloc.data.countries import spellings
from vaxalloc.data.retrieval import HOW_TO_GET_THEM
from vaxalloc.data.sources import workflow_sources
from vaxalloc.plotting.captions import Wording
from vaxalloc.report import conclusions, robustness, structure
from vaxalloc.report.countries import world_drawing
from vaxalloc.report.notebook_page import write_notebook_page
from vaxalloc.report.pages import table_cells, table_of, write_page
from vaxalloc.report.robustness_record import is_current
from vaxalloc.report.summary import KINDS, Row, Summary

# Drawing options that only arrange a figure or hold a table's text. The report lists the others.
_UNLISTED_OPTIONS = ("places", "arrows", "rows", "columns", "label_offsets")


class _Report:
    """Gathers the templates' values, and copies each file that they link to into `assets`.

    Paths are relative to the run's folder, `root`. `made_by` has the rule behind each table, by path.
    """

    def __init__(self, root: Path, inputs: str, made_by: dict[str, str], assets: Path) -> None:
        self.root = root
        self.inputs = inputs
        self.made_by = made_by
        self.assets = assets
        self.results = Path("results", inputs)
        self.summary = Summary(root / self.results)
        self.layouts = {
            paper.id: Layout(paper, paper.settings(**self.summary.config[paper.id]), inputs) for paper in papers()
        }

    def link(self, path: Path | str) -> str:
        """Copy an output beside the page, and return its address there."""
        path = Path(path)
        if path.is_relative_to(robustness.STORED):
            relative = Path("stored", path.name)
        else:
            relative = Path(*(part for part in path.parts if part != self.inputs))
        copy = self.assets / relative
        if not copy.exists():
            with atomic(copy) as partial:
                shutil.copyfile(self.root / path, partial)
        return f"{self.assets.name}/{relative.as_posix()}"

    def picture(self, path: Path | str) -> Row:
        """Copy a picture beside the page, and return the attributes of its `img` element."""
        with Image.open(self.root / path) as image:
            return {"src": self.link(path), "width": image.width, "height": image.height}

    def exhibit(self, paper: str, exhibit: Exhibit) -> Row:
        """Return a figure or table with its caption, its files, and how it was made."""
        reading = self.summary.reading
        layout = self.layouts[paper]
        wording = Wording(layout.paper, self.summary.config[paper], self.inputs, reading)
        row: Row = {
            "spec": exhibit,
            "label": wording.label(exhibit),
            "title": wording.fill(exhibit.title),
            "caption": wording.caption(exhibit),
            "inferred": wording.fill(exhibit.inferred),
        }
        if not exhibit.available(self.inputs):
            return row | {"files": {}}
        folder = layout.figure_folder(reading)
        stem = f"{folder}/{exhibit.id}"
        tables = layout.drawn_from(reading, [exhibit])
        return row | {
            "files": {Path(name).suffix.removeprefix("."): self.link(f"{folder}/{name}") for name in exhibit.files},
            "table": table_of(self.root / f"{stem}.md") if exhibit.is_table else None,
            "picture": None if exhibit.is_table else self.picture(f"{stem}.png"),
            "rule": self.made_by[f"{stem}.csv"],
            "tables": [{"path": path, "href": self.link(path), "rule": self.made_by[path]} for path in tables],
            "options": {key: value for key, value in exhibit.options.items() if key not in _UNLISTED_OPTIONS},
        }

    def notebook(self, paper: Paper, changes: str) -> str:
        """Write a notebook's page beside its copy, and return the address of both, without a suffix."""
        path = self.results / "notebooks" / f"{paper.id}.ipynb"
        download = self.link(path)
        page = (self.assets.parent / download).with_suffix(".html")
        write_notebook_page(self.root / path, page, paper.name, changes)
        return download.removesuffix(".ipynb")

    def paper(self, row: Row) -> Row:
        """Add to a row of `Summary.papers` what the paper's own page shows."""
        layout = self.layouts[row["id"]]
        paper = layout.paper
        return row | {
            "exhibits": [self.exhibit(paper.id, exhibit) for exhibit in paper.exhibits],
            "labels": {exhibit.id: exhibit.label for exhibit in paper.exhibits},
            "settings": yaml.safe_dump(
                self.summary.config[paper.id], sort_keys=False, default_flow_style=None, width=100
            ),
            "prepared": [{"path": path, "rule": self.made_by[path]} for path in layout.prepared()],
            "notebook": self.notebook(paper, row["changes"]) if paper.has("notebook") else "",
            "stored_table": self.link(self.results / paper.id / "stored_comparison.csv") if row["stored"] else "",
        }

    def claims(self) -> list[Row]:
        """Return the claims, with links to the tables behind each reading's result."""
        paths = {}
        for paper, layout in self.layouts.items():
            for reading in READINGS:
                paths[paper, reading] = {Path(path).stem: path for path in layout.audited(reading)}
        claims = self.summary.claims()
        for claim in claims:
            for reading, result in claim["readings"].items():
                names = result["tables"].split()
                if result["margin_cost"]:
                    names.append("margin_plans")
                result["links"] = {name: self.link(paths[claim["paper"], reading][name]) for name in names}
        return claims

    def by_country(self) -> Row | None:
        """Return the map and the countries' cards of the first paper that has results by country, if any has."""
        layout = next((layout for layout in self.layouts.values() if layout.paper.country_pages), None)
        if layout is None:
            return None
        reading = self.summary.reading
        module = layout.paper.module("country_cards")
        settings = layout.paper.settings(**self.summary.config[layout.paper.id])
        tables = {Path(path).stem: read_table(self.root / path) for path in layout.tables(reading, *module.TABLES)}
        cards = {}
        for card in module.cards(settings, self.inputs, reading, tables):
            stem = f"{layout.figure_folder(reading)}/countries/{card['iso3']}"
            cards[card["iso3"]] = card | self.picture(f"{stem}.png") | {"csv": self.link(f"{stem}.csv")}
        legend, shades = module.LEGEND
        return {
            "paper": layout.paper,
            "cards": cards,
            "legend": legend,
            "shades": shades,
            "spellings": spellings(),
            "drawing": world_drawing(cards),
        }

    def ranges_table(self, ranges: dict[str, dict[str, Row]]) -> pd.DataFrame:
        """Tabulate the config's `robustness.ranges`."""
        rows = []
        for paper, parameters in ranges.items():
            if paper not in self.layouts:
                continue
            for parameter in parameters.values():
                if parameter.get("choices"):
                    values = " or ".join(parameter["choices"]).replace("_", " ")
                else:
                    values = f"{parameter['low']:g} to {parameter['high']:g}"
                rows.append((self.layouts[paper].paper.name, parameter["label"], values, parameter["source"]))
        return pd.DataFrame(rows, columns=["Paper", "Parameter", "Range", "Source"])

    def robustness_values(self, record: dict[str, Any]) -> Row:
        """Return this run's results of the target `robustness` if they are current, and else the stored ones."""
        if is_current(self.root / self.results, record):
            results = robustness.Robustness(self.root / self.results)
            config = record["config"]
            files = [self.results / "robustness.csv"]
            for folder in (self.results / "robustness", Path("figures", self.inputs, "robustness")):
                files += [folder / path.name for path in sorted((self.root / folder).iterdir())]
        else:
            results = robustness.Robustness()
            config = defaults("robustness")
            files = sorted(robustness.STORED.iterdir())
        return {
            "robustness": results,
            "survival": results.conclusions(),
            "charts": {path.stem: self.picture(path) for path in files if path.suffix == ".png"},
            "robustness_tables": {path.stem: self.link(path) for path in files if path.suffix == ".csv"},
            "ranges": self.ranges_table(config["robustness"]["ranges"]),
            "axes": robustness.AXES,
            "about": robustness,
            "about_structure": structure,
            "table_cells": table_cells,
        }

    def audit_values(self) -> Row:
        """Return all that the templates show of the papers, their claims and the run's provenance."""
        sources = workflow_sources(self.layouts, self.summary.not_compared) if self.inputs == "original" else []
        downloads = ("claims.csv", "checks.csv", "notes.csv", "manifest.json")
        measures = self.summary.measures()
        return {
            "summary": self.summary,
            "papers": {row["id"]: self.paper(row) for row in self.summary.papers()},
            "claims": self.claims(),
            "newer": self.summary.on_newer_data(),
            "measures": measures,
            "by_country": self.by_country(),
            "definitions": {(row["paper"], row["measure"]): row["definition"] for row in measures},
            "kinds": KINDS,
            "tolerances": [*QUANTIFIERS.values(), *(allowance.text for allowance in ALLOWANCES.values())],
            "conclusions": conclusions,
            "repositories": {source.repository: source.commit for source in sources},
            "downloads": {name: self.link(self.results / name) for name in downloads},
            "readings": READINGS,
            "rules": verdicts,
            "how_to_get_originals": HOW_TO_GET_THEM,
        }


def build(
    root: Path, inputs: str, made_by: dict[str, str], robustness_record: dict[str, Any], page: Path, assets: Path
) -> None:
    """Write the front page to `page`, the other pages beside it, and copies of what they link to into `assets`."""
    report = _Report(root, inputs, made_by, assets)
    paper_names = {paper.id: paper.name for paper in papers()}
    titles = {"index": "Summary", **paper_names, **{name: name.capitalize() for name in REPORT_PAGES}}
    values = report.audit_values() | report.robustness_values(robustness_record) | {"titles": titles}

    anchors = {}  # Of each page, so that the front page can forward to them.
    for name in (*REPORT_PAGES, *paper_names):
        template = "paper.html" if name in paper_names else f"{name}.html"
        text = write_page(page.with_stem(name), template, page=name, **values)
        anchors[name] = re.findall(r'<[^>]* id="([^"]+)"', text)
    write_page(page, "index.html", page="index", anchors=anchors, **values)
