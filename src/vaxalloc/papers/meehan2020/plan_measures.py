"""Measures of who gets doses. Each is a quantity of the plans, so the audit can also seek a counterexample."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd

from vaxalloc.audit.quantities import Linear, Quantity, Term, feature, greatest, least, ranked
from vaxalloc.data.ages import band_labels
from vaxalloc.papers.meehan2020.selection import OneOrMore, PaperResults, Where, optima, rows_of
from vaxalloc.papers.meehan2020.settings import Mode

HERD_IMMUNITY = "herd immunity"  # The objective of the fourth problem: the fewest doses with Reff at most 1.
Ages = tuple[int, int]  # The first and the last.
ByCase = dict[Any, Quantity]
_TIE = 1e-6  # Lets two blocks that are both fully covered count as equal.
# The three blocks of ages that the paper speaks of.
_YOUNG = (0, 29)
_MIDDLE_AGED = (30, 59)
_OLD = (60, 120)


@dataclass(frozen=True)
class Plan:
    """An optimal allocation, whose methods give quantities. Its first features are the groups' coverages."""

    iso3: str
    scenario: str
    mode: Mode
    objective: str
    coverage: float
    # The search hashes plans very often, and the fields above are enough to tell them apart.
    optimum: tuple[float, ...] = field(hash=False)  # Each group's coverage.
    ages: tuple[int, ...] = field(hash=False)  # Each group's first age.
    shares: tuple[float, ...] = field(hash=False)  # Of the population.

    def __str__(self) -> str:
        return f"{self.iso3} {self.scenario} {self.mode} {self.objective} {self.coverage:.4g}"

    def coverages(self) -> list[Quantity]:
        return [feature(self, group, value) for group, value in enumerate(self.optimum)]

    def weighted_sum(self, weights: Iterable[float]) -> Quantity:
        """The sum of the groups' coverages, each times its weight."""
        terms = tuple(Term(self, group, float(weight)) for group, weight in enumerate(weights) if weight != 0)
        return Linear(sum(self.optimum[term.feature] * term.weight for term in terms), terms)

    def covered(self, ages: Ages) -> Quantity:
        """The share of people of these ages who are vaccinated."""
        first, last = ages
        people = np.where([first <= age <= last for age in self.ages], self.shares, 0)
        if not people.any():
            raise KeyError(ages)
        return self.weighted_sum(people / people.sum())

    def leads(self, ages: Ages) -> list[Quantity]:
        """The coverage of these ages less that of each other block: what is left of ages 0-29, 30-59 and 60+."""
        first, last = ages
        starts = sorted({0, _MIDDLE_AGED[0], _OLD[0], _OLD[1] + 1, first, last + 1})
        others = [(start, end - 1) for start, end in pairwise(starts) if start != first]
        return [self.covered(ages) - self.covered(block) for block in others]


def _population_shares(results: PaperResults) -> dict[str, tuple[float, ...]]:
    """By country, each group's share of the population."""
    shares = results.rows("groups").pivot(index="iso3", columns="age", values="population_share")
    return dict(zip(shares.index, map(tuple, shares.to_numpy()), strict=True))


def _plans(results: PaperResults, rows: pd.DataFrame) -> dict[Any, Plan]:
    """The plan in each row, by the row's index."""
    ages = tuple(results.settings.dose_groups)
    shares = results.cached("population shares", lambda: _population_shares(results))
    keys = rows[["iso3", "scenario", "mode", "objective", "coverage"]].itertuples()
    coverages = rows[[f"coverage_{label}" for label in band_labels(ages)]].to_numpy()
    plans = {}
    for (case, iso3, scenario, mode, objective, supply), optimum in zip(keys, coverages, strict=True):
        plans[case] = Plan(iso3, scenario, mode, objective, supply, tuple(optimum), ages, shares[iso3])
    return plans


def _threshold_plans(results: PaperResults, where: Where, scenario: str = "baseline") -> dict[Any, Plan]:
    """By country, the plan that gives herd immunity with the fewest doses, where some are needed and suffice."""
    rows = rows_of(results, "scenario_thresholds", where, scenario=scenario, mode="infection")
    reached = rows[rows["optimised"].between(0, 1, inclusive="right")].set_index("iso3", drop=False)
    return _plans(results, reached.assign(objective=HERD_IMMUNITY, coverage=reached["optimised"]))


def _with_few_doses(results: PaperResults, where: Where, objective: str) -> dict[Any, Plan]:
    """By country, the best plan for the smallest supply, where that leaves some burden."""
    rows = optima(results, where, objective=objective, coverage=results.settings.coverages[0])
    return _plans(results, rows[rows["optimised"] > 0])


def lead_with_few_doses(results: PaperResults, ages: Ages, objective: str, where: Where = None) -> ByCase:
    """The coverage of these ages minus the highest among the other age groups (0-29, 30-59 and 60+), with an
    infection-blocking vaccine for 20% of people. Countries where that supply ends the epidemic are left out."""
    return {iso3: least(plan.leads(ages)) for iso3, plan in _with_few_doses(results, where, objective).items()}


def switches_to_middle_aged(results: PaperResults, objective: str) -> ByCase:
    """Whether a country's optimal allocation favours ages 60+ at 20% coverage, and ages 30-59 at the herd-immunity
    threshold. At the threshold only one allocation prevents all hospitalisations and deaths, so another's loss is
    counted in doses. Countries that reach herd immunity with 20%, or never, are left out."""
    enough = _threshold_plans(results, None)
    return {
        iso3: least([*plan.leads(_OLD), *enough[iso3].leads(_MIDDLE_AGED)])
        for iso3, plan in _with_few_doses(results, None, objective).items()
        if iso3 in enough
    }


