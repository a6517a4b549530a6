"""The search for a counterexample: the plans, as nearly optimal as possible, for which a claim's truth is reversed.

A claim about plans is a `Quantity` that is positive when the claim is true (see `quantities.py`). The search is given
such a quantity as its goal, and moves the optimal plans until the goal is positive, at the least cost: the greatest
relative loss of any plan that moves.

A goal is a tree. Its leaves are linear conditions on the plans, and its other nodes say "at least k of these":

- "All of these" is split into separate goals. Linear conditions are then solved together, as a `JointProblem`.
- "One of these" is solved by branch and bound. Each option is tried in turn, the most promising first, and is
  dropped once it is seen to cost more than the best so far.
- "At least k of these", such as "in most countries", takes the k options that are cheapest on their own.

Two things keep the problems small. A goal is imposed only once the plans found so far fail it, and goals that share
no plan are solved apart.

The search is local and does not try every option. So a cost is that of plans that were found and checked, and the
true one can only be lower.
"""

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import cache

from vaxalloc.audit.joint_problem import NOT_FOUND, Counterexample, JointProblem
from vaxalloc.audit.plan_space import PlanSpace
from vaxalloc.audit.quantities import Linear, Quantity, Ranked, Sum

_NEGLIGIBLE_COST = 1e-6  # A saving that is not worth searching for.
_PATIENCE = 3  # Where estimates rank the options, the rest are left after so many in a row bring no gain.


def _combined(parts: Sequence[Counterexample]) -> Counterexample:
    """One counterexample from several that move different plans."""
    plans = {name: plan for part in parts for name, plan in part.plans.items()}
    changes = {name: change for part in parts for name, change in part.changes.items()}
    return Counterexample(max((part.cost for part in parts), default=0.0), plans, changes)


def _split_all_of(goals: Iterable[Quantity]) -> Iterator[Linear | Ranked]:
    """The goals, with each "all of these" replaced by its terms."""
    for given in goals:
        goal = given.expanded() if isinstance(given, Sum) else given
        assert isinstance(goal, Linear | Ranked)
        if isinstance(goal, Ranked) and goal.rank == len(goal.terms):
            yield from _split_all_of(goal.terms)
        else:
            yield goal


def _needs_several(goal: Quantity) -> bool:
    """Whether a goal is "at least k of these", with k above 1."""
    return isinstance(goal, Ranked) and goal.rank > 1


def _independent_groups(goals: Iterable[Quantity]) -> list[list[Quantity]]:
    """The goals in groups, such that no two groups share a plan."""
    groups: list[tuple[frozenset[Hashable], list[Quantity]]] = []  # Each group's plans, and its goals.
    for goal in goals:
        unlinked = []
        linked_plans = goal.plans
        linked_goals = []
        for plans, members in groups:
            if plans & goal.plans:
                linked_plans |= plans
                linked_goals += members
            else:
                unlinked.append((plans, members))
        groups = [*unlinked, (linked_plans, [*linked_goals, goal])]
    return [members for _, members in groups]


