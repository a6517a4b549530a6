"""The epidemic, from a dose calendar. Each cell c is split by vaccination status v, and each status into S, E, I and R.

At the start of a day, the doses given `lag_days` before take effect, second doses first. They move the same share of
every disease state of the statuses that they come from. Then, through the day:

    λ_c = β F(d) u_c Σ_k C_ck Σ_v w_kv I_kv / N_k + imported_per_day / N
    S → E at λ (1 - e_infection)      E → I at 1 / latent_days
    I → R at 1 / infectious_days      R → S at 1 / immunity_days
    each status with a dose → that dose's waned status at 1 / waning_days, in every disease state

Every day begins with a jump, so there are no long steps for an adaptive method to find. Each day is solved in a few
equal steps of the classical Runge-Kutta method, with more of them where the rates are high.
"""

import math
from typing import NamedTuple

import numpy as np

from vaxalloc.campaign.model.calendar import FIRST, SECOND
from vaxalloc.campaign.model.statuses import UNVACCINATED, Statuses
from vaxalloc.campaign.model.transmission import EXPOSED, INFECTIOUS, RECOVERED, SUSCEPTIBLE, Outbreak, Transmission
from vaxalloc.common.arrays import Floats, aligned
from vaxalloc.engine.compiled import compiled, compiled_helper

DISEASE_STATES = 4
_INFECTED_TODAY = 4  # A tally, after the disease states.
_STAGE_TIMES = (0.0, 0.5, 0.5, 1.0)  # As shares of the step.
_STAGE_WEIGHTS = (1 / 6, 1 / 3, 1 / 3, 1 / 6)
_LAST_STAGE = 3
_MOST_INFECTED_IN_A_STEP = 0.2  # Of a cell's susceptibles.


class Epidemic(NamedTuple):
    state: Floats  # [state, status, cell]: people, after the last day.
    infections: Floats  # [status, cell]: over all days.
    outcomes: Floats  # [day, outcome]
    infectious: Floats  # [day]: people, at its end.


class _Work(NamedTuple):
    """The solver's working arrays."""

    trial: Floats  # [state, status, cell]: the state at a stage.
    slope: Floats  # [state, status, cell]
    change: Floats  # [state, status, cell]
    force: Floats  # [cell]: λ.
    by_cell: Floats  # [cell]
    prevalence: Floats  # [band]: weighted by infectiousness and exposure.
    infectious_contacts: Floats  # [band]


@compiled_helper
def _take_effect(statuses: Statuses, vaccine: int, dose: int, doses: Floats, y: Floats) -> None:
    """Move the people who had these doses[cell] to their new status."""
    comes_from = statuses.comes_from[vaccine, dose]
    dosed = statuses.leads_to[vaccine, dose]
    immune = statuses.leads_to_immune[vaccine, dose]
    for cell in range(len(doses)):
        if doses[cell] == 0:
            continue
        pool = 0.0
        for status in range(len(comes_from)):
            for state in range(DISEASE_STATES):
                pool += comes_from[status] * y[state, status, cell]
        share = doses[cell] / max(pool, doses[cell])
        for status in range(len(comes_from)):
            if comes_from[status]:
                made_immune = statuses.made_immune[vaccine, dose, status, cell]
                for state in range(DISEASE_STATES):
                    moved = share * y[state, status, cell]
                    y[state, status, cell] -= moved
                    y[state, immune, cell] += moved * made_immune
                    y[state, dosed, cell] += moved * (1 - made_immune)


@compiled_helper
def _set_force_of_infection(disease: Transmission, infectiousness: Floats, day: int, y: Floats, work: _Work) -> None:
    statuses, cells = infectiousness.shape
    bands = len(disease.contacts)
    infectious = work.by_cell
    for cell in range(cells):
        infectious[cell] = 0.0
    for status in range(statuses):
        for cell in range(cells):
            infectious[cell] += infectiousness[status, cell] * y[INFECTIOUS, status, cell]
    for band in range(bands):
        work.prevalence[band] = 0.0
        work.infectious_contacts[band] = 0.0
    for cell in range(cells):
        work.prevalence[disease.band[cell]] += disease.weight_in_band[cell] * infectious[cell]
    for other in range(bands):
        prevalence = work.prevalence[other]
        for band in range(bands):
            work.infectious_contacts[band] += disease.contacts[other, band] * prevalence
    for cell in range(cells):
        contacts = work.infectious_contacts[disease.band[cell]]
        work.force[cell] = disease.beta[day] * disease.susceptibility[cell] * contacts + disease.imported


