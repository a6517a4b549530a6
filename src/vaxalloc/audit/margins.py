"""For each claim about a plan, the cheapest plans that flip it."""

import logging
from pathlib import Path
from typing import Any

import pandas as pd

from vaxalloc.audit.case_file import CaseFile
from vaxalloc.audit.flips import Search
from vaxalloc.audit.verdicts import truth
from vaxalloc.errors import NotCheckableError
from vaxalloc.tables import Tables

logger = logging.getLogger("vaxalloc")
_PLAN_COLUMNS = ["id", "plan", "loss", "entry", "optimum", "flipped"]


def solve(paper: str, settings: dict[str, Any], inputs: str, reading: str, files: list[Path]) -> Tables:
    case = CaseFile(paper, settings, inputs, files)
    results, rows, plans = case.results(reading), [], []
    search = Search(case.module("margins").spaces(results, reading, case.prepared))
    for claim in case.checkable():
        try:
            quantity = truth(claim, case.measure(claim, results))
        except NotCheckableError:
            continue
        if not quantity.plans:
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
