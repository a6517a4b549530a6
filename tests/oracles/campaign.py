"""The campaign model, written from its specification alone: a calendar by bookkeeping, then `solve_ivp` day by day.

`simulate(scenario, strategy)` takes the mapping that `Scenario.from_dict` takes, without a preset. Its place is a
population by age range and a contact matrix, on the same bands or on those of `contact_ages`. A band that has to be
split is taken to have as many people in each of its years.
"""

import copy
import math
import re
from dataclasses import dataclass
from datetime import date
from itertools import pairwise

import numpy as np
import pandas as pd
from scipy.integrate import solve_ivp

GENERAL = "general population"
BUILT_IN = ["no vaccine", "uniform", "oldest first", "youngest first", "most contacts first"]
OUTCOMES = ["infections", "cases", "hospitalisations", "deaths"]
EFFICACIES = ["infection", "disease", "hospitalisation", "death"]  # Against each of the outcomes.
S, E, I, R = range(4)  # noqa: E741
AGE_RANGE = re.compile(r"(\d+)(?:-(\d+)|\+)$")


# Reading the scenario


def number(value):
    return float(value[:-1]) / 100 if isinstance(value, str) and value.endswith("%") else float(value)


def first_age(label):
    return int(re.match(r"\d+", str(label)).group())


def at_age(value, age):
    if not isinstance(value, dict):
        return number(value)
    begun = [label for label in value if first_age(label) <= age]
    return number(value[max(begun, key=first_age)])


def day_of(when, scenario):
    return (date.fromisoformat(str(when)) - date.fromisoformat(str(scenario["start"]))).days


def minimum_age(vaccine):
    age = vaccine.get("minimum_age", 0)
    return int(age.removesuffix(" months")) / 12 if isinstance(age, str) else age


def changed(scenario, changes):
    """A copy with other values at some dotted paths. None takes a key away."""
    scenario = copy.deepcopy(scenario)
    for path, value in changes.items():
        *parents, key = path.split(".")
        part = scenario
        for parent in parents:
            part = part.setdefault(parent, {})
        if value is None:
            part.pop(key, None)
        else:
            part[key] = copy.deepcopy(value)
    return scenario


def ages_named(part):
    """The edges of every value by age, and of every age range, anywhere in a part of a scenario."""
    if isinstance(part, dict):
        edges = {first_age(key) for key in part if isinstance(key, int) or AGE_RANGE.fullmatch(str(key))}
        return edges | ages_named([value for key, value in part.items() if key not in ("date", "peak", "changes")])
    if isinstance(part, list):
        return set().union(*map(ages_named, part))
    if isinstance(part, str) and (found := AGE_RANGE.search(part)):
        return {int(found[1]), int(found[2]) + 1} if found[2] else {int(found[1])}
    return set()


# Cells


def people_between(population, low, high):
    edges = [*map(first_age, population), math.inf]
    people = 0.0
    for (start, end), count in zip(pairwise(edges), population.values(), strict=True):
        if low <= start and end <= high:
            people += count
        elif low < end and start < high:
            assert end < math.inf, "the open age band cannot be split"
            people += count * (min(end, high) - max(start, low)) / (end - start)
    return people


