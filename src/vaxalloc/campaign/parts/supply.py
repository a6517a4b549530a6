"""The vaccine supply: what arrives when, and how fast it can be given."""

from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from vaxalloc.campaign.parts.fields import MAX_DELIVERIES, Amount, Date, KeyProblem, Name, Part
from vaxalloc.readers.deliveries import DateOrder
from vaxalloc.readers.values import Fraction, Share, at_most


def _not_a_percentage(value: Any) -> Any:
    if isinstance(value, str) and "%" in value:
        raise ValueError("is a count; for a share of the population, add _per_head to the key")
    return value


def _not_a_share(value: float) -> float:
    if 0 < value < 1:
        raise ValueError("is a count; for a share of the population, add _per_head to the key")
    return value


Count = Annotated[Amount, BeforeValidator(_not_a_percentage), AfterValidator(_not_a_share)]


class Delivery(Part):
    date: Date
    vaccine: Name | None = None  # It may be left out if there is only one.
    doses: Count | None = None
    doses_per_head: Annotated[Fraction, at_most(4)] | None = None

    @model_validator(mode="after")
    def _one_amount(self) -> Self:
        if (self.doses is None) == (self.doses_per_head is None):
            raise KeyProblem(("doses",), "a delivery needs either doses or doses_per_head")
        return self

    def doses_for(self, population: float) -> float:
        if self.doses_per_head is not None:
            return self.doses_per_head * population
        assert self.doses is not None
        return self.doses


class Supply(Part):
    deliveries: Annotated[list[Delivery], Field(max_length=MAX_DELIVERIES)]  # A file has been read by now.
    date_order: DateOrder | None = None  # Of that file.
    sheet: Name | None = None
    capacity: Count | None = None
    capacity_per_head: Share | None = None
    wastage: Share = 0.0
    hold_second_doses: bool = False

    @model_validator(mode="after")
    def _one_capacity(self) -> Self:
        if self.capacity is not None and self.capacity_per_head is not None:
            raise KeyProblem(("capacity",), "give capacity or capacity_per_head, not both")
        return self

    def capacity_for(self, population: float) -> float:
        """The most injections a day."""
        if self.capacity_per_head is not None:
            return self.capacity_per_head * population
        return float("inf") if self.capacity is None else self.capacity
