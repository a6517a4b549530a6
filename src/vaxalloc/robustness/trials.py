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
from vaxalloc.audit.tolerances import Allowance
from vaxalloc.audit.verdicts import REPRODUCED, judge, overall
from vaxalloc.common.errors import InputError, NotCheckableError, SolverError
from vaxalloc.common.settings import Strict, hint, read_yaml, validated
from vaxalloc.common.tables import Tables
from vaxalloc.robustness.cases import PlanOutcomes, case_of

# The outcomes of a conclusion in a case.
HOLDS = "holds"
FAILS = "does not hold"
NOT_APPLICABLE = "does not apply"
UNSOLVED = "not solved"

# Where two optima coincide, only the solver's error tells them apart, and its sign would decide the case.
_TIE = Allowance(text="A difference under a tenth of a point is a tie.", absolute=1e-3, demands=True)

logger = logging.getLogger("vaxalloc")


class Rule(Strict):
    """When a case counts for a conclusion. It serves every dimension, and by default is the claim's own checks."""

    counted_as: str = ""  # A sentence, if it is not counted as in the audit.
    checks: list[Check] = []  # In place of the claim's, where those are tied to the paper's own setting.
    decided_by: list[str] = []  # The parts that must hold, if not all. The others' misses are still counted.


class Criteria(Rule):
    """An entry of a paper's `robustness.yaml`: how one conclusion's effect is measured in each case, and its rule."""

    short: str  # It labels the counts, so it names the whole test, with any bar that must be passed.
    effect: str  # In words. Its value is the median of what the measure gives.
    measure: str
    of: dict[str, Any] = {}  # The measure's arguments.
    unit: Literal["", "percent", "points"] = "percent"
    stricter: Rule | None = None  # The rule that came first, if this one was chosen after seeing the results.
    untouched_by: list[str] = []  # Dimensions that cannot change it, on which it would pass trivially.
    note: str = ""

    def wording(self) -> dict[str, str]:
        """The texts that the summary repeats beside its numbers."""
        texts = self.model_dump(include={"short", "effect", "unit", "counted_as", "note"})
        return texts | {"stricter_rule": self.stricter.counted_as if self.stricter else ""}


def conclusions(audit: PaperAudit, criteria_file: Path) -> list[tuple[Claim, Criteria]]:
    """Pair a paper's conclusions with their criteria. One with no entry has no cases, and the report says so."""
    criteria = validated(RootModel[dict[str, Criteria]], read_yaml(criteria_file), str(criteria_file)).root
    claims = {claim.id: claim for claim in audit.declared.claims if claim.kind == "conclusion"}
    for name in criteria:
        if name not in claims:
            raise InputError(f"{criteria_file}: the paper has no conclusion '{name}' ({hint(name, claims)}).")
    return [(claim, criteria[name]) for name, claim in claims.items() if name in criteria]


def _failing_ties(check: Check) -> Check:
    """Make a check of a difference's sign demand more than a tie. Any other check is returned as it is."""
    tests_a_sign = check.rule in ("above", "below") and check.printed == 0 and not check.tolerance.any()
    return check.model_copy(update={"allow": _TIE}) if tests_a_sign else check


def _apply(audit: PaperAudit, claim: Claim, rule: Rule, results: Results) -> tuple[str, list[str]]:
    """Return a conclusion's outcome under one rule, and the parts of it that fail."""
    claim = claim.model_copy(update={"checks": [_failing_ties(check) for check in rule.checks or claim.checks]})
    measured = audit.measure(claim, results)
    verdicts = [judge(check, values).verdict for check, values in zip(claim.checks, measured, strict=True)]
    missed = [check.part for check, verdict in zip(claim.checks, verdicts, strict=True) if verdict != REPRODUCED]
    if rule.decided_by:
        return (HOLDS if set(rule.decided_by).isdisjoint(missed) else FAILS), missed
    if overall(claim, verdicts) == REPRODUCED:
        return HOLDS, []  # Any misses are in an interpretation that the claim does not need.
    return FAILS, missed


def judged(audit: PaperAudit, claim: Claim, criteria: Criteria, results: Results, axis: str) -> dict[str, Any]:
    """Judge a conclusion on one case's results. Return its effect, its outcomes, and the parts of it that fail."""
    if axis in criteria.untouched_by:
        return {"outcome": NOT_APPLICABLE}
    try:
        effects = audit.measures.take(criteria.measure, results, criteria.of)
        outcome, missed = _apply(audit, claim, criteria, results)
        stricter_outcome = _apply(audit, claim, criteria.stricter, results)[0] if criteria.stricter else None
    except NotCheckableError:
        return {"outcome": NOT_APPLICABLE}
    return {
        "outcome": outcome,
        "effect": np.median([float(value) for value in effects.values()]),
        "missed": "; ".join(dict.fromkeys(part for part in missed if part)),
        "stricter_outcome": stricter_outcome,
    }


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
        plan_outcomes += [keys | outcomes._asdict() for outcomes in solved.burdens]
    key_columns = ["number", "axis", "case"]
    return {
        "cases": pd.DataFrame(rows, columns=[*key_columns, "id", "outcome", "effect", "missed", "stricter_outcome"]),
        "burdens": pd.DataFrame(plan_outcomes, columns=[*key_columns, *PlanOutcomes._fields]),
    }
