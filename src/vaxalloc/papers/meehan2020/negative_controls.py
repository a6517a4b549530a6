"""The result tables under a control: other parameters, or a fixed rule in place of the optimiser."""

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
from vaxalloc.papers.meehan2020.model import Problem
from vaxalloc.papers.meehan2020.optimise import LeastCoverage, Optimiser, Optimum
from vaxalloc.papers.meehan2020.settings import Search, Settings

Rule = Callable[[Problem, float], Floats]
_RULES: dict[str, Rule] = {
    "uniform": Problem.uniform,
    "oldest first": lambda problem, budget: oldest_first(problem.cost, budget),
}


class _FixedRule(Optimiser):
    def __init__(self, search: Search, rule: Rule) -> None:
        super().__init__(search, 0)
        self._rule = rule

    def _solve(self, problem: Problem, objective: str, budget: float) -> Optimum:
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
    atlas, switches = CountryInputs(**prepared), settings.readings[reading]
    optimiser = _FixedRule(settings.search, _RULES[rule]) if rule else Optimiser(settings.search, seed)

    def rows(country: CountryTables, table: str) -> list[Row]:
        if table in ("countries", "groups", "next_generation"):
            return country.inputs(switches)[table]
        return country.optima(switches)[0] if table == "optima" else getattr(country, table)(switches)

    def make(table: str) -> Tables:
        countries = (CountryTables(iso3, atlas, settings, optimiser) for iso3 in atlas.chosen(settings))
        return {table: pd.DataFrame({"iso3": one.iso3, **row} for one in countries for row in rows(one, table))}

    return make
