"""The papers' claims, findings and errata, `config/claims/<paper>.yaml`."""

from pathlib import Path
from typing import Literal, Self

from pydantic import model_validator

from vaxalloc.config.base import NonNegative, Strict, read_yaml, validated

Rule = Literal["value", "range", "within", "above", "below", "holds", "order"]


class Claim(Strict):
    id: str
    location: str
    statement: str  # Our paraphrase.
    exhibit: str | None = None
    measure: str | None = None  # An expression over the methods of the paper's `Measures`.
    rule: Rule = "value"
    cases: Literal["all", "most", "some"] = "all"  # For how many of the measure's values the rule must hold.
    printed: float | list[float] | list[str] | None = None
    unit: Literal["", "percent"] = ""  # How it is shown; shares are always stored as fractions.
    tolerance: NonNegative = 0.0
    why: str = "exact"  # The key of the tolerance's reason.
    cannot_check: str = ""  # In place of a measure.
    needs_original: str = ""  # Why the packaged inputs cannot check it.

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if bool(self.measure) == bool(self.cannot_check):
            raise ValueError(f"claim {self.id} needs either a measure or the reason why it cannot be checked")
        wants_list = self.rule in ("range", "within", "order")
        if (
            self.measure
            and self.rule != "holds"
            and (self.printed is None or (wants_list and not isinstance(self.printed, list)))
        ):
            raise ValueError(f"claim {self.id} lacks the printed value that the rule '{self.rule}' needs")
        return self


class Note(Strict):
    """A finding or an erratum. Its `effect` is a template over `published`, `written` and `corrected` measures."""

    location: str
    text: str
    effect: str = ""
    exhibit: str | None = None


class ClaimsFile(Strict):
    tolerances: dict[str, str]
    findings: list[Note]
    claims: list[Claim]
    errata: list[Note]

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        ids = [claim.id for claim in self.claims]
        for claim in self.claims:
            if ids.count(claim.id) > 1:
                raise ValueError(f"the id {claim.id} is used twice")
            if claim.why not in self.tolerances:
                raise ValueError(f"claim {claim.id} gives the reason '{claim.why}', which is not under tolerances")
        return self


def read_claims(path: Path) -> ClaimsFile:
    return validated(ClaimsFile, read_yaml(path), str(path))