class CounterexampleSearch:
    """Searches the plans of one specification. It caches what it solves, since claims share many conditions.

    In its methods, `ceiling` is the cost of the best alternative so far. A result that costs as much is of no use.
    """

    def __init__(self, space_of: Callable[[Hashable], PlanSpace]) -> None:
        self.space_of = cache(space_of)
        self._solution = cache(self._solve)
        self._estimate = cache(self._estimate_cost)

    def cheapest(self, goal: Quantity) -> Counterexample:
        """The cheapest plans found for which the goal is positive. The cost is infinite if there are none."""
        return self._meet([goal], imposed=(), ceiling=math.inf)

    def _solve(self, conditions: tuple[Linear, ...]) -> Counterexample:
        if not conditions:
            return Counterexample()
        return JointProblem(conditions, self.space_of).solve()

    def _estimate_cost(self, goal: Quantity) -> float:
        """A low estimate of what a goal costs on its own, or zero where no estimate can be trusted."""
        if float(goal) > 0:
            return 0.0
        if isinstance(goal, Sum):
            return self._estimate(goal.expanded())
        if isinstance(goal, Ranked):
            return sorted(map(self._estimate, goal.terms))[goal.rank - 1]
        assert isinstance(goal, Linear)
        if not goal.plans:
            return math.inf
        if all(self.space_of(plan).nearly_linear for plan in goal.plans):
            return JointProblem([goal], self.space_of).first_order_cost()
        return 0.0

    def _meet(self, goals: Sequence[Quantity], imposed: Sequence[Quantity], ceiling: float) -> Counterexample:
        """Meets all the goals: solves for those that are imposed, imposes those that then fail, and repeats."""
        waiting = [goal for goal in dict.fromkeys(_split_all_of(goals)) if goal not in imposed]
        while True:
            parts = []
            for group in _independent_groups(imposed):
                part = self._meet_linked(group, ceiling)
                if part.cost >= ceiling:
                    return NOT_FOUND
                parts.append(part)
            found = _combined(parts)
            unmet = [goal for goal in waiting if goal.at(found.changes) <= 0]
            if not unmet:
                return found
            imposed = [*imposed, *unmet]
            waiting = [goal for goal in waiting if goal not in unmet]

    def _meet_linked(self, goals: list[Quantity], ceiling: float) -> Counterexample:
        """Meets goals that share plans: solves the linear ones, and branches on one of the others if any still fail."""
        if max(map(self._estimate, goals)) >= ceiling:
            return NOT_FOUND
        conditions = tuple(goal for goal in goals if isinstance(goal, Linear))
        relaxed = self._solution(conditions)
        unmet = [goal for goal in goals if goal.at(relaxed.changes) <= 0]
        if relaxed.cost >= ceiling or not unmet:
            return relaxed

        # A goal such as "in most cases" goes first, since choosing its cases unlinks their plans.
        needing_several = [goal for goal in goals if _needs_several(goal)]
        branch = needing_several[0] if needing_several else max(unmet, key=self._estimate)
        assert isinstance(branch, Ranked)
        others = [goal for goal in goals if goal is not branch]
        options = sorted(branch.terms, key=lambda term: (self._estimate(term), -term.at(relaxed.changes)))
        if branch.rank == 1:
            return self._best_option(options, others, conditions, relaxed.cost, ceiling)
        chosen = self._cheapest_options(options, branch.rank, others, ceiling)
        if not chosen:
            return NOT_FOUND
        return self._meet([*others, *chosen], conditions, ceiling)

    def _best_option(
        self,
        options: Sequence[Quantity],
        others: Sequence[Quantity],
        imposed: Sequence[Quantity],
        floor: float,
        ceiling: float,
    ) -> Counterexample:
        """Meets the other goals and the best one of the options. `floor` is what the imposed goals cost alone."""
        best = NOT_FOUND
        tries_without_gain = 0
        for option in options:
            if best.cost <= floor + _NEGLIGIBLE_COST:
                break
            if tries_without_gain >= _PATIENCE and self._estimate(option) > 0:
                break
            to_beat = min(ceiling, best.cost)
            found = self._meet([*others, option], imposed, to_beat)
            if found.cost < to_beat or math.isinf(to_beat):
                tries_without_gain = 0
            else:
                tries_without_gain += 1
            if found.cost < best.cost:
                best = found
        return best

    def _cheapest_options(
        self, options: Sequence[Quantity], count: int, others: Sequence[Quantity], ceiling: float
    ) -> list[Quantity]:
        """The `count` cheapest options, or none if there are not that many below the ceiling.

        Each is priced apart from the other options. Where they share a plan, another choice could be cheaper.
        """
        priced: list[tuple[float, Quantity]] = []  # Cheapest first.
        for option in options:
            to_beat = priced[count - 1][0] if len(priced) >= count else ceiling
            linked = [goal for goal in others if goal.plans & option.plans and not _needs_several(goal)]
            cost = self._meet([option, *linked], imposed=(), ceiling=to_beat).cost
            if cost < to_beat:
                priced.append((cost, option))
                priced.sort(key=lambda entry: entry[0])
        if len(priced) < count:
            return []
        return [option for _, option in priced[:count]]
