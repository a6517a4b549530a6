"""All that we need of Snakemake's `workflow` object, for which it documents no other way.

It is only read, except that `Steps.add_input` gives our rules one more input.
Written for Snakemake 9. If an upgrade breaks the workflow, look here first; `tests/pipeline` exercises each item.
"""

import re
from collections.abc import Callable
from functools import partial
from pathlib import Path
from types import SimpleNamespace
from typing import Any

Workflow = Any  # Snakemake gives it to every Snakefile as `workflow`, and exports no type for it.


def module_prefix(workflow: Workflow) -> str:
    """The `prefix:` of a workflow that uses ours as a module, with its final slash; otherwise the empty string.

    Snakemake adds it to inputs and outputs only. We need it for the cache, the captions and the manifest's paths.
    """
    return workflow.modifier.path_modifier.replace_prefix("results/", "output").removesuffix("results/")


def is_main_process(workflow: Workflow) -> bool:
    """False on a cluster's node, where Snakemake reads the Snakefile again in order to run one job."""
    return workflow.is_main_process


def will_run_jobs(workflow: Workflow) -> bool:
    """False for a dry run, `--report` and the like, which must not lock the folder.

    The documented `onstart` is not enough, since it does not run in a module or with `--no-hooks`.
    """
    return is_main_process(workflow) and workflow.execution_settings is not None and not workflow.dryrun


def is_touch(workflow: Workflow) -> bool:
    """Whether Snakemake will only set the outputs' dates. Ask it only if `will_run_jobs`."""
    return workflow.touch


def is_module(workflow: Workflow) -> bool:
    """Whether another Snakefile, such as the one that snakedeploy writes, is using ours."""
    return not workflow.modifier.is_main_snakefile()


def is_dry_run(workflow: Workflow) -> bool:
    """Unlike `will_run_jobs`, this is already known while the Snakefile is being read."""
    return workflow.output_settings.dryrun


def requested_targets(workflow: Workflow) -> list[str]:
    """The targets on the command line. The report waits for `robustness` only if that is among them."""
    if workflow.dag_settings is None:
        return []
    return [str(target) for target in workflow.dag_settings.targets]


def planned_outputs(workflow: Workflow) -> set[str]:
    """Every file that this run's targets need, whether or not it had to be made again. Others may be stale."""
    return {str(path) for job in workflow.dag.jobs for path in job.output}


def output_patterns(workflow: Workflow) -> list[tuple[str, re.Pattern[str]]]:
    """Each output of each rule, as the rule's name and a pattern of paths.

    They tell which rule makes a table, for the report, and tell our stale outputs from the user's own files.
    """
    return [(rule.name, output.regex()) for rule in workflow.rules for output in rule.output]


class Steps:
    """Our rules that run `step.py`, which are those with `files` as a param. Paths are given without the `prefix`."""

    _ADDED_INPUT = "marker"

    def __init__(self, workflow: Workflow, files: Callable[..., str], prefix: str) -> None:
        self._rules = [rule for rule in workflow.rules if rule.params.get("files") == files]
        self._patterns = [(rule, output.regex()) for rule in self._rules for output in rule.output]
        self._prefix = prefix
        self._is_describing = False

    def _match(self, output: str) -> tuple[Any, dict[str, str]] | None:
        """The rule that makes a file, and its wildcards."""
        for rule, pattern in self._patterns:
            if match := pattern.match(self._prefix + output):
                return rule, match.groupdict()
        return None

    def _job(self, output: str) -> tuple[Any, dict[str, str]]:
        found = self._match(output)
        if found is None:
            raise LookupError(f"No rule makes {output}.")
        return found

    def _names(self, paths: list[str]) -> list[str]:
        return [str(path).removeprefix(self._prefix) for path in paths]

    def can_make(self, output: str) -> bool:
        return self._match(output) is not None

    def describe(self, output: str) -> tuple[str, list[str], list[str]]:
        """The call, the inputs and the outputs of the job that makes a file."""
        rule, wildcards = self._job(output)
        was_describing, self._is_describing = self._is_describing, True
        try:
            inputs = rule.expand_input(wildcards)[0]
        finally:
            self._is_describing = was_describing
        call = rule.params.call(SimpleNamespace(**wildcards))
        return call, self._names(inputs), self._names(rule.expand_output(wildcards)[0])

    def benchmark_of(self, output: str) -> list[Path]:
        """The job's benchmark file, if it has one. Snakemake compares its date as it does an output's."""
        rule, wildcards = self._job(output)
        benchmark = rule.expand_benchmark(wildcards)
        return [Path(benchmark)] if benchmark else []

    def add_input(self, function: Callable[[str], str]) -> None:
        """Give every job a further input, which is `function` of its first output. `describe` leaves it out."""

        def added(rule: Any, wildcards: Any) -> list[str]:
            if self._is_describing:
                return []
            outputs = self._names(rule.expand_output(dict(wildcards.items()))[0])
            return [function(outputs[0])]

        for rule in self._rules:
            rule.set_input(**{self._ADDED_INPUT: partial(added, rule)})

    def own_inputs(self, inputs: Any) -> dict[str, Any]:
        """A job's inputs by name, without the added one."""
        return {name: paths for name, paths in inputs.items() if name != self._ADDED_INPUT}