class Cells:
    """Each group in each age band where it has anyone."""

    def __init__(self, scenario, steps):
        population = scenario["place"]["population"]
        matrix = np.array(scenario["place"]["contacts"], dtype=float)
        matrix_ages = scenario["place"].get("contact_ages", [first_age(label) for label in population])
        edges = set(matrix_ages) | ages_named(steps)
        edges |= ages_named([value for key, value in scenario.items() if key not in ("place", "start")])
        for vaccine in scenario["vaccines"].values():
            edges |= {math.floor(minimum_age(vaccine)), math.ceil(minimum_age(vaccine))}

        groups = scenario.get("groups", {})
        rows = []
        for low, high in pairwise([*sorted(edges), math.inf]):
            shares = {name: at_age(group["share"], low) for name, group in groups.items()}
            shares[GENERAL] = 1 - sum(shares.values())
            relative = {}
            for risk in ("exposure", "severity"):
                raw = {name: at_age(groups.get(name, {}).get(risk, 1), low) for name in shares}
                mean = sum(raw[name] * shares[name] for name in shares)
                relative[risk] = {name: raw[name] / mean for name in shares}
            for name, share in shares.items():
                if share > 1e-12:
                    uptake = at_age(groups.get(name, {}).get("uptake", scenario.get("uptake", 1)), low)
                    people = share * people_between(population, low, high)
                    rows.append((name, low, people, uptake, relative["exposure"][name], relative["severity"][name]))
        self.group, self.age, self.people, self.uptake, exposure, self.severity = map(np.array, zip(*rows, strict=True))

        band = np.searchsorted(matrix_ages, self.age, side="right") - 1
        share_of_band = self.people / np.bincount(band, self.people)[band]
        self.contacts = matrix[np.ix_(band, band)] * np.outer(exposure, exposure * share_of_band)
        self.contacts_of_band = matrix.sum(axis=1)[band]

    def values(self, by_age):
        return np.array([at_age(by_age, age) for age in self.age])

    def named_by(self, who):
        if isinstance(who, list):
            return np.any([self.named_by(part) for part in who], axis=0)
        chosen = np.ones(len(self.age), dtype=bool)
        if ages := AGE_RANGE.search(who):
            chosen &= (self.age >= int(ages[1])) & (self.age <= (int(ages[2]) if ages[2] else math.inf))
            who = who[: ages.start()].strip()
        return chosen & (self.group == who) if who else chosen


# Doses


def targets_of(strategy, cells):
    """For each step, the people of each cell whom it wants vaccinated."""
    willing = cells.people * cells.uptake
    if strategy == "no vaccine":
        return []
    if isinstance(strategy, str):
        rank = {
            "uniform": np.zeros(len(willing)),
            "oldest first": -cells.age,
            "youngest first": cells.age,
            "most contacts first": -cells.contacts_of_band.round(9),
        }[strategy]
        return [willing * (rank == value) for value in np.unique(rank)]
    steps = [step if isinstance(step, dict) else {"who": step} for step in strategy]
    return [
        np.minimum(willing, cells.people * number(step.get("coverage", 1))) * cells.named_by(step["who"])
        for step in steps
    ]


def injections_delivered(scenario, people):
    """By vaccine, on each day."""
    supply = scenario["supply"]
    days = scenario.get("days", 365)
    arriving = {name: np.zeros(days) for name in scenario["vaccines"]}
    for delivery in supply["deliveries"]:
        name = delivery.get("vaccine", next(iter(arriving)))
        doses = delivery["doses"] if "doses" in delivery else number(delivery["doses_per_head"]) * people
        usable = doses * (1 - number(supply.get("wastage", 0)))
        day = max(day_of(delivery["date"], scenario), 0)
        if day < days:
            arriving[name][day] += usable / number(scenario["vaccines"][name].get("dose_fraction", 1))
    return arriving


def daily_capacity(scenario, people):
    supply = scenario["supply"]
    if "capacity_per_head" in supply:
        return number(supply["capacity_per_head"]) * people
    return supply.get("capacity", math.inf)


