"""Więcek 2021's models, behind `stretch`: equations 1-7, B1-B9 (two doses) and B10-B18 (two vaccines).

Each compartment is a share of its own cohort. After the first dose or vaccine a person is protected (P1) or
not (N1), and likewise after the second (P2, N2).
"""

import math
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np
from scipy.integrate import solve_ivp
from scipy.special import expit

from oracles.demography import Place, from_each_age
from oracles.shared import paper_parameters, spectral_radius

PAPER = paper_parameters("wiecek2021")
COHORT_AGES = list(range(0, 90, 10))
PAPER_IMMUNITY = from_each_age(COHORT_AGES, PAPER["immunity"])
FAST_GROWTH = PAPER["scenarios"]["fast_growth"]
LAG = PAPER["lag_days"]

# The efficacies of the examples in the paper's text, where the full course has 95%.
EXAMPLE_EFFICACY = {"fractional": 0.8, "delay": 0.8, "weaker": 0.7}

# The rows of the state. The last four are running totals.
S, E, INFECTIOUS, R, D, P1, N1, P2, N2, INFECTIONS, ONSETS, FIRST_DOSES, SECOND_DOSES = range(13)
ROWS = 13


@dataclass
class Campaign:
    rate: object = 0.0  # First doses a day per head of the whole population, while a cohort is being served.
    efficacy: object = 0.0
    start_day: float = 0.0
    second_efficacy: object = 0.0  # Of the second dose, or of the second vaccine.
    days_to_second_dose: object = None
    switch_day: float = math.inf  # From when the second vaccine is given in place of the first.


