"""Who gets which dose on which day. This is bookkeeping alone: nobody is tested, and deaths are not subtracted.

On each day:

1. Deliveries arrive, as doses × (1 - wastage) / dose_fraction injections. Stock carries over.
2. Second doses that are due are given, vaccine by vaccine, longest wait first, as far as stock and capacity allow.
   People with the same due date share a shortage in proportion.
3. First doses use what is left, vaccine by vaccine and step by step. Within a step they are shared in proportion to
   each cell's unmet target, among the cells that are old enough. With `hold_second_doses`, a two-dose vaccine gives
   at most (stock - second doses still owed) / 2.
"""

from typing import NamedTuple

import numpy as np

from vaxalloc.campaign.model.cells import Cells
from vaxalloc.campaign.parts.settings import Settings
from vaxalloc.common.arrays import Floats, Integers
from vaxalloc.engine.compiled import compiled, compiled_helper

FIRST = 0
SECOND = 1
_ONE_DOSE = 0  # As an interval.
_NOBODY = 1e-6  # People. Rounding can leave this many waiting.


class Logistics(NamedTuple):
    """The supply, and the rules for giving it."""

    arrivals: Floats  # [day, vaccine]: injections.
    capacity: float  # Injections a day.
    interval: Integers  # [vaccine]: days.
    old_enough: Floats  # [vaccine, cell]: a share, which is 1 or 0 unless the minimum age falls within a year.
    hold_second_doses: bool


class Calendar(NamedTuple):
    """The doses given, and what is left on the last day."""

    doses: Floats  # [day, vaccine, dose, cell]
    first_doses: Floats  # [day, vaccine]
    waiting: Floats  # [day, vaccine]: those of that day's first doses that have had no second.
    by_step: Floats  # [step]: first doses.
    injections: Floats  # [day, vaccine]
    late: Floats  # [days late]: second doses given.
    stock: Floats  # [vaccine]
    reached: Floats  # [cell]: people who have had a first dose.

    @classmethod
    def empty(cls, days: int, vaccines: int, steps: int, cells: int) -> "Calendar":
        return cls(
            doses=np.zeros((days, vaccines, 2, cells)),
            first_doses=np.zeros((days, vaccines)),
            waiting=np.zeros((days, vaccines)),
            by_step=np.zeros(steps),
            injections=np.zeros((days, vaccines)),
            late=np.zeros(days),
            stock=np.zeros(vaccines),
            reached=np.zeros(cells),
        )


def logistics_of(settings: Settings, cells: Cells) -> Logistics:
    supply = settings.supply
    names = list(settings.vaccines)
    vaccines = settings.vaccines.values()
    population = cells.people.sum()
    delivered = np.zeros((settings.days, len(names)))
    for delivery in supply.deliveries:
        day = max(settings.day_of(delivery.date), 0)
        if day < settings.days:
            delivered[day, names.index(delivery.vaccine or names[0])] += delivery.doses_for(population)
    return Logistics(
        arrivals=delivered * (1 - supply.wastage) / [vaccine.dose_fraction for vaccine in vaccines],
        capacity=float(supply.capacity_for(population)),
        interval=np.array([vaccine.interval_days if vaccine.doses == 2 else _ONE_DOSE for vaccine in vaccines]),
        old_enough=np.array([np.clip(cells.youngest + 1 - vaccine.minimum_age, 0, 1) for vaccine in vaccines]),
        hold_second_doses=supply.hold_second_doses,
    )


@compiled_helper
def _give_second_doses(calendar: Calendar, day: int, vaccine: int, first_day: int, most: float) -> float:
    """Give up to `most` second doses to the people who had their first on `first_day`, and return the number."""
    given = min(most, calendar.waiting[first_day, vaccine])
    if given > 0:
        share = given / calendar.first_doses[first_day, vaccine]
        for cell in range(len(calendar.reached)):
            calendar.doses[day, vaccine, SECOND, cell] += share * calendar.doses[first_day, vaccine, FIRST, cell]
        calendar.waiting[first_day, vaccine] -= given
    return given


@compiled_helper
def _give_first_doses(
    calendar: Calendar, day: int, vaccine: int, targets: Floats, old_enough: Floats, most: float
) -> float:
    """Give up to `most` first doses towards one step's targets[cell], and return the number."""
    reached = calendar.reached
    unmet = 0.0
    for cell in range(len(targets)):
        unmet += max(old_enough[cell] * targets[cell] - reached[cell], 0.0)
    given = min(most, unmet)
    if given > 0:
        for cell in range(len(targets)):
            doses = given / unmet * max(old_enough[cell] * targets[cell] - reached[cell], 0.0)
            calendar.doses[day, vaccine, FIRST, cell] += doses
            reached[cell] += doses
    return given


@compiled
def _fill_calendar(logistics: Logistics, targets: Floats, calendar: Calendar) -> None:
    days, vaccines = logistics.arrivals.shape
    stock = calendar.stock
    owed = np.zeros(vaccines)  # Second doses, whether due yet or not.
    longest_waiting = np.zeros(vaccines, dtype=np.int64)  # The day of their first dose.

    for day in range(days):
        capacity = logistics.capacity
        for vaccine in range(vaccines):
            stock[vaccine] += logistics.arrivals[day, vaccine]

        for vaccine in range(vaccines):
            interval = logistics.interval[vaccine]
            while interval != _ONE_DOSE and longest_waiting[vaccine] + interval <= day:
                first_day = longest_waiting[vaccine]
                given = _give_second_doses(calendar, day, vaccine, first_day, min(stock[vaccine], capacity))
                calendar.injections[day, vaccine] += given
                calendar.late[day - first_day - interval] += given
                stock[vaccine] -= given
                owed[vaccine] -= given
                capacity -= given
                if calendar.waiting[first_day, vaccine] > _NOBODY:
                    break
                longest_waiting[vaccine] += 1

        for vaccine in range(vaccines):
            has_two_doses = logistics.interval[vaccine] != _ONE_DOSE
            available = stock[vaccine]
            if has_two_doses and logistics.hold_second_doses:
                available = (stock[vaccine] - owed[vaccine]) / 2
            available = min(available, capacity)
            for step in range(len(targets)):
                if available <= 0:
                    break
                given = _give_first_doses(
                    calendar, day, vaccine, targets[step], logistics.old_enough[vaccine], available
                )
                calendar.first_doses[day, vaccine] += given
                calendar.injections[day, vaccine] += given
                calendar.by_step[step] += given
                available -= given
                stock[vaccine] = max(stock[vaccine] - given, 0.0)
                capacity = max(capacity - given, 0.0)
            if has_two_doses:
                calendar.waiting[day, vaccine] = calendar.first_doses[day, vaccine]
                owed[vaccine] += calendar.first_doses[day, vaccine]


def dose_calendar(logistics: Logistics, targets: Floats) -> Calendar:
    """The calendar of a priority list, from its targets[step, cell] in people."""
    days, vaccines = logistics.arrivals.shape
    calendar = Calendar.empty(days, vaccines, *targets.shape)
    _fill_calendar(logistics, targets, calendar)
    return calendar
