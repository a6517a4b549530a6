"""Settings of Buckner 2020; `config/buckner2020.yaml` gives each one's place in the paper."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, field_validator, model_validator

from vaxalloc.common.settings import (
    Count,
    NonNegative,
    Positive,
    PositiveShare,
    Reading,
    Share,
    Strict,
    hint,
    merged,
    validated,
)

OnePerAge = Field(min_length=6, max_length=6)
ScenarioName = Literal[
    "base",
    "age_only",
    "strong_npi",
    "weak_npi",
    "weak_vaccine",
    "weak_vaccine_seniors",
    "low_susceptibility",
    "even_susceptibility",
    "ramp_up",
    "open_schools",
    "leaky_all_65",
    "leaky_70_30",
    "leaky_90_10",
]
Origin = Literal["derived", "printed"]  # Whether a value is derived from the raw data, or taken from the paper.


class Infectiousness(Strict):
    presymptomatic: NonNegative
    asymptomatic: NonNegative
    symptomatic: Positive


class Days(Strict):
    """The mean time spent in each stage of infection."""

    exposed: Positive
    presymptomatic: Positive
    asymptomatic: Positive
    symptomatic: Positive


class Initial(Strict):
    """Shares of the population on day 0."""

    presymptomatic: Annotated[float, Field(ge=0, le=0.1)]
    asymptomatic: Annotated[float, Field(ge=0, le=0.1)]
    symptomatic: Annotated[float, Field(gt=0, le=0.1)]
    recovered: Share


class EssentialWorkers(Strict):
    critical: Share
    can_work_from_home: Share

    @property
    def share(self) -> float:
        """p: the share of workers who are essential and work in person."""
        return self.critical * (1 - self.can_work_from_home)


class FatalityCurve(Strict):
    """The logarithm of the IFR, in percent, is linear in age up to `age_cap`."""

    intercept: float
    slope: float
    age_cap: Count


class PartialProtection(Strict):
    """The efficacies of a leaky vaccine."""

    infection: Share
    transmission: Share
    death: Share


class Scenario(Strict):
    essential_groups: bool
    npi_factor: PositiveShare
    susceptibility: Annotated[list[Positive], OnePerAge]
    efficacy: Annotated[list[Share], OnePerAge]
    supply: Annotated[list[Annotated[float, Field(ge=0, le=10)]], Field(min_length=1, max_length=24)]
    home_contacts: NonNegative
    work_contacts: Share
    age_only_work_contacts: Share
    school_contacts: NonNegative
    other_contacts: NonNegative
    partial_protection: PartialProtection | None


class Printed(Strict):
    """Inputs as the paper prints them, which a specification may use in place of derived ones."""

    fatality: Annotated[list[Share], OnePerAge]
    life_expectancy: Annotated[list[Positive], OnePerAge]
    shares: Annotated[list[PositiveShare], OnePerAge]
    group_shares: list[PositiveShare]
    essential_share: PositiveShare
    transmission: PositiveShare


class Genetic(Strict):
    samples: Annotated[list[Count], Field(min_length=1)]
    survivors: list[Count]
    concentration: list[Positive]
    first_parameter: float

    @model_validator(mode="after")
    def _one_entry_a_generation(self) -> Self:
        if not len(self.samples) == len(self.survivors) == len(self.concentration):
            raise ValueError("samples, survivors and concentration need one entry a generation each")
        return self


class Annealing(Strict):
    steps: Count
    variance: Positive
    temperature: Positive


class Chain(Strict):
    """The Markov chain by which the paper samples near-optimal policies."""

    chains: Count
    accepted_steps: Count
    variance: Positive


class Search(Strict):
    method: Literal["slsqp", "genetic"]
    whiskers: Literal["solved", "chain"]
    random_starts: Annotated[int, Field(ge=0)]
    near_optimal: PositiveShare
    genetic: Genetic
    annealing: Annealing
    chain: Chain


class Switches(Strict):
    """The choices in which the specifications differ."""

    severity: Origin
    shares: Origin
    employment: Origin
    transmission: Origin
    initial_exposed: Literal["none", "steady"]
    seeding: Literal["attack_rate", "population", "attack_rate_with_recovered"]
    over_80_contacts: Literal["none", "as_75_79"]


class Settings(Strict):
    r0: Positive
    asymptomatic_share: Annotated[float, Field(ge=0, lt=1)]
    infectiousness: Infectiousness
    days: Days
    initial: Initial
    period_days: Count
    essential_workers: EssentialWorkers
    symptomatic_contacts: dict[Literal["home", "work", "school", "other"], NonNegative]
    fatality_curve: FatalityCurve
    base: Scenario
    scenarios: dict[ScenarioName, dict[str, Any]]
    printed: Printed
    employed_share: PositiveShare
    search: Search
    readings: dict[Reading, Switches]
    unspecified: list[str]  # Names of switches.

    @field_validator("unspecified")
    @classmethod
    def _names_are_switches(cls, names: list[str]) -> list[str]:
        for name in names:
            if name not in Switches.model_fields:
                raise ValueError(f"'{name}' is not a switch ({hint(name, Switches.model_fields)})")
        return names

    def scenario(self, name: Any) -> Scenario:
        """Base, with the named scenario's changes."""
        return validated(Scenario, merged(self.base.model_dump(), self.scenarios[name]), f"scenarios.{name}")

    @model_validator(mode="after")
    def _scenarios_are_valid(self) -> Self:
        for name in self.scenarios:
            self.scenario(name)
        return self
