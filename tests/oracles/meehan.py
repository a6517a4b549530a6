"""Meehan 2020's model, behind `allocate` and `threshold`, from the equations in docs/methods.md.

A `coverage` here is the share vaccinated in each dose group. With screening it is a share of those not yet immune.
"""

from dataclasses import dataclass, field

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq, minimize

from oracles.demography import PREM_AGES, Place, band_of, by_year, from_each_age
from oracles.shared import PER_100_000, paper_parameters, reference_strategies, spectral_radius

PAPER = paper_parameters("meehan2020")
BURDENS = ["infections", "hospitalisations", "deaths", "yll"]


def _from_paper(values):
    return field(default_factory=lambda: from_each_age(PREM_AGES, values))


def final_size(matrix):
    """The largest solution of z = 1 - exp(-M z). Newton's method falls to it steadily from z = 1."""
    attack_rate = np.ones(len(matrix))
    for _ in range(100):
        escape = np.exp(-matrix @ attack_rate)
        jacobian = np.eye(len(matrix)) - escape[:, None] * matrix
        step = np.linalg.solve(jacobian, attack_rate - 1 + escape)
        attack_rate -= step
        if np.abs(step).max() < 1e-13:
            break
    return attack_rate


def _meets(constraint, point):
    slack = np.atleast_1d(constraint["fun"](point))
    violation = np.abs(slack) if constraint["type"] == "eq" else -slack
    return violation.max() < 1e-8


def minimise(function, starts, bounds, constraints):
    """The best end point of SLSQP, with finite differences, over several starts."""
    ends = [
        minimize(function, start, method="SLSQP", bounds=bounds, constraints=constraints, options={"ftol": 1e-12})
        for start in starts
    ]
    # At so tight a tolerance SLSQP may report a failure at the optimum itself, so its flag is not used.
    feasible = [end.x for end in ends if all(_meets(constraint, end.x) for constraint in constraints)]
    return min(feasible, key=function)


