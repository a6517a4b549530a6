"""All that the audit's jobs need of one paper: its claims, its measures and its settings."""

from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

from vaxalloc.audit.declarations import Claim, read_claims
from vaxalloc.audit.measuring import Measured, Measures
from vaxalloc.audit.results import Results
from vaxalloc.catalogue.paper import paper_named
from vaxalloc.common.errors import InputError
from vaxalloc.common.settings import hint


class PaperAudit:
    """One paper's claims and measures, with the settings and the input set of a run."""

    def __init__(self, paper: str, settings: dict[str, Any], inputs: str, claims_file: Path) -> None:
        self.paper = paper_named(paper)
        self.inputs = inputs
        self.file = claims_file
        self.declared = read_claims(claims_file)
        self.settings: Any = self.paper.settings(**settings)  # Each paper has a class of its own.
        self.measures = Measures(self.paper.module(name) for name in self.paper.measures)
        self._given_settings = settings
        self._check_names()

    @cached_property
    def as_published(self) -> bool:
        """Whether the run has the original inputs and the default settings."""
        return self.inputs == "original" and self._given_settings == self.paper.defaults()

    def _check_names(self) -> None:
        """Refuses a claims file that names a figure, table or measure that the paper lacks."""
        exhibits = [exhibit.id for exhibit in self.paper.exhibits]
        for claim in self.declared.claims:
            if claim.exhibit:
                self._check_name(claim.id, "exhibit", claim.exhibit, exhibits)
            for check in claim.checks:
                self._check_name(claim.id, "measure", check.measure, list(self.measures.functions))
        for note in [*self.declared.findings, *self.declared.errata]:
            if note.exhibit:
                self._check_name(note.location, "exhibit", note.exhibit, exhibits)

    def _check_name(self, entry: str, kind: str, name: str, known: list[str]) -> None:
        if name not in known:
            raise InputError(f"{self.file}, {entry}: there is no {kind} '{name}' ({hint(name, known)}).")

    def checkable(self) -> Iterator[Claim]:
        """The claims that can be checked on this run's inputs."""
        return (claim for claim in self.declared.claims if not claim.why_unchecked(self.inputs))

    def measure(self, claim: Claim, results: Results) -> list[Measured]:
        """What the measure of each of the claim's checks gives."""
        return [self.measures.take(check.measure, results, check.of) for check in claim.checks]