def dose_calendar(scenario, cells, targets):
    """Injections as {(vaccine, dose): [day, cell]}, and those left in stock."""
    vaccines = scenario["vaccines"]
    days = scenario.get("days", 365)
    arriving = injections_delivered(scenario, cells.people.sum())
    given = {(name, dose): np.zeros((days, len(cells.age))) for name in vaccines for dose in (1, 2)}
    stock = dict.fromkeys(vaccines, 0.0)
    waiting = {name: [] for name in vaccines}  # (the day due, people by cell), oldest first.
    vaccinated = np.zeros(len(cells.age))

    for day in range(days):
        capacity = daily_capacity(scenario, cells.people.sum())
        for name in vaccines:
            stock[name] += arriving[name][day]
            for due, people in waiting[name]:
                if due <= day and people.sum() > 0:
                    doses = people * min(1, max(min(stock[name], capacity), 0) / people.sum())
                    people -= doses
                    given[name, 2][day] += doses
                    stock[name] -= doses.sum()
                    capacity -= doses.sum()

        for name, vaccine in vaccines.items():
            two_doses = vaccine.get("doses", 1) == 2
            available = stock[name]
            if two_doses and scenario["supply"].get("hold_second_doses"):
                available = (stock[name] - sum(people.sum() for _, people in waiting[name])) / 2
            old_enough = np.clip(cells.age + 1 - minimum_age(vaccine), 0, 1)
            for target in targets:
                unmet = np.maximum(target * old_enough - vaccinated, 0)
                if unmet.sum() > 0:
                    doses = unmet * min(1, max(min(available, capacity), 0) / unmet.sum())
                    vaccinated += doses
                    given[name, 1][day] += doses
                    available -= doses.sum()
                    stock[name] -= doses.sum()
                    capacity -= doses.sum()
            if two_doses:
                waiting[name].append((day + vaccine["interval_days"], given[name, 1][day].copy()))
    return given, sum(stock.values())


# Vaccination statuses


@dataclass
class Status:
    risks: np.ndarray  # [outcome, cell], relative to the unvaccinated, for each unit of the force of infection.
    symptoms: np.ndarray  # The chance of symptoms once infected, relative to the unvaccinated.
    transmission: np.ndarray


def efficacies_of(stated, dose, cells):
    """[outcome, cell], and the efficacy against transmission by cell."""

    def of_dose(value):
        return cells.values(value[dose - 1] if isinstance(value, list) else value)

    rows = [of_dose(stated.get("infection", 0))]
    for name in EFFICACIES[1:]:
        rows.append(of_dose(stated[name]) if name in stated else rows[-1])
    return np.array(rows), of_dose(stated.get("transmission", 0))


def statuses_of(scenario, cells):
    """By (vaccine, dose, kind). An all-or-nothing dose leaves people `immune` or `partly` protected."""
    ones = np.ones(len(cells.age))
    statuses = {"unvaccinated": Status(np.array([ones] * 4), ones, ones)}
    for name, vaccine in scenario["vaccines"].items():
        for dose in range(1, vaccine.get("doses", 1) + 1):
            for kind, key in [("partly", "efficacy"), ("waned", "waned_efficacy")]:
                efficacy, against_transmission = efficacies_of(vaccine.get(key, {}), dose, cells)
                risks = 1 - efficacy
                once_infected = np.divide(risks, risks[0], out=np.ones_like(risks), where=risks[0] > 0)
                if kind == "partly" and vaccine.get("protection") == "all-or-nothing":
                    statuses[name, dose, "immune"] = Status(0 * risks, once_infected[1], 1 - against_transmission)
                    risks = once_infected
                statuses[name, dose, kind] = Status(risks, once_infected[1], 1 - against_transmission)
    return statuses


def destinations(name, vaccine, dose, source, cells):
    """The statuses to which a dose takes people of the status `source`, with the share for each."""
    if vaccine.get("protection") != "all-or-nothing":
        return {(name, dose, "partly"): 1.0}
    immune = efficacies_of(vaccine["efficacy"], dose, cells)[0][0]
    if source == (name, 1, "immune"):
        immune = 1.0
    elif source == (name, 1, "partly"):
        first = efficacies_of(vaccine["efficacy"], 1, cells)[0][0]
        immune = np.divide(np.maximum(immune - first, 0), 1 - first, out=np.zeros_like(first), where=first < 1)
    return {(name, dose, "immune"): immune, (name, dose, "partly"): 1 - immune}


# The epidemic


