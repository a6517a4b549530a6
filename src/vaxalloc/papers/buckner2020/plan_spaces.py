"""The policies that each optimum was chosen from, in which the audit seeks a counterexample to a claim."""

from collections.abc import Callable

import numpy as np

from vaxalloc.audit.plan_space import PlanSpace
from vaxalloc.audit.results import Results
from vaxalloc.common.arrays import Floats
from vaxalloc.common.settings import Reading
from vaxalloc.common.tables import Tables, only
from vaxalloc.engine.differentiable import Differentiable, remembered
from vaxalloc.papers.buckner2020.features import Plan, feature_vectors
from vaxalloc.papers.buckner2020.optimise import PolicyProblem
from vaxalloc.papers.buckner2020.plan_measures import read_policy
from vaxalloc.papers.buckner2020.settings import Settings
from vaxalloc.papers.buckner2020.simulate import Totals, with_each_share_raised
from vaxalloc.papers.buckner2020.solve import scenario_outbreak


def _features(problem: PolicyProblem) -> Differentiable:
    """The numbers that claims are about, as a function of a flattened policy."""
    simulator = problem.simulator
    sizes = simulator.outbreak.sizes

    def of_runs(policies: Floats, totals: Totals) -> Floats:
        coverage = np.cumsum(policies * simulator.supply[:, None], axis=1) / sizes
        return feature_vectors(policies, coverage, totals.susceptible / sizes, totals.outcomes)

    @remembered
    def value(policy: Floats) -> Floats:
        return of_runs(policy.reshape(1, *simulator.shape), problem.totals(policy))[0]

    def derivative(policy: Floats) -> Floats:
        raised = with_each_share_raised(policy.reshape(simulator.shape), problem.step)
        return problem.forward_differences(of_runs(raised, problem.raised_totals(policy)))

    return Differentiable(value, derivative)


def spaces(results: Results[Settings], reading: Reading, prepared: Tables) -> Callable[[Plan], PlanSpace]:
    settings = results.settings

    def space(plan: Plan) -> PlanSpace:
        policy = read_policy(results, plan)
        case = scenario_outbreak(settings, settings.readings[reading], plan.scenario, prepared)
        optimum = only(results.table("outcomes"), scenario=plan.scenario, policy=f"min_{plan.objective}")
        wastes = bool(optimum["allows_waste"])
        problem = PolicyProblem(case, plan.objective, allow_waste=wastes)
        return PlanSpace(
            policy.shares.ravel(),
            [f"month {month} {group}" for month in policy.months for group in policy.groups],
            _features(problem),
            objective=policy.row(plan.objective),
            fixed_sums=problem.period_sums,
            non_negative=[policy.row("still_susceptible", policy.months[-1], g) for g in policy.groups],
            nearly_linear=True,
            smooth=not wastes,
        )

    return space
