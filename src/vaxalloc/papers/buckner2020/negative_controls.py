"""The result tables under a negative control: the paper's optimiser, run again with other parameters.

No fixed rule stands in for the optimiser. It would give one policy for every objective and scenario, so a claim about
gains or shifts would fail by construction.
"""

from collections.abc import Callable
from functools import cache

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import InputError
from vaxalloc.common.seeding import generator
from vaxalloc.common.settings import Reading
from vaxalloc.common.tables import Tables
from vaxalloc.papers.buckner2020.optimise import Optimum, optimise
from vaxalloc.papers.buckner2020.outbreak import Outbreak
from vaxalloc.papers.buckner2020.settings import Settings
from vaxalloc.papers.buckner2020.solve import range_table, scenario_tables


def table_maker(
    settings: Settings, reading: Reading, rule: str | None, seed: int, prepared: Tables
) -> Callable[[str], Tables]:
    """A function that is given a table's name, and solves that table and those that come with it."""
    if rule:
        raise InputError(f"Buckner 2020 has no negative control with the rule '{rule}'. Give `settings` or `of`.")
    warm_starts: dict[tuple, Floats] = {}  # The first optimum for each objective and shape of policy.

    def best_policy(epidemic: Outbreak, name: str, outcome: str) -> Optimum:
        key = (outcome, len(epidemic.scenario.supply), len(epidemic.sizes))
        optimum = optimise(epidemic, outcome, 0, generator(seed, name, outcome), warm_starts.get(key))
        warm_starts.setdefault(key, optimum.policy)
        return optimum

    @cache
    def solved() -> Tables:
        return scenario_tables(settings, reading, settings.scenarios, best_policy, prepared)

    def make(table: str) -> Tables:
        if table == "whiskers_base":
            base = scenario_tables(settings, reading, ["base"], best_policy, prepared)
            return {table: range_table(settings, reading, seed, "base", prepared, base)}
        return solved()

    return make