def middle_aged_lead_at_threshold(results: PaperResults, where: Where, scenario: str) -> ByCase:
    """The coverage of ages 30-59 minus that of ages 60+, in the allocation that just gives herd immunity in a
    scenario."""
    plans = _threshold_plans(results, where, scenario)
    return {iso3: plan.covered(_MIDDLE_AGED) - plan.covered(_OLD) for iso3, plan in plans.items()}


def middle_aged_lead_at_other_threshold(
    results: PaperResults, where: Where, scenario: str, threshold_of: str
) -> ByCase:
    """The coverage of ages 30-59 minus that of ages 60+, in a scenario's allocations that minimise hospitalisations and
    deaths, with the supply that just gives herd immunity in another scenario."""
    rows = rows_of(results, "optima_at_thresholds", where, scenario=scenario, threshold_of=threshold_of)
    plans = _plans(results, rows.set_index(["iso3", "objective"], drop=False))
    return {case: plan.covered(_MIDDLE_AGED) - plan.covered(_OLD) for case, plan in plans.items()}


def old_come_first(results: PaperResults, where: Where, mode: str, objective: OneOrMore = None) -> ByCase:
    """Whether, at each coverage, ages 60+ are better covered than the population, and no worse covered than 0-29 or
    30-59. Where many allocations leave no burden, the one with the least Reff is taken."""
    cases = {}
    for case, plan in _plans(results, optima(results, where, mode=mode, objective=objective)).items():
        over_population = plan.covered(_OLD) - plan.weighted_sum(plan.shares)
        over_other_blocks = [lead + _TIE for lead in plan.leads(_OLD)]
        cases[case] = least([over_population, *over_other_blocks])
    return cases


def _lead_kept(before: Plan, after: Plan) -> Quantity:
    """The lead, in one plan, of the block that is best covered in another."""
    best_covered = max(_YOUNG, _MIDDLE_AGED, _OLD, key=lambda ages: float(before.covered(ages)))
    return least(after.leads(best_covered))


def same_ages_first(results: PaperResults, where: Where, other: dict[str, str]) -> ByCase:
    """The lead in coverage, under another allocation, of the age group (0-29, 30-59 or 60+) that comes first when
    minimising transmission with an infection-blocking vaccine."""
    case = {"mode": "infection", "objective": "reff"}
    before = _plans(results, optima(results, where, **case))
    after = _plans(results, optima(results, where, **(case | other)))
    return {key: _lead_kept(plan, after[key]) for key, plan in before.items()}


def _largest_change(before: Plan, after: Plan) -> Quantity:
    return greatest(abs(new - old) for new, old in zip(after.coverages(), before.coverages(), strict=True))


def largest_change_in_coverage(
    results: PaperResults, where: Where, mode: str, objective: OneOrMore, other: dict[str, str]
) -> ByCase:
    """The most by which any decade's coverage differs between a baseline allocation and the allocation for another
    case."""
    case: dict[str, Any] = {"mode": mode, "objective": objective}
    before = _plans(results, optima(results, where, **case))
    after = _plans(results, optima(results, where, **(case | other)))
    return {key: _largest_change(plan, after[key]) for key, plan in before.items()}


def _with_immunity(
    results: PaperResults, where: Where, compare: Callable[[Plan, Plan], Quantity], swapped: dict[str, str] | None
) -> ByCase:
    """For each vaccine and objective, the median of a comparison between plans without and with prior immunity.

    `swapped` pairs an objective's plans with those of another objective, for a negative control.
    """
    before = _plans(results, optima(results, where, "baseline", mode=None))
    after = _plans(results, optima(results, where, "prior_immunity", mode=None))
    other_objective = swapped or {}
    comparisons = defaultdict(list)
    for (iso3, mode, objective, supply), plan in before.items():
        if objective != "reff" or iso3 in results.settings.sensitivity.seroprevalence:
            other = after[iso3, mode, other_objective.get(objective, objective), supply]
            comparisons[mode, objective].append(compare(plan, other))
    return {case: ranked(len(values) // 2 + 1, values) for case, values in comparisons.items()}


def change_with_immunity(results: PaperResults, where: Where, swapped: dict[str, str] | None = None) -> ByCase:
    """For each vaccine and objective, the largest change in any decade's coverage with prior immunity, in the median
    allocation. Allocations that minimise transmission cannot change where immunity is equal at all ages, and are left
    out there."""
    # Negated twice, so that of two middle values the greater change is taken.
    negated = _with_immunity(results, where, lambda before, after: -_largest_change(before, after), swapped)
    return {case: -value for case, value in negated.items()}


def lead_with_immunity(results: PaperResults, where: Where, swapped: dict[str, str] | None = None) -> ByCase:
    """For each vaccine and objective, the lead in coverage with prior immunity of the age group (0-29, 30-59 or 60+)
    that comes first without it, in the median allocation. Allocations that minimise transmission cannot change where
    immunity is equal at all ages, and are left out there."""
    return _with_immunity(results, where, _lead_kept, swapped)


def change_in_mean_age(results: PaperResults, where: Where, scenario: str) -> ByCase:
    """The relative change from baseline in the mean age of the vaccinated, when minimising transmission with either
    vaccine. Each decade of age counts at its midpoint."""
    before = _plans(results, optima(results, where, "baseline", objective="reff", mode=None))
    after = _plans(results, optima(results, where, scenario, objective="reff", mode=None))

    def mean_age(plan: Plan) -> Quantity:
        middle_ages = np.add(plan.ages, 5)
        return plan.weighted_sum(middle_ages * plan.shares / plan.coverage)

    return {key: (mean_age(after[key]) - mean_age(plan)) / float(mean_age(plan)) for key, plan in before.items()}
