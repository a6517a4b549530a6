"""The model's six ages, eight groups, outcomes and policies."""

from typing import NamedTuple

import numpy as np

from vaxalloc.common.arrays import Integers
from vaxalloc.data.ages import Ages, band_labels

AGES = (0, 5, 20, 40, 60, 75)
AGE_LABELS = band_labels(AGES)
_WORKING_AGES = range(20, 60)


class Groups(NamedTuple):
    band: Integers
    working: np.ndarray  # Whether the band is of working age.
    essential: np.ndarray
    labels: list[str]  # A star marks essential workers.


def groups_of(ages: Ages, *, essential_workers: bool) -> Groups:
    """With essential workers, each band of working age is two groups."""
    working = np.array([age in _WORKING_AGES for age in ages])
    band = np.repeat(np.arange(len(ages)), 1 + (working & essential_workers))
    essential, labels = np.diff(band, prepend=-1) == 0, band_labels(ages)
    starred = [labels[number] + "*" * int(star) for number, star in zip(band, essential, strict=True)]
    return Groups(band, working[band], essential, starred)


GROUP_LABELS = groups_of(AGES, essential_workers=True).labels

OUTCOMES = ("deaths", "yll", "infections")
OPTIMAL_POLICIES = tuple(f"min_{outcome}" for outcome in OUTCOMES)


def halfway(months: int) -> int:
    """The month after which Figure 4 first looks at coverage."""
    return max(months // 2, 1)