@dataclass
class Meehan:
    place: Place
    own_bands: bool = False
    age_bands: list | None = None
    reading: str = "corrected"
    r0: float = PAPER["r0"]["assumed"]
    susceptibility: object = _from_paper(PAPER["models"]["M1"]["susceptibility"])
    clinical_fraction: object = _from_paper(PAPER["models"]["M1"]["clinical_fraction"])
    asymptomatic_infectiousness: float = PAPER["asymptomatic_infectiousness"]
    prior_immunity: object = 0.0
    hospitalisation: object = _from_paper(PAPER["hospitalisation_rate"])
    infection_fatality: object = _from_paper(PAPER["fatality_rate"])
    fatality: object = None
    efficacy: object = PAPER["efficacy"]
    efficacy_against_hospitalisation: object = None
    efficacy_against_death: object = None
    elderly_relative_efficacy: float = 1.0
    mode: str = "infection"
    uptake: object = 1.0
    minimum_age: int = 0
    screening: bool | None = None

    def __post_init__(self):
        if self.own_bands:
            self.dose_ages = sorted({*self.place.contact_ages, self.minimum_age})
            ages = self.dose_ages
        else:
            self.dose_ages = sorted({*PAPER["dose_groups"], self.minimum_age})
            ages = sorted({*PREM_AGES, self.minimum_age})
        if self.age_bands:  # Nothing is averaged, so the model has a band wherever a value changes.
            self.dose_ages = sorted({*self.age_bands, self.minimum_age})
            steps = [value for value in vars(self).values() if isinstance(value, dict)]
            ages = sorted({*ages, *self.dose_ages, *(age for by_age in steps for age in by_age)})
        if self.screening is None:
            self.screening = self.reading == "corrected"
        self.group = band_of(ages, self.dose_ages)
        self.people = self.place.people(ages)
        self.contacts = self.place.contacts(ages)

        def mean(value):
            return self.place.mean(value, ages)

        self.not_immune = 1 - mean(self.prior_immunity)
        self.clinical = mean(self.clinical_fraction)
        unscaled = mean(self.susceptibility)[:, None] * self.contacts
        self.transmission = self.r0 * unscaled / spectral_radius(unscaled * self._infectiousness(self.clinical))

        age_factor = mean({0: 1, PAPER["elderly_age"]: self.elderly_relative_efficacy})
        self.protection = age_factor * mean(self.efficacy)
        self.protection_from_death = age_factor * mean(self.efficacy_against_death or self.efficacy)
        self.protection_from_hospital = age_factor * mean(self.efficacy_against_hospitalisation or self.efficacy)
        self.hospitalised = mean(self.hospitalisation)
        self.dying = mean(self.fatality or self.infection_fatality)
        self.years_left = mean(self.place.years_left)

        offered_a_dose = self.people * self.not_immune if self.screening else self.people
        self.courses_to_cover = self.by_group(offered_a_dose) / self.people.sum()  # Per head of the whole population.
        old_enough = np.array(self.dose_ages) >= self.minimum_age
        self.most_coverage = by_year(self.uptake)[self.dose_ages] * old_enough
        self.bounds = [(0, most) for most in self.most_coverage]
        self.no_vaccine = np.zeros(len(self.dose_ages))

    def by_group(self, values):
        return np.bincount(self.group, values)

    def _infectiousness(self, clinical):
        return clinical + self.asymptomatic_infectiousness * (1 - clinical)

    def _susceptible_and_infectiousness(self, coverage):
        unprotected = 1 - self.protection * coverage[self.group]
        if self.mode == "infection":
            return self.not_immune * unprotected, self._infectiousness(self.clinical)
        return self.not_immune, self._infectiousness(self.clinical * unprotected)

    def reff(self, coverage):
        susceptible, infectiousness = self._susceptible_and_infectiousness(coverage)
        return spectral_radius(np.diag(susceptible * infectiousness) @ self.transmission)

    def counts(self, coverage):
        """Each burden by dose group, in people or years."""
        susceptible, infectiousness = self._susceptible_and_infectiousness(coverage)
        if self.reading == "published":
            matrix = np.diag(susceptible * infectiousness) @ self.transmission
        elif self.reading == "written":
            matrix = np.diag(susceptible) @ self.transmission @ np.diag(infectiousness)
        else:
            matrix = self.transmission @ np.diag(susceptible * infectiousness)
        exposed = final_size(matrix) * self.not_immune * self.people
        unprotected = exposed * (1 - self.protection * coverage[self.group])
        admissions = self.hospitalised * exposed * (1 - self.protection_from_hospital * coverage[self.group])
        deaths = self.dying * exposed * (1 - self.protection_from_death * coverage[self.group])
        return {
            "infections": self.by_group(unprotected if self.mode == "infection" else exposed),
            "hospitalisations": self.by_group(admissions),
            "deaths": self.by_group(deaths),
            "yll": self.by_group(self.years_left * deaths),
        }

    def value(self, objective, coverage):
        """Reff, or a burden per 100,000."""
        if objective == "reff":
            return self.reff(coverage)
        return PER_100_000 * self.counts(coverage)[objective].sum() / self.people.sum()

    def deaths_from_initial_infections(self, coverage, infected):
        """In all, by following an SIR epidemic in which this share of the susceptible are infectious on day 0."""
        susceptible, infectiousness = self._susceptible_and_infectiousness(coverage)

        def change(_, state):
            uninfected, infectious = state.reshape(2, -1)  # As shares of those who were susceptible.
            new = uninfected * (self.transmission @ (susceptible * infectiousness * infectious))
            return np.concatenate([-new, new - infectious])

        start = np.repeat([1 - infected, infected], len(self.people))
        end = solve_ivp(change, (0, 2000), start, method="LSODA", rtol=1e-9, atol=1e-13).y[:, -1]
        exposed = (1 - end[: len(self.people)]) * self.not_immune * self.people
        return np.sum(self.dying * exposed * (1 - self.protection_from_death * coverage[self.group]))

    def courses(self, coverage):
        """Per head of the whole population."""
        return self.courses_to_cover @ coverage

    def in_turn(self, tiers, supply):
        """Serve the willing people of each tier evenly, and pass on what is left."""
        coverage = np.zeros(len(self.dose_ages))
        for tier in tiers:
            wanted = self.courses_to_cover[tier] @ self.most_coverage[tier]
            given = min(wanted, supply)
            if given > 0:
                coverage[tier] = self.most_coverage[tier] * given / wanted
            supply -= given
        return coverage

    def reference_allocations(self, supply):
        daily_contacts = self.by_group(self.people * self.contacts.sum(axis=1)) / self.by_group(self.people)
        strategies = reference_strategies(self.dose_ages, daily_contacts)
        return {name: self.in_turn(tiers, supply) for name, tiers in strategies.items()}

    def spends(self, supply):
        return {"type": "eq", "fun": lambda coverage: self.courses(coverage) - supply}

    def best_allocation(self, objective, supply):
        scale = self.value(objective, self.no_vaccine)
        return minimise(
            lambda coverage: self.value(objective, coverage) / scale,
            self.reference_allocations(supply).values(),
            self.bounds,
            [self.spends(supply)],
        )

    def cheapest_herd_immunity(self):
        stops_the_spread = {"type": "ineq", "fun": lambda coverage: 1 - self.reff(coverage)}
        starts = [self.most_coverage, 0.7 * self.most_coverage]
        return minimise(self.courses, starts, self.bounds, [stops_the_spread])

    def uniform_herd_immunity(self):
        """The coverage when the same share of every group's willing people brings Reff to 1."""
        if self.reading == "published":  # The authors drew a straight line from no coverage to full coverage.
            unvaccinated = self.reff(self.no_vaccine)
            share = (unvaccinated - 1) / (unvaccinated - self.reff(self.most_coverage))
        else:
            share = brentq(lambda share: self.reff(share * self.most_coverage) - 1, 0, 1, xtol=1e-13)
        return share * self.most_coverage
