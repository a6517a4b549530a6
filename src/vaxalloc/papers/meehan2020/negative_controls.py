"""The result tables under a negative control: other parameters, or a fixed rule in place of the optimiser."""

import math
from collections.abc import Callable

import pandas as pd
from scipy.optimize import brentq

from vaxalloc.common.arrays import Floats
from vaxalloc.common.settings import Reading
from vaxalloc.common.tables import Tables
from vaxalloc.engine.priority import oldest_first
from vaxalloc.papers.meehan2020.country import CountryTables, Row
from vaxalloc.papers.meehan2020.country_inputs import CountryInputs
from vaxalloc.papers.meehan2020.model import Objective, Problem
from vaxalloc.papers.meehan2020.optimise import LeastCoverage, Optimiser, Optimum
from vaxalloc.papers.meehan2020.settings import Search, Settings

Rule = Callable[[Problem, float], Floats]
# Uniform allocation is not among them: most measures compare with it, so it would fail them by definition.
_RULES: dict[str, Rule] = {
    "oldest first": lambda problem, budget: oldest_first(problem.cost, budget),
    "youngest first": lambda problem, budget: oldest_first(problem.cost[::-1], budget)[::-1].copy(),
}


class _FixedRule(Optimiser):
    """Stands in for the optimiser, and allocates by a rule whatever the objective."""

    def __init__(self, search: Search, rule: Rule) -> None:
        super().__init__(search, 0)
        self._rule = rule

    def _solve(self, problem: Problem, objective: Objective, budget: float) -> Optimum:
        plan = self._rule(problem, budget)
        value = problem.value(objective, plan)
        return Optimum(plan, value, unique=value > 0)

    def certified_optimum(self, problem: Problem, budget: float) -> Optimum:
        return self.optimum(problem, "reff", budget)

    def _least_coverage(self, problem: Problem) -> LeastCoverage:
        def excess(budget: float) -> float:
            return problem.value("reff", self._rule(problem, budget)) - 1

        if excess(1) > 0:
            return LeastCoverage(math.inf, problem.even(math.nan))
        coverage = brentq(excess, 0, 1) if excess(0) > 0 else 0.0
        return LeastCoverage(coverage, self._rule(problem, coverage))


def table_maker(
    settings: Settings, reading: Reading, rule: str | None, seed: int, prepared: Tables
) -> Callable[[str], Tables]:
    """A function that solves one table, given its name."""
    country_inputs = CountryInputs(**prepared)
    switches = settings.readings[reading]
    optimiser = _FixedRule(settings.search, _RULES[rule]) if rule else Optimiser(settings.search, seed)

    def rows_of(country: CountryTables, table: str) -> list[Row]:
        if table == "optima":
            optima, _ = country.optima_and_local_optima(switches)
            return optima
        return getattr(country, table)(switches)

    def make(table: str) -> Tables:
        rows = []
        for iso3 in country_inputs.chosen(settings):
            country = CountryTables(iso3, country_inputs, settings, optimiser)
            rows += [{"iso3": iso3, **row} for row in rows_of(country, table)]
        return {table: pd.DataFrame(rows)}

    return make
