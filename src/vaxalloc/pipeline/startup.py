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
from vaxalloc.common.errors import VaxallocError
from vaxalloc.common.settings import Strict
from vaxalloc.common.storage import write_text
from vaxalloc.pipeline import snakemake_internals, stale_outputs
from vaxalloc.pipeline.config import load_config
from vaxalloc.pipeline.input_choice import INPUTS_LOG, choose_inputs
from vaxalloc.pipeline.jobs import NamedFiles, named_files


class Run:
    """One run of the workflow: its checked config, its input set and its folder. The rule files know it as `RUN`."""

    def __init__(self, overrides: Mapping[str, Any], workflow: snakemake_internals.Workflow) -> None:
        self._workflow = workflow
        self.prefix = snakemake_internals.module_prefix(workflow)
        # Absolute, because Snakemake leaves the working directory before the closing message.
        self._working_folder = Path.cwd()
        self._output_folder = self._working_folder / self.prefix
        self._has_lock = False
        self._headlines: list[str] = []
        self._notices: list[str] = []

        try:
            self.config = load_config(overrides)
            self._choice = choose_inputs(self.config, workflow)
        except VaxallocError as error:
            sys.exit(f"Error: {error}")
        self.inputs = self._choice.inputs
        self._set_environment_of_jobs()
        if self._choice.notice:
            self._notices.append(self._choice.notice)
            print(self._choice.notice, file=sys.stderr)

    def _set_environment_of_jobs(self) -> None:
        """Pass on what cannot change a result. In a rule's `params`, a change in it would rerun the rule."""
        retrieval = {"mirror": self.config.mirror, "settings": dict(self.config.retrieval)}
        os.environ["VAXALLOC_PYTHON"] = sys.executable
        os.environ["VAXALLOC_RETRIEVAL"] = json.dumps(retrieval)

    # For the rules.

    def settings(self, paper: str) -> Strict:
        return getattr(self.config, paper)

    def layout(self, paper: str, inputs: str) -> Layout:
        return Layout(paper_named(paper), self.settings(paper), inputs)

    def outputs(self, paper: str) -> list[str]:
        """The files of a paper's target."""
        return self._outputs(self.layout(paper, self.inputs))

    def _outputs(self, layout: Layout) -> list[str]:
        return layout.outputs(self.config.reading, compared=layout.paper.id not in self._choice.not_compared)

    def manifest_files(self, inputs: str) -> list[str]:
        """The files that the manifest lists: all but the notebooks and the report, which are made from these."""
        files = []
        for paper in papers():
            layout = self.layout(paper.id, inputs)
            files += layout.prepared() + self._outputs(layout)
        return files + [f"results/{inputs}/{name}.csv" for name in AUDIT]

    def rules_making(self, paths: list[str]) -> dict[str, str]:
        """The name of the rule that makes each CSV file among these, for the report's provenance."""
        patterns = snakemake_internals.output_patterns(self._workflow)

        def rule_making(path: str) -> str:
            return next(rule for rule, pattern in patterns if pattern.match(self.prefix + path))

        return {path: rule_making(path) for path in paths if path.endswith(".csv")}

    def robustness_record(self) -> dict[str, Any]:
        """What the results of `robustness` depend on. A report shows them only while this is unchanged."""
        keys = {"seed", "robustness", *(paper.id for paper in papers())}
        config = self.config.model_dump(mode="json", include=keys)
        del config["robustness"]["batches"]
        return {"code": package_fingerprint(), "config": config}

    def robustness_if_asked_for(self, inputs: str) -> list[str]:
        """The last file that `robustness` writes, if it is a target of this run, so that the report waits for it."""
        targets = snakemake_internals.requested_targets(self._workflow)
        if any(target.endswith("robustness") for target in targets):  # A module's rules have longer names.
            return [f"results/{inputs}/robustness/record.json"]
        return []

    def files(self, wildcards: object, input: NamedFiles, output: NamedFiles) -> str:
        """Every rule's `params.files`. It locks the folder too, since no hook runs in a module or with --no-hooks."""
        if snakemake_internals.will_run_jobs(self._workflow):
            self.lock_folder()
        return named_files(self.prefix, input, output)

    # Before and after the jobs.

    def lock_folder(self) -> None:
        """Keep other runs out, and clear what a killed one left. A second call does nothing."""
        if self._has_lock:
            return
        try:
            ownership.take(self._working_folder)
        except VaxallocError as error:
            sys.exit(f"Error: {error}")
        self._has_lock = True
        stale_outputs.remove_partial_files(self._output_folder)
        if self._choice.why_packaged:
            write_text(self._output_folder / INPUTS_LOG, self._choice.why_packaged)

    def finish(self) -> None:
        """After a successful run, set stale outputs aside and read the headlines for the closing message."""
        made = snakemake_internals.planned_outputs(self._workflow)
        patterns = [pattern for _, pattern in snakemake_internals.output_patterns(self._workflow)]
        moved = stale_outputs.set_aside(made, patterns, self.robustness_record())
        if moved:
            self._notices.append(f"{moved} outputs of other settings were moved to {stale_outputs.SUPERSEDED}/.")
        if f"results/{self.inputs}/manifest.json" in made:
            # Planning needs no pandas, so it is imported late; but not at exit, where that crashes the interpreter.
            from vaxalloc.report.conclusions import headline
            from vaxalloc.report.summary import Summary

            summary = Summary(self._output_folder / "results" / self.inputs)
            self._headlines = [headline(paper) for paper in summary.papers()]

    def print_closing_message(self) -> None:
        """Print the papers' headlines, any notices, and where the outputs are."""
        places = {
            "Tables": f"results/{self.inputs}/",
            "Figures": f"figures/{self.inputs}/",
            "Prepared inputs": f"data/prepared/{self.inputs}/",
            "Claims": f"results/{self.inputs}/claims.csv",
            "Report": f"results/{self.inputs}/report/index.html",
            "Your studies": "results/studies/index.html",
        }
        lines = [""]
        if self._headlines:
            lines += [*self._headlines, ""]
        lines += [*self._notices, f"The outputs are in {self._output_folder}"]
        for name, place in places.items():
            if (self._output_folder / place).exists():
                lines.append(f"  {name + ':':<17}{place}")
        print("\n".join(lines), file=sys.stderr)
