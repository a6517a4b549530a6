"""The plans that each optimum was chosen from, for the search for one that flips a claim."""

from collections.abc import Callable

import numpy as np

from vaxalloc.audit.plan_space import PlanSpace
from vaxalloc.audit.results import Results
from vaxalloc.common.arrays import Floats
from vaxalloc.common.settings import Reading
from vaxalloc.common.tables import Tables
from vaxalloc.engine.slsqp import paired
from vaxalloc.papers.meehan2020.country import plan_columns
from vaxalloc.papers.meehan2020.country_inputs import CountryInputs
from vaxalloc.papers.meehan2020.plan_measures import HERD_IMMUNITY, Plan
from vaxalloc.papers.meehan2020.scenarios import problem_for, scenarios
from vaxalloc.papers.meehan2020.settings import Settings


def spaces(results: Results[Settings], reading: Reading, prepared: Tables) -> Callable[[Plan], PlanSpace]:
    settings, atlas = results.settings, CountryInputs(**prepared)
    switches, named, columns = settings.readings[reading], scenarios(settings), plan_columns(settings)
    keys = ["iso3", "scenario", "mode", "objective", "coverage"]
    local = {key: list(np.array(rows[columns])) for key, rows in results.table("local_optima").groupby(keys)}

    def space(plan: Plan) -> PlanSpace:
        problem = problem_for(atlas.country(plan.iso3, switches), named[plan.scenario], plan.mode, settings, switches)
        optimum, groups, least_doses = np.array(plan.optimum), len(plan.optimum), plan.objective == HERD_IMMUNITY
        # Once there is no burden, every plan that keeps Reff at most 1 is as good as any other.
        keeps_immunity = least_doses or problem.value(plan.objective, optimum) == 0
        straight = np.vstack([np.eye(groups), problem.cost]) if keeps_immunity else np.eye(groups)

        def features(coverage: Floats) -> tuple[Floats, Floats]:
            """Each group's coverage, and then the objective, or the doses and the room below Reff = 1."""
            value, slope = problem.evaluate("reff" if keeps_immunity else plan.objective, coverage)
            value, slope = (1 - value, -slope) if keeps_immunity else (value, slope)
            return np.concatenate([straight @ coverage, [value]]), np.concatenate([straight, slope[None]])

        return PlanSpace(
            optimum,
            columns,
            paired(features),
            objective=None if keeps_immunity and not least_doses else groups,
            fixed_sums=np.zeros((0, groups)) if least_doses else problem.cost[None],
            non_negative=[groups + 1] if keeps_immunity else [],
            other_optima=local.get(tuple(getattr(plan, key) for key in keys), ()),
        )

    return space
