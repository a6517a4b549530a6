"""The result tables under a control: a fixed rule in place of the optimiser, or Base with other parameters."""

from collections.abc import Callable
from functools import partial

import numpy as np

from vaxalloc.common.settings import Reading
from vaxalloc.common.tables import Tables
from vaxalloc.papers.buckner2020.optimise import Optimum
from vaxalloc.papers.buckner2020.outbreak import Outbreak
from vaxalloc.papers.buckner2020.settings import Settings
from vaxalloc.papers.buckner2020.simulate import Simulator
from vaxalloc.papers.buckner2020.solve import best_policy, scenario_tables, whiskers


def _by_rule(rule: str, case: Outbreak, name: str, outcome: str) -> Optimum:
    simulator = Simulator(case)
    policy = simulator.proportional
    if order := {"proportional": None, "oldest first": slice(None, None, -1)}[rule]:
        for period, supply in enumerate(simulator.supply):
            waiting = simulator.paths(policy, simulator.period_starts[period : period + 1], ["S"])[0, 0, 0, order]
            policy[period, order] = np.diff(np.minimum(np.cumsum(waiting) / (supply or 1), 1), prepend=0)
    return Optimum(policy, 0, 1, 0.0, allows_waste=True)


def table_maker(
    settings: Settings, reading: Reading, rule: str | None, seed: int, prepared: Tables
) -> Callable[[str], Tables]:
    def make(table: str) -> Tables:
        if rule:
            return scenario_tables(settings, reading, settings.scenarios, partial(_by_rule, rule), prepared)
        base = scenario_tables(settings, reading, ["base"], partial(best_policy, method="slsqp", seed=seed), prepared)
        if table == "whiskers_base":
            base[table] = whiskers(settings, reading, seed, "base", prepared, base["policies"], base["outcomes"])[
                "whiskers"
            ]
        return base

    return make
