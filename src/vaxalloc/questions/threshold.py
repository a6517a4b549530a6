"""`threshold`, by the model of Meehan 2020."""

import logging
import math
from dataclasses import replace
from pathlib import Path
from typing import Any

from vaxalloc.papers.meehan2020.optimise import uniform_threshold
from vaxalloc.questions.fixed_supply.setup import DOSES_COUNTED, Posed
from vaxalloc.questions.option_files import Request
from vaxalloc.questions.records import Threshold
from vaxalloc.questions.study_answers import write_batch

progress = logging.getLogger("vaxalloc.progress")


def threshold(request: Request, seed: int) -> Threshold:
    posed = Posed(request, seed)
    problem = posed.problem
    progress.info("Finding and certifying the threshold over %d age groups", len(problem.cost))
    uniform = uniform_threshold(problem)
    best = posed.optimiser.threshold(problem)
    screened, unscreened = (
        posed.optimiser.threshold(replace(problem, switches=problem.switches.model_copy(update={"doses_counted": way})))
        for way in DOSES_COUNTED.values()
    )
    even = problem.even(math.nan if math.isinf(uniform) else uniform / (problem.cost.sum() or 1))
    by_age = posed.by_age(best.plan, even)
    return Threshold(
        **posed.fields(),
        value=best.coverage,
        uniform_value=float(uniform),
        screened_value=screened.coverage,
        unscreened_value=unscreened.coverage,
        reachable=math.isfinite(best.coverage),
        certified=best.certified,
        reff_at_full_coverage=problem.value("reff", problem.even(1)),
        plan=by_age["coverage"],
        by_age=by_age,
    )


def study_batch(options: dict[str, Any], countries: list[str], seed: int, batch: Path) -> None:
    """The workflow's job for a batch of a study's countries."""
    write_batch("threshold", threshold, options, countries, seed, batch)
