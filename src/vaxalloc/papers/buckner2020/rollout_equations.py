"""The main model under a roll-out that may change group at any time, and that passes on what a group leaves.

Let x be the share of a group's willing people who have been offered a dose, and U the susceptibles that it would have
with no vaccine. Then those open to infection are U (1 - ε × uptake × x), which is the paper's S + F. A group is
finished at x = 1 whatever the epidemic has done, so a plan is a list of targets for x, and none can waste a dose.
A property test holds these equations equal to the flows of `models.py`.
"""

from typing import NamedTuple

import numpy as np

from vaxalloc.common.arrays import Floats, Integers
from vaxalloc.engine.compiled import compiled, compiled_helper

# The rows of a state. The first two are U and x.
UNINFECTED, OFFERED, EXPOSED, PRESYMPTOMATIC, ASYMPTOMATIC, SYMPTOMATIC, CASES, DEATHS = range(8)
# Three stages again, with each case weighted by how far the vaccine leaves it at risk of death.
AT_RISK_EXPOSED, AT_RISK_PRESYMPTOMATIC, AT_RISK_SYMPTOMATIC = range(8, 11)
ROWS = 11
_ON_TIME = 1e-9  # Days by which a phase may miss its end.
_MOST_STEPS = 10**7
_STAGE_WEIGHTS = (1 / 6, 1 / 3, 1 / 3, 1 / 6)  # Of the classical Runge-Kutta method.
_NEXT_STAGE_TIMES = (1 / 2, 1 / 2, 1.0, 1.0)


class Parameters(NamedTuple):
    """Arrays are by band, which is the outbreak's group. Several bands may form one dose group."""

    initial: Floats  # [row, band]
    well: Floats  # [infector, infectee]: the force of infection from one unit of infectiousness with no symptoms.
    sick: Floats  # [infector, infectee]: from one symptomatic case.
    presymptomatic_infectiousness: Floats
    asymptomatic_infectiousness: float
    leave_exposed: float  # These four are rates.
    leave_presymptomatic: float
    leave_asymptomatic: float
    leave_symptomatic: float
    asymptomatic_share: Floats
    fatality: Floats
    protected_from_infection: Floats  # Once all have been offered a dose.
    protected_from_death: Floats
    uptake: Floats
    sizes: Floats
    screening: bool  # Whether only the susceptible get doses.
    group: Integers  # The dose group.
    willing: Floats  # By dose group.


class Record(NamedTuple):
    """What happened on the way. With no room in `states`, nothing is recorded."""

    states: Floats  # [interval, row, band], at the start of each and at the end.
    doses: Floats  # [interval, dose group]: those given in the interval before.
    phase_doses: Floats  # [phase, dose group]
    first_day: Floats  # [phase, dose group]
    last_day: Floats  # [phase, dose group]

    @classmethod
    def blank(cls, times: int, phases: int, bands: int, groups: int) -> "Record":
        return cls(
            states=np.zeros((times, ROWS, bands)),
            doses=np.zeros((times, groups)),
            phase_doses=np.zeros((phases, groups)),
            first_day=np.zeros((phases, groups)),
            last_day=np.zeros((phases, groups)),
        )


class _Work(NamedTuple):
    flow: Floats  # Doses a day, by dose group.
    takers: Floats  # By dose group: the doses that an offer to all of it would take now.
    force: Floats
    trial: Floats  # These three are [row, band].
    slope: Floats
    end: Floats


@compiled_helper
def _count_takers(model: Parameters, y: Floats, takers: Floats) -> None:
    for group in range(len(takers)):
        takers[group] = 1e-300
    for band in range(len(model.group)):
        eligible = y[UNINFECTED, band] if model.screening else model.sizes[band]
        takers[model.group[band]] += model.uptake[band] * eligible


@compiled_helper
def _set_slopes(model: Parameters, work: _Work, y: Floats) -> None:
    bands = len(model.group)
    force = work.force
    slope = work.slope
    _count_takers(model, y, work.takers)
    for band in range(bands):
        force[band] = 0.0
    for infector in range(bands):
        well = model.presymptomatic_infectiousness[infector] * y[PRESYMPTOMATIC, infector]
        well += model.asymptomatic_infectiousness * y[ASYMPTOMATIC, infector]
        sick = y[SYMPTOMATIC, infector]
        for band in range(bands):
            force[band] += model.well[infector, band] * well + model.sick[infector, band] * sick

    for band in range(bands):
        group = model.group[band]
        clinical_share = 1.0 - model.asymptomatic_share[band]
        exposure = force[band] * y[UNINFECTED, band]
        slope[UNINFECTED, band] = -exposure
        slope[OFFERED, band] = work.flow[group] / work.takers[group]

        infections = exposure * (1.0 - model.protected_from_infection[band] * y[OFFERED, band])
        onsets = model.leave_exposed * y[EXPOSED, band]
        progressing = model.leave_presymptomatic * y[PRESYMPTOMATIC, band]
        recovering = model.leave_asymptomatic * y[ASYMPTOMATIC, band]
        ending = model.leave_symptomatic * y[SYMPTOMATIC, band]
        slope[EXPOSED, band] = infections - onsets
        slope[PRESYMPTOMATIC, band] = onsets - progressing
        slope[ASYMPTOMATIC, band] = model.asymptomatic_share[band] * progressing - recovering
        slope[SYMPTOMATIC, band] = clinical_share * progressing - ending
        slope[CASES, band] = ending

        infections = exposure * (1.0 - model.protected_from_death[band] * y[OFFERED, band])
        onsets = model.leave_exposed * y[AT_RISK_EXPOSED, band]
        progressing = model.leave_presymptomatic * y[AT_RISK_PRESYMPTOMATIC, band]
        ending = model.leave_symptomatic * y[AT_RISK_SYMPTOMATIC, band]
        slope[AT_RISK_EXPOSED, band] = infections - onsets
        slope[AT_RISK_PRESYMPTOMATIC, band] = onsets - progressing
        slope[AT_RISK_SYMPTOMATIC, band] = clinical_share * progressing - ending
        slope[DEATHS, band] = model.fatality[band] * ending


