"""The model's six ages, eight groups, outcomes and policies."""

from typing import NamedTuple

import numpy as np

from vaxalloc.common.arrays import Integers
from vaxalloc.data.ages import Ages, band_labels

AGES = (0, 5, 20, 40, 60, 75)
AGE_LABELS = band_labels(AGES)
_WORKING_AGES = range(20, 60)


class Groups(NamedTuple):
    """The groups that can be given doses. Each field has an entry for each group."""

    band: Integers  # The index of its age band.
    working: np.ndarray  # Whether the band is of working age.
    essential: np.ndarray
    labels: list[str]  # A star marks essential workers.


def groups_of(ages: Ages, *, essential_workers: bool) -> Groups:
    """With essential workers, each band of working age is two groups."""
    bands = []
    essential = []
    labels = []
    for band, (age, label) in enumerate(zip(ages, band_labels(ages), strict=True)):
        bands.append(band)
        essential.append(False)
        labels.append(label)
        if essential_workers and age in _WORKING_AGES:
            bands.append(band)
            essential.append(True)
            labels.append(f"{label}*")
    working = [ages[band] in _WORKING_AGES for band in bands]
    return Groups(np.array(bands), np.array(working), np.array(essential), labels)


GROUP_LABELS = groups_of(AGES, essential_workers=True).labels

OUTCOMES = ("deaths", "yll", "infections")
OPTIMAL_POLICIES = tuple(f"min_{outcome}" for outcome in OUTCOMES)


def halfway(months: int) -> int:
    """The month after which Figure 4 first looks at coverage."""
    return max(months // 2, 1)
