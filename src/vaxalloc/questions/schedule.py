"""`schedule`: the best roll-out for a supply curve, by the model of Buckner 2020."""

import logging
import math
from bisect import bisect_left
from itertools import permutations
from pathlib import Path

import numpy as np
import pandas as pd

from vaxalloc.common.arrays import PER_100_000, Floats
from vaxalloc.papers.buckner2020.groups import OUTCOMES
from vaxalloc.papers.buckner2020.rollout import Rollout, RolloutResult
from vaxalloc.questions.age_profiles import share_of
from vaxalloc.questions.answers import NEGLIGIBLE_RISE, Schedule
from vaxalloc.questions.finer_bands import failure_as_warning
from vaxalloc.questions.option_files import Request
from vaxalloc.questions.options import ScheduleOptions
from vaxalloc.questions.phased_supply.finer_bands import rollout_on_finer_bands
from vaxalloc.questions.phased_supply.search import best_rollout
from vaxalloc.questions.phased_supply.setup import RolloutSetup, set_up_rollout
from vaxalloc.questions.provenance import Provenance
from vaxalloc.questions.reference_strategies import compare, screening_table
from vaxalloc.questions.study_answers import write_batch

progress = logging.getLogger("vaxalloc.progress")
_FAR_FROM_OVER = 0.5  # An epidemic is, while its prevalence is above this share of the peak.
_NEGLIGIBLE_DOSES = 1e-9  # Per head.


def _steps_table(course: RolloutResult, labels: list[str], sizes: Floats, people: float) -> pd.DataFrame:
    """A row for each spell in which a group is offered doses."""
    covered = share_of(course.phase_doses.cumsum(axis=0), sizes)  # [phase, dose group]
    rows = []
    for phase, group in np.argwhere(course.phase_doses > _NEGLIGIBLE_DOSES):
        from_day = np.round(course.first_day[phase, group], 2)
        to_day = np.round(course.last_day[phase, group], 2)
        doses = people * course.phase_doses[phase, group]
        rows.append((labels[group], from_day, to_day, doses, covered[phase, group]))
    table = pd.DataFrame(rows, columns=["ages", "from_day", "to_day", "doses", "coverage"])
    return table.set_index(pd.RangeIndex(1, len(rows) + 1, name="step"))


def _curves(courses: dict[str, RolloutResult]) -> pd.DataFrame:
    """The ill and the dead per 100,000, by policy and day."""
    curves = {}
    for name, course in courses.items():
        curves[name] = PER_100_000 * pd.DataFrame({"ill": course.symptomatic, "deaths": course.deaths})
    return pd.concat(curves, names=["policy", "day"])


def _late_doses_from(rollout: Rollout, plan: Floats, course: RolloutResult, objective: str) -> int | None:
    """The first day from which having no doses would hardly raise the outcome, if any are given after it."""
    row = OUTCOMES.index(objective)
    limit = course.outcomes[row].sum() * (1 + NEGLIGIBLE_RISE)

    def could_stop_on(day: int) -> bool:
        return rollout.follow(plan, until=day).outcomes[row].sum() <= limit

    days = range(int(course.last_day.max()))
    first = bisect_left(days, True, key=could_stop_on)
    # The day must be one with doses, and not one that merely has no supply.
    daily_doses = np.diff(course.doses.sum(axis=1))
    days_later = np.flatnonzero(daily_doses[first:] > _NEGLIGIBLE_DOSES)
    if first == len(days) or not days_later.size:
        return None
    return first + int(days_later[0])


def _warn_if_far_from_over(course: RolloutResult, provenance: Provenance) -> None:
    ill = course.symptomatic
    if ill[-1] > _FAR_FROM_OVER * ill.max():
        provenance.warnings.append(
            f"The epidemic is far from over on day {len(ill) - 1}, where the count stops. "
            "More --months may change the plan."
        )


def _monthly_doses(course: RolloutResult, month_days: int) -> Floats:
    """Doses per head, as [month, dose group]."""
    doses = np.diff(course.doses[::month_days], axis=0)
    return np.where(doses > _NEGLIGIBLE_DOSES, doses, 0.0)


