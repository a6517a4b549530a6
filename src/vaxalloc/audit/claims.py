"""Judges every claim, and fills in our findings and the errors found, from each specification's result tables."""

import math
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from types import SimpleNamespace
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
    label,
    number,
    overall,
    printed_text,
    rounded,
    tolerance_text,
)
from vaxalloc.common.bundle import READINGS
from vaxalloc.common.errors import InputError, NotCheckableError
from vaxalloc.common.tables import Tables, read_texts
from vaxalloc.common.templating import fill

Row = dict[str, Any]
_NEGLIGIBLE_COST = 1e-6


def _call_text(check: Check) -> str:
    """The check's measure and arguments, as a call in Python."""
    arguments = ", ".join(f"{name}={value!r}" for name, value in check.of.items())
    return f"{check.measure}({arguments})"


def _join_distinct(texts: Iterable[str]) -> str:
    return "; ".join(dict.fromkeys(text for text in texts if text))


def _labelled(claim: Claim, texts: Sequence[str], separator: str = "; ") -> str:
    """Joins one text for each of the claim's checks, each after its check's label. Empty texts are left out."""
    parts = []
    for check, text in zip(claim.checks, texts, strict=True):
        if text:
            parts.append(f"{check.label}: {text}" if check.label else text)
    return separator.join(parts)


def _misses_text(claim: Claim, judgements: Sequence[Judgement]) -> str:
    """A sentence for each of the claim's checks that fails."""
    sentences = []
    for check, judgement in zip(claim.checks, judgements, strict=True):
        if judgement.size:
            text = f"{check.label}: {judgement.size}" if check.label else judgement.size
            sentences.append(f"{text[0].upper()}{text[1:]}.")
    return " ".join(sentences)


def _counterexample_text(holds: bool, cost: float, margin: float) -> str:
    """A row of the table `margins`, in words."""
    at_optimum, reversed_to = ("true", "false") if holds else ("false", "true")
    start = f"The claim is {at_optimum} of our optimum"
    if math.isinf(cost):
        return f"{start}, and we found no allocation of which it is {reversed_to}."
    worse = "no worse" if cost < _NEGLIGIBLE_COST else f"{rounded(cost, 'percent', [margin])} worse"
    side = "within" if cost <= margin else "outside"
    tolerance = f"the paper's near-optimality tolerance of {number(margin, 'percent')}"
    return f"{start}, but {reversed_to} of an allocation that is {worse}, {side} {tolerance}."


