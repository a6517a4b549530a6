"""The policies that each optimum was chosen from, for the search for one that flips a claim."""

from collections.abc import Callable

import numpy as np

from vaxalloc.audit.plan_space import PlanSpace
from vaxalloc.audit.results import Results
from vaxalloc.common.arrays import Floats
from vaxalloc.common.settings import Reading
from vaxalloc.common.tables import Tables, only
from vaxalloc.engine.slsqp import Differentiable, remembered
from vaxalloc.papers.buckner2020.features import Plan, feature_vectors
from vaxalloc.papers.buckner2020.optimise import PolicyProblem
from vaxalloc.papers.buckner2020.plan_measures import read_policy
from vaxalloc.papers.buckner2020.settings import Settings
from vaxalloc.papers.buckner2020.solve import scenario_outbreak


def _features(landscape: PolicyProblem) -> Differentiable:
    simulator = landscape.simulator

    def vectors(policy: Floats, *, nudged: bool = False) -> Floats:
        outcomes, susceptible = landscape.totals(policy, nudged=nudged)
        shares = (policy + landscape.step * np.eye(policy.size) if nudged else policy).reshape(-1, *simulator.shape)
        coverage = np.cumsum(shares * simulator.supply[:, None], axis=1) / simulator.outbreak.sizes
        return feature_vectors(shares, coverage, susceptible / simulator.outbreak.sizes, outcomes)

    value = remembered(lambda x: vectors(x)[0])
    return Differentiable(value, lambda x: (vectors(x, nudged=True) - value(x)).T / landscape.step)


def spaces(results: Results[Settings], reading: Reading, prepared: Tables) -> Callable[[Plan], PlanSpace]:
    settings = results.settings

    def space(plan: Plan) -> PlanSpace:
        policy, case = (
            read_policy(results, plan),
            scenario_outbreak(settings, settings.readings[reading], plan.scenario, prepared),
        )
        wastes = bool(
            only(results.table("outcomes"), scenario=plan.scenario, policy=f"min_{plan.objective}")["allows_waste"]
        )
        landscape = PolicyProblem(case, plan.objective, allow_waste=wastes)
        return PlanSpace(
            policy.shares.ravel(),
            [f"month {month} {group}" for month in policy.months for group in policy.groups],
            _features(landscape),
            objective=policy.row(plan.objective),
            fixed_sums=landscape.period_sums,
            non_negative=[policy.row("still_susceptible", policy.months[-1], g) for g in policy.groups],
            nearly_linear=True,
            smooth=not wastes,
        )

    return space
