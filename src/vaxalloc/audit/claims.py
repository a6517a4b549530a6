"""Judges every claim, and fills in the findings and errata, from the result tables under each reading."""

import math
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from vaxalloc.audit.baseline import QUALIFIERS
from vaxalloc.audit.declarations import Check, Claim
from vaxalloc.audit.paper_audit import PaperAudit
from vaxalloc.audit.results import Results
from vaxalloc.audit.verdicts import (
    ADVERSE,
    NEAR,
    NOT_CHECKABLE,
    REPRODUCED,
    Judgement,
    judge,
    number,
    overall,
    printed_text,
    tolerance_text,
)
from vaxalloc.common.bundle import READINGS
from vaxalloc.common.errors import InputError, NotCheckableError
from vaxalloc.common.tables import Tables, read_texts
from vaxalloc.common.templating import fill

Row = dict[str, Any]


def _call(check: Check) -> str:
    return f"{check.measure}({', '.join(f'{name}={value!r}' for name, value in check.of.items())})"


def _joined(texts: Iterable[str]) -> str:
    return "; ".join(dict.fromkeys(filter(None, texts)))


def _labelled(claim: Claim, texts: Sequence[str], separator: str = "; ") -> str:
    pairs = zip(claim.checks, texts, strict=True)
    return separator.join(f"{check.label}: {text}" if check.label else text for check, text in pairs if text)


def _sentence(text: str) -> str:
    return text and f"{text[0].upper()}{text[1:]}."


def _margin_text(holds: bool, cost: float, margin: float) -> str:
    start = f"It {'holds' if holds else 'fails'} at our optimum, and"
    if math.isinf(cost):
        return f"{start} no plan was found for which it {'fails' if holds else 'holds'}."
    worse = "no worse" if cost < 1e-6 else f"{number(cost, 'percent', 2 if cost < 1 else 3)} worse"
    side = "inside" if cost <= margin else "outside"
    return (
        f"{start} {'fails' if holds else 'holds'} for a plan that is {worse}, "
        f"{side} the paper's margin of {number(margin, 'percent')}."
    )


class _Audit:
    def __init__(self, case: PaperAudit, tables: dict[str, Tables]) -> None:
        self.case, self.results = case, {reading: Results(found, case.settings) for reading, found in tables.items()}
        self._prose = {reading: case.measures.in_prose(results) for reading, results in self.results.items()}
        self._controls = tables["published"]["controls"].set_index(["id", "check"]).to_dict("index")
        self._margins: dict[str, dict[str, Row]] = {
            reading: found["margins"].set_index("id").to_dict("index") if "margins" in found else {}
            for reading, found in tables.items()
        }

    def prose(self, template: str, unavailable: str = "", reading: str = "published") -> tuple[str, bool]:
        """A template filled in, and whether it could be."""
        try:
            if template and unavailable:
                raise NotCheckableError(unavailable)
            return fill(template, self._prose | {"this": self._prose[reading]}), bool(template)
        except NotCheckableError as error:
            return f"Not measured in this run. {error}", False

    def _check_row(self, claim: Claim, place: int, results: Results) -> tuple[Judgement, Row]:
        check, control = claim.checks[place], self._controls.get((claim.id, place), {})
        results.tables_read.clear()
        try:
            if reason := claim.why_unchecked(self.case.inputs):
                raise NotCheckableError(reason)
            judgement = judge(check, self.case.measures.take(check.measure, results, check.of))
        except NotCheckableError as error:
            if self.case.as_published and not reason:  # Nothing was changed, so the slip is in the claim.
                raise InputError(f"{self.case.file}, {claim.id}: {_call(check)} cannot be measured. {error}") from None
            judgement = Judgement(NOT_CHECKABLE, evidence=str(error))
        return judgement, {
            "label": check.label,
            "measure": check.measure,
            "call": _call(check),
            "printed": printed_text(check, check.unit),
            "tolerance": tolerance_text(check),
            "tolerance_reason": check.allow.text,
            "recomputed": judgement.shown,
            "verdict": judgement.verdict,
            "evidence": judgement.evidence,
            "tables": " ".join(sorted(results.tables_read)),
            "control": control.get("control", ""),
            "control_recomputed": control.get("recomputed", ""),
            "control_verdict": control.get("verdict", ""),
        }

    def rows(self, claim: Claim, reading: str) -> tuple[Row, list[Row]]:
        """The claim's row, and those of its checks."""
        pairs = [self._check_row(claim, place, self.results[reading]) for place in range(len(claim.checks))]
        found, checks = [judgement for judgement, _ in pairs], [row for _, row in pairs]
        verdict = overall(claim, [judgement.verdict for judgement in found])
        evidence = _labelled(claim, [judgement.evidence for judgement in found], " ")
        if verdict == NOT_CHECKABLE:
            evidence = claim.cannot_check or next(j.evidence for j in found if j.verdict == NOT_CHECKABLE)
        margin = self._margins[reading].get(claim.id)
        flips_inside = bool(margin and margin["cost"] <= margin["margin"])
        if margin and flips_inside and not margin["holds"]:
            verdict = NEAR
        margin_text = _margin_text(**margin) if margin else ""
        explained = verdict in ADVERSE and (reading, self.case.inputs) == ("published", "original")
        seen_to_fail = all(row["control_verdict"] in ADVERSE for row in checks)
        missed = _sentence(_labelled(claim, [judgement.size for judgement in found]))
        keys = {"id": claim.id, "paper": self.case.paper.id}
        row = keys | {
            "location": claim.location,
            "reading": reading,
            "printed": _labelled(claim, [printed_text(check, None) for check in claim.checks]),
            "recomputed": _labelled(claim, [judgement.recomputed for judgement in found]),
            "tolerance": max((abs(check.tolerance).max() for check in claim.checks), default=0.0),
            "verdict": verdict,
            "statement": claim.statement,
            "evidence": f"{margin_text} {evidence}".strip(),
            "rule": _joined(check.rule for check in claim.checks),
            "tolerance_reason": " ".join(dict.fromkeys(check.allow.text for check in claim.checks)),
            "measure": _joined(row["call"] for row in checks),
            "tables": " ".join(sorted({name for row in checks for name in row["tables"].split()})),
            "exhibit": claim.exhibit,
            "printed_shown": _labelled(claim, [row["printed"] for row in checks]),
            "recomputed_shown": _labelled(claim, [judgement.shown for judgement in found]),
            "tolerance_shown": _joined(row["tolerance"] for row in checks),
            "kind": claim.kind,
            "control": _joined(row["control"] for row in checks) if seen_to_fail else "",
            "margin_cost": margin["cost"] if margin else None,
            "settled": not flips_inside if margin else None,
            "margin": margin_text,
            "size": missed if verdict in ADVERSE else "",
            "cause": self.prose(claim.cause)[0] if explained else "",
            "finding": self.prose(claim.finding, claim.why_unchecked(self.case.inputs), reading)[0],
            "other_sense": missed if verdict == REPRODUCED else "",
            "note": self.prose(claim.note)[0],
            "absorbs": " ".join(claim.absorbs),
        }
        return row, [keys | {"reading": reading, "check": place} | check for place, check in enumerate(checks)]

    def notes(self) -> Iterable[Row]:
        for kind, notes in (("finding", self.case.declared.findings), ("erratum", self.case.declared.errata)):
            for note in notes:
                effect, measured = self.prose(
                    note.effect, note.needs_original if self.case.inputs != "original" else ""
                )
                fields = note.model_dump(exclude={"needs_original"}) | {"effect": effect, "measured": measured}
                yield {"paper": self.case.paper.id, "kind": kind, **fields}


