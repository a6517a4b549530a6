"""What a finished run found, in the form that the report and the findings page both present."""

from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from vaxalloc.audit.manifest import read_manifest
from vaxalloc.audit.verdicts import NOT_CHECKABLE, VERDICTS
from vaxalloc.bundle import PAPERS, READINGS
from vaxalloc.config.changes import changes, flattened
from vaxalloc.config.exhibits import catalogue
from vaxalloc.config.run import load_config
from vaxalloc.errors import InputError
from vaxalloc.tables import read_table, select

Row = dict[str, Any]


def _texts(path: Path) -> pd.DataFrame:
    return pd.read_csv(path, dtype=str, keep_default_na=False)


class Summary:
    def __init__(self, folder: Path) -> None:
        self.folder, self.manifest = folder, read_manifest(folder / "manifest.json")
        self.inputs, self.config = self.manifest["inputs"], self.manifest["config"]
        self.reading: str = self.config["reading"]
        self._claims, self._notes = _texts(folder / "claims.csv"), _texts(folder / "notes.csv")

    @cached_property
    def changed_settings(self) -> dict[str, Any]:
        defaults = load_config().model_dump(mode="json")
        return flattened(changes({paper: self.config[paper] for paper in PAPERS}, defaults))

    def claims(self, paper: str | None = None) -> list[Row]:
        """One row a claim, with each reading's result under `readings`."""
        rows = self._claims if paper is None else select(self._claims, paper=paper)
        by_claim = (group.to_dict("records") for _, group in rows.groupby("id", sort=False))
        return [{**records[0], "readings": {record["reading"]: record for record in records}} for records in by_claim]

    def counts(self, paper: str, reading: str = "published") -> dict[str, int]:
        verdicts = select(self._claims, paper=paper, reading=reading)["verdict"]
        return {verdict: int((verdicts == verdict).sum()) for verdict in VERDICTS}

    def notes(self, paper: str, kind: str) -> list[Row]:
        return select(self._notes, paper=paper, kind=kind).to_dict("records")

    def stored(self, paper: str) -> list[Row]:
        """For each comparison with the authors' stored results, its size and its largest difference."""
        if self.inputs != "original":
            return []
        rows = []
        for check, group in read_table(self.folder / paper / "stored_comparison.csv").groupby("check", sort=False):
            contested = group["ours_no_worse"].dropna() if "ours_no_worse" in group else []
            scale = group["scale"].iloc[0] if "scale" in group else "absolute"
            outcome = f"largest {scale} difference {group['difference'].max():.2g}"
            if len(contested):
                wins = sum(str(cell) == "True" for cell in contested)
                outcome = (
                    f"ours is no worse in {wins} of {len(contested)}, and better by up "
                    f"to {group['difference'].max():.2g}"
                )
            rows.append(
                {
                    "check": check,
                    "values": int(group["values"].sum()) if "values" in group else len(group),
                    "outcome": outcome,
                }
            )
        return rows

    def papers(self) -> list[Row]:
        rows = []
        for paper in PAPERS:
            entry = catalogue(paper)
            printed = [exhibit for exhibit in entry.exhibits if exhibit.in_paper]
            rows.append(
                {
                    **dict(entry),
                    "id": paper,
                    "in_paper": len(printed),
                    "regenerated": sum(exhibit.available(self.inputs) for exhibit in printed),
                    "counts": {reading: self.counts(paper, reading) for reading in READINGS},
                    "findings": self.notes(paper, "finding"),
                    "errata": self.notes(paper, "erratum"),
                    "stored": self.stored(paper),
                }
            )
        return rows

    def across_inputs(self) -> Row:
        """Which verdicts of the published reading survive the newer data, or why that cannot be said."""
        other = "packaged" if self.inputs == "original" else "original"
        try:
            twin = Summary(self.folder.with_name(other))
        except (InputError, OSError):
            return {"other": other, "missing": f"The {other} inputs have not been run in this folder."}
        same_code = twin.manifest["code"]["fingerprint"] == self.manifest["code"]["fingerprint"]
        if not same_code or any(twin.config[key] != self.config[key] for key in (*PAPERS, "seed")):
            return {"other": other, "missing": f"The run on the {other} inputs used other code or settings."}
        sides = {
            summary.inputs: {claim["id"]: claim["readings"]["published"] for claim in summary.claims()}
            for summary in (self, twin)
        }
        pairs = [
            {"original": claim, "packaged": newer}
            for name, claim in sides["original"].items()
            if (newer := sides["packaged"].get(name)) and NOT_CHECKABLE not in (claim["verdict"], newer["verdict"])
        ]
        return {
            "other": other,
            "missing": "",
            "kept": [pair for pair in pairs if pair["original"]["verdict"] == pair["packaged"]["verdict"]],
            "changed": [pair for pair in pairs if pair["original"]["verdict"] != pair["packaged"]["verdict"]],
        }
