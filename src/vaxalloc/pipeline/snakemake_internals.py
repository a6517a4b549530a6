"""All that we read from Snakemake's `workflow` object, for which it documents no other way. Nothing is changed.

Written for Snakemake 9. If an upgrade breaks the workflow, look here first; `tests/pipeline` exercises each item.
"""

import re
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