class _Auditor:
    """Makes the rows of one paper's tables `claims`, `checks` and `notes`."""

    def __init__(self, paper_audit: PaperAudit, tables_by_reading: dict[str, Tables]) -> None:
        self._audit = paper_audit
        self._controls = tables_by_reading["published"]["controls"].set_index(["id", "check"]).to_dict("index")
        self._results: dict[str, Results] = {}
        self._template_measures: dict[str, SimpleNamespace] = {}
        self._margins: dict[str, dict[str, Row]] = {}
        for reading, tables in tables_by_reading.items():
            self._results[reading] = Results(tables, paper_audit.settings)
            self._template_measures[reading] = paper_audit.measures.in_prose(self._results[reading])
            self._margins[reading] = tables["margins"].set_index("id").to_dict("index") if "margins" in tables else {}

    def _fill(self, template: str, why_unavailable: str = "", reading: str = "published") -> tuple[str, bool]:
        """A template filled in with measures, or else the reason why it cannot be; and whether it was filled."""
        if not template:
            return "", False
        if why_unavailable:
            return f"Not measured in this run. {why_unavailable}", False
        try:
            return fill(template, self._template_measures | {"this": self._template_measures[reading]}), True
        except NotCheckableError as error:
            return f"Not measured in this run. {error}", False

    def _judge(self, claim: Claim, check: Check, results: Results) -> Judgement:
        if reason := claim.why_unchecked(self._audit.inputs):
            return Judgement(NOT_CHECKABLE, evidence=reason)
        try:
            return judge(check, self._audit.measures.take(check.measure, results, check.of))
        except NotCheckableError as error:
            if self._audit.as_published:  # Nothing was changed, so the error is in the claims file.
                message = f"{self._audit.file}, {claim.id}: {_call_text(check)} cannot be measured. {error}"
                raise InputError(message) from None
            return Judgement(NOT_CHECKABLE, evidence=str(error))

    def rows(self, claim: Claim, reading: str) -> tuple[Row, list[Row]]:
        """The claim's row, and those of its checks."""
        results = self._results[reading]
        judgements = []
        check_rows = []
        for position, check in enumerate(claim.checks):
            results.tables_read.clear()
            judgement = self._judge(claim, check, results)
            judgements.append(judgement)
            check_rows.append(self._check_row(claim, position, reading, judgement, results.tables_read))
        return self._claim_row(claim, reading, judgements, check_rows), check_rows

    def _check_row(self, claim: Claim, position: int, reading: str, judgement: Judgement, tables_read: set[str]) -> Row:
        check = claim.checks[position]
        control = self._controls.get((claim.id, position), {})
        return {
            "id": claim.id,
            "paper": self._audit.paper.id,
            "reading": reading,
            "check": position,
            "label": check.label,
            "measure": check.measure,
            "call": _call_text(check),
            "printed": printed_text(check, check.unit),
            "tolerance": tolerance_text(check),
            "tolerance_reason": check.allow.text,
            "recomputed": judgement.shown,
            "verdict": judgement.verdict,
            "evidence": judgement.evidence,
            "tables": " ".join(sorted(tables_read)),
            "control": control.get("control", ""),
            "control_recomputed": control.get("recomputed", ""),
            "control_verdict": control.get("verdict", ""),
        }

    def _claim_row(self, claim: Claim, reading: str, judgements: list[Judgement], checks: list[Row]) -> Row:
        verdict = overall(claim, [judgement.verdict for judgement in judgements])
        if verdict == NOT_CHECKABLE:
            reasons = (judgement.evidence for judgement in judgements if judgement.verdict == NOT_CHECKABLE)
            evidence = claim.cannot_check or next(reasons)
        else:
            evidence = _labelled(claim, [judgement.evidence for judgement in judgements], " ")

        # Only a claim about plans has a counterexample.
        counterexample_cost = None
        identified = None
        counterexample_text = ""
        if margin := self._margins[reading].get(claim.id):
            counterexample_cost = margin["cost"]
            identified = margin["cost"] > margin["margin"]
            counterexample_text = _counterexample_text(**margin)
            if not identified and not margin["holds"]:  # It is true of a near-optimal allocation.
                verdict = NEAR

        # Another specification changes the effect. It is no attempt to reproduce it, so it gets no label.
        shown_as = label(verdict, identified=identified is None or identified) if reading == "published" else ""
        cause = ""
        if verdict in ADVERSE and reading == "published" and self._audit.inputs == "original":
            cause, _ = self._fill(claim.cause)
        # The finding of a claim that can never be checked needs no measure.
        why_unmeasured = "" if claim.cannot_check else claim.why_unchecked(self._audit.inputs)
        finding, _ = self._fill(claim.finding, why_unmeasured, reading)
        note, _ = self._fill(claim.note)
        controls_fail = all(row["control_verdict"] in ADVERSE for row in checks)
        misses = _misses_text(claim, judgements)
        return {
            "id": claim.id,
            "paper": self._audit.paper.id,
            "location": claim.location,
            "reading": reading,
            "printed": _labelled(claim, [printed_text(check, None) for check in claim.checks]),
            "recomputed": _labelled(claim, [judgement.recomputed for judgement in judgements]),
            "tolerance": max((abs(check.tolerance).max() for check in claim.checks), default=0.0),
            "verdict": verdict,
            "statement": claim.statement,
            "evidence": f"{counterexample_text} {evidence}".strip(),
            "rule": _join_distinct(check.rule for check in claim.checks),
            "tolerance_reason": " ".join(dict.fromkeys(check.allow.text for check in claim.checks)),
            "measure": _join_distinct(row["call"] for row in checks),
            "tables": " ".join(sorted({name for row in checks for name in row["tables"].split()})),
            "exhibit": claim.exhibit,
            "printed_shown": _labelled(claim, [row["printed"] for row in checks]),
            "recomputed_shown": _labelled(claim, [judgement.shown for judgement in judgements]),
            "tolerance_shown": _join_distinct(row["tolerance"] for row in checks),
            "kind": claim.kind,
            "control": _join_distinct(row["control"] for row in checks) if controls_fail else "",
            "margin_cost": counterexample_cost,
            "settled": identified,
            "margin": counterexample_text,
            "size": misses if verdict in ADVERSE else "",
            "cause": cause,
            "finding": finding,
            "other_sense": misses if verdict == REPRODUCED else "",
            "note": note,
            "absorbs": " ".join(claim.absorbs),
            "label": shown_as,
        }

    def note_rows(self) -> Iterator[Row]:
        declared = self._audit.declared
        for kind, notes in (("finding", declared.findings), ("erratum", declared.errata)):
            for note in notes:
                why_unavailable = "" if self._audit.inputs == "original" else note.needs_original
                effect, measured = self._fill(note.effect, why_unavailable)
                yield {
                    "paper": self._audit.paper.id,
                    "kind": kind,
                    "location": note.location,
                    "text": note.text,
                    "effect": effect,
                    "exhibit": note.exhibit,
                    "measured": measured,
                }


def audit(
    paper: str,
    settings: dict[str, Any],
    inputs: str,
    claims_file: Path,
    published: Tables,
    written: Tables,
    corrected: Tables,
) -> Tables:
    """One paper's tables `claims`, `checks`, `measures` and `notes`, from its results under each specification."""
    paper_audit = PaperAudit(paper, settings, inputs, claims_file)
    auditor = _Auditor(paper_audit, {"published": published, "written": written, "corrected": corrected})
    claims = paper_audit.declared.claims
    claim_rows = []
    check_rows = []
    for claim in claims:
        for reading in READINGS:
            row, rows_of_checks = auditor.rows(claim, reading)
            claim_rows.append(row)
            check_rows += rows_of_checks
    measures = paper_audit.measures
    used = sorted({check.measure for claim in claims for check in claim.checks})
    measure_rows = [(paper, name, measures.definition(name), measures.source(name)) for name in used]
    note_columns = ["paper", "kind", "location", "text", "effect", "exhibit", "measured"]
    return {
        "claims": pd.DataFrame(claim_rows),
        "checks": pd.DataFrame(check_rows),
        "measures": pd.DataFrame(measure_rows, columns=["paper", "measure", "definition", "source"]),
        "notes": pd.DataFrame(auditor.note_rows(), columns=note_columns),
    }


def _with_stored_verdicts(claims: pd.DataFrame, baseline: Path | None) -> pd.DataFrame:
    """The claims, with the baseline's verdict beside each and whether the two agree.

    Newer data cannot fail to replicate; it can only agree with the original inputs' verdict or not.
    """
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
    """Concatenates the papers' tables, leaving each cell's text as it is. Only a packaged run is given a baseline."""
    parts = {"claims": claims, "checks": checks, "measures": measures, "notes": notes}
    tables = {name: pd.concat(map(read_texts, paths), ignore_index=True) for name, paths in parts.items()}
    tables["claims"] = _with_stored_verdicts(tables["claims"], baseline[0] if baseline else None)
    return tables
