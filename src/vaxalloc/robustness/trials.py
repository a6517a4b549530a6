"""A batch of one paper's cases: each is solved again, and its conclusions are judged by the audit's own checks."""

import logging
from pathlib import Path
from typing import Any, Literal

import numpy as np
import pandas as pd
from pydantic import RootModel

from vaxalloc.audit.declarations import Check, Claim
from vaxalloc.audit.paper_audit import PaperAudit
from vaxalloc.audit.results import Results
from vaxalloc.audit.verdicts import REPRODUCED, judge, overall
from vaxalloc.common.errors import InputError, NotCheckableError, SolverError
from vaxalloc.common.settings import Strict, read_yaml, validated
from vaxalloc.common.tables import Tables
from vaxalloc.robustness.cases import PlanOutcomes, case_of

# The outcomes of a conclusion in a case.
HOLDS = "holds"
FAILS = "does not hold"
NOT_APPLICABLE = "does not apply"
UNSOLVED = "not solved"

logger = logging.getLogger("vaxalloc")


class Criteria(Strict):
    """An entry of a paper's `robustness.yaml`: how one conclusion is judged in each case, and its effect measured."""

    short: str  # It labels the counts, so it names the whole test, with any bar that must be passed.
    effect: str  # In words. Its value is the median of what the measure gives.
    measure: str
    of: dict[str, Any] = {}  # The measure's arguments.
    unit: Literal["", "percent", "points"] = "percent"
    checks: list[Check] = []  # In place of the claim's, where those are tied to the paper's own setting.
    decided_by: list[str] = []  # The parts that must hold, if not all. The others' misses are still counted.
    untouched_by: list[str] = []  # Axes that cannot move it, on which it would pass for nothing.
    counted_as: str = ""  # A few words, if outside the paper's own setting it is not counted as in the audit.
    note: str = ""


def conclusions(audit: PaperAudit, criteria_file: Path) -> list[tuple[Claim, Criteria]]:
    """Pair each of a paper's conclusions with its criteria."""
    criteria = validated(RootModel[dict[str, Criteria]], read_yaml(criteria_file), str(criteria_file)).root
    claims = {claim.id: claim for claim in audit.declared.claims if claim.kind == "conclusion"}
    unmatched = sorted(criteria.keys() ^ claims.keys())
    if unmatched:
        raise InputError(
            f"{criteria_file}: it needs one entry for each conclusion and no other, but see {unmatched[0]}"
        )
    return [(claim, criteria[name]) for name, claim in claims.items()]


def judged(audit: PaperAudit, claim: Claim, criteria: Criteria, results: Results, axis: str) -> dict[str, Any]:
    """Judge a conclusion on one case's results. Return its outcome, its effect, and the parts of it that fail."""
    if axis in criteria.untouched_by:
        return {"outcome": NOT_APPLICABLE}
    if axis == "readings" and criteria.counted_as:  # That is the paper's own setting, so its own words apply.
        criteria = criteria.model_copy(update={"checks": [], "decided_by": []})
    claim = claim.model_copy(update={"checks": criteria.checks or claim.checks})
    try:
        measured = audit.measure(claim, results)
        verdicts = [judge(check, values).verdict for check, values in zip(claim.checks, measured, strict=True)]
        effects = audit.measures.take(criteria.measure, results, criteria.of)
        effect = np.median([float(value) for value in effects.values()])
    except NotCheckableError:
        return {"outcome": NOT_APPLICABLE}

    missed = [check.part for check, verdict in zip(claim.checks, verdicts, strict=True) if verdict != REPRODUCED]
    if criteria.decided_by:
        holds = set(criteria.decided_by).isdisjoint(missed)
    else:
        holds = overall(claim, verdicts) == REPRODUCED
        if holds:
            missed = []  # Any misses are in an interpretation that the claim does not need.
    named_parts = dict.fromkeys(part for part in missed if part)
    return {"outcome": HOLDS if holds else FAILS, "effect": effect, "missed": "; ".join(named_parts)}


def run_batch(
    paper: str,
    settings: dict[str, Any],
    inputs: str,
    seed: int,
    noise: float,
    batch: int,
    batches: int,
    claims_file: Path,
    criteria_file: Path,
    prepared: Tables,
    measured: Tables,
    plan: pd.DataFrame,
    matrices: pd.DataFrame,
) -> Tables:
    """Solve and judge one batch of the plan's cases. None depends on another, so any division gives the same rows."""
    audit = PaperAudit(paper, settings, inputs, claims_file)
    to_judge = conclusions(audit, criteria_file)
    trial = audit.paper.module("robustness").Trial(audit.settings, seed, prepared, measured, matrices)
    rows = []
    plan_outcomes = []
    for number, planned in plan.iloc[batch::batches].iterrows():
        case = case_of(planned, seed, noise)
        keys = {"number": number, "axis": case.axis, "case": case.name}
        try:
            solved = trial.solve(case)
        except (SolverError, InputError) as error:
            logger.warning("%s, %s: %s", case.axis, case.name, error)
            rows += [{**keys, "id": claim.id, "outcome": UNSOLVED, "missed": str(error)} for claim, _ in to_judge]
            continue
        for claim, criteria in to_judge:
            rows.append({**keys, "id": claim.id, **judged(audit, claim, criteria, solved.results, case.axis)})
        plan_outcomes += [keys | outcomes._asdict() for outcomes in solved.prices]
    key_columns = ["number", "axis", "case"]
    return {
        "cases": pd.DataFrame(rows, columns=[*key_columns, "id", "outcome", "effect", "missed"]),
        "prices": pd.DataFrame(plan_outcomes, columns=[*key_columns, *PlanOutcomes._fields]),
    }
