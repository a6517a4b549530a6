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

HOLDS, FAILS, NOT_APPLICABLE, UNSOLVED = "holds", "does not hold", "does not apply", "not solved"
logger = logging.getLogger("vaxalloc")


class Probe(Strict):
    """How a conclusion is followed through the cases."""

    short: str  # It labels the counts, so it names the whole test, with any bar that must be passed.
    effect: str  # In words. Its value is the median of what the measure gives.
    measure: str
    of: dict[str, Any] = {}
    unit: Literal["", "percent", "points"] = "percent"
    checks: list[Check] = []  # In place of the claim's, where those are tied to the paper's own setting.
    decided_by: list[str] = []  # The parts that must hold, if not all. The others' misses are still counted.
    untouched_by: list[str] = []  # Axes that cannot move it, on which it would pass for nothing.
    counted_as: str = ""  # A few words, if outside the paper's own setting it is not counted as in the audit.
    note: str = ""


def conclusions(file: PaperAudit, probes_file: Path) -> list[tuple[Claim, Probe]]:
    probes = validated(RootModel[dict[str, Probe]], read_yaml(probes_file), str(probes_file)).root
    claims = {claim.id: claim for claim in file.declared.claims if claim.kind == "conclusion"}
    if odd := sorted(probes.keys() ^ claims.keys()):
        raise InputError(f"{probes_file}: it needs one entry for each conclusion and no other, but see {odd[0]}")
    return [(claim, probes[name]) for name, claim in claims.items()]


def judged(file: PaperAudit, claim: Claim, probe: Probe, results: Results, axis: str) -> dict[str, Any]:
    if axis in probe.untouched_by:
        return {"outcome": NOT_APPLICABLE}
    if axis == "readings" and probe.counted_as:  # That is the paper's own setting, so its own words apply.
        probe = probe.model_copy(update={"checks": [], "decided_by": []})
    claim = claim.model_copy(update={"checks": probe.checks or claim.checks})
    try:
        verdicts = [
            judge(check, found).verdict for check, found in zip(claim.checks, file.measure(claim, results), strict=True)
        ]
        effect = np.median([float(value) for value in file.measures.take(probe.measure, results, probe.of).values()])
    except NotCheckableError:
        return {"outcome": NOT_APPLICABLE}
    missed = [check.part for check, verdict in zip(claim.checks, verdicts, strict=True) if verdict != REPRODUCED]
    holds = not set(probe.decided_by) & set(missed) if probe.decided_by else overall(claim, verdicts) == REPRODUCED
    return {
        "outcome": HOLDS if holds else FAILS,
        "effect": effect,
        "missed": "" if holds and not probe.decided_by else "; ".join(dict.fromkeys(filter(None, missed))),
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
    probes_file: Path,
    prepared: Tables,
    measured: Tables,
    plan: pd.DataFrame,
    matrices: pd.DataFrame,
) -> Tables:
    """No case depends on another, so the results are the same however they are divided."""
    file = PaperAudit(paper, settings, inputs, claims_file)
    followed = conclusions(file, probes_file)
    trial = file.paper.module("robustness").Trial(file.settings, seed, prepared, measured, matrices)
    rows, prices = [], []
    for number, planned in plan.iloc[batch::batches].iterrows():
        case = case_of(planned, seed, noise)
        keys = {"number": number, "axis": case.axis, "case": case.name}
        try:
            solved = trial.solve(case)
        except (SolverError, InputError) as error:
            logger.warning("%s, %s: %s", case.axis, case.name, error)
            rows += [{**keys, "id": claim.id, "outcome": UNSOLVED, "missed": str(error)} for claim, _ in followed]
            continue
        rows += [
            {**keys, "id": claim.id, **judged(file, claim, probe, solved.results, case.axis)}
            for claim, probe in followed
        ]
        prices += [keys | price._asdict() for price in solved.prices]
    keys_shown = ["number", "axis", "case"]
    return {
        "cases": pd.DataFrame(rows, columns=[*keys_shown, "id", "outcome", "effect", "missed"]),
        "prices": pd.DataFrame(prices, columns=[*keys_shown, *PlanOutcomes._fields]),
    }
