"""The search for the priority list with the least burden.

Up to six entries, every order is tried. With more, each entry in turn moves to its best position until none gains by
moving, from several starts. Neighbouring steps are then merged, cheapest first, while that costs under 0.05% in all.
"""

import logging
from collections.abc import Sequence
from itertools import permutations

import numpy as np

from vaxalloc.campaign.decisions.entries import Order, priority_of
from vaxalloc.campaign.decisions.workers import in_parallel
from vaxalloc.campaign.model.calendar import dose_calendar
from vaxalloc.campaign.model.priorities import step_targets
from vaxalloc.campaign.model.run import Model
from vaxalloc.campaign.parts.strategies import Priority, Step
from vaxalloc.common.arrays import Floats

MOST_FOR_EVERY_ORDER = 6
MERGING_COST = 0.0005
_LEAST_GAIN = 1e-6  # A move must lower the burden by this share.
_NOBODY = 1e-6  # People.

progress = logging.getLogger("vaxalloc.progress")


class _Scorer:
    """One model's burden under any list. Lists that differ only in steps that get no dose are solved once."""

    def __init__(self, model: Model, objective: str) -> None:
        self._model = model
        self._objective = objective
        self._targets: dict[Step, Floats] = {}
        self._burdens: dict[Priority, float] = {}

    def _served(self, priority: Priority) -> Priority:
        for step in priority:
            if step not in self._targets:
                self._targets[step] = step_targets(self._model.cells, step)
        targets = np.array([self._targets[step] for step in priority]).reshape(-1, len(self._model.cells))
        doses = dose_calendar(self._model.logistics, targets).by_step
        return tuple(step for step, given in zip(priority, doses, strict=True) if given > _NOBODY)

    def burden(self, priority: Priority) -> float:
        served = self._served(priority)
        if served not in self._burdens:
            self._burdens[served] = self._model.total(self._model.run(served), self._objective)
        return self._burdens[served]


class Search:
    """It minimises the mean burden over some models: one, or one for each draw."""

    def __init__(self, models: Sequence[Model], objective: str) -> None:
        self._scorers = [_Scorer(model, objective) for model in models]
        self._activity = "Searching" if len(models) == 1 else f"Searching on {len(models)} draws"
        self._tried = 0

    def burdens(self, priorities: Sequence[Priority]) -> Floats:
        def burden(job: tuple[Priority, _Scorer]) -> float:
            priority, scorer = job
            return scorer.burden(priority)

        values = []
        for value in in_parallel(burden, ((priority, scorer) for priority in priorities for scorer in self._scorers)):
            values.append(value)
            if len(values) % len(self._scorers) == 0:
                self._tried += 1
                progress.info("%s: %d lists tried", self._activity, self._tried)
        return np.reshape(values, (len(priorities), -1)).mean(axis=1)

    def _best_of(self, entries: Sequence[Step], orders: Sequence[Order]) -> tuple[float, Order]:
        burdens = self.burdens([priority_of(entries, order) for order in orders])
        return float(burdens.min()), orders[int(burdens.argmin())]

    def _improved(self, entries: Sequence[Step], order: Order) -> Order:
        """Move one step at a time to its best position, until none gains by it."""
        least, _ = self._best_of(entries, [order])
        unmoved = 0
        turn = 0
        while unmoved < len(order):
            step = order[turn % len(order)]
            others = tuple(other for other in order if other != step)
            burden, moved = self._best_of(entries, [(*others[:at], step, *others[at:]) for at in range(len(order))])
            unmoved += 1
            turn += 1
            if burden < least * (1 - _LEAST_GAIN):
                least = burden
                order = moved
                unmoved = 0
        return order

    def best_order(self, entries: Sequence[Step], starts: Sequence[Order], most_starts: int) -> Order:
        """The best order that is found, with one entry in each step. Only the best of the starts are improved."""
        if len(entries) <= MOST_FOR_EVERY_ORDER:
            return self._best_of(entries, list(permutations((entry,) for entry in range(len(entries)))))[1]
        distinct = list(dict.fromkeys(starts))
        ranks = self.burdens([priority_of(entries, order) for order in distinct]).argsort(kind="stable")
        return self._best_of(entries, [self._improved(entries, distinct[rank]) for rank in ranks[:most_starts]])[1]

    def merged(self, entries: Sequence[Step], order: Order, most_burden: float) -> Order:
        """Merge neighbouring steps while the burden stays within `most_burden`, and within 0.05% of the least seen."""
        while len(order) > 1:
            merges = [(*order[:at], order[at] + order[at + 1], *order[at + 2 :]) for at in range(len(order) - 1)]
            burden, best = self._best_of(entries, merges)
            if burden > most_burden:
                break
            order = best
            most_burden = min(most_burden, burden * (1 + MERGING_COST))
        return order
