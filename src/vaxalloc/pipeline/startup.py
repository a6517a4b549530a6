"""What the Snakefile does before and after the jobs: check the config, choose the inputs, and tell the user."""

import json
import os
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pydantic_core import to_json

from vaxalloc.config.run import Config, load_config
from vaxalloc.data.retrieval import HOW_TO_GET_THEM, WORKFLOW_CACHE, Store
from vaxalloc.data.sources import workflow_sources
from vaxalloc.errors import RetrievalError, VaxallocError
from vaxalloc.pipeline.fingerprint import fingerprint
from vaxalloc.storage import PARTIAL_SUFFIX

# Not `script:`, which leaves the interpreter's path unquoted and so fails in a folder with a space.
STEP = (
    '"$VAXALLOC_PYTHON" -P -m vaxalloc.pipeline.step {params.call:q}'
    " --input {input:q} --output {output:q} --log {log:q}"
)
PACKAGED_NOTICE = "This run uses the PACKAGED inputs (newer data), not the files that the authors used."


def call(function: str, *, uses: tuple[str, ...] = (), **arguments: Any) -> str:
    """A rule's params: the function, its arguments and a hash of its code, so that a change in any reruns it.

    `uses` names modules that the function imports only at run time.
    """
    modules = [f"vaxalloc.{module}" for module in (function.partition(":")[0], "pipeline.step", *uses)]
    return to_json({"function": f"vaxalloc.{function}", "code": fingerprint(*modules), "arguments": arguments}).decode()


class Run:
    def __init__(self, overrides: Mapping[str, Any], *, main_process: bool) -> None:
        self.notice = ""
        try:
            self.config: Config = load_config(overrides)
            # A job sent to a cluster is told its files, so only the main process has a choice to make.
            self.inputs = self._choose_inputs() if main_process else "packaged"
        except VaxallocError as error:
            sys.exit(f"Error: {error}")
        os.environ["VAXALLOC_PYTHON"] = sys.executable
        os.environ["VAXALLOC_RETRIEVAL"] = json.dumps(
            {"mirror": self.config.mirror, "settings": dict(self.config.retrieval)}
        )
        if self.notice:
            print(self.notice, file=sys.stderr)

    def _choose_inputs(self) -> str:
        if self.config.inputs == "packaged":
            self.notice = f"{PACKAGED_NOTICE} For those, set inputs=original. {HOW_TO_GET_THEM}"
            return "packaged"
        reason = Store(WORKFLOW_CACHE, self.config.mirror, self.config.retrieval).why_unavailable(workflow_sources())
        if reason is None:
            return "original"
        if self.config.inputs == "original":
            raise RetrievalError(f"inputs=original, but {reason}. {HOW_TO_GET_THEM}")
        self.notice = f"{PACKAGED_NOTICE} Of those, {reason}. {HOW_TO_GET_THEM}"
        return "packaged"

    def take_folder(self) -> None:
        """Keep other runs out. Unlike Snakemake's own lock, this one ends with the process, however it ends."""
        from filelock import FileLock, Timeout

        self._lock = FileLock(".snakemake/vaxalloc.lock", thread_local=False)
        try:
            self._lock.acquire(timeout=0)
        except Timeout:
            sys.exit("Error: another run is at work in this folder. Wait for it to end, or use another folder.")
        for folder in ("data/prepared", "results", "figures"):
            for leftover in Path(folder).rglob(f".*{PARTIAL_SUFFIX}"):
                if leftover.is_file():
                    leftover.unlink()

    def farewell(self) -> None:
        places = {
            "Tables": f"results/{self.inputs}/",
            "Figures": f"figures/{self.inputs}/",
            "Prepared inputs": f"data/prepared/{self.inputs}/",
            "Claims": f"results/{self.inputs}/claims.csv",
            "Report": f"results/{self.inputs}/report/index.html",
            "Your studies": "results/studies/index.html",
        }
        lines = [f"  {name + ':':<17}{place}" for name, place in places.items() if Path(place).exists()]
        print(
            "\n".join(["", *filter(None, [self.notice]), f"The outputs are in {Path.cwd()}", *lines]),
            file=sys.stderr,
        )
