"""A scenario under a reading, as the numbers that the model runs on."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import InputError
from vaxalloc.data.ages import PREM_AGES, Ages, Pyramid
from vaxalloc.data.contacts import matrices_from_table, reciprocal
from vaxalloc.engine.flows import Model
from vaxalloc.engine.next_generation import leading_vector, spectral_radius
from vaxalloc.papers.buckner2020.groups import AGES, groups_of
from vaxalloc.papers.buckner2020.mixing import Workforce, merged_contacts
from vaxalloc.papers.buckner2020.models import ALL_OR_NOTHING, PARTLY_EFFECTIVE
from vaxalloc.papers.buckner2020.settings import Scenario, Settings, Switches


@dataclass(frozen=True, eq=False)
class AgeStructure:
    """Arrays are by age; contacts are by setting, before the pandemic, and not yet reciprocal."""

    people: Floats
    fatality: Floats
    life_expectancy: Floats
    contacts: dict[str, Floats]
    immunity: Floats | None = None  # In place of the even share that the settings give.
    ages: Ages = AGES
    made_reciprocal: bool = True

    @classmethod
    def from_tables(
        cls, switches: Switches, population: pd.DataFrame, contacts: pd.DataFrame, age_groups: pd.DataFrame
    ) -> "AgeStructure":
        pyramid = Pyramid(tuple(population["age"]), population["people"].to_numpy(float))
        matrices = {
            setting: merged_contacts(pyramid, matrix, PREM_AGES, AGES, ends_at_80=switches.over_80_contacts == "none")
            for setting, matrix in matrices_from_table(contacts).items()
        }
        people, fatality, years = (
            age_groups[name].to_numpy(float) for name in ("people", "fatality", "life_expectancy")
        )
        return cls(people, fatality, years, matrices)


@dataclass(frozen=True, eq=False)
class Illness:
    """A question's departures from the paper's course of illness. Only `rollout.py` can run them."""

    asymptomatic_share: Floats | None = None  # By age.
    silent_factor: float = 1.0  # On the infectiousness of a case that never has symptoms, at both its stages.
    contacts_when_ill: float | None = None  # Of those that the well have outside the home.


_AS_IN_THE_PAPER = Illness()


@dataclass(frozen=True, eq=False)
class Outbreak:
    """Arrays are by group."""

    settings: Settings
    scenario: Scenario
    labels: list[str]
    sizes: Floats  # n
    fatality: Floats  # δ
    life_expectancy: Floats  # e
    susceptibility: Floats  # s
    efficacy: Floats  # ε
    asymptomatic_share: Floats  # σ_asym
    silent_factor: float
    well_contacts: Floats  # Of those without symptoms, under distancing.
    sick_contacts: Floats
    transmission: float  # q
    initial: dict[str, Floats]
    reproduction_number: float  # On day 0, under distancing and other measures.

    @property
    def model(self) -> Model:
        return PARTLY_EFFECTIVE if self.scenario.partial_protection else ALL_OR_NOTHING

    @property
    def exposure(self) -> Floats:
        """[infectee, infector]: the force of infection for each contact and each unit of infectiousness."""
        per_head = np.divide(1, self.sizes, out=np.zeros(len(self.sizes)), where=self.sizes > 0)
        return np.outer(self.transmission * self.scenario.npi_factor * self.susceptibility, per_head)

    @property
    def parameters(self) -> dict[str, ArrayLike]:
        days, asymptomatic, partial = (
            self.settings.days,
            self.asymptomatic_share,
            self.scenario.partial_protection,
        )
        lessened = self.fatality * (1 - (partial.death if partial else 0))
        return {
            "protects": self.efficacy,
            "fails": 1 - self.efficacy,
            "breakthrough": 1 - (partial.infection if partial else 0),
            "onset": 1 / days.exposed,
            "to_asymptomatic": asymptomatic / days.presymptomatic,
            "to_symptomatic": (1 - asymptomatic) / days.presymptomatic,
            "asymptomatic_recovery": 1 / days.asymptomatic,
            "recovery": (1 - self.fatality) / days.symptomatic,
            "death": self.fatality / days.symptomatic,
            "recovery_vaccinated": (1 - lessened) / days.symptomatic,
            "death_vaccinated": lessened / days.symptomatic,
        }

    def infectiousness(self, *stages: str) -> dict[str, float]:
        """By compartment, for the stages named among pre, asym and sym."""
        tau, partial = self.settings.infectiousness, self.scenario.partial_protection
        weights = {"pre": tau.presymptomatic, "asym": tau.asymptomatic, "sym": tau.symptomatic}
        chains = {"I": 1.0} | ({"P": 1 - partial.transmission} if partial else {})
        return {f"{chain}_{stage}": scale * weights[stage] for chain, scale in chains.items() for stage in stages}


def workforce(settings: Settings, switches: Switches, ages: Ages) -> Workforce:
    of_workers = settings.essential_workers.share
    if switches.employment == "printed":
        essential = settings.printed.essential_share
        if essential > of_workers:
            raise InputError("buckner2020.printed.essential_share exceeds the essential share of workers.")
        return Workforce(essential / of_workers, essential, ages)
    return Workforce(settings.employed_share, of_workers * settings.employed_share, ages)


def _contacts(
    before: dict[str, Floats], workers: Workforce | None, settings: Settings, scenario: Scenario, illness: Illness
) -> list[tuple[Floats, Floats]]:
    """Of the well and the sick: before the pandemic, and under distancing (equation 10, Table 1)."""
    work = scenario.age_only_work_contacts * before["work"]
    if workers:
        work = workers.split_work(before["work"], scenario.work_contacts)
        before = {s: workers.split_work(m, 1) if s == "work" else workers.split(m) for s, m in before.items()}
    kept = {
        "home": scenario.home_contacts,
        "school": scenario.school_contacts,
        "other": scenario.other_contacts,
    }
    well = [
        np.sum(list(before.values()), axis=0),
        work + np.sum([weight * before[setting] for setting, weight in kept.items()], axis=0),
    ]
    if (share := illness.contacts_when_ill) is not None:
        return [(contacts, share * contacts + (1 - share) * before["home"]) for contacts in well]
    sick = np.sum([weight * before[setting] for setting, weight in settings.symptomatic_contacts.items()], axis=0)
    return [(contacts, sick) for contacts in well]


def _initial(settings: Settings, switches: Switches, sizes: Floats, cases: Floats, immune: Floats) -> dict[str, Floats]:
    start, days = settings.initial, settings.days
    exposed = start.symptomatic * days.exposed / days.symptomatic if switches.initial_exposed == "steady" else 0
    state = {
        "E": exposed * cases,
        "I_pre": start.presymptomatic * cases,
        "I_asym": start.asymptomatic * cases,
        "I_sym": start.symptomatic * cases,
        "R": immune * sizes,
    }
    state["S"] = sizes - np.sum(list(state.values()), axis=0)
    if state["S"].min() < -1e-15:
        raise InputError(
            "The initial cases and the recovered together outnumber a group; lower the "
            "prior immunity or the initial infections."
        )
    return state


def outbreak(
    society: AgeStructure,
    settings: Settings,
    scenario: Scenario,
    switches: Switches,
    illness: Illness = _AS_IN_THE_PAPER,
) -> Outbreak:
    workers = workforce(settings, switches, society.ages) if scenario.essential_groups else None
    groups = groups_of(society.ages, essential_workers=scenario.essential_groups)
    age = groups.band
    shares = np.array(settings.printed.shares if switches.shares == "printed" else society.people)
    sizes = (shares / shares.sum())[age] * (workers.parts if workers else 1)
    severity = settings.printed if switches.severity == "printed" else society
    susceptibility = np.array(scenario.susceptibility)[age]
    balanced = {s: reciprocal(m, shares) if society.made_reciprocal else m for s, m in society.contacts.items()}
    before, (well, sick) = _contacts(balanced, workers, settings, scenario, illness)

    tau, days, by_age = settings.infectiousness, settings.days, illness.asymptomatic_share
    asymptomatic = np.full(len(age), settings.asymptomatic_share) if by_age is None else by_age[age]
    silent = asymptomatic * illness.silent_factor
    while_well = (1 + (silent - asymptomatic)) * tau.presymptomatic * days.presymptomatic
    while_well += silent * tau.asymptomatic * days.asymptomatic
    while_sick = (1 - asymptomatic) * tau.symptomatic * days.symptomatic

    def next_generation(of_well: Floats, of_sick: Floats) -> Floats:
        """Equation 11 for q = 1, without its extra factor n and with the sick keeping their own contacts."""
        return susceptibility[:, None] * (while_well * of_well + while_sick * of_sick)

    naive_radius, attack_rate = spectral_radius(next_generation(*before)), leading_vector(next_generation(well, sick))
    if naive_radius <= 0:
        raise InputError("The contact matrix has no chain of contacts among inhabited ages, so no R0 fits it.")
    transmission = settings.printed.transmission if switches.transmission == "printed" else settings.r0 / naive_radius
    cases = sizes * (attack_rate if switches.seeding == "attack_rate" else 1)
    immune = np.full(len(age), settings.initial.recovered) if society.immunity is None else society.immunity[age]
    initial = _initial(settings, switches, sizes, cases / cases.sum(), immune)
    open_to_infection = np.divide(initial["S"], sizes, out=np.zeros_like(sizes), where=sizes > 0)
    return Outbreak(
        settings=settings,
        scenario=scenario,
        labels=groups.labels,
        sizes=sizes,
        fatality=np.array(severity.fatality)[age],
        life_expectancy=np.array(severity.life_expectancy)[age],
        susceptibility=susceptibility,
        efficacy=np.array(scenario.efficacy)[age],
        asymptomatic_share=asymptomatic,
        silent_factor=illness.silent_factor,
        well_contacts=well,
        sick_contacts=sick,
        transmission=transmission,
        initial=initial,
        reproduction_number=transmission
        * scenario.npi_factor
        * spectral_radius(open_to_infection[:, None] * next_generation(well, sick)),
    )
