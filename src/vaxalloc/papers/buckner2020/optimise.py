"""The best policy for an outcome (equations 12-14), by SLSQP over the monthly simplices.

A group that runs out of susceptibles puts a kink in the objective. So the search runs on a model in which
S may turn negative, under the smooth constraints S(T) ≥ 0; S never comes back from below zero, so these
forbid waste at all times. If that leaves supply unused, waste cannot be avoided, and the search goes on
with doses that can be lost: from several starts on coarse steps, and from the best end with the true model.
Every reported outcome comes from the true model.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import SolverError
from vaxalloc.engine.slsqp import Differentiable, linear, minimise
from vaxalloc.papers.buckner2020.groups import OUTCOMES
from vaxalloc.papers.buckner2020.outbreak import Outbreak
from vaxalloc.papers.buckner2020.relaxed_model import RelaxedModel
from vaxalloc.papers.buckner2020.simulate import Simulator

_SCALE = 100.0  # The objective under the proportional policy.
_AGREEMENT = 1e-6
_FEASIBLE = 1e-5  # Of the scaled constraints: a millionth of the population, as near as the coarse steps can tell.
_SURPLUS = 1e-3  # A period with this share of its supply unused has a surplus.
_STARTS_AMONG_KINKS = 4  # More random ones, since with waste there are many local optima.


class PolicyProblem:
    """One outcome and the constraints, as functions of a flattened policy."""

    def __init__(self, outbreak: Outbreak, outcome: str, *, allow_waste: bool = False, coarse: bool = False) -> None:
        self.allow_waste, self.simulator, self.solves = allow_waste, Simulator(outbreak), 0
        self.outcome = outcome
        self._model = self.simulator if allow_waste and not coarse else RelaxedModel(outbreak, wasting=allow_waste)
        self.step = 1e-5 if allow_waste else 1e-7  # Adaptive solves are noisier.
        (periods, groups), row = self.simulator.shape, OUTCOMES.index(outcome)
        self.period_sums = np.repeat(np.eye(periods), groups, axis=1)
        scale = _SCALE / (self.totals(self.simulator.proportional.ravel())[0][0, row] or 1.0)

        def smooth(part: Callable[[Floats, Floats], Floats]) -> Differentiable:
            return Differentiable(
                lambda x: part(*self.totals(x))[0],
                lambda x: (part(*self.totals(x, nudged=True)) - part(*self.totals(x))).T / self.step,
            )

        self.objective = smooth(lambda outcomes, _: scale * outcomes[:, row])
        self.no_waste = [] if allow_waste else [smooth(lambda _, susceptible: 10 * susceptible[:, -1])]

    def totals(self, policy: Floats, *, nudged: bool = False) -> tuple[Floats, Floats]:
        """The model's. The latest are remembered, since searches ask twice and many start from one policy."""
        return self._solve(policy.tobytes(), nudged)

    @lru_cache(32)  # noqa: B019  One for all, since a finished landscape waits long for the garbage collector.
    def _solve(self, policy: bytes, nudged: bool) -> tuple[Floats, Floats]:
        totals = self._model.totals(np.frombuffer(policy).reshape(self.simulator.shape), self.step * nudged)
        self.solves += len(totals[0])
        return totals

    def is_feasible(self, policy: Floats, slack: float = _FEASIBLE) -> bool:
        within_supply = (self.period_sums @ policy).max() <= 1 + slack
        return within_supply and all(left.value(policy).min() >= -slack for left in self.no_waste)


@dataclass(frozen=True, eq=False)
class Optimum:
    policy: Floats
    solves: int
    starts: int
    spread: float  # How much worse the worst start ended than the best, relatively.
    allows_waste: bool

    @property
    def starts_agree(self) -> bool:
        return self.starts > 1 and self.spread <= _AGREEMENT


