"""All that the audit's jobs need of one paper: its claims, its measures and its results."""

import importlib
from collections import defaultdict
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType
from typing import Any

from vaxalloc.audit.declarations import Claim, read_claims
from vaxalloc.audit.measuring import Measured, Measures
from vaxalloc.audit.results import Results
from vaxalloc.tables import Tables, read_table


class CaseFile:
    """`files` are the claims file, then the tables. Prepared inputs and the paper's own tables serve all readings."""

    def __init__(self, paper: str, settings: dict[str, Any], inputs: str, files: list[Path]) -> None:
        self.paper, self.inputs, self.declared = paper, inputs, read_claims(files[0])
        self.settings = importlib.import_module(f"vaxalloc.config.{paper}").Settings(**settings)
        names = [
            name for name in ("measures", "plan_measures", "antibody_measures") if find_spec(f"vaxalloc.{paper}.{name}")
        ]
        self.measures = Measures(map(self.module, names))
        self._tables: dict[str, Tables] = defaultdict(dict)
        for path in files[1:]:
            self._tables["prepared" if "prepared" in path.parts[-4:] else path.parent.name][path.stem] = read_table(
                path
            )
        self.prepared = self._tables["prepared"]

    def module(self, name: str) -> ModuleType:
        return importlib.import_module(f"vaxalloc.{self.paper}.{name}")

    def tables(self, folder: str) -> Tables:
        return self._tables[self.paper] | self._tables[folder]

    def results(self, folder: str) -> Results:
        return Results(self.tables(folder), self.settings)

    def checkable(self) -> Iterator[Claim]:
        return (claim for claim in self.declared.claims if not claim.why_unchecked(self.inputs))

    def measure(self, claim: Claim, results: Results) -> list[Measured]:
        return [self.measures.take(check.measure, results, check.of) for check in claim.checks]
