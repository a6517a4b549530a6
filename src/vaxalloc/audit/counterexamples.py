"""The cheapest plans for which a quantity is positive.

The cost is the greatest relative loss among the plans that move: where a claim compares two optima, the paper's
margin applies to each. Ranks are settled by branch and bound, and each set of linear conditions by SLSQP. Those
searches are local, so a cost is that of plans that were found and checked, and the true one can only be lower.
"""

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from itertools import accumulate, pairwise

import numpy as np

from vaxalloc.audit.quantities import Linear, Quantity, Ranked, Sum
from vaxalloc.common.arrays import Floats
from vaxalloc.engine.linear_programs import least_last_entry
from vaxalloc.engine.slsqp import Differentiable, linear
from vaxalloc.engine.sqp import minimise_large

_CLEARANCE = 1e-5  # By which a condition is met, so that the stored plan is past the flip and not on it.
_FEASIBLE = 1e-6
_NEGLIGIBLE = 1e-6  # A cost that is not worth searching below.
_TRIES = 3
_FLATNESS = 0.05  # Optima are flat, and a search that expects it takes half the steps.
_CAUTION = 0.25  # A first-order cost can overshoot where the objective is concave, so only this much of it counts.
_PATIENCE = 3  # Where first-order costs rank the options, the rest are left after so many in a row bring no gain.
_OUT_OF_REACH = 1e6


@dataclass(frozen=True, eq=False)
class PlanSpace:
    """The plans that one optimum was chosen from, as points of the unit box."""

    optimum: Floats
    labels: Sequence[str]
    features: Differentiable
    objective: int | None  # The feature that is minimised; None if every feasible plan is as good.
    fixed_sums: Floats  # Rows whose product with a plan stays as it is.
    non_negative: Sequence[int] = ()  # Features.
    other_optima: Sequence[Floats] = ()  # Local ones, to start from too.
    nearly_linear: bool = False  # Whether a first-order cost may rule an option out unsolved.
    smooth: bool = True  # Along a kink SLSQP crawls for minutes and proves nothing, so such plans are not searched.

    @cached_property
    def at_optimum(self) -> Floats:
        return np.array(self.features.value(self.optimum))

    @cached_property
    def slopes(self) -> Floats:
        return np.array(self.features.derivative(self.optimum))

    def loss(self, features: Floats) -> float:
        return 0.0 if self.objective is None else features[self.objective] / self.at_optimum[self.objective] - 1


@dataclass(frozen=True, eq=False)
class Counterexample:
    cost: float = 0.0
    plans: dict[Hashable, Floats] = field(default_factory=dict)
    changes: dict[Hashable, Floats] = field(default_factory=dict)


NONE = Counterexample(math.inf)


def _joined(flips: Sequence[Counterexample]) -> Counterexample:
    plans = {name: plan for flip in flips for name, plan in flip.plans.items()}
    changes = {name: change for flip in flips for name, change in flip.changes.items()}
    return Counterexample(max((flip.cost for flip in flips), default=0.0), plans, changes)


def _conjuncts(goals: Iterable[Quantity]) -> Iterator[Linear | Ranked]:
    for given in goals:
        goal = given.expanded() if isinstance(given, Sum) else given
        assert isinstance(goal, Linear | Ranked)
        if isinstance(goal, Ranked) and goal.place == len(goal.terms):
            yield from _conjuncts(goal.terms)
        else:
            yield goal


def _is_quorum(goal: Quantity) -> bool:
    return isinstance(goal, Ranked) and goal.place > 1


def _independent(goals: Iterable[Quantity]) -> list[list[Quantity]]:
    """The goals in groups that share no plan."""
    groups: list[tuple[frozenset[Hashable], list[Quantity]]] = []
    for goal in goals:
        linked = [group for group in groups if group[0] & goal.plans]
        merged = goal.plans.union(*(plans for plans, _ in linked)), [*(g for _, inner in linked for g in inner), goal]
        groups = [group for group in groups if not group[0] & goal.plans] + [merged]
    return [members for _, members in groups]


def _side_by_side(sizes: Iterable[int]) -> list[slice]:
    return [slice(*ends) for ends in pairwise([0, *accumulate(sizes)])]


