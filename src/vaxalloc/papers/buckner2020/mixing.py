"""Contact matrices of the six ages, and their split into essential and other workers (equations 15-21)."""

from dataclasses import dataclass

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.data.ages import PREM_AGES, Ages, Pyramid
from vaxalloc.papers.buckner2020.groups import AGES, groups_of


def merged_contacts(pyramid: Pyramid, contacts: Floats, ages: Ages, target: Ages, *, ends_at_80: bool) -> Floats:
    """Merge bands (equation 15). If the last of Prem's bands `ends_at_80`, older people have no contacts."""
    if ends_at_80:
        contacts = np.pad(contacts, (0, 1))
        ages = (*PREM_AGES, 80)
    return pyramid.regroup_contacts(contacts, ages, target)


@dataclass(frozen=True)
class Workforce:
    """Shares of ages 20-59: `employed` (p_i), and `essential` (p_i,y), who are all employed."""

    employed: float
    essential: float
    ages: Ages = AGES

    def _by_group(self, unsplit: float, non_essential: float, essential: float) -> Floats:
        """[group], from one value for the ages that do not work and one for each kind of worker."""
        groups = groups_of(self.ages, essential_workers=True)
        return np.select([groups.essential, groups.working], [essential, non_essential], float(unsplit))

    @property
    def parts(self) -> Floats:
        """Each group's share of its age."""
        return self._by_group(1, 1 - self.essential, self.essential)

    def split(self, contacts: Floats) -> Floats:
        """Contacts between groups, from those between ages, where being essential makes no difference (equation 17)."""
        band = groups_of(self.ages, essential_workers=True).band
        return contacts[np.ix_(band, band)] * self.parts

    def work_kept(self, attendance: float) -> float:
        """The share of all work contacts that is left when non-essential workers keep `attendance` of theirs."""
        return (self.essential + attendance * (self.employed - self.essential)) / self.employed

    def split_work(self, contacts: Floats, attendance: float) -> Floats:
        """Work contacts when non-essential workers keep the share `attendance` of theirs (equations 18-21)."""
        mean_activity = self.work_kept(attendance)
        if mean_activity == 0:
            return np.zeros_like(self.split(contacts))
        # A member's work contacts, relative to the mean for their age when everyone attends.
        others_attending = attendance * (self.employed - self.essential)
        activity = self._by_group(
            unsplit=mean_activity,
            non_essential=others_attending / (self.employed * (1 - self.essential)),
            essential=1 / self.employed,
        )
        return self.split(contacts) * np.outer(activity, activity) / mean_activity
