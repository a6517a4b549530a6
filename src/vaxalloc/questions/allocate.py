"""`allocate`: the optimal allocation of a fixed vaccine supply, by the model of Meehan 2020.

The supply is in courses per head. The budget is the part of it that finds takers.
"""

import logging
import math
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from vaxalloc.common.arrays import PER_100_000, Floats
from vaxalloc.common.errors import InputError
from vaxalloc.common.seeding import generator
from vaxalloc.data.ages import band_labels
from vaxalloc.engine.priority import coverage_in_order
from vaxalloc.papers.meehan2020.model import Objective, Problem
from vaxalloc.papers.meehan2020.optimise import Optimum
from vaxalloc.papers.meehan2020.plans import spending
from vaxalloc.papers.meehan2020.ranges import coverage_ranges
from vaxalloc.questions.age_profiles import share_of
from vaxalloc.questions.answers import SCREENED, UNSCREENED, USERS_PLAN, Allocation
from vaxalloc.questions.finer_bands import failure_as_warning
from vaxalloc.questions.fixed_supply.finer_bands import allocation_on_finer_bands
from vaxalloc.questions.fixed_supply.initial_infections import warn_if_infections_matter
from vaxalloc.questions.fixed_supply.multistart import corner_starts
from vaxalloc.questions.fixed_supply.regret import least_regret
from vaxalloc.questions.fixed_supply.setup import FixedSupplySetup, with_screening
from vaxalloc.questions.option_files import Request
from vaxalloc.questions.options import AllocateOptions
from vaxalloc.questions.reference_strategies import compare, priority_orders, screening_table
from vaxalloc.questions.study_answers import write_batch
from vaxalloc.readers.values import Steps

progress = logging.getLogger("vaxalloc.progress")
_OWN_PLAN_TOLERANCE = 0.01  # The share by which a user's plan may miss the supply, as rounded coverages do.
_ROUNDING_OF_A_PLAN = 1e-6  # A smaller miss is not worth a mention.


class _LeastRegret(NamedTuple):
    """The result for several values of R0."""

    plan: Floats  # The plan of least worst-case regret.
    by_r0: pd.DataFrame
    optima: list[Floats]  # Each R0's own optimal plan.
    reference_regrets: Floats  # The worst regret of each reference strategy.


class _Solution(NamedTuple):
    """The plans for one problem and supply."""

    budget: float
    references: dict[str, Floats]
    best: Optimum  # At the largest R0.
    regret: _LeastRegret | None
    plan: Floats  # The one to recommend.


def _supply(setup: FixedSupplySetup, options: AllocateOptions) -> tuple[float, int]:
    """The supply, and the doses in a course."""
    if options.doses is not None:
        per_course = setup.provenance.or_default("doses_per_course", options.doses_per_course, 1, "default")
        return options.doses / per_course / setup.people.sum(), per_course
    coverage = options.coverage
    assert coverage is not None  # The options hold one or the other.
    if coverage > 1:
        setup.provenance.warnings.append(
            f"coverage = {coverage:g} is more than a course for everyone. For {coverage:g}%, give {coverage:g}%."
        )
    return coverage, 1


def _own_plan(setup: FixedSupplySetup, coverage_by_age: Steps, supply: float) -> Floats:
    """The user's coverage by age as a plan, if it keeps to the uptake and the supply."""
    problem = setup.problem
    wanted = setup.group_mean(setup.profiles.averaged(coverage_by_age), problem.people)
    most = setup.as_coverage(problem.even(1))
    for label, asked, limit in zip(band_labels(setup.profiles.dose_ages), wanted, most, strict=True):
        if asked > limit + 1e-9:
            raise InputError(
                f"own_plan: it covers {asked:.1%} of ages {label}, but uptake and minimum_age allow {limit:.1%}."
            )
    plan = np.minimum(share_of(wanted, most), 1)
    needed = float(problem.cost @ plan)
    if needed > supply * (1 + _OWN_PLAN_TOLERANCE):
        raise InputError(
            f"own_plan: it takes courses for {needed:.1%} of the population, and the supply is for {supply:.1%}. "
            f"Lower it, or compare at its size with --coverage {math.ceil(1e4 * needed) / 1e4:g}, "
            "or give an order as priority."
        )
    if needed > supply * (1 + _ROUNDING_OF_A_PLAN):
        setup.provenance.assumptions.append(f"Your plan is scaled down by {1 - supply / needed:.2%} to fit the supply")
    elif needed < min(supply, problem.cost.sum()) * (1 - _OWN_PLAN_TOLERANCE):
        setup.provenance.warnings.append(
            f"own_plan uses only {needed / supply:.0%} of the supply, and is scored as it is."
        )
    return plan * (supply / needed) if needed > supply else plan


