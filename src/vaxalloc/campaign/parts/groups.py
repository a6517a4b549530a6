"""A risk group: a part of each age band with more contacts, more severe disease or another uptake."""

from typing import Annotated, Any, Self

from pydantic import BeforeValidator, model_validator

from vaxalloc.campaign.parts.fields import Amount, KeyProblem, Part
from vaxalloc.data.ages import OLDEST, Pyramid
from vaxalloc.readers.values import AgeRange, ByAge, RelativeByAge, Steps, value_at_age

GENERAL_POPULATION = "general population"  # Everyone who is in no group.


def _age_limits(label: Any) -> tuple[int, int]:
    ages = AgeRange.parse(label)
    if ages.end is None or ages.essential:
        raise ValueError("needs a range of ages")
    return ages.low, int(min(ages.end, OLDEST + 1))


class Group(Part):
    share: ByAge | None = None
    people: Amount | None = None
    ages: Annotated[tuple[int, int], BeforeValidator(_age_limits)] = (
        0,
        OLDEST + 1,
    )  # The youngest, and the first past it.
    exposure: RelativeByAge = {0: 1.0}
    severity: RelativeByAge = {0: 1.0}
    uptake: ByAge | None = None  # By default, the scenario's.

    @model_validator(mode="after")
    def _one_size(self) -> Self:
        if (self.share is None) == (self.people is None):
            raise KeyProblem(("share",), "a group needs either a share or a count of people")
        return self

    def shares(self, pyramid: Pyramid) -> Steps:
        """The group's share of each age, which is 0 outside its `ages`."""
        youngest, end_age = self.ages
        within = self.share
        if within is None:
            assert self.people is not None
            within = {0: self.people / max(pyramid.by_year[youngest:end_age].sum(), 1)}
        shares = {0: 0.0, youngest: value_at_age(within, youngest)}
        shares |= {age: share for age, share in within.items() if youngest < age < end_age}
        return shares | {end_age: 0.0}

    def values_by_age(self) -> list[Steps]:
        limits = {age: 0.0 for age in self.ages if age <= OLDEST}
        return [self.share or {}, limits, self.exposure, self.severity, self.uptake or {}]
