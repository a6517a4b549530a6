"""What a claim can say of a policy, as one vector: the same for a row of the tables and for a trial of the search."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from vaxalloc.audit.quantities import Quantity, feature, total
from vaxalloc.common.arrays import Floats
from vaxalloc.papers.buckner2020.groups import OUTCOMES

_MONTHLY = ("share", "coverage", "still_susceptible")


class Plan(NamedTuple):
    scenario: str
    objective: str

    def __str__(self) -> str:
        return f"{self.scenario} min_{self.objective}"


def feature_vectors(share: Floats, coverage: Floats, still_susceptible: Floats, outcomes: Floats) -> Floats:
    """From three [policy, month, group] arrays and one of [policy, outcome]."""
    unevenness = coverage.std(axis=2)
    breadth = 1 / np.maximum((share**2).sum(axis=2), 1e-300)
    monthly = [array.reshape(len(array), -1) for array in (share, coverage, still_susceptible)]
    return np.hstack([*monthly, unevenness, breadth, outcomes])


@dataclass(frozen=True, eq=False)
class Policy:
    """An optimum, whose methods give its features as quantities. Months count from 1."""

    plan: Plan
    groups: list[str]
    sizes: Floats
    supply: Floats
    shares: Floats  # [month, group], of that month's doses.
    coverages: Floats  # [month, group], at the month's end.
    still_susceptible: Floats  # [month, group], at the month's end.
    outcomes: Floats  # [outcome]

    @cached_property
    def values(self) -> Floats:
        return feature_vectors(
            self.shares[None], self.coverages[None], self.still_susceptible[None], self.outcomes[None]
        )[0]

    @property
    def months(self) -> range:
        return range(1, len(self.supply) + 1)

    def row(self, name: str, month: int = 1, group: str = "") -> int:
        if month not in self.months or (name in _MONTHLY and group not in self.groups):
            raise KeyError(month, group)
        months, groups = len(self.supply), len(self.groups)
        if name in _MONTHLY:
            return (_MONTHLY.index(name) * months + month - 1) * groups + self.groups.index(group)
        if name in OUTCOMES:
            return len(self.values) - len(OUTCOMES) + OUTCOMES.index(name)
        return (len(_MONTHLY) * groups + ("unevenness", "breadth").index(name)) * months + month - 1

    def of(self, name: str, month: int = 1, group: str = "") -> Quantity:
        row = self.row(name, month, group)
        return feature(self.plan, row, self.values[row])

    def share(self, month: int, *groups: str) -> Quantity:
        return total(self.of("share", month, group) for group in groups)

    def coverage(self, month: int, *groups: str) -> Quantity:
        sizes = [self.sizes[self.groups.index(group)] for group in groups]
        return self.doses(month, *groups) / sum(sizes)

    def doses(self, month: int, *groups: str) -> Quantity:
        """By the end of a month, per head of the whole population."""
        return total(self.of("coverage", month, group) * self.sizes[self.groups.index(group)] for group in groups)

    def lead(self, month: int, *groups: str) -> Quantity:
        """Coverage above the whole population's."""
        return self.coverage(month, *groups) - self.doses(month, *self.groups)

    def earliness(self, group: str, months: int | None = None) -> Quantity:
        """Coverage, averaged over the ends of the first months."""
        ends = self.months[:months]
        return total(self.coverage(month, group) for month in ends) / len(ends)
