"""What the search may order, and which of the scenario's strategies are orders of that."""

import math
from collections.abc import Sequence

import numpy as np

from vaxalloc.campaign.model.priorities import step_targets
from vaxalloc.campaign.model.run import Model
from vaxalloc.campaign.parts.strategies import Offer, Priority, Step, age_limits, joined
from vaxalloc.common.arrays import Floats
from vaxalloc.data.ages import Ages

MAX_ENTRIES = 40
_MOST_DEFAULT_RANGES = 24
_FEW_BANDS = 9
_LIFE_STAGES = (5, 20, 40, 60, 70, 80)
_NEAR_YEARS = 5  # No life stage is added this near to an age that the scenario names.
_SAME = 1e-9  # Of a cell's people.

Order = tuple[tuple[int, ...], ...]  # Steps, each as the positions of its entries.


def _can_be_reached(model: Model, step: Step) -> Floats:
    """A step's targets, without those who are too young for every vaccine."""
    return step_targets(model.cells, step) * model.logistics.old_enough.max(axis=0)


def _default_ages(model: Model, contact_ages: Ages) -> list[int]:
    """The ages that the scenario names, and a few more for differences in contacts. Very many are thinned out."""
    settings = model.settings
    ages = settings.named_ages()
    if len(contact_ages) <= _FEW_BANDS:
        ages |= set(contact_ages)
    else:
        ages |= {
            age
            for age in _LIFE_STAGES
            if age in contact_ages and all(abs(age - own) > _NEAR_YEARS or own == 0 for own in ages)
        }
    lines = {math.floor(vaccine.minimum_age) for vaccine in settings.vaccines.values()}
    for strategy in settings.strategies.values():
        lines |= age_limits(settings.priority_of(strategy))
    for width in (5, 10):
        if len(ages) > _MOST_DEFAULT_RANGES:
            ages = {age for age in ages if age in lines or age % width == 0 or age < 5}
    return sorted(ages)


def default_entries(model: Model, contact_ages: Ages) -> list[Step]:
    """The named groups and the age ranges, oldest first, but for those in which nobody can have a dose."""
    ages = _default_ages(model, contact_ages)
    ranges = [Offer(None, youngest, end_age) for youngest, end_age in zip(ages, [*ages[1:], math.inf], strict=True)]
    offers = [*(Offer(group) for group in model.settings.groups), *reversed(ranges)]
    return [(offer,) for offer in offers if _can_be_reached(model, (offer,)).any()] or [(Offer(None),)]


def _completed_by(model: Model, entries: Sequence[Step], priority: Priority) -> list[int]:
    """For each entry, the step of a list by which all of it has been offered a dose, or else one past the last."""
    so_far = np.maximum.accumulate([_can_be_reached(model, step) for step in priority])  # [step, cell]
    positions = []
    for entry in entries:
        is_covered = (so_far >= _can_be_reached(model, entry) - _SAME * model.cells.people).all(axis=1)
        positions.append(int(is_covered.argmax()) if is_covered.any() else len(priority))
    return positions


def nearest_order(model: Model, entries: Sequence[Step], priority: Priority) -> Order:
    """All the entries, one a step, in the order in which a list reaches them."""
    completed = _completed_by(model, entries, priority)
    return tuple((entry,) for entry in sorted(range(len(entries)), key=lambda entry: completed[entry]))


def exact_order(model: Model, entries: Sequence[Step], priority: Priority) -> Order | None:
    """A list as an order of the entries, or None if one of its steps cannot be made of them."""
    completed = _completed_by(model, entries, priority)
    order = []
    theirs = ours = np.zeros(len(model.cells))
    for position, step in enumerate(priority):
        members = tuple(entry for entry in range(len(entries)) if completed[entry] == position)
        theirs = np.maximum(theirs, _can_be_reached(model, step))
        for entry in members:
            ours = np.maximum(ours, _can_be_reached(model, entries[entry]))
        if (np.abs(theirs - ours) > _SAME * model.cells.people).any():
            return None
        if members:
            order.append(members)
    return tuple(order)


def priority_of(entries: Sequence[Step], order: Order) -> Priority:
    return tuple(tuple(offer for entry in step for offer in entries[entry]) for step in order)


def _spanned(step: Step) -> Step:
    """A step with its age ranges as one range that spans them."""
    ranges = [offer for offer in step if offer.group is None and offer.coverage == 1]
    if not ranges:
        return step
    span = Offer(None, min(offer.youngest for offer in ranges), max(offer.end_age for offer in ranges))
    return (span, *(offer for offer in step if offer not in ranges))


def shortened(model: Model, priority: Priority) -> Priority:
    """The same list in the fewest words: neighbouring ages are joined, and offers that add nobody are dropped."""
    steps = []
    so_far = np.zeros(len(model.cells))
    for step in priority:
        # A span may take in ages that have had their turn.
        if (_can_be_reached(model, _spanned(step)) <= np.maximum(so_far, _can_be_reached(model, step))).all():
            step = _spanned(step)
        offers = []
        for offer in joined([step]):  # Age ranges come before groups.
            targets = _can_be_reached(model, (offer,))
            if (targets > so_far).any():
                offers.append(offer)
                so_far = np.maximum(so_far, targets)
        if offers:
            steps.append(tuple(offers))
    return tuple(steps)
