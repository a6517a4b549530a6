"""`schedule`, by the model of Buckner 2020."""

import logging
from bisect import bisect_left
from itertools import permutations
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from vaxalloc.common.arrays import Floats, sums_by
from vaxalloc.papers.buckner2020.groups import OUTCOMES
from vaxalloc.papers.buckner2020.rollout import DEATHS, ILL, Course, Rollout
from vaxalloc.questions.option_files import Request
from vaxalloc.questions.records import HARDLY, PER_100_000, Schedule
from vaxalloc.questions.reference_strategies import rules, scoreboard
from vaxalloc.questions.roll_out.search import best_rollout
from vaxalloc.questions.roll_out.setup import pose
from vaxalloc.questions.study_answers import write_batch

progress = logging.getLogger("vaxalloc.progress")
_STILL_GOING = 0.5  # Of the peak.
_DUST = 1e-9  # Of the population.


def _phases(course: Course, labels: list[str], sizes: Floats, people: float) -> pd.DataFrame:
    """A row for each spell in which a group is offered doses."""
    covered = course.phase_doses.cumsum(axis=0) / np.maximum(sizes, 1e-300)
    rows = [
        (
            labels[at[1]],
            *np.round([course.first_day[at], course.last_day[at]], 2),
            people * course.phase_doses[at],
            covered[at],
        )
        for at in map(tuple, np.argwhere(course.phase_doses > _DUST))
    ]
    table = pd.DataFrame(rows, columns=["ages", "from_day", "to_day", "doses", "coverage"])
    return table.set_index(pd.RangeIndex(1, len(rows) + 1, name="step"))


def _curves(courses: dict[str, Course]) -> pd.DataFrame:
    series = {}
    for name, course in courses.items():
        totals = PER_100_000 * course.states.sum(axis=2)
        series[name] = pd.DataFrame({"ill": totals[:, ILL], "deaths": totals[:, DEATHS]})
    return pd.concat(series, names=["policy", "day"])


def _late_doses_from(rollout: Rollout, plan: Floats, best: Course, row: int) -> int | None:
    """The first day from which having no doses would hardly raise the outcome, if any are given after it."""
    limit, days = best.outcomes[row].sum() * (1 + HARDLY), range(int(best.last_day.max()))
    day = bisect_left(days, True, key=lambda day: rollout.follow(plan, until=day).outcomes[row].sum() <= limit)
    dosing = np.flatnonzero(np.diff(best.doses.sum(axis=1))[day:] > _DUST)  # Not a day that merely has no supply.
    return day + int(dosing[0]) if day < len(days) and dosing.size else None


def schedule(request: Request, seed: int) -> Schedule:
    described, groups, rollout = pose(request)
    case, objective, people = rollout.case, described.ledger.chosen("objective"), described.people.sum()
    sizes = sums_by(rollout.group, case.sizes)
    daily_contacts = sums_by(rollout.group, case.sizes * case.well_contacts.sum(axis=1)) / np.maximum(sizes, 1e-300)
    ages = [described.dose_ages[band] for band in groups.band]
    rivals = rules(described, ages, daily_contacts, groups.essential.tolist())
    progress.info("Optimising the roll-out over %d groups", len(sizes))
    found = best_rollout(rollout, objective, list(rivals.values()))

    courses = {"no vaccine": rollout.follow(found.plan, until=0)}
    courses |= {name: rollout.follow(rollout.in_order(tiers)) for name, tiers in rivals.items()}
    courses["optimised"] = best = rollout.follow(found.plan)
    outcomes = pd.DataFrame(
        [PER_100_000 * course.outcomes.sum(axis=1) for course in courses.values()],
        index=pd.Index(list(courses), name="policy"),
        columns=list(OUTCOMES),
    )
    scores = scoreboard(outcomes, objective, {name: people * courses[name].doses[-1].sum() for name in rivals}, people)
    released = outcomes.loc[["no vaccine", "uniform", "optimised"]].rename(index={"uniform": "proportional"})

    ill = best.states[:, ILL].sum(axis=1)
    if ill[-1] > _STILL_GOING * ill.max():
        described.ledger.warnings.append(
            f"The epidemic is far from over on day {len(ill) - 1}, where the count stops. "
            "More --months may change the plan."
        )

    given = np.diff(best.doses[:: case.settings.period_days], axis=0)
    given, months = given * (given > _DUST), pd.RangeIndex(1, len(given) + 1, name="month")
    shares = given / np.maximum(given.sum(axis=1, keepdims=True), 1e-300)
    by_group = {
        "people": people * sizes,
        "coverage": given.sum(axis=0) / np.maximum(sizes, 1e-300),
        "doses": people * given.sum(axis=0),
        **dict(zip(OUTCOMES, people * best.outcomes, strict=True)),
    }
    return Schedule(
        **described.fields(case.reproduction_number, "all-or-nothing"),
        **scores,
        outcomes=released,
        unused_doses=max(round(rollout.supply - float(best.doses[-1].sum()), 9), 0.0),
        starts_agree=found.starts_agree,
        plan=pd.DataFrame(shares, index=months, columns=groups.labels),
        doses=pd.DataFrame(people * given, index=months, columns=groups.labels),
        by_group=pd.DataFrame(by_group, index=pd.Index(groups.labels, name="ages")),
        rollout=_phases(best, groups.labels, sizes, people),
        curves=_curves(courses),
        late_doses_from_day=_late_doses_from(rollout, found.plan, best, OUTCOMES.index(objective)),
    )


def value_of_coverage(request: Request, coverage: Floats) -> float:
    """The objective when the groups are brought to these coverages in whichever order suits them best."""
    described, _, rollout = pose(request)
    objective, served = described.question.objective, np.flatnonzero(coverage > _DUST)
    plans = (rollout.in_order([[int(group)] for group in order]) * coverage for order in permutations(served))
    best = min(plans, key=lambda plan: rollout.estimate(plan, objective)[0])
    return PER_100_000 * float(rollout.follow(best).outcomes[OUTCOMES.index(objective)].sum())


def study_batch(options: dict[str, Any], countries: list[str], seed: int, batch: Path) -> None:
    """The workflow's job for a batch of a study's countries."""
    write_batch("schedule", schedule, options, countries, seed, batch)