def _reference_plans(
    setup: FixedSupplySetup, problem: Problem, supply: float, own_plan: Floats | None
) -> dict[str, Floats]:
    """The plan of each reference strategy, and the user's own if there is one."""
    daily_contacts = setup.group_mean(problem.contacts.sum(axis=1), problem.people)
    orders = priority_orders(setup.profiles, setup.profiles.dose_ages, daily_contacts)
    plans = {name: coverage_in_order(tiers, problem.cost, supply) for name, tiers in orders.items()}
    if own_plan is not None:
        plans[USERS_PLAN] = own_plan
        if problem.cost @ own_plan > supply * (1 + _ROUNDING_OF_A_PLAN):  # It may fit only with screening.
            plans[USERS_PLAN] = spending(own_plan, problem.cost, supply)
            setup.provenance.assumptions.append("Without screening, your plan is scaled down to fit the supply")
    return plans


def _optimum(
    setup: FixedSupplySetup, problem: Problem, objective: Objective, budget: float, references: list[Floats], seed: int
) -> Optimum:
    """The best plan found. The reference plans are among the starts, so none of them is better."""
    corners = corner_starts(problem, objective, budget, generator(seed, "corners"))
    return setup.optimiser.improved(problem, objective, budget, [*references, *corners])


def _least_regret_over_r0(
    setup: FixedSupplySetup, largest: Problem, objective: Objective, budget: float, references: list[Floats], seed: int
) -> _LeastRegret:
    problems = [replace(largest, r0=r0) for r0 in setup.r0_values]
    local_optima = []
    for problem in problems:
        progress.info("Optimising for R0 = %g", problem.r0)
        local_optima.append(_optimum(setup, problem, objective, budget, references, seed).plan)
    least_reff = setup.optimiser.optimum(largest, "reff", budget).plan
    plan = least_regret(problems, objective, budget, local_optima, [least_reff, *references])

    def values_of(plans: list[Floats]) -> Floats:
        """The objective, as [R0, plan]."""
        return np.array([[problem.value(objective, one) for one in plans] for problem in problems])

    # Every plan is tried at every R0, in case one of them beats that R0's local optimum.
    candidates = [*local_optima, plan]
    values = values_of(candidates)
    least = values.min(axis=1)  # [R0]
    optima = []
    for own, row in enumerate(values):
        best = own if row[own] <= row.min() else int(row.argmin())
        optima.append(candidates[best])

    def worst_regrets(plans: list[Floats]) -> Floats:
        return (values_of(plans).T - least).max(axis=1)

    columns = {
        "value": values[:, -1],
        "own_optimum": least,
        "regret": values[:, -1] - least,
        "uniform_value": values_of([largest.uniform(budget)])[:, 0],
        "worst_regret_of_own_plan": worst_regrets(optima),
    }
    by_r0 = pd.DataFrame(columns, index=pd.Index(setup.r0_values, name="r0"))
    return _LeastRegret(plan, by_r0, optima, np.maximum(worst_regrets(references), 0))


def _solve(
    setup: FixedSupplySetup, problem: Problem, objective: Objective, supply: float, own_plan: Floats | None, seed: int
) -> _Solution:
    budget = min(supply, float(problem.cost.sum()))
    references = _reference_plans(setup, problem, supply, own_plan)
    progress.info("Optimising over %d age groups", len(problem.cost))
    best = _optimum(setup, problem, objective, budget, list(references.values()), seed)
    if objective == "reff":
        progress.info("Certifying the optimum")
        best = setup.optimiser.certified_optimum(problem, budget)
    if len(setup.r0_values) == 1:
        return _Solution(budget, references, best, None, best.plan)
    regret = _least_regret_over_r0(setup, problem, objective, budget, list(references.values()), seed)
    plan = best.plan if objective == "reff" else regret.plan  # Reff is proportional to R0, so one plan is best for all.
    return _Solution(budget, references, best, regret, plan)


def _near_optimal_ranges(
    setup: FixedSupplySetup, objective: Objective, best: Optimum, tolerance: float
) -> tuple[Floats, Floats]:
    """Each dose group's lowest and highest share, among the plans within `tolerance` of the optimum."""
    setup.provenance.assumptions.append(
        f"An age's near-optimal range (low to high) spans the allocations within {tolerance:.0%} of the optimum. "
        "It is not an uncertainty interval"
    )
    progress.info("Finding the near-optimal ranges")
    return coverage_ranges(setup.problem, objective, best.plan, tolerance, best.other_optima)