@compiled_helper
def _copy(source: Floats, target: Floats) -> None:
    for cell in range(source.size):
        target.flat[cell] = source.flat[cell]


@compiled_helper
def _step(model: Parameters, work: _Work, y: Floats, days: float) -> None:
    """Move y on by one classical Runge-Kutta step."""
    _copy(y, work.trial)
    _copy(y, work.end)
    for stage in range(4):
        _set_slopes(model, work, work.trial)
        weight = days * _STAGE_WEIGHTS[stage]
        reach = days * _NEXT_STAGE_TIMES[stage]
        for cell in range(y.size):
            work.end.flat[cell] += weight * work.slope.flat[cell]
            work.trial.flat[cell] = y.flat[cell] + reach * work.slope.flat[cell]
    _copy(work.end, y)


@compiled_helper
def _share_doses(work: _Work, waiting: Floats, supply: float, targets: Floats, offered: Floats) -> tuple[float, int]:
    """Share the supply in proportion to those `waiting`, and find the first group that will reach its target.

    Return the days until then at the present rate, which are negative if it has passed the target, and that group.
    """
    total = 1e-300
    for group in range(len(waiting)):
        total += waiting[group]
    soonest = np.inf
    first = -1
    for group in range(len(waiting)):
        work.flow[group] = supply * waiting[group] / total
        if work.flow[group] > 0.0:
            days = (targets[group] - offered[group]) * work.takers[group] / work.flow[group]
            if days < soonest:
                soonest = days
                first = group
    return soonest, first


@compiled_helper
def _record_doses(record: Record, flow: Floats, phase: int, interval: int, time: float, days: float) -> None:
    for group in range(len(flow)):
        if flow[group] > 0.0:
            if record.phase_doses[phase, group] == 0.0:
                record.first_day[phase, group] = time
            record.last_day[phase, group] = time + days
            record.phase_doses[phase, group] += days * flow[group]
            record.doses[interval + 1, group] += days * flow[group]


@compiled
def roll_out(model: Parameters, targets: Floats, supply: Floats, interval_days: float, record: Record) -> Floats:
    """The last state, under targets[phase, dose group] and supply[interval] doses a day.

    It holds a NaN if the roll-out takes too many steps.
    """
    bands = len(model.group)
    groups = len(model.willing)
    is_recording = len(record.states) > 0
    y = np.empty((ROWS, bands))
    _copy(model.initial, y)
    work = _Work(
        flow=np.empty(groups),
        takers=np.empty(groups),
        force=np.empty(bands),
        trial=np.empty(y.shape),
        slope=np.empty(y.shape),
        end=np.empty(y.shape),
    )
    offered = np.empty(groups)
    waiting = np.zeros(groups)  # The willing people of each group that is short of its target.
    groups_waiting = 0
    phase = -1
    interval = 0
    time = 0.0
    for _ in range(_MOST_STEPS):
        for band in range(bands):
            offered[model.group[band]] = y[OFFERED, band]
        if groups_waiting == 0 and phase + 1 < len(targets):  # The next phase begins.
            phase += 1
            for group in range(groups):
                if model.willing[group] > 0.0 and targets[phase, group] > offered[group] + 1e-10:
                    waiting[group] = model.willing[group]
                    groups_waiting += 1
            continue

        # Newton's method finds a group's last dose: a step that overshoots it is followed by one back.
        _count_takers(model, y, work.takers)
        days_to_target, first = _share_doses(work, waiting, supply[interval], targets[phase], offered)
        days_to_interval = (interval + 1) * interval_days - time
        if abs(days_to_target) <= _ON_TIME:  # A group is finished.
            waiting[first] = 0.0
            groups_waiting -= 1
            for band in range(bands):
                if model.group[band] == first:
                    y[OFFERED, band] = targets[phase, first]
        elif days_to_target > 0.0 and days_to_interval <= _ON_TIME:  # An interval is finished.
            interval += 1
            if is_recording:
                _copy(y, record.states[interval])
            if interval == len(supply):
                return y
        else:
            days = min(days_to_target, days_to_interval)
            _step(model, work, y, days)
            if is_recording:
                _record_doses(record, work.flow, phase, interval, time, days)
            time += days
    y[DEATHS, 0] = np.nan
    return y
