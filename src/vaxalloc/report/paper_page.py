"""The values of a paper's page: its figures and tables, its settings and its notebook."""

from pathlib import Path

import yaml

from vaxalloc.catalogue.exhibits import Exhibit
from vaxalloc.catalogue.layout import Layout
from vaxalloc.catalogue.paper import Paper
from vaxalloc.plotting.captions import Wording
from vaxalloc.report.notebook_page import write_notebook_page
from vaxalloc.report.pages import table_of
from vaxalloc.report.run import FinishedRun
from vaxalloc.report.summary import Row

# Drawing options that only arrange a figure or hold a table's text. The report lists the others.
_UNLISTED_OPTIONS = ("places", "arrows", "rows", "columns", "label_offsets")


def _sources(run: FinishedRun, layout: Layout, exhibit: Exhibit, files: list[str]) -> Row:
    """Write the page of what lies behind a figure or table, and return the addresses of that and of its code."""
    paper = layout.paper
    tables = layout.drawn_from(run.summary.reading, [exhibit])
    drawing, *earlier = run.lineage.steps(files[0], tables)
    # One job draws all of a paper's figures, each by the function that its entry names.
    drawing.function = paper.module_name(f"figures.{exhibit.draw.replace('.', ':')}")
    if not tables:  # It only lists settings, so what its job opened was for the others.
        drawing.raw_files = []
    return run.source_pages.write(
        name=f"{paper.id}-{exhibit.id}",
        title=f"{paper.name}, {exhibit.label}",
        back=f"{paper.id}.html#{paper.id}-{exhibit.id}",
        files=files + tables,
        steps=[drawing, *earlier],
        options={key: value for key, value in exhibit.options.items() if key not in _UNLISTED_OPTIONS},
    )


def _figure_or_table(run: FinishedRun, layout: Layout, exhibit: Exhibit) -> Row:
    """Return a figure or table with its caption and its links."""
    reading = run.summary.reading
    wording = Wording(layout.paper, run.summary.config[layout.paper.id], run.inputs, reading)
    row: Row = {
        "spec": exhibit,
        "label": wording.label(exhibit),
        "title": wording.fill(exhibit.title),
        "caption": wording.caption(exhibit),
        "inferred": wording.fill(exhibit.inferred),
    }
    if not exhibit.available(run.inputs):
        return row | {"files": {}}
    folder = layout.figure_folder(reading)
    files = [f"{folder}/{name}" for name in exhibit.files]
    return row | {
        "files": {Path(path).suffix.removeprefix("."): run.assets.link(path) for path in files},
        "table": table_of(run.root / folder / f"{exhibit.id}.md") if exhibit.is_table else None,
        "picture": None if exhibit.is_table else run.assets.picture(f"{folder}/{exhibit.id}.png"),
        **_sources(run, layout, exhibit, files),
    }


def _notebook(run: FinishedRun, paper: Paper, changes: str) -> str:
    """Write a notebook's page beside its copy, and return the address of both, without a suffix."""
    path = run.results / "notebooks" / f"{paper.id}.ipynb"
    download = run.assets.link(path)
    page = (run.assets.folder.parent / download).with_suffix(".html")
    write_notebook_page(run.root / path, page, paper.name, changes)
    return download.removesuffix(".ipynb")


def paper_values(run: FinishedRun, row: Row) -> Row:
    """Add to a row of `Summary.papers` what the paper's own page shows."""
    layout = run.layouts[row["id"]]
    paper = layout.paper
    return row | {
        "exhibits": [_figure_or_table(run, layout, exhibit) for exhibit in paper.exhibits],
        "labels": {exhibit.id: exhibit.label for exhibit in paper.exhibits},
        "settings": yaml.safe_dump(run.summary.config[paper.id], sort_keys=False, default_flow_style=None, width=100),
        "notebook": _notebook(run, paper, row["changes"]) if paper.has("notebook") else "",
        "stored_table": run.assets.link(run.results / paper.id / "stored_comparison.csv") if row["stored"] else "",
    }
