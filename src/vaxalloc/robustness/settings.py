"""The settings of the sensitivity analysis."""

from collections.abc import Iterable
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from vaxalloc.common.settings import Count, Iso3, NonNegative, Positive, PositiveShare, Strict


class Range(Strict):
    """What a parameter is drawn from: evenly among `choices`, or from `low` to `high`, on a log scale if `log`."""

    label: str
    source: str
    low: float | None = None
    high: float | None = None
    log: bool = False
    choices: list[str] = []
    choice_labels: dict[str, str] = {}  # Words for the choices whose names do not explain themselves.

    @model_validator(mode="after")
    def _can_be_drawn_from(self) -> Self:
        if not self.choices and (self.low is None or self.high is None or not self.low <= self.high):
            raise ValueError("needs choices, or a low and a high that is no lower")
        if self.log and (self.low or 0) <= 0:
            raise ValueError("a logarithmic range must start above 0")
        return self

    def in_words(self, choices: Iterable[str]) -> str:
        """Name some of the choices for a reader."""
        return " or ".join(self.choice_labels.get(choice, choice) for choice in choices)

    def at(self, quantile: float) -> float | str:
        """Return the value at this quantile, which is at least 0 and less than 1."""
        if self.choices:
            return self.choices[int(quantile * len(self.choices))]
        assert self.low is not None and self.high is not None
        if self.log:
            return self.low * (self.high / self.low) ** quantile
        return self.low + quantile * (self.high - self.low)


class CrossCheck(Strict):
    """The cases in which the fixed-supply model and the roll-out model score each other's plans."""

    countries: Annotated[list[Iso3], Field(min_length=1)]
    r0: Annotated[list[Positive], Field(min_length=1)]
    stock: PositiveShare
    ages: list[int]
    disease: dict[str, Any]


class Rollout(Strict):
    doses_per_day: PositiveShare  # A head.
    initial_prevalence: PositiveShare


class TransmissionChange(Strict):
    factor: Annotated[float, Field(gt=0, le=10)]
    from_day: Annotated[int, Field(ge=1, le=3650)]


class Changes(Strict):
    """Assumptions that replace a paper's. One that is left out stays as the paper has it."""

    protection: Literal["leaky"] | None = None
    lag_days: Annotated[int, Field(ge=0, le=3650)] | None = None
    waning_days: Annotated[float, Field(ge=1)] | None = None  # The mean, after which a dose gives no protection.
    immunity_days: Annotated[float, Field(ge=1)] | None = None  # Likewise, for an infection.
    rollout: Rollout | None = None
    transmission: TransmissionChange | None = None
    imported_per_million: NonNegative | None = None  # A day.
    uptake: PositiveShare | None = None


class Variant(Strict):
    label: str  # It follows "under".
    changes: Changes


class AcceptableGap(Strict):
    absolute: NonNegative
    relative: NonNegative  # To the effect in the paper's model.
    share_of_countries: PositiveShare


class FinalSizeTiming(Strict):
    days: Annotated[int, Field(ge=1, le=3650)]
    latent_days: Annotated[float, Field(ge=0.25, le=365)]
    initial_prevalence: PositiveShare


class StructureSettings(Strict):
    """The structural variants, and what the campaign model must show before it is trusted with them."""

    countries: Annotated[list[Iso3], Field(min_length=1)]
    acceptable_gap: AcceptableGap
    final_size_timing: FinalSizeTiming
    variants: Annotated[dict[str, Variant], Field(min_length=1)]

    @model_validator(mode="after")
    def _names_are_free(self) -> Self:
        if "paper" in self.variants:
            raise ValueError("the variant 'paper' is each paper's own assumptions; choose another name")
        if len(set(self.countries)) < len(self.countries):
            raise ValueError("a country is listed twice")
        return self


class RobustnessSettings(Strict):
    countries: Literal["all"] | Annotated[list[Iso3], Field(min_length=1)]
    draws: Annotated[int, Field(ge=2, le=2**20)]
    noisy_matrices: Count
    noise: NonNegative  # The standard deviation of the logarithm of the factor on each contact rate.
    batches: Annotated[int, Field(ge=1, le=1000)]
    ranges: dict[str, dict[str, Range]]  # By paper, then by parameter.
    structure: StructureSettings
    cross_check: CrossCheck
