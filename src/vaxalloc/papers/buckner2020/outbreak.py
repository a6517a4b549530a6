"""A scenario under one specification, as the numbers that every form of the model runs on."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import InputError
from vaxalloc.data.ages import PREM_AGES, Ages, Pyramid
from vaxalloc.data.contacts import matrices_from_table, reciprocal
from vaxalloc.engine.flows import Model
from vaxalloc.engine.next_generation import leading_vector, scale_to_reproduction_number, spectral_radius
from vaxalloc.papers.buckner2020.groups import AGES, groups_of
from vaxalloc.papers.buckner2020.mixing import Workforce, merged_contacts
from vaxalloc.papers.buckner2020.models import ALL_OR_NOTHING, PARTLY_EFFECTIVE
from vaxalloc.papers.buckner2020.settings import Scenario, Settings, Switches


@dataclass(frozen=True, eq=False)
class AgeStructure:
    """A population by age. Its contacts are by setting, before the pandemic, and not yet reciprocal."""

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
        ends_at_80 = switches.over_80_contacts == "none"
        matrices = {
            setting: merged_contacts(pyramid, matrix, PREM_AGES, AGES, ends_at_80=ends_at_80)
            for setting, matrix in matrices_from_table(contacts).items()
        }
        return cls(
            people=age_groups["people"].to_numpy(float),
            fatality=age_groups["fatality"].to_numpy(float),
            life_expectancy=age_groups["life_expectancy"].to_numpy(float),
            contacts=matrices,
        )


@dataclass(frozen=True, eq=False)
class Illness:
    """Departures from the paper's course of illness."""

    asymptomatic_share: Floats | None = None  # By age.
    asymptomatic_factor: float = 1.0  # On the infectiousness of a case that never has symptoms, at both its stages.
    contacts_when_ill: float | None = None  # Of those that the well have outside the home.


_AS_IN_THE_PAPER = Illness()


@dataclass(frozen=True, eq=False)
class Outbreak:
    """An epidemic and its vaccine, in the paper's symbols. Arrays are by group."""

    settings: Settings
    scenario: Scenario
    labels: list[str]
    sizes: Floats  # n
    fatality: Floats  # δ
    life_expectancy: Floats  # e
    susceptibility: Floats  # s
    efficacy: Floats  # ε
    asymptomatic_share: Floats  # σ_asym
    asymptomatic_factor: float  # As in `Illness`.
    well_contacts: Floats  # Of those without symptoms, under distancing.
    sick_contacts: Floats
    transmission: float  # q
    initial: dict[str, Floats]
    reproduction_number: float  # On day 0, under distancing and other measures.

    @property
    def model(self) -> Model:
        return PARTLY_EFFECTIVE if self.scenario.partial_protection else ALL_OR_NOTHING

    @property
    def per_head(self) -> Floats:
        """1 / n, and 0 for an empty group."""
        return np.divide(1, self.sizes, out=np.zeros(len(self.sizes)), where=self.sizes > 0)

    @property
    def exposure(self) -> Floats:
        """[infectee, infector]: the force of infection for each contact and each unit of infectiousness."""
        return np.outer(self.transmission * self.scenario.npi_factor * self.susceptibility, self.per_head)

    @property
    def vaccinated_fatality(self) -> Floats:
        partial = self.scenario.partial_protection
        return self.fatality * (1 - partial.death) if partial else self.fatality

    @property
    def parameters(self) -> dict[str, ArrayLike]:
        """The coefficients of the flows in `models.py`."""
        days = self.settings.days
        partial = self.scenario.partial_protection
        return {
            "protects": self.efficacy,
            "fails": 1 - self.efficacy,
            "breakthrough": 1 - partial.infection if partial else 1,
            "onset": 1 / days.exposed,
            "to_asymptomatic": self.asymptomatic_share / days.presymptomatic,
            "to_symptomatic": (1 - self.asymptomatic_share) / days.presymptomatic,
            "asymptomatic_recovery": 1 / days.asymptomatic,
            "recovery": (1 - self.fatality) / days.symptomatic,
            "death": self.fatality / days.symptomatic,
            "recovery_vaccinated": (1 - self.vaccinated_fatality) / days.symptomatic,
            "death_vaccinated": self.vaccinated_fatality / days.symptomatic,
        }

    def infectiousness(self, *stages: str) -> dict[str, float]:
        """By compartment, for the stages named among pre, asym and sym."""
        tau = self.settings.infectiousness
        by_stage = {"pre": tau.presymptomatic, "asym": tau.asymptomatic, "sym": tau.symptomatic}
        weights = {f"I_{stage}": by_stage[stage] for stage in stages}
        if partial := self.scenario.partial_protection:
            weights |= {f"P_{stage}": (1 - partial.transmission) * by_stage[stage] for stage in stages}
        return weights

    def require_infectiousness_by_stage(self, form: str) -> None:
        """Refuse, for a form of the model in which infectiousness depends on the stage of illness alone."""
        if self.asymptomatic_factor != 1:
            raise ValueError(f"{form} cannot represent an asymptomatic_factor other than 1; use a Rollout")


def workforce(settings: Settings, switches: Switches, ages: Ages) -> Workforce:
    """The employed and the essential shares of working ages."""
    of_workers = settings.essential_workers.share
    if switches.employment == "printed":
        essential = settings.printed.essential_share
        if essential > of_workers:
            raise InputError("buckner2020.printed.essential_share exceeds the essential share of workers.")
        return Workforce(essential / of_workers, essential, ages)
    return Workforce(settings.employed_share, of_workers * settings.employed_share, ages)


