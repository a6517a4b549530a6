"""Each check again, in a case where it should fail. A pass means nothing unless it does."""

import json
import logging
from pathlib import Path
from typing import Any

import pandas as pd

from vaxalloc.audit.declarations import Control
from vaxalloc.audit.paper_audit import PaperAudit
from vaxalloc.audit.results import Results
from vaxalloc.audit.verdicts import ADVERSE, NOT_CHECKABLE, Judgement, judge
from vaxalloc.common.errors import NotCheckableError, SolverError
from vaxalloc.common.settings import merged, validated
from vaxalloc.common.tables import Tables

_READING = "published"  # A measure is the same function under every reading.


def run(
    paper: str, settings: dict[str, Any], inputs: str, seed: int, claims_file: Path, prepared: Tables, measured: Tables
) -> Tables:
    case = PaperAudit(paper, settings, inputs, claims_file)
    solved = {json.dumps([None, {}]): Results(measured, case.settings)}

    def results_under(control: Control) -> Results:
        if (key := json.dumps([control.rule, control.settings])) not in solved:
            changed = validated(case.paper.settings, merged(settings, control.settings), f"Control '{control.case}'")
            make = case.paper.module("negative_controls").table_maker(changed, _READING, control.rule, seed, prepared)
            solved[key] = Results({}, changed, make)
        return solved[key]

    rows = []
    for claim in case.checkable():
        for place, check in enumerate(claim.checks):
            if control := check.control or claim.control:
                try:
                    found = judge(
                        check, case.measures.take(check.measure, results_under(control), check.of | control.of)
                    )
                except (NotCheckableError, SolverError) as error:
                    found = Judgement(NOT_CHECKABLE, evidence=str(error))
                if case.as_published and found.verdict not in ADVERSE:
                    message = "Warning: %s is not seen to fail under its control, but is %s. %s"
                    logging.getLogger("vaxalloc.progress").warning(message, claim.id, found.verdict, found.evidence)
                rows.append((claim.id, place, control.case, found.verdict, found.shown, found.evidence))
    return {"controls": pd.DataFrame(rows, columns=["id", "check", "control", "verdict", "recomputed", "evidence"])}
