"""`allocate` and `threshold`, by the model of Meehan 2020."""

import logging
import math
from dataclasses import replace

import numpy as np
import pandas as pd

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import InputError
from vaxalloc.common.settings import paper_defaults
from vaxalloc.data.ages import PREM_AGES, band_labels, band_of
from vaxalloc.papers.meehan2020.model import Problem
from vaxalloc.papers.meehan2020.optimise import Optimiser, uniform_threshold
from vaxalloc.papers.meehan2020.original_countries import original_atlas, original_country
from vaxalloc.papers.meehan2020.r0 import packaged_r0
from vaxalloc.papers.meehan2020.ranges import coverage_ranges
from vaxalloc.papers.meehan2020.regret import least_regret
from vaxalloc.papers.meehan2020.settings import Settings
from vaxalloc.questions import options
from vaxalloc.questions.place import Files, Situation
from vaxalloc.questions.records import Allocation, Threshold

progress = logging.getLogger("vaxalloc.progress")


class _Posed:
    def __init__(self, question: options.Allocate | options.Threshold, read: Files, seed: int) -> None:
        self.settings = settings = paper_defaults(Settings, "meehan2020")
        self.place = place = Situation(question, read, lambda iso3: original_country(iso3, question.reading))
        ages, groups = self._bands(question)
        self.labels, model = band_labels(groups), settings.models["M1"]

        default_r0, origin = self._default_r0(question) if question.r0 is None else (math.nan, "")
        self.r0 = sorted({float(value) for value in np.atleast_1d(place.value("r0", default_r0, origin))})
        elderly = place.pyramid.average([1, place.chosen("elderly_relative_efficacy")], [0, settings.elderly_age], ages)
        rates = {"hospitalisation": settings.hospitalisation_rate, "fatality": settings.fatality_rate}
        needed = {"hospitalisations": "hospitalisation", "deaths": "fatality"}.get(getattr(question, "objective", ""))
        severity = {
            name: place.by_age(name, rate, PREM_AGES, ages, "Meehan 2020, Table S3")
            if name == needed
            else np.zeros(len(ages))
            for name, rate in rates.items()
        }
        place.warnings += [
            f"{name} has no effect on this question."
            for name in rates
            if name != needed and getattr(question, name, None)
        ]
        place.assumptions.append(
            "Susceptibility and the share who fall ill, by age, are Meehan 2020's model M1; "
            f"silent cases are {settings.asymptomatic_infectiousness:g} times as infectious"
        )
        self.problem = Problem(
            people=place.people(ages),
            contacts=place.contacts(ages),
            group=band_of(groups, ages),
            r0=self.r0[-1],
            susceptibility=place.pyramid.average(model.susceptibility, PREM_AGES, ages),
            clinical_fraction=place.pyramid.average(model.clinical_fraction, PREM_AGES, ages),
            asymptomatic_infectiousness=settings.asymptomatic_infectiousness,
            efficacy=place.by_age("efficacy", settings.efficacy, (), ages, "Meehan 2020") * elderly,
            prior_immunity=place.by_age("prior_immunity", 0.0, (), ages, "Meehan 2020"),
            hospitalisation_rate=severity["hospitalisation"],
            fatality_rate=severity["fatality"],
            mode=place.chosen("mode"),
            switches=settings.readings[question.reading],
        )
        if self.problem.prior_immunity.any() and self.problem.switches.doses_counted == "given":
            place.assumptions.append("Only people who are not yet immune get doses, and a group's coverage is of those")
        # A box costs about the cube of the number of bands, so the cap falls to keep the wait the same.
        boxes = max(int(settings.search.certificate_boxes * min(1, len(PREM_AGES) / len(ages)) ** 3), 1)
        self.optimiser = Optimiser(settings.search.model_copy(update={"certificate_boxes": boxes}), seed)

    def _bands(self, question: options.Allocate | options.Threshold) -> tuple[tuple[int, ...], tuple[int, ...]]:
        """The model's bands, and the dose groups."""
        if not question.own_bands:
            return PREM_AGES, tuple(self.settings.dose_groups)
        own = self.place.own_contacts or self.place.own_population
        ages = own.ages if own else PREM_AGES
        if own and len(ages) > options.MAX_OWN_BANDS:
            raise InputError(
                f"{own.source}: own_bands takes at most {options.MAX_OWN_BANDS} bands, and it has {len(ages)}"
            )
        return ages, ages

    def _default_r0(self, question: options.Question) -> tuple[float, str]:
        iso3 = self.place.iso3
        if iso3 and question.inputs == "original":
            listed = original_atlas(iso3).listed[iso3]
            return listed["r0"], f"{listed['r0_rule']}; {listed['r0_source']}"
        found = packaged_r0(iso3 or "", self.settings.r0)
        return (
            found.r0,
            found.r0_source if found.r0_rule == "printed" else "assumed, for want of an estimate for this place",
        )

    def by_age(self, plan: Floats, uniform: Floats) -> pd.DataFrame:
        people = np.bincount(self.problem.group, self.problem.people)
        plan = np.where(people > 0, plan, 0)
        columns = {"people": people, "coverage": plan, "uniform_coverage": np.where(people > 0, uniform, 0)}
        return pd.DataFrame(
            columns | {"doses": plan * self.problem.cost * people.sum()},
            index=pd.Index(self.labels, name="ages"),
        )


