"""The built-in priority lists, and the number of people whom each step of a list aims to reach."""

import math
from itertools import groupby

import numpy as np

from vaxalloc.campaign.model.cells import Cells
from vaxalloc.campaign.parts.strategies import (
    MOST_CONTACTS_FIRST,
    NO_VACCINE,
    OLDEST_FIRST,
    UNIFORM,
    YOUNGEST_FIRST,
    Offer,
    Priority,
    Step,
)
from vaxalloc.common.arrays import Floats

_CONTACT_DIGITS = 9  # The parts of a split band have the same contacts, but for rounding.


def built_in_priorities(cells: Cells) -> dict[str, Priority]:
    """They go by age alone. Bands with equally many contacts share a step."""
    end_ages = [*cells.ages[1:], math.inf]
    bands = [Offer(None, youngest, end_age) for youngest, end_age in zip(cells.ages, end_ages, strict=True)]
    contacts = dict(zip(bands, cells.contacts.sum(axis=1).round(_CONTACT_DIGITS), strict=True))
    by_contacts = sorted(bands, key=lambda band: -contacts[band])
    return {
        NO_VACCINE: (),
        UNIFORM: ((Offer(None),),),
        OLDEST_FIRST: tuple((band,) for band in reversed(bands)),
        YOUNGEST_FIRST: tuple((band,) for band in bands),
        MOST_CONTACTS_FIRST: tuple(tuple(tied) for _, tied in groupby(by_contacts, key=lambda band: contacts[band])),
    }


def step_targets(cells: Cells, step: Step) -> Floats:
    """The people of each cell whom a step aims to reach: the lesser of its uptake and the step's coverage."""
    coverage = np.zeros(len(cells))
    for offer in step:
        is_offered = (offer.youngest <= cells.youngest) & (cells.youngest < offer.end_age)
        if offer.group is not None:
            is_offered &= cells.group == cells.group_names.index(offer.group)
        coverage = np.maximum(coverage, np.where(is_offered, offer.coverage, 0.0))
    return cells.people * np.minimum(coverage, cells.uptake)
