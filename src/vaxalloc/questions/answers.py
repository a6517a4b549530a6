"""What the four questions return.

A field with `repr=False` is internal: it serves the wording and the figures, and is neither shown nor saved.
"""

import math
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any, ClassVar, NamedTuple

import pandas as pd

from vaxalloc.common.json_values import for_json

# The rows of `rivals`.
UNIFORM = "uniform"
OLDEST_FIRST = "oldest first"
MOST_CONTACTS_FIRST = "most contacts first"
REFERENCE_STRATEGIES = (UNIFORM, OLDEST_FIRST, MOST_CONTACTS_FIRST)
USERS_PLAN = "yours"
# The rows of `by_screening`.
SCREENED = "screened"
UNSCREENED = "unscreened"
MATERIAL = 0.02  # Finer age bands are reported if they change a result by more than this share.
NEGLIGIBLE_RISE = 0.01  # Doses are late if the outcome would rise by less than this share without them.


class UsedDefault(NamedTuple):
    """The value of an option that the user left out, and where it comes from."""

    value: Any
    origin: str


def public_fields(answer: "Answer") -> dict[str, Any]:
    return {one.name: getattr(answer, one.name) for one in fields(answer) if one.repr}


@dataclass(frozen=True, eq=False, kw_only=True)
class Answer:
    """The fields that every answer has, and the ways to save and show it."""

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
    defaults: dict[str, UsedDefault] = field(default_factory=dict, repr=False)  # By option.
    data_sources: tuple[str, str] = field(default=("", ""), repr=False)  # Of the population and the contacts, in short.

    def to_dict(self) -> dict[str, Any]:
        """Every field, in types that JSON has."""
        return {"question": self.question} | for_json(public_fields(self))

    def save(self, folder: str | Path) -> list[Path]:
        """Write the tables as CSV, everything as JSON and as text, and a figure. Files are named after the question."""
        from vaxalloc.questions.export import save_answer  # Not at the top, since that module imports this one.

        return save_answer(self, Path(folder))

    def __str__(self) -> str:
        from vaxalloc.questions.export import as_text

        return as_text(self)

    def _repr_html_(self) -> str:
        from vaxalloc.questions.export import as_html

        return as_html(self)


@dataclass(frozen=True, eq=False, kw_only=True)
class Optimised(Answer):
    """An optimal plan beside the reference strategies. Values are per 100,000, or Reff."""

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
    by_screening: pd.DataFrame = field(default_factory=pd.DataFrame)  # The value and its gains, with and without.
    finer_bands_value: float = math.nan  # Of the best plan found on the user's own ages, if those are finer.


@dataclass(frozen=True, eq=False, kw_only=True)
class Allocation(Optimised):
    """The optimal allocation of a fixed vaccine supply. With several R0, values are those of the largest."""

    question = "allocate"

    coverage: float  # Courses given, per head.
    certified: bool
    certified_for: str = ""  # The bands and the model that the proof holds for.
    unique: bool
    screened_value: float = math.nan  # If the immune are known and passed over.
    unscreened_value: float = math.nan
    plan: pd.Series  # Coverage by age band.
    by_age: pd.DataFrame
    worst_regret: float | None = None
    by_r0: pd.DataFrame | None = None
    near_optimal_tolerance: float | None = field(default=None, repr=False)  # Of the range from `low` to `high`.


@dataclass(frozen=True, eq=False, kw_only=True)
class Threshold(Answer):
    """The least coverage for herd immunity, as courses per head; inf where there is none."""

    question = "threshold"

    value: float
    uniform_value: float
    reachable: bool
    certified: bool
    certified_for: str = ""  # The bands and the model that the proof holds for.
    reff_at_full_coverage: float
    infections_averted: float = math.nan  # A count: the whole epidemic without vaccination. NaN if out of reach.
    screened_value: float = math.nan  # If the immune are known and passed over.
    unscreened_value: float = math.nan
    finer_bands_value: float = math.nan  # The least coverage found on the user's own ages, if those are finer.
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
