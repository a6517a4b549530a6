"""Populations by age, and moving counts, rates and contacts between age bands.

Bands are given by their lower ages; the last is open. In a contact matrix, the row is the person whose
contacts are counted.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from vaxalloc.common.arrays import Floats

Ages = Sequence[int]

OLDEST = 130
YEARS = tuple(range(OLDEST + 1))
PREM_AGES = tuple(range(0, 80, 5))
SPLIT_ASSUMPTION = "people are spread evenly within a band, and thin out evenly to age 100 in an open one"


def band_labels(ages: Ages) -> list[str]:
    closed = [f"{low}-{high - 1}" if high - low > 1 else str(low) for low, high in pairwise(ages)]
    return [*closed, f"{ages[-1]}+"]


def band_of(ages: Ages, age: ArrayLike) -> np.ndarray:
    return np.searchsorted(np.asarray(ages), np.asarray(age), side="right") - 1


def split_bands(ages: Ages, target: Ages) -> list[str]:
    """The bands that the target's edges cut through."""
    cut = {int(band_of(ages, edge)) for edge in target if edge not in ages}
    return [band_labels(ages)[band] for band in sorted(cut)]


def _membership(ages: Ages) -> Floats:
    """[year of age, band], 1 where the year is in the band."""
    return np.eye(len(ages))[band_of(ages, np.arange(OLDEST + 1))]


@dataclass(frozen=True, eq=False)
class Pyramid:
    ages: tuple[int, ...]
    people: Floats

    @cached_property
    def by_year(self) -> Floats:
        """People by year of age, under `SPLIT_ASSUMPTION`."""
        years, last = np.arange(OLDEST + 1), self.ages[-1]
        shape = np.where(years < last, 1.0, np.maximum(max(100, last) + 1 - years, 0))
        weights = _membership(self.ages) * shape[:, None]
        return (weights / weights.sum(axis=0)) @ self.people

    def regroup(self, target: Ages) -> Floats:
        """People in the target bands; the total is unchanged."""
        if set(target) <= set(self.ages):
            return np.add.reduceat(self.people, [self.ages.index(age) for age in target])
        return self.by_year @ _membership(target)

    def _overlap(self, ages: Ages, target: Ages) -> Floats:
        """[band, target band]: the people in both. A trace in empty years keeps every mean defined."""
        return _membership(ages).T @ (np.maximum(self.by_year, 1e-100)[:, None] * _membership(target))

    def average(self, values: ArrayLike, ages: Ages, target: Ages) -> Floats:
        """The population-weighted mean, in each target band, of a rate given by band."""
        rates = np.asarray(values, dtype=float)
        if tuple(ages) == tuple(target):
            return rates
        overlap = self._overlap(ages, target)
        return np.clip(rates @ (overlap / overlap.sum(axis=0)), rates.min(), rates.max())

    def regroup_contacts(self, contacts: Floats, ages: Ages, target: Ages) -> Floats:
        """Contacts per person in the target bands, keeping the total number of contacts.

        Parts of a split band make contacts at the band's rate, and receive them in proportion to their size.
        """
        if tuple(ages) == tuple(target):
            return contacts
        overlap = self._overlap(ages, target)
        return (overlap / overlap.sum(axis=0)).T @ contacts @ (overlap / overlap.sum(axis=1, keepdims=True))

    @property
    def median_age(self) -> float:
        below = np.concatenate([[0], np.cumsum(self.by_year)])
        return float(np.interp(below[-1] / 2, below, np.arange(len(below))))
