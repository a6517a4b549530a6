"""All that the audit's jobs need of one paper: its claims, its measures and its settings."""

from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

from vaxalloc.audit.declarations import Claim, Note, read_claims
from vaxalloc.audit.measuring import Measured, Measures
from vaxalloc.audit.results import Results
from vaxalloc.catalogue.paper import paper_named
from vaxalloc.common.errors import InputError
from vaxalloc.common.settings import hint


class PaperAudit:
    def __init__(self, paper: str, settings: dict[str, Any], inputs: str, claims_file: Path) -> None:
        self.paper, self.inputs, self.declared = paper_named(paper), inputs, read_claims(claims_file)
        self.settings: Any = self.paper.settings(**settings)
        self.measures = Measures(map(self.paper.module, self.paper.measures))
        self.file, self._given = claims_file, settings
        self._check_names()

    @cached_property
    def as_published(self) -> bool:
        return self.inputs == "original" and self._given == self.paper.defaults()

    def _check_names(self) -> None:
        exhibits, declared = [exhibit.id for exhibit in self.paper.exhibits], self.declared
        entries: list[Claim | Note] = [*declared.claims, *declared.findings, *declared.errata]
        for entry in entries:
            place = entry.id if isinstance(entry, Claim) else entry.location
            named = [("exhibit", entry.exhibit, exhibits)] if entry.exhibit else []
            named += [("measure", check.measure, [*self.measures.functions]) for check in getattr(entry, "checks", ())]
            for kind, name, known in named:
                if name not in known:
                    raise InputError(f"{self.file}, {place}: there is no {kind} '{name}' ({hint(name, known)}).")

    def checkable(self) -> Iterator[Claim]:
        return (claim for claim in self.declared.claims if not claim.why_unchecked(self.inputs))

    def measure(self, claim: Claim, results: Results) -> list[Measured]:
        return [self.measures.take(check.measure, results, check.of) for check in claim.checks]
