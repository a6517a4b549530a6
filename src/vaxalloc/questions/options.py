"""The options of the four questions. The functions, the command line and study configs all take these."""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from vaxalloc.common.settings import InputSet, Reading
from vaxalloc.places.options import PlaceOptions, option
from vaxalloc.readers.options import LowerAges, listed
from vaxalloc.readers.values import (
    ByAge,
    Doses,
    Fraction,
    PositiveFraction,
    Priority,
    RelativeByAge,
    Share,
    Steps,
    WholeYears,
    at_most,
)

MAX_OWN_BANDS = 101
MAX_SCHEDULE_BANDS = 24  # The search's time grows about as the fourth power of their number.
MAX_MONTHS = 24
MONTH_DAYS = 30
_LEAST_SUPPLY_FOR_DELAY = 1e-4  # Courses per head a day.

# Ways of saying one thing. A question takes one of each, and a flag replaces whichever of them a file gave.
ALTERNATIVES = (
    ("coverage", "doses"),
    ("supply", "monthly_supply"),
    ("fatality", "infection_fatality"),
    ("own_plan", "priority"),
)
BY_AGE_OPTIONS = (
    "susceptibility",
    "clinical_fraction",
    "prior_immunity",
    "hospitalisation",
    "fatality",
    "infection_fatality",
    "efficacy",
    "efficacy_against_hospitalisation",
    "efficacy_against_death",
    "alternative_efficacy",
    "uptake",
)
# Options of `stretch` that belong to one strategy.
STRATEGY_OPTIONS = {"dose_fraction": "fractional", "delay_weeks": "delay", "wait_months": "weaker"}

R0 = Annotated[float, Field(gt=0, le=30)]
Days = Annotated[float, Field(ge=0.25, le=100)]
InitialPrevalence = Annotated[PositiveFraction, at_most(0.1)]
ByMonth = Annotated[
    list[Annotated[Fraction, at_most(5)]], Field(min_length=1, max_length=MAX_MONTHS), BeforeValidator(listed)
]
_SCREENING = "Whether an antibody test keeps doses from the immune. By default it does."
_PRIORITY = "Your own order of ages, to compare with the optimum: 75+,60-74,20-59. Other ages come after, together."
_AGE_BANDS = "Lower ages of the bands to plan doses for, in place of the paper's: 0,1,...,10,15,20,60."
_AGAINST_DEATH = "Total efficacy against death, overall or by age. It includes the efficacy, so is no lower."


class QuestionOptions(PlaceOptions):
    """The disease, the vaccine and who can get it."""

    name: ClassVar[str]
    without_effect: ClassVar[tuple[str, ...]] = ()  # Options that are accepted, but change nothing in this question.

    inputs: InputSet = option("The data for a country: packaged, or the paper's original files.", "packaged")
    reading: Reading = option(
        "The model's specification: published (as implemented), written (as described) or corrected.", "corrected"
    )
    efficacy: ByAge | None = option("Vaccine efficacy: one share, or by age, as in 0-59:0.9,60+:0.7.")
    prior_immunity: ByAge | None = option("The share already immune, overall or by age.")
    fatality: ByAge | None = option("Another name for infection_fatality.")
    infection_fatality: ByAge | None = option("The infection fatality ratio (IFR), overall or by age.")
    susceptibility: RelativeByAge | None = option("Relative susceptibility by age; 1 makes all ages alike.")
    clinical_fraction: ByAge | None = option("The share of the infected who fall ill, overall or by age.")
    asymptomatic_infectiousness: Share | None = option(
        "The infectiousness of an asymptomatic infection over its whole course, relative to a clinical case's."
    )
    uptake: ByAge | None = option("The greatest share of each age that can be vaccinated, overall or by age.")
    minimum_age: WholeYears | None = option("The age in whole years below which nobody gets a dose.")

    def values_by_age(self) -> dict[str, Steps]:
        """What the user gave of the disease and the vaccine by age, as far as this question uses it."""
        return {
            name: steps
            for name, steps in self
            if name in BY_AGE_OPTIONS and name not in self.without_effect and steps is not None
        }

    @model_validator(mode="after")
    def _says_each_thing_once(self) -> Self:
        for names in ALTERNATIVES:
            if len(self.given(*names)) > 1:
                raise ValueError(f"give either {names[0]} or {names[1]}, not both")
        if self.year is not None and self.inputs == "original" and not self.given("population"):
            raise ValueError("year: the original inputs hold one year only; use the packaged ones, or your own file")
        return self


