"""The plans that each optimum was chosen from, for the search for counterexamples."""

from collections.abc import Callable
from typing import cast

import numpy as np

from vaxalloc.audit.plan_space import PlanSpace
from vaxalloc.audit.results import Results
from vaxalloc.common.arrays import Floats
from vaxalloc.common.settings import Reading
from vaxalloc.common.tables import Tables
from vaxalloc.engine.differentiable import Differentiable, paired
from vaxalloc.papers.meehan2020.country import OPTIMUM_KEYS, plan_columns
from vaxalloc.papers.meehan2020.country_inputs import CountryInputs
from vaxalloc.papers.meehan2020.model import Objective, Problem
from vaxalloc.papers.meehan2020.plan_measures import HERD_IMMUNITY, Plan
from vaxalloc.papers.meehan2020.scenarios import problem_for, scenarios
from vaxalloc.papers.meehan2020.settings import Settings


def _coverages_and_objective(problem: Problem, objective: Objective) -> Differentiable:
    """The features of a plan: each group's coverage, and then the objective."""
    identity = np.eye(len(problem.cost))

    def features(coverage: Floats) -> tuple[Floats, Floats]:
        value, gradient = problem.evaluate(objective, coverage)
        return np.append(coverage, value), np.vstack([identity, gradient])

    return paired(features)


def _coverages_doses_and_room(problem: Problem) -> Differentiable:
    """The features of a plan that must give herd immunity: each group's coverage, the doses, and 1 - Reff."""
    linear_part = np.vstack([np.eye(len(problem.cost)), problem.cost])

    def features(coverage: Floats) -> tuple[Floats, Floats]:
        reff, gradient = problem.evaluate("reff", coverage)
        return np.append(linear_part @ coverage, 1 - reff), np.vstack([linear_part, -gradient])

    return paired(features)


def spaces(results: Results[Settings], reading: Reading, prepared: Tables) -> Callable[[Plan], PlanSpace]:
    """A function that gives the space of any optimum in these results."""
    settings = results.settings
    switches = settings.readings[reading]
    country_inputs = CountryInputs(**prepared)
    named_scenarios = scenarios(settings)
    columns = plan_columns(settings)
    local_optima = {
        key: list(np.array(rows[columns])) for key, rows in results.table("local_optima").groupby(OPTIMUM_KEYS)
    }

    def space(plan: Plan) -> PlanSpace:
        country = country_inputs.country(plan.iso3, switches)
        problem = problem_for(country, named_scenarios[plan.scenario], plan.mode, settings, switches)
        optimum = np.array(plan.optimum)
        groups = len(optimum)
        other_optima = local_optima.get((plan.iso3, plan.scenario, plan.mode, plan.objective, plan.coverage), ())
        same_doses = problem.cost[None]
        if plan.objective != HERD_IMMUNITY:
            objective = cast(Objective, plan.objective)
            if problem.value(objective, optimum) != 0:
                features = _coverages_and_objective(problem, objective)
                return PlanSpace(optimum, columns, features, groups, same_doses, other_optima=other_optima)

        features = _coverages_doses_and_room(problem)
        doses_feature = groups
        room_feature = groups + 1
        if plan.objective == HERD_IMMUNITY:  # The doses are free to change, and a plan loses by those that it needs.
            no_sums = np.zeros((0, groups))
            return PlanSpace(optimum, columns, features, doses_feature, no_sums, [room_feature], other_optima)
        # There is no burden, so every plan that keeps Reff at most 1 is as good as any other.
        return PlanSpace(optimum, columns, features, None, same_doses, [room_feature], other_optima)

    return space
