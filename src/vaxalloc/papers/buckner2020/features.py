"""The features of a policy: the numbers that claims are about, as one vector.

The same function makes that vector from the result tables, and from each policy that the search for counterexamples
tries. Its layout is:

    share, coverage, still_susceptible   each by month, then group
    unevenness, breadth                  each by month
    the outcomes
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from vaxalloc.audit.quantities import Quantity, feature, total
from vaxalloc.common.arrays import Floats
from vaxalloc.papers.buckner2020.groups import OUTCOMES

_BY_MONTH_AND_GROUP = ("share", "coverage", "still_susceptible")
_BY_MONTH = ("unevenness", "breadth")


class Plan(NamedTuple):
    """The name of an optimal policy."""

    scenario: str
    objective: str

    def __str__(self) -> str:
        return f"{self.scenario} min_{self.objective}"


def feature_vectors(share: Floats, coverage: Floats, still_susceptible: Floats, outcomes: Floats) -> Floats:
    """[policy, feature], from three [policy, month, group] arrays and one of [policy, outcome]."""
    unevenness = coverage.std(axis=2)
    breadth = 1 / np.maximum((share**2).sum(axis=2), 1e-300)  # The effective number of groups that get doses.
    flattened = [array.reshape(len(array), -1) for array in (share, coverage, still_susceptible)]
    return np.hstack([*flattened, unevenness, breadth, outcomes])


@dataclass(frozen=True, eq=False)
class Policy:
    """An optimum, whose methods give its features as quantities. Months count from 1."""

    plan: Plan
    groups: list[str]
    sizes: Floats  # [group], as shares of the population.
    supply: Floats  # [month], doses a head.
    shares: Floats  # [month, group], of that month's doses.
    coverages: Floats  # [month, group], at the month's end.
    still_susceptible: Floats  # [month, group], at the month's end.
    outcomes: Floats  # [outcome]

    @cached_property
    def values(self) -> Floats:
        """The vector of features."""
        return feature_vectors(
            self.shares[None], self.coverages[None], self.still_susceptible[None], self.outcomes[None]
        )[0]

    @property
    def months(self) -> range:
        return range(1, len(self.supply) + 1)

    def row(self, name: str, month: int = 1, group: str = "") -> int:
        """The position of a feature in the vector."""
        if month not in self.months or (name in _BY_MONTH_AND_GROUP and group not in self.groups):
            raise KeyError(month, group)
        months = len(self.months)
        block_size = months * len(self.groups)
        if name in _BY_MONTH_AND_GROUP:
            start = _BY_MONTH_AND_GROUP.index(name) * block_size
            return start + (month - 1) * len(self.groups) + self.groups.index(group)
        if name in _BY_MONTH:
            start = len(_BY_MONTH_AND_GROUP) * block_size + _BY_MONTH.index(name) * months
            return start + month - 1
        return len(self.values) - len(OUTCOMES) + OUTCOMES.index(name)

    def of(self, name: str, month: int = 1, group: str = "") -> Quantity:
        """A feature, by name."""
        row = self.row(name, month, group)
        return feature(self.plan, row, self.values[row])

    def share(self, month: int, *groups: str) -> Quantity:
        """The share of a month's doses that these groups get."""
        return total(self.of("share", month, group) for group in groups)

    def coverage(self, month: int, *groups: str) -> Quantity:
        """The share of these groups, taken together, that is vaccinated by the end of a month."""
        sizes = [self.sizes[self.groups.index(group)] for group in groups]
        return self.doses(month, *groups) / sum(sizes)

    def doses(self, month: int, *groups: str) -> Quantity:
        """The doses that these groups have had by the end of a month, a head of the whole population."""
        return total(self.of("coverage", month, group) * self.sizes[self.groups.index(group)] for group in groups)

    def lead(self, month: int, *groups: str) -> Quantity:
        """The coverage of these groups, less the whole population's."""
        return self.coverage(month, *groups) - self.doses(month, *self.groups)

    def earliness(self, group: str, months: int | None = None) -> Quantity:
        """A group's coverage, averaged over the ends of the first months, or of all of them."""
        ends = self.months[:months]
        return total(self.coverage(month, group) for month in ends) / len(ends)
