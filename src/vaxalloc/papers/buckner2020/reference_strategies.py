"""Each scenario's optima beside oldest first, which the paper does not try."""

import pandas as pd

from vaxalloc.common.settings import Reading
from vaxalloc.common.tables import Tables, only
from vaxalloc.engine.priority import highest_first
from vaxalloc.papers.buckner2020.groups import AGES, OUTCOMES, groups_of
from vaxalloc.papers.buckner2020.outbreak import Outbreak
from vaxalloc.papers.buckner2020.rollout import Rollout, RolloutResult
from vaxalloc.papers.buckner2020.settings import Settings
from vaxalloc.papers.buckner2020.solve import scenario_outbreak


def oldest_first(outbreak: Outbreak) -> RolloutResult:
    """The epidemic when each day's doses go to the oldest who can still take them."""
    rollout = Rollout(outbreak)
    age_band = groups_of(AGES, essential_workers=outbreak.scenario.essential_groups).band
    return rollout.follow(rollout.in_order(highest_first(age_band)))


def compare(settings: Settings, reading: Reading, prepared: Tables, outcomes: pd.DataFrame) -> Tables:
    """Each outcome under its optimum, oldest first and proportional allocation, where the vaccine is not leaky."""
    rows = []
    for name in settings.scenarios:
        if settings.scenario(name).partial_protection:
            continue
        outbreak = scenario_outbreak(settings, settings.readings[reading], name, prepared)
        under_oldest_first = oldest_first(outbreak).outcomes.sum(axis=1)
        proportional = only(outcomes, scenario=name, policy="proportional")
        for index, outcome in enumerate(OUTCOMES):
            optimised = only(outcomes, scenario=name, policy=f"min_{outcome}")
            rows.append((name, outcome, optimised[outcome], under_oldest_first[index], proportional[outcome]))
    columns = ["scenario", "outcome", "optimised", "oldest_first", "proportional"]
    return {"plain_rules": pd.DataFrame(rows, columns=columns)}
