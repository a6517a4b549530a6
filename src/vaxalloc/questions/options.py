"""The options of the four questions. The functions, the command line and study configs all take these."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from vaxalloc.common.settings import InputSet, PositiveShare, Reading, Share, Strict
from vaxalloc.readers.options import DecimalMark, LowerAges, Participants, Text, Unit, listed

MAX_OWN_BANDS = 101
MAX_MONTHS = 24


def _by_age(value: Any) -> Any:
    """One number, {0: 0.9, 60: 0.5} or "0:0.9,60:0.5", as values from each age upward."""
    if hasattr(value, "to_dict"):
        value = value.to_dict()
    if isinstance(value, str) and re.fullmatch(r"([^:,]+:[^:,]+,?)+", value):
        value = dict(part.split(":") for part in value.rstrip(",").split(","))
    if isinstance(value, Mapping):
        return {re.sub(r"(?<=\d)(\+|-\d+)$", "", str(age).strip()): share for age, share in value.items()}
    if isinstance(value, list | tuple) or (isinstance(value, str) and "," in value):
        raise ValueError("needs one number, or values from each age upward such as 0:0.9,60:0.5")
    return {0: value}


def _from_birth(values: dict[int, float]) -> dict[int, float]:
    if 0 not in values:
        raise ValueError("needs a value from age 0")
    return dict(sorted(values.items()))


ByAge = Annotated[
    dict[Annotated[int, Field(ge=0, le=130)], Share], BeforeValidator(_by_age), AfterValidator(_from_birth)
]
R0 = Annotated[float, Field(gt=0, le=30)]
Stock = Annotated[float, Field(ge=0, le=5)]


def option(description: str, default: Any = None) -> Any:
    return Field(default, description=description)


class Place(Strict):
    """Where, and how to read the user's files."""

    country: Text | None = option("A name or ISO code. With a file of many places, it picks the rows or sheet.")
    population: Path | None = option("Your own file of people by age.")
    contacts: Path | None = option("Your own contact matrix.")
    population_ages: LowerAges | None = option(
        "Lower ages of the population's bands, if the file lacks them: 0,5,...,75."
    )
    population_unit: Unit | None = option("What the population file counts in.")
    population_column: Text | None = option("The name or number of the column that holds the population.")
    population_sheet: Text | None = option("The workbook sheet that holds the population.")
    year: int | None = option("The year to take from a population file of several.")
    contact_ages: LowerAges | None = option("Lower ages of the matrix's bands, if the file lacks them.")
    participants: Participants | None = option("Whose contacts the matrix counts: its rows (assumed) or its columns.")
    contact_sheet: Text | None = option("The workbook sheet that holds the matrix.")
    setting: Text | None = option("In a long contact table: all (assumed), home, work, school or other.")
    area: Text | None = option("In a long contact table: overall (assumed), urban or rural.")
    decimal: DecimalMark | None = option("The decimal mark, where a file leaves it in doubt.")
    encoding: Text | None = option("The text encoding, if it is not UTF-8, UTF-16 or Windows-1252.")

    @model_validator(mode="after")
    def _options_have_files(self) -> Self:
        of_population = (
            "population_ages",
            "population_unit",
            "population_column",
            "population_sheet",
            "year",
        )
        of_contacts = ("contact_ages", "participants", "contact_sheet", "setting", "area")
        for file, names in (("population", of_population), ("contacts", of_contacts)):
            if getattr(self, file) is None and (idle := [name for name in names if getattr(self, name) is not None]):
                raise ValueError(f"{idle[0]} applies to a {file} file, and none was given")
        return self


class Question(Place):
    inputs: InputSet = option("The data for a country: packaged, or the paper's original files.", "packaged")
    reading: Reading = option("The reading of the paper: published, written or corrected.", "corrected")
    efficacy: ByAge | None = option("Vaccine efficacy: one share, or from each age upward, as in 0:0.9,60:0.7.")
    prior_immunity: ByAge | None = option("The share already immune, overall or by age.")
    fatality: ByAge | None = option("The share of cases who die, overall or by age.")


