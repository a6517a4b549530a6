"""The paper's method: independent runs of simulated annealing. The paper gives no settings; see the config."""

from collections.abc import Callable

import numpy as np

from vaxalloc.common.arrays import Floats, Integers
from vaxalloc.engine.compiled import compiled
from vaxalloc.papers.meehan2020.model import Problem, burden_and_gradient, reff_and_gradient
from vaxalloc.papers.meehan2020.plans import spending
from vaxalloc.papers.meehan2020.settings import Annealing


@compiled
def _reffs(transmission: Floats, group: Integers, spread: Floats, plans: Floats, work: Floats) -> Floats:
    values = np.empty(len(plans))
    for run in range(len(plans)):
        values[run] = reff_and_gradient(transmission, group, spread, plans[run], np.zeros(plans.shape[1]), work)
    return values


@compiled
def _burdens(transmission: Floats, group: Integers, lines: Floats, plans: Floats, work: Floats) -> Floats:
    values = np.empty(len(plans))
    for run in range(len(plans)):
        values[run] = burden_and_gradient(transmission, group, lines, plans[run], np.zeros(plans.shape[1]), work)
    return values


def _values(problem: Problem, objective: str, plans: Floats) -> Floats:
    if objective == "reff":
        return _reffs(problem.transmission, problem.group, problem.spread, plans, problem.work)
    return _burdens(problem.transmission, problem.group, problem.burden_lines[objective], plans, problem.work)


def _anneal(
    plans: Floats,
    score: Callable[[Floats], Floats],
    propose: Callable[[Floats, float], Floats],
    settings: Annealing,
    random: np.random.Generator,
) -> Floats:
    """The best plan of all runs, which advance together. Temperatures are relative to the score."""
    scores = score(plans)
    best, best_score = plans[scores.argmin()].copy(), scores.min()
    for temperature in np.geomspace(settings.first_temperature, settings.last_temperature, settings.steps):
        trials = propose(plans, settings.step_size * (temperature / settings.first_temperature) ** 0.25)
        trial_scores = score(trials)
        taken = trial_scores <= scores * (1 + temperature * random.exponential(size=len(plans)))
        plans[taken], scores[taken] = trials[taken], trial_scores[taken]
        if scores.min() < best_score:
            best, best_score = plans[scores.argmin()].copy(), scores.min()
    return best


def _transfer(plans: Floats, cost: Floats, size: float, random: np.random.Generator) -> Floats:
    """In each plan, move doses from one random group to another, as far as both can bear."""
    runs, open_groups = np.arange(len(plans)), np.flatnonzero(cost > 0)
    first = random.integers(len(open_groups), size=len(plans))
    second = first + random.integers(1, max(len(open_groups), 2), size=len(plans))
    giver, taker = open_groups[first], open_groups[second % len(open_groups)]
    room = np.minimum(plans[runs, giver] * cost[giver], (1 - plans[runs, taker]) * cost[taker])
    doses = np.minimum(np.abs(random.normal(0, size * cost.mean(), len(plans))), room)
    trials = plans.copy()
    trials[runs, giver] -= doses / cost[giver]
    trials[runs, taker] += doses / cost[taker]
    return np.clip(trials, 0, 1)


def anneal_plan(
    problem: Problem, objective: str, budget: float, settings: Annealing, random: np.random.Generator
) -> Floats:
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
        return np.clip(plans + changed * random.normal(0, size, plans.shape), 0, 1)

    return _anneal(np.ones((settings.runs, len(problem.cost))), doses, propose, settings, random)
