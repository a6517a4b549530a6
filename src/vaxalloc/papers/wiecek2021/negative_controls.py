"""The result tables under a negative control, which here is always a change of parameters."""

from collections.abc import Callable
from functools import cache

from vaxalloc.common.errors import InputError
from vaxalloc.common.settings import Reading
from vaxalloc.common.tables import Tables
from vaxalloc.papers.wiecek2021.experiment import Experiment
from vaxalloc.papers.wiecek2021.settings import Settings
from vaxalloc.papers.wiecek2021.solve import table_makers
from vaxalloc.papers.wiecek2021.sweeps import dose_matching


def table_maker(
    settings: Settings, reading: Reading, rule: str | None, seed: int, prepared: Tables
) -> Callable[[str], Tables]:
    """A function that solves one table, given its name."""
    if rule is not None:
        raise InputError(f"wiecek2021/claims.yaml: a control has the rule '{rule}', but this paper has no optimiser.")
    experiment = Experiment(settings, settings.readings[reading], prepared["contacts"], prepared["populations"])
    makers = table_makers(experiment, cache(lambda: dose_matching(experiment)))
    return lambda table: {table: makers[table]()}