@compiled_helper
def _set_slope(disease: Transmission, statuses: Statuses, force: Floats, y: Floats, slope: Floats) -> None:
    susceptibility = statuses.susceptibility
    for status in range(len(susceptibility)):
        for cell in range(len(force)):
            infections = force[cell] * susceptibility[status, cell] * y[SUSCEPTIBLE, status, cell]
            onsets = disease.onset_rate * y[EXPOSED, status, cell]
            recoveries = disease.recovery_rate * y[INFECTIOUS, status, cell]
            immunity_lost = disease.immunity_loss_rate * y[RECOVERED, status, cell]
            slope[SUSCEPTIBLE, status, cell] = immunity_lost - infections
            slope[EXPOSED, status, cell] = infections - onsets
            slope[INFECTIOUS, status, cell] = onsets - recoveries
            slope[RECOVERED, status, cell] = recoveries - immunity_lost
            slope[_INFECTED_TODAY, status, cell] = infections

    for status in range(len(susceptibility)):
        rate = statuses.waning_rate[status]
        waned = statuses.wanes_to[status]
        if rate > 0:
            for state in range(DISEASE_STATES):
                for cell in range(len(force)):
                    slope[state, status, cell] -= rate * y[state, status, cell]
                for cell in range(len(force)):
                    slope[state, waned, cell] += rate * y[state, status, cell]


@compiled_helper
def _advance(stage: int, step: float, y: Floats, slope: Floats, change: Floats, trial: Floats) -> None:
    """Add a stage's slope to the step's change, and set the state of the next stage. The arrays are flat."""
    weight = step * _STAGE_WEIGHTS[stage]
    if stage < _LAST_STAGE:
        time = step * _STAGE_TIMES[stage + 1]
        for entry in range(len(y)):
            change[entry] += weight * slope[entry]
            trial[entry] = y[entry] + time * slope[entry]
    else:
        for entry in range(len(y)):
            y[entry] += change[entry] + weight * slope[entry]
            change[entry] = 0.0


@compiled_helper
def _record_day(risks: Floats, day: int, epidemic: Epidemic, work: _Work) -> None:
    """Count the day's infections and their outcomes, and set their tally back to 0."""
    outcomes, statuses, cells = risks.shape
    y = epidemic.state
    for outcome in range(outcomes):
        for cell in range(cells):
            work.by_cell[cell] = 0.0
        for status in range(statuses):
            for cell in range(cells):
                work.by_cell[cell] += risks[outcome, status, cell] * y[_INFECTED_TODAY, status, cell]
        epidemic.outcomes[day, outcome] = work.by_cell.sum()
    epidemic.infectious[day] = y[INFECTIOUS].sum()
    for status in range(statuses):
        for cell in range(cells):
            epidemic.infections[status, cell] += y[_INFECTED_TODAY, status, cell]
            y[_INFECTED_TODAY, status, cell] = 0.0


@compiled
def _solve_epidemic(
    disease: Transmission, statuses: Statuses, risks: Floats, doses: Floats, epidemic: Epidemic, work: _Work
) -> None:
    y = epidemic.state
    flat_y = y.reshape(-1)
    flat_slope = work.slope.reshape(-1)
    flat_change = work.change.reshape(-1)
    flat_trial = work.trial.reshape(-1)
    for day in range(len(doses)):
        for dose in (SECOND, FIRST):
            for vaccine in range(len(statuses.lag)):
                if day >= statuses.lag[vaccine]:
                    _take_effect(statuses, vaccine, dose, doses[day - statuses.lag[vaccine], vaccine, dose], y)

        _set_force_of_infection(disease, statuses.infectiousness, day, y, work)
        steps = max(disease.least_steps[day], math.ceil(work.force.max() / _MOST_INFECTED_IN_A_STEP))
        for _ in range(steps):
            for stage in range(_LAST_STAGE + 1):
                state = y if stage == 0 else work.trial
                _set_force_of_infection(disease, statuses.infectiousness, day, state, work)
                _set_slope(disease, statuses, work.force, state, work.slope)
                _advance(stage, 1 / steps, flat_y, flat_slope, flat_change, flat_trial)
        _record_day(risks, day, epidemic, work)


def solve_epidemic(outbreak: Outbreak, statuses: Statuses, risks: Floats, doses: Floats) -> Epidemic:
    """Solve it for doses[day, vaccine, dose, cell]. The risks[outcome, status, cell] are per infection."""
    days = len(doses)
    outcomes, status_count, cells = risks.shape
    bands = len(outbreak.transmission.contacts)
    state = aligned(DISEASE_STATES + 1, status_count, cells)
    state[:DISEASE_STATES, UNVACCINATED] = outbreak.initial
    epidemic = Epidemic(state, np.zeros((status_count, cells)), np.zeros((days, outcomes)), np.zeros(days))
    work = _Work(
        trial=aligned(*state.shape),
        slope=aligned(*state.shape),
        change=aligned(*state.shape),
        force=np.zeros(cells),
        by_cell=np.zeros(cells),
        prevalence=np.zeros(bands),
        infectious_contacts=np.zeros(bands),
    )
    _solve_epidemic(outbreak.transmission, statuses, risks, doses, epidemic, work)
    return epidemic
