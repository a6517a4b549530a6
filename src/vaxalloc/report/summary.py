"""What a finished run found, in the form that the report and the findings page both present."""

from collections import defaultdict
from functools import cached_property
from pathlib import Path
from typing import Any

from vaxalloc.audit.manifest import changed_settings, read_manifest
from vaxalloc.audit.verdicts import NOT_CHECKABLE, VERDICTS
from vaxalloc.catalogue.paper import papers
from vaxalloc.common.errors import InputError
from vaxalloc.common.tables import read_table, read_texts, select

Row = dict[str, Any]


KINDS = {"conclusion": "Conclusions", "result": "Other results", "input": "Inputs and arithmetic"}
ON_NEWER_DATA = ("same", "different", NOT_CHECKABLE)


class Summary:
    def __init__(self, folder: Path) -> None:
        self.folder, self.manifest = folder, read_manifest(folder / "manifest.json")
        self.inputs, self.config = self.manifest["inputs"], self.manifest["config"]
        self.reading: str = self.config["reading"]
        # Newer data cannot fail to replicate, so there a claim's outcome is only the same or different.
        self.outcomes = VERDICTS if self.inputs == "original" else ON_NEWER_DATA
        self._outcome = "verdict" if self.inputs == "original" else "on_newer_data"
        self._claims, self._notes = read_texts(folder / "claims.csv"), read_texts(folder / "notes.csv")

    @cached_property
    def changed_settings(self) -> dict[str, Any]:
        return changed_settings(self.config)

    @cached_property
    def _checks(self) -> dict[tuple, list[Row]]:
        by_claim = defaultdict(list)
        for row in read_texts(self.folder / "checks.csv").to_dict("records"):
            by_claim[row["id"], row["reading"]].append(row)
        return by_claim

    def claims(self, paper: str | None = None, kind: str | None = None) -> list[Row]:
        """One row a claim, with each reading's result under `readings`."""
        rows = select(self._claims, **{name: value for name, value in (("paper", paper), ("kind", kind)) if value})
        by_claim: dict[str, dict[str, Row]] = defaultdict(dict)
        for row in rows.to_dict("records"):
            checks = self._checks.get((row["id"], row["reading"]), [])
            by_claim[row["id"]][row["reading"]] = row | {"outcome": row[self._outcome], "checks": checks}
        return [{**readings["published"], "readings": readings} for readings in by_claim.values()]

    def measures(self) -> list[Row]:
        return read_texts(self.folder / "measures.csv").to_dict("records")

    def counts(self, paper: str, kind: str) -> dict[str, int]:
        found = select(self._claims, paper=paper, kind=kind, reading="published")[self._outcome]
        return {outcome: int((found == outcome).sum()) for outcome in self.outcomes}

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
        for paper in papers():
            printed = [exhibit for exhibit in paper.exhibits if exhibit.in_paper]
            remarks = "; ".join(
                f"{one.label} {one.remark}" for one in printed if one.remark and one.available(self.inputs)
            )
            rows.append(
                {
                    name: getattr(paper, name)
                    for name in (
                        "id",
                        "name",
                        "citation",
                        "question",
                        "caveat",
                        "short_caveat",
                        "mended",
                        "limits",
                        "in_other_countries",
                        "picture",
                    )
                }
                | {
                    "in_paper": len(printed),
                    "regenerated": sum(exhibit.available(self.inputs) for exhibit in printed),
                    "remarks": f" ({remarks})" if remarks else "",
                    "counts": {kind: self.counts(paper.id, kind) for kind in KINDS},
                    "conclusions": self.claims(paper.id, "conclusion"),
                    "findings": self.notes(paper.id, "finding"),
                    "errata": self.notes(paper.id, "erratum"),
                    "stored": self.stored(paper.id) if paper.stored else [],
                    "about_stored": paper.stored,
                }
            )
        return rows

    def on_newer_data(self) -> Row:
        """The claims of a packaged run by outcome, this one's or the one beside it, or why there is none."""
        try:
            newer = Summary(self.folder.with_name("packaged"))
        except (InputError, OSError):
            return {"missing": "The packaged inputs have not been run in this folder."}
        same_code = newer.manifest["code"]["fingerprint"] == self.manifest["code"]["fingerprint"]
        if not same_code or any(
            newer.config.get(key) != self.config[key] for key in (*(paper.id for paper in papers()), "seed")
        ):
            return {"missing": "The run on the packaged inputs used other code or settings."}
        claims = newer.claims()
        return {"missing": ""} | {name: [row for row in claims if row["outcome"] == name] for name in ON_NEWER_DATA}
