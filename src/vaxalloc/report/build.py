"""`results/<inputs>/report/`: a small site with copies of all that it links to, to be zipped or published."""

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
from vaxalloc.common.templating import fill
from vaxalloc.data.countries import spellings
from vaxalloc.data.retrieval import HOW_TO_GET_THEM
from vaxalloc.data.sources import workflow_sources
from vaxalloc.report import conclusions, robustness
from vaxalloc.report.countries import world_drawing
from vaxalloc.report.notebooks import write_notebook_page
from vaxalloc.report.pages import table_cells, table_of, write_page
from vaxalloc.report.robustness_record import is_current
from vaxalloc.report.summary import KINDS, Row, Summary


class _Report:
    """Paths are given from the run's folder, `root`."""

    def __init__(self, root: Path, inputs: str, made_by: dict[str, str], assets: Path) -> None:
        self.root, self.inputs, self.made_by, self.assets = root, inputs, made_by, assets
        self.results, self.summary = Path("results", inputs), Summary(root / "results" / inputs)
        self.layouts = {
            paper.id: Layout(paper, paper.settings(**self.summary.config[paper.id]), inputs) for paper in papers()
        }

    def link(self, path: Path | str) -> str:
        """Copy an output beside the page, and give its address there."""
        stored = Path(path).is_relative_to(robustness.STORED)
        relative = (
            Path("stored", Path(path).name) if stored else Path(*(p for p in Path(path).parts if p != self.inputs))
        )
        if not (copy := self.assets / relative).exists():
            with atomic(copy) as partial:
                shutil.copyfile(self.root / path, partial)
        return f"{self.assets.name}/{relative.as_posix()}"

    def picture(self, path: Path | str) -> Row:
        with Image.open(self.root / path) as image:
            return {"src": self.link(path), "width": image.width, "height": image.height}

    def exhibit(self, paper: str, exhibit: Exhibit) -> Row:
        reading, layout = self.summary.reading, self.layouts[paper]
        values = {**self.summary.config[paper], "inputs": self.inputs, "reading": reading}
        caption = f"{exhibit.caption} {exhibit.caveat(layout.paper.short_caveat, reading)}"
        row: Row = {"spec": exhibit, "title": fill(exhibit.title, values), "caption": fill(caption, values)}
        if not exhibit.available(self.inputs):
            return row | {"files": {}}
        stem = f"{layout.figure_folder(reading)}/{exhibit.id}"
        tables = layout.drawn_from(reading, [exhibit])
        return row | {
            "files": {
                name.rpartition(".")[2]: self.link(f"{stem}.{name.rpartition('.')[2]}") for name in exhibit.files
            },
            "table": table_of(self.root / f"{stem}.md") if exhibit.is_table else None,
            "picture": None if exhibit.is_table else self.picture(f"{stem}.png"),
            "rule": self.made_by[f"{stem}.csv"],
            "tables": [{"path": path, "href": self.link(path), "rule": self.made_by[path]} for path in tables],
            "options": {
                key: value
                for key, value in exhibit.options.items()
                if key not in ("places", "arrows", "rows", "columns", "label_offsets")
            },
        }

    def notebook(self, paper: Paper) -> str:
        """The address of its page and of its download, less their suffixes."""
        path = self.results / "notebooks" / f"{paper.id}.ipynb"
        download = self.link(path)
        write_notebook_page(self.root / path, (self.assets.parent / download).with_suffix(".html"), paper.name)
        return download.removesuffix(".ipynb")

    def paper(self, row: Row) -> Row:
        layout = self.layouts[row["id"]]
        paper = layout.paper
        return row | {
            "exhibits": [self.exhibit(paper.id, exhibit) for exhibit in paper.exhibits],
            "labels": {exhibit.id: exhibit.label for exhibit in paper.exhibits},
            "settings": yaml.safe_dump(
                self.summary.config[paper.id], sort_keys=False, default_flow_style=None, width=100
            ),
            "prepared": [{"path": path, "rule": self.made_by[path]} for path in layout.prepared()],
            "notebook": self.notebook(paper) if paper.has("notebook") else "",
            "stored_table": self.link(self.results / paper.id / "stored_comparison.csv") if row["stored"] else "",
        }

    def claims(self) -> list[Row]:
        paths = {
            (paper, reading, Path(path).stem): path
            for paper, layout in self.layouts.items()
            for reading in READINGS
            for path in layout.audited(reading)
        }
        claims = self.summary.claims()
        for claim in claims:
            for reading, result in claim["readings"].items():
                names = [*result["tables"].split(), *(["margin_plans"] if result["margin_cost"] else [])]
                result["links"] = {name: self.link(paths[claim["paper"], reading, name]) for name in names}
        return claims

    def atlas(self, layout: Layout) -> Row:
        module, reading = layout.paper.module("country_cards"), self.summary.reading
        tables = {Path(path).stem: read_table(self.root / path) for path in layout.tables(reading, *module.TABLES)}
        settings, cards = layout.paper.settings(**self.summary.config[layout.paper.id]), {}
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

    def survival(self, record: dict[str, Any]) -> Row:
        """This run's results of the target `robustness` if they are current, and else the stored ones."""
        if is_current(self.root / self.results, record):
            found, ranges = robustness.Robustness(self.root / self.results), record["config"]["robustness"]["ranges"]
            folders = self.results / "robustness", Path("figures", self.inputs, "robustness")
            files = [
                self.results / "robustness.csv",
                *(path.relative_to(self.root) for folder in folders for path in sorted((self.root / folder).iterdir())),
            ]
        else:
            found, ranges = robustness.Robustness(), defaults("robustness")["robustness"]["ranges"]
            files = sorted(robustness.STORED.iterdir())
        rows = [
            {
                "Paper": self.layouts[paper].paper.name,
                "Parameter": one["label"],
                "Range": " or ".join(one.get("choices", ())).replace("_", " ") or f"{one['low']:g} to {one['high']:g}",
                "Source": one["source"],
            }
            for paper, own in ranges.items()
            for one in (own.values() if paper in self.layouts else ())
        ]
        return {
            "robustness": found,
            "survival": found.conclusions(),
            "charts": {path.stem: self.picture(path) for path in files if path.suffix == ".png"},
            "robustness_tables": {path.stem: self.link(path) for path in files if path.suffix == ".csv"},
            "ranges": pd.DataFrame(rows),
            "axes": robustness.AXES,
            "about": robustness,
            "table_cells": table_cells,
        }

    def values(self) -> dict[str, Any]:
        folder, sources = self.results, workflow_sources(self.layouts) if self.inputs == "original" else []
        measures = self.summary.measures()
        return {
            "summary": self.summary,
            "papers": {row["id"]: self.paper(row) for row in self.summary.papers()},
            "claims": self.claims(),
            "newer": self.summary.on_newer_data(),
            "measures": measures,
            "atlas": next((self.atlas(layout) for layout in self.layouts.values() if layout.paper.country_pages), None),
            "definitions": {(row["paper"], row["measure"]): row["definition"] for row in measures},
            "kinds": KINDS,
            "hedges": [*QUANTIFIERS.values(), *(allowance.text for allowance in ALLOWANCES.values())],
            "conclusions": conclusions,
            "repositories": {source.repository: source.commit for source in sources},
            "downloads": {
                name: self.link(folder / name) for name in ("claims.csv", "checks.csv", "notes.csv", "manifest.json")
            },
            "readings": READINGS,
            "rules": verdicts,
            "how_to_get_originals": HOW_TO_GET_THEM,
        }


def build(
    root: Path, inputs: str, made_by: dict[str, str], robustness_record: dict[str, Any], page: Path, assets: Path
) -> None:
    report, own = _Report(root, inputs, made_by, assets), {paper.id: paper.name for paper in papers()}
    titles = {"index": "Summary", **own, **{name: name.capitalize() for name in REPORT_PAGES}}
    values, anchors = report.values() | report.survival(robustness_record) | {"titles": titles}, {}
    for name in (*REPORT_PAGES, *own):
        text = write_page(page.with_stem(name), f"{'paper' if name in own else name}.html", page=name, **values)
        anchors[name] = re.findall(r'<[^>]* id="([^"]+)"', text)
    write_page(page, "index.html", page="index", anchors=anchors, **values)
