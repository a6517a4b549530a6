"""What the parts share: their base class, and the kinds of value that their keys take."""

import datetime
import difflib
import re
from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from vaxalloc.common.settings import hint
from vaxalloc.readers.values import without_commas

MAX_DAYS = 3650
MAX_VACCINES = 8
MAX_GROUPS = 30
MAX_CELLS = 1000
MAX_STRATEGIES = 100
MAX_STEPS = 300
MAX_UNCERTAIN = 100
MAX_DELIVERIES = 20_000
_MAX_NAME_LENGTH = 80


class KeyProblem(ValueError):
    """A fault in a key. `path` leads to it from the part that raises this; `meant` corrects a misspelt key."""

    def __init__(self, path: tuple[str | int, ...], cause: str, meant: str | None = None) -> None:
        super().__init__(cause)
        self.path = path
        self.meant = meant


class Part(BaseModel):
    """Settings that refuse an unknown key. A key with no value is one that was left out."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _check_keys(cls, values: Any) -> Any:
        if not isinstance(values, Mapping):
            return values
        for key, value in values.items():
            if key not in cls.model_fields:
                if str(key).isdigit() and value is None:  # YAML ends the value in {doses: 1,500} at the comma.
                    raise ValueError("a number between { and } cannot hold commas")
                meant = next(iter(difflib.get_close_matches(str(key), cls.model_fields, n=1)), None)
                raise KeyProblem((key,), f"unknown key ({hint(str(key), cls.model_fields)})", meant)
            if isinstance(value, bool) and cls.model_fields[key].annotation is not bool:
                raise KeyProblem((key,), f"cannot be {str(value).lower()}")
        return {key: value for key, value in values.items() if value is not None}


def _as_date(value: Any) -> datetime.date:
    if isinstance(value, datetime.date):  # Which a datetime and pandas's Timestamp also are.
        return datetime.date(value.year, value.month, value.day)
    found = re.fullmatch(r"(\d{4})-(\d\d?)-(\d\d?)(?:[ T]00:00:00)?", str(value).strip())
    if not found:
        raise ValueError("needs a date written as year-month-day")
    return datetime.date(*map(int, found.groups()))


def _as_name(value: Any) -> Any:
    """YAML reads a name such as 2021 as a number."""
    if isinstance(value, bool):
        raise ValueError("YAML reads this name as true or false, so put it in quotes")
    if isinstance(value, int | float):
        return str(value)
    return " ".join(value.split()) if isinstance(value, str) else value


Date = Annotated[
    datetime.date, Field(ge=datetime.date(1800, 1, 1), lt=datetime.date(2200, 1, 1)), BeforeValidator(_as_date)
]
Name = Annotated[str, Field(min_length=1, max_length=_MAX_NAME_LENGTH), BeforeValidator(_as_name)]
Amount = Annotated[float, Field(ge=0, le=1e12), BeforeValidator(without_commas)]
WholeDays = Annotated[int, Field(ge=0, le=MAX_DAYS)]
MeanDays = Annotated[float, Field(ge=1)]
