"""A vaccine: its schedule and its efficacies."""

import re
from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from vaxalloc.campaign.parts.fields import Amount, KeyProblem, MeanDays, Part, WholeDays
from vaxalloc.data.ages import OLDEST
from vaxalloc.readers.values import ByAge, PositiveFraction, Steps, at_most

# In this order, an efficacy that is left out equals the one before.
ENDPOINTS = ("infection", "disease", "hospitalisation", "death")
_NO_EFFICACY = {0: 0.0}


def _by_dose(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else [value]


def _in_years(age: Any) -> Any:
    months = re.fullmatch(r"(\d+) ?months?", str(age).strip())
    return int(months[1]) / 12 if months else age


ByDose = Annotated[list[ByAge], Field(min_length=1, max_length=2), BeforeValidator(_by_dose)]


class Efficacy(Part):
    """Overall efficacies, as trials report them. Each is a list by dose, or one value for every dose."""

    infection: ByDose | None = None
    disease: ByDose | None = None
    hospitalisation: ByDose | None = None
    death: ByDose | None = None
    transmission: ByDose | None = None

    @model_validator(mode="before")
    @classmethod
    def _says_against_what(cls, values: Any) -> Any:
        if not isinstance(values, Mapping | cls):
            raise ValueError(f"must say against what: {', '.join(cls.model_fields)}")
        return values

    def against(self, endpoint: str, dose: int) -> Steps:
        """The efficacy by age after a dose, which is 0 for the first and 1 for the second."""
        by_dose = getattr(self, endpoint)
        if by_dose is not None:
            return by_dose[min(dose, len(by_dose) - 1)]
        if endpoint in ENDPOINTS[1:]:
            return self.against(ENDPOINTS[ENDPOINTS.index(endpoint) - 1], dose)
        return _NO_EFFICACY

    def values_by_age(self) -> list[Steps]:
        return [steps for _, by_dose in self for steps in by_dose or ()]


class Vaccine(Part):
    doses: Annotated[int, Field(ge=1, le=2)] = 1
    interval_days: Annotated[WholeDays, Field(ge=1)] | None = None
    lag_days: WholeDays = 0
    protection: Literal["leaky", "all-or-nothing"] = "leaky"
    efficacy: Efficacy
    waning_days: MeanDays | None = None
    waned_efficacy: Efficacy = Field(default_factory=Efficacy)
    minimum_age: Annotated[float, Field(ge=0, le=OLDEST), BeforeValidator(_in_years)] = 0.0
    dose_fraction: Annotated[PositiveFraction, at_most(1)] = 1.0
    price: Amount | None = None

    @model_validator(mode="after")
    def _fits_its_doses(self) -> Self:
        if self.doses == 2 and self.interval_days is None:
            raise KeyProblem(("interval_days",), "a vaccine of two doses needs the days between them")
        for name in ("efficacy", "waned_efficacy"):
            for endpoint, by_dose in getattr(self, name):
                if by_dose and len(by_dose) > self.doses:
                    raise KeyProblem((name, endpoint), "a list is by dose, but this vaccine has one; add doses: 2")
        return self

    def values_by_age(self) -> list[Steps]:
        return [*self.efficacy.values_by_age(), *self.waned_efficacy.values_by_age()]
