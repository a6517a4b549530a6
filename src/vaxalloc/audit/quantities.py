"""Numbers that remember how they depend on the plans, so that one definition serves to judge a claim and to reverse it.

A plan has a vector of features, such as each group's coverage. A measure does ordinary arithmetic on those features,
and the result is a small expression tree, a `Quantity`:

    old = feature(plan, 7, 0.6)  # Feature 7 of the plan, which is 0.6 at our optimum.
    young = feature(plan, 2, 0.1)
    lead = old - young

`float(lead)` is its value at our optimum, 0.5, by which the claim is judged. `lead.at(changes)` is its value for
other plans, which the search in `counterexamples.py` needs.

Beside sums and multiples there is one operation, `ranked`: the k-th greatest of some terms. It is positive exactly
when at least k of the terms are, so it also expresses logic. The greatest is "or", the least is "and", and the median
is "in most cases". A whole claim is therefore one quantity, which is positive when the claim is true.
"""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from vaxalloc.common.arrays import Floats

Changes = Mapping[Hashable, Floats]  # By plan, its features less those of our optimum. A plan left out is unchanged.


class Quantity(ABC):
    """A function of the plans' features. Quantities are immutable and hashable, so searches can be cached by them."""

    @abstractmethod
    def at(self, changes: Changes) -> float:
        """The value when the plans' features have changed by this much."""

    @abstractmethod
    def __mul__(self, factor: float) -> "Quantity": ...

    @cached_property
    @abstractmethod
    def plans(self) -> frozenset[Hashable]:
        """The names of the plans that it depends on."""

    def __float__(self) -> float:
        return float(self.at({}))

    def __add__(self, other: "Quantity | float") -> "Quantity":
        return _add(self, other if isinstance(other, Quantity) else Linear(other))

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


class Term(NamedTuple):
    """A multiple of the change in one feature of one plan."""

    plan: Hashable
    feature: int
    weight: float


@dataclass(frozen=True)
class Linear(Quantity):
    """A value at our optima, plus a weighted sum of changes in features. With no terms it is a constant."""

    value: float
    terms: tuple[Term, ...] = ()

    def at(self, changes: Changes) -> float:
        return self.value + sum(weight * changes[plan][index] for plan, index, weight in self.terms if plan in changes)

    def __mul__(self, factor: float) -> "Linear":
        terms = tuple(Term(plan, index, weight * factor) for plan, index, weight in self.terms)
        return Linear(self.value * factor, terms)

    @cached_property
    def plans(self) -> frozenset[Hashable]:
        return frozenset(term.plan for term in self.terms)


@dataclass(frozen=True)
class Ranked(Quantity):
    """The term of this rank, where rank 1 is the greatest. It is positive when at least that many terms are."""

    rank: int
    terms: tuple[Quantity, ...]

    def at(self, changes: Changes) -> float:
        return sorted(term.at(changes) for term in self.terms)[-self.rank]

    def __mul__(self, factor: float) -> "Ranked":
        # A negative factor reverses the order of the terms.
        rank = self.rank if factor >= 0 else len(self.terms) + 1 - self.rank
        return Ranked(rank, tuple(term * factor for term in self.terms))

    @cached_property
    def plans(self) -> frozenset[Hashable]:
        return frozenset().union(*(term.plans for term in self.terms))


@dataclass(frozen=True)
class Sum(Quantity):
    """The sum of two ranked quantities.

    It can be written as one of them with the other added to each term, in two ways. Which is quicker to search
    depends on the sign that the sum ends up with, so the choice is put off until `expanded` is called.
    """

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
        """The same quantity as a `Ranked`. The side that is more like an "or" goes outside, to be chosen only once."""
        outer, inner = sorted((self.left, self.right), key=lambda side: side.rank / len(side.terms))
        return Ranked(outer.rank, tuple(term + inner for term in outer.terms))


def _add_linear(left: Linear, right: Linear) -> Linear:
    weights: dict[tuple[Hashable, int], float] = defaultdict(float)
    for plan, index, weight in (*left.terms, *right.terms):
        weights[plan, index] += weight
    terms = tuple(Term(plan, index, weight) for (plan, index), weight in weights.items() if weight != 0)
    return Linear(left.value + right.value, terms)


def _as_ranked(quantity: Quantity) -> Ranked:
    if isinstance(quantity, Sum):
        return quantity.expanded()
    assert isinstance(quantity, Ranked)
    return quantity


def _add(left: Quantity, right: Quantity) -> Quantity:
    """The sum, with anything linear pushed down to the leaves of the tree."""
    match left, right:
        case Linear(), Linear():
            return _add_linear(left, right)
        case Linear(), _:
            return _add(right, left)
        case Ranked(), Linear():
            return Ranked(left.rank, tuple(term + right for term in left.terms))
        case Sum(), Linear():
            return (left.left + right) + left.right
        case _:
            return Sum(_as_ranked(left), _as_ranked(right))


def feature(plan: Hashable, index: int, value: float) -> Linear:
    """One feature of a plan, which has this value at our optimum."""
    return Linear(float(value), (Term(plan, index, 1.0),))


def total(terms: Iterable[Quantity]) -> Quantity:
    return sum(terms, Linear(0.0))


def ranked(rank: int, terms: Iterable[Quantity]) -> Quantity:
    """The term of this rank, where rank 1 is the greatest. As logic: at least `rank` of the terms are positive."""
    listed = tuple(terms)
    return listed[0] if len(listed) == 1 else Ranked(rank, listed)


def greatest(terms: Iterable[Quantity]) -> Quantity:
    """The maximum. As logic: some term is positive."""
    flattened: list[Quantity] = []
    for term in terms:
        if isinstance(term, Ranked) and term.rank == 1:  # A maximum of maxima is one maximum.
            flattened += term.terms
        else:
            flattened.append(term)
    return ranked(1, flattened)


def least(terms: Iterable[Quantity]) -> Quantity:
    """The minimum. As logic: every term is positive."""
    return -greatest(-term for term in terms)
