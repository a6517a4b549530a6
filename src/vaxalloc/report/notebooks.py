"""Runs a paper's notebook with papermill, and shows the executed copy as a page that needs no network."""

import json
import os
import sys
import tempfile
from pathlib import Path
from typing import Any

import jupytext
import nbformat
import papermill
from markdown_it import MarkdownIt
from markupsafe import Markup

from vaxalloc.catalogue.paper import paper_named
from vaxalloc.common.changes import changes
from vaxalloc.common.storage import atomic
from vaxalloc.report.pages import write_page


def execute(paper: str, inputs: str, settings: dict[str, Any], root: Path, script: Path, executed_copy: Path) -> None:
    defaults = paper_named(paper).defaults()
    with tempfile.TemporaryDirectory() as scratch, atomic(executed_copy) as partial:
        # A kernel of our own, since the user's "python3" may belong to another environment.
        kernel = Path(scratch, "kernels", "python3")
        kernel.mkdir(parents=True)
        command = [sys.executable, "-P", "-m", "ipykernel_launcher", "-f", "{connection_file}"]
        command.append("--IPKernelApp.log_level=CRITICAL")  # It logs its own orderly shutdown as an error.
        (kernel / "kernel.json").write_text(
            json.dumps({"argv": command, "display_name": "Python 3", "language": "python"})
        )
        os.environ.update(JUPYTER_PATH=scratch, IPYTHONDIR=scratch, JUPYTER_RUNTIME_DIR=scratch)
        source, executed = Path(scratch, "source.ipynb"), Path(scratch, "executed.ipynb")
        jupytext.write(jupytext.read(script), source)
        parameters = {"inputs": inputs, "overrides": changes(settings, defaults)}
        notebook = papermill.execute_notebook(
            source, executed, parameters, kernel_name="python3", language="python", progress_bar=False, cwd=root
        )
        notebook.metadata.papermill.update(input_path=script.name, output_path=executed_copy.name)
        nbformat.write(notebook, partial)


def write_notebook_page(notebook: Path, page: Path, title: str) -> None:
    markdown, blocks = MarkdownIt("commonmark", {"html": False}), []
    for cell in nbformat.read(notebook, as_version=4).cells:
        if cell.cell_type == "markdown":
            blocks.append(("prose", Markup(markdown.render(cell.source))))
            continue
        blocks.append(("code", cell.source))
        for output in cell.outputs:
            data = output.get("data", {})
            blocks.append(
                ("image", data["image/png"])
                if "image/png" in data
                else ("output", data.get("text/plain", output.get("text", "")))
            )
    write_page(page, "notebook.html", title=title, blocks=blocks, notebook=notebook.name)