class FixedSupplyOptions(QuestionOptions):
    """What `allocate` and `threshold` share: all doses are given before the epidemic."""

    mode: Literal["infection", "disease"] = option("What the vaccine blocks: infection or disease.", "infection")
    elderly_relative_efficacy: Share = option("A factor on efficacy from age 60, from 0 to 1.", 1.0)
    own_bands: bool = option("Allocate over your matrix's bands (or else your population's), not over decades.", False)
    age_bands: LowerAges | None = option(_AGE_BANDS)
    screening: bool | None = option(_SCREENING)


class AllocateOptions(FixedSupplyOptions):
    name = "allocate"

    coverage: Annotated[Fraction, at_most(5, "for a count, give --doses")] | None = option(
        "The vaccine supply, as courses per head of population: 0.2 or 20%. Give this or doses."
    )
    doses: Doses | None = option("The vaccine supply, as a number of doses.")
    doses_per_course: Annotated[int, Field(ge=1, le=10)] | None = option(
        "With doses: the number that one person needs (1)."
    )
    objective: Literal["reff", "infections", "hospitalisations", "deaths", "yll"] = option(
        "What to minimise: reff (the effective reproduction number), infections, hospitalisations, deaths "
        "or yll (years of life lost).",
        "reff",
    )
    r0: Annotated[list[R0], Field(min_length=1, max_length=20), BeforeValidator(listed)] | None = option(
        "The basic reproduction number. With several, as in 2,2.5,3, the allocation minimises the worst-case regret."
    )
    hospitalisation: ByAge | None = option("The share of the infected who need hospital, overall or by age.")
    efficacy_against_hospitalisation: ByAge | None = option(
        "Total efficacy against hospitalisation, overall or by age. It includes the efficacy, so is no lower."
    )
    efficacy_against_death: ByAge | None = option(_AGAINST_DEATH)
    own_plan: ByAge | None = option(
        "Your own plan, to compare with the optimum: the share vaccinated by age, as in 0-59:0,60+:0.9."
    )
    priority: Priority | None = option(_PRIORITY)

    @model_validator(mode="after")
    def _has_a_supply(self) -> Self:
        if not self.given("coverage", "doses"):
            raise ValueError("coverage: Field required. Give the vaccine supply as coverage, such as 0.2, or as doses")
        if self.doses_per_course and self.doses is None:
            raise ValueError("doses_per_course goes with doses; coverage is in whole courses already")
        return self


class ThresholdOptions(FixedSupplyOptions):
    name = "threshold"
    without_effect = ("fatality", "infection_fatality")

    r0: R0 | None = option("The basic reproduction number.")


class OverTimeOptions(QuestionOptions):
    """What `schedule` and `stretch` share: doses are given while the epidemic runs."""

    latent_days: Days | None = option("The mean days from infection to being infectious.")
    infectious_days: Days | None = option("The mean days for which a clinical case is infectious.")
    monthly_supply: ByMonth | None = option(
        f"Courses per head in a month of {MONTH_DAYS} days, in place of supply. schedule also takes a list, by month."
    )


