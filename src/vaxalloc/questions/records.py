"""The fields of the four answers."""

import math
from dataclasses import dataclass, fields
from typing import Any, ClassVar

import numpy as np
import pandas as pd

PER_100_000 = 1e5
MEASURES = {
    "reff": "Reff",
    "hospitalisations": "Hospitalisations per 100,000",
    "deaths": "Deaths per 100,000",
    "yll": "Years of life lost per 100,000",
    "infections": "Infections per 100,000",
}


def _plain(value: Any) -> Any:
    """As JSON can hold it: tables as lists of rows, and null for what is infinite or undefined."""
    if isinstance(value, pd.DataFrame):
        return _plain(value.reset_index().to_dict("records"))
    if isinstance(value, pd.Series | dict):
        return {str(key): _plain(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(entry) for entry in value]
    value = value.item() if isinstance(value, np.generic) else value
    return None if isinstance(value, float) and not math.isfinite(value) else value


@dataclass(frozen=True, eq=False, kw_only=True)
class Answer:
    question: ClassVar[str]

    place: str
    iso3: str | None
    sources: tuple[str, ...]
    assumptions: tuple[str, ...]
    warnings: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        """Every field, in types that JSON has."""
        return {"question": self.question} | {field.name: _plain(getattr(self, field.name)) for field in fields(self)}

    def _tables(self) -> dict[str, pd.DataFrame]:
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        return {name: table.reset_index() for name, table in values.items() if isinstance(table, pd.DataFrame)}

    def _scalars(self) -> dict[str, Any]:
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        return {name: value for name, value in values.items() if isinstance(value, str | int | float | np.generic)}


@dataclass(frozen=True, eq=False, kw_only=True)
class Allocation(Answer):
    """The best ages for a fixed stock. With several R0, values are those of the largest."""

    question = "allocate"

    objective: str
    value: float
    uniform_value: float
    unvaccinated_value: float
    coverage: float  # Doses given, per head.
    unused_doses: float
    certified: bool
    unique: bool
    plan: pd.Series  # Coverage by age band.
    by_age: pd.DataFrame
    worst_regret: float | None = None
    by_r0: pd.DataFrame | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class Threshold(Answer):
    """The least coverage for herd immunity, as doses per head; inf where there is none."""

    question = "threshold"

    value: float
    uniform_value: float
    reachable: bool
    certified: bool
    reff_at_full_coverage: float
    plan: pd.Series
    by_age: pd.DataFrame


@dataclass(frozen=True, eq=False, kw_only=True)
class Schedule(Answer):
    """The best monthly plan. `uniform_value` is for doses in proportion to population."""

    question = "schedule"

    objective: str
    value: float
    uniform_value: float
    unvaccinated_value: float
    unused_doses: float
    starts_agree: bool
    plan: pd.DataFrame  # Each group's share of each month's doses.
    doses: pd.DataFrame  # Those that find a taker.
    by_group: pd.DataFrame
    outcomes: pd.DataFrame


@dataclass(frozen=True, eq=False, kw_only=True)
class Stretch(Answer):
    """Stretched doses against the status quo. The ratios are those of the strategy's main policy."""

    question = "stretch"

    strategy: str
    infections_ratio: float
    deaths_ratio: float
    outcomes: pd.DataFrame
