"""What the article may quote of one paper's results: its measures, and the outcome of its audit."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from vaxalloc.audit.declarations import Check
from vaxalloc.audit.paper_audit import PaperAudit
from vaxalloc.audit.results import Results
from vaxalloc.audit.tolerances import ALLOWANCES
from vaxalloc.audit.verdicts import LABELS, label
from vaxalloc.catalogue.layout import Layout
from vaxalloc.catalogue.paper import Paper
from vaxalloc.common.bundle import READINGS
from vaxalloc.common.tables import Tables, only, read_table, read_texts, require, select
from vaxalloc.common.templating import percent


def _count(value: float) -> str:
    return f"{value:,.0f}"


def _ends(values: ArrayLike, write: Callable[[float], str]) -> str:
    """Write one value, or the range of several."""
    least = write(np.min(values))
    greatest = write(np.max(values))
    return least if least == greatest else f"{least.removesuffix('%')}–{greatest}"


class PaperResults:
    """One paper's results on the original inputs, in the run whose folder is `root`."""

    def __init__(self, root: Path, paper: Paper, settings: dict[str, Any]) -> None:
        self._root = root
        self._audit = PaperAudit(paper.id, settings, "original", paper.folder / "claims.yaml")
        self._layout = Layout(paper, self._audit.settings, "original")
        self._claims = select(read_texts(root / "results/original/claims.csv"), paper=paper.id)
        self._checks = select(read_texts(root / "results/original/checks.csv"), paper=paper.id, reading="published")

    def names(self) -> dict[str, Any]:
        """Return all that an expression of `numbers.yaml` can name."""
        measures = {reading: self._audit.measures.in_prose(self._results(reading)) for reading in READINGS}
        return {**measures, "settings": self._audit.settings, "audit": self}

    def _results(self, reading: str) -> Results:
        def read(name: str) -> Tables:
            return {name: self.table(name, reading)}

        return Results({}, self._audit.settings, read)

    def table(self, name: str, reading: str = "published") -> pd.DataFrame:
        (path,) = self._layout.tables(self._layout.source_of(reading), name)
        return read_table(self._root / path)

    def counts(self, kind: str | None = None) -> dict[str, int]:
        """Count the claims of one kind, or of all, by label."""
        claims = select(self._claims, reading="published")
        if kind:
            claims = select(claims, kind=kind)
        return {name: int((claims["label"] == name).sum()) for name in LABELS}

    def labels(self, *claim_ids: str) -> dict[str, str]:
        return {claim_id: only(self._claims, id=claim_id, reading="published")["label"] for claim_id in claim_ids}

    def changed_by_correction(self, kind: str) -> int:
        """Count the claims of one kind whose result crosses a tolerance when the paper's errors are corrected."""
        verdicts = select(self._claims, kind=kind).pivot(index="id", columns="reading", values="verdict")
        return int((verdicts["published"] != verdicts["corrected"]).sum())

    def _check(self, claim_id: str, position: int) -> Check:
        claim = next(claim for claim in self._audit.declared.claims if claim.id == claim_id)
        return claim.checks[position]

    def printed(self, claim_id: str, check: int) -> float | list[float]:
        """Return the paper's printed value, or the two ends of its range."""
        return self._check(claim_id, check).printed

    def compared(self, quantity: str, claim_id: str, check: int = 0, in_words: str = "") -> dict[str, str]:
        """Set a check's printed value beside ours. `in_words` stands for it where the paper prints no number."""
        row = only(self._checks, id=claim_id, check=str(check))
        cells = {"id": claim_id, "quantity": quantity, "label": label(row["verdict"], identified=True)}
        if in_words:
            return cells | {"printed": in_words, "recomputed": row["recomputed"], "tolerance": ""}
        declared = self._check(claim_id, check)
        measured = self._audit.measures.take(declared.measure, self._results("published"), declared.of)
        ours = [float(value) for value in measured.values()]
        about = "about " if declared.allow == ALLOWANCES["about"] else ""
        is_share = declared.unit == "percent"
        return cells | {
            "printed": about + _ends(declared.printed, percent if is_share else _count),
            "recomputed": _ends(ours, partial(percent, digits=2) if is_share else _count),
            "tolerance": row["tolerance"] if is_share else _ends(declared.tolerance, _count),
        }

    def stored_difference(self, *starts: str) -> float:
        """Return the largest difference from the authors' stored results, in the comparisons whose names start so."""
        comparisons = self.table("stored_comparison")
        names = [name for name in comparisons["check"].unique() if name.startswith(starts)]
        return float(require(comparisons, check=names)["difference"].max())

    def stored_optima_matched(self) -> str:
        """Say how many of the authors' stored optima ours equal or beat."""
        no_worse = self.table("stored_comparison")["ours_no_worse"].dropna().astype(str) == "True"
        return f"{no_worse.sum()} of {len(no_worse)}"
