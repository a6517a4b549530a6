"""The result tables under a control: other parameters, or delayed doses with no matching of rates."""

from collections.abc import Callable
from functools import cache

import pandas as pd

from vaxalloc.common.settings import Reading
from vaxalloc.common.tables import Tables
from vaxalloc.papers.wiecek2021.experiment import Experiment
from vaxalloc.papers.wiecek2021.second_doses import policies
from vaxalloc.papers.wiecek2021.settings import Settings
from vaxalloc.papers.wiecek2021.solve import table_makers
from vaxalloc.papers.wiecek2021.sweeps import dose_matching


def _unmatched(experiment: Experiment) -> pd.DataFrame:
    rates, delaying = (
        {experiment.settings.rate, *experiment.settings.rates},
        policies(experiment.settings.two_doses)[1:],
    )
    return pd.DataFrame({"rate": rate, "policy": one.name, "days": 1 / rate} for rate in rates for one in delaying)


def table_maker(
    settings: Settings, reading: Reading, rule: str | None, seed: int, prepared: Tables
) -> Callable[[str], Tables]:
    experiment = Experiment(settings, settings.readings[reading], prepared["contacts"], prepared["populations"])
    match = {None: dose_matching, "unmatched": _unmatched}[rule]
    makers = table_makers(experiment, cache(lambda: match(experiment)))
    return lambda table: {table: makers[table]()}
