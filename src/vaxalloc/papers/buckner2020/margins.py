"""The policies that each optimum was chosen from, for the search for one that flips a claim."""

from collections.abc import Callable

import numpy as np

from vaxalloc.audit.flips import Space
from vaxalloc.audit.results import Results
from vaxalloc.common.arrays import Floats
from vaxalloc.common.settings import Reading
from vaxalloc.common.tables import Tables, only
from vaxalloc.engine.slsqp import Smooth
from vaxalloc.papers.buckner2020.features import Plan, feature_vectors
from vaxalloc.papers.buckner2020.optimise import Landscape
from vaxalloc.papers.buckner2020.plan_measures import read_policy
from vaxalloc.papers.buckner2020.settings import Settings
from vaxalloc.papers.buckner2020.solve import scenario_outbreak


def _features(landscape: Landscape) -> Smooth:
    simulator = landscape.simulator
    months, groups = simulator.shape
    sizes, ends, pool = simulator.outbreak.sizes, simulator.period_starts[1:], simulator.system.index["S"]
    later = np.arange(months) >= np.repeat(np.arange(months), groups)[:, None]  # [share raised, month]

    def vectors(policies: Floats, susceptible: Floats, summaries: Floats) -> Floats:
        shares = policies.reshape(-1, months, groups)
        coverage = np.cumsum(shares * simulator.supply[:, None], axis=1) / sizes
        return feature_vectors(shares, coverage, susceptible / sizes, summaries[:, :3])

    def value(policy: Floats) -> Floats:
        summary, states = landscape.checkpoints(policy)
        return vectors(policy, states[None, 1:, pool], summary[None])[0]

    def derivative(policy: Floats) -> Floats:
        states, step = landscape.checkpoints(policy)[1], landscape.step
        totals = simulator.nudged(policy, states, step, ends)
        susceptible = np.where(later[:, :, None], totals[:, :, 2], states[1:, pool])
        nudged = vectors(policy + step * np.eye(policy.size), susceptible, simulator.summarise(totals[:, -1]))
        return (nudged - value(policy)).T / step

    return Smooth(value, derivative)


def spaces(results: Results[Settings], reading: Reading, prepared: Tables) -> Callable[[Plan], Space]:
    settings = results.settings

    def space(plan: Plan) -> Space:
        policy, case = (
            read_policy(results, plan),
            scenario_outbreak(settings, settings.readings[reading], plan.scenario, prepared),
        )
        wastes = bool(
            only(results.table("outcomes"), scenario=plan.scenario, policy=f"min_{plan.objective}")["allows_waste"]
        )
        landscape = Landscape(case, plan.objective, allow_waste=wastes)
        return Space(
            policy.tabled[0].ravel(),
            [f"month {month} {group}" for month in policy.months for group in policy.groups],
            _features(landscape),
            objective=policy.row(plan.objective),
            fixed_sums=landscape.period_sums,
            non_negative=[policy.row("still_susceptible", policy.months[-1], g) for g in policy.groups],
            nearly_linear=True,
            smooth=not wastes,
        )

    return space