class Epidemic:
    """The state is people as [disease state, status, cell]."""

    def __init__(self, scenario, cells):
        self.scenario = scenario
        self.cells = cells
        self.disease = disease = scenario["disease"]
        statuses = statuses_of(scenario, cells)
        self.index = {key: position for position, key in enumerate(statuses)}

        clinical = cells.values(disease.get("clinical_fraction", 1))
        per_infection = [
            np.ones(len(clinical)),
            clinical,
            cells.values(disease.get("hospitalisation", 0)) * cells.severity,
            cells.values(disease.get("infection_fatality", 0)) * cells.severity,
        ]
        self.risks = np.array([status.risks * per_infection for status in statuses.values()]).swapaxes(0, 1)
        symptomatic = np.array([clinical * status.symptoms for status in statuses.values()])
        self.infectiousness = symptomatic + number(disease.get("asymptomatic_infectiousness", 1)) * (1 - symptomatic)
        self.infectiousness *= [status.transmission for status in statuses.values()]
        self.mixing = cells.values(disease.get("susceptibility", 1))[:, None] * cells.contacts / cells.people

        self.waning = np.zeros((len(statuses), len(statuses)))  # [to, from]
        for key, position in list(self.index.items())[1:]:
            name, dose, kind = key
            if kind != "waned":
                rate = 1 / scenario["vaccines"][name].get("waning_days", math.inf)
                self.waning[position, position] -= rate
                self.waning[self.index[name, dose, "waned"], position] += rate

        self.initial = self.initial_state()
        self.beta = self.calibrated(self.initial[S, 0])

    def factor(self, day):
        changes = {day_of(when, self.scenario): value for when, value in self.disease.get("transmission", {}).items()}
        begun = [start for start in changes if start <= day]
        factor = changes[max(begun)] if begun else 1
        if season := self.disease.get("seasonality"):
            since_peak = day - day_of(season["peak"], self.scenario)
            factor *= 1 + number(season["amplitude"]) * math.cos(2 * math.pi * since_peak / 365)
        return factor

    def new_infections(self, susceptible):
        """A day's infections in the row's cell by one infectious person of the column's, if β F is 1."""
        return susceptible[:, None] * self.mixing * self.infectiousness[0]

    def calibrated(self, susceptible):
        if "r0" in self.disease:
            wanted, matrix = self.disease["r0"], self.new_infections(self.cells.people)
        else:
            wanted, matrix = self.disease["rt"], self.new_infections(susceptible) * self.factor(0)
        return wanted / (np.abs(np.linalg.eigvals(matrix)).max() * self.disease["infectious_days"])

    def steady_growth(self, susceptible):
        """The shares of the infected as [E or I, cell]: the leading eigenvector of the linearised equations."""
        identity = np.eye(len(susceptible))
        onset, recovery = identity / self.disease["latent_days"], identity / self.disease["infectious_days"]
        infection = self.calibrated(susceptible) * self.factor(0) * self.new_infections(susceptible)
        rates, vectors = np.linalg.eig(np.block([[-onset, infection], [onset, -recovery]]))
        leading = vectors[:, rates.real.argmax()].real
        return (leading / leading.sum()).reshape(2, -1)

    def initial_state(self):
        initial, cells = self.scenario["initial"], self.cells
        state = np.zeros((4, len(self.index), len(cells.age)))
        state[R, 0] = cells.people * cells.values(initial.get("immune", 0))
        not_immune = cells.people - state[R, 0]
        if "infected" in initial:
            state[[E, I], 0] = number(initial["infected"]) * cells.people.sum() * self.steady_growth(not_immune)
        else:
            state[E, 0] = cells.people * cells.values(initial.get("exposed", 0))
            state[I, 0] = cells.people * cells.values(initial.get("infectious", 0))
        state[S, 0] = not_immune - state[E, 0] - state[I, 0]
        return state

    def give_doses(self, state, calendar, day):
        for dose in (2, 1):
            for name, vaccine in self.scenario["vaccines"].items():
                day_given = day - vaccine.get("lag_days", 0)
                if day_given < 0 or not calendar[name, dose][day_given].any():
                    continue
                sources = ["unvaccinated"] if dose == 1 else [key for key in self.index if key[:2] == (name, 1)]
                people = state[:, [self.index[source] for source in sources]].sum(axis=(0, 1))
                share = np.minimum(calendar[name, dose][day_given] / np.maximum(people, 1e-300), 1)
                for source in sources:
                    moved = share * state[:, self.index[source]]
                    state[:, self.index[source]] -= moved
                    for destination, part in destinations(name, vaccine, dose, source, self.cells).items():
                        state[:, self.index[destination]] += part * moved

    def derivative(self, _, flat, transmission):
        state = flat[: self.initial.size].reshape(self.initial.shape)
        force = transmission * self.mixing @ (self.infectiousness * state[I]).sum(axis=0)
        force += self.disease.get("imported_per_day", 0) / self.cells.people.sum()
        outcomes = force * state[S] * self.risks
        infected = outcomes[0]
        onsets = state[E] / self.disease["latent_days"]
        recoveries = state[I] / self.disease["infectious_days"]
        lost_immunity = state[R] / self.disease.get("immunity_days", math.inf)
        change = np.array(
            [lost_immunity - infected, infected - onsets, onsets - recoveries, recoveries - lost_immunity]
        )
        return np.concatenate([(change + self.waning @ state).ravel(), outcomes.sum(axis=1).ravel()])

    def solve(self, calendar):
        """Outcomes as [day, outcome, cell], and the people who are infectious at the end of each day."""
        state = self.initial.copy()
        outcomes, infectious = [], []
        for day in range(self.scenario.get("days", 365)):
            self.give_doses(state, calendar, day)
            start = np.concatenate([state.ravel(), np.zeros(self.risks[:, 0].size)])
            # The absolute tolerance follows the epidemic, so that a tiny seed is solved as well as a large one.
            atol = 1e-11 * state[[E, I]].sum() + 1e-20
            arguments = (self.beta * self.factor(day),)
            solved = solve_ivp(
                self.derivative, (0, 1), start, "DOP853", args=arguments, rtol=1e-9, atol=atol, first_step=1
            )
            assert solved.success, solved.message
            state = solved.y[: state.size, -1].reshape(state.shape)
            outcomes.append(solved.y[state.size :, -1].reshape(len(OUTCOMES), -1))
            infectious.append(state[I].sum())
        return np.array(outcomes), np.array(infectious)


