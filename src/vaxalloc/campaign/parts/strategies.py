"""A strategy: a priority list, whose steps say who is offered a dose, and any changes that go with it."""

import math
import re
from collections.abc import Collection, Iterable, Mapping
from typing import Annotated, Any, NamedTuple

from pydantic import BeforeValidator, Field, TypeAdapter, ValidationError

from vaxalloc.campaign.parts.fields import MAX_STEPS, Part
from vaxalloc.campaign.parts.groups import GENERAL_POPULATION
from vaxalloc.common.settings import hint
from vaxalloc.data.ages import OLDEST
from vaxalloc.readers.values import AgeRange, Share

NO_VACCINE = "no vaccine"
UNIFORM = "uniform"
OLDEST_FIRST = "oldest first"
YOUNGEST_FIRST = "youngest first"
MOST_CONTACTS_FIRST = "most contacts first"
BUILT_IN = (NO_VACCINE, UNIFORM, OLDEST_FIRST, YOUNGEST_FIRST, MOST_CONTACTS_FIRST)

_AGES_AT_THE_END = re.compile(r"(?:(?P<group>.*?) )?(?P<ages>\d+ ?(?:\+|(?:[-–]|to) ?\d+))")
_SHARE: TypeAdapter[float] = TypeAdapter(Share)


class Offer(NamedTuple):
    """Some people, and the share of them that a step aims to reach."""

    group: str | None  # None is everyone of these ages, in a group or not.
    youngest: int = 0
    end_age: float = math.inf  # The first age past them.
    coverage: float = 1.0

    @property
    def who(self) -> str:
        ages = f"{self.youngest}+" if self.end_age > OLDEST else f"{self.youngest}-{self.end_age - 1:.0f}"
        if self.group is None:
            return ages
        return self.group if ages == "0+" else f"{self.group} {ages}"


Step = tuple[Offer, ...]  # The offers that are made at the same time.
Priority = tuple[Step, ...]


def _as_mapping(value: Any) -> Any:
    return {"priority": value} if isinstance(value, list | tuple) else value


class Strategy(Part):
    priority: Annotated[list[Any], Field(max_length=MAX_STEPS)]  # As written; `parse_step` reads each step.
    changes: dict[str, Any] = {}


StrategyOrSteps = Annotated[Strategy, BeforeValidator(_as_mapping)]


def is_age_range(text: str) -> bool:
    found = _AGES_AT_THE_END.fullmatch(text)
    return found is not None and found["group"] is None


def _parse_offer(text: str, groups: Collection[str]) -> Offer:
    known = [*groups, GENERAL_POPULATION]
    if text in known:
        return Offer(text)
    if text.isdigit():
        raise ValueError(f"{text} could be one age or many; write {text}+ or {text}-{text}")
    found = _AGES_AT_THE_END.fullmatch(text)
    group = found["group"] if found else text
    if not found or group not in (None, *known):
        raise ValueError(
            f"'{text[:60]}' is neither a range of ages, such as 18-59 or 60+, nor a group ({hint(group, known)})"
        )
    ages = AgeRange.parse(found["ages"])
    assert ages.end is not None
    return Offer(group, ages.low, ages.end)


def _parse_coverage(value: Any) -> float:
    try:
        return _SHARE.validate_python(value)
    except ValidationError as error:
        raise ValueError(f"coverage: {error.errors()[0]['msg'].removeprefix('Value error, ')}") from None


def parse_step(written: Any, groups: Collection[str]) -> Step:
    """Read an age range, a group, a group within ages, a list of those, or {who: ..., coverage: ...}."""
    if isinstance(written, list | tuple):
        if not written:
            raise ValueError("a step needs somebody in it")
        return tuple(offer for entry in written for offer in parse_step(entry, groups))
    if not isinstance(written, Mapping):
        return (_parse_offer(" ".join(str(written).split()), groups),)
    for key in written:
        if key not in ("who", "coverage"):
            raise ValueError(f"unknown key '{key}' ({hint(str(key), ['who', 'coverage'])})")
    if "who" not in written:
        raise ValueError("a step with a coverage must say who")
    coverage = _parse_coverage(written.get("coverage", 1))
    offers = parse_step(written["who"], groups)
    return tuple(offer._replace(coverage=min(coverage, offer.coverage)) for offer in offers)


def step_as_written(step: Step) -> Any:
    """A step in the form that `parse_step` reads."""
    written = [offer.who if offer.coverage == 1 else {"who": offer.who, "coverage": offer.coverage} for offer in step]
    return written[0] if len(written) == 1 else written


def joined(steps: Iterable[Step]) -> Step:
    """One step for all of these, in which neighbouring ranges of ages become one."""
    offers = sorted(
        {offer for step in steps for offer in step}, key=lambda one: (one.group or "", one.coverage, one.youngest)
    )
    merged: list[Offer] = []
    for offer in offers:
        last = merged[-1] if merged else None
        if last and (last.group, last.coverage) == (offer.group, offer.coverage) and offer.youngest <= last.end_age:
            merged[-1] = last._replace(end_age=max(last.end_age, offer.end_age))
        else:
            merged.append(offer)
    return tuple(merged)


def step_label(step: Step) -> str:
    labels = [offer.who if offer.coverage == 1 else f"{100 * offer.coverage:.3g}% of {offer.who}" for offer in step]
    return labels[0] if len(labels) == 1 else f"{', '.join(labels[:-1])} and {labels[-1]}"


def age_limits(steps: Iterable[Step]) -> set[int]:
    """The ages at which these steps begin or end."""
    limits = {age for step in steps for offer in step for age in (offer.youngest, offer.end_age)}
    return {int(age) for age in limits if age <= OLDEST}
