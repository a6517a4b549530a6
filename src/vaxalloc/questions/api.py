"""The four questions as Python functions.

Each function declares its keywords here, and `_question` supplies its body. The keywords are the fields of the
question's model in `options.py`, which checks and describes them. A test holds the two lists equal.
"""

# mypy: disable-error-code="empty-body"
from __future__ import annotations  # So that help() shows `ByAge` and `Data` by name.

import functools
import warnings
from collections.abc import Callable, Mapping, Sequence
from os import PathLike
from typing import Any, Literal, TypeAlias, TypeVar, cast

import pandas as pd
from numpy.typing import ArrayLike

from vaxalloc.common.errors import VaxallocWarning
from vaxalloc.questions.answers import Allocation, Answer, Schedule, Stretch, Threshold
from vaxalloc.questions.asking import ask
from vaxalloc.questions.options import QUESTIONS
from vaxalloc.readers.contacts import Contacts
from vaxalloc.readers.population import Population

ByAge: TypeAlias = float | str | Mapping[Any, float] | pd.Series
Data: TypeAlias = str | PathLike[str] | Population | Contacts | pd.Series | pd.DataFrame | ArrayLike | Mapping[str, Any]
Declaration = TypeVar("Declaration", bound=Callable[..., Answer])


def _question(declaration: Declaration) -> Declaration:
    """Make a function that asks the question of the declaration's name, and list the options in its help.

    An ordinary body could not tell a keyword that the caller passed from one left at its default. That matters, since
    only what was passed overrides a file of options, and every default that is used is listed in the answer.
    """
    name = declaration.__name__

    @functools.wraps(declaration)
    def ask_and_warn(country: str | None = None, **passed: object) -> Answer:
        answer = ask(name, {"country": country, **passed})
        for warning in answer.warnings:
            warnings.warn(warning, VaxallocWarning, stacklevel=2)
        return answer

    help_lines = [f"{option}: {field.description}" for option, field in QUESTIONS[name].model_fields.items()]
    help_lines.append("options: A YAML file, a saved answer or a mapping of options. The keywords override it.")
    ask_and_warn.__doc__ = f"{declaration.__doc__}\n\n" + "\n".join(help_lines)
    return cast(Declaration, ask_and_warn)


@_question
def allocate(
    country: str | None = None,
    *,
    population: Data | None = None,
    contacts: Data | None = None,
    population_ages: Sequence[int] | int | str | None = None,
    population_unit: Literal["persons", "thousands", "millions"] | None = None,
    population_column: Sequence[str] | str | None = None,
    population_sheet: str | None = None,
    year: int | None = None,
    contact_ages: Sequence[int] | int | str | None = None,
    participants: Literal["rows", "columns"] | None = None,
    contact_column: Sequence[str] | str | None = None,
    contact_sheet: str | None = None,
    setting: str | None = None,
    area: str | None = None,
    where: str | Sequence[str] | Mapping[str, Any] | None = None,
    age_column: Sequence[str] | str | None = None,
    decimal: Literal[".", ","] | None = None,
    encoding: str | None = None,
    inputs: Literal["original", "packaged"] = "packaged",
    reading: Literal["published", "written", "corrected"] = "corrected",
    efficacy: ByAge | None = None,
    prior_immunity: ByAge | None = None,
    fatality: ByAge | None = None,
    infection_fatality: ByAge | None = None,
    susceptibility: ByAge | None = None,
    clinical_fraction: ByAge | None = None,
    asymptomatic_infectiousness: float | str | None = None,
    uptake: ByAge | None = None,
    minimum_age: float | str | None = None,
    mode: Literal["infection", "disease"] = "infection",
    elderly_relative_efficacy: float | str = 1.0,
    own_bands: bool = False,
    age_bands: Sequence[int] | str | None = None,
    screening: bool | None = None,
    coverage: float | str | None = None,
    doses: float | str | None = None,
    doses_per_course: int | None = None,
    objective: Literal["reff", "infections", "hospitalisations", "deaths", "yll"] = "reff",
    r0: Sequence[float | str] | float | str | None = None,
    hospitalisation: ByAge | None = None,
    efficacy_against_hospitalisation: ByAge | None = None,
    efficacy_against_death: ByAge | None = None,
    own_plan: ByAge | None = None,
    priority: Sequence[str] | str | None = None,
    options: str | PathLike[str] | Mapping[str, Any] | None = None,
) -> Allocation:
    """The optimal allocation by age of a fixed vaccine supply."""


