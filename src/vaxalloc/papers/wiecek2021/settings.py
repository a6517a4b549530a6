"""Settings of Więcek 2021; `config/wiecek2021.yaml` gives each one's place in the paper."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, field_validator, model_validator

from vaxalloc.common.settings import (
    Count,
    Increasing,
    NonNegative,
    Positive,
    PositiveShare,
    Reading,
    Share,
    Strict,
)

OnePerCohort = Field(min_length=9, max_length=9)
Decade = Annotated[int, Field(ge=0, le=80, multiple_of=10)]
Seed = Annotated[float, Field(gt=0, le=0.1)]  # Initial prevalence.
Rate = Annotated[float, Field(ge=1e-4, le=1)]  # The share of the population that is vaccinated a day.
Rates = Annotated[list[Rate], Increasing]


class LowIncomeFatality(Strict):
    """Low-income IFR is the high-income one times `factor` for each decade below `pivot_age`, or over it above."""

    factor: Positive
    pivot_age: Decade


class Scenario(Strict):
    reproduction_number: Positive
    seed: Seed


class Steps(Strict):
    """An evenly spaced grid, with both ends."""

    first: Positive
    last: Positive
    step: Annotated[float, Field(ge=0.001)]


class TwoDoses(Strict):
    standard_gap_days: Positive
    delayed_gap_days: Positive
    hybrid_ages: Annotated[list[Decade], Increasing]
    first_dose_efficacy: Share
    low_first_dose_efficacy: Share
    shown_hybrid_age: Decade
    example_days: Count

    @model_validator(mode="after")
    def _shown_is_computed(self) -> Self:
        if self.shown_hybrid_age not in self.hybrid_ages:
            raise ValueError("shown_hybrid_age must be one of hybrid_ages")
        return self


class LaterStart(Strict):
    """Figure 5: campaigns that start some months before or after the epidemic's peak."""

    r0: Positive
    seed: Seed
    peak_day: Count
    month_days: Positive
    months: Annotated[list[int], Increasing]
    rates: Rates


class StaticDoses(Strict):
    """Footnote 26: doses of any size, all given before the epidemic."""

    supply: PositiveShare
    seed: Seed
    response_scale: Positive
    response_power: Annotated[float, Field(gt=1)]


class Switches(Strict):
    """The choices in which the specifications differ."""

    seeding: Literal["stated", "split"]
    eligibility: Literal["sharp", "smooth"]
    first_day: Annotated[int, Field(ge=0, le=1)]
    duration_days: Annotated[int, Field(ge=1, le=3650)]
    infections_counted: Literal["infections", "onsets"]
    second_dose: Literal["redraws", "adds"]


class SmoothGates(Strict):
    """The logistic curves by which the authors' code opens and closes a cohort to vaccination."""

    steepness: Positive
    two_dose_steepness: Positive
    queue_stretch: Positive


class Settings(Strict):
    incubation_days: Positive
    infectious_days: Positive
    immunity: Annotated[list[Annotated[float, Field(ge=0, le=0.8)]], OnePerCohort]
    fatality: Annotated[list[Share], OnePerCohort]
    low_income_fatality: LowIncomeFatality
    printed_shares: dict[Literal["hic", "lic"], Annotated[list[PositiveShare], OnePerCohort]]
    scenarios: dict[Literal["slow_decrease", "slow_growth", "fast_growth"], Scenario]
    efficacy: PositiveShare
    rate: Rate
    uptake: PositiveShare
    minimum_age: Decade
    lag_days: NonNegative
    month_days: Positive
    rates: Rates
    efficacies: Annotated[list[Share], Increasing]
    dose_fractions: Annotated[list[PositiveShare], Field(min_length=1)]
    delay_months: Annotated[list[NonNegative], Increasing]
    trajectory_rates: Rates
    cohort_figure_days: Count
    speed_ups: Annotated[list[Steps], Field(min_length=1)]
    two_doses: TwoDoses
    later_start: LaterStart
    static_doses: StaticDoses
    readings: dict[Reading, Switches]
    smooth_gates: SmoothGates

    @field_validator("readings", mode="before")
    @classmethod
    def _with_second_dose(cls, readings: Any) -> Any:
        """Supply the switch `second_dose`, which the parameter files of earlier releases lack."""
        if not isinstance(readings, dict):
            return readings
        completed = dict(readings)
        for reading, switches in readings.items():
            if isinstance(switches, dict):
                completed[reading] = {"second_dose": "adds" if reading == "corrected" else "redraws", **switches}
        return completed
