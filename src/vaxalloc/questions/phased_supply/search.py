"""The best roll-out, as phases that each offer doses to part of one group.

The search finds the best orders of whole groups, starting from the reference strategies. It then tries moving a little
of each group to each other time, keeps the moves that help, and lets SLSQP set the lengths of all phases. Last, it
drops the phases that gain next to nothing. Every step is local, so the result is not proven to be the global optimum.

Time is counted in doses, as a share of all that are used.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import chain, permutations, product
from typing import NamedTuple

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.engine.differentiable import Differentiable, linear
from vaxalloc.engine.priority import Tiers
from vaxalloc.engine.slsqp import minimise
from vaxalloc.papers.buckner2020.groups import OUTCOMES
from vaxalloc.papers.buckner2020.rollout import Rollout

AGREEMENT = 5e-4  # Plans whose outcomes are this close, relatively, count as equally good.
_MOST_GROUPS_FOR_ALL_ORDERS = 6
_STARTS = 3
_FIRST_ROUNDS = 2  # Of refinement, for every start.
_FURTHER_ROUNDS = 8  # For a start that is then within the factor below of the best.
_CONTENDER = 1.02
_TRIAL_TIMES = 10  # Evenly spaced times to which a group may move, beside the ends of the phases.
_TRIAL_DOSES = 0.005  # Of a trial move.
_LARGEST_TRIAL_SHARE = 0.25  # Of the group that moves.
_MOVES_A_ROUND = 4
_LEAST_GAIN_OF_A_MOVE = 1e-7  # Relative to the outcome, like the next.
_LEAST_GAIN_OF_A_ROUND = 2e-5
_MERGERS_TRIED = 2
_FINITE_DIFFERENCE = 1e-5  # Like the next, a share of a group.
_NEGLIGIBLE_SHARE = 1e-7


class Phase(NamedTuple):
    group: int
    share: float  # Of the group, that is offered a dose. Each group's shares sum to 1.


class Move(NamedTuple):
    """A trial of offering doses to a little of a group at another time."""

    change: float  # In the outcome, relatively.
    time: float
    group: int


class BestRollout(NamedTuple):
    plan: Floats  # [phase, dose group], as `Rollout` takes it.
    starts_agree: bool


Order = tuple[int, ...]
Phases = list[Phase]


def _whole_groups(order: Order) -> Phases:
    return [Phase(group, 1.0) for group in order]


def _joined(phases: Phases) -> Phases:
    """Join the neighbouring phases of one group, and drop the empty ones."""
    joined: Phases = []
    for phase in phases:
        if joined and joined[-1].group == phase.group:
            joined[-1] = Phase(phase.group, joined[-1].share + phase.share)
        elif phase.share > _NEGLIGIBLE_SHARE:
            joined.append(phase)
    return joined


def _mergers(phases: Phases) -> Iterator[Phases]:
    """Yield each way to merge one phase into another of its group."""
    for gone, kept in permutations(range(len(phases)), 2):
        if phases[gone].group == phases[kept].group:
            merged = list(phases)
            merged[kept] = Phase(phases[kept].group, phases[kept].share + phases[gone].share)
            del merged[gone]
            yield _joined(merged)


def _donors(phases: Phases, new: int) -> list[int]:
    """The positions of the phases that could give doses to an empty one: its group's nearest, before and after.

    There are none if the group already has a phase next to it, since that move would only resize the phase.
    """
    group = phases[new].group
    own = [at for at, phase in enumerate(phases) if phase.group == group and phase.share > _NEGLIGIBLE_SHARE]
    earlier = [at for at in own if at < new]
    later = [at for at in own if at > new]
    nearest = earlier[-1:] + later[:1]
    if any(abs(at - new) == 1 for at in nearest):
        return []
    return nearest


class _Search:
    """The steps of the search, for one roll-out and one outcome."""

    def __init__(self, rollout: Rollout, outcome: str) -> None:
        self.rollout = rollout
        self.outcome = outcome
        self.groups = [int(group) for group in np.flatnonzero(rollout.takers > 0)]
        self._duration = rollout.takers / min(rollout.supply, rollout.takers.sum())  # Of each whole group.
        self._order_values: dict[Order, float] = {}

    def plan(self, phases: Phases) -> Floats:
        steps = np.zeros((len(phases) + 1, len(self._duration)))
        for position, (group, share) in enumerate(phases):
            steps[position, group] = share
        steps[-1] = 1  # Whoever rounding has left out.
        return np.minimum(steps.cumsum(axis=0), 1)

    def value(self, phases: Phases) -> float:
        value, _ = self.rollout.estimate(self.plan(phases), self.outcome)
        return value

    def _reached(self, phases: Phases) -> Phases:
        """The part of a plan that the supply gets to."""
        _, offered_by_band = self.rollout.estimate(self.plan(phases), self.outcome)
        left = np.zeros(len(self._duration))
        left[self.rollout.group] = offered_by_band
        reached = []
        for group, share in phases:
            if left[group] > _NEGLIGIBLE_SHARE:
                reached.append(Phase(group, min(share, left[group])))
                left[group] -= share
        return reached

    def _order_value(self, order: Order) -> float:
        if order not in self._order_values:
            self._order_values[order] = self.value(_whole_groups(order))
        return self._order_values[order]

    def _improved_order(self, order: Order) -> Order:
        """Move one group at a time to another position, until no such move helps."""
        while True:
            best = order
            for old, new in permutations(range(len(order)), 2):
                moved = list(best)
                moved.insert(new, moved.pop(old))
                best = min(best, tuple(moved), key=self._order_value)
            if best == order:
                return order
            order = best

    def best_orders(self, references: Sequence[Order]) -> list[Order]:
        """The best order for each of the few best first groups, since local moves seldom change who goes first."""
        if len(self.groups) <= _MOST_GROUPS_FOR_ALL_ORDERS:
            found = list(permutations(self.groups[::-1]))  # Of orders that tie, the older groups come first.
        else:
            found = [self._improved_order(order) for order in references]
            best = min(found, key=self._order_value)
            with_another_first = [(first, *(group for group in best if group != first)) for first in best[1:]]
            found += with_another_first
            found += [self._improved_order(order) for order in with_another_first]
        by_first_group: dict[int, Order] = {}
        for order in sorted(found, key=self._order_value):
            by_first_group.setdefault(order[0], order)
        return list(by_first_group.values())[:_STARTS]

    def _resized(self, phases: Phases) -> Phases:
        """The same sequence of groups, with the best lengths.

        The unknowns are the doses of the free phases, which are those of the groups that have more than one.
        """
        groups = np.array([phase.group for phase in phases])
        shares = np.array([phase.share for phase in phases])
        free = np.flatnonzero(np.bincount(groups)[groups] > 1)
        if not free.size:
            return phases
        free_groups = groups[free]
        whole = self._duration[free_groups]  # [free phase]: the doses of its whole group.
        last_of_group = {group: position for position, group in enumerate(free_groups)}
        scale = 10 / self.value(phases)

        def phases_with(doses: Floats) -> Phases:
            new_shares = shares.copy()
            new_shares[free] = doses / whole
            return list(map(Phase, groups.tolist(), new_shares.tolist()))

        def objective(doses: Floats) -> float:
            return scale * self.value(phases_with(doses))

        def gradient(doses: Floats) -> Floats:
            """By finite differences. A group's last phase takes up the change, as the constraint will make it."""
            here = self.value(phases_with(doses))
            slopes = np.zeros(len(free))
            for position, group in enumerate(free_groups):
                last = last_of_group[group]
                if position == last:
                    continue
                step = _FINITE_DIFFERENCE * whole[position]
                if doses[last] < doses[position]:  # Take from the longer phase, so that neither goes below 0.
                    step = -step
                moved = doses.copy()
                moved[position] += step
                moved[last] -= step
                slopes[position] = scale * (self.value(phases_with(moved)) - here) / step
            return slopes

        belongs_to = np.unique(free_groups)[:, None] == free_groups  # [group, free phase]
        shares_sum_to_one = linear(np.where(belongs_to, 1 / whole, 0.0), 1.0)
        result = minimise(
            Differentiable(objective, gradient),
            shares[free] * whole,
            zero=[shares_sum_to_one],
            tolerance=1e-7,
            iterations=60,
            upper=whole,
        )
        return min(_joined(phases), _joined(phases_with(result.point)), key=self.value)

    def _moves(self, phases: Phases) -> Iterator[Move]:
        """Try a little of each group at each of several times."""
        phase_ends = np.cumsum([share * self._duration[group] for group, share in self._reached(phases)])
        if not phase_ends.size:  # The supply is too small to tell from none.
            return
        here = self.value(phases)
        times = sorted({*np.linspace(0, phase_ends[-1], _TRIAL_TIMES, endpoint=False), *phase_ends[:-1]})
        for time, group in product(times, self.groups):
            share = min(_TRIAL_DOSES / self._duration[group], _LARGEST_TRIAL_SHARE)
            opened = self._with_empty_phase(phases, time, group)
            new = opened.index(Phase(group, 0.0))
            for donor in _donors(opened, new):
                taken = min(share, opened[donor].share)
                trial = list(opened)
                trial[new] = Phase(group, taken)
                trial[donor] = Phase(group, opened[donor].share - taken)
                yield Move(self.value(trial) / here - 1, time, group)

    def _with_empty_phase(self, phases: Phases, time: float, group: int) -> Phases:
        """Insert an empty phase for the group at a time, splitting the phase that is then under way."""
        empty = Phase(group, 0.0)
        for position, (current, share) in enumerate(phases):
            share_before = time / self._duration[current]
            if share_before < share - _NEGLIGIBLE_SHARE:
                split = [empty, Phase(current, share - share_before)]
                if share_before > _NEGLIGIBLE_SHARE:
                    split.insert(0, Phase(current, share_before))
                return [*phases[:position], *split, *phases[position + 1 :]]
            time = max(time - share * self._duration[current], 0.0)
        return [*phases, empty]

    def refined(self, phases: Phases, rounds: int) -> Phases:
        """In each round, open a phase for each of the best moves, and then resize all phases."""
        for _ in range(rounds):
            before = self.value(phases)
            if before == 0:
                break
            opened = phases
            for move in sorted(self._moves(phases))[:_MOVES_A_ROUND]:
                if move.change < -_LEAST_GAIN_OF_A_MOVE:
                    opened = self._with_empty_phase(opened, move.time, move.group)
            phases = self._resized(opened)
            if self.value(phases) > before * (1 - _LEAST_GAIN_OF_A_ROUND):
                break
        return phases

    def simplified(self, phases: Phases) -> Phases:
        """Merge phases into others of their group, while that costs a small part of `AGREEMENT` in all."""
        limit = self.value(phases) * (1 + AGREEMENT / 5)
        while True:
            simpler = self._with_a_phase_fewer(phases, limit)
            if simpler is None:
                return phases
            phases = simpler

    def _with_a_phase_fewer(self, phases: Phases, limit: float) -> Phases | None:
        for merged in sorted(_mergers(phases), key=self.value)[:_MERGERS_TRIED]:
            resized = self._resized(merged)
            if self.value(resized) <= limit:
                return resized
        return None


def best_rollout(rollout: Rollout, outcome: str, references: Sequence[Tiers]) -> BestRollout:
    """The best plan found, which is no worse than any of the reference strategies."""
    reference_plans = [rollout.in_order(tiers) for tiers in references]
    if not rollout.supply or not rollout.takers.any():
        return BestRollout(reference_plans[0], starts_agree=True)
    search = _Search(rollout, outcome)
    orders = [tuple(group for group in chain(*tiers) if group in search.groups) for tiers in references]
    ends = [search.refined(_whole_groups(order), _FIRST_ROUNDS) for order in search.best_orders(orders)]
    lead = min(map(search.value, ends))
    for start, phases in enumerate(ends):
        if search.value(phases) <= _CONTENDER * lead:
            ends[start] = search.refined(phases, _FURTHER_ROUNDS)
    values = [search.value(phases) for phases in ends]
    found = search.plan(search.simplified(ends[int(np.argmin(values))]))

    # The search's values are estimates, so the last word goes to the exact solution.
    row = OUTCOMES.index(outcome)
    best = min([found, *reference_plans], key=lambda plan: rollout.follow(plan).outcomes[row].sum())
    return BestRollout(best, starts_agree=math.isclose(min(values), max(values), rel_tol=AGREEMENT))