@_question
def threshold(
    country: str | None = None,
    *,
    population: Data | None = None,
    contacts: Data | None = None,
    population_ages: Sequence[int] | int | str | None = None,
    population_unit: Literal["persons", "thousands", "millions"] | None = None,
    population_column: Sequence[str] | str | None = None,
    population_sheet: str | None = None,
    year: int | None = None,
    contact_ages: Sequence[int] | int | str | None = None,
    participants: Literal["rows", "columns"] | None = None,
    contact_column: Sequence[str] | str | None = None,
    contact_sheet: str | None = None,
    setting: str | None = None,
    area: str | None = None,
    where: str | Sequence[str] | Mapping[str, Any] | None = None,
    age_column: Sequence[str] | str | None = None,
    decimal: Literal[".", ","] | None = None,
    encoding: str | None = None,
    inputs: Literal["original", "packaged"] = "packaged",
    reading: Literal["published", "written", "corrected"] = "corrected",
    efficacy: ByAge | None = None,
    prior_immunity: ByAge | None = None,
    fatality: ByAge | None = None,
    infection_fatality: ByAge | None = None,
    susceptibility: ByAge | None = None,
    clinical_fraction: ByAge | None = None,
    asymptomatic_infectiousness: float | str | None = None,
    uptake: ByAge | None = None,
    minimum_age: float | str | None = None,
    mode: Literal["infection", "disease"] = "infection",
    elderly_relative_efficacy: float | str = 1.0,
    own_bands: bool = False,
    age_bands: Sequence[int] | str | None = None,
    screening: bool | None = None,
    r0: float | str | None = None,
    options: str | PathLike[str] | Mapping[str, Any] | None = None,
) -> Threshold:
    """The least coverage for herd immunity, uniform and targeted."""


@_question
def schedule(
    country: str | None = None,
    *,
    population: Data | None = None,
    contacts: Data | None = None,
    population_ages: Sequence[int] | int | str | None = None,
    population_unit: Literal["persons", "thousands", "millions"] | None = None,
    population_column: Sequence[str] | str | None = None,
    population_sheet: str | None = None,
    year: int | None = None,
    contact_ages: Sequence[int] | int | str | None = None,
    participants: Literal["rows", "columns"] | None = None,
    contact_column: Sequence[str] | str | None = None,
    contact_sheet: str | None = None,
    setting: str | None = None,
    area: str | None = None,
    where: str | Sequence[str] | Mapping[str, Any] | None = None,
    age_column: Sequence[str] | str | None = None,
    decimal: Literal[".", ","] | None = None,
    encoding: str | None = None,
    inputs: Literal["original", "packaged"] = "packaged",
    reading: Literal["published", "written", "corrected"] = "corrected",
    efficacy: ByAge | None = None,
    prior_immunity: ByAge | None = None,
    fatality: ByAge | None = None,
    infection_fatality: ByAge | None = None,
    susceptibility: ByAge | None = None,
    clinical_fraction: ByAge | None = None,
    asymptomatic_infectiousness: float | str | None = None,
    uptake: ByAge | None = None,
    minimum_age: float | str | None = None,
    latent_days: float | str | None = None,
    infectious_days: float | str | None = None,
    monthly_supply: Sequence[float | str] | float | str | None = None,
    supply: Sequence[float | str] | float | str | None = None,
    months: int | None = None,
    objective: Literal["deaths", "yll", "infections"] = "deaths",
    r0: float | str | None = None,
    essential_share: float | str | None = None,
    distancing: bool = True,
    npi_factor: float | str | None = None,
    initial_infected: float | str | None = None,
    contacts_when_ill: float | str | None = None,
    efficacy_against_death: ByAge | None = None,
    screening: bool | None = None,
    age_bands: Sequence[int] | str | None = None,
    priority: Sequence[str] | str | None = None,
    options: str | PathLike[str] | Mapping[str, Any] | None = None,
) -> Schedule:
    """The best roll-out for a supply curve: who is offered doses from which day."""


@_question
def stretch(
    country: str | None = None,
    *,
    population: Data | None = None,
    contacts: Data | None = None,
    population_ages: Sequence[int] | int | str | None = None,
    population_unit: Literal["persons", "thousands", "millions"] | None = None,
    population_column: Sequence[str] | str | None = None,
    population_sheet: str | None = None,
    year: int | None = None,
    contact_ages: Sequence[int] | int | str | None = None,
    participants: Literal["rows", "columns"] | None = None,
    contact_column: Sequence[str] | str | None = None,
    contact_sheet: str | None = None,
    setting: str | None = None,
    area: str | None = None,
    where: str | Sequence[str] | Mapping[str, Any] | None = None,
    age_column: Sequence[str] | str | None = None,
    decimal: Literal[".", ","] | None = None,
    encoding: str | None = None,
    inputs: Literal["original", "packaged"] = "packaged",
    reading: Literal["published", "written", "corrected"] = "corrected",
    efficacy: ByAge | None = None,
    prior_immunity: ByAge | None = None,
    fatality: ByAge | None = None,
    infection_fatality: ByAge | None = None,
    susceptibility: ByAge | None = None,
    clinical_fraction: ByAge | None = None,
    asymptomatic_infectiousness: float | str | None = None,
    uptake: ByAge | None = None,
    minimum_age: float | str | None = None,
    latent_days: float | str | None = None,
    infectious_days: float | str | None = None,
    monthly_supply: Sequence[float | str] | float | str | None = None,
    strategy: Literal["fractional", "delay", "weaker"] = "fractional",
    alternative_efficacy: ByAge | None = None,
    dose_fraction: float | str | None = None,
    delay_weeks: float | str | None = None,
    wait_months: float | str | None = None,
    supply: float | str | None = None,
    days: int | None = None,
    r0: float | str | None = None,
    initial_infected: float | str | None = None,
    options: str | PathLike[str] | Mapping[str, Any] | None = None,
) -> Stretch:
    """Smaller doses, later second doses or a weaker vaccine now."""
