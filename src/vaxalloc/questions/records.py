"""The fields of the four answers."""

import math
from dataclasses import dataclass, field, fields
from typing import Any, ClassVar

import numpy as np
import pandas as pd

PER_100_000 = 1e5
PLAIN_RULES, YOURS = ("uniform", "oldest first", "most contacts first"), "yours"
AS_GOOD = 5e-4  # Outcomes this close, relatively, count as equal.
HARDLY = 0.01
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
    people: float = math.nan
    starting_reff: float = math.nan  # With no vaccine, and with any immunity and distancing.
    protection: str = ""  # leaky or all-or-nothing
    options: dict[str, Any] = field(default_factory=dict)  # Passed back, they give the same answer.
    unused_options: tuple[str, ...] = ()
    version: str = ""
    files: dict[str, str] = field(default_factory=dict)  # The SHA-256 of each file read.

    def _values(self) -> dict[str, Any]:
        return {one.name: getattr(self, one.name) for one in fields(self)}

    def to_dict(self) -> dict[str, Any]:
        """Every field, in types that JSON has."""
        return {"question": self.question} | _plain(self._values())

    def _tables(self) -> dict[str, pd.DataFrame]:
        return {name: table.reset_index() for name, table in self._values().items() if isinstance(table, pd.DataFrame)}

    def _scalars(self) -> dict[str, Any]:
        return {
            name: value for name, value in self._values().items() if isinstance(value, str | int | float | np.generic)
        }


@dataclass(frozen=True, eq=False, kw_only=True)
class Optimised(Answer):
    """A best plan beside its rivals. Values are per 100,000, or Reff."""

    objective: str
    value: float
    uniform_value: float
    unvaccinated_value: float
    unused_doses: float  # Courses per head.
    best_rule: str = ""
    best_rule_value: float = math.nan
    gain_over_best_rule: float = math.nan
    rivals: pd.DataFrame = field(default_factory=pd.DataFrame)
    outcomes: pd.DataFrame = field(default_factory=pd.DataFrame)
    counts: pd.DataFrame = field(default_factory=pd.DataFrame)


@dataclass(frozen=True, eq=False, kw_only=True)
class Allocation(Optimised):
    """The best ages for a fixed stock. With several R0, values are those of the largest."""

    question = "allocate"

    coverage: float  # Courses given, per head.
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
    screened_value: float = math.nan  # If the immune are known and passed over.
    unscreened_value: float = math.nan
    plan: pd.Series
    by_age: pd.DataFrame


@dataclass(frozen=True, eq=False, kw_only=True)
class Schedule(Optimised):
    """The best roll-out. `uniform_value` is for doses in proportion to population."""

    question = "schedule"

    starts_agree: bool
    plan: pd.DataFrame  # Each group's share of each month's doses.
    doses: pd.DataFrame
    by_group: pd.DataFrame
    rollout: pd.DataFrame = field(default_factory=pd.DataFrame)  # Who is offered doses from which day.
    curves: pd.DataFrame = field(default_factory=pd.DataFrame)  # By day and plan.
    late_doses_from_day: int | None = None  # From when doses hardly change the objective.


@dataclass(frozen=True, eq=False, kw_only=True)
class Stretch(Answer):
    """Stretched doses against the status quo. The ratios are those of the strategy's main policy."""

    question = "stretch"

    strategy: str
    infections_ratio: float
    deaths_ratio: float
    outcomes: pd.DataFrame
    counts: pd.DataFrame = field(default_factory=pd.DataFrame)
    by_age: pd.DataFrame = field(default_factory=pd.DataFrame)  # Counts, by policy and age.
