"""Runs a paper's notebook with papermill."""

import json
import os
import sys
import tempfile
from pathlib import Path
from typing import Any

import jupytext
import nbformat
import papermill

from vaxalloc.catalogue.paper import paper_named
from vaxalloc.common.changes import changes
from vaxalloc.common.storage import atomic


def _use_own_kernel(folder: str) -> None:
    """Make this interpreter the job's kernel "python3", since the user's may belong to another environment."""
    command = [sys.executable, "-P", "-m", "ipykernel_launcher", "-f", "{connection_file}"]
    command.append("--IPKernelApp.log_level=CRITICAL")  # It logs its own orderly shutdown as an error.
    kernel = Path(folder, "kernels", "python3")
    kernel.mkdir(parents=True)
    (kernel / "kernel.json").write_text(json.dumps({"argv": command, "display_name": "Python 3", "language": "python"}))
    os.environ.update(JUPYTER_PATH=folder, IPYTHONDIR=folder, JUPYTER_RUNTIME_DIR=folder)


def _ignore_matplotlib_settings(folder: str) -> None:
    """Have the kernel put its figures in the notebook, in Matplotlib's default style, whatever the user has set."""
    os.environ.pop("MPLBACKEND", None)
    startup = Path(folder, "profile_default", "startup")
    startup.mkdir(parents=True)
    (startup / "style.py").write_text("import matplotlib.style\nmatplotlib.style.use('default')\n")


def execute(paper: str, inputs: str, settings: dict[str, Any], root: Path, script: Path, executed_copy: Path) -> None:
    """Run a paper's `notebook.py` on this run's inputs and settings, and save it with its outputs."""
    parameters = {"inputs": inputs, "overrides": changes(settings, paper_named(paper).defaults())}
    with tempfile.TemporaryDirectory() as scratch, atomic(executed_copy) as partial:
        _use_own_kernel(scratch)
        _ignore_matplotlib_settings(scratch)
        source = Path(scratch, "source.ipynb")
        executed = Path(scratch, "executed.ipynb")
        jupytext.write(jupytext.read(script), source)
        notebook = papermill.execute_notebook(
            source, executed, parameters, kernel_name="python3", language="python", progress_bar=False, cwd=root
        )
        notebook.metadata.papermill.update(input_path=script.name, output_path=executed_copy.name)
        nbformat.write(notebook, partial)
