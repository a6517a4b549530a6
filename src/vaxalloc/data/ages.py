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
_THINNED_OUT_AT = 100
TRACE_OF_PEOPLE = 1e-100  # As the weight of an empty year of age, it keeps every weighted mean defined.


def band_labels(ages: Ages) -> list[str]:
    """Label the bands, as "0", "1-4" and "5+" for the lower ages 0, 1 and 5."""
    closed = [f"{low}-{high - 1}" if high - low > 1 else str(low) for low, high in pairwise(ages)]
    return [*closed, f"{ages[-1]}+"]


def merged_label(labels: list[str]) -> str:
    """The label of neighbouring bands as one: 50-59 and 60-69 give 50-69, and with 70+ they give 50+."""
    if len(labels) == 1:
        return labels[0]
    youngest = labels[0].partition("-")[0]
    if labels[-1].endswith("+"):
        return f"{youngest}+"
    return f"{youngest}-{labels[-1].rpartition('-')[2]}"


def band_of(ages: Ages, age: ArrayLike) -> np.ndarray:
    """The index of the band that holds an age, or each of several."""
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
    """A population by age band, which also gives the weights for moving rates and contacts to other bands."""

    ages: tuple[int, ...]
    people: Floats

    @cached_property
    def by_year(self) -> Floats:
        """People by year of age, under `SPLIT_ASSUMPTION`."""
        years = np.arange(OLDEST + 1)
        open_from = self.ages[-1]
        thinning = np.maximum(max(_THINNED_OUT_AT, open_from) + 1 - years, 0)
        shape = np.where(years < open_from, 1.0, thinning)
        weights = _membership(self.ages) * shape[:, None]  # [year of age, band]
        return (weights / weights.sum(axis=0)) @ self.people

    def regroup(self, target: Ages) -> Floats:
        """People in the target bands; the total is unchanged."""
        if set(target) <= set(self.ages):
            return np.add.reduceat(self.people, [self.ages.index(age) for age in target])
        return self.by_year @ _membership(target)

    def _overlap(self, ages: Ages, target: Ages) -> Floats:
        """[band, target band]: the people who are in both."""
        return _membership(ages).T @ (np.maximum(self.by_year, TRACE_OF_PEOPLE)[:, None] * _membership(target))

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
        share_of_target = overlap / overlap.sum(axis=0)  # [band, target band]
        share_of_band = overlap / overlap.sum(axis=1, keepdims=True)  # [band, target band]
        return share_of_target.T @ contacts @ share_of_band

    @property
    def median_age(self) -> float:
        younger_than = np.concatenate([[0], np.cumsum(self.by_year)])  # [age]
        return float(np.interp(younger_than[-1] / 2, younger_than, np.arange(len(younger_than))))
