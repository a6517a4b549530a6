"""Numbers that know how they depend on plans, so that one definition both judges a claim and poses its flip.

A plan has a vector of features, such as each group's coverage. A quantity is built from features by sums, multiples
and ranks. "All cases", "most cases" and "either sense" are ranks too, so a whole claim is one quantity, which is
positive when the claim is true.
"""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

from vaxalloc.common.arrays import Floats

Changes = Mapping[Hashable, Floats]  # By plan, its features less those of our optimum.


class Quantity(ABC):
    @abstractmethod
    def at(self, changes: Changes) -> float: ...

    @abstractmethod
    def __mul__(self, factor: float) -> "Quantity": ...

    @cached_property
    @abstractmethod
    def plans(self) -> frozenset[Hashable]: ...

    def __float__(self) -> float:
        return float(self.at({}))

    def __add__(self, other: "Quantity | float") -> "Quantity":
        return _added(self, other if isinstance(other, Quantity) else Linear(other))

    def __neg__(self) -> "Quantity":
        return self * -1

    def __sub__(self, other: "Quantity | float") -> "Quantity":
        return self + -other

    def __rsub__(self, other: float) -> "Quantity":
        return -self + other

    def __truediv__(self, divisor: float) -> "Quantity":
        return self * (1 / divisor)

    def __abs__(self) -> "Quantity":
        return greatest([self, -self])


@dataclass(frozen=True)
class Linear(Quantity):
    value: float  # At our optima.
    weights: tuple[tuple[Hashable, int, float], ...] = ()  # Plan, feature, weight.

    def at(self, changes: Changes) -> float:
        return self.value + sum(weight * changes[plan][row] for plan, row, weight in self.weights if plan in changes)

    def __mul__(self, factor: float) -> "Linear":
        return Linear(self.value * factor, tuple((plan, row, weight * factor) for plan, row, weight in self.weights))

    @cached_property
    def plans(self) -> frozenset[Hashable]:
        return frozenset(plan for plan, _, _ in self.weights)


@dataclass(frozen=True)
class Ranked(Quantity):
    """The term in this place, counting from the greatest. It is positive when that many terms are."""

    place: int
    terms: tuple[Quantity, ...]

    def at(self, changes: Changes) -> float:
        return sorted(term.at(changes) for term in self.terms)[-self.place]

    def __mul__(self, factor: float) -> "Ranked":
        place = self.place if factor >= 0 else len(self.terms) + 1 - self.place
        return Ranked(place, tuple(term * factor for term in self.terms))

    @cached_property
    def plans(self) -> frozenset[Hashable]:
        return frozenset().union(*(term.plans for term in self.terms))


@dataclass(frozen=True)
class Sum(Quantity):
    """Of two ranks. It stays unexpanded until its sign is known, since that decides which expansion is small."""

    left: Ranked
    right: Ranked

    def at(self, changes: Changes) -> float:
        return self.left.at(changes) + self.right.at(changes)

    def __mul__(self, factor: float) -> "Sum":
        return Sum(self.left * factor, self.right * factor)

    @cached_property
    def plans(self) -> frozenset[Hashable]:
        return self.left.plans | self.right.plans

    def expanded(self) -> Ranked:
        outer, inner = sorted((self.left, self.right), key=lambda side: side.place / len(side.terms))
        return Ranked(outer.place, tuple(term + inner for term in outer.terms))


def _added(left: Quantity, right: Quantity) -> Quantity:
    if isinstance(left, Linear) and isinstance(right, Linear):
        weights: dict[tuple[Hashable, int], float] = defaultdict(float)
        for plan, row, weight in (*left.weights, *right.weights):
            weights[plan, row] += weight
        return Linear(left.value + right.value, tuple((*key, weight) for key, weight in weights.items() if weight))
    if isinstance(left, Linear):
        return _added(right, left)
    if isinstance(right, Linear):
        if isinstance(left, Sum):
            return left.left + right + left.right
        assert isinstance(left, Ranked)
        return Ranked(left.place, tuple(term + right for term in left.terms))
    sides = [side.expanded() if isinstance(side, Sum) else side for side in (left, right)]
    assert isinstance(sides[0], Ranked) and isinstance(sides[1], Ranked)
    return Sum(sides[0], sides[1])


def feature(plan: Hashable, row: int, value: float) -> Linear:
    return Linear(float(value), ((plan, row, 1.0),))


def total(terms: Iterable[Quantity]) -> Quantity:
    return sum(terms, Linear(0.0))


def ranked(place: int, terms: Iterable[Quantity]) -> Quantity:
    listed = tuple(terms)
    return listed[0] if len(listed) == 1 else Ranked(place, listed)


def greatest(terms: Iterable[Quantity]) -> Quantity:
    flat = (term.terms if isinstance(term, Ranked) and term.place == 1 else (term,) for term in terms)
    return ranked(1, (inner for group in flat for inner in group))


def least(terms: Iterable[Quantity]) -> Quantity:
    return -greatest(-term for term in terms)