class _FixedStock(Question):
    mode: Literal["infection", "disease"] = option("What the vaccine blocks: infection or disease.", "infection")
    elderly_relative_efficacy: Share = option("A factor on efficacy from age 60.", 1.0)
    own_bands: bool = option("Allocate over your matrix's bands (or else your population's), not over decades.", False)


class Allocate(_FixedStock):
    coverage: Stock = option("The stock, as courses per head of population: 0.2 is 20%.", ...)
    objective: Literal["reff", "hospitalisations", "deaths"] = option(
        "What to minimise: reff, hospitalisations or deaths.", "reff"
    )
    r0: Annotated[list[R0], Field(min_length=1, max_length=20), BeforeValidator(listed)] | None = option(
        "R0. With several, as in 2,2.5,3, the plan has the least worst-case regret."
    )
    hospitalisation: ByAge | None = option("The share of cases who need hospital, overall or by age.")


class Threshold(_FixedStock):
    r0: R0 | None = option("R0.")


class Schedule(Question):
    supply: Annotated[list[Stock], Field(min_length=1, max_length=MAX_MONTHS), BeforeValidator(listed)] | None = option(
        "Courses per head in each month, as in 0.05,0.1,0.2. One value holds for every month."
    )
    months: Annotated[int, Field(ge=1, le=MAX_MONTHS)] | None = option(
        "The horizon. Months past the supply have no doses."
    )
    objective: Literal["deaths", "yll", "infections"] = option(
        "What to minimise: deaths, yll (years of life lost) or infections.", "deaths"
    )
    r0: R0 | None = option("R0, before any distancing.")
    essential_share: Annotated[float, Field(ge=0, le=0.95)] | None = option(
        "The share of ages 20-59 who are essential, in-person workers."
    )
    distancing: bool = option("Cut contacts as in the paper's Base scenario.", True)
    npi_factor: PositiveShare | None = option("A factor on transmission, for masks and other measures.")
    initial_infected: Annotated[float, Field(gt=0, le=0.1)] | None = option("The share infected on day 0.")

    @model_validator(mode="after")
    def _usable(self) -> Self:
        if self.reading == "written":
            raise ValueError(
                "reading: the written reading is Table 2's values for the United States, so schedule has no use for it"
            )
        if self.months and self.supply and len(self.supply) > self.months:
            raise ValueError(f"supply has {len(self.supply)} months, more than months = {self.months}")
        return self


class Stretch(Question):
    strategy: Literal["fractional", "delay", "weaker"] = option(
        "fractional: smaller doses; delay: later second doses; weaker: a weaker vaccine now.", "fractional"
    )
    alternative_efficacy: ByAge | None = option("Efficacy of the smaller dose, the first dose, or the weaker vaccine.")
    dose_fraction: Annotated[float, Field(ge=0.02, le=1)] | None = option(
        "For fractional: the size of the smaller dose."
    )
    delay_weeks: Annotated[float, Field(ge=4, le=104)] | None = option(
        "For delay: weeks between doses, against the usual 4."
    )
    wait_months: Annotated[float, Field(ge=0, le=MAX_MONTHS)] | None = option(
        "For weaker: the wait for the better vaccine."
    )
    supply: Share | None = option("The share of the population that starts a course each day under the status quo.")
    days: Annotated[int, Field(ge=1, le=1095)] | None = option("The horizon.")
    r0: R0 | None = option("R0, with nobody immune.")
    uptake: PositiveShare | None = option("The share of each adult age who accept a vaccine.")
    initial_infected: Annotated[float, Field(gt=0, le=0.1)] | None = option(
        "The share infectious on day 0; as many are exposed."
    )

    @model_validator(mode="after")
    def _usable(self) -> Self:
        for name, strategy in (
            ("dose_fraction", "fractional"),
            ("delay_weeks", "delay"),
            ("wait_months", "weaker"),
        ):
            if getattr(self, name) is not None and self.strategy != strategy:
                raise ValueError(f"{name} belongs to the strategy '{strategy}', not '{self.strategy}'")
        if self.strategy == "delay" and self.supply and self.supply < 1e-4:
            raise ValueError("supply: matching the doses of a delay needs at least 0.0001 a day")
        return self


QUESTIONS: dict[str, type[Question]] = {
    "allocate": Allocate,
    "threshold": Threshold,
    "schedule": Schedule,
    "stretch": Stretch,
}
