"""Options for reading a user's population and contact files."""

import re
from collections.abc import Mapping
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from vaxalloc.common.settings import Strict


def listed(value: Any) -> Any:
    """A list from a list, an array, one number, or text such as "1,2,3"."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, str):
        return [part.strip() for part in value.split(",")]
    return [value] if isinstance(value, int | float) else value


def _with_runs(value: Any) -> Any:
    """Fills in "0,5,...,75" at the step that comes before the dots."""
    ages: list[Any] = []
    parts = listed(value)
    for position, part in enumerate(parts if isinstance(parts, list) else ()):
        if part == "..." and position >= 2 and position + 1 < len(parts):
            step = max(int(ages[-1]) - int(ages[-2]), 1)
            if (int(parts[position + 1]) - int(ages[-1])) % step:
                raise ValueError(f"steps of {step} from {ages[-1]} do not reach {parts[position + 1]}")
            ages += range(int(ages[-1]) + step, min(int(parts[position + 1]), 200), step)
        else:
            ages.append(part)
    return ages or parts


def _from_birth(ages: list[int]) -> list[int]:
    if ages[:1] != [0] or sorted(set(ages)) != ages:
        raise ValueError("needs each band's lower age, rising from 0, as in 0,5,18,65 or 0,5,...,75")
    return ages


def _as_text(value: Any) -> Any:
    """YAML reads Norway's code, NO, as false, and a sheet named 2020 as a number."""
    return "NO" if value is False else str(value) if type(value) is int else value


def _names(value: Any) -> Any:
    return [value] if isinstance(value, str | int) else value


def _conditions(value: Any) -> Any:
    """From {"sex": 0}, "sex=0,year=2020" or a list of such texts, to one text a condition."""
    if isinstance(value, Mapping):
        value = {name: wanted if isinstance(wanted, list | tuple) else [wanted] for name, wanted in value.items()}
        return [f"{name}={_as_text(one)}" for name, wanted in value.items() for one in wanted]
    if not all(isinstance(text, str) and "=" in text for text in _names(value)):
        raise ValueError("needs a column and its value, as in sex=0, or sex!=unknown to leave rows out")
    return [
        part
        for text in _names(value)
        for part in (re.split(r"[,;](?=[^,;=]+=)", text) if text.count("=") > 1 else [text])
    ]


LowerAges = Annotated[
    list[Annotated[int, Field(ge=0, le=130)]], BeforeValidator(_with_runs), AfterValidator(_from_birth)
]
Text = Annotated[str, Field(min_length=1, max_length=200), BeforeValidator(_as_text)]
Names = Annotated[list[Text], Field(min_length=1, max_length=1000), BeforeValidator(_names)]
Where = Annotated[list[str], Field(max_length=200), BeforeValidator(_conditions)]
Unit = Literal["persons", "thousands", "millions"]
Participants = Literal["rows", "columns"]
DecimalMark = Literal[".", ","]


class AnyFile(Strict):
    country: Text | None
    ages: LowerAges | None
    sheet: Text | None
    decimal: DecimalMark | None
    encoding: Text | None
    where: Where | None
    age_column: Names | None
    column: Names | None


class PopulationFile(AnyFile):
    year: int | None
    unit: Unit | None


class ContactsFile(AnyFile):
    participants: Participants | None
    setting: Text | None
    area: Text | None
