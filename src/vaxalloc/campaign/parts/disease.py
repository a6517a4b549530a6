"""The disease, and the state of the epidemic on the first day."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from vaxalloc.campaign.parts.fields import Amount, Date, KeyProblem, MeanDays, Part
from vaxalloc.readers.values import ByAge, Fraction, RelativeByAge, Share, Steps

ReproductionNumber = Annotated[float, Field(gt=0, le=30)]
StageDays = Annotated[float, Field(ge=0.25, le=365)]


class Seasonality(Part):
    amplitude: Share
    peak: Date


class Disease(Part):
    """Risks are per infection. A preset's values have been filled in by now."""

    preset: str | None = None
    r0: ReproductionNumber | None = None
    rt: ReproductionNumber | None = None
    latent_days: StageDays
    infectious_days: StageDays
    susceptibility: RelativeByAge = {0: 1.0}
    clinical_fraction: ByAge = {0: 1.0}
    asymptomatic_infectiousness: Share = 1.0
    hospitalisation: ByAge = {0: 0.0}
    infection_fatality: ByAge = {0: 0.0}
    immunity_days: MeanDays | None = None
    imported_per_day: Amount = 0.0
    seasonality: Seasonality | None = None
    transmission: dict[Date, Annotated[Fraction, Field(le=10)]] = {}
    days_to_hospital: Annotated[float, Field(ge=0, le=365)] = 0.0
    days_in_hospital: StageDays | None = None

    @model_validator(mode="after")
    def _one_reproduction_number(self) -> Self:
        if self.r0 is not None and self.rt is not None:
            raise KeyProblem(
                ("rt",), "r0 is given too. Give r0 (with nobody immune) or rt (on the start date), not both"
            )
        if self.r0 is None and self.rt is None:
            raise KeyProblem(("rt",), "give rt (on the start date) or r0 (with nobody immune)")
        return self

    def values_by_age(self) -> list[Steps]:
        return [self.susceptibility, self.clinical_fraction, self.hospitalisation, self.infection_fatality]


class Initial(Part):
    """Shares of the population on the start date."""

    immune: ByAge = {0: 0.0}
    infected: Share | None = None
    exposed: ByAge = {0: 0.0}
    infectious: ByAge = {0: 0.0}

    @model_validator(mode="after")
    def _one_way_of_seeding(self) -> Self:
        if self.infected is not None and self.model_fields_set & {"exposed", "infectious"}:
            raise KeyProblem(("infected",), "give infected, or else exposed and infectious, not both")
        return self

    def values_by_age(self) -> list[Steps]:
        return [self.immune, self.exposed, self.infectious]
