"""Negative controls: each check again, in a case where it should fail. A pass means nothing unless it does."""

import json
import logging
from pathlib import Path
from typing import Any

import pandas as pd

from vaxalloc.audit.declarations import NegativeControl
from vaxalloc.audit.paper_audit import PaperAudit
from vaxalloc.audit.results import Results
from vaxalloc.audit.verdicts import ADVERSE, NOT_CHECKABLE, Judgement, judge
from vaxalloc.common.errors import NotCheckableError, SolverError
from vaxalloc.common.settings import merged, validated
from vaxalloc.common.tables import Tables

logger = logging.getLogger("vaxalloc.progress")
_READING = "published"  # One is enough, since a measure is the same function under every specification.
_COLUMNS = ["id", "check", "control", "verdict", "recomputed", "evidence"]


def run(
    paper: str, settings: dict[str, Any], inputs: str, seed: int, claims_file: Path, prepared: Tables, measured: Tables
) -> Tables:
    """Judges each check of one paper under its negative control."""
    paper_audit = PaperAudit(paper, settings, inputs, claims_file)
    unchanged = Results(measured, paper_audit.settings)
    solved: dict[str, Results] = {}  # Many checks share a control.

    def results_under(control: NegativeControl) -> Results:
        if control.rule is None and not control.settings:
            return unchanged
        key = json.dumps([control.rule, control.settings])
        if key not in solved:
            values = merged(settings, control.settings)
            changed = validated(paper_audit.paper.settings, values, f"Control '{control.case}'")
            table_maker = paper_audit.paper.module("negative_controls").table_maker
            solved[key] = Results({}, changed, table_maker(changed, _READING, control.rule, seed, prepared))
        return solved[key]

    rows = []
    for claim in paper_audit.checkable():
        for position, check in enumerate(claim.checks):
            control = check.control or claim.control
            if control is None:
                continue
            try:
                values = paper_audit.measures.take(check.measure, results_under(control), check.of | control.of)
                judgement = judge(check, values)
            except (NotCheckableError, SolverError) as error:
                judgement = Judgement(NOT_CHECKABLE, evidence=str(error))
            if paper_audit.as_published and judgement.verdict not in ADVERSE:
                message = "Warning: %s should fail under its negative control, but is %s. %s"
                logger.warning(message, claim.id, judgement.verdict, judgement.evidence)
            rows.append((claim.id, position, control.case, judgement.verdict, judgement.shown, judgement.evidence))
    return {"controls": pd.DataFrame(rows, columns=_COLUMNS)}
