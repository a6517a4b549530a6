"""Settings of Meehan 2020; `config/meehan2020.yaml` gives each one's place in the paper."""

from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from vaxalloc.common.settings import (
    Count,
    Increasing,
    Iso3,
    Positive,
    PositiveShare,
    Reading,
    Share,
    Strict,
)

OnePerBand = Field(min_length=16, max_length=16)
Mode = Literal["infection", "disease"]  # What a vaccine blocks.


class AgeModel(Strict):
    """How infection depends on age, in one of the models M1-M3."""

    susceptibility: Annotated[list[Positive], OnePerBand]
    clinical_fraction: Annotated[list[PositiveShare], OnePerBand]


class Sensitivity(Strict):
    """The values that the paper's sensitivity analyses use."""

    lower_efficacy: PositiveShare
    elderly_relative_efficacy: Share
    caption_elderly_efficacy: Share
    low_asymptomatic_infectiousness: Share
    high_asymptomatic_infectiousness: Share
    prior_immunity: Annotated[float, Field(ge=0, lt=1)]
    seroprevalence: dict[Iso3, Annotated[list[Positive], OnePerBand]]
    updated_r0: Positive


class R0Rules(Strict):
    """How each country gets its R0; see `r0.py`."""

    implausible_above: Positive
    constants: dict[Iso3, Positive]
    printed: dict[Iso3, Positive]
    assumed: Positive


class Annealing(Strict):
    runs: Count
    steps: Count
    first_temperature: Positive
    last_temperature: Positive
    step_size: PositiveShare


class Search(Strict):
    method: Literal["slsqp", "annealing"]
    random_starts: Annotated[int, Field(ge=0)]
    certificate_gap: Annotated[float, Field(ge=1e-8, le=0.1)]
    certificate_boxes: Count
    near_optimal: PositiveShare
    annealing: Annealing


class Switches(Strict):
    """The choices in which the specifications differ."""

    infectiousness_of: Literal["infector", "infectee"]
    protection: Literal["leaky", "removed"]
    korea_population: Literal["KOR", "PRK"]
    somalia_contacts: Literal["SRB", "ETH"]
    uniform_threshold: Literal["exact", "interpolated"]
    doses_counted: Literal["everyone", "given"]


class Settings(Strict):
    efficacy: PositiveShare
    asymptomatic_infectiousness: Share
    infectious_days: Positive
    elderly_age: Annotated[int, Field(ge=0, le=75, multiple_of=5)]
    dose_groups: Annotated[list[Annotated[int, Field(ge=0, le=75, multiple_of=5)]], Increasing]
    coverages: Annotated[list[Annotated[float, Field(gt=0, lt=1)]], Increasing]
    examples: Annotated[list[Iso3], Field(min_length=1, max_length=3)]
    countries: list[Iso3] | None  # None is all.
    models: dict[Literal["M1", "M2", "M3"], AgeModel]
    hospitalisation_rate: Annotated[list[Share], OnePerBand]
    fatality_rate: Annotated[list[Share], OnePerBand]
    sensitivity: Sensitivity
    r0: R0Rules
    search: Search
    readings: dict[Reading, Switches]

    @field_validator("countries", mode="before")
    @classmethod
    def _all_countries(cls, value: object) -> object:
        return None if value == "all" else value

    @model_validator(mode="after")
    def _groups_cover_everyone(self) -> Self:
        if self.dose_groups[0] != 0:
            raise ValueError("dose_groups must start at 0")
        return self
