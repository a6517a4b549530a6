"""Shows an executed notebook as a page that needs no network."""

from pathlib import Path

import nbformat
from markdown_it import MarkdownIt
from markupsafe import Markup

from vaxalloc.report.pages import write_page


def _output_block(output: nbformat.NotebookNode) -> tuple[str, str]:
    data = output.get("data", {})
    if "image/png" in data:
        return "image", data["image/png"]
    if "text/plain" in data:  # The cell's value.
        return "output", data["text/plain"]
    return "output", output.get("text", "")  # What it printed.


def write_notebook_page(notebook: Path, page: Path, title: str, changes: str) -> None:
    markdown = MarkdownIt("commonmark", {"html": False})
    blocks: list[tuple[str, str]] = []  # Each block's kind and content.
    for cell in nbformat.read(notebook, as_version=4).cells:
        if cell.cell_type == "markdown":
            blocks.append(("prose", Markup(markdown.render(cell.source))))
        else:
            blocks.append(("code", cell.source))
            blocks += [_output_block(output) for output in cell.outputs]
    write_page(page, "notebook.html", title=title, changes=changes, blocks=blocks, notebook=notebook.name)
