# Written by `python -m vaxalloc.questions.signatures`.
from collections.abc import Mapping, Sequence
from os import PathLike
from typing import Any, Literal, TypeAlias

import pandas as pd
from numpy.typing import ArrayLike

from vaxalloc.questions.answers import Allocation, Schedule, Stretch, Threshold
from vaxalloc.readers.contacts import Contacts
from vaxalloc.readers.population import Population

ByAge: TypeAlias = float | str | Mapping[Any, float] | pd.Series
Data: TypeAlias = str | PathLike[str] | Population | Contacts | pd.Series | pd.DataFrame | ArrayLike | Mapping[str, Any]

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
    screening: bool | None = None,
    coverage: float | str | None = None,
    doses: float | str | None = None,
    doses_per_course: int | None = None,
    objective: Literal["reff", "infections", "hospitalisations", "deaths", "yll"] = "reff",
    r0: Sequence[float | str] | float | str | None = None,
    hospitalisation: ByAge | None = None,
    efficacy_against_death: ByAge | None = None,
    own_plan: ByAge | None = None,
    priority: Sequence[str] | str | None = None,
    options: str | PathLike[str] | Mapping[str, Any] | None = None,
) -> Allocation:
    """The best ages for a fixed stock of vaccine.

    country: A name or ISO code. With a file of many places, it picks the rows or sheet.
    population: Your own file of people by age.
    contacts: Your own contact matrix, in mean contacts per person a day.
    population_ages: Lower ages of the population's bands, if the file lacks them: 0,5,...,75.
    population_unit: What the population file counts in: persons, thousands or millions.
    population_column: The name or number of the population's column; a+b adds several.
    population_sheet: The workbook sheet that holds the population.
    year: The population's year: in your file, or else in the packaged data (2020).
    contact_ages: Lower ages of the matrix's bands, if the file lacks them.
    participants: Whose contacts the matrix counts: its rows (assumed) or its columns.
    contact_column: In a long contact table, the column of mean contacts; a+b adds several.
    contact_sheet: The workbook sheet that holds the matrix.
    setting: In a long contact table: all (assumed), home, work, school or other.
    area: In a long contact table: overall (assumed), urban or rural.
    where: Keep only the rows with this value, as in sex=0, or leave some out, as in age!=Unknown. It can be repeated.
    age_column: The column of ages. A long contact table has two: participants', then contacts'.
    decimal: The decimal mark, where a file leaves it in doubt.
    encoding: The text encoding, if it is not UTF-8, UTF-16 or Windows-1252.
    inputs: The data for a country: packaged, or the paper's original files.
    reading: The reading of the paper: published, written or corrected.
    efficacy: Vaccine efficacy: one share, or by age, as in 0-59:0.9,60+:0.7.
    prior_immunity: The share already immune, overall or by age.
    fatality: The share of the infected who die, overall or by age; as infection_fatality.
    infection_fatality: The share of all the infected who die, overall or by age.
    susceptibility: Relative susceptibility by age; 1 makes all ages alike.
    clinical_fraction: The share of the infected who fall ill, overall or by age.
    asymptomatic_infectiousness: The infections caused by a case with no symptoms, as a share of a clinical case's, for
        equal contacts.
    uptake: The greatest share of each age that can be vaccinated, overall or by age.
    minimum_age: The age in whole years below which nobody gets a dose.
    mode: What the vaccine blocks: infection or disease.
    elderly_relative_efficacy: A factor on efficacy from age 60, from 0 to 1.
    own_bands: Allocate over your matrix's bands (or else your population's), not over decades.
    screening: Whether the immune are known and passed over, which takes an antibody test. By default they are.
    coverage: The stock, as courses per head of population: 0.2 or 20%. Give this or doses.
    doses: The stock, as a number of doses.
    doses_per_course: With doses: the number that one person needs (1).
    objective: What to minimise: reff, infections, hospitalisations, deaths or yll (years of life lost).
    r0: Infections per case with nobody immune. With several, as in 2,2.5,3, the plan has the least worst-case regret.
    hospitalisation: The share of the infected who need hospital, overall or by age.
    efficacy_against_death: Efficacy against death in all, so at least the efficacy: a share, overall or by age.
    own_plan: Your own plan, to be scored: the share vaccinated by age, as in 0-59:0,60+:0.9.
    priority: Your own order of ages, to be scored: 75+,60-74,20-59. Other ages come after, together.
    options: A YAML file, a saved answer or a mapping of options. The keywords override it.
    """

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
    screening: bool | None = None,
    r0: float | str | None = None,
    options: str | PathLike[str] | Mapping[str, Any] | None = None,
) -> Threshold:
    """The least coverage for herd immunity, uniform and targeted.

    country: A name or ISO code. With a file of many places, it picks the rows or sheet.
    population: Your own file of people by age.
    contacts: Your own contact matrix, in mean contacts per person a day.
    population_ages: Lower ages of the population's bands, if the file lacks them: 0,5,...,75.
    population_unit: What the population file counts in: persons, thousands or millions.
    population_column: The name or number of the population's column; a+b adds several.
    population_sheet: The workbook sheet that holds the population.
    year: The population's year: in your file, or else in the packaged data (2020).
    contact_ages: Lower ages of the matrix's bands, if the file lacks them.
    participants: Whose contacts the matrix counts: its rows (assumed) or its columns.
    contact_column: In a long contact table, the column of mean contacts; a+b adds several.
    contact_sheet: The workbook sheet that holds the matrix.
    setting: In a long contact table: all (assumed), home, work, school or other.
    area: In a long contact table: overall (assumed), urban or rural.
    where: Keep only the rows with this value, as in sex=0, or leave some out, as in age!=Unknown. It can be repeated.
    age_column: The column of ages. A long contact table has two: participants', then contacts'.
    decimal: The decimal mark, where a file leaves it in doubt.
    encoding: The text encoding, if it is not UTF-8, UTF-16 or Windows-1252.
    inputs: The data for a country: packaged, or the paper's original files.
    reading: The reading of the paper: published, written or corrected.
    efficacy: Vaccine efficacy: one share, or by age, as in 0-59:0.9,60+:0.7.
    prior_immunity: The share already immune, overall or by age.
    fatality: The share of the infected who die, overall or by age; as infection_fatality.
    infection_fatality: The share of all the infected who die, overall or by age.
    susceptibility: Relative susceptibility by age; 1 makes all ages alike.
    clinical_fraction: The share of the infected who fall ill, overall or by age.
    asymptomatic_infectiousness: The infections caused by a case with no symptoms, as a share of a clinical case's, for
        equal contacts.
    uptake: The greatest share of each age that can be vaccinated, overall or by age.
    minimum_age: The age in whole years below which nobody gets a dose.
    mode: What the vaccine blocks: infection or disease.
    elderly_relative_efficacy: A factor on efficacy from age 60, from 0 to 1.
    own_bands: Allocate over your matrix's bands (or else your population's), not over decades.
    screening: Whether the immune are known and passed over, which takes an antibody test. By default they are.
    r0: Infections per case with nobody immune.
    options: A YAML file, a saved answer or a mapping of options. The keywords override it.
    """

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
    priority: Sequence[str] | str | None = None,
    options: str | PathLike[str] | Mapping[str, Any] | None = None,
) -> Schedule:
    """The best roll-out for a supply curve: who is offered doses from which day.

    country: A name or ISO code. With a file of many places, it picks the rows or sheet.
    population: Your own file of people by age.
    contacts: Your own contact matrix, in mean contacts per person a day.
    population_ages: Lower ages of the population's bands, if the file lacks them: 0,5,...,75.
    population_unit: What the population file counts in: persons, thousands or millions.
    population_column: The name or number of the population's column; a+b adds several.
    population_sheet: The workbook sheet that holds the population.
    year: The population's year: in your file, or else in the packaged data (2020).
    contact_ages: Lower ages of the matrix's bands, if the file lacks them.
    participants: Whose contacts the matrix counts: its rows (assumed) or its columns.
    contact_column: In a long contact table, the column of mean contacts; a+b adds several.
    contact_sheet: The workbook sheet that holds the matrix.
    setting: In a long contact table: all (assumed), home, work, school or other.
    area: In a long contact table: overall (assumed), urban or rural.
    where: Keep only the rows with this value, as in sex=0, or leave some out, as in age!=Unknown. It can be repeated.
    age_column: The column of ages. A long contact table has two: participants', then contacts'.
    decimal: The decimal mark, where a file leaves it in doubt.
    encoding: The text encoding, if it is not UTF-8, UTF-16 or Windows-1252.
    inputs: The data for a country: packaged, or the paper's original files.
    reading: The reading of the paper: published, written or corrected.
    efficacy: Vaccine efficacy: one share, or by age, as in 0-59:0.9,60+:0.7.
    prior_immunity: The share already immune, overall or by age.
    fatality: The share of symptomatic cases who die, overall or by age.
    infection_fatality: The share of all the infected who die, overall or by age.
    susceptibility: Relative susceptibility by age; 1 makes all ages alike.
    clinical_fraction: The share of the infected who fall ill, overall or by age.
    asymptomatic_infectiousness: The infections caused by a case with no symptoms, as a share of a clinical case's, for
        equal contacts.
    uptake: The greatest share of each age that can be vaccinated, overall or by age.
    minimum_age: The age in whole years below which nobody gets a dose.
    latent_days: The mean days from infection to being infectious.
    infectious_days: The mean days for which a clinical case is infectious.
    monthly_supply: Courses per head in a month of 30 days, in place of supply. schedule also takes a list, by month.
    supply: Courses per head in each month, as in 0.05,0.1,0.2. One value holds for every month.
    months: The horizon in months. Months past the supply have no doses.
    objective: What to minimise: deaths, yll (years of life lost) or infections (symptomatic ones).
    r0: Infections per case with nobody immune, before distancing and the npi_factor.
    essential_share: The share of ages 20-59 who are essential, in-person workers.
    distancing: Cut contacts as in the paper's Base scenario. The npi_factor applies either way.
    npi_factor: A factor on transmission, for masks and other measures; 1 is none.
    initial_infected: The share infected on day 0.
    contacts_when_ill: The share of their contacts outside the home that the ill keep.
    efficacy_against_death: Efficacy against death in all, so at least the efficacy: a share, overall or by age.
    screening: Whether the immune are known and passed over, which takes an antibody test. By default they are.
    priority: Your own order of ages, to be scored: 75+,60-74,20-59. Other ages come after, together. 20-59* means
        essential workers.
    options: A YAML file, a saved answer or a mapping of options. The keywords override it.
    """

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
    """Smaller doses, later second doses or a weaker vaccine now.

    country: A name or ISO code. With a file of many places, it picks the rows or sheet.
    population: Your own file of people by age.
    contacts: Your own contact matrix, in mean contacts per person a day.
    population_ages: Lower ages of the population's bands, if the file lacks them: 0,5,...,75.
    population_unit: What the population file counts in: persons, thousands or millions.
    population_column: The name or number of the population's column; a+b adds several.
    population_sheet: The workbook sheet that holds the population.
    year: The population's year: in your file, or else in the packaged data (2020).
    contact_ages: Lower ages of the matrix's bands, if the file lacks them.
    participants: Whose contacts the matrix counts: its rows (assumed) or its columns.
    contact_column: In a long contact table, the column of mean contacts; a+b adds several.
    contact_sheet: The workbook sheet that holds the matrix.
    setting: In a long contact table: all (assumed), home, work, school or other.
    area: In a long contact table: overall (assumed), urban or rural.
    where: Keep only the rows with this value, as in sex=0, or leave some out, as in age!=Unknown. It can be repeated.
    age_column: The column of ages. A long contact table has two: participants', then contacts'.
    decimal: The decimal mark, where a file leaves it in doubt.
    encoding: The text encoding, if it is not UTF-8, UTF-16 or Windows-1252.
    inputs: The data for a country: packaged, or the paper's original files.
    reading: The reading of the paper: published, written or corrected.
    efficacy: Vaccine efficacy: one share, or by age, as in 0-59:0.9,60+:0.7.
    prior_immunity: The share already immune, overall or by age.
    fatality: The share of the infected who die, overall or by age; as infection_fatality.
    infection_fatality: The share of all the infected who die, overall or by age.
    susceptibility: Relative susceptibility by age; 1 makes all ages alike.
    clinical_fraction: The share of the infected who fall ill, overall or by age.
    asymptomatic_infectiousness: The infections caused by a case with no symptoms, as a share of a clinical case's, for
        equal contacts.
    uptake: The greatest share of each age that can be vaccinated, overall or by age.
    minimum_age: The age in whole years below which nobody gets a dose.
    latent_days: The mean days from infection to being infectious.
    infectious_days: The mean days for which a clinical case is infectious.
    monthly_supply: Courses per head in a month of 30 days, in place of supply. schedule also takes a list, by month.
    strategy: fractional: smaller doses; delay: later second doses; weaker: a weaker vaccine now.
    alternative_efficacy: Efficacy of the smaller dose, the first dose, or the weaker vaccine: a share, overall or by
        age.
    dose_fraction: For fractional: the smaller dose, as a share of a full one.
    delay_weeks: For delay: weeks between doses, against the usual 4.
    wait_months: For weaker: months of waiting for the better vaccine.
    supply: The share of the population that starts a course each day under the status quo.
    days: The horizon in days.
    r0: Infections per case with nobody immune.
    initial_infected: The share infectious on day 0; as many are exposed.
    options: A YAML file, a saved answer or a mapping of options. The keywords override it.
    """
