"""The paper's method: independent runs of simulated annealing. The paper gives no settings; see the config."""

from collections.abc import Callable

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.papers.meehan2020.model import Objective, Problem
from vaxalloc.papers.meehan2020.plans import spending
from vaxalloc.papers.meehan2020.settings import Annealing


def _values(problem: Problem, objective: Objective, plans: Floats) -> Floats:
    return np.array([problem.evaluate(objective, plan)[0] for plan in plans])


def _anneal(
    plans: Floats,
    score: Callable[[Floats], Floats],
    propose: Callable[[Floats, float], Floats],
    settings: Annealing,
    random: np.random.Generator,
) -> Floats:
    """The best plan of all runs, which advance together. Temperatures are relative to the score."""
    scores = score(plans)
    best = plans[scores.argmin()].copy()
    best_score = scores.min()
    for temperature in np.geomspace(settings.first_temperature, settings.last_temperature, settings.steps):
        step_size = settings.step_size * (temperature / settings.first_temperature) ** 0.25
        trials = propose(plans, step_size)
        trial_scores = score(trials)
        taken = trial_scores <= scores * (1 + temperature * random.exponential(size=len(plans)))
        plans[taken] = trials[taken]
        scores[taken] = trial_scores[taken]
        if scores.min() < best_score:
            best = plans[scores.argmin()].copy()
            best_score = scores.min()
    return best


def _transfer(plans: Floats, cost: Floats, size: float, random: np.random.Generator) -> Floats:
    """In each plan, move doses from one random group to another, as far as both can bear."""
    runs = np.arange(len(plans))
    open_groups = np.flatnonzero(cost > 0)
    first = random.integers(len(open_groups), size=len(plans))
    second = first + random.integers(1, max(len(open_groups), 2), size=len(plans))
    giver = open_groups[first]
    taker = open_groups[second % len(open_groups)]
    room = np.minimum(plans[runs, giver] * cost[giver], (1 - plans[runs, taker]) * cost[taker])
    doses = np.minimum(np.abs(random.normal(0, size * cost.mean(), len(plans))), room)
    trials = plans.copy()
    trials[runs, giver] -= doses / cost[giver]
    trials[runs, taker] += doses / cost[taker]
    return np.clip(trials, 0, 1)


def anneal_plan(
    problem: Problem, objective: Objective, budget: float, settings: Annealing, random: np.random.Generator
) -> Floats:
    """The best plan found that spends the budget, from random starts."""
    cost = problem.cost
    starts = np.array([spending(random.random(len(cost)), cost, budget) for _ in range(settings.runs)])
    return _anneal(
        starts,
        lambda plans: _values(problem, objective, plans),
        lambda plans, size: _transfer(plans, cost, size, random),
        settings,
        random,
    )


def anneal_threshold(problem: Problem, settings: Annealing, random: np.random.Generator) -> Floats:
    """The cheapest plan found with Reff ≤ 1, from full coverage."""

    def doses(plans: Floats) -> Floats:
        return np.where(_values(problem, "reff", plans) <= 1, plans @ problem.cost, np.inf)

    def propose(plans: Floats, size: float) -> Floats:
        changed = random.random(plans.shape) < 2 / plans.shape[1]
        return np.clip(plans + np.where(changed, random.normal(0, size, plans.shape), 0.0), 0, 1)

    return _anneal(np.ones((settings.runs, len(problem.cost))), doses, propose, settings, random)
