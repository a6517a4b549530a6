"""The result tables: outcomes, policies and near-optimal ranges, and the comparison of methods."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial

import numpy as np
import pandas as pd

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import SolverError
from vaxalloc.common.seeding import generator
from vaxalloc.common.settings import Reading
from vaxalloc.common.tables import Tables, only, require
from vaxalloc.papers.buckner2020.genetic import PaperMethod
from vaxalloc.papers.buckner2020.groups import OPTIMAL_POLICIES, OUTCOMES
from vaxalloc.papers.buckner2020.models import ALL_OR_NOTHING
from vaxalloc.papers.buckner2020.optimise import Optimum, PolicyProblem, optimise
from vaxalloc.papers.buckner2020.outbreak import AgeStructure, Outbreak, outbreak
from vaxalloc.papers.buckner2020.ranges import share_weights, solved_ranges
from vaxalloc.papers.buckner2020.settings import Settings, Switches
from vaxalloc.papers.buckner2020.simulate import Simulator

PolicyChooser = Callable[[Outbreak, str, str], Optimum]  # From an outbreak, its scenario's name and an objective.


def age_structure(switches: Switches, prepared: Tables) -> AgeStructure:
    return AgeStructure.from_tables(switches, prepared["population"], prepared["contacts"], prepared["age_groups"])


def scenario_outbreak(settings: Settings, switches: Switches, name: str, prepared: Tables) -> Outbreak:
    """The model's inputs in a named scenario."""
    return outbreak(age_structure(switches, prepared), settings, settings.scenario(name), switches)


def best_policy(epidemic: Outbreak, name: str, outcome: str, method: str, seed: int) -> Optimum:
    """The policy that minimises an outcome, by our method or by the paper's genetic algorithm."""
    search = epidemic.settings.search
    random = generator(seed, name, outcome)
    if method == "genetic":
        paper = PaperMethod(epidemic, outcome, random)
        policy = paper.anneal(paper.genetic_search(search.genetic), search.annealing)
        return Optimum(policy, paper.solves, starts=1, spread=0.0, allows_waste=True)
    try:
        return optimise(epidemic, outcome, search.random_starts, random)
    except SolverError as error:
        raise SolverError(f"Scenario {name}: {error}") from error


def _ranges(
    epidemic: Outbreak, outcome: str, policy: Floats, allows_waste: bool, method: str, seed: int
) -> tuple[Floats, Floats, int]:
    """The least and greatest of each row of `share_weights` among near-optimal policies, and the model runs needed."""
    search = epidemic.settings.search
    if method == "chain":
        paper = PaperMethod(epidemic, outcome, generator(seed, "chain", outcome))
        low, high = paper.chain_ranges(policy, search.near_optimal, search.chain)
        return low, high, paper.solves
    problem = PolicyProblem(epidemic, outcome, allow_waste=allows_waste)
    low, high = solved_ranges(problem, policy, search.near_optimal)
    return low, high, problem.solves


def policy_table(simulator: Simulator, policy: Floats) -> pd.DataFrame:
    """A policy with a row for each period and group. Doses are per head of the whole population."""
    epidemic = simulator.outbreak
    periods, groups = simulator.shape
    given = simulator.doses_given(policy)
    susceptible = np.maximum(simulator.paths(policy, simulator.period_starts[1:], ["S"])[0, :, 0], 0)
    per_member = np.divide(1, epidemic.sizes, out=np.zeros(groups), where=epidemic.sizes > 0)
    columns = {  # Each is [period, group].
        "share": policy,
        "doses_allocated": policy * simulator.supply[:, None],
        "doses_given": given,
        "coverage": given.cumsum(axis=0) * per_member,
        "still_susceptible": susceptible * per_member,
    }
    keys = {"period": np.repeat(np.arange(1, periods + 1), groups), "group": epidemic.labels * periods}
    return pd.DataFrame(keys | {name: values.ravel() for name, values in columns.items()})


def _read_shares(policies: pd.DataFrame, scenario: str, label: str, groups: int) -> Floats:
    """[period, group]: a policy, back from the table `policies`."""
    return require(policies, scenario=scenario, policy=label)["share"].to_numpy().reshape(-1, groups)


