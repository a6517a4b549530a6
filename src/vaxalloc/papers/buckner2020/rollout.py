"""The main model under a roll-out that may change group at any time, and that passes on what a group leaves.

Let x be the share of a group's willing people who have been called up, and U the susceptibles that it would have
with no vaccine. Then those open to infection are U (1 - ε × uptake × x), which is the paper's S + F. A group is
finished at x = 1 whatever the epidemic has done, so a plan is a list of targets for x, and none can waste a dose.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from vaxalloc.common.arrays import Floats, Integers, sums_by
from vaxalloc.common.errors import SolverError
from vaxalloc.engine.compiled import compiled, inner_loop
from vaxalloc.papers.buckner2020.groups import OUTCOMES
from vaxalloc.papers.buckner2020.outbreak import Outbreak

# The state's rows. The last three stages are the first three again, each case weighted by its protection from death.
NAIVE, CALLED, EXPOSED, PRE, SILENT, ILL, CASES, DEATHS, _EXPOSED, _PRE, _ILL = range(11)
_ROWS = 11
_ON_TIME = 1e-9  # Days by which a phase may miss its end.
_MOST_STEPS = 10**7


class _Model(NamedTuple):
    """Arrays are by band, which is the outbreak's group."""

    initial: Floats
    well: Floats  # [infector, infectee]: the force of infection that one case exerts.
    sick: Floats
    pre_weight: Floats
    silent_weight: float
    rates: Floats  # Out of the exposed, presymptomatic, asymptomatic and symptomatic stages.
    silent_share: Floats
    fatality: Floats
    protected: Floats  # From infection, once all are called.
    spared: Floats  # From death, likewise.
    uptake: Floats
    sizes: Floats
    screening: bool
    group: Integers  # The dose group.
    willing: Floats  # By dose group.


class _Work(NamedTuple):
    flow: Floats  # Doses a day, by dose group.
    takers: Floats  # The doses that calling up a whole group would take now.
    force: Floats


@inner_loop
def _count_takers(model: _Model, y: Floats, takers: Floats) -> None:
    for group in range(len(takers)):
        takers[group] = 1e-300
    for band in range(len(model.group)):
        takers[model.group[band]] += model.uptake[band] * (y[NAIVE, band] if model.screening else model.sizes[band])


@inner_loop
def _derivative(model: _Model, work: _Work, y: Floats, slope: Floats) -> None:
    bands, force = len(model.group), work.force
    onset, surfacing, fading, ending = model.rates[0], model.rates[1], model.rates[2], model.rates[3]
    _count_takers(model, y, work.takers)
    for band in range(bands):
        force[band] = 0.0
    for source in range(bands):
        unaware, ill = (
            model.pre_weight[source] * y[PRE, source] + model.silent_weight * y[SILENT, source],
            y[ILL, source],
        )
        for band in range(bands):
            force[band] += model.well[source, band] * unaware + model.sick[source, band] * ill
    for band in range(bands):
        group, clinical, exposure = model.group[band], 1.0 - model.silent_share[band], force[band] * y[NAIVE, band]
        slope[NAIVE, band] = -exposure
        slope[CALLED, band] = work.flow[group] / work.takers[group]
        slope[EXPOSED, band] = exposure * (1.0 - model.protected[band] * y[CALLED, band]) - onset * y[EXPOSED, band]
        slope[PRE, band] = onset * y[EXPOSED, band] - surfacing * y[PRE, band]
        slope[SILENT, band] = model.silent_share[band] * surfacing * y[PRE, band] - fading * y[SILENT, band]
        slope[ILL, band] = clinical * surfacing * y[PRE, band] - ending * y[ILL, band]
        slope[CASES, band] = ending * y[ILL, band]
        slope[_EXPOSED, band] = exposure * (1.0 - model.spared[band] * y[CALLED, band]) - onset * y[_EXPOSED, band]
        slope[_PRE, band] = onset * y[_EXPOSED, band] - surfacing * y[_PRE, band]
        slope[_ILL, band] = clinical * surfacing * y[_PRE, band] - ending * y[_ILL, band]
        slope[DEATHS, band] = model.fatality[band] * ending * y[_ILL, band]


