"""`schedule`, tried again with the dose groups cut at the user's own ages.

A full search on many groups takes minutes, so only a few orders are tried. The true loss may be greater.
"""

import logging
import math

import numpy as np

from vaxalloc.common.arrays import PER_100_000, Floats
from vaxalloc.data.ages import band_of
from vaxalloc.engine.priority import Tiers, highest_first
from vaxalloc.papers.buckner2020.groups import OUTCOMES
from vaxalloc.papers.buckner2020.rollout import Rollout
from vaxalloc.questions.finer_bands import FinerBands, warn_if_material
from vaxalloc.questions.option_files import Request
from vaxalloc.questions.options import ScheduleOptions
from vaxalloc.questions.phased_supply.setup import RolloutSetup, set_up_rollout

progress = logging.getLogger("vaxalloc.progress")
_TRIAL_DOSES = 1e-4  # Per head.


def _same_plan(plan: Floats, setup: RolloutSetup, finer: RolloutSetup) -> Floats:
    """The plan on the finer dose groups, each offered doses when the group that it was cut from is."""
    bands = band_of(setup.profiles.dose_ages, finer.profiles.dose_ages)[finer.dose_groups.band]
    # An age's essential workers are the dose group right after its other people.
    first_of_age = np.searchsorted(setup.dose_groups.band, bands)
    return np.ascontiguousarray(plan[:, np.where(finer.dose_groups.essential, first_of_age + 1, first_of_age)])


def _by_benefit_of_a_dose(rollout: Rollout, objective: str) -> Tiers:
    """The groups in the order of what a few doses would avert, if they were the only ones given."""
    nobody = np.zeros((1, len(rollout.takers)))
    unvaccinated, _ = rollout.estimate(nobody, objective)
    benefits = np.zeros(len(rollout.takers))
    for group in np.flatnonzero(rollout.takers > 0):
        doses = min(_TRIAL_DOSES, rollout.takers[group])
        trial = nobody.copy()
        trial[0, group] = doses / rollout.takers[group]
        benefits[group] = (unvaccinated - rollout.estimate(trial, objective)[0]) / doses
    return highest_first(benefits)


def rollout_on_finer_bands(request: Request[ScheduleOptions], setup: RolloutSetup, plan: Floats) -> float:
    """Warn if the plan is materially misstated or beaten on the finer bands. Return the best value found there."""
    profiles = setup.profiles
    ages = sorted({*profiles.dose_ages, *profiles.own_ages})
    if len(ages) == len(profiles.dose_ages):
        return math.nan
    progress.info("Comparing with %d finer age groups", len(ages))
    objective = request.options.objective
    finer = set_up_rollout(request, profiles.place, age_bands=ages)

    def value(rollout: Rollout, of_plan: Floats) -> float:
        return PER_100_000 * float(rollout.follow(of_plan).outcomes[OUTCOMES.index(objective)].sum())

    orders = [_by_benefit_of_a_dose(finer.rollout, objective), *finer.reference_orders().values()]
    best_order = min(map(finer.rollout.in_order, orders), key=lambda one: finer.rollout.estimate(one, objective)[0])
    same_plan = value(finer.rollout, _same_plan(plan, setup, finer))
    values = FinerBands(value(setup.rollout, plan), same_plan, min(same_plan, value(finer.rollout, best_order)))
    warn_if_material(profiles, ages, objective, values)
    return values.best_found
