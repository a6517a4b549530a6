"""Options for reading a user's population and contact files."""

import re
from collections.abc import Mapping
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from vaxalloc.common.settings import Strict

_RUN_LIMIT = 200  # A run of ages stops here, so that a vast end is refused without being counted up to.


def listed(value: Any) -> Any:
    """Make a list from a list, an array, one number, or text such as "1,2,3"."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, str):
        return [part.strip() for part in value.split(",")]
    return [value] if isinstance(value, int | float) else value


def _with_runs_filled_in(value: Any) -> Any:
    """Fill in "0,5,...,75" at the step that comes before the dots."""
    parts = listed(value)
    if not isinstance(parts, list | tuple):
        return parts
    if any(re.fullmatch(r"\d*\.\d*[1-9]\d*", str(part)) for part in parts):
        raise ValueError("ages are in whole years")
    ages: list[Any] = []
    for position, part in enumerate(parts):
        if part == "..." and 2 <= position < len(parts) - 1:
            start = int(ages[-1])
            step = max(start - int(ages[-2]), 1)
            end = int(parts[position + 1])
            if (end - start) % step:
                raise ValueError(f"steps of {step} from {ages[-1]} do not reach {parts[position + 1]}")
            ages += range(start + step, min(end, _RUN_LIMIT), step)
        else:
            ages.append(part)
    return ages


def _rising_from_birth(ages: list[int]) -> list[int]:
    if ages[:1] != [0] or sorted(set(ages)) != ages:
        raise ValueError("needs each band's lower age, rising from 0, as in 0,5,18,65 or 0,5,...,75")
    return ages


def _as_text(value: Any) -> Any:
    """Undo YAML's reading of Norway's code, NO, as false, and of a sheet named 2020 as a number."""
    if value is False:
        return "NO"
    return str(value) if type(value) is int else value


def _one_or_many(value: Any) -> Any:
    return [value] if isinstance(value, str | int) else value


def _conditions(value: Any) -> list[str]:
    """Make one text for each condition, from {"sex": 0}, "sex=0,year=2020" or a list of such texts."""
    conditions = []
    if isinstance(value, Mapping):
        for name, wanted in value.items():
            alternatives = wanted if isinstance(wanted, list | tuple) else [wanted]
            conditions += [f"{name}={_as_text(one)}" for one in alternatives]
        return conditions
    texts = _one_or_many(value)
    if not all(isinstance(text, str) and "=" in text for text in texts):
        raise ValueError("needs a column and its value, as in sex=0, or sex!=unknown to leave rows out")
    for text in texts:
        if text.count("=") > 1:
            conditions += re.split(r"[,;](?=[^,;=]+=)", text)
        else:
            conditions.append(text)  # Any comma is part of the name or the value.
    return conditions


LowerAges = Annotated[
    list[Annotated[int, Field(ge=0, le=130)]], BeforeValidator(_with_runs_filled_in), AfterValidator(_rising_from_birth)
]
Text = Annotated[str, Field(min_length=1, max_length=200), BeforeValidator(_as_text)]
Names = Annotated[list[Text], Field(min_length=1, max_length=1000), BeforeValidator(_one_or_many)]
Where = Annotated[list[str], Field(max_length=200), BeforeValidator(_conditions)]
Unit = Literal["persons", "thousands", "millions"]
Participants = Literal["rows", "columns"]
DecimalMark = Literal[".", ","]


class FileOptions(Strict):
    """The options that both readers have. docs/files.md explains them."""

    country: Text | None
    ages: LowerAges | None
    sheet: Text | None
    decimal: DecimalMark | None
    encoding: Text | None
    where: Where | None
    age_column: Names | None
    column: Names | None


class PopulationOptions(FileOptions):
    year: int | None
    unit: Unit | None


class ContactsOptions(FileOptions):
    participants: Participants | None
    setting: Text | None
    area: Text | None