@dataclass
class Wiecek:
    place: Place
    reading: str = "corrected"
    r0: float | None = None
    susceptibility: object = 1.0
    clinical_fraction: object = 1.0
    asymptomatic_infectiousness: float = 0.5
    prior_immunity: object = field(default_factory=PAPER_IMMUNITY.copy)
    infection_fatality: object = field(default_factory=lambda: from_each_age(COHORT_AGES, PAPER["fatality"]))
    fatality: object = None
    latent_days: float = PAPER["incubation_days"]
    infectious_days: float = PAPER["infectious_days"]
    initial_infected: float = FAST_GROWTH["seed"]
    efficacy: object = PAPER["efficacy"]
    uptake: object = PAPER["uptake"]
    minimum_age: int = PAPER["minimum_age"]
    supply: float = PAPER["rate"]
    monthly_supply: float | None = None
    days: int | None = None
    strategy: str = "fractional"
    alternative_efficacy: object = None
    dose_fraction: float = 0.5
    delay_weeks: float = 12
    wait_months: float = 2

    def __post_init__(self):
        self.ages = sorted({*COHORT_AGES, self.minimum_age})
        self.people = self.place.people(self.ages)
        self.shares = self.people / self.people.sum()
        self.immune = self.mean(self.prior_immunity)
        self.dying = self.mean(self.fatality or self.infection_fatality)
        self.willing = self.mean(self.uptake) * (np.array(self.ages) >= self.minimum_age)
        self.daily_supply = self.monthly_supply / 30 if self.monthly_supply else self.supply

        self.as_implemented = self.reading == "published"
        self.first_day = 1 if self.as_implemented else 0
        self.last_day = self.first_day + (self.days or (359 if self.as_implemented else 365))

        clinical = self.mean(self.clinical_fraction)
        infectiousness = clinical + self.asymptomatic_infectiousness * (1 - clinical)
        unscaled = self.mean(self.susceptibility)[:, None] * self.place.contacts(self.ages) * infectiousness
        if self.r0 is None:
            at_paper_immunity = np.diag(1 - self.mean(PAPER_IMMUNITY)) @ unscaled
            next_generation = FAST_GROWTH["reproduction_number"] * unscaled / spectral_radius(at_paper_immunity)
        else:
            next_generation = self.r0 * unscaled / spectral_radius(unscaled)
        self.transmission = next_generation / self.infectious_days
        self.starting_reff = spectral_radius(np.diag(1 - self.immune) @ next_generation)

    def mean(self, value):
        return self.place.mean(value, self.ages)

    def _initial_state(self):
        state = np.zeros((ROWS, len(self.ages)))
        state[R] = self.immune
        if self.as_implemented:  # The authors halve the seed, and take only the exposed out of S.
            state[[E, INFECTIOUS]] = self.initial_infected * (1 - self.immune) / 2
            state[S] = 1 - state[R] - state[E]
        else:
            state[[E, INFECTIOUS]] = self.initial_infected
            state[S] = 1 - state[R] - state[E] - state[INFECTIOUS]
        return state

    def _timetable(self, campaign):
        """Oldest first: each cohort's doses a day as a share of itself, and the days on which it opens and closes."""
        flow = np.where(self.willing > 0, campaign.rate / self.shares, 0)
        duration = np.divide(self.willing, flow, out=np.zeros_like(flow), where=flow > 0)
        wait_for_older = np.array([duration[cohort + 1 :].sum() for cohort in range(len(flow))])
        if self.as_implemented:
            wait_for_older *= PAPER["smooth_gates"]["queue_stretch"]
        opens = campaign.start_day + LAG + wait_for_older
        return flow, opens, opens + duration

    def _second_dose_failures(self, campaign):
        """The chance of being unprotected after a second dose, for those whom the first did and did not protect."""
        after_one, after_two = 1 - campaign.efficacy, 1 - campaign.second_efficacy
        if self.reading != "corrected":  # In the paper, the second dose draws protection afresh.
            return {P1: after_two, N1: after_two}
        # Those whom two doses fail are among those whom one fails, so this is a conditional probability.
        return {P1: 0, N1: np.minimum(after_one, after_two) / np.maximum(after_one, 1e-300)}

    def _slope(self, campaign, state, first_vaccine, second_vaccine):
        """The two vaccines' flows are first doses a day. They are shared between S and R by size."""
        force = self.transmission @ state[INFECTIOUS]
        slope = np.zeros_like(state)

        def move(source, target, amount):
            slope[source] -= amount
            slope[target] += amount

        for source in (S, N1, N2):
            move(source, E, force * state[source])
            slope[INFECTIONS] += force * state[source]
        slope[ONSETS] = state[E] / self.latent_days
        move(E, INFECTIOUS, slope[ONSETS])
        move(INFECTIOUS, D, self.dying * state[INFECTIOUS] / self.infectious_days)
        move(INFECTIOUS, R, (1 - self.dying) * state[INFECTIOUS] / self.infectious_days)

        susceptible_share = state[S] / (state[S] + state[R])
        for doses, efficacy, protected, unprotected in (
            (first_vaccine, campaign.efficacy, P1, N1),
            (second_vaccine, campaign.second_efficacy, P2, N2),
        ):
            move(S, protected, doses * susceptible_share * efficacy)
            move(S, unprotected, doses * susceptible_share * (1 - efficacy))
            move(R, protected, doses * (1 - susceptible_share))
            slope[FIRST_DOSES] += doses

        if campaign.days_to_second_dose is not None:
            for source, failure in self._second_dose_failures(campaign).items():
                doses = state[source] / campaign.days_to_second_dose
                move(source, P2, doses * (1 - failure))
                move(source, N2, doses * failure)
                slope[SECOND_DOSES] += doses
        return slope

    def _solve_with_sharp_gates(self, campaign, days):
        """[day, row, cohort]. Doses are constant between the moves of the gates, so each spell is solved alone."""
        flow, opens, closes = self._timetable(campaign)
        switch = campaign.switch_day + LAG
        changes = np.clip([self.first_day, *opens, *closes, switch, days[-1]], self.first_day, days[-1])

        def slope(_day, flat_state, first_vaccine, second_vaccine):
            return self._slope(campaign, flat_state.reshape(ROWS, -1), first_vaccine, second_vaccine).ravel()

        state = self._initial_state().ravel()
        states = {self.first_day: state}
        for start, end in pairwise(np.unique(changes)):
            middle = (start + end) / 2
            doses = np.where((opens < middle) & (middle < closes), flow, 0)
            vaccines = (doses, 0) if middle < switch else (0, doses)
            times = [*(day for day in days if start < day < end), end]
            spell = solve_ivp(slope, (start, end), state, "DOP853", times, args=vaccines, rtol=1e-8, atol=1e-12)
            states.update(zip(times, spell.y.T, strict=True))
            state = states[end]
        return np.array([states[day] for day in days]).reshape(len(days), ROWS, -1)

    def _solve_with_smooth_gates(self, campaign, days):
        """[day, row, cohort]. The authors open a cohort along a logistic curve, and close it as uptake is reached."""
        flow, opens, _ = self._timetable(campaign)
        switch = campaign.switch_day + LAG
        one_dose = campaign.days_to_second_dose is None
        steepness = PAPER["smooth_gates"]["steepness" if one_dose else "two_dose_steepness"]

        def slope(day, flat_state):
            state = flat_state.reshape(ROWS, -1)
            doses = flow * expit(steepness * (self.willing - state[FIRST_DOSES]))
            first_vaccine = doses * expit(day - opens) * expit(switch - day)
            second_vaccine = doses * expit(day - np.maximum(opens, switch))
            return self._slope(campaign, state, first_vaccine, second_vaccine).ravel()

        span = (self.first_day, days[-1])
        solution = solve_ivp(slope, span, self._initial_state().ravel(), t_eval=days, rtol=1e-7, atol=1e-10)
        return solution.y.T.reshape(len(days), ROWS, -1)

    def _solve(self, campaign, days):
        solve = self._solve_with_smooth_gates if self.as_implemented else self._solve_with_sharp_gates
        return solve(campaign, days)

    def counts(self, campaign):
        """Infections and deaths by cohort."""
        (state,) = self._solve(campaign, [self.last_day])
        infections = state[ONSETS if self.as_implemented else INFECTIONS]
        return {"infections": self.people * infections, "deaths": self.people * state[D]}

    def _delayed(self, status_quo, delayed_cohorts):
        """Footnote 29: first doses go at 1/L, for the whole L that keeps the use of doses nearest the status quo's."""
        days_for_everyone = round(1 / self.daily_supply)
        days = self.first_day + np.arange(days_for_everyone)
        gap = np.where(delayed_cohorts, 7 * self.delay_weeks - LAG, status_quo.days_to_second_dose)

        def doses_used(campaign):
            states = self._solve(campaign, days)
            return (states[:, FIRST_DOSES] + states[:, SECOND_DOSES]) @ self.shares

        candidates = [
            replace(status_quo, rate=np.where(delayed_cohorts, 1 / length, status_quo.rate), days_to_second_dose=gap)
            for length in range(math.ceil(days_for_everyone / 4), days_for_everyone + 1)
        ]
        target = doses_used(status_quo)
        return min(candidates, key=lambda campaign: np.sum((doses_used(campaign) - target) ** 2))

    def policies(self):
        """No vaccine, the status quo, the strategy's main policy, and any other."""
        full = self.mean(self.efficacy)
        if self.alternative_efficacy is None:
            reduced = full * EXAMPLE_EFFICACY[self.strategy] / PAPER["efficacy"]
        else:
            reduced = self.mean(self.alternative_efficacy)

        if self.strategy == "fractional":
            return {
                "no vaccine": Campaign(),
                "full doses": Campaign(self.daily_supply, full),
                "smaller doses": Campaign(self.daily_supply / self.dose_fraction, reduced),
            }
        if self.strategy == "weaker":
            wait = self.wait_months * PAPER["month_days"]
            return {
                "no vaccine": Campaign(),
                "wait for the better vaccine": Campaign(self.daily_supply, full, start_day=wait),
                "weaker vaccine now": Campaign(self.daily_supply, reduced),
                "weaker now, then switch": Campaign(self.daily_supply, reduced, second_efficacy=full, switch_day=wait),
            }
        status_quo = Campaign(self.daily_supply, reduced, second_efficacy=full, days_to_second_dose=4 * 7 - LAG)
        return {
            "no vaccine": Campaign(),
            "second doses first": status_quo,
            "first doses first": self._delayed(status_quo, np.full(len(self.ages), True)),
            "delay under age 60": self._delayed(status_quo, np.array(self.ages) < 60),
        }
