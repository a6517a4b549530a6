"""All that the audit's jobs need of one paper: its claims, its measures and its settings."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from vaxalloc.audit.declarations import Claim, read_claims
from vaxalloc.audit.measuring import Measured, Measures
from vaxalloc.audit.results import Results
from vaxalloc.catalogue.paper import paper_named


class CaseFile:
    def __init__(self, paper: str, settings: dict[str, Any], inputs: str, claims_file: Path) -> None:
        self.paper, self.inputs, self.declared = paper_named(paper), inputs, read_claims(claims_file)
        self.settings: Any = self.paper.settings(**settings)
        self.measures = Measures(map(self.paper.module, self.paper.measures))

    def checkable(self) -> Iterator[Claim]:
        return (claim for claim in self.declared.claims if not claim.why_unchecked(self.inputs))

    def measure(self, claim: Claim, results: Results) -> list[Measured]:
        return [self.measures.take(check.measure, results, check.of) for check in claim.checks]