def audit(
    paper: str,
    settings: dict[str, Any],
    inputs: str,
    claims_file: Path,
    published: Tables,
    written: Tables,
    corrected: Tables,
) -> Tables:
    case, tables = (
        PaperAudit(paper, settings, inputs, claims_file),
        dict(zip(READINGS, (published, written, corrected), strict=True)),
    )
    judged, claims = _Audit(case, tables), case.declared.claims
    rows = [judged.rows(claim, reading) for claim in claims for reading in READINGS]
    used = sorted({check.measure for claim in claims for check in claim.checks})
    return {
        "claims": pd.DataFrame(row for row, _ in rows),
        "checks": pd.DataFrame(check for _, checks in rows for check in checks),
        "measures": pd.DataFrame(
            [(paper, name, case.measures.definition(name), case.measures.source(name)) for name in used],
            columns=["paper", "measure", "definition", "source"],
        ),
        "notes": pd.DataFrame(
            judged.notes(), columns=["paper", "kind", "location", "text", "effect", "exhibit", "measured"]
        ),
    }


def _beside_stored(claims: pd.DataFrame, baseline: Path | None) -> pd.DataFrame:
    """Newer data cannot fail to replicate; it can only agree with the original inputs' verdict or not."""
    names = {"verdict": "stored_verdict", "recomputed_shown": "stored_recomputed"}
    names |= {name: f"stored_{name}" for name in QUALIFIERS}
    if baseline is None:
        return claims.assign(**dict.fromkeys(names.values(), ""), on_newer_data="")
    stored = read_texts(baseline).set_index(["id", "reading"])[list(names)]
    both = claims.join(stored.rename(columns=names), on=["id", "reading"])
    same = (both["verdict"] == both["stored_verdict"]).map({True: "same", False: "different"})
    compared = both["stored_verdict"].notna() & (both[["verdict", "stored_verdict"]] != NOT_CHECKABLE).all(axis=1)
    return both.assign(on_newer_data=same.where(compared, NOT_CHECKABLE))


def combine(
    claims: list[Path], checks: list[Path], measures: list[Path], notes: list[Path], baseline: list[Path]
) -> Tables:
    """The papers' tables end to end, cell for cell. Only a packaged run is given a baseline."""
    parts = {"claims": claims, "checks": checks, "measures": measures, "notes": notes}
    tables = {name: pd.concat(map(read_texts, paths), ignore_index=True) for name, paths in parts.items()}
    return tables | {"claims": _beside_stored(tables["claims"], next(iter(baseline), None))}
