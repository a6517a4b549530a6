"""The best roll-out, as phases that each call up part of one group.

The search finds the best orders of whole groups, starting from the plain rules. It then tries moving a little of
each group to each other time, keeps the moves that help, and lets SLSQP set the lengths of all phases. Last, it drops
the phases that gain next to nothing. Every step is local, so the result is not proven to be the global optimum.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import permutations, product
from typing import NamedTuple

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.engine.slsqp import Differentiable, linear, minimise
from vaxalloc.papers.buckner2020.groups import OUTCOMES
from vaxalloc.papers.buckner2020.rollout import Rollout

Order = tuple[int, ...]
Phases = list[tuple[int, float]]  # A group, and the share of it that is called up. Each group's shares sum to 1.

AGREEMENT = 5e-4  # Plans this close count as equally good.
_ALL_ORDERS_UP_TO = 6
_STARTS, _ROUNDS, _TIMES, _MOVES = 3, 8, 10, 4
_PROBE = 0.005  # The doses of a trial move, as a share of all that are used.
_WORTH_A_PHASE = 2e-5  # Of the outcome.
_DUST = 1e-7


class Best(NamedTuple):
    plan: Floats
    starts_agree: bool


def _joined(phases: Phases) -> Phases:
    joined: Phases = []
    for group, share in phases:
        if joined and joined[-1][0] == group:
            joined[-1] = group, joined[-1][1] + share
        elif share > _DUST:
            joined.append((group, share))
    return joined


class _Search:
    def __init__(self, rollout: Rollout, outcome: str) -> None:
        self.rollout, self.outcome = rollout, outcome
        self.groups = [int(group) for group in np.flatnonzero(rollout.takers > 0)]
        self._size = rollout.takers / min(rollout.supply, rollout.takers.sum())  # In units of all the doses used.
        self._orders: dict[Order, float] = {}

    def plan(self, phases: Phases) -> Floats:
        steps = np.zeros((len(phases) + 1, len(self._size)))
        for place, (group, share) in enumerate(phases):
            steps[place, group] = share
        steps[-1] = 1  # Whoever rounding has left out.
        return np.minimum(steps.cumsum(axis=0), 1)

    def value(self, phases: Phases) -> float:
        return self.rollout.estimate(self.plan(phases), self.outcome)[0]

    def _reached(self, phases: Phases) -> Phases:
        """The part of a plan that the supply gets to."""
        left = np.zeros(len(self._size))
        left[self.rollout.group] = self.rollout.estimate(self.plan(phases), self.outcome)[1]
        reached = []
        for group, share in phases:
            if left[group] > _DUST:
                reached.append((group, min(share, left[group])))
                left[group] -= share
        return reached

    def _order_value(self, order: Order) -> float:
        if order not in self._orders:
            self._orders[order] = self.value([(group, 1.0) for group in order])
        return self._orders[order]

    def _improved_order(self, order: Order) -> Order:
        """Until moving no one group helps."""
        while True:
            best = order
            for old, new in permutations(range(len(order)), 2):
                rest = best[:old] + best[old + 1 :]
                best = min(best, (*rest[:new], best[old], *rest[new:]), key=self._order_value)
            if best == order:
                return order
            order = best

    def best_orders(self, rivals: Sequence[Order]) -> list[Order]:
        """The best for each of the few best first groups, since who goes first is what local moves change least."""
        if len(self.groups) <= _ALL_ORDERS_UP_TO:
            found = list(permutations(self.groups[::-1]))
        else:
            found = [self._improved_order(order) for order in rivals]
            best = min(found, key=self._order_value)
            led = [(first, *(group for group in best if group != first)) for first in best[1:]]
            found += [*led, *map(self._improved_order, led)]
        by_first: dict[int, Order] = {}
        for order in sorted(found, key=self._order_value):
            by_first.setdefault(order[0], order)
        return list(by_first.values())[:_STARTS]

    def _resized(self, phases: Phases) -> Phases:
        """The same sequence of groups with the best lengths."""
        groups = np.array([group for group, _ in phases])
        free = np.flatnonzero(np.bincount(groups)[groups] > 1)
        if not free.size:
            return phases
        size, shares = self._size[groups[free]], np.array([share for _, share in phases])
        members = (np.unique(groups[free])[:, None] == groups[free]) / size
        last = {group: place for place, group in enumerate(groups[free])}

        def at(doses: Floats) -> Phases:
            shares[free] = doses / size
            return list(zip(groups.tolist(), shares.tolist(), strict=True))

        scale = 10 / self.value(phases)

        def slopes(doses: Floats) -> Floats:
            """A group's last phase takes up the change, as the constraint will make it."""
            here, found = self.value(at(doses)), np.zeros(len(free))
            for place, group in enumerate(groups[free]):
                if place != last[group]:
                    step = 1e-5 * size[place] * (1 if doses[last[group]] >= doses[place] else -1)
                    moved = doses.copy()
                    moved[[place, last[group]]] += step, -step
                    found[place] = scale * (self.value(at(moved)) - here) / step
            return found

        objective = Differentiable(lambda doses: scale * self.value(at(doses)), slopes)
        end = minimise(
            objective, shares[free] * size, zero=[linear(members, 1.0)], tolerance=1e-7, iterations=60, upper=size
        )
        return min(_joined(phases), _joined(at(end.point)), key=self.value)

    def _moves(self, phases: Phases) -> Iterator[tuple[float, float, int]]:
        """The change that each small move makes, with its time in doses and its group."""
        ends = np.cumsum([share * self._size[group] for group, share in self._reached(phases)])
        if not ends.size:  # The supply is too small to tell from none.
            return
        here = self.value(phases)
        for time, group in product(
            sorted({*np.linspace(0, ends[-1], _TIMES, endpoint=False), *ends[:-1]}), self.groups
        ):
            share = min(_PROBE / self._size[group], 0.25)
            moved = self._with_phase(phases, time, group)
            new = moved.index((group, 0.0))
            donors = [place for place, (other, has) in enumerate(moved) if other == group and has > _DUST]
            nearest = [p for p in donors if p < new][-1:] + [p for p in donors if p > new][:1]
            for donor in nearest if min(abs(place - new) for place in nearest) > 1 else ():
                trial, taken = list(moved), min(share, moved[donor][1])
                trial[new], trial[donor] = (group, taken), (group, moved[donor][1] - taken)
                yield self.value(trial) / here - 1, time, group

    def _with_phase(self, phases: Phases, time: float, group: int) -> Phases:
        """With an empty phase for the group after so many doses."""
        for place, (other, share) in enumerate(phases):
            before = time / self._size[other]
            if before < share - _DUST:
                head = [(other, before)] if before > _DUST else []
                return [*phases[:place], *head, (group, 0.0), (other, share - before), *phases[place + 1 :]]
            time = max(time - share * self._size[other], 0.0)
        return [*phases, (group, 0.0)]

    def refined(self, phases: Phases, rounds: int) -> Phases:
        for _ in range(rounds):
            if not (before := self.value(phases)):
                break
            trial = phases
            for change, time, group in sorted(self._moves(phases))[:_MOVES]:
                trial = self._with_phase(trial, time, group) if change < -1e-7 else trial
            phases = self._resized(trial)
            if self.value(phases) > before * (1 - _WORTH_A_PHASE):
                break
        return phases

    def simplified(self, phases: Phases) -> Phases:
        """With phases merged into others of their group, while that costs a small part of `AGREEMENT` in all."""
        limit = self.value(phases) * (1 + AGREEMENT / 5)
        while True:
            options = []
            for gone, kept in permutations(range(len(phases)), 2):
                if phases[gone][0] == phases[kept][0]:
                    merged = list(phases)
                    merged[kept] = phases[kept][0], phases[kept][1] + phases[gone][1]
                    options.append(_joined(merged[:gone] + merged[gone + 1 :]))
            fewer = (self._resized(option) for option in sorted(options, key=self.value)[:2])
            if (simpler := next((option for option in fewer if self.value(option) <= limit), None)) is None:
                return phases
            phases = simpler


def best_rollout(rollout: Rollout, outcome: str, rivals: Sequence[Sequence[Sequence[int]]]) -> Best:
    """No worse than any rival, which is a list of tiers of groups."""
    plans = [rollout.in_order(tiers) for tiers in rivals]
    if not rollout.supply or not rollout.takers.any():
        return Best(plans[0], True)
    search = _Search(rollout, outcome)
    orders = [tuple(group for tier in tiers for group in tier if group in search.groups) for tiers in rivals]
    ends = [search.refined([(group, 1.0) for group in order], 2) for order in search.best_orders(orders)]
    # Starts that are far behind after two rounds are left there.
    lead = min(map(search.value, ends))
    ends = [search.refined(end, _ROUNDS) if search.value(end) <= 1.02 * lead else end for end in ends]
    values = [search.value(end) for end in ends]
    found = search.plan(search.simplified(ends[int(np.argmin(values))]))
    row = OUTCOMES.index(outcome)
    best = min([found, *plans], key=lambda plan: rollout.follow(plan).outcomes[row].sum())
    return Best(best, math.isclose(min(values), max(values), rel_tol=AGREEMENT))
