"""Our flow declarations against the stored runs of the authors' later, 2021 version.

No run of the preprint is public. The 2021 version has the same compartments and flows, but its own
contacts, start and vaccine, and steps a day at a time. Repeating its runs checks our declarations,
durations, fatality and life expectancy; it does not check the preprint's results.
"""

from dataclasses import replace

import numpy as np
import pandas as pd

from vaxalloc.common.arrays import Floats
from vaxalloc.common.tables import Tables
from vaxalloc.data.retrieval import Store
from vaxalloc.engine.flows import INFECTION
from vaxalloc.papers.buckner2020.outbreak import AgeStructure, Outbreak, outbreak
from vaxalloc.papers.buckner2020.settings import PartialProtection, Settings

# The 2021 version's settings.
_TRANSMISSION, _EFFICACY, _ESSENTIAL_SHARE, _DAYS = 0.05154575815937514, 0.9, 0.4, 240
_STORED_STATES = ("S", "P", "F", "E", "I_pre", "I_asym", "I_sym", "D", "R")
_STORED_OUTCOMES = ("ever infected", "years of life lost", "deaths")
_STORED_POLICIES = ("min_infections", "min_yll", "min_deaths")


def daily_map(case: Outbreak, contacts: Floats, initial: dict[str, Floats], policy: Floats) -> dict[str, Floats]:
    """Each compartment as [day, group]. A rate x moves the share 1 - exp(-x); doses are capped at S."""
    model, parameters, weights = case.model, case.parameters, case.infectiousness("pre", "asym", "sym")
    state = {name: initial.get(name, np.zeros(len(contacts))) for name in model.compartments}
    sizes, history = np.sum(list(state.values()), axis=0), [state]
    for day in range(_DAYS):
        infectious = np.sum([weight * state[name] for name, weight in weights.items()], axis=0)
        force = (
            _TRANSMISSION
            * case.scenario.npi_factor
            * case.susceptibility
            * (contacts @ infectious)
            / (sizes - state["D"])
        )
        period = min(day // case.settings.period_days, len(policy) - 1)
        doses = np.minimum(
            policy[period] * case.scenario.supply[0] / case.settings.period_days, np.maximum(state["S"], 0)
        )
        coefficients = {
            flow: np.asarray(parameters[flow.coefficient] if flow.coefficient else 1.0) for flow in model.flows
        }
        rates = {f: c * (force if f.driver == INFECTION else 1) for f, c in coefficients.items() if f.kind == "disease"}
        following = dict(state)
        for flow in model.flows:
            if flow in rates:
                leaving = sum(rate for other, rate in rates.items() if other.source == flow.source)
                moved = state[flow.source] * -np.expm1(-leaving) * rates[flow] / leaving
            else:
                moved = coefficients[flow] * doses
            following[flow.source] = following[flow.source] - moved
            following[flow.target] = following[flow.target] + moved
        state = following
        history.append(state)
    return {name: np.array([past[name] for past in history]) for name in state}


def compare(settings: Settings, store: Store, prepared: Tables) -> Tables:
    def stored(name: str) -> pd.DataFrame:
        return pd.read_csv(store.path(f"data_outputs/{name}.csv"))

    switches = settings.readings["published"]
    society = AgeStructure.from_tables(switches, prepared["population"], prepared["contacts"], prepared["age_groups"])
    main = replace(outbreak(society, settings, settings.scenario("base"), switches), efficacy=np.full(8, _EFFICACY))
    protection = PartialProtection(infection=_EFFICACY, transmission=_EFFICACY, death=_EFFICACY)
    leaky = replace(main, scenario=main.scenario.model_copy(update={"partial_protection": protection}))
    contacts = stored("contact_matrix_main").to_numpy()
    initial = dict(zip(_STORED_STATES, stored("main_text_uniform_states").to_numpy()[0].reshape(-1, 8), strict=True))
    parts = np.array([1, 1, 1 - _ESSENTIAL_SHARE, _ESSENTIAL_SHARE, 1 - _ESSENTIAL_SHARE, _ESSENTIAL_SHARE, 1, 1])
    proportional = (society.people[[0, 1, 2, 2, 3, 3, 4, 5]] * parts / society.people.sum())[None]

    runs = [
        ("main_text_no_vaccine_outcomes", 0, "none", 0 * proportional),
        ("main_text_uniform_outcomes", 0, "proportional", proportional),
    ]
    optima = stored("main_text_full_policies").to_numpy().T.reshape(3, -1, 8)
    runs += [
        ("main_text_full_outcomes", column, label, optima[column]) for column, label in enumerate(_STORED_POLICIES)
    ]
    rows = []
    for file, column, label, policy in runs:
        path = daily_map(main, contacts, initial, policy)
        dead = path["D"][-1]
        ours = ((path["R"][-1] + dead).sum(), dead @ main.life_expectancy, dead.sum())
        for outcome, theirs, value in zip(_STORED_OUTCOMES, stored(file).iloc[:, column], ours, strict=True):
            rows.append((f"Main model, {label}", f"{file}.csv", outcome, theirs, value))

    their_deaths = stored("alt_leaky_states").to_numpy().reshape(3, _DAYS, -1, 8)[:, -1, 10].sum(axis=1)
    policies = stored("alt_leaky_policies").to_numpy().T.reshape(3, -1, 8)
    for label, policy, theirs in zip(_STORED_POLICIES, policies, their_deaths, strict=True):
        value = daily_map(leaky, contacts, initial, policy)["D"][_DAYS - 1].sum()
        rows.append((f"Partly effective vaccine, {label}", "alt_leaky_states.csv", "deaths", theirs, value))
    table = pd.DataFrame(rows, columns=["check", "file", "case", "stored", "ours"])
    return {"stored_comparison": table.assign(difference=(table["ours"] / table["stored"] - 1).abs(), scale="relative")}
