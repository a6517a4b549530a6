"""A whole scenario but for its place, and the checks that span its parts."""

import datetime
import math
from typing import Annotated, Self

from pydantic import Field, model_validator

from vaxalloc.campaign.parts.disease import Disease, Initial
from vaxalloc.campaign.parts.economics import Economics
from vaxalloc.campaign.parts.fields import (
    MAX_DAYS,
    MAX_GROUPS,
    MAX_STRATEGIES,
    MAX_UNCERTAIN,
    MAX_VACCINES,
    Amount,
    Date,
    KeyProblem,
    Name,
    Part,
)
from vaxalloc.campaign.parts.groups import GENERAL_POPULATION, Group
from vaxalloc.campaign.parts.strategies import (
    BUILT_IN,
    Priority,
    Strategy,
    StrategyOrSteps,
    age_limits,
    is_age_range,
    parse_step,
)
from vaxalloc.campaign.parts.supply import Supply
from vaxalloc.campaign.parts.uncertain import Range
from vaxalloc.campaign.parts.vaccines import Vaccine
from vaxalloc.common.settings import hint
from vaxalloc.readers.options import Text
from vaxalloc.readers.values import ByAge, YearsByAge


class Settings(Part):
    title: Text | None = None
    place: dict[str, object]  # Checked when it is loaded.
    start: Date
    days: Annotated[int, Field(ge=1, le=MAX_DAYS)] = 365
    disease: Disease
    initial: Initial
    groups: Annotated[dict[Name, Group], Field(max_length=MAX_GROUPS)] = {}
    uptake: ByAge = {0: 1.0}
    vaccines: Annotated[dict[Name, Vaccine], Field(min_length=1, max_length=MAX_VACCINES)]
    supply: Supply
    strategies: Annotated[dict[Name, StrategyOrSteps], Field(max_length=MAX_STRATEGIES)] = {}
    hospital_beds: Amount | None = None
    life_expectancy: YearsByAge | None = None
    economics: Economics = Field(default_factory=Economics)
    uncertain: Annotated[dict[str, Range], Field(max_length=MAX_UNCERTAIN)] = {}

    @model_validator(mode="after")
    def _names_agree(self) -> Self:
        for name in self.groups:
            if name == GENERAL_POPULATION or is_age_range(name):
                raise KeyProblem(("groups", name), "this name already has a meaning in a priority list; choose another")
        for number, delivery in enumerate(self.supply.deliveries):
            path = ("supply", "deliveries", number, "vaccine")
            if delivery.vaccine is None and len(self.vaccines) > 1:
                raise KeyProblem(path, f"say which vaccine this is: {' or '.join(self.vaccines)}")
            if delivery.vaccine is not None and delivery.vaccine not in self.vaccines:
                raise KeyProblem(
                    path, f"unknown vaccine '{delivery.vaccine}' ({hint(delivery.vaccine, self.vaccines)})"
                )
        for name, strategy in self.strategies.items():
            if name in BUILT_IN:
                raise KeyProblem(("strategies", name), "a strategy of this name is built in; choose another")
            self.priority_of(strategy, ("strategies", name))
        return self

    def priority_of(self, strategy: Strategy, path: tuple[str, ...] = ()) -> Priority:
        """Read a strategy's steps. `path` says where it stands, for errors."""
        steps = []
        for number, written in enumerate(strategy.priority):
            try:
                steps.append(parse_step(written, self.groups))
            except ValueError as error:
                raise KeyProblem(path, f"step {number + 1}: {error}") from None
        return tuple(steps)

    def named_ages(self) -> set[int]:
        """Every age at which the scenario changes a value, or draws a line."""
        by_age = [self.uptake, self.life_expectancy or {}, *self.disease.values_by_age(), *self.initial.values_by_age()]
        for group in self.groups.values():
            by_age += group.values_by_age()
        for vaccine in self.vaccines.values():
            by_age += vaccine.values_by_age()
        ages = {age for steps in by_age for age in steps}
        for vaccine in self.vaccines.values():
            ages.update((math.floor(vaccine.minimum_age), math.ceil(vaccine.minimum_age)))
        for strategy in self.strategies.values():
            ages.update(age_limits(self.priority_of(strategy)))
        return ages

    @property
    def has_prices(self) -> bool:
        is_priced = any(vaccine.price is not None for vaccine in self.vaccines.values())
        return is_priced or any(key.startswith("cost_") for key in self.economics.model_fields_set)

    def day_of(self, date: datetime.date) -> int:
        return (date - self.start).days

    def date_of(self, day: int) -> datetime.date:
        return self.start + datetime.timedelta(days=day)
