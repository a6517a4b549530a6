"""HTML pages from templates. Everything is escaped unless a template says otherwise."""

from pathlib import Path
from typing import Any

import pandas as pd
from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markdown_it import MarkdownIt
from markupsafe import Markup

from vaxalloc.common.markdown import cell_text
from vaxalloc.common.storage import write_text

_TEMPLATES = Environment(
    loader=FileSystemLoader(Path(__file__).parent / "templates"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)


def table_cells(table: pd.DataFrame) -> dict[str, Any]:
    """Return a table's headings and cells as text, for the templates' macro `data_table`."""
    rows = [[cell_text(value) for value in row] for row in table.itertuples(index=False)]
    return {"columns": [str(column).replace("_", " ") for column in table.columns], "rows": rows}


def as_html(markdown: str) -> Markup:
    """Render Markdown, with its tables. Any HTML in it is escaped."""
    return Markup(MarkdownIt("commonmark", {"html": False}).enable("table").render(markdown))


def table_of(markdown: Path) -> Markup:
    """Return the table in a Markdown file as HTML."""
    lines = [line for line in markdown.read_text(encoding="utf-8").splitlines() if line.startswith("|")]
    return as_html("\n".join(lines))


def write_page(path: Path, template: str, **values: Any) -> str:
    """Fill a template with these values, write it to `path`, and return its text."""
    text = _TEMPLATES.get_template(template).render(**values)
    write_text(path, text)
    return text
