"""`results/<inputs>/report/`: one page and copies of all that it links to, so that it can be zipped or published."""

import shutil
from pathlib import Path
from typing import Any

import yaml
from PIL import Image

from vaxalloc.audit import verdicts
from vaxalloc.audit.hedges import ALLOWANCES, QUANTIFIERS
from vaxalloc.bundle import PAPERS, READINGS
from vaxalloc.config.exhibits import Exhibit, catalogue
from vaxalloc.config.run import load_config
from vaxalloc.data.retrieval import HOW_TO_GET_THEM
from vaxalloc.data.sources import workflow_sources
from vaxalloc.pipeline import layout
from vaxalloc.report import conclusions
from vaxalloc.report.notebooks import write_notebook_page
from vaxalloc.report.pages import table_cells, write_page
from vaxalloc.report.summary import KINDS, Row, Summary
from vaxalloc.tables import read_table
from vaxalloc.templating import fill


class _Report:
    def __init__(self, inputs: str, made_by: dict[str, str], assets: Path) -> None:
        self.inputs, self.made_by, self.assets = inputs, made_by, assets
        self.summary = Summary(Path("results", inputs))
        self.config = load_config(self.summary.config)

    def link(self, path: Path | str) -> str:
        """Copy an output beside the page, and give its address there."""
        relative = Path(*(part for part in Path(path).parts if part != self.inputs))
        if not (copy := self.assets / relative).exists():
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, copy)
        return f"{self.assets.name}/{relative.as_posix()}"

    def picture(self, path: str) -> Row:
        with Image.open(path) as image:
            return {"src": self.link(path), "width": image.width, "height": image.height}

    def exhibit(self, paper: str, exhibit: Exhibit) -> Row:
        reading = self.config.reading
        values = {**self.summary.config[paper], "inputs": self.inputs, "reading": reading}
        caption = f"{exhibit.caption} {exhibit.caveat(catalogue(paper).caveat, reading)}"
        row: Row = {"spec": exhibit, "title": fill(exhibit.title, values), "caption": fill(caption, values)}
        if not exhibit.available(self.inputs):
            return row | {"files": {}}
        stem = f"{layout.figure_folder(self.inputs, paper, reading)}/{exhibit.id}"
        tables = layout.exhibit_tables(self.config, self.inputs, paper, reading, [exhibit])
        return row | {
            "files": {
                name.rpartition(".")[2]: self.link(f"{stem}.{name.rpartition('.')[2]}") for name in exhibit.files
            },
            "table": table_cells(read_table(Path(f"{stem}.csv"))) if exhibit.is_table else None,
            "picture": None if exhibit.is_table else self.picture(f"{stem}.png"),
            "rule": self.made_by[f"{stem}.csv"],
            "tables": [{"path": path, "href": self.link(path), "rule": self.made_by[path]} for path in tables],
            "options": {
                key: value
                for key, value in exhibit.options.items()
                if key not in ("places", "arrows", "rows", "columns")
            },
        }

    def paper(self, row: Row) -> Row:
        paper, notebook = row["id"], self.summary.folder / "notebooks" / f"{row['id']}.ipynb"
        download = self.link(notebook)
        write_notebook_page(notebook, (self.assets.parent / download).with_suffix(".html"), row["name"])
        stored = self.summary.folder / paper / "stored_comparison.csv"
        return row | {
            "exhibits": [self.exhibit(paper, exhibit) for exhibit in row["exhibits"]],
            "labels": {exhibit.id: exhibit.label for exhibit in row["exhibits"]},
            "settings": yaml.safe_dump(self.summary.config[paper], sort_keys=False, default_flow_style=None, width=100),
            "prepared": [{"path": path, "rule": self.made_by[path]} for path in layout.prepared(self.inputs, paper)],
            "notebook": download.removesuffix(".ipynb"),
            "stored_table": self.link(stored) if row["stored"] else "",
        }

    def claims(self) -> list[Row]:
        paths = {
            (paper, reading, Path(path).stem): path
            for paper in PAPERS
            for reading in READINGS
            for path in layout.claim_tables(self.config, self.inputs, paper, reading)
        }
        claims = self.summary.claims()
        for claim in claims:
            for reading, result in claim["readings"].items():
                names = [*result["tables"].split(), *(["margin_plans"] if result["margin_cost"] else [])]
                result["links"] = {name: self.link(paths[claim["paper"], reading, name]) for name in names}
        return claims

    def countries(self) -> list[Row]:
        folder = f"{layout.figure_folder(self.inputs, 'meehan2020', self.config.reading)}/countries"
        listed = read_table(self.summary.folder / "meehan2020" / self.config.reading / "countries.csv").sort_values(
            "country"
        )
        return [
            {
                "iso3": row.iso3,
                "name": row.country,
                "csv": self.link(f"{folder}/{row.iso3}.csv"),
                **self.picture(f"{folder}/{row.iso3}.png"),
            }
            for row in listed.itertuples()
        ]

    def values(self) -> dict[str, Any]:
        folder, sources = self.summary.folder, workflow_sources() if self.inputs == "original" else []
        measures = self.summary.measures()
        return {
            "summary": self.summary,
            "papers": {row["id"]: self.paper(row) for row in self.summary.papers()},
            "claims": self.claims(),
            "countries": self.countries(),
            "newer": self.summary.on_newer_data(),
            "measures": measures,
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


def build(inputs: str, made_by: dict[str, str], outputs: list[Path]) -> None:
    page, assets = outputs
    write_page(page, "index.html", **_Report(inputs, made_by, assets).values())
