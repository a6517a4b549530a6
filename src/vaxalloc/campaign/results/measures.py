"""The numbers and tidy tables of one run."""

import numpy as np
import pandas as pd

from vaxalloc.campaign.model.calendar import FIRST, SECOND
from vaxalloc.campaign.model.run import OUTCOMES, TALLIES, Model, Run
from vaxalloc.common.arrays import Floats

_WEEK = 7
_LEAST_WEEKLY_GROWTH = 1.01


def dates_of(model: Model) -> pd.DatetimeIndex:
    return pd.date_range(model.settings.start, periods=model.settings.days, name="date")


def _overdue(model: Model, run: Run) -> Floats:
    """[days overdue]: the people who still wait, after the last day, for a second dose that is due."""
    days = model.settings.days
    overdue = np.zeros(days + 1)
    for vaccine, interval in enumerate(model.logistics.interval):
        if 0 < interval < days:
            overdue[1 : days - interval + 1] += run.calendar.waiting[: days - interval, vaccine][::-1]
    return overdue


def _is_growing_at_the_end(infections: Floats) -> bool:
    week_before = infections[max(len(infections) - 1 - _WEEK, 0)]
    return bool(infections[-1] >= 1 and infections[-1] > _LEAST_WEEKLY_GROWTH * week_before)


def measures_of(model: Model, run: Run) -> dict[str, float]:
    """One row of a comparison. Doses are injections."""
    calendar = run.calendar
    late = _overdue(model, run)
    late[1:-1] += calendar.late[1:]
    totals = {outcome: model.total(run, outcome) for outcome in TALLIES}
    return totals | {
        "doses": float(calendar.injections.sum()),
        "cost": model.cost(run),
        "peak_beds": float(run.beds.max()),
        "peak_bed_occupancy": float(run.beds.max() / (model.settings.hospital_beds or np.nan)),
        "doses_unused": float(calendar.stock.sum()),
        "second_doses_late": float(late.sum()),
        "most_days_late": float(np.flatnonzero(late >= 1).max(initial=0)),
        "growing_at_end": float(_is_growing_at_the_end(run.daily("infections"))),
    }


def why_doses_are_unused(model: Model, run: Run) -> str:
    calendar = run.calendar
    logistics = model.logistics
    vaccine = int(calendar.stock.argmax())
    unmet = np.maximum(run.targets.max(axis=0) * logistics.old_enough[vaccine] - calendar.reached, 0).sum()
    if unmet < 1:
        return "everyone on the list who is willing and old enough has had a dose"
    if calendar.doses[-1].sum() >= logistics.capacity - 1:
        return "the daily capacity is too low to give them in time"
    return "they are held for second doses"


def daily_table(model: Model, run: Run) -> pd.DataFrame:
    """By date. Outcomes are counted on the day of infection; `infectious` and `beds` are at the day's end."""
    table = pd.DataFrame({outcome: run.daily(outcome) for outcome in OUTCOMES}, index=dates_of(model))
    by_dose = run.calendar.doses.sum(axis=(1, 3))  # [day, dose]
    return table.assign(
        doses=by_dose.sum(axis=1),
        first_doses=by_dose[:, FIRST],
        second_doses=by_dose[:, SECOND],
        infectious=run.epidemic.infectious,
        beds=run.beds,
    )


def _cell_labels(model: Model) -> pd.DataFrame:
    cells = model.cells
    return pd.DataFrame(
        {"group": np.array(cells.group_names)[cells.group], "ages": np.array(cells.band_labels)[cells.band]}
    )


def by_group_table(model: Model, run: Run) -> pd.DataFrame:
    """A row for each group in each age band."""
    outcomes = (model.risks[: len(OUTCOMES)] * run.epidemic.infections).sum(axis=1)  # [outcome, cell]
    by_dose = run.calendar.doses.sum(axis=(0, 1))  # [dose, cell]
    return _cell_labels(model).assign(
        people=model.cells.people,
        **dict(zip(OUTCOMES, outcomes, strict=True)),
        doses=by_dose.sum(axis=0),
        first_doses=by_dose[FIRST],
        second_doses=by_dose[SECOND],
    )


def calendar_table(model: Model, run: Run) -> pd.DataFrame:
    """A row for each day, vaccine, dose, group and age band in which doses are given."""
    day, vaccine, dose, cell = np.nonzero(run.calendar.doses)
    labels = _cell_labels(model).iloc[cell]
    return pd.DataFrame(
        {
            "date": dates_of(model)[day],
            "vaccine": np.array(list(model.settings.vaccines))[vaccine],
            "dose": dose + 1,
            "group": labels["group"].to_numpy(),
            "ages": labels["ages"].to_numpy(),
            "doses": run.calendar.doses[day, vaccine, dose, cell],
        }
    )


def doses_by_step(run: Run) -> Floats:
    """[day, step]: the first doses given so far in each step. A person counts in the first step that aims at them."""
    reached = run.calendar.doses[:, :, FIRST].sum(axis=1).cumsum(axis=0)  # [day, cell]
    aimed_at = np.maximum.accumulate(run.targets)  # [step, cell]
    up_to_step = np.array([np.minimum(reached, targets).sum(axis=1) for targets in aimed_at]).reshape(-1, len(reached))
    return np.diff(up_to_step, axis=0, prepend=0).T
