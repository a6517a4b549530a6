"""What a paper gives so that its conclusions can be tested in the campaign model.

Its `structure.yaml` says in words what each conclusion compares. Its `structure.py` has a class `Expression`, which
turns each conclusion into a comparison of arms, such as two allocations, and describes each arm to both models.
"""

import datetime
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import ArrayLike
from pydantic import field_validator

from vaxalloc.audit.declarations import read_claims
from vaxalloc.catalogue.paper import Paper
from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import InputError
from vaxalloc.common.settings import NonNegative, Strict, hint, read_yaml, validated
from vaxalloc.robustness.settings import Changes

START = datetime.date(2021, 1, 1)  # Nothing depends on it, since no paper has seasons.
VACCINE = "vaccine"  # Its name in every scenario.
TIE = 1e-3  # An effect under a tenth of a point is none.

Burdens = Mapping[str, float]  # Per head, by the campaign model's names of outcomes.
BurdensOf = Callable[[Any], Burdens]  # An arm's, in one of the two models.


class Campaign(NamedTuple):
    """One arm, under its paper's own assumptions."""

    keys: dict[str, Any]  # Of a scenario, but for its place and start.
    priorities: list[list[Any]]  # Several, if the paper leaves the order open. Each outcome takes its best.
    from_initial_infections: Burdens = {}  # Papers count those infected before day 0, and the campaign model does not.


class Expression(Protocol):
    """A paper's conclusions in one country. It is made from (settings, switches, iso3, final-size timing, seed)."""

    place: dict[str, Any]  # A scenario's key of that name.

    def effects(self, burdens_of: BurdensOf) -> dict[str, float]:
        """The effect of each conclusion that applies here, by id. Above 0, it favours what the paper recommends."""

    def in_paper(self, arm: Any) -> Burdens: ...

    def in_campaign(self, arm: Any) -> Campaign: ...


class Comparison(Strict):
    """How one conclusion is expressed."""

    short: str
    effect: str  # In words, with what is compared.
    holds_above: NonNegative = TIE
    note: str = ""
    cause_of_gap: str = ""  # A clause, shown as the likely cause if the gap proves too large.


class Wording(Strict):
    """A paper's `structure.yaml`."""

    method: str  # How its model becomes a campaign, and what a reader must know to be fair to it.
    own_assumptions: list[str] = []  # The changes that the paper makes already. Its own values are kept.
    expressed: dict[str, Comparison]
    not_expressed: dict[str, str] = {}  # Why not, by conclusion.

    @field_validator("own_assumptions")
    @classmethod
    def _are_changes(cls, names: list[str]) -> list[str]:
        for name in names:
            if name not in Changes.model_fields:
                raise ValueError(f"no variant can change '{name}' ({hint(name, Changes.model_fields)})")
        return names


def wording_of(paper: Paper) -> Wording:
    """Read a paper's `structure.yaml`, which must account for each of its conclusions once."""
    path = paper.folder / "structure.yaml"
    wording = validated(Wording, read_yaml(path), str(path))
    conclusions = [claim.id for claim in read_claims(paper.folder / "claims.yaml").claims if claim.kind == "conclusion"]
    listed = [*wording.expressed, *wording.not_expressed]
    for name in listed:
        if name not in conclusions:
            raise InputError(f"{path}: the paper has no conclusion '{name}' ({hint(name, conclusions)}).")
    for name in conclusions:
        if listed.count(name) != 1:
            raise InputError(f"{path}: the conclusion '{name}' must be under either expressed or not_expressed.")
    return wording


def cut(burden: float, comparator: float) -> float:
    """The share of the comparator's burden that is removed. It is undefined where that has none."""
    return 1 - burden / comparator if comparator > 0 else float("nan")


def date_of(day: int) -> datetime.date:
    return START + datetime.timedelta(days=day)


def by_age(ages: Sequence[int], values: Iterable[float]) -> dict[int, float]:
    return {age: float(value) for age, value in zip(ages, values, strict=True)}


def place_of(ages: Sequence[int], people: Floats, contacts: Floats) -> dict[str, Any]:
    """A scenario's `place`, on a paper's own bands."""
    return {
        "population": {"ages": list(ages), "people": people.tolist()},
        "contacts": {"ages": list(ages), "matrix": contacts.tolist()},
    }


def daily_deliveries(doses_per_head: ArrayLike) -> list[dict[str, Any]]:
    """A scenario's deliveries, from the doses of each day."""
    return [
        {"date": date_of(day), "doses_per_head": float(doses)}
        for day, doses in enumerate(np.asarray(doses_per_head))
        if doses > 0
    ]
