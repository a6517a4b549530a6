"""Buckner 2020's model, behind `schedule`: equations 1-11 and 15-21, with the additions in docs/methods.md.

Compartments are shares of the whole population. Doses move people between compartments, as in the paper.
The package solves a different but equivalent form, which makes this a check of its algebra too.
"""

import math
from dataclasses import dataclass, field

import numpy as np
from scipy.integrate import solve_ivp

from oracles.demography import SETTINGS, YEARS, Place, band_of, from_each_age, labels
from oracles.shared import paper_parameters, reference_strategies, spectral_radius

PAPER = paper_parameters("buckner2020")
BASE = PAPER["base"]
AGES = [0, 5, 20, 40, 60, 75]
MONTH = 30
OUTCOMES = ["deaths", "yll", "infections"]
SEEDED_STAGES = ["presymptomatic", "asymptomatic", "symptomatic"]
PAPER_INITIAL_PREVALENCE = sum(PAPER["initial"][stage] for stage in SEEDED_STAGES)
PAPER_INFECTIOUS_DAYS = PAPER["days"]["presymptomatic"] + PAPER["days"]["symptomatic"]

# The rows of the state.
QUEUE = 0  # Those who are still to be dosed: the willing susceptibles or, without screening, all the willing.
NEVER_INFECTED = 1  # As a share of the group's unvaccinated people.
AT_RISK = 2  # Susceptibles who refuse the vaccine, or in whom it failed altogether.
SAFE_FROM_DEATH = 3  # Susceptibles in whom it prevents death but not infection.
DOSES = 4
CASES = 5  # Symptomatic infections, counted as they end.
DEATHS = 6
# Each stage of infection has two rows: for those who can die, and for those who are safe from death.
EXPOSED = [7, 8]
PRESYMPTOMATIC = [9, 10]
ASYMPTOMATIC = [11, 12]
ILL = [13, 14]
ROWS = 15


def levin_fatality():
    """By year of age."""
    curve = PAPER["fatality_curve"]
    percent = np.exp(curve["intercept"] + curve["slope"] * np.minimum(YEARS, curve["age_cap"]))
    return percent / 100


@dataclass
class Course:
    """A roll-out as it ran."""

    states: np.ndarray  # [day, row, group]
    outcomes: dict  # Each outcome by group, per head of the whole population.
    first_dose_day: dict  # By (phase, group).
    last_dose_day: dict


