"""The population as cells. A cell is one group, or the general population, in one age band."""

from collections.abc import Iterable

import numpy as np

from vaxalloc.campaign.parts.fields import MAX_CELLS, KeyProblem
from vaxalloc.campaign.parts.groups import GENERAL_POPULATION
from vaxalloc.campaign.parts.settings import Settings
from vaxalloc.common.arrays import Floats
from vaxalloc.data.ages import band_labels, band_of
from vaxalloc.places.place import Place
from vaxalloc.readers.values import Steps

_ROUNDING = 1e-9  # Shares such as 70%, 20% and 10% do not add up to exactly 1.


class Cells:
    """The bands are the contact matrix's, split at `named_ages`. Empty cells are left out. Arrays are [cell]."""

    def __init__(self, settings: Settings, place: Place, named_ages: Iterable[int]) -> None:
        self.ages = tuple(sorted({*place.contact_ages, *named_ages}))  # The lower age of each band.
        self.band_labels = band_labels(self.ages)
        self.band_people = place.pyramid.regroup(self.ages)  # [band]
        self.contacts = place.pyramid.regroup_contacts(place.contacts, place.contact_ages, self.ages)  # [band, band]
        self.group_names = [GENERAL_POPULATION, *settings.groups]

        shares = self._shares_of_bands(settings, place)
        self.group, self.band = np.nonzero(shares * self.band_people > 0)
        if len(self.band) > MAX_CELLS:
            raise KeyProblem(
                ("groups",),
                f"on {len(self.ages)} age bands they make {len(self.band):,} cells, and the limit is {MAX_CELLS:,}",
            )
        self.share_of_band = shares[self.group, self.band]
        self.people = self.share_of_band * self.band_people[self.band]
        self.youngest = np.array(self.ages)[self.band]

        groups = settings.groups.values()
        self.uptake = self._by_group([settings.uptake, *(group.uptake or settings.uptake for group in groups)])
        self.exposure = self._over_band_mean(self._by_group([{0: 1.0}, *(group.exposure for group in groups)]))
        self.severity = self._over_band_mean(self._by_group([{0: 1.0}, *(group.severity for group in groups)]))

    def __len__(self) -> int:
        return len(self.people)

    def by_band(self, steps: Steps) -> Floats:
        return np.array(list(steps.values()))[band_of(list(steps), self.ages)]

    def by_cell(self, steps: Steps) -> Floats:
        return self.by_band(steps)[self.band]

    def band_sums(self, values: Floats) -> Floats:
        return np.bincount(self.band, values, minlength=len(self.ages)).astype(float, copy=False)

    def describe(self, cell: int) -> str:
        ages = f"ages {self.band_labels[self.band[cell]]}"
        return f"{self.group_names[self.group[cell]]}, {ages}" if self.group[cell] else ages

    def _shares_of_bands(self, settings: Settings, place: Place) -> Floats:
        """[group, band], with the general population first."""
        shares = np.zeros((len(self.group_names), len(self.ages)))
        for row, group in enumerate(settings.groups.values(), 1):
            shares[row] = self.by_band(group.shares(place.pyramid))
        in_groups = shares.sum(axis=0)
        band = int(in_groups.argmax())
        if in_groups[band] > 1 + _ROUNDING:
            parts = [
                f"{name} {100 * share:g}%"
                for name, share in zip(self.group_names, shares[:, band], strict=True)
                if share
            ]
            raise KeyProblem(
                ("groups",),
                f"the shares add up to {100 * in_groups[band]:g}% at ages {self.band_labels[band]} "
                f"({', '.join(parts)}). Groups do not overlap, so they can add up to 100% at most",
            )
        shares[0] = np.where(in_groups < 1 - _ROUNDING, 1 - in_groups, 0.0)
        return shares

    def _by_group(self, values: list[Steps]) -> Floats:
        return np.array([self.by_band(steps) for steps in values])[self.group, self.band]

    def _over_band_mean(self, relative: Floats) -> Floats:
        """Scale a relative risk so that each band keeps its total."""
        mean = self.band_sums(relative * self.share_of_band)[self.band]
        return np.divide(relative, mean, out=np.ones(len(self)), where=mean > 0)
