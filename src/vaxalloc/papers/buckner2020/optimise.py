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
from typing import NamedTuple

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import SolverError
from vaxalloc.common.seeding import generator
from vaxalloc.engine.differentiable import Differentiable, linear
from vaxalloc.engine.slsqp import minimise
from vaxalloc.papers.buckner2020.groups import OUTCOMES
from vaxalloc.papers.buckner2020.outbreak import Outbreak
from vaxalloc.papers.buckner2020.relaxed_model import RelaxedModel
from vaxalloc.papers.buckner2020.simulate import Simulator, Totals

_FURTHER_STARTS = 3  # Random ones, for a search that fails from all its usual starts.
_SCALE = 100.0  # The objective under the proportional policy.
_CONSTRAINT_SCALE = 10  # A group is about a tenth of the population.
_AGREEMENT = 1e-6
_FEASIBLE = 1e-5  # Of the scaled constraints: a millionth of the population, as near as the coarse steps can tell.
_NEGLIGIBLE_SHARE = 1e-7  # The finite differences resolve no less, so a smaller share is rounding error.
_SURPLUS = 1e-3  # A period with this share of its supply unused has a surplus.
_STARTS_AMONG_KINKS = 4  # More random ones, since with waste there are many local optima.


class PolicyProblem:
    """One outcome and the constraints, as functions of a flattened policy.

    The model is the relaxed one, under constraints that forbid waste. With `allow_waste` it is the true one, on the
    engine or, if `coarse`, on the relaxed model's long steps.
    """

    def __init__(self, outbreak: Outbreak, outcome: str, *, allow_waste: bool = False, coarse: bool = False) -> None:
        self.outcome = outcome
        self.allow_waste = allow_waste
        self.simulator = Simulator(outbreak)
        self.step = 1e-5 if allow_waste else 1e-7  # Of finite differences. Adaptive solves are noisier.
        self.solves = 0
        periods, groups = self.simulator.shape
        self.period_sums = np.repeat(np.eye(periods), groups, axis=1)
        self._model = self.simulator if allow_waste and not coarse else RelaxedModel(outbreak, allow_waste=allow_waste)
        # Searches ask for a policy more than once, and many start from the same one.
        self._remembered = lru_cache(32)(self._solve)

        column = OUTCOMES.index(outcome)
        under_proportional = self.totals(self.simulator.proportional.ravel()).outcomes[0, column]
        scale = _SCALE / (under_proportional or 1.0)
        self.objective = self._differentiable(lambda runs: scale * runs.outcomes[:, column])
        self.no_waste: list[Differentiable] = []
        if not allow_waste:
            self.no_waste.append(self._differentiable(lambda runs: _CONSTRAINT_SCALE * runs.susceptible[:, -1]))

    def _solve(self, policy: bytes, raised: bool) -> Totals:
        shares = np.frombuffer(policy).reshape(self.simulator.shape)
        totals = self._model.raised_totals(shares, self.step) if raised else self._model.totals(shares)
        self.solves += len(totals.outcomes)
        return totals

    def totals(self, policy: Floats) -> Totals:
        return self._remembered(policy.tobytes(), raised=False)

    def raised_totals(self, policy: Floats) -> Totals:
        """The policy's run, and then one for each of its shares, with that share raised by `step`."""
        return self._remembered(policy.tobytes(), raised=True)

    def forward_differences(self, by_run: Floats) -> Floats:
        """The derivative of a quantity, from its value in each run of `raised_totals`."""
        return (by_run[1:] - by_run[0]).T / self.step

    def _differentiable(self, quantity: Callable[[Totals], Floats]) -> Differentiable:
        return Differentiable(
            lambda policy: quantity(self.totals(policy))[0],
            lambda policy: self.forward_differences(quantity(self.raised_totals(policy))),
        )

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


class End(NamedTuple):
    """Where a search ended."""

    value: float
    policy: Floats


def _best_first(problem: PolicyProblem, policies: list[Floats]) -> list[End]:
    ends = [End(float(problem.objective.value(policy.ravel())), policy) for policy in policies]
    return sorted(ends, key=lambda end: end.value)


