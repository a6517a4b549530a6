"""Recomputes every claim, finding and erratum from the result tables, under each reading."""

import importlib
from collections import defaultdict
from pathlib import Path
from typing import Any

import pandas as pd

from vaxalloc.audit.verdicts import NOT_CHECKABLE, Judgement, judge, printed_text, tolerance_text
from vaxalloc.bundle import READINGS
from vaxalloc.config.claims import Claim, ClaimsFile, read_claims
from vaxalloc.errors import NotCheckableError
from vaxalloc.measuring import BaseMeasures
from vaxalloc.tables import MissingRowsError, Tables, read_table
from vaxalloc.templating import evaluate, fill


def _judgement(claim: Claim, measures: BaseMeasures, inputs: str) -> Judgement:
    reason = claim.cannot_check or (claim.needs_original if inputs != "original" else "")
    if claim.measure and not reason:
        names = {name: getattr(measures, name) for name in dir(measures) if not name.startswith("_")}
        try:
            return judge(claim, evaluate(claim.measure, names))
        except NotCheckableError as error:
            reason = str(error)
        except MissingRowsError as error:
            reason = f"With this config {error}."
        except KeyError:
            reason = "With this config the results lack a case that it names."
    return Judgement(NOT_CHECKABLE, "", "", reason)


def claim_rows(paper: str, claims: ClaimsFile, measures: dict[str, BaseMeasures], inputs: str) -> pd.DataFrame:
    rows = []
    for claim in claims.claims:
        for reading, source in measures.items():
            source.tables_read.clear()
            judgement = _judgement(claim, source, inputs)
            rows.append(
                {
                    "id": claim.id,
                    "paper": paper,
                    "location": claim.location,
                    "reading": reading,
                    "printed": printed_text(claim, None),
                    "recomputed": judgement.recomputed,
                    "tolerance": claim.tolerance,
                    "verdict": judgement.verdict,
                    "statement": claim.statement,
                    "evidence": judgement.evidence,
                    "rule": claim.rule if claim.measure else "",
                    "tolerance_reason": claims.tolerances[claim.why] if claim.measure else "",
                    "measure": claim.measure,
                    "tables": " ".join(sorted(source.tables_read)),
                    "exhibit": claim.exhibit,
                    "printed_shown": printed_text(claim, claim.unit),
                    "recomputed_shown": judgement.shown,
                    "tolerance_shown": tolerance_text(claim),
                }
            )
    return pd.DataFrame(rows)


def note_rows(paper: str, claims: ClaimsFile, measures: dict[str, BaseMeasures]) -> pd.DataFrame:
    rows = []
    for kind, notes in (("finding", claims.findings), ("erratum", claims.errata)):
        for note in notes:
            try:
                effect, measured = fill(note.effect, measures), bool(note.effect)
            except NotCheckableError as error:
                effect, measured = f"Not measured in this run. {error}", False
            except MissingRowsError as error:
                effect, measured = f"Not measured in this run: {error}.", False
            rows.append({"paper": paper, "kind": kind, **dict(note), "effect": effect, "measured": measured})
    return pd.DataFrame(rows)


def load_measures(
    paper: str, settings: dict[str, Any], folders: dict[str, str], files: list[Path]
) -> dict[str, BaseMeasures]:
    """`folders` names the folder that holds each reading's tables; the paper's own folder serves all."""
    by_folder: dict[str, Tables] = defaultdict(dict)
    for path in files:
        by_folder[path.parent.name][path.stem] = read_table(path)
    checked = importlib.import_module(f"vaxalloc.config.{paper}").Settings(**settings)
    measures = importlib.import_module(f"vaxalloc.{paper}.measures").Measures
    return {reading: measures(by_folder[paper] | by_folder[folders[reading]], checked) for reading in READINGS}


def audit(paper: str, settings: dict[str, Any], inputs: str, folders: dict[str, str], files: list[Path]) -> Tables:
    claims, measures = read_claims(files[0]), load_measures(paper, settings, folders, files[1:])
    return {
        "claims": claim_rows(paper, claims, measures, inputs),
        "notes": note_rows(paper, claims, measures),
    }


def combine(files: list[Path]) -> Tables:
    """The papers' tables end to end, cell for cell."""
    tables = [(path.stem, pd.read_csv(path, dtype=str, keep_default_na=False)) for path in files]
    return {name: pd.concat(table for stem, table in tables if stem == name) for name in ("claims", "notes")}
