"""The range of an uncertain number."""

from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from vaxalloc.campaign.parts.fields import KeyProblem, Part
from vaxalloc.readers.values import Fraction, without_commas


def _two_ends(value: Any) -> Any:
    if not isinstance(value, list | tuple) or len(value) != 2:
        raise ValueError("needs its two ends, as in [1.1, 1.6]")
    return value


Number = Annotated[Fraction, Field(le=1e12), BeforeValidator(without_commas)]
Ends = Annotated[tuple[Number, Number], BeforeValidator(_two_ends)]


class Range(Part):
    """It has one of the three keys."""

    uniform: Ends | None = None
    factor: Ends | None = None  # Log-uniform. It multiplies the scenario's value.
    interval: Ends | None = None  # The central 95% of a log-normal, or for a share of a logit-normal.

    @model_validator(mode="after")
    def _one_ordered_range(self) -> Self:
        if len(self.model_fields_set) != 1:
            raise KeyProblem((), "needs one of uniform, factor and interval")
        low, high = self.ends
        if low > high:
            raise KeyProblem((self.kind,), "needs the lower end first")
        if low == 0 and self.kind != "uniform":
            raise KeyProblem((self.kind,), "cannot start at 0, since it is on a log scale; uniform can")
        return self

    @property
    def kind(self) -> str:
        (kind,) = self.model_fields_set
        return kind

    @property
    def ends(self) -> tuple[float, float]:
        return getattr(self, self.kind)