class _Joint:
    """Linear conditions on several plans, side by side in one vector whose last entry bounds 100 × their log losses."""

    def __init__(self, conditions: Sequence[Linear], space_of: Callable[[Hashable], PlanSpace]) -> None:
        self.names = list(dict.fromkeys(plan for condition in conditions for plan, _, _ in condition.weights))
        self.spaces = [space_of(name) for name in self.names]
        self._entries = _side_by_side(len(space.optimum) for space in self.spaces)
        self._rows = _side_by_side(len(space.at_optimum) for space in self.spaces)
        features, placed = (
            np.concatenate([s.at_optimum for s in self.spaces]),
            list(zip(self._rows, self.spaces, strict=True)),
        )
        kept = [rows.start + row for rows, space in placed for row in space.non_negative]
        minimised = [rows.start + space.objective for rows, space in placed if space.objective is not None]
        # Of the features: the conditions, what must stay non-negative, and each objective as a ratio to its optimum.
        self._weights = np.zeros((len(conditions) + len(kept) + len(minimised), len(features)))
        self._offsets, self._ratios = np.zeros(len(self._weights)), slice(len(conditions) + len(kept), None)
        for place, condition in enumerate(conditions):
            for plan, row, weight in condition.weights:
                self._weights[place, self._rows[self.names.index(plan)].start + row] = 10 * weight
            self._offsets[place] = 10 * (condition.value - _CLEARANCE) - self._weights[place] @ features
        self._weights[range(len(conditions), len(self._weights)), kept + minimised] = [10] * len(kept) + list(
            1 / features[minimised]
        )
        self.optimum = np.concatenate([*(space.optimum for space in self.spaces), [0.0]])
        self._upper = np.append(np.ones(len(self.optimum) - 1), np.inf)
        sums = _side_by_side(len(space.fixed_sums) for space in self.spaces)
        self._sums = np.zeros((sums[-1].stop, len(self.optimum)))
        for rows, entries, space in zip(sums, self._entries, self.spaces, strict=True):
            self._sums[rows, entries] = space.fixed_sums

    def _parts(self, point: Floats) -> list[Floats]:
        return [point[entries].copy() for entries in self._entries]

    def _features_at(self, point: Floats) -> list[Floats]:
        return [space.features.value(part) for space, part in zip(self.spaces, self._parts(point), strict=True)]

    def _slack(self, features: Sequence[Floats], bound: float) -> Floats:
        slack = self._weights @ np.concatenate(features) + self._offsets
        slack[self._ratios] = bound - 100 * np.log(np.maximum(slack[self._ratios], 1e-9))
        return slack

    def _slack_slopes(self, features: Sequence[Floats], slopes: Sequence[Floats]) -> Floats:
        jacobian = np.zeros((len(self._weights), len(self.optimum)))
        for rows, entries, own in zip(self._rows, self._entries, slopes, strict=True):
            jacobian[:, entries] = self._weights[:, rows] @ own
        jacobian[self._ratios] *= (
            -100 / np.maximum(self._weights[self._ratios] @ np.concatenate(features), 1e-300)[:, None]
        )
        jacobian[self._ratios, -1] = 1
        return jacobian

    def first_order_cost(self) -> float:
        features, sums = [space.at_optimum for space in self.spaces], self._sums @ self.optimum
        slopes = self._slack_slopes(features, [space.slopes for space in self.spaces])
        least = np.append(sums, slopes @ self.optimum - self._slack(features, 0.0) - 10 * _FEASIBLE)
        most = np.append(sums, np.full(len(slopes), np.inf))
        bound = least_last_entry(self._upper, np.vstack([self._sums, slopes]), least, most)
        # What is out of reach to first order may not be, so it is tried last and not ruled out.
        return _OUT_OF_REACH if bound is None else _CAUTION * bound / 100

    def _slopes_at(self, point: Floats) -> Floats:
        parts = zip(self.spaces, self._parts(point), strict=True)
        return self._slack_slopes(self._features_at(point), [space.features.derivative(part) for space, part in parts])

    def _from(self, start: Floats) -> Counterexample:
        slack = Differentiable(lambda x: self._slack(self._features_at(x), x[-1]), self._slopes_at)
        sums, end = linear(self._sums, self._sums @ self.optimum), start
        for _ in range(_TRIES):  # SLSQP may stall on a poor estimate of curvature, which starting again drops.
            end, converged = minimise_large(
                linear(np.eye(len(start))[-1]),
                end,
                zero=[sums] if len(self._sums) else [],
                non_negative=[slack],
                tolerance=_FEASIBLE,
                iterations=100,
                upper=self._upper,
                curvature=_FLATNESS,
            )
            missed = max(-slack.value(np.append(end[:-1], np.inf)).min() / 10, np.abs(sums.value(end)).max(initial=0))
            if missed <= 5 * _FEASIBLE and converged:
                break
        if not missed <= 5 * _FEASIBLE:
            return NONE
        features = self._features_at(end)
        return Counterexample(
            max(0.0, *(space.loss(found) for space, found in zip(self.spaces, features, strict=True))),
            dict(zip(self.names, self._parts(end), strict=True)),
            {
                name: found - space.at_optimum
                for name, space, found in zip(self.names, self.spaces, features, strict=True)
            },
        )

    def solve(self) -> Counterexample:
        starts = [self.optimum]
        for entries, space in zip(self._entries, self.spaces, strict=True):
            for other in space.other_optima:
                starts.append(self.optimum.copy())
                starts[-1][entries] = other
        return min(map(self._from, starts), key=lambda flip: flip.cost)