def _outcomes(setup: FixedSupplySetup, problem: Problem, solution: _Solution) -> pd.DataFrame:
    """Each plan's Reff, and its burdens per 100,000."""
    plans = {"no vaccine": problem.even(0), **solution.references, "optimised": solution.plan}
    measures: list[Objective] = ["reff", *setup.burdens]
    values = [[problem.value(measure, plan) for measure in measures] for plan in plans.values()]
    outcomes = pd.DataFrame(values, index=pd.Index(list(plans), name="policy"), columns=measures)
    outcomes.loc[outcomes["reff"] <= 1, setup.burdens] = 0.0  # There is no epidemic.
    return outcomes


def _warn_of_severe_efficacies(setup: FixedSupplySetup, options: AllocateOptions) -> None:
    """Warn if one severe outcome has an efficacy of its own and the other has none, or if one is not reported."""
    burdens = {"efficacy_against_hospitalisation": "hospitalisations", "efficacy_against_death": "deaths"}
    risks = {"hospitalisations": "hospitalisation", "deaths": "infection_fatality"}
    given = options.given(*burdens)
    for name, burden in burdens.items():
        if name in given and burden not in setup.burdens:
            setup.provenance.warnings.append(f"{name} has no effect until you give your disease's {risks[burden]}.")
        elif given and name not in given and burden in setup.burdens:
            setup.provenance.warnings.append(
                f"{given[0]} does not apply to {burden}: the vaccine prevents those only at its efficacy, "
                f"up to {setup.problem.efficacy.max():.0%}. If it does better, give --{name.replace('_', '-')}."
            )


def allocate(request: Request[AllocateOptions], seed: int) -> Allocation:
    options = request.options
    setup = FixedSupplySetup(request, seed)
    problem = setup.problem
    people = setup.people.sum()
    objective = options.objective
    setup.provenance.note_if_default("objective", objective)
    supply, doses_per_course = _supply(setup, options)
    own_plan = _own_plan(setup, options.own_plan, supply) if options.own_plan else None
    _warn_of_severe_efficacies(setup, options)

    solution = _solve(setup, problem, objective, supply, own_plan, seed)
    budget, references, best, regret, plan = solution
    outcomes = _outcomes(setup, problem, solution)
    warn_if_infections_matter(setup, objective, plan, references)
    optima = [best.plan] if regret is None else regret.optima
    finer_bands_value = math.nan
    with failure_as_warning(setup.profiles):
        finer_bands_value = allocation_on_finer_bands(setup, objective, supply, optima)

    values = {True: outcomes[objective], False: outcomes[objective]}  # By whether there is screening.
    if problem.prior_immunity.any():
        switched = with_screening(problem, not setup.screening)
        switched_solution = _solve(setup, switched, objective, supply, own_plan, seed)
        values[not setup.screening] = _outcomes(setup, switched, switched_solution)[objective]
    by_screening = screening_table(screened=values[True], unscreened=values[False])

    tolerance = None
    if regret is not None:
        other_plans = {f"best_at_r0_{r0:g}": own for r0, own in zip(setup.r0_values, regret.optima, strict=True)}
    elif 0 < budget < problem.cost.sum():
        tolerance = setup.settings.search.near_optimal
        low, high = _near_optimal_ranges(setup, objective, best, tolerance)
        other_plans = {"low": low, "high": high}
    else:  # With no doses, or enough for all, there is only one plan.
        other_plans = {"low": plan, "high": plan}

    doses = {name: doses_per_course * people * float(problem.cost @ other) for name, other in references.items()}
    comparison = compare(outcomes, objective, doses, people)
    if regret is not None:
        comparison["rivals"]["worst_regret"] = regret.reference_regrets

    by_age = setup.by_age(plan, problem.uniform(budget))
    by_age["doses"] *= doses_per_course
    for name, other in other_plans.items():
        by_age[name] = setup.as_coverage(other)
    for burden in setup.burdens:
        by_age[burden] = problem.burden_by_group(burden, plan) * people / PER_100_000

    return Allocation(
        **setup.answer_fields(),
        **comparison,
        outcomes=outcomes,
        coverage=budget,
        unused_doses=round(supply - budget, 12),
        certified=best.certified,
        certified_for=setup.scope_of_certificate() if best.certified else "",
        by_screening=by_screening,
        screened_value=float(by_screening.loc[SCREENED, "value"]),
        unscreened_value=float(by_screening.loc[UNSCREENED, "value"]),
        finer_bands_value=finer_bands_value,
        unique=best.unique,
        plan=by_age["coverage"],
        by_age=by_age,
        worst_regret=None if regret is None else float(regret.by_r0["regret"].max()),
        by_r0=None if regret is None else regret.by_r0,
        near_optimal_tolerance=tolerance,
    )


def study_batch(options: dict[str, object], countries: list[str], seed: int, batch: Path) -> None:
    """The workflow's job for a batch of a study's countries."""
    write_batch(AllocateOptions, partial(allocate, seed=seed), options, countries, batch)
