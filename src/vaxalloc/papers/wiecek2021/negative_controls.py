"""The result tables under a negative control: other parameters, or delayed doses with no matching of rates."""

from collections.abc import Callable
from functools import cache
from itertools import product

import pandas as pd

from vaxalloc.common.settings import Reading
from vaxalloc.common.tables import Tables
from vaxalloc.papers.wiecek2021.experiment import Experiment
from vaxalloc.papers.wiecek2021.second_doses import delaying_policies
from vaxalloc.papers.wiecek2021.settings import Settings
from vaxalloc.papers.wiecek2021.solve import table_makers
from vaxalloc.papers.wiecek2021.sweeps import dose_matching


def _unmatched(experiment: Experiment) -> pd.DataFrame:
    """In place of the table `dose_matching`: first doses go no faster when second ones are delayed."""
    settings = experiment.settings
    cases = product({settings.rate, *settings.rates}, delaying_policies(settings.two_doses))
    return pd.DataFrame({"rate": rate, "policy": policy.name, "days": 1 / rate} for rate, policy in cases)


_MATCHING_RULES = {None: dose_matching, "unmatched": _unmatched}


def table_maker(
    settings: Settings, reading: Reading, rule: str | None, seed: int, prepared: Tables
) -> Callable[[str], Tables]:
    """A function that solves one table, given its name."""
    experiment = Experiment(settings, settings.readings[reading], prepared["contacts"], prepared["populations"])
    match = _MATCHING_RULES[rule]
    makers = table_makers(experiment, cache(lambda: match(experiment)))
    return lambda table: {table: makers[table]()}
