"""What a finished run found, in the form that the report presents."""

from collections import defaultdict
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from vaxalloc.audit.manifest import read_manifest
from vaxalloc.audit.verdicts import LABELS, NOT_CHECKABLE
from vaxalloc.catalogue.changed_settings import changed_in, changed_settings, in_brief
from vaxalloc.catalogue.paper import Paper, papers
from vaxalloc.common.errors import InputError
from vaxalloc.common.tables import read_table, read_texts, select

Row = dict[str, Any]  # A table's row or a template's values, by name.

KINDS = {"conclusion": "Conclusions", "result": "Other results", "input": "Inputs and arithmetic"}
ON_NEWER_DATA = ("same", "different", NOT_CHECKABLE)


def _stored_comparison(check: str, rows: pd.DataFrame) -> Row:
    """Summarise one comparison with the authors' stored results: how many values it has, and how they differ."""
    largest = rows["difference"].max()
    # Only a comparison of optima says whose is better.
    no_worse = rows["ours_no_worse"].dropna() if "ours_no_worse" in rows else []
    if len(no_worse):
        wins = sum(str(cell) == "True" for cell in no_worse)
        outcome = f"our optimum is no worse in {wins} of {len(no_worse)} cases, and better by up to {largest:.2g}"
    else:
        scale = rows["scale"].iloc[0] if "scale" in rows else "absolute"
        outcome = f"largest {scale} difference {largest:.2g}"
    values = int(rows["values"].sum()) if "values" in rows else len(rows)
    return {"check": check, "values": values, "outcome": outcome}


class Summary:
    """The audit's tables and the manifest of one run, read from its folder `results/<inputs>`."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.manifest = read_manifest(folder / "manifest.json")
        self.inputs = self.manifest["inputs"]
        self.config = self.manifest["config"]
        self.reading: str = self.config["reading"]
        self.not_compared: list[str] = self.manifest.get("comparisons_not_made", [])  # With the stored results.
        # Newer data cannot fail to replicate, so there a claim's outcome is only the same or different.
        self.outcomes = LABELS if self.inputs == "original" else ON_NEWER_DATA
        self._outcome_column = "label" if self.inputs == "original" else "on_newer_data"
        self._claims = read_texts(folder / "claims.csv")
        self._notes = read_texts(folder / "notes.csv")

    @cached_property
    def changed_settings(self) -> dict[str, Any]:
        return changed_settings(self.config)

    @cached_property
    def _checks(self) -> dict[tuple[str, str], list[Row]]:
        """The checks by claim and specification."""
        by_claim = defaultdict(list)
        for row in read_texts(self.folder / "checks.csv").to_dict("records"):
            by_claim[row["id"], row["reading"]].append(row)
        return by_claim

    def claims(self, paper: str | None = None, kind: str | None = None) -> list[Row]:
        """Return a row for each claim: its result as implemented, and every specification's in `readings`."""
        rows = self._claims
        if paper:
            rows = select(rows, paper=paper)
        if kind:
            rows = select(rows, kind=kind)
        by_claim: dict[str, dict[str, Row]] = defaultdict(dict)
        for row in rows.to_dict("records"):
            checks = self._checks.get((row["id"], row["reading"]), [])
            by_claim[row["id"]][row["reading"]] = row | {"outcome": row[self._outcome_column], "checks": checks}
        return [{**readings["published"], "readings": readings} for readings in by_claim.values()]

    def measures(self) -> list[Row]:
        return read_texts(self.folder / "measures.csv").to_dict("records")

    def counts(self, paper: str, kind: str) -> dict[str, int]:
        """Count a paper's claims of one kind by outcome, as implemented."""
        found = select(self._claims, paper=paper, kind=kind, reading="published")[self._outcome_column]
        return {outcome: int((found == outcome).sum()) for outcome in self.outcomes}

    def notes(self, paper: str, kind: str) -> list[Row]:
        return select(self._notes, paper=paper, kind=kind).to_dict("records")

    def stored(self, paper: str) -> list[Row]:
        """Return a row for each comparison with the authors' stored results. These need the original inputs."""
        if self.inputs != "original" or paper in self.not_compared:
            return []
        table = read_table(self.folder / paper / "stored_comparison.csv")
        return [_stored_comparison(check, rows) for check, rows in table.groupby("check", sort=False)]

    def _paper(self, paper: Paper) -> Row:
        printed = [exhibit for exhibit in paper.exhibits if exhibit.in_paper]
        regenerated = [exhibit for exhibit in printed if exhibit.available(self.inputs)]
        remarks = "; ".join(f"{exhibit.label} {exhibit.remark}" for exhibit in regenerated if exhibit.remark)
        findings = self.notes(paper.id, "finding")
        oldest_first = [note for note in findings if "oldest first" in note["text"].lower()]
        others = [note for note in findings if note not in oldest_first]
        # Where the model is only a reconstruction, the first finding says how far that leaves the result open.
        lead = others[:1] if paper.caveat else []
        return {
            "id": paper.id,
            "name": paper.name,
            "changes": in_brief(changed_in(paper, self.config[paper.id])),
            "citation": paper.citation,
            "question": paper.question,
            "versions": paper.versions,
            "caveat": paper.caveat,
            "short_caveat": paper.short_caveat,
            "once_corrected": paper.once_corrected,
            "limits": paper.limits,
            "in_other_countries": paper.in_other_countries,
            "in_paper": len(printed),
            "regenerated": len(regenerated),
            "remarks": f" ({remarks})" if remarks else "",
            "counts": {kind: self.counts(paper.id, kind) for kind in KINDS},
            "conclusions": self.claims(paper.id, "conclusion"),
            "lead": lead,
            "oldest_first": oldest_first,
            "findings": others[len(lead) :],
            "errata": self.notes(paper.id, "erratum"),
            "stored": self.stored(paper.id) if paper.stored else [],
            "about_stored": paper.stored,
        }

    def papers(self) -> list[Row]:
        """Return a row for each paper, with its description and what the run found."""
        return [self._paper(paper) for paper in papers()]

    def on_newer_data(self) -> Row:
        """Return the claims of this folder's run on the packaged inputs, by outcome. `missing` says why if none is."""
        try:
            newer = Summary(self.folder.with_name("packaged"))
        except (InputError, OSError):
            return {"missing": "The packaged inputs have not been run in this folder."}
        same_code = newer.manifest["code"]["fingerprint"] == self.manifest["code"]["fingerprint"]
        sections = ["seed", *(paper.id for paper in papers())]
        same_settings = all(newer.config.get(section) == self.config[section] for section in sections)
        if not (same_code and same_settings):
            return {"missing": "The run on the packaged inputs used other code or settings."}
        claims = newer.claims()
        by_outcome = {outcome: [claim for claim in claims if claim["outcome"] == outcome] for outcome in ON_NEWER_DATA}
        return {"missing": "", **by_outcome}
