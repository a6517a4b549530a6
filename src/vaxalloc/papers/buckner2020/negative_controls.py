"""The result tables under a negative control: a fixed rule in place of the optimiser, or Base with other parameters."""

from collections.abc import Callable
from functools import cache, partial

from vaxalloc.common.errors import InputError
from vaxalloc.common.settings import Reading
from vaxalloc.common.tables import Tables
from vaxalloc.engine.priority import oldest_first
from vaxalloc.papers.buckner2020.optimise import Optimum
from vaxalloc.papers.buckner2020.outbreak import Outbreak
from vaxalloc.papers.buckner2020.settings import Settings
from vaxalloc.papers.buckner2020.simulate import Simulator
from vaxalloc.papers.buckner2020.solve import best_policy, range_table, scenario_tables


def _by_rule(rule: str, epidemic: Outbreak, name: str, outcome: str) -> Optimum:
    """Stands in for the optimiser. The rule gives the same policy for every outcome."""
    simulator = Simulator(epidemic)
    policy = simulator.proportional
    if rule == "oldest first":
        for period, supply in enumerate(simulator.supply):
            susceptible = simulator.paths(policy, simulator.period_starts[period : period + 1], ["S"])[0, 0, 0]
            doses = susceptible * oldest_first(susceptible, supply)
            policy[period] = doses / (supply or 1)
    elif rule != "proportional":
        raise InputError(f"Buckner 2020 has no negative control with the rule '{rule}'.")
    return Optimum(policy, solves=0, starts=1, spread=0.0, allows_waste=True)


def table_maker(
    settings: Settings, reading: Reading, rule: str | None, seed: int, prepared: Tables
) -> Callable[[str], Tables]:
    """A function that is given a table's name, and solves that table and those that come with it."""

    @cache
    def solved() -> Tables:
        if rule:
            return scenario_tables(settings, reading, settings.scenarios, partial(_by_rule, rule), prepared)
        return scenario_tables(settings, reading, ["base"], partial(best_policy, method="slsqp", seed=seed), prepared)

    def make(table: str) -> Tables:
        if table == "whiskers_base" and not rule:
            return {table: range_table(settings, reading, seed, "base", prepared, solved())}
        return solved()

    return make
