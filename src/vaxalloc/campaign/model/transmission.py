"""How fast the disease spreads, and the state of the epidemic on the first day.

A cell's contacts are its band's, times the exposure x of both people:

    C_ck = C[band of c, band of k] × x_c × x_k × (k's share of its band)

So the force of infection needs only one sum for each band, and the next-generation matrix one row for each band.
"""

import math
from typing import NamedTuple

import numpy as np

from vaxalloc.campaign.model.cells import Cells
from vaxalloc.campaign.model.economics import DAYS_A_YEAR
from vaxalloc.campaign.parts.disease import Disease
from vaxalloc.campaign.parts.fields import KeyProblem
from vaxalloc.campaign.parts.settings import Settings
from vaxalloc.common.arrays import ROUNDING, Floats, Integers
from vaxalloc.engine.next_generation import leading_vector, spectral_radius

SUSCEPTIBLE, EXPOSED, INFECTIOUS, RECOVERED = range(4)
_MAX_R0 = 300  # An rt can imply any R0, where nearly everyone is immune.
# The solver's longest step, in units of the time in which the epidemic can grow by e, and of its fastest relaxation.
_STEP_IN_GROWTH_TIMES = 0.08
_STEP_IN_RELAXATION_TIMES = 0.7
# At the start, and after a jump in transmission, E and I are out of balance for a few relaxation times.
_JUMP = 0.02  # Of the day before's transmission.
_RELAXATION_TIMES_TO_SETTLE = 5
_UNSETTLED_STEP_IN_RELAXATION_TIMES = 0.15


class Transmission(NamedTuple):
    """The terms of the force of infection, and the rates of the disease per day."""

    beta: Floats  # [day]: β F(d).
    susceptibility: Floats  # [cell]: u x.
    band: Integers  # [cell]
    contacts: Floats  # [contact's band, participant's band]: transposed, so that the solver's inner loop is quick.
    weight_in_band: Floats  # [cell]: x / the band's people.
    imported: float
    onset_rate: float
    recovery_rate: float
    immunity_loss_rate: float
    least_steps: Integers  # [day]: for the solver.


class Outbreak(NamedTuple):
    transmission: Transmission
    initial: Floats  # [disease state, cell]: people, all unvaccinated.
    r0: float
    rt: float


def daily_factor(settings: Settings) -> Floats:
    """F(d): the transmission factor in force on each day, times the season's."""
    disease = settings.disease
    days = np.arange(settings.days)
    factor = np.ones(settings.days)
    for date, value in sorted(disease.transmission.items()):
        factor[days >= settings.day_of(date)] = value
    if season := disease.seasonality:
        factor *= 1 + season.amplitude * np.cos(2 * np.pi * (days - settings.day_of(season.peak)) / DAYS_A_YEAR)
    return factor


def growth_rate(disease: Disease, reproduction_number: Floats | float) -> Floats:
    """The rate r of steady growth, from (1 + r × latent_days)(1 + r × infectious_days) = R."""
    onset = 1 / disease.latent_days
    recovery = 1 / disease.infectious_days
    return np.sqrt((onset - recovery) ** 2 / 4 + onset * recovery * reproduction_number) - (onset + recovery) / 2


def _least_steps(settings: Settings, highest_r: Floats) -> Integers:
    """The solver's steps on each day, from the reproduction number that the day would have with nobody immune."""
    disease = settings.disease
    growth = growth_rate(disease, highest_r)
    waning_days = [disease.immunity_days, *(vaccine.waning_days for vaccine in settings.vaccines.values())]
    waning = sum(1 / days for days in waning_days if days is not None)
    relaxation = growth + 1 / disease.latent_days + 1 / disease.infectious_days + waning

    days = np.arange(settings.days)
    jumps = np.abs(np.diff(highest_r, prepend=0)) > _JUMP * highest_r
    days_since_jump = days - np.maximum.accumulate(np.where(jumps, days, 0))
    is_settled = days_since_jump * relaxation >= _RELAXATION_TIMES_TO_SETTLE
    step = np.where(is_settled, _STEP_IN_RELAXATION_TIMES, _UNSETTLED_STEP_IN_RELAXATION_TIMES)
    return np.ceil(np.maximum(growth / _STEP_IN_GROWTH_TIMES, relaxation / step)).astype(np.int64)


