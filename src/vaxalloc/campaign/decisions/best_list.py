"""The best priority list of a scenario: the search, held against the scenario's own strategies."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from vaxalloc.campaign.decisions.draws import sobol_draws
from vaxalloc.campaign.decisions.entries import (
    MAX_ENTRIES,
    Order,
    default_entries,
    exact_order,
    nearest_order,
    priority_of,
    shortened,
)
from vaxalloc.campaign.decisions.search import MERGING_COST, MOST_FOR_EVERY_ORDER, Search
from vaxalloc.campaign.definition import Definition, Plan
from vaxalloc.campaign.key_paths import plain
from vaxalloc.campaign.model.run import Model
from vaxalloc.campaign.parts.strategies import OLDEST_FIRST, Priority, Step, step_as_written
from vaxalloc.common.arrays import ROUNDING
from vaxalloc.common.errors import InputError

SEARCH_DRAWS = 32
_STARTS = 3


class Candidate(NamedTuple):
    """A list as an order of some entries: those of the search, or a strategy's own steps."""

    entries: Sequence[Step]
    order: Order

    @property
    def priority(self) -> Priority:
        return priority_of(self.entries, self.order)


class BestList(NamedTuple):
    written: list[Any]
    alternatives: dict[str, list[Any]]  # The scenario's strategies that the search could have returned, as written.
    entry_count: int

    @property
    def tried_every_order(self) -> bool:
        return self.entry_count <= MOST_FOR_EVERY_ORDER


def _entries_among(definition: Definition, among: Any) -> Priority:
    if not isinstance(among, list) or not 1 <= len(among) <= MAX_ENTRIES:
        raise InputError(
            f"among: it needs a list of 1 to {MAX_ENTRIES} steps, as in ['60+', '18-59', 'health workers']"
        )
    entries = definition.plan_of(among, "among").priority
    if len(set(entries)) < len(entries):
        raise InputError("among: it has a step twice")
    return entries


def _alternatives(
    lists: dict[str, Priority], model: Model, entries: Sequence[Step], may_order_all: bool
) -> dict[str, Candidate]:
    """Those of the scenario's lists that the search could have returned."""
    found = {}
    for name, priority in lists.items():
        if may_order_all:
            found[name] = Candidate(priority, tuple((step,) for step in range(len(priority))))
        elif order := exact_order(model, entries, priority):
            found[name] = Candidate(entries, order)
    return found


def best_list(definition: Definition, objective: str, among: Any, *, uncertain: bool, seed: int) -> BestList:
    """If `uncertain`, the list minimises the mean over draws from this seed."""
    among = plain(among)
    entries = (
        default_entries(definition.model, definition.place.contact_ages)
        if among is None
        else _entries_among(definition, among)
    )
    variant = definition.variant(Plan(tuple(entries)), "among")
    model = variant.stated
    lists = {name: plan.priority for name, plan in definition.plans.items() if plan.priority and not plan.changes}

    search = Search([model], objective)
    starts = [nearest_order(model, entries, priority) for priority in (tuple(entries), *lists.values())]
    order = search.best_order(entries, starts, _STARTS)
    if uncertain:
        search = Search(
            [variant.drawn(values) for values in sobol_draws(definition.parameters, SEARCH_DRAWS, seed)], objective
        )
        order = search.best_order(entries, [order, *starts], most_starts=1)

    alternatives = _alternatives(lists, model, entries, may_order_all=among is None)
    candidates = [Candidate(entries, order), *alternatives.values()]
    burdens = search.burdens([candidate.priority for candidate in candidates])
    # Merging may cost a little, but never so much that one of the scenario's own lists would be better.
    most_burden = min([burdens.min() * (1 + MERGING_COST), *burdens[1:] * (1 + ROUNDING)])
    chosen = candidates[int(burdens.argmin())]
    if OLDEST_FIRST in alternatives and search.burdens([alternatives[OLDEST_FIRST].priority])[0] <= most_burden:
        chosen = alternatives[OLDEST_FIRST]  # It is the simplest to announce.
    chosen = chosen._replace(order=search.merged(chosen.entries, chosen.order, most_burden))

    def as_written(candidate: Candidate) -> list[Any]:
        if among is None:
            return [step_as_written(step) for step in shortened(model, candidate.priority)]
        return [among[step[0]] if len(step) == 1 else [among[entry] for entry in step] for step in candidate.order]

    return BestList(as_written(chosen), {name: as_written(one) for name, one in alternatives.items()}, len(entries))