def _search(problem: PolicyProblem, starts: list[Floats]) -> list[End]:
    """The feasible end points, best first."""
    unit: Floats | float
    upper: Floats | float
    if problem.allow_waste:
        unit = upper = 1.0
    else:
        # With no waste a group takes a sliver of a vast supply, where SLSQP loses its way. So the unit of a share is at
        # most the doses that would cover the largest group.
        largest = problem.simulator.outbreak.sizes.max()
        unit = largest / np.maximum(problem.simulator.supply @ problem.period_sums, largest)
        # The supply already keeps a share below 1, and SLSQP's steps are quicker for each bound that it lacks.
        upper = np.where(unit < 1, 1.0, np.inf)

    def in_units(function: Differentiable) -> Differentiable:
        return Differentiable(lambda x: function.value(x * unit), lambda x: function.derivative(x * unit) * unit)

    within_supply = linear(-problem.period_sums, -1.0)
    policies = []
    for start in starts:
        result = minimise(
            in_units(problem.objective),
            start.ravel() / unit,
            non_negative=[in_units(constraint) for constraint in (within_supply, *problem.no_waste)],
            tolerance=1e-6 if problem.allow_waste else 1e-8,
            iterations=100 if problem.allow_waste else 400,
            upper=upper,
        )
        policy = result.point * unit
        # Among kinks SLSQP may never converge, yet any point within the supply is a policy worth scoring.
        if (result.converged or problem.allow_waste) and problem.is_feasible(policy):
            policies.append(np.where(result.point < _NEGLIGIBLE_SHARE, 0, policy).reshape(start.shape))
    return _best_first(problem, policies)


def _whole_supply(policy: Floats, proportional: Floats) -> Floats:
    """The policy with each period's shares scaled to sum to 1. A period with none gets proportional ones."""
    sums = policy.sum(axis=1, keepdims=True)
    return np.where(sums > 0, policy / np.maximum(sums, 1e-300), proportional)


def _random_policies(outbreak: Outbreak, count: int, random: np.random.Generator) -> Floats:
    policies = random.dirichlet(np.ones(len(outbreak.sizes)), (count, len(outbreak.scenario.supply)))
    policies[..., outbreak.sizes == 0] = 0.0
    return policies


def optimise_without_waste(relaxed: PolicyProblem, random_starts: int, random: np.random.Generator) -> list[End]:
    """The end points, best first. Their shares sum to less than 1 in a month with a surplus."""
    outbreak = relaxed.simulator.outbreak
    starts = [relaxed.simulator.proportional, *_random_policies(outbreak, random_starts, random)]
    # Start from no more doses than there are people to take them.
    usable = min(1.0, 0.75 * outbreak.initial["S"].sum() / relaxed.simulator.supply.sum())
    ends = _search(relaxed, [usable * start for start in starts])
    if not ends:  # Now and then SLSQP fails from every start, in cases that differ with SciPy's version.
        ends = _search(relaxed, [usable * start for start in _random_policies(outbreak, _FURTHER_STARTS, random)])
    if not ends:
        raise SolverError(f"No start converged when minimising {relaxed.outcome}.")
    return ends


def quick_optimum(relaxed: PolicyProblem, seed: int) -> Floats:
    """The best policy among those that leave a surplus unused, not wasted. One start serves if it converges."""
    _, policy = optimise_without_waste(relaxed, 0, generator(seed, relaxed.outcome))[0]
    return policy


def _search_with_waste(true: PolicyProblem, coarse: PolicyProblem, starts: list[Floats]) -> list[End]:
    """The ends of coarse searches by their true values, best first. The best goes on with the true model."""

    def truly_scored(ends: list[End]) -> list[End]:
        return _best_first(true, [_whole_supply(end.policy, true.simulator.proportional) for end in ends])

    ends = truly_scored(_search(coarse, starts))
    if not ends:
        return []
    leader, *others = ends
    refined = truly_scored([leader, *_search(true, [leader.policy])])[0]
    return [refined, *others]


def optimise(
    outbreak: Outbreak, outcome: str, random_starts: int, random: np.random.Generator, warm_start: Floats | None = None
) -> Optimum:
    """The best policy. If the search converges from `warm_start`, a similar problem's optimum, no other is tried."""
    relaxed = PolicyProblem(outbreak, outcome)
    proportional = relaxed.simulator.proportional
    is_supplied = relaxed.simulator.supply > 0
    if not is_supplied.any():
        return Optimum(proportional, solves=1, starts=1, spread=0.0, allows_waste=False)
    ends = [] if warm_start is None else _search(relaxed, [warm_start])
    ends = ends or optimise_without_waste(relaxed, random_starts, random)
    solves = relaxed.solves
    has_surplus = bool(ends[0].policy.sum(axis=1)[is_supplied].min() < 1 - _SURPLUS)
    best = _whole_supply(np.where(is_supplied[:, None], ends[0].policy, 0), proportional)

    if has_surplus:
        true = PolicyProblem(outbreak, outcome, allow_waste=True)
        coarse = PolicyProblem(outbreak, outcome, allow_waste=True, coarse=True)
        starts = [best]
        if warm_start is None:
            starts += [proportional, *_random_policies(outbreak, _STARTS_AMONG_KINKS, random)]
        with_waste = _search_with_waste(true, coarse, starts)
        if with_waste and with_waste[0].value < true.objective.value(best.ravel()):
            ends = with_waste
            best = ends[0].policy
        solves += true.solves + coarse.solves
    spread = ends[-1].value / ends[0].value - 1 if ends[0].value else 0.0
    return Optimum(best, solves, starts=len(ends), spread=spread, allows_waste=has_surplus)