def _by_screening(
    request: Request[ScheduleOptions], setup: RolloutSetup, plan: Floats, values: pd.Series
) -> pd.DataFrame:
    """Beside the objective's `values` by policy, those of the same offers with screening switched off, or on."""
    screening = request.options.screening is not False
    rollout = set_up_rollout(request, setup.profiles.place, screening=not screening).rollout
    plans = {name: rollout.in_order(tiers) for name, tiers in setup.reference_orders().items()} | {"optimised": plan}
    row = OUTCOMES.index(request.options.objective)
    switched = pd.Series({name: PER_100_000 * rollout.follow(one).outcomes[row].sum() for name, one in plans.items()})
    if screening:
        return screening_table(screened=values, unscreened=switched)
    return screening_table(screened=switched, unscreened=values)


def schedule(request: Request[ScheduleOptions]) -> Schedule:
    setup = set_up_rollout(request)
    profiles, groups, rollout = setup
    objective = request.options.objective
    profiles.provenance.note_if_default("objective", objective)
    case = rollout.case
    people = profiles.people.sum()
    sizes = setup.sizes
    references = setup.reference_orders()

    progress.info("Optimising the roll-out over %d groups", len(sizes))
    found = best_rollout(rollout, objective, list(references.values()))
    best = rollout.follow(found.plan)
    _warn_if_far_from_over(best, profiles.provenance)
    finer_bands_value = math.nan
    with failure_as_warning(profiles):
        finer_bands_value = rollout_on_finer_bands(request, setup, found.plan)

    courses = {
        "no vaccine": rollout.follow(found.plan, until=0),
        **{name: rollout.follow(rollout.in_order(tiers)) for name, tiers in references.items()},
        "optimised": best,
    }
    outcomes = pd.DataFrame(
        [PER_100_000 * course.outcomes.sum(axis=1) for course in courses.values()],
        index=pd.Index(list(courses), name="policy"),
        columns=list(OUTCOMES),
    )
    reference_doses = {name: people * courses[name].doses[-1].sum() for name in references}

    monthly = _monthly_doses(best, case.settings.period_days)
    months = pd.RangeIndex(1, len(monthly) + 1, name="month")
    by_group = {
        "people": people * sizes,
        "coverage": share_of(monthly.sum(axis=0), sizes),
        "doses": people * monthly.sum(axis=0),
        **dict(zip(OUTCOMES, people * best.outcomes, strict=True)),
    }
    return Schedule(
        **profiles.answer_fields(case.reproduction_number, "all-or-nothing"),
        **compare(outcomes, objective, reference_doses, people),
        outcomes=outcomes.loc[["no vaccine", "uniform", "optimised"]].rename(index={"uniform": "proportional"}),
        unused_doses=max(round(rollout.supply - float(best.doses[-1].sum()), 9), 0.0),
        by_screening=_by_screening(request, setup, found.plan, outcomes[objective]),
        finer_bands_value=finer_bands_value,
        starts_agree=found.starts_agree,
        plan=pd.DataFrame(share_of(monthly, monthly.sum(axis=1, keepdims=True)), index=months, columns=groups.labels),
        doses=pd.DataFrame(people * monthly, index=months, columns=groups.labels),
        by_group=pd.DataFrame(by_group, index=pd.Index(groups.labels, name="ages")),
        rollout=_steps_table(best, groups.labels, sizes, people),
        curves=_curves(courses),
        late_doses_from_day=_late_doses_from(rollout, found.plan, best, objective),
    )


def value_of_coverage(request: Request[ScheduleOptions], coverage: Floats) -> float:
    """The objective when these shares of the groups are offered a dose, in whichever order suits them best."""
    rollout = set_up_rollout(request).rollout
    objective = request.options.objective
    served = np.flatnonzero(coverage > _NEGLIGIBLE_DOSES).tolist()
    plans = (rollout.in_order([[group] for group in order]) * coverage for order in permutations(served))
    best = min(plans, key=lambda plan: rollout.estimate(plan, objective)[0])
    return PER_100_000 * float(rollout.follow(best).outcomes[OUTCOMES.index(objective)].sum())


def study_batch(options: dict[str, object], countries: list[str], seed: int, batch: Path) -> None:
    """The workflow's job for a batch of a study's countries. This question draws no random numbers."""
    write_batch(ScheduleOptions, schedule, options, countries, batch)
