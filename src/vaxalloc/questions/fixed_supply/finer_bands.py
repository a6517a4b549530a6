"""`allocate` and `threshold`, solved again with the dose groups cut at the user's own ages."""

import logging
import math
from dataclasses import replace

from vaxalloc.common.arrays import Floats
from vaxalloc.data.ages import band_of
from vaxalloc.papers.meehan2020.model import Objective, Problem
from vaxalloc.papers.meehan2020.optimise import LeastCoverage
from vaxalloc.papers.meehan2020.plans import spending
from vaxalloc.questions.answers import MATERIAL
from vaxalloc.questions.finer_bands import FinerBands, warn_if_material, warn_of_bands
from vaxalloc.questions.fixed_supply.setup import FixedSupplySetup

progress = logging.getLogger("vaxalloc.progress")


def _same_plan(plan: Floats, setup: FixedSupplySetup, finer: FixedSupplySetup) -> Floats:
    """The plan on the finer dose groups, each with the coverage of the group that it was cut from."""
    return plan[band_of(setup.profiles.dose_ages, finer.profiles.dose_ages)]


def _value(problem: Problem, objective: Objective, plan: Floats) -> float:
    """With no rounding error left as a burden, at the threshold itself."""
    has_no_epidemic = objective != "reff" and problem.value("reff", plan) <= 1 + 1e-9
    return 0.0 if has_no_epidemic else problem.value(objective, plan)


def allocation_on_finer_bands(
    setup: FixedSupplySetup, objective: Objective, supply: float, optima: list[Floats]
) -> float:
    """Warn of the greatest loss among the `optima`, one for each R0. Return the best value at the largest R0."""
    finer = setup.on_finer_bands()
    if finer is None:
        return math.nan
    progress.info("Comparing with %d finer age groups", len(finer.problem.cost))
    budget = min(supply, float(finer.problem.cost.sum()))
    by_r0 = {}
    for r0, plan in zip(setup.r0_values, optima, strict=True):
        problem = replace(finer.problem, r0=r0)
        same_plan = spending(_same_plan(plan, setup, finer), problem.cost, budget)
        best = finer.optimiser.improved(problem, objective, budget, [same_plan])
        by_r0[r0] = FinerBands(
            reported=_value(replace(setup.problem, r0=r0), objective, plan),
            same_plan=_value(problem, objective, same_plan),
            best_found=_value(problem, objective, best.plan),
        )
    shown = max(by_r0, key=lambda r0: by_r0[r0].loss)
    if by_r0[shown].loss <= MATERIAL:
        shown = setup.problem.r0
    condition = f" at R0 {shown:g}" if len(by_r0) > 1 else ""
    warn_if_material(setup.profiles, finer.profiles.dose_ages, objective, by_r0[shown], condition)
    return by_r0[setup.problem.r0].best_found


def threshold_on_finer_bands(setup: FixedSupplySetup, found: LeastCoverage) -> float:
    """Warn if the least coverage on finer bands is another, or if the plan falls short there. Return that coverage."""
    finer = setup.on_finer_bands()
    if finer is None:
        return math.nan
    progress.info("Comparing with %d finer age groups", len(finer.problem.cost))
    least = finer.optimiser.threshold(finer.problem).coverage

    def courses(coverage: float) -> str:
        if math.isinf(coverage):
            return "is out of reach"
        return f"takes {coverage * setup.people.sum():,.0f} courses ({coverage:.1%} of the population)"

    findings = []
    if math.isfinite(found.coverage):
        reff = finer.problem.value("reff", _same_plan(found.plan, setup, finer))
        if reff > 1 + MATERIAL:
            findings.append(f"Without averaging over them, the plan leaves Reff at {reff:.2f}.")
    if not math.isclose(least, found.coverage, rel_tol=MATERIAL):
        findings.append(f"On your ages herd immunity {courses(least)}; on these bands it {courses(found.coverage)}.")
    if findings:
        warn_of_bands(setup.profiles, finer.profiles.dose_ages, " ".join(findings))
    return least
