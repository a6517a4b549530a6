"""What the Snakefile does before and after the jobs: check the config, choose the inputs, and tell the user."""

import json
import os
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from vaxalloc.catalogue.layout import AUDIT, Layout
from vaxalloc.catalogue.paper import paper_named, papers
from vaxalloc.common import ownership
from vaxalloc.common.bundle import package_fingerprint
from vaxalloc.common.errors import RetrievalError, VaxallocError
from vaxalloc.common.storage import write_text
from vaxalloc.data.retrieval import HOW_TO_GET_THEM, WORKFLOW_CACHE, Store
from vaxalloc.data.sources import workflow_sources
from vaxalloc.pipeline import stale_outputs
from vaxalloc.pipeline.config import load_config
from vaxalloc.pipeline.jobs import named_files

INPUTS_LOG = "logs/packaged/inputs.log"
PACKAGED_NOTICE = f"This run uses PACKAGED inputs, not the authors' files. {INPUTS_LOG} says why."


class Run:
    def __init__(self, overrides: Mapping[str, Any], workflow: Any) -> None:
        self._workflow, self._taken = workflow, False
        self._notices: list[str] = []
        self._why_packaged, self._headlines = "", list[str]()
        # Used as a module, the workflow may be given a prefix for its files.
        self.prefix = workflow.modifier.path_modifier.replace_prefix("results/", "output").removesuffix("results/")
        # Snakemake leaves the working directory before the process ends.
        self._folder, self._root = Path.cwd(), Path.cwd() / self.prefix
        try:
            self.config = load_config(overrides)
            # A job sent to a cluster is told its files, so only the main process has a choice to make.
            self.inputs = self._choose_inputs() if workflow.is_main_process else "packaged"
        except VaxallocError as error:
            sys.exit(f"Error: {error}")
        os.environ["VAXALLOC_PYTHON"] = sys.executable
        os.environ["VAXALLOC_RETRIEVAL"] = json.dumps(
            {"mirror": self.config.mirror, "settings": dict(self.config.retrieval)}
        )
        if self._why_packaged:
            self._notices.append(PACKAGED_NOTICE)
            print(PACKAGED_NOTICE, file=sys.stderr)

    def _choose_inputs(self) -> str:
        if self.config.inputs == "packaged":
            self._why_packaged = "The config asks for the packaged inputs, so first set inputs=original."
            return "packaged"
        store = Store(Path(self.prefix, WORKFLOW_CACHE), self.config.mirror, self.config.retrieval)
        reason = store.why_unavailable(workflow_sources(paper.id for paper in papers()))
        if reason is None:
            return "original"
        if self.config.inputs == "original":
            raise RetrievalError(f"inputs=original, but {reason}. {HOW_TO_GET_THEM}")
        self._why_packaged = f"The packaged inputs are newer data. Of the authors' files, {reason}."
        return "packaged"

    def settings(self, paper: str) -> Any:
        return getattr(self.config, paper)

    def layout(self, paper: str, inputs: str) -> Layout:
        return Layout(paper_named(paper), self.settings(paper), inputs)

    def outputs(self, paper: str) -> list[str]:
        return self.layout(paper, self.inputs).outputs(self.config.reading)

    def manifest_files(self, inputs: str) -> list[str]:
        """Everything but the notebooks and the report, which are made from these."""
        layouts = [self.layout(paper.id, inputs) for paper in papers()]
        by_paper = [path for one in layouts for path in one.prepared() + one.outputs(self.config.reading)]
        return [*by_paper, *(f"results/{inputs}/{name}.csv" for name in AUDIT)]

    def robustness_record(self) -> dict[str, Any]:
        """What its results depend on. A report shows them only while this is unchanged."""
        config = self.config.model_dump(mode="json", include={"seed", "robustness", *(paper.id for paper in papers())})
        del config["robustness"]["batches"]
        return {"code": package_fingerprint(), "config": config}

    def robustness_if_asked_for(self, inputs: str) -> list[str]:
        asked = self._workflow.dag_settings and any(
            str(target).endswith("robustness") for target in self._workflow.dag_settings.targets
        )
        return [f"results/{inputs}/robustness/record.json"] if asked else []

    def take_folder(self) -> None:
        if not self._taken:
            try:
                ownership.take(self._folder)
            except VaxallocError as error:
                sys.exit(f"Error: {error}")
            self._taken = True
            stale_outputs.remove_partial_files(self._root)
            if self._why_packaged:
                write_text(self._root / INPUTS_LOG, f"{self._why_packaged}\n{HOW_TO_GET_THEM}\n")

    def files(self, wildcards: Any, input: Any, output: Any) -> str:
        """Every rule's `files`. It takes the folder too, since no hook runs in a module or with --no-hooks."""
        workflow = self._workflow
        if workflow.is_main_process and workflow.execution_settings is not None and not workflow.dryrun:
            self.take_folder()
        return named_files(self.prefix, input, output)

    def tidy(self) -> None:
        made = {str(path) for job in self._workflow.dag.jobs for path in job.output}
        patterns = [output.regex() for rule in self._workflow.rules for output in rule.output]
        if moved := stale_outputs.set_aside(made, patterns, self.robustness_record()):
            self._notices.append(f"{moved} outputs of other settings were moved to {stale_outputs.SUPERSEDED}/.")
        if f"results/{self.inputs}/manifest.json" in made:
            # Planning needs none of this, and imported as late as the farewell, pandas crashes the interpreter.
            from vaxalloc.report.conclusions import headline
            from vaxalloc.report.summary import Summary

            self._headlines = [*map(headline, Summary(self._root / "results" / self.inputs).papers()), ""]

    def farewell(self) -> None:
        places = {
            "Tables": f"results/{self.inputs}/",
            "Figures": f"figures/{self.inputs}/",
            "Prepared inputs": f"data/prepared/{self.inputs}/",
            "Claims": f"results/{self.inputs}/claims.csv",
            "Report": f"results/{self.inputs}/report/index.html",
            "Your studies": "results/studies/index.html",
        }
        lines = [f"  {name + ':':<17}{place}" for name, place in places.items() if (self._root / place).exists()]
        print(
            "\n".join(["", *self._headlines, *self._notices, f"The outputs are in {self._root}", *lines]),
            file=sys.stderr,
        )