class _NextGeneration:
    """The next-generation matrix between bands, with β F = 1 and nobody vaccinated."""

    def __init__(self, disease: Disease, cells: Cells, infectiousness: Floats) -> None:
        self._cells = cells
        self.susceptibility = cells.by_cell(disease.susceptibility) * cells.exposure
        self.weight_in_band = cells.exposure / cells.band_people[cells.band]
        self._passed_on = self.weight_in_band * infectiousness * disease.infectious_days

    def _matrix(self, susceptible: Floats) -> Floats:
        return self._cells.contacts * self._cells.band_sums(susceptible * self.susceptibility * self._passed_on)

    def radius(self, susceptible: Floats) -> float:
        return spectral_radius(self._matrix(susceptible))

    def shares_of_infections(self, susceptible: Floats) -> Floats:
        """Each cell's share of new infections in steady growth."""
        force = leading_vector(self._matrix(susceptible))  # [band]
        infections = susceptible * self.susceptibility * force[self._cells.band]
        return infections / infections.sum()


def _beta(disease: Disease, generation: _NextGeneration, people: Floats, susceptible: Floats, factor: float) -> float:
    """The β that gives the scenario's r0, or its rt with these susceptibles and this F."""
    if disease.r0 is not None:
        return disease.r0 / generation.radius(people)
    assert disease.rt is not None
    radius = factor * generation.radius(susceptible)
    if radius * _MAX_R0 < disease.rt * generation.radius(people):
        raise KeyProblem(
            ("disease", "rt"),
            f"with so few susceptible, or so little transmission on the start date, it needs an R0 above {_MAX_R0}",
        )
    return disease.rt / radius


def _initial_state(settings: Settings, cells: Cells, generation: _NextGeneration, factor: float) -> Floats:
    disease = settings.disease
    initial = settings.initial
    state = np.zeros((4, len(cells)))
    state[RECOVERED] = cells.people * cells.by_cell(initial.immune)
    state[EXPOSED] = cells.people * cells.by_cell(initial.exposed)
    state[INFECTIOUS] = cells.people * cells.by_cell(initial.infectious)
    not_immune = cells.people - state[RECOVERED]
    if initial.infected:
        radius = generation.radius(not_immune)
        if radius <= 0:
            raise KeyProblem(("initial", "infected"), "everyone who could spread the disease is immune")
        infected = initial.infected * cells.people.sum() * generation.shares_of_infections(not_immune)
        reproduction_number = _beta(disease, generation, cells.people, not_immune, factor) * factor * radius
        exposed_per_infectious = (
            growth_rate(disease, reproduction_number) + 1 / disease.infectious_days
        ) * disease.latent_days
        state[INFECTIOUS] = infected / (1 + exposed_per_infectious)
        state[EXPOSED] = infected - state[INFECTIOUS]

    susceptible = not_immune - state[EXPOSED] - state[INFECTIOUS]
    cell = int(np.argmin(susceptible / cells.people))
    if susceptible[cell] < -ROUNDING * cells.people[cell]:
        share = 1 - susceptible[cell] / cells.people[cell]
        raise KeyProblem(
            ("initial",), f"the immune and the infected add up to {100 * share:.4g}% at {cells.describe(cell)}"
        )
    state[SUSCEPTIBLE] = np.maximum(susceptible, 0.0)
    return state


def outbreak_of(settings: Settings, cells: Cells, unvaccinated_infectiousness: Floats) -> Outbreak:
    disease = settings.disease
    generation = _NextGeneration(disease, cells, unvaccinated_infectiousness)
    radius = generation.radius(cells.people)
    if radius <= 0:
        raise KeyProblem(("disease", "susceptibility"), "nobody can both catch the disease and pass it on")
    factor = daily_factor(settings)
    initial = _initial_state(settings, cells, generation, factor[0])
    beta = _beta(disease, generation, cells.people, initial[SUSCEPTIBLE], factor[0])
    transmission = Transmission(
        beta=beta * factor,
        susceptibility=generation.susceptibility,
        band=np.ascontiguousarray(cells.band),
        contacts=np.ascontiguousarray(cells.contacts.T),
        weight_in_band=generation.weight_in_band,
        imported=float(disease.imported_per_day / cells.people.sum()),
        onset_rate=1 / disease.latent_days,
        recovery_rate=1 / disease.infectious_days,
        immunity_loss_rate=1 / (disease.immunity_days or math.inf),
        least_steps=_least_steps(settings, beta * radius * factor),
    )
    return Outbreak(transmission, initial, beta * radius, beta * factor[0] * generation.radius(initial[SUSCEPTIBLE]))