class CounterexampleSearch:
    """Over the plans of one reading. Claims share its solutions."""

    def __init__(self, space_of: Callable[[Hashable], PlanSpace]) -> None:
        self.space_of = cache(space_of)
        self._solved = cache(lambda conditions: _Joint(conditions, self.space_of).solve())
        self._estimate = cache(self._first_order_cost)

    def _first_order_cost(self, goal: Quantity) -> float:
        if float(goal) > 0:
            return 0.0
        if isinstance(goal, Sum):
            return self._estimate(goal.expanded())
        if isinstance(goal, Ranked):
            return sorted(map(self._estimate, goal.terms))[goal.place - 1]
        assert isinstance(goal, Linear)
        if not goal.plans:
            return math.inf
        screened = all(self.space_of(plan).nearly_linear for plan in goal.plans)
        return _Joint([goal], self.space_of).first_order_cost() if screened else 0.0

    def cheapest(self, goal: Quantity) -> Counterexample:
        """`NONE` if no plans are found."""
        return self._meet([goal], (), math.inf)

    def _meet(self, goals: Sequence[Quantity], pursued: Sequence[Quantity], ceiling: float) -> Counterexample:
        """A goal is pursued only once it is seen to be unmet, which keeps the problems small and apart."""
        waiting = [goal for goal in dict.fromkeys(_conjuncts(goals)) if goal not in pursued]
        while True:
            flips = []
            for group in _independent(pursued):
                flips.append(self._meet_linked(group, ceiling))
                if flips[-1].cost >= ceiling:
                    return NONE
            flip = _joined(flips)
            if not (unmet := [goal for goal in waiting if goal.at(flip.changes) <= 0]):
                return flip
            pursued, waiting = [*pursued, *unmet], [goal for goal in waiting if goal not in unmet]

    def _meet_linked(self, goals: list[Quantity], ceiling: float) -> Counterexample:
        if max(map(self._estimate, goals)) >= ceiling:
            return NONE
        conditions = tuple(goal for goal in goals if isinstance(goal, Linear))
        flip = self._solved(conditions) if conditions else Counterexample()
        unmet = [goal for goal in goals if goal.at(flip.changes) <= 0]
        if flip.cost >= ceiling or not unmet:
            return flip
        # A rank such as "most" goes first, since choosing its cases unlinks their plans.
        choice = next(filter(_is_quorum, goals), None) or max(unmet, key=self._estimate)
        assert isinstance(choice, Ranked)
        others = [goal for goal in goals if goal is not choice]
        options = sorted(choice.terms, key=lambda term: (self._estimate(term), -term.at(flip.changes)))
        if choice.place > 1:
            chosen = self._cheapest_few(options, choice.place, others, ceiling)
            return self._meet([*others, *chosen], conditions, ceiling) if chosen else NONE
        best, fruitless = NONE, 0
        for option in options:
            if (fruitless >= _PATIENCE and self._estimate(option) > 0) or best.cost <= flip.cost + _NEGLIGIBLE:
                break
            limit = min(ceiling, best.cost)
            found = self._meet([*others, option], conditions, limit)
            fruitless = 0 if found.cost < limit or math.isinf(limit) else fruitless + 1
            best = min(best, found, key=lambda candidate: candidate.cost)
        return best

    def _cheapest_few(
        self, options: Sequence[Quantity], count: int, others: Sequence[Quantity], ceiling: float
    ) -> list[Quantity]:
        """Each is priced apart from the rest; where they share a plan, another choice could be cheaper."""
        priced: list[tuple[float, Quantity]] = []
        for option in options:
            limit = priced[count - 1][0] if len(priced) >= count else ceiling
            bound_up = [goal for goal in others if goal.plans & option.plans and not _is_quorum(goal)]
            if (cost := self._meet([option, *bound_up], (), limit).cost) < limit:
                priced = sorted([*priced, (cost, option)], key=lambda entry: entry[0])
        return [option for _, option in priced[:count]] if len(priced) >= count else []