def tables_of_scenario(epidemic: Outbreak, name: str, optima: Mapping[str, Optimum]) -> Tables:
    """One scenario's rows of `outcomes`, `policies` and `parameters`, given the optimum for each outcome."""
    simulator = Simulator(epidemic)
    optimum_of_label = {f"min_{outcome}": optimum for outcome, optimum in optima.items()}
    policies = {"none": np.zeros(simulator.shape), "proportional": simulator.proportional}
    policies |= {label: optimum.policy for label, optimum in optimum_of_label.items()}
    outcome_rows = []
    policy_tables = []
    for label, policy in policies.items():
        table = policy_table(simulator, policy)
        row: dict[str, object] = {"scenario": name, "policy": label}
        row.update(zip(OUTCOMES, simulator.outcomes(policy)[0], strict=True))
        row["unused_doses"] = (table["doses_allocated"] - table["doses_given"]).sum()
        if optimum := optimum_of_label.get(label):
            row |= {
                "method": epidemic.settings.search.method,
                "model_solves": optimum.solves,
                "allows_waste": optimum.allows_waste,
                "starts": optimum.starts,
                "starts_agree": optimum.starts_agree,
                "start_spread": optimum.spread,
            }
        outcome_rows.append(row)
        if label != "none":
            policy_tables.append(pd.DataFrame({"scenario": name, "policy": label, **table}))
    parameters = {
        "scenario": name,
        "group": epidemic.labels,
        "size": epidemic.sizes,
        "fatality": epidemic.fatality,
        "life_expectancy": epidemic.life_expectancy,
        "transmission": epidemic.transmission,
        "reproduction_number": epidemic.reproduction_number,
    }
    return {
        "outcomes": pd.DataFrame(outcome_rows),
        "policies": pd.concat(policy_tables),
        "parameters": pd.DataFrame(parameters),
    }


def scenario_tables(
    settings: Settings, reading: Reading, names: Iterable[str], choose: PolicyChooser, prepared: Tables
) -> Tables:
    """The tables `outcomes`, `policies` and `parameters` of the named scenarios."""
    parts = []
    for name in names:
        epidemic = scenario_outbreak(settings, settings.readings[reading], name, prepared)
        optima = {outcome: choose(epidemic, name, outcome) for outcome in OUTCOMES}
        parts.append(tables_of_scenario(epidemic, name, optima))
    return {table: pd.concat(part[table] for part in parts) for table in parts[0]}


def _curves(settings: Settings, reading: Reading, prepared: Tables, policies: pd.DataFrame) -> pd.DataFrame:
    """The share of the population with symptoms on each day, under each scenario and policy."""
    curves = []
    for name in settings.scenarios:
        epidemic = scenario_outbreak(settings, settings.readings[reading], name, prepared)
        simulator = Simulator(epidemic)
        days = np.arange(simulator.period_starts[-1] + 1)
        states = list(epidemic.infectiousness("sym"))
        shares = {"none": np.zeros(simulator.shape)}
        for label in ("proportional", *OPTIMAL_POLICIES):
            shares[label] = _read_shares(policies, name, label, len(epidemic.sizes))
        for label, policy in shares.items():
            symptomatic = simulator.paths(policy, days, states)[0].sum(axis=(1, 2))
            columns = {"scenario": name, "policy": label, "day": days.astype(int), "symptomatic": symptomatic}
            curves.append(pd.DataFrame(columns))
    return pd.concat(curves)


def _derived(settings: Settings, reading: Reading, prepared: Tables) -> pd.DataFrame:
    """What Table 2 and Appendix A print, derived from the raw inputs whichever values the specification runs on."""
    switches = settings.readings[reading].model_copy(update={"transmission": "derived"})
    ages = age_structure(switches, prepared)
    total_contacts = ages.people[:, None] * np.sum(list(ages.contacts.values()), axis=0)
    asymmetry = np.maximum(total_contacts / total_contacts.T, total_contacts.T / total_contacts)
    asymmetry_by_pair = asymmetry[np.triu_indices_from(asymmetry, k=1)]
    essential = settings.essential_workers.share
    days = settings.days
    symptomatic = settings.initial.symptomatic
    asymptomatic_odds = settings.asymptomatic_share / (1 - settings.asymptomatic_share)
    values = {
        "population": ages.people.sum(),
        "transmission": scenario_outbreak(settings, switches, "base", prepared).transmission,
        "essential_share_of_workers": essential,
        "work_contacts_kept": essential + (1 - essential) * settings.base.work_contacts,
        "initial_presymptomatic": symptomatic * days.presymptomatic / days.symptomatic,
        "initial_asymptomatic": symptomatic * days.asymptomatic / days.symptomatic * asymptomatic_odds,
        "largest_contact_asymmetry": asymmetry_by_pair.max(),
        "median_contact_asymmetry": np.median(asymmetry_by_pair),
        "least_contact_asymmetry": asymmetry_by_pair.min(),
    }
    return pd.DataFrame({"quantity": list(values), "value": list(values.values())})


