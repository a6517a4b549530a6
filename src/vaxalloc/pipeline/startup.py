"""What the Snakefile does before and after the jobs: check the config, choose the inputs, and tell the user."""

import json
import os
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from vaxalloc.audit.manifest import read_manifest
from vaxalloc.catalogue.layout import AUDIT, Layout
from vaxalloc.catalogue.paper import paper_named, papers
from vaxalloc.common import ownership
from vaxalloc.common.bundle import INPUT_SETS, package_fingerprint
from vaxalloc.common.errors import VaxallocError
from vaxalloc.common.settings import Strict, check_size, merged
from vaxalloc.common.storage import sha256, write_text
from vaxalloc.pipeline import reruns, snakemake_internals, stale_outputs
from vaxalloc.pipeline.config import deployed_settings, load_config
from vaxalloc.pipeline.input_choice import INPUTS_LOG, choose_inputs
from vaxalloc.pipeline.jobs import NamedFiles, named_files


@contextmanager
def _plain_errors() -> Iterator[None]:
    """End the run with our error's message, around which Snakemake would print a traceback."""
    try:
        yield
    except (VaxallocError, OSError) as error:
        sys.exit(f"Error: {error}")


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
        self._said: set[str] = set()
        self._marker = self._working_folder / reruns.MARKER

        with _plain_errors():
            if snakemake_internals.is_module(workflow):
                check_size(overrides, "The config is not valid")
                overrides = merged(deployed_settings(Path("config")), overrides)
            self.config = load_config(overrides)
            if snakemake_internals.is_main_process(workflow):
                reruns.write_marker(self._marker)
            self._choice = choose_inputs(self.config, workflow)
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
        """What the results of `robustness` depend on."""
        keys = {"seed", "robustness", *(paper.id for paper in papers())}
        config = self.config.model_dump(mode="json", include=keys)
        del config["robustness"]["batches"]
        return {"code": package_fingerprint(), "config": config}

    def robustness_shown(self, inputs: str) -> list[str]:
        """The results of `robustness` for the report: this run's, if they are a target or current, and else none."""
        files = [f"results/{inputs}/robustness.csv", f"results/{inputs}/robustness/record.json"]
        targets = snakemake_internals.requested_targets(self._workflow)
        if any(target.endswith("robustness") for target in targets):  # A module's rules have longer names.
            return files
        was_run = (self._output_folder / files[-1]).exists()
        return files if was_run and not self._plan.why_stale(self._plan.job_making(files[-1])) else []

    def packaged_run(self, inputs: str) -> str | None:
        """The hash of the packaged run's manifest. As an input, it would have Snakemake make that run too."""
        manifest = self._output_folder / "results" / "packaged" / "manifest.json"
        if inputs != "original" or not manifest.is_file():
            return None
        with _plain_errors():
            hashes = read_manifest(manifest)["output_hashes"]
            for name in (f"results/packaged/{table}.csv" for table in AUDIT):
                path = self._output_folder / name
                if name in hashes and path.is_file() and sha256(path) != hashes[name]:
                    raise VaxallocError(
                        f"the report would quote {name}, which no longer matches its manifest. "
                        "Run with inputs=packaged first, or delete results/packaged/manifest.json."
                    )
        return sha256(manifest)

    def files(self, wildcards: object, input: NamedFiles, output: Any) -> str:
        """Every rule's `params.files`. Snakemake asks for it before it clears the job's outputs."""
        job = self._plan.job_making(str(output[0]).removeprefix(self.prefix))
        if self._has_lock:
            with _plain_errors():
                if stale_outputs.save_unknown_files(self._output_folder, job.outputs):
                    self._say_once(f"Unknown files in a job's folder were saved in {stale_outputs.SUPERSEDED}/.")
        return named_files(self.prefix, self._steps.own_inputs(input), output, job.origin())

    # Before and after the jobs.

    def rerun_by_records(self, ancient: Callable[[str], str]) -> None:
        """Have Snakemake rerun each job that is not current. Call it after the last rule, with Snakemake's flag."""
        self._steps = snakemake_internals.Steps(self._workflow, self.files, self.prefix)
        self._plan = reruns.Plan(self._output_folder, self._steps)

        def marker(output: str) -> str:
            with _plain_errors():
                must_run = snakemake_internals.is_main_process(self._workflow) and self._must_run(output)
            return str(self._marker) if must_run else ancient(str(self._marker))

        self._steps.add_input(marker)

    def _must_run(self, output: str) -> bool:
        """Snakemake asks this of each job as it plans. It locks the folder too, since no hook runs in a module."""
        if snakemake_internals.will_run_jobs(self._workflow):
            self._lock_folder()
        job = self._plan.job_making(output)
        reason = self._plan.why_stale(job)
        if reason and self._plan.existing_outputs(job):
            self._say_once(f"Out of date: {reason}.")
        if self._has_lock and reason:
            self._plan.date_as_stale(job, self._marker)
        elif self._has_lock:
            self._plan.date_as_current(job)
        return reason is not None

    def _say_once(self, message: str) -> None:
        if message not in self._said:
            self._said.add(message)
            print(message, file=sys.stderr)

    def _lock_folder(self) -> None:
        """Keep other runs out, and clear what a killed one left. A second call does nothing."""
        if self._has_lock:
            return
        ownership.take(self._working_folder)
        self._has_lock = True
        stale_outputs.remove_partial_files(self._output_folder)
        if self._choice.why_packaged:
            write_text(self._output_folder / INPUTS_LOG, self._choice.why_packaged)

    def finish(self) -> None:
        """After a successful run, set stale outputs aside and read the headlines for the closing message."""
        if snakemake_internals.is_touch(self._workflow):
            self._notices.append("--touch makes nothing current: the next run makes these outputs again.")
            return
        made = snakemake_internals.planned_outputs(self._workflow)
        patterns = [pattern for _, pattern in snakemake_internals.output_patterns(self._workflow)]
        with_robustness = [inputs for inputs in INPUT_SETS if self.robustness_shown(inputs)]
        with _plain_errors():
            moved = stale_outputs.set_aside(made, patterns, with_robustness)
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