def _robust(posed: _Posed, objective: str, budget: float) -> tuple[Floats, pd.DataFrame, dict[str, Floats]]:
    """The plan of least worst-case regret, its record at each R0, and each R0's own optimum."""
    problems, optima = [replace(posed.problem, r0=r0) for r0 in posed.r0], []
    for problem in problems:
        progress.info("Optimising for R0 = %g", problem.r0)
        optima.append(posed.optimiser.optimum(problem, objective, budget).plan)
    uniform, least_spread = (
        posed.problem.uniform(budget),
        posed.optimiser.optimum(posed.problem, "reff", budget).plan,
    )
    plan = least_regret(problems, objective, budget, optima, [least_spread, uniform])
    # Every plan is tried at every R0, in case one of them beats a local optimum.
    values = np.array([[problem.value(objective, other) for other in (*optima, plan)] for problem in problems])
    optima = [(*optima, plan)[n if row[n] <= row.min() else row.argmin()] for n, row in enumerate(values)]
    own = values.min(axis=1)
    columns = {
        "value": values[:, -1],
        "own_optimum": own,
        "regret": values[:, -1] - own,
        "uniform_value": [problem.value(objective, uniform) for problem in problems],
        "worst_regret_of_own_plan": [
            max(p.value(objective, other) - best for p, best in zip(problems, own, strict=True)) for other in optima
        ],
    }
    plans = {f"best_at_r0_{r0:g}": other for r0, other in zip(posed.r0, optima, strict=True)}
    return plan, pd.DataFrame(columns, index=pd.Index(posed.r0, name="r0")), plans


def allocate(question: options.Allocate, read: Files, seed: int) -> Allocation:
    posed = _Posed(question, read, seed)
    problem, objective, by_r0 = posed.problem, posed.place.chosen("objective"), None
    budget = min(question.coverage, float(problem.cost.sum()))
    progress.info("Optimising over %d age groups", len(posed.labels))
    best = posed.optimiser.optimum(problem, objective, budget)
    if objective == "reff":
        progress.info("Certifying the optimum")
        best = posed.optimiser.certified_optimum(problem, budget)
    plan = best.plan
    if len(posed.r0) > 1:
        robust, by_r0, extra = _robust(posed, objective, budget)
        plan = plan if objective == "reff" else robust  # Reff is proportional to R0, so one plan is best for all.
    elif 0 < budget < problem.cost.sum():
        margin = posed.settings.search.near_optimal
        low, high = coverage_ranges(
            problem,
            objective,
            plan,
            margin,
            best.rivals,
            lambda n: progress.info("Near-optimal range %d of %d", n + 1, len(plan)),
        )
        extra = {"low": low, "high": high}
        posed.place.assumptions.append(f"low and high span the plans within {margin:.0%} of the optimum")
    else:
        extra = {"low": plan, "high": plan}
    by_age = posed.by_age(plan, problem.uniform(budget))
    by_age = by_age.assign(**{name: np.where(by_age["people"] > 0, values, 0) for name, values in extra.items()})
    return Allocation(
        **posed.place.context(),
        objective=objective,
        value=problem.value(objective, plan) if best.value or by_r0 is not None else 0.0,
        uniform_value=problem.value(objective, problem.uniform(budget)),
        unvaccinated_value=problem.value(objective, problem.even(0)),
        coverage=budget,
        unused_doses=round(question.coverage - budget, 12),
        certified=best.certified,
        unique=best.unique,
        plan=by_age["coverage"],
        by_age=by_age,
        worst_regret=None if by_r0 is None else float(by_r0["regret"].max()),
        by_r0=by_r0,
    )


def threshold(question: options.Threshold, read: Files, seed: int) -> Threshold:
    posed = _Posed(question, read, seed)
    progress.info("Finding and certifying the threshold over %d age groups", len(posed.labels))
    problem = posed.problem
    best, uniform = posed.optimiser.threshold(problem), uniform_threshold(problem)
    even = problem.even(math.nan if math.isinf(uniform) else uniform / (problem.cost.sum() or 1))
    by_age = posed.by_age(best.plan, even)
    return Threshold(
        **posed.place.context(),
        value=best.coverage,
        uniform_value=float(uniform),
        reachable=math.isfinite(best.coverage),
        certified=best.certified,
        reff_at_full_coverage=problem.value("reff", problem.even(1)),
        plan=by_age["coverage"],
        by_age=by_age,
    )