@dataclass
class Buckner:
    place: Place
    r0: float = PAPER["r0"]
    susceptibility: object = None
    clinical_fraction: object = None
    asymptomatic_infectiousness: float | None = None
    prior_immunity: object = PAPER["initial"]["recovered"]
    fatality: object = field(default_factory=levin_fatality)
    infection_fatality: object = None
    latent_days: float = PAPER["days"]["exposed"]
    infectious_days: float = PAPER_INFECTIOUS_DAYS
    initial_infected: float = PAPER_INITIAL_PREVALENCE
    contacts_when_ill: float | None = None
    distancing: bool = True
    npi_factor: float = BASE["npi_factor"]
    essential_share: float = 0.0
    efficacy: object = BASE["efficacy"][0]
    efficacy_against_death: object = None
    uptake: object = 1.0
    minimum_age: int = 0
    age_bands: tuple = ()  # They must hold the paper's.
    screening: bool = True
    supply: object = BASE["supply"][0]
    monthly_supply: object = None
    months: int = len(BASE["supply"])

    def __post_init__(self):
        self._set_groups()
        self._set_disease()
        self._set_transmission()
        self.protection = self.mean(self.efficacy)
        self.protection_from_death = self.mean(self.efficacy_against_death or self.efficacy)
        self.willing_share = self.mean(self.uptake) * (self.lower_ages >= self.minimum_age)
        supply = self.monthly_supply or self.supply
        if isinstance(supply, list):
            self.supply_by_month = supply + [0.0] * (self.months - len(supply))
        else:
            self.supply_by_month = [supply] * self.months
        self.initial_state = self._initial_state()

        while_well, while_ill = self._days_of_full_infectiousness()
        next_generation = while_well * self.force_from_well + while_ill * self.force_from_ill
        susceptible = self.initial_state[NEVER_INFECTED] * self.sizes
        self.starting_reff = spectral_radius(np.diag(susceptible) @ next_generation)

    def _set_groups(self):
        """A group is an age band or, from 20 to 59, its essential workers or the rest of it."""
        self.ages = sorted({*AGES, *self.age_bands, self.minimum_age})
        bands = []
        shares_of_band = []
        self.labels = []
        for band, label in enumerate(labels(self.ages)):
            if self.essential_share and 20 <= self.ages[band] < 60:
                bands += [band, band]
                shares_of_band += [1 - self.essential_share, self.essential_share]
                self.labels += [label, f"{label}*"]
            else:
                bands.append(band)
                shares_of_band.append(1.0)
                self.labels.append(label)
        self.band = np.array(bands)
        self.share_of_band = np.array(shares_of_band)
        self.lower_ages = np.array(self.ages)[self.band]
        self.people = self.place.people(self.ages)[self.band] * self.share_of_band
        self.sizes = self.people / self.people.sum()

    def mean(self, value):
        return self.place.mean(value, self.ages)[self.band]

    def _set_disease(self):
        self.clinical = self.mean(self.clinical_fraction or 1 - PAPER["asymptomatic_share"])
        if self.infection_fatality is None:
            self.case_fatality = self.mean(self.fatality)
        else:
            self.case_fatality = self.mean(self.infection_fatality) / self.clinical
        # A band that is cut at the minimum age keeps its life expectancy.
        self.years_left = self.place.mean(self.place.years_left, AGES)[band_of(self.lower_ages, AGES)]

        pace = self.infectious_days / PAPER_INFECTIOUS_DAYS
        self.days = {stage: pace * PAPER["days"][stage] for stage in SEEDED_STAGES}
        self.weight = dict(PAPER["infectiousness"])
        if self.asymptomatic_infectiousness is not None:
            # One factor on both stages of an asymptomatic infection gives it this share of a clinical case's spread.
            spread = {stage: self.weight[stage] * self.days[stage] for stage in SEEDED_STAGES}
            clinical_spread = spread["presymptomatic"] + spread["symptomatic"]
            asymptomatic_spread = spread["presymptomatic"] + spread["asymptomatic"]
            factor = self.asymptomatic_infectiousness * clinical_spread / asymptomatic_spread
            self.weight["presymptomatic"] *= self.clinical + factor * (1 - self.clinical)
            self.weight["asymptomatic"] *= factor

    def _days_of_full_infectiousness(self):
        """Of the mean infection in each group: while well, and while ill."""
        spread = {stage: self.weight[stage] * self.days[stage] for stage in SEEDED_STAGES}
        while_well = spread["presymptomatic"] + (1 - self.clinical) * spread["asymptomatic"]
        return while_well, self.clinical * spread["symptomatic"]

    def _usual_contacts(self, setting):
        """Equations 15-17. A disease with an age profile of its own takes the matrix as it is."""
        matrix = self.place.contacts(self.ages, setting)
        if self.susceptibility is None and self.clinical_fraction is None:
            people = self.place.people(self.ages)[:, None]
            totals = people * matrix
            matrix = (totals + totals.T) / 2 / people
        return matrix[np.ix_(self.band, self.band)] * self.share_of_band

    def _work_contacts(self, *, distancing):
        """Equations 18-21. Essential workers all keep going to work; of the others, only some are employed."""
        usual = self._usual_contacts("work")
        if not self.essential_share:
            return BASE["age_only_work_contacts"] * usual if distancing else usual
        attendance = BASE["work_contacts"] if distancing else 1
        employed = max(PAPER["employed_share"], self.essential_share)
        others_at_work = attendance * (employed - self.essential_share)
        mean_activity = (self.essential_share + others_at_work) / employed
        activity = np.full(len(self.labels), mean_activity)
        for group, label in enumerate(self.labels):
            if label.endswith("*"):
                activity[group] = 1 / employed
            elif f"{label}*" in self.labels:
                activity[group] = others_at_work / (1 - self.essential_share) / employed
        return usual * np.outer(activity, activity) / mean_activity

    def _contacts(self, *, distancing):
        """Of the well and of the ill (Table 1)."""
        usual = {setting: self._usual_contacts(setting) for setting in SETTINGS}
        usual["work"] = self._work_contacts(distancing=False)
        outside_home = self._work_contacts(distancing=distancing)
        for setting in ("school", "other"):
            kept = BASE[f"{setting}_contacts"] if distancing else 1
            outside_home += kept * usual[setting]
        if self.contacts_when_ill is None:
            of_the_ill = sum(kept * usual[setting] for setting, kept in PAPER["symptomatic_contacts"].items())
        else:
            of_the_ill = usual["home"] + self.contacts_when_ill * outside_home
        return usual["home"] + outside_home, of_the_ill

    def _set_transmission(self):
        """R0 holds before distancing and the other measures."""
        susceptibility = np.diag(self.mean(self.susceptibility or from_each_age(AGES, BASE["susceptibility"])))
        while_well, while_ill = self._days_of_full_infectiousness()
        of_the_well, of_the_ill = self._contacts(distancing=False)
        per_contact = self.r0 / spectral_radius(susceptibility @ (while_well * of_the_well + while_ill * of_the_ill))

        of_the_well, of_the_ill = self._contacts(distancing=self.distancing)
        self.daily_contacts = of_the_well.sum(axis=1)
        self.force_from_well = per_contact * self.npi_factor * susceptibility @ of_the_well / self.sizes
        self.force_from_ill = per_contact * self.npi_factor * susceptibility @ of_the_ill / self.sizes

    def _initial_state(self):
        """The first infections are spread over the groups as those of a growing epidemic are (section 3.4)."""
        while_well, while_ill = self._days_of_full_infectiousness()
        next_generation = np.diag(self.sizes) @ (while_well * self.force_from_well + while_ill * self.force_from_ill)
        values, vectors = np.linalg.eig(next_generation)
        leading = np.abs(vectors[:, np.argmax(values.real)])
        infected = self.initial_infected * leading / leading.sum()

        state = np.zeros((ROWS, len(self.sizes)))
        for stage, rows in zip(SEEDED_STAGES, (PRESYMPTOMATIC, ASYMPTOMATIC, ILL), strict=True):
            state[rows[0]] = infected * PAPER["initial"][stage] / PAPER_INITIAL_PREVALENCE
        susceptible = self.sizes * (1 - self.mean(self.prior_immunity)) - infected
        state[QUEUE] = self.willing_share * (susceptible if self.screening else self.sizes)
        state[NEVER_INFECTED] = susceptible / self.sizes
        state[AT_RISK] = (1 - self.willing_share) * susceptible
        return state

    def _slope(self, _day, flat_state, doses):
        state = flat_state.reshape(ROWS, -1)
        well_but_infectious = self.weight["presymptomatic"] * state[PRESYMPTOMATIC].sum(axis=0)
        well_but_infectious += self.weight["asymptomatic"] * state[ASYMPTOMATIC].sum(axis=0)
        ill = self.weight["symptomatic"] * state[ILL].sum(axis=0)
        force = self.force_from_well @ well_but_infectious + self.force_from_ill @ ill

        slope = np.zeros_like(state)
        slope[DOSES] = doses
        slope[NEVER_INFECTED] = -force * state[NEVER_INFECTED]
        if self.screening:
            susceptible_share_of_queue = 1
            slope[QUEUE] = -doses - force * state[QUEUE]
        else:
            susceptible_share_of_queue = state[NEVER_INFECTED]
            slope[QUEUE] = -doses
        useful_doses = doses * susceptible_share_of_queue
        slope[AT_RISK] = useful_doses * (1 - self.protection_from_death) - force * state[AT_RISK]
        slope[SAFE_FROM_DEATH] = useful_doses * (self.protection_from_death - self.protection)
        slope[SAFE_FROM_DEATH] -= force * state[SAFE_FROM_DEATH]

        can_die = state[QUEUE] * susceptible_share_of_queue + state[AT_RISK]
        infections = force * np.array([can_die, state[SAFE_FROM_DEATH]])
        leaving_exposed = state[EXPOSED] / self.latent_days
        leaving_presymptomatic = state[PRESYMPTOMATIC] / self.days["presymptomatic"]
        leaving_asymptomatic = state[ASYMPTOMATIC] / self.days["asymptomatic"]
        leaving_ill = state[ILL] / self.days["symptomatic"]
        slope[EXPOSED] = infections - leaving_exposed
        slope[PRESYMPTOMATIC] = leaving_exposed - leaving_presymptomatic
        slope[ASYMPTOMATIC] = (1 - self.clinical) * leaving_presymptomatic - leaving_asymptomatic
        slope[ILL] = self.clinical * leaving_presymptomatic - leaving_ill
        slope[CASES] = leaving_ill.sum(axis=0)
        slope[DEATHS] = self.case_fatality * leaving_ill[0]
        return slope.ravel()

    def _advance(self, state, start, end, doses, targets):
        """Solve with constant doses until `end`, or until one of the groups in `targets` is finished."""

        def least_demand(_day, flat_state, _doses):
            return min(self._demand(flat_state.reshape(ROWS, -1), targets).values(), default=1)

        least_demand.terminal = True
        return solve_ivp(
            self._slope,
            (start, end),
            state.ravel(),
            "DOP853",
            args=(doses,),
            events=least_demand,
            dense_output=True,
            rtol=1e-8,
            atol=1e-12,
        )

    @staticmethod
    def _demand(state, targets):
        """The doses that each group would still take: until its queue is empty, or its target is met."""
        return {group: min(state[QUEUE, group], target - state[DOSES, group]) for group, target in targets.items()}

    def run(self, phases, no_doses_from=math.inf):
        """A phase maps the groups that it serves to the doses per head that they are to have had when it ends.

        The groups of a phase share the supply in proportion to their willing people.
        """
        state = self.initial_state
        states = [state]
        first_dose_day = {}
        last_dose_day = {}
        day = 0.0
        phase = 0
        while day < MONTH * self.months:
            targets = phases[phase] if phase < len(phases) else {}
            served = [group for group, demand in self._demand(state, targets).items() if demand > 1e-11]
            if targets and not served:
                phase += 1
                continue

            month = int(day // MONTH)
            willing = (self.willing_share * self.sizes)[served]
            doses = np.zeros(len(self.sizes))
            end = MONTH * (month + 1)
            if day < no_doses_from:
                doses[served] = self.supply_by_month[month] / MONTH * willing / willing.sum()
                end = min(end, no_doses_from)
            open_targets = {group: targets[group] for group in served}
            solution = self._advance(state, day, end, doses, open_targets)

            for group in np.flatnonzero(doses):
                first_dose_day.setdefault((phase, group), day)
                last_dose_day[phase, group] = solution.t[-1]
            day = solution.t[-1]
            state = solution.y[:, -1].reshape(ROWS, -1)
            states += [solution.sol(whole_day).reshape(ROWS, -1) for whole_day in range(len(states), int(day) + 1)]

        outcomes = {"deaths": state[DEATHS], "yll": self.years_left * state[DEATHS], "infections": state[CASES]}
        return Course(np.array(states), outcomes, first_dose_day, last_dose_day)

    def in_turn(self, tiers):
        """Finish each tier of groups before the next."""
        return self.run([dict.fromkeys(tier, math.inf) for tier in tiers])

    def reference_courses(self):
        strategies = reference_strategies(self.lower_ages, self.daily_contacts)
        return {name: self.in_turn(tiers) for name, tiers in strategies.items()}