class _Contacts(NamedTuple):
    """[group, group], of people without and with symptoms."""

    well: Floats
    sick: Floats


def _weighted_sum(by_setting: dict[str, Floats], weights: Iterable[tuple[str, float]]) -> Floats:
    return np.sum([weight * by_setting[setting] for setting, weight in weights], axis=0)


def _contacts(
    by_age: dict[str, Floats], workers: Workforce | None, settings: Settings, scenario: Scenario, illness: Illness
) -> tuple[_Contacts, _Contacts]:
    """Before the pandemic, and under distancing (equation 10, Table 1)."""
    if workers:
        usual = {setting: workers.split(matrix) for setting, matrix in by_age.items()}
        usual["work"] = workers.split_work(by_age["work"], 1)
        distanced_work = workers.split_work(by_age["work"], scenario.work_contacts)
    else:
        usual = by_age
        distanced_work = scenario.age_only_work_contacts * by_age["work"]
    kept = {"home": scenario.home_contacts, "school": scenario.school_contacts, "other": scenario.other_contacts}

    def with_the_sick(well: Floats) -> _Contacts:
        share = illness.contacts_when_ill
        if share is None:
            return _Contacts(well, _weighted_sum(usual, settings.symptomatic_contacts.items()))
        return _Contacts(well, share * well + (1 - share) * usual["home"])

    before = np.sum(list(usual.values()), axis=0)
    distanced = distanced_work + _weighted_sum(usual, kept.items())
    return with_the_sick(before), with_the_sick(distanced)


def _next_generation(
    contacts: _Contacts, settings: Settings, susceptibility: Floats, asymptomatic_share: Floats, factor: float
) -> Floats:
    """Equation 11 for q = 1, without its extra factor n and with the sick keeping their own contacts."""
    tau = settings.infectiousness
    days = settings.days
    weighted_asymptomatic = asymptomatic_share * factor
    # A case's infectiousness × days, while it has no symptoms and while it has.
    while_well = (1 + (weighted_asymptomatic - asymptomatic_share)) * tau.presymptomatic * days.presymptomatic
    while_well += weighted_asymptomatic * tau.asymptomatic * days.asymptomatic
    while_sick = (1 - asymptomatic_share) * tau.symptomatic * days.symptomatic
    return susceptibility[:, None] * (while_well * contacts.well + while_sick * contacts.sick)


def _initial(settings: Settings, switches: Switches, sizes: Floats, cases: Floats, immune: Floats) -> dict[str, Floats]:
    """The state on day 0. `cases` is each group's share of the infected, and `immune` the share of it that is."""
    start = settings.initial
    exposed = 0.0
    if switches.initial_exposed == "steady":
        exposed = start.symptomatic * settings.days.exposed / settings.days.symptomatic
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
    structure: AgeStructure,
    settings: Settings,
    scenario: Scenario,
    switches: Switches,
    illness: Illness = _AS_IN_THE_PAPER,
) -> Outbreak:
    """Split the ages into groups, fit transmission to R0, and seed the epidemic."""
    groups = groups_of(structure.ages, essential_workers=scenario.essential_groups)
    age = groups.band  # Of each group.
    people = np.array(settings.printed.shares if switches.shares == "printed" else structure.people)
    sizes = (people / people.sum())[age]
    workers = None
    if scenario.essential_groups:
        workers = workforce(settings, switches, structure.ages)
        sizes = sizes * workers.parts

    by_setting = structure.contacts
    if structure.made_reciprocal:
        by_setting = {setting: reciprocal(matrix, people) for setting, matrix in by_setting.items()}
    before, distanced = _contacts(by_setting, workers, settings, scenario, illness)

    susceptibility = np.array(scenario.susceptibility)[age]
    asymptomatic_share = np.full(len(age), settings.asymptomatic_share)
    if illness.asymptomatic_share is not None:
        asymptomatic_share = illness.asymptomatic_share[age]
    disease = (settings, susceptibility, asymptomatic_share, illness.asymptomatic_factor)
    transmission = scale_to_reproduction_number(_next_generation(before, *disease), settings.r0)
    if switches.transmission == "printed":
        transmission = settings.printed.transmission
    next_generation = _next_generation(distanced, *disease)

    attack_rate = np.ones(len(age)) if switches.seeding == "population" else leading_vector(next_generation)
    cases = sizes * attack_rate
    immune = np.full(len(age), settings.initial.recovered)
    if structure.immunity is not None:
        immune = structure.immunity[age]
    elif switches.seeding == "attack_rate_with_recovered":
        immune *= attack_rate / cases.sum()
    initial = _initial(settings, switches, sizes, cases / cases.sum(), immune)
    susceptible_share = np.divide(initial["S"], sizes, out=np.zeros_like(sizes), where=sizes > 0)
    radius = spectral_radius(susceptible_share[:, None] * next_generation)

    severity = settings.printed if switches.severity == "printed" else structure
    return Outbreak(
        settings=settings,
        scenario=scenario,
        labels=groups.labels,
        sizes=sizes,
        fatality=np.array(severity.fatality)[age],
        life_expectancy=np.array(severity.life_expectancy)[age],
        susceptibility=susceptibility,
        efficacy=np.array(scenario.efficacy)[age],
        asymptomatic_share=asymptomatic_share,
        asymptomatic_factor=illness.asymptomatic_factor,
        well_contacts=distanced.well,
        sick_contacts=distanced.sick,
        transmission=transmission,
        initial=initial,
        reproduction_number=transmission * scenario.npi_factor * radius,
    )