@inner_loop
def _step(model: _Model, work: _Work, y: Floats, days: float, spare: Floats) -> None:
    """The classical Runge-Kutta step."""
    trial, slope, total = spare[0], spare[1], spare[2]
    flat_y, flat_trial, flat_slope, flat_total = y.reshape(-1), trial.reshape(-1), slope.reshape(-1), total.reshape(-1)
    for cell in range(len(flat_y)):
        flat_trial[cell] = flat_total[cell] = flat_y[cell]
    for stage in range(4):
        _derivative(model, work, trial, slope)
        weight, reach = days / (3.0 if 0 < stage < 3 else 6.0), days / (2.0 if stage < 2 else 1.0)
        for cell in range(len(flat_y)):
            flat_total[cell] += weight * flat_slope[cell]
            flat_trial[cell] = flat_y[cell] + reach * flat_slope[cell]
    for cell in range(len(flat_y)):
        flat_y[cell] = flat_total[cell]


@compiled
def _run(model: _Model, targets: Floats, supply: Floats, step: float, path: Floats, log: Floats) -> Floats:
    """The last state. If they have room, fill path[step, state, band], whose extra last row is each dose group's
    doses so far, and log[phase, (doses, first day, last day), dose group]."""
    bands, groups, keeping = len(model.group), len(model.willing), len(path) > 0
    y, spare = model.initial.copy(), np.empty((3, _ROWS, bands))
    work = _Work(np.zeros(groups), np.zeros(groups), np.zeros(bands))
    called, given, is_open = np.zeros(groups), np.zeros(groups), np.zeros(groups)
    phase, interval, time = -1, 0, 0.0
    for _ in range(_MOST_STEPS):
        waiting = 0.0
        for band in range(bands):
            called[model.group[band]] = y[CALLED, band]
        for group in range(groups):
            waiting += is_open[group] * model.willing[group]
        if waiting == 0.0 and phase + 1 < len(targets):
            phase += 1
            for group in range(groups):
                is_open[group] = model.willing[group] > 0.0 and targets[phase, group] > called[group] + 1e-10
            continue

        # Newton's method finds a group's last dose: a step that overshoots it is followed by one back.
        _count_takers(model, y, work.takers)
        soonest, closing = np.inf, -1
        for group in range(groups):
            work.flow[group] = is_open[group] * supply[interval] * model.willing[group] / max(waiting, 1e-300)
            if work.flow[group] > 0.0:
                days = (targets[phase, group] - called[group]) * work.takers[group] / work.flow[group]
                if days < soonest:
                    soonest, closing = days, group
        left = (interval + 1) * step - time
        if abs(soonest) <= _ON_TIME:
            is_open[closing] = 0.0
            for band in range(bands):
                if model.group[band] == closing:
                    y[CALLED, band] = targets[phase, closing]
        elif soonest > 0.0 and left <= _ON_TIME:
            interval += 1
            for band in range(bands * keeping):
                for row in range(_ROWS):
                    path[interval, row, band] = y[row, band]
                path[interval, _ROWS, band] = given[band] if band < groups else 0.0
            if interval == len(supply):
                return y
        else:
            days = min(soonest, left)
            _step(model, work, y, days, spare)
            for group in range(groups * keeping):
                if work.flow[group] > 0.0:
                    given[group] += days * work.flow[group]
                    log[phase, 1, group] = time if log[phase, 0, group] == 0.0 else log[phase, 1, group]
                    log[phase, 0, group] += days * work.flow[group]
                    log[phase, 2, group] = time + days
            time += days
    return y * np.nan


class Course(NamedTuple):
    """A roll-out as it ran. All are shares of the whole population."""

    outcomes: Floats  # [outcome, dose group]
    states: Floats  # [day, row, band]
    doses: Floats  # [day, dose group], so far.
    phase_doses: Floats  # [phase, dose group]
    first_day: Floats
    last_day: Floats