def range_table(
    settings: Settings, reading: Reading, seed: int, name: str, prepared: Tables, solved: Tables
) -> pd.DataFrame:
    """Near-optimal ranges in one scenario, of the shares of each period's doses and (as period 0) of all doses."""
    epidemic = scenario_outbreak(settings, settings.readings[reading], name, prepared)
    supply = np.array(epidemic.scenario.supply)
    groups = len(epidemic.sizes)
    periods = [*range(1, len(supply) + 1), 0]
    tables = []
    for outcome in OUTCOMES:
        label = f"min_{outcome}"
        policy = _read_shares(solved["policies"], name, label, groups)
        allows_waste = bool(only(solved["outcomes"], scenario=name, policy=label)["allows_waste"])
        shares = share_weights(supply, groups) @ policy.ravel()
        low, high, _ = _ranges(epidemic, outcome, policy, allows_waste, settings.search.whiskers, seed)
        # The last block of these arrays is for the doses given by halfway. It becomes two more columns of period 0.
        table = pd.DataFrame(
            {
                "scenario": name,
                "policy": label,
                "period": np.repeat(periods, groups),
                "group": epidemic.labels * len(periods),
                "share": shares[:-groups],
                "low": low[:-groups],
                "high": high[:-groups],
            }
        )
        table.loc[table["period"] == 0, "halfway_low"] = low[-groups:]
        table.loc[table["period"] == 0, "halfway_high"] = high[-groups:]
        tables.append(table)
    return pd.concat(tables)


def solve(settings: Settings, reading: Reading, seed: int, prepared: Tables) -> Tables:
    """The result tables of one specification."""
    choose = partial(best_policy, method=settings.search.method, seed=seed)
    tables = scenario_tables(settings, reading, settings.scenarios, choose, prepared)
    return tables | {
        "curves": _curves(settings, reading, prepared, tables["policies"]),
        # The audit needs Base's ranges under every specification. Only figures need the others.
        "whiskers_base": range_table(settings, reading, seed, "base", prepared, tables),
        "derived": _derived(settings, reading, prepared),
        "age_groups": prepared["age_groups"],
        "flows": pd.DataFrame(ALL_OR_NOTHING.describe()),
    }


def other_ranges(
    settings: Settings, reading: Reading, seed: int, prepared: Tables, policies: pd.DataFrame, outcomes: pd.DataFrame
) -> Tables:
    """Near-optimal ranges in every scenario but Base."""
    solved = {"policies": policies, "outcomes": outcomes}
    names = [name for name in settings.scenarios if name != "base"]
    return {"whiskers": pd.concat(range_table(settings, reading, seed, name, prepared, solved) for name in names)}


def methods(settings: Settings, reading: Reading, seed: int, outcome: str, prepared: Tables) -> Tables:
    """Our method and the paper's, side by side on Base."""
    epidemic = scenario_outbreak(settings, settings.readings[reading], "base", prepared)
    rows = []
    for method, range_method in (("slsqp", "solved"), ("genetic", "chain")):
        best = best_policy(epidemic, "base", outcome, method, seed)
        low, high, range_solves = _ranges(epidemic, outcome, best.policy, best.allows_waste, range_method, seed)
        summary = {
            "objective": outcome,
            "method": method,
            "whiskers": range_method,
            "value": Simulator(epidemic).outcomes(best.policy)[0, OUTCOMES.index(outcome)],
            "model_solves": best.solves,
            "whisker_solves": range_solves,
        }
        periods, groups = best.policy.shape
        mean_widths = (high - low).reshape(-1, groups).mean(axis=1)[:periods]
        for period, width in enumerate(mean_widths, start=1):
            rows.append({**summary, "period": period, "mean_width": width})
    return {"methods": pd.DataFrame(rows)}


def methods_by_outcome(settings: Settings, reading: Reading, seed: int, prepared: Tables) -> Tables:
    """The table of `methods` for each outcome that can be minimised."""
    return {f"methods_{name}": methods(settings, reading, seed, name, prepared)["methods"] for name in OUTCOMES}
