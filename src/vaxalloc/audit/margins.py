"""For each claim about a plan, the cheapest plans that flip it."""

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
    case = PaperAudit(paper, settings, inputs, claims_file)
    results, rows, plans = Results(measured, case.settings), [], []
    search = CounterexampleSearch(case.paper.module("plan_spaces").spaces(results, reading, prepared))
    for claim in case.checkable():
        try:
            quantity = truth(claim, case.measure(claim, results))
        except NotCheckableError:
            continue
        if not quantity.plans or not all(search.space_of(plan).smooth for plan in quantity.plans):
            continue
        holds = float(quantity) > 0
        flip = search.cheapest(-quantity if holds else quantity)
        logger.info("%s flips at a cost of %g", claim.id, flip.cost)
        rows.append((claim.id, holds, flip.cost, case.settings.search.near_optimal))
        for name, plan in flip.plans.items():
            space = search.space_of(name)
            loss = space.loss(space.at_optimum + flip.changes[name])
            plans += [
                (claim.id, str(name), loss, *entry) for entry in zip(space.labels, space.optimum, plan, strict=True)
            ]
    return {
        "margins": pd.DataFrame(rows, columns=["id", "holds", "cost", "margin"]),
        "margin_plans": pd.DataFrame(plans, columns=_PLAN_COLUMNS),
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