class Rollout:
    """A plan is [phase, dose group]: the share of the group that has been called up when the phase ends. In a phase,
    the groups that are short of their target share the doses in proportion to their willing people."""

    def __init__(
        self,
        case: Outbreak,
        *,
        group: Integers | None = None,
        uptake: Floats | float = 1.0,
        efficacy_against_death: Floats | None = None,
        screening: bool = True,
    ) -> None:
        if case.scenario.partial_protection:
            raise ValueError("a roll-out needs an all-or-nothing vaccine")
        self.case, bands = case, len(case.sizes)
        self.group = np.arange(bands) if group is None else group
        self.willing = sums_by(self.group, uptake * case.sizes)
        self.takers = sums_by(self.group, uptake * (case.initial["S"] if screening else case.sizes))
        tau, days, start = case.settings.infectiousness, case.settings.days, case.initial
        stages = [start["E"], start["I_pre"], start["I_sym"]]
        none = np.zeros(bands)
        exposure = case.exposure
        against_death = case.efficacy if efficacy_against_death is None else efficacy_against_death
        first = [np.maximum(start["S"], 0), none, *stages[:2], start["I_asym"], stages[2], none, none, *stages]
        self._model = model = _Model(
            initial=np.array(first),
            well=(exposure * case.well_contacts).T.copy(),
            sick=(tau.symptomatic * exposure * case.sick_contacts).T.copy(),
            pre_weight=tau.presymptomatic * (1 + case.asymptomatic_share * (case.silent_factor - 1)),
            silent_weight=float(tau.asymptomatic * case.silent_factor),
            rates=1 / np.array([days.exposed, days.presymptomatic, days.asymptomatic, days.symptomatic], dtype=float),
            silent_share=none + case.asymptomatic_share,
            fatality=none + case.fatality,
            protected=none + uptake * case.efficacy,
            spared=none + uptake * against_death,
            uptake=none + uptake,
            sizes=none + case.sizes,
            screening=screening,
            group=self.group.astype(np.int64),
            willing=self.willing,
        )
        # A step is kept shorter than any stage, and than the time in which a group could be overrun.
        greatest_force = (
            case.sizes @ np.maximum(model.sick, model.well * max(*model.pre_weight, model.silent_weight))
        ).max()
        self._fastest = max(model.rates.max(), greatest_force)
        self._month, self._supply = case.settings.period_days, np.array(case.scenario.supply, dtype=float)
        self._rough_steps, self._exact_steps = math.ceil(self._month * self._fastest), math.ceil(8 * self._fastest)
        self._rough_supply = np.repeat(self._supply / self._month, self._rough_steps)
        self._weights = np.array([np.ones(bands), case.life_expectancy, np.ones(bands)])
        self._nothing, self.solves = np.zeros((0, 0, 0)), 0

    @property
    def supply(self) -> float:
        return float(self._supply.sum())

    def in_order(self, tiers: Sequence[Sequence[int]]) -> Floats:
        """The plan that finishes each tier of groups in turn."""
        plan = np.zeros((len(tiers), len(self.willing)))
        for phase, tier in enumerate(tiers):
            plan[phase:, list(tier)] = 1
        return plan

    def _solved(self, plan: Floats, supply: Floats, step: float, path: Floats, log: Floats) -> Floats:
        self.solves += 1
        last = _run(self._model, plan, supply, step, path, log)
        if not math.isfinite(last.sum()):
            raise SolverError("The roll-out could not be followed. Check for extreme rates.")
        return last

    def estimate(self, plan: Floats, outcome: str) -> tuple[float, Floats]:
        """An outcome per head and how far each band has been called up, by long steps, for a search."""
        last = self._solved(plan, self._rough_supply, self._month / self._rough_steps, self._nothing, self._nothing)
        row = CASES if outcome == "infections" else DEATHS
        return float(last[row] @ self._weights[OUTCOMES.index(outcome)]), last[CALLED]

    def follow(self, plan: Floats, until: float = math.inf) -> Course:
        """Day by day, by short steps. No dose is given from the day `until` on."""
        daily = np.repeat(self._supply / self._month, self._month)
        supply, groups = np.repeat(daily * (np.arange(len(daily)) < until), self._exact_steps), len(self.willing)
        path, log = np.zeros((len(supply) + 1, _ROWS + 1, len(self.group))), np.zeros((len(plan), 3, groups))
        path[0, :_ROWS] = self._model.initial
        last = self._solved(plan, supply, 1 / self._exact_steps, path, log)
        outcomes = np.array([sums_by(self.group, row) for row in last[[DEATHS, DEATHS, CASES]] * self._weights])
        path = path[:: self._exact_steps]
        return Course(outcomes, path[:, :_ROWS], path[:, _ROWS, :groups], *log.transpose(1, 0, 2))
