"""For each claim about a plan, the cheapest counterexample: the least loss at which its truth is reversed.

If that loss is within the paper's near-optimality tolerance (the column `margin`), the optimum does not identify the
claim: a plan that the paper counts as just as good says the opposite.
"""

import logging
from pathlib import Path
from typing import Any

import pandas as pd

from vaxalloc.audit.counterexamples import CounterexampleSearch
from vaxalloc.audit.paper_audit import PaperAudit
from vaxalloc.audit.results import Results
from vaxalloc.audit.verdicts import truth
from vaxalloc.common.errors import NotCheckableError
from vaxalloc.common.tables import Tables

logger = logging.getLogger("vaxalloc")
_PLAN_COLUMNS = ["id", "plan", "loss", "entry", "optimum", "flipped"]


def solve(
    paper: str,
    settings: dict[str, Any],
    inputs: str,
    reading: str,
    claims_file: Path,
    prepared: Tables,
    measured: Tables,
) -> Tables:
    """The tables `margins`, with each counterexample's cost, and `margin_plans`, with its plans."""
    paper_audit = PaperAudit(paper, settings, inputs, claims_file)
    results = Results(measured, paper_audit.settings)
    search = CounterexampleSearch(paper_audit.paper.module("plan_spaces").spaces(results, reading, prepared))
    cost_rows = []
    plan_rows = []
    for claim in paper_audit.checkable():
        try:
            quantity = truth(claim, paper_audit.measure(claim, results))
        except NotCheckableError:
            continue
        if not quantity.plans or not all(search.space_of(plan).smooth for plan in quantity.plans):
            continue
        holds = float(quantity) > 0
        counterexample = search.cheapest(-quantity if holds else quantity)
        logger.info("%s has a counterexample at a cost of %g", claim.id, counterexample.cost)
        cost_rows.append((claim.id, holds, counterexample.cost, paper_audit.settings.search.near_optimal))
        for name, plan in counterexample.plans.items():
            space = search.space_of(name)
            loss = space.loss(space.at_optimum + counterexample.changes[name])
            for label, optimal, moved in zip(space.labels, space.optimum, plan, strict=True):
                plan_rows.append((claim.id, str(name), loss, label, optimal, moved))
    return {
        "margins": pd.DataFrame(cost_rows, columns=["id", "holds", "cost", "margin"]),
        "margin_plans": pd.DataFrame(plan_rows, columns=_PLAN_COLUMNS),
    }


def solve_each(
    paper: str,
    settings: dict[str, Any],
    inputs: str,
    readings: list[str],
    claims_file: Path,
    prepared: Tables,
    published: Tables,
    written: Tables,
    corrected: Tables,
) -> dict[str, list[pd.DataFrame]]:
    """The tables of `solve`, each as a list in the order of `readings`."""
    measured = {"published": published, "written": written, "corrected": corrected}
    solved = [solve(paper, settings, inputs, reading, claims_file, prepared, measured[reading]) for reading in readings]
    return {name: [tables[name] for tables in solved] for name in ("margins", "margin_plans")}
