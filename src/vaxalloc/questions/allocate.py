"""`allocate`, by the model of Meehan 2020."""

import logging
import math
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import InputError
from vaxalloc.common.seeding import generator
from vaxalloc.data.ages import band_labels
from vaxalloc.engine.priority import coverage_in_order
from vaxalloc.papers.meehan2020.model import Problem
from vaxalloc.papers.meehan2020.optimise import Optimum
from vaxalloc.papers.meehan2020.ranges import coverage_ranges
from vaxalloc.questions.fixed_supply.multistart import corner_starts
from vaxalloc.questions.fixed_supply.regret import least_regret
from vaxalloc.questions.fixed_supply.setup import Posed
from vaxalloc.questions.option_files import Request
from vaxalloc.questions.records import PER_100_000, YOURS, Allocation
from vaxalloc.questions.reference_strategies import rules, scoreboard
from vaxalloc.questions.study_answers import write_batch

progress = logging.getLogger("vaxalloc.progress")
_ROUNDING = 0.01  # The share by which a user's plan may pass the stock, and be scaled down to it.


def _own_plan(posed: Posed, stock: float) -> Floats:
    problem, described = posed.problem, posed.described
    wanted = posed.group_mean(described.averaged(posed.question.own_plan), problem.people)
    most = posed.as_coverage(problem.even(1))
    for label, asked, limit in zip(band_labels(described.dose_ages), wanted, most, strict=True):
        if asked > limit + 1e-9:
            raise InputError(
                f"own_plan: it covers {asked:.1%} of ages {label}, but uptake and minimum_age allow {limit:.1%}."
            )
    plan = np.minimum(wanted / np.maximum(most, 1e-300), 1)
    needed = float(problem.cost @ plan)
    if needed > stock * (1 + _ROUNDING):
        raise InputError(
            f"own_plan: it takes courses for {needed:.1%} of the population, and the stock is for {stock:.1%}. "
            f"Lower it, or compare at its size with --coverage {math.ceil(1e4 * needed) / 1e4:g}, "
            "or give an order as priority."
        )
    if needed > stock * (1 + 1e-6):
        posed.ledger.assumptions.append(f"Your plan is scaled down by {1 - stock / needed:.2%} to fit the stock")
    elif needed < min(stock, problem.cost.sum()) * (1 - _ROUNDING):
        posed.ledger.warnings.append(f"own_plan uses only {needed / stock:.0%} of the stock, and is scored as it is.")
    return plan * (stock / needed) if needed > stock else plan


def _rivals(posed: Posed, stock: float) -> dict[str, Floats]:
    problem = posed.problem
    daily_contacts = posed.group_mean(problem.contacts.sum(axis=1), problem.people)
    plans = {
        name: coverage_in_order(tiers, problem.cost, stock)
        for name, tiers in rules(posed.described, posed.described.dose_ages, daily_contacts).items()
    }
    return plans | ({YOURS: _own_plan(posed, stock)} if posed.question.own_plan else {})


def _optimum(posed: Posed, problem: Problem, objective: str, budget: float, rivals: list[Floats], seed: int) -> Optimum:
    corners = corner_starts(problem, objective, budget, generator(seed, "corners"))
    return posed.optimiser.improved(problem, objective, budget, [*rivals, *corners])


def _robust(
    posed: Posed, objective: str, budget: float, rivals: list[Floats], seed: int
) -> tuple[Floats, pd.DataFrame, dict[str, Floats], Floats]:
    """The plan of least worst-case regret, its record at each R0, each R0's own optimum, and the rivals' regrets."""
    problems, optima = [replace(posed.problem, r0=r0) for r0 in posed.r0], []
    for problem in problems:
        progress.info("Optimising for R0 = %g", problem.r0)
        optima.append(_optimum(posed, problem, objective, budget, rivals, seed).plan)
    least_spread = posed.optimiser.optimum(posed.problem, "reff", budget).plan
    plan = least_regret(problems, objective, budget, optima, [least_spread, *rivals])

    def values(plans: list[Floats]) -> Floats:
        return np.array([[problem.value(objective, other) for other in plans] for problem in problems])

    # Every plan is tried at every R0, in case one of them beats a local optimum.
    tried = values([*optima, plan])
    optima = [(*optima, plan)[n if row[n] <= row.min() else row.argmin()] for n, row in enumerate(tried)]
    own = tried.min(axis=1)
    columns = {
        "value": tried[:, -1],
        "own_optimum": own,
        "regret": tried[:, -1] - own,
        "uniform_value": values([posed.problem.uniform(budget)])[:, 0],
        "worst_regret_of_own_plan": (values(optima).T - own).max(axis=1),
    }
    plans = {f"best_at_r0_{r0:g}": other for r0, other in zip(posed.r0, optima, strict=True)}
    regrets = np.maximum((values(rivals).T - own).max(axis=1), 0)
    return plan, pd.DataFrame(columns, index=pd.Index(posed.r0, name="r0")), plans, regrets


