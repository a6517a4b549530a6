"""A strategy's roll-out, as a figure shows it."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from vaxalloc.campaign.model.calendar import SECOND
from vaxalloc.campaign.model.run import Model, Run
from vaxalloc.campaign.parts.strategies import Priority, joined, step_label
from vaxalloc.campaign.results.measures import dates_of, doses_by_step

_MOST_STEPS_SHOWN = 6


class Rollout(NamedTuple):
    """Injections so far, by date."""

    strategy: str
    first_doses: pd.DataFrame  # A column for each step that gets any, or for each few where there are many.
    second_doses: pd.Series
    supply: pd.Series


def rollout_of(strategy: str, priority: Priority, model: Model, run: Run) -> Rollout:
    dates = dates_of(model)
    by_step = doses_by_step(run)
    served = np.flatnonzero(by_step[-1] >= 1)
    columns = {}
    for steps in np.array_split(served, min(len(served), _MOST_STEPS_SHOWN) or 1):
        if len(steps):
            columns[step_label(joined(priority[step] for step in steps))] = by_step[:, steps].sum(axis=1)
    return Rollout(
        strategy,
        pd.DataFrame(columns, index=dates),
        pd.Series(run.calendar.doses[:, :, SECOND].sum(axis=(1, 2)).cumsum(), index=dates),
        pd.Series(model.logistics.arrivals.sum(axis=1).cumsum(), index=dates),
    )
