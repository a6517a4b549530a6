"""The options that name a place, and say how to read the user's files."""

from os import PathLike
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import AfterValidator, Field, model_validator

from vaxalloc.common.settings import Strict
from vaxalloc.readers.options import DecimalMark, LowerAges, Names, Participants, Text, Unit, Where

# The two options that name a file, each with the options that say how to read it.
FILE_OPTIONS = {
    "population": ("population_ages", "population_unit", "population_column", "population_sheet"),
    "contacts": ("contact_ages", "participants", "contact_column", "contact_sheet", "setting", "area"),
}
COLUMN_OPTIONS = ("where", "age_column")  # Each file takes those that name a column of its own.

# A file, or data in memory, which the readers check.
Data = Annotated[Any, AfterValidator(lambda value: Path(value) if isinstance(value, str | PathLike) else value)]


def option(description: str, default: Any = None) -> Any:
    """A field whose description is the option's help, in Python and on the command line."""
    return Field(default, description=description)


class PlaceOptions(Strict):
    """Where, and how to read the user's files."""

    country: Text | None = option("A name or ISO code. With a file of many places, it picks the rows or sheet.")
    population: Data = option("Your own file of people by age.")
    contacts: Data = option("Your own contact matrix, in mean contacts per person a day.")
    population_ages: LowerAges | None = option(
        "Lower ages of the population's bands, if the file lacks them: 0,5,...,75."
    )
    population_unit: Unit | None = option("What the population file counts in: persons, thousands or millions.")
    population_column: Names | None = option("The name or number of the population's column; a+b adds several.")
    population_sheet: Text | None = option("The workbook sheet that holds the population.")
    year: int | None = option("The population's year: in your file, or else in the packaged data (2020).")
    contact_ages: LowerAges | None = option("Lower ages of the matrix's bands, if the file lacks them.")
    participants: Participants | None = option("Whose contacts the matrix counts: its rows (assumed) or its columns.")
    contact_column: Names | None = option("In a long contact table, the column of mean contacts; a+b adds several.")
    contact_sheet: Text | None = option("The workbook sheet that holds the matrix.")
    setting: Text | None = option("In a long contact table: all (assumed), home, work, school or other.")
    area: Text | None = option("In a long contact table: overall (assumed), urban or rural.")
    where: Where | None = option(
        "Keep only the rows with this value, as in sex=0, or leave some out, as in age!=Unknown. It can be repeated."
    )
    age_column: Names | None = option(
        "The column of ages. A long contact table has two: participants', then contacts'."
    )
    decimal: DecimalMark | None = option("The decimal mark, where a file leaves it in doubt.")
    encoding: Text | None = option("The text encoding, if it is not UTF-8, UTF-16 or Windows-1252.")

    def given(self, *names: str) -> list[str]:
        """Those of the named options that the user gave."""
        return [name for name in names if name in self.model_fields_set]

    @model_validator(mode="after")
    def _options_have_files(self) -> Self:
        for file, names in FILE_OPTIONS.items():
            for_this_file = self.given(*names)
            if for_this_file and not self.given(file):
                raise ValueError(f"{for_this_file[0]} applies to a {file} file, and none was given")
        for_either_file = self.given(*COLUMN_OPTIONS)
        if for_either_file and not self.given(*FILE_OPTIONS):
            raise ValueError(f"{for_either_file[0]} applies to a population or contacts file, and none was given")
        return self