def _ranges(posed: Posed, objective: str, best: Optimum, budget: float) -> dict[str, Floats]:
    if not 0 < budget < posed.problem.cost.sum():
        return {"low": best.plan, "high": best.plan}
    margin = posed.settings.search.near_optimal
    posed.ledger.assumptions.append(f"low and high span the plans within {margin:.0%} of the optimum")
    low, high = coverage_ranges(
        posed.problem,
        objective,
        best.plan,
        margin,
        best.rivals,
        lambda n: progress.info("Near-optimal range %d of %d", n + 1, len(best.plan)),
    )
    return {"low": low, "high": high}


def _outcomes(problem: Problem, plans: dict[str, Floats], measures: list[str]) -> pd.DataFrame:
    values = [[problem.value(measure, plan) for measure in measures] for plan in plans.values()]
    return pd.DataFrame(values, index=pd.Index(list(plans), name="policy"), columns=measures)


def allocate(request: Request, seed: int) -> Allocation:
    posed, question = Posed(request, seed), request.question
    problem, objective, people = posed.problem, posed.ledger.chosen("objective"), posed.people.sum()
    per_course = 1 if question.doses is None else posed.ledger.value("doses_per_course", 1, "default")
    stock = question.coverage if question.doses is None else question.doses / per_course / people
    if (question.coverage or 0) > 1:
        posed.ledger.warnings.append(
            f"coverage = {stock:g} is more than a course for everyone. For {stock:g}%, give {stock:g}%."
        )
    budget, rivals = min(stock, float(problem.cost.sum())), _rivals(posed, stock)
    progress.info("Optimising over %d age groups", len(problem.cost))
    measures = ["reff", *posed.burdens]
    best = _optimum(posed, problem, objective, budget, list(rivals.values()), seed)
    scored = _outcomes(problem, {"no vaccine": problem.even(0), **rivals}, measures)
    if objective == "reff":
        progress.info("Certifying the optimum")
        best = posed.optimiser.certified_optimum(problem, budget)
    plan, by_r0, regrets = best.plan, None, None
    if len(posed.r0) > 1:
        robust, by_r0, extra, regrets = _robust(posed, objective, budget, list(rivals.values()), seed)
        plan = plan if objective == "reff" else robust  # Reff is proportional to R0, so one plan is best for all.
    else:
        extra = _ranges(posed, objective, best, budget)

    outcomes = pd.concat([scored, _outcomes(problem, {"optimised": plan}, measures)])
    outcomes.loc[outcomes["reff"] <= 1, posed.burdens] = 0.0
    doses = {name: per_course * people * float(problem.cost @ other) for name, other in rivals.items()}
    scores = scoreboard(outcomes, objective, doses, people)
    if regrets is not None:
        scores["rivals"]["worst_regret"] = regrets
    by_age = posed.by_age(plan, problem.uniform(budget)).assign(
        doses=lambda table: per_course * table["doses"],
        **{name: posed.as_coverage(values) for name, values in extra.items()},
        **{name: problem.burden_by_group(name, plan) * people / PER_100_000 for name in posed.burdens},
    )
    return Allocation(
        **posed.fields(),
        **scores,
        outcomes=outcomes,
        coverage=budget,
        unused_doses=round(stock - budget, 12),
        certified=best.certified,
        unique=best.unique,
        plan=by_age["coverage"],
        by_age=by_age,
        worst_regret=None if by_r0 is None else float(by_r0["regret"].max()),
        by_r0=by_r0,
    )


def study_batch(options: dict[str, Any], countries: list[str], seed: int, batch: Path) -> None:
    """The workflow's job for a batch of a study's countries."""
    write_batch("allocate", allocate, options, countries, seed, batch)