class ScheduleOptions(OverTimeOptions):
    name = "schedule"

    fatality: ByAge | None = option("The share of symptomatic cases who die, overall or by age.")
    supply: ByMonth | None = option(
        "Courses per head in each month, as in 0.05,0.1,0.2. One value holds for every month."
    )
    months: Annotated[int, Field(ge=1, le=MAX_MONTHS)] | None = option(
        "The horizon in months. Months past the supply have no doses."
    )
    objective: Literal["deaths", "yll", "infections"] = option(
        "What to minimise: deaths, yll (years of life lost) or infections (symptomatic ones).", "deaths"
    )
    r0: R0 | None = option("The basic reproduction number, before distancing and the npi_factor.")
    essential_share: Annotated[Fraction, at_most(0.95)] | None = option(
        "The share of ages 20-59 who are essential, in-person workers."
    )
    distancing: bool = option("Cut contacts as in the paper's Base scenario. The npi_factor applies either way.", True)
    npi_factor: Annotated[PositiveFraction, at_most(1)] | None = option(
        "A factor on transmission, for non-pharmaceutical interventions such as masks; 1 is none."
    )
    initial_infected: InitialPrevalence | None = option("The initial prevalence: the share infected on day 0.")
    contacts_when_ill: Share | None = option("The share of their contacts outside the home that the ill keep.")
    efficacy_against_death: ByAge | None = option(_AGAINST_DEATH)
    screening: bool | None = option(_SCREENING)
    age_bands: LowerAges | None = option(_AGE_BANDS)
    priority: Priority | None = option(f"{_PRIORITY} 20-59* means essential workers.")

    @model_validator(mode="after")
    def _usable(self) -> Self:
        if self.reading == "written":
            raise ValueError(
                "reading: schedule has no use for 'written', which is Table 2's values for the United States"
            )
        if len(self.age_bands or ()) > MAX_SCHEDULE_BANDS:
            raise ValueError(f"age_bands: schedule takes at most {MAX_SCHEDULE_BANDS}, since its search is slow")
        for name, by_month in (("supply", self.supply), ("monthly_supply", self.monthly_supply)):
            if self.months and by_month and len(by_month) > self.months:
                raise ValueError(f"{name} has {len(by_month)} months, more than months = {self.months}")
        return self


class StretchOptions(OverTimeOptions):
    name = "stretch"

    strategy: Literal["fractional", "delay", "weaker"] = option(
        "fractional: smaller doses; delay: later second doses; weaker: a weaker vaccine now.", "fractional"
    )
    alternative_efficacy: ByAge | None = option(
        "Efficacy of the smaller dose, the first dose, or the weaker vaccine: a share, overall or by age."
    )
    dose_fraction: Annotated[Fraction, Field(ge=0.02), at_most(1)] | None = option(
        "For fractional: the smaller dose, as a share of a full one."
    )
    delay_weeks: Annotated[float, Field(ge=4, le=104)] | None = option(
        "For delay: weeks between doses, against the usual 4."
    )
    wait_months: Annotated[float, Field(ge=0, le=MAX_MONTHS)] | None = option(
        "For weaker: months of waiting for the better vaccine."
    )
    supply: Share | None = option("The share of the population that starts a course each day under the status quo.")
    days: Annotated[int, Field(ge=1, le=1095)] | None = option("The horizon in days.")
    r0: R0 | None = option("The basic reproduction number.")
    initial_infected: InitialPrevalence | None = option(
        "The initial prevalence: the share infectious on day 0. As many are exposed."
    )

    @property
    def daily_supply(self) -> float | None:
        """The supply per head a day, in whichever way it was given."""
        return self.monthly_supply[0] / MONTH_DAYS if self.monthly_supply else self.supply

    @model_validator(mode="after")
    def _usable(self) -> Self:
        for name in self.given(*STRATEGY_OPTIONS):
            if self.strategy != STRATEGY_OPTIONS[name]:
                raise ValueError(f"{name} belongs to the strategy '{STRATEGY_OPTIONS[name]}', not '{self.strategy}'")
        if len(set(self.monthly_supply or ())) > 1:
            raise ValueError("monthly_supply: stretch has a steady supply, so it takes one value")
        if self.strategy == "delay" and self.daily_supply and self.daily_supply < _LEAST_SUPPLY_FOR_DELAY:
            raise ValueError("supply: matching the doses of a delay needs at least 0.0001 a day")
        return self


QUESTIONS: dict[str, type[QuestionOptions]] = {
    model.name: model for model in (AllocateOptions, ThresholdOptions, ScheduleOptions, StretchOptions)
}


def questions_with(option_name: str) -> list[str]:
    """The names of the questions that take an option."""
    return [question for question, model in QUESTIONS.items() if option_name in model.model_fields]
