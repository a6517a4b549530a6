"""A paper's claims file: its claims, our findings and the errors found. docs/audit.md explains the fields."""

from collections import Counter
from pathlib import Path
from typing import Any, Literal, Self

import numpy as np
from pydantic import model_validator

from vaxalloc.audit.tolerances import ALLOWANCES, Allowance, Quantifier
from vaxalloc.common.arrays import Floats
from vaxalloc.common.settings import Positive, Strict, read_yaml, validated

Kind = Literal["conclusion", "result", "input"]


class NegativeControl(Strict):
    """A case in which a check should fail. It changes what is measured, never the rule or the printed value."""

    case: str
    of: dict[str, Any] = {}  # Other arguments for the measure.
    settings: dict[str, Any] = {}  # Other parameters, with which the tables are solved again.
    rule: str | None = None  # A fixed rule in place of the paper's optimiser.


class Check(Strict):
    """One thing that a sentence asserts."""

    measure: str
    of: dict[str, Any] = {}
    part: str = ""
    sense: str = ""  # Its interpretation, if the sentence has several. A check with none belongs to all.
    rule: Literal["value", "range", "within", "above", "below", "holds"] = "value"
    cases: Quantifier = "all"
    printed: float | list[float] = 0.0
    unit: Literal["", "percent"] = ""  # How it is shown; shares are always stored as fractions.
    digit: Positive | list[Positive] | None = None  # A unit of the last printed digit.
    allow: Allowance = ALLOWANCES["exact"]
    control: NegativeControl | None = None  # In place of the claim's.

    @model_validator(mode="before")
    @classmethod
    def _look_up_allowance(cls, values: Any) -> Any:
        """Replaces the name of an allowance by the allowance. A check that gives `digit` is allowed its rounding."""
        if not isinstance(values, dict):
            return values
        name = values.get("allow", "digit" if "digit" in values else "exact")
        if not isinstance(name, str):
            return values
        if name not in ALLOWANCES:
            raise ValueError(f"allow: '{name}' is not one of {', '.join(ALLOWANCES)}")
        return values | {"allow": ALLOWANCES[name]}

    @model_validator(mode="after")
    def _two_ends(self) -> Self:
        if self.rule in ("range", "within") and np.shape(self.printed) != (2,):
            raise ValueError(f"the rule '{self.rule}' needs two printed ends")
        return self

    @property
    def tolerance(self) -> Floats:
        """The tolerance of each printed value. It is negative where a word like "much" demands more than the bound."""
        return self.allow.size(np.atleast_1d(self.printed), np.atleast_1d(self.digit or 0.0))

    @property
    def label(self) -> str:
        """What tells this check from the claim's others: its interpretation and its part of the sentence."""
        if not self.sense:
            return self.part[:1].upper() + self.part[1:]
        interpretation = f"If this means {self.sense}"
        return f"{interpretation} ({self.part})" if self.part else interpretation


class Claim(Strict):
    """One sentence of the paper."""

    id: str
    absorbs: list[str] = []  # Other ids that lead to this claim.
    kind: Kind = "result"
    location: str
    exhibit: str | None = None
    statement: str  # Our paraphrase.
    checks: list[Check] = []
    control: NegativeControl | None = None
    cannot_check: str = ""  # In place of checks.
    needs_original: str = ""  # Why the packaged inputs cannot check it.
    # Templates over the measures, as a note's `effect` is.
    note: str = ""  # What a reader must know to weigh the verdict.
    finding: str = ""  # What we find of a conclusion. `this` has the measures under the specification at hand.
    cause: str = ""  # The likely reason for an adverse verdict under `published`, on the original inputs.

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if bool(self.checks) == bool(self.cannot_check):
            raise ValueError(f"claim {self.id} needs either checks or the reason why it cannot be checked")
        if self.kind != "input" and not all(check.control or self.control for check in self.checks):
            raise ValueError(f"claim {self.id} needs a negative control for each check, or the kind 'input'")
        if self.kind == "conclusion" and not self.finding:
            raise ValueError(f"conclusion {self.id} needs a finding")
        return self

    @property
    def interpretations(self) -> list[list[int]]:
        """The positions of the checks that make up each interpretation of the sentence."""
        names = list(dict.fromkeys(check.sense for check in self.checks if check.sense)) or [""]
        return [[index for index, check in enumerate(self.checks) if check.sense in ("", name)] for name in names]

    def why_unchecked(self, inputs: str) -> str:
        """Why the claim cannot be checked on these inputs, or "" if it can."""
        if self.cannot_check:
            return self.cannot_check
        return "" if inputs == "original" else self.needs_original


class Note(Strict):
    """A finding or an error found. Its `effect` is a template over `published`, `written` and `corrected` measures."""

    location: str
    text: str
    effect: str = ""
    exhibit: str | None = None
    needs_original: str = ""


class ClaimsFile(Strict):
    anchors: list[Any] = []  # What the entries share, by YAML's aliases.
    findings: list[Note] = []
    claims: list[Claim]
    errata: list[Note] = []

    @model_validator(mode="after")
    def _ids_are_unique(self) -> Self:
        ids = Counter(name for claim in self.claims for name in (claim.id, *claim.absorbs))
        if repeated := [name for name, count in ids.items() if count > 1]:
            raise ValueError(f"the id {repeated[0]} is used twice")
        return self


def read_claims(path: Path) -> ClaimsFile:
    return validated(ClaimsFile, read_yaml(path), str(path))