def beds_in_use(admissions, disease):
    """At the end of each day. Those infected on one day are admitted evenly through a day."""
    if "days_in_hospital" not in disease:
        return np.full(len(admissions), np.nan)
    stay = disease["days_in_hospital"]
    since_first = np.arange(len(admissions)) + 1 - disease.get("days_to_hospital", 0)
    still_in = stay * (np.exp(-np.maximum(since_first - 1, 0) / stay) - np.exp(-np.maximum(since_first, 0) / stay))
    return np.convolve(admissions, still_in)[: len(admissions)]


@dataclass
class Result:
    totals: pd.Series
    daily: pd.DataFrame
    by_group: pd.DataFrame  # By group and the band's first age.
    calendar: dict
    doses_unused: float


def simulate(scenario, strategy):
    if isinstance(strategy, str):
        strategy = scenario.get("strategies", {}).get(strategy, strategy)
    if isinstance(strategy, dict):
        scenario, strategy = changed(scenario, strategy.get("changes", {})), strategy["priority"]
    cells = Cells(scenario, strategy)
    calendar, unused = dose_calendar(scenario, cells, targets_of(strategy, cells))
    outcomes, infectious = Epidemic(scenario, cells).solve(calendar)

    counts = dict(zip(OUTCOMES, outcomes.swapaxes(0, 1), strict=True))  # Each is [day, cell].
    counts["yll"] = counts["deaths"] * cells.values(scenario["life_expectancy"])
    counts["first_doses"] = sum(calendar[name, 1] for name in scenario["vaccines"])
    counts["second_doses"] = sum(calendar[name, 2] for name in scenario["vaccines"])
    counts["doses"] = counts["first_doses"] + counts["second_doses"]
    daily = pd.DataFrame({name: count.sum(axis=1) for name, count in counts.items()})
    daily["infectious"] = infectious
    daily["beds"] = beds_in_use(daily["hospitalisations"], scenario["disease"])
    by_group = pd.DataFrame({name: count.sum(axis=0) for name, count in counts.items()}, [cells.group, cells.age])
    by_group["people"] = cells.people
    return Result(daily[[*OUTCOMES, "yll", "doses"]].sum(), daily, by_group, calendar, unused)