def _search(landscape: PolicyProblem, starts: list[Floats]) -> list[tuple[float, Floats]]:
    """The feasible end points, best first."""
    within_supply, ends, supply = linear(-landscape.period_sums, -1.0), [], landscape.simulator.supply
    # With no waste a group takes a sliver of a vast supply, where SLSQP loses its way. So a unit is at most the doses
    # that would cover the largest group.
    largest = landscape.simulator.outbreak.sizes.max()
    unit = 1.0 if landscape.allow_waste else largest / np.maximum(supply @ landscape.period_sums, largest)
    # The supply already keeps a share below 1, and SLSQP's steps are quicker for each bound that it lacks.
    upper = 1.0 if landscape.allow_waste else np.where(unit < 1, 1.0, np.inf)

    def in_units(smooth: Differentiable) -> Differentiable:
        return Differentiable(lambda x: smooth.value(x * unit), lambda x: smooth.derivative(x * unit) * unit)

    for start in starts:
        descent = minimise(
            in_units(landscape.objective),
            start.ravel() / unit,
            non_negative=[*map(in_units, (within_supply, *landscape.no_waste))],
            tolerance=1e-6 if landscape.allow_waste else 1e-8,
            iterations=100 if landscape.allow_waste else 400,
            upper=upper,
        )
        end = descent.point * unit
        # Among kinks SLSQP may never settle, yet any point within the supply is a policy worth scoring.
        if (descent.converged or landscape.allow_waste) and landscape.is_feasible(end):
            policy = np.where(descent.point < 1e-9, 0, end).reshape(start.shape)
            ends.append((float(landscape.objective.value(policy.ravel())), policy))
    return sorted(ends, key=lambda end: end[0])


def _whole_supply(policy: Floats, proportional: Floats) -> Floats:
    sums = policy.sum(axis=1, keepdims=True)
    return np.where(sums > 0, policy / np.maximum(sums, 1e-300), proportional)


def _random_policies(outbreak: Outbreak, count: int, random: np.random.Generator) -> Floats:
    return random.dirichlet(np.ones(len(outbreak.sizes)), (count, len(outbreak.scenario.supply))) * (outbreak.sizes > 0)


def optimise_without_waste(
    smooth: PolicyProblem, random_starts: int, random: np.random.Generator
) -> list[tuple[float, Floats]]:
    """The end points, best first. Their shares sum to less than 1 in a month with a surplus."""
    outbreak, even = smooth.simulator.outbreak, smooth.simulator.proportional
    draws = _random_policies(outbreak, random_starts, random)
    # Start from no more doses than there are people to take them.
    affordable = min(1.0, 0.75 * outbreak.initial["S"].sum() / smooth.simulator.supply.sum())
    if not (ends := _search(smooth, [affordable * start for start in (even, *draws)])):
        raise SolverError(f"No start converged when minimising {smooth.outcome}.")
    return ends


def _search_with_waste(true: PolicyProblem, coarse: PolicyProblem, starts: list[Floats]) -> list[tuple[float, Floats]]:
    """The ends of coarse searches by their true values, best first. The best goes on with the true model."""

    def scored(found: list[tuple[float, Floats]]) -> list[tuple[float, Floats]]:
        policies = [_whole_supply(policy, true.simulator.proportional) for _, policy in found]
        return sorted(((float(true.objective.value(p.ravel())), p) for p in policies), key=lambda end: end[0])

    if not (ends := scored(_search(coarse, starts))):
        return []
    leader, *others = ends
    return [scored([leader, *_search(true, [leader[1]])])[0], *others]


def optimise(outbreak: Outbreak, outcome: str, random_starts: int, random: np.random.Generator) -> Optimum:
    smooth = PolicyProblem(outbreak, outcome)
    even, supplied = smooth.simulator.proportional, smooth.simulator.supply > 0
    if not supplied.any():
        return Optimum(even, 1, 1, 0.0, False)
    ends = optimise_without_waste(smooth, random_starts, random)
    best, solves = ends[0][1], smooth.solves
    surplus = best.sum(axis=1)[supplied].min() < 1 - _SURPLUS
    best = _whole_supply(np.where(supplied[:, None], best, 0), even)

    if surplus:
        true = PolicyProblem(outbreak, outcome, allow_waste=True)
        coarse = PolicyProblem(outbreak, outcome, allow_waste=True, coarse=True)
        wasting = _search_with_waste(
            true, coarse, [best, even, *_random_policies(outbreak, _STARTS_AMONG_KINKS, random)]
        )
        if wasting and wasting[0][0] < true.objective.value(best.ravel()):
            best, ends = wasting[0][1], wasting
        solves += true.solves + coarse.solves
    spread = ends[-1][0] / ends[0][0] - 1 if ends[0][0] else 0.0
    return Optimum(best, solves, len(ends), spread, bool(surplus))
