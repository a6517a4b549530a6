"""Each scenario's optima beside oldest first, which the paper does not try."""

import pandas as pd

from vaxalloc.common.settings import Reading
from vaxalloc.common.tables import Tables, only
from vaxalloc.engine.priority import highest_first
from vaxalloc.papers.buckner2020.groups import AGES, OUTCOMES, groups_of
from vaxalloc.papers.buckner2020.outbreak import Outbreak
from vaxalloc.papers.buckner2020.rollout import Course, Rollout
from vaxalloc.papers.buckner2020.settings import Settings
from vaxalloc.papers.buckner2020.solve import scenario_outbreak


def oldest_first(case: Outbreak) -> Course:
    rollout = Rollout(case)
    age_band = groups_of(AGES, essential_workers=case.scenario.essential_groups).band
    return rollout.follow(rollout.in_order(highest_first(age_band)))


def compare(settings: Settings, reading: Reading, prepared: Tables, outcomes: pd.DataFrame) -> Tables:
    """For the scenarios with an all-or-nothing vaccine."""
    rows = []
    for name in (name for name in settings.scenarios if not settings.scenario(name).partial_protection):
        case = scenario_outbreak(settings, settings.readings[reading], name, prepared)
        for outcome, plain in zip(OUTCOMES, oldest_first(case).outcomes.sum(axis=1), strict=True):
            best, even = (only(outcomes, scenario=name, policy=p)[outcome] for p in (f"min_{outcome}", "proportional"))
            rows.append((name, outcome, best, plain, even))
    return {
        "plain_rules": pd.DataFrame(rows, columns=["scenario", "outcome", "optimised", "oldest_first", "proportional"])
    }
