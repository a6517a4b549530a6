"""Compares our flow declarations with the stored runs of the authors' later, 2021 version.

No run of the preprint is public. The 2021 version has the same compartments and flows, but its own
contacts, start and vaccine, and steps a day at a time. Repeating its runs checks our declarations,
durations, IFR and life expectancy; it does not check the preprint's results.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from vaxalloc.common.arrays import Floats
from vaxalloc.common.tables import Tables
from vaxalloc.data.retrieval import Store
from vaxalloc.engine.flows import INFECTION
from vaxalloc.papers.buckner2020.groups import AGES, GROUP_LABELS, groups_of
from vaxalloc.papers.buckner2020.mixing import Workforce
from vaxalloc.papers.buckner2020.outbreak import Outbreak
from vaxalloc.papers.buckner2020.settings import PartialProtection, Settings
from vaxalloc.papers.buckner2020.solve import age_structure, scenario_outbreak

# The 2021 version's settings.
_TRANSMISSION = 0.05154575815937514
_EFFICACY = 0.9
_ESSENTIAL_SHARE = 0.4
_DAYS = 240
_GROUPS = len(GROUP_LABELS)
# The order of things in its files.
_STORED_STATES = ("S", "P", "F", "E", "I_pre", "I_asym", "I_sym", "D", "R")
_STORED_OUTCOMES = ("ever infected", "years of life lost", "deaths")
_STORED_POLICIES = ("min_infections", "min_yll", "min_deaths")
_LEAKY_DEATHS_STATE = 10

State = dict[str, Floats]  # Each compartment, by group.
Row = tuple[str, str, str, float, float]  # The check, the file, the outcome, their value and ours.


def _next_day(epidemic: Outbreak, state: State, force_of_infection: Floats, doses: Floats) -> State:
    """One step of the 2021 version. Flows at a total rate x move the share 1 - exp(-x) of their source."""
    flows = epidemic.model.flows
    parameters = epidemic.parameters
    coefficients = {flow: np.asarray(parameters[flow.coefficient] if flow.coefficient else 1.0) for flow in flows}
    rates = {}
    for flow in flows:
        if flow.kind == "disease":
            rates[flow] = coefficients[flow] * force_of_infection if flow.driver == INFECTION else coefficients[flow]
    following = dict(state)
    for flow in flows:
        if flow in rates:
            total_rate = sum(rate for other, rate in rates.items() if other.source == flow.source)
            moved = state[flow.source] * -np.expm1(-total_rate) * rates[flow] / total_rate
        else:
            moved = coefficients[flow] * doses
        following[flow.source] = following[flow.source] - moved
        following[flow.target] = following[flow.target] + moved
    return following


def _state_after(days: int, epidemic: Outbreak, contacts: Floats, initial: State, policy: Floats) -> State:
    """Runs our flows a day at a time, as the 2021 version does. Doses are capped at the susceptible."""
    infectiousness = epidemic.infectiousness("pre", "asym", "sym")
    transmission = _TRANSMISSION * epidemic.scenario.npi_factor * epidemic.susceptibility
    period_days = epidemic.settings.period_days
    state = {name: initial.get(name, np.zeros(_GROUPS)) for name in epidemic.model.compartments}
    sizes = np.sum(list(state.values()), axis=0)
    for day in range(days):
        infectious = np.sum([weight * state[name] for name, weight in infectiousness.items()], axis=0)
        force_of_infection = transmission * (contacts @ infectious) / (sizes - state["D"])
        period = min(day // period_days, len(policy) - 1)
        doses = np.minimum(policy[period] * epidemic.scenario.supply[0] / period_days, np.maximum(state["S"], 0))
        state = _next_day(epidemic, state, force_of_infection, doses)
    return state


def _read(store: Store, name: str) -> Floats:
    return pd.read_csv(store.path(f"data_outputs/{name}.csv")).to_numpy()


def _read_policies(store: Store, name: str) -> Floats:
    """[objective, period, group]"""
    return _read(store, name).T.reshape(len(_STORED_POLICIES), -1, _GROUPS)


def _proportional_policy(people: Floats) -> Floats:
    """[1, group]: each group's share of the population, from the people of each age."""
    band = groups_of(AGES, essential_workers=True).band
    parts = Workforce(employed=1.0, essential=_ESSENTIAL_SHARE).parts
    return (people[band] * parts / people.sum())[None]


def _main_model_rows(
    store: Store, epidemic: Outbreak, contacts: Floats, initial: State, proportional: Floats
) -> Iterator[Row]:
    runs = [  # The file of outcomes, the run's column in it, its label, and its policy.
        ("main_text_no_vaccine_outcomes", 0, "none", np.zeros_like(proportional)),
        ("main_text_uniform_outcomes", 0, "proportional", proportional),
    ]
    for column, policy in enumerate(_read_policies(store, "main_text_full_policies")):
        runs.append(("main_text_full_outcomes", column, _STORED_POLICIES[column], policy))
    for file, column, label, policy in runs:
        final = _state_after(_DAYS, epidemic, contacts, initial, policy)
        dead = final["D"]
        our_outcomes = ((final["R"] + dead).sum(), dead @ epidemic.life_expectancy, dead.sum())
        their_outcomes = _read(store, file)[:, column]
        for outcome, theirs, ours in zip(_STORED_OUTCOMES, their_outcomes, our_outcomes, strict=True):
            yield f"Main model, {label}", f"{file}.csv", outcome, theirs, float(ours)


def _leaky_model_rows(store: Store, main_model: Outbreak, contacts: Floats, initial: State) -> Iterator[Row]:
    protection = PartialProtection(infection=_EFFICACY, transmission=_EFFICACY, death=_EFFICACY)
    leaky = replace(main_model, scenario=main_model.scenario.model_copy(update={"partial_protection": protection}))
    # [objective, day, state, group]. The first row is day 0, so the last is a day short of the horizon.
    states = _read(store, "alt_leaky_states").reshape(len(_STORED_POLICIES), _DAYS, -1, _GROUPS)
    their_deaths = states[:, -1, _LEAKY_DEATHS_STATE].sum(axis=1)
    policies = _read_policies(store, "alt_leaky_policies")
    for label, policy, theirs in zip(_STORED_POLICIES, policies, their_deaths, strict=True):
        ours = _state_after(_DAYS - 1, leaky, contacts, initial, policy)["D"].sum()
        yield f"Partly effective vaccine, {label}", "alt_leaky_states.csv", "deaths", theirs, ours


def compare(settings: Settings, store: Store, prepared: Tables) -> Tables:
    switches = settings.readings["published"]
    epidemic = replace(scenario_outbreak(settings, switches, "base", prepared), efficacy=np.full(_GROUPS, _EFFICACY))
    contacts = _read(store, "contact_matrix_main")
    first_day = _read(store, "main_text_uniform_states")[0].reshape(-1, _GROUPS)
    initial = dict(zip(_STORED_STATES, first_day, strict=True))
    proportional = _proportional_policy(age_structure(switches, prepared).people)
    rows = [
        *_main_model_rows(store, epidemic, contacts, initial, proportional),
        *_leaky_model_rows(store, epidemic, contacts, initial),
    ]
    table = pd.DataFrame(rows, columns=["check", "file", "case", "stored", "ours"])
    return {"stored_comparison": table.assign(difference=(table["ours"] / table["stored"] - 1).abs(), scale="relative")}
