"""`threshold`: the least coverage for herd immunity, by the model of Meehan 2020."""

import logging
import math
from functools import partial
from pathlib import Path

from vaxalloc.common.arrays import PER_100_000
from vaxalloc.papers.meehan2020.optimise import uniform_threshold
from vaxalloc.questions.answers import Threshold
from vaxalloc.questions.finer_bands import failure_as_warning
from vaxalloc.questions.fixed_supply.finer_bands import threshold_on_finer_bands
from vaxalloc.questions.fixed_supply.setup import FixedSupplySetup, with_screening
from vaxalloc.questions.option_files import Request
from vaxalloc.questions.options import ThresholdOptions
from vaxalloc.questions.study_answers import write_batch

progress = logging.getLogger("vaxalloc.progress")


def _least_coverage(setup: FixedSupplySetup, *, screening: bool) -> float:
    return setup.optimiser.threshold(with_screening(setup.problem, screening)).coverage


def _unvaccinated_infections(setup: FixedSupplySetup) -> float:
    """The final size of the epidemic without vaccination, as a count."""
    problem = setup.problem
    if problem.value("reff", problem.even(0)) <= 1:
        return 0.0
    return float(problem.value("infections", problem.even(0)) * setup.people.sum() / PER_100_000)


def threshold(request: Request[ThresholdOptions], seed: int) -> Threshold:
    setup = FixedSupplySetup(request, seed)
    problem = setup.problem
    progress.info("Finding and certifying the threshold over %d age groups", len(problem.cost))
    uniform_coverage = uniform_threshold(problem)
    best = setup.optimiser.threshold(problem)
    finer_bands_value = math.nan
    with failure_as_warning(setup.profiles):
        finer_bands_value = threshold_on_finer_bands(setup, best)
    setup.provenance.assumptions.append(
        "Herd immunity means Reff = 1 exactly: an outbreak does not grow, but imported infections still spread"
    )

    if math.isinf(uniform_coverage):
        uniform_plan = problem.even(math.nan)
    else:
        uniform_plan = problem.even(uniform_coverage / (problem.cost.sum() or 1))
    by_age = setup.by_age(best.plan, uniform_plan)
    return Threshold(
        **setup.answer_fields(),
        value=best.coverage,
        uniform_value=float(uniform_coverage),
        screened_value=_least_coverage(setup, screening=True),
        unscreened_value=_least_coverage(setup, screening=False),
        reachable=math.isfinite(best.coverage),
        certified=best.certified,
        certified_for=setup.scope_of_certificate() if best.certified else "",
        finer_bands_value=finer_bands_value,
        reff_at_full_coverage=problem.value("reff", problem.even(1)),
        infections_averted=_unvaccinated_infections(setup) if math.isfinite(best.coverage) else math.nan,
        plan=by_age["coverage"],
        by_age=by_age,
    )


def study_batch(options: dict[str, object], countries: list[str], seed: int, batch: Path) -> None:
    """The workflow's job for a batch of a study's countries."""
    write_batch(ThresholdOptions, partial(threshold, seed=seed), options, countries, batch)
