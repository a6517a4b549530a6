"""The result tables: outcomes, policies and whiskers, and the two comparisons."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, get_args

import numpy as np
import pandas as pd

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import SolverError
from vaxalloc.common.seeding import generator
from vaxalloc.common.settings import Reading
from vaxalloc.common.tables import Tables, only, require
from vaxalloc.papers.buckner2020.genetic import PaperMethod
from vaxalloc.papers.buckner2020.groups import OUTCOMES
from vaxalloc.papers.buckner2020.models import ALL_OR_NOTHING
from vaxalloc.papers.buckner2020.optimise import Optimum, PolicyProblem, optimise
from vaxalloc.papers.buckner2020.outbreak import AgeStructure, Outbreak, outbreak
from vaxalloc.papers.buckner2020.ranges import share_weights, solved_ranges
from vaxalloc.papers.buckner2020.settings import Settings, Switches
from vaxalloc.papers.buckner2020.simulate import Simulator

Chooser = Callable[[Outbreak, str, str], Optimum]  # The policy for a named scenario and an outcome.


def scenario_outbreak(settings: Settings, switches: Switches, name: str, prepared: Tables) -> Outbreak:
    society = AgeStructure.from_tables(switches, prepared["population"], prepared["contacts"], prepared["age_groups"])
    return outbreak(society, settings, settings.scenario(name), switches)


def best_policy(case: Outbreak, name: str, outcome: str, method: str, seed: int) -> Optimum:
    search, random = case.settings.search, generator(seed, name, outcome)
    if method == "genetic":
        paper = PaperMethod(case, outcome, random)
        policy = paper.anneal(paper.genetic_search(search.genetic), search.annealing)
        return Optimum(policy, paper.solves, starts=1, spread=0.0, allows_waste=True)
    try:
        return optimise(case, outcome, search.random_starts, random)
    except SolverError as error:
        raise SolverError(f"Scenario {name}: {error}") from error


def _ranges(
    case: Outbreak, outcome: str, policy: Floats, allows_waste: bool, method: str, seed: int
) -> tuple[Floats, Floats, int]:
    search = case.settings.search
    if method == "chain":
        paper = PaperMethod(case, outcome, generator(seed, "chain", outcome))
        return *paper.chain_ranges(policy, search.near_optimal, search.chain), paper.solves
    landscape = PolicyProblem(case, outcome, allow_waste=allows_waste)
    return *solved_ranges(landscape, policy, search.near_optimal), landscape.solves


def policy_table(simulator: Simulator, policy: Floats) -> pd.DataFrame:
    """One row a period and group. Doses are per head of the whole population."""
    case, (periods, groups) = simulator.outbreak, simulator.shape
    allocated, given = policy * simulator.supply[:, None], simulator.doses_given(policy)
    left = np.maximum(simulator.paths(policy, simulator.period_starts[1:], ["S"])[0, :, 0], 0)
    per_member = np.divide(1, case.sizes, out=np.zeros(groups), where=case.sizes > 0)
    columns = {
        "share": policy,
        "doses_allocated": allocated,
        "doses_given": given,
        "coverage": given.cumsum(axis=0) * per_member,
        "still_susceptible": left * per_member,
    }
    keys = {"period": np.repeat(np.arange(1, periods + 1), groups), "group": case.labels * periods}
    return pd.DataFrame(keys | {name: values.ravel() for name, values in columns.items()})


def tables_of_scenario(case: Outbreak, name: str, choose: Chooser) -> Tables:
    simulator, method = Simulator(case), case.settings.search.method
    optima = {f"min_{outcome}": choose(case, name, outcome) for outcome in OUTCOMES}
    policies = {"none": 0 * simulator.proportional, "proportional": simulator.proportional}
    policies |= {label: best.policy for label, best in optima.items()}
    days, symptomatic = np.arange(simulator.period_starts[-1] + 1), list(case.infectiousness("sym"))
    outcomes, plans, curves = [], [], []
    for label, policy in policies.items():
        plan = policy_table(simulator, policy)
        row: dict[str, Any] = {
            "policy": label,
            **dict(zip(OUTCOMES, simulator.outcomes(policy)[0], strict=True)),
        }
        row["unused_doses"] = (plan["doses_allocated"] - plan["doses_given"]).sum()
        if best := optima.get(label):
            row |= {"method": method, "model_solves": best.solves, "allows_waste": best.allows_waste}
            row |= {"starts": best.starts, "starts_agree": best.starts_agree, "start_spread": best.spread}
        outcomes.append(row)
        plans.append(plan.assign(policy=label)[["policy", *plan]])
        ill = simulator.paths(policy, days, symptomatic)[0].sum(axis=(1, 2))
        curves.append(pd.DataFrame({"policy": label, "day": days.astype(int), "symptomatic": ill}))
    parameters = {
        "group": case.labels,
        "size": case.sizes,
        "fatality": case.fatality,
        "life_expectancy": case.life_expectancy,
        "transmission": case.transmission,
        "reproduction_number": case.reproduction_number,
    }
    return {
        "outcomes": pd.DataFrame(outcomes),
        "policies": pd.concat(plans[1:]),
        "curves": pd.concat(curves),
        "parameters": pd.DataFrame(parameters),
    }


def _derived(settings: Settings, reading: Reading, prepared: Tables) -> pd.DataFrame:
    """What Table 2 and Appendix A print, derived from the raw inputs whichever values the reading runs on."""
    switches = settings.readings[reading].model_copy(update={"transmission": "derived"})
    case, days, start = scenario_outbreak(settings, switches, "base", prepared), settings.days, settings.initial
    society = AgeStructure.from_tables(switches, prepared["population"], prepared["contacts"], prepared["age_groups"])
    totals = society.people[:, None] * np.sum(list(society.contacts.values()), axis=0)
    essential, odds = (
        settings.essential_workers.share,
        settings.asymptomatic_share / (1 - settings.asymptomatic_share),
    )
    values = {
        "population": society.people.sum(),
        "transmission": case.transmission,
        "essential_share_of_workers": essential,
        "work_contacts_kept": essential + (1 - essential) * settings.base.work_contacts,
        "initial_presymptomatic": start.symptomatic * days.presymptomatic / days.symptomatic,
        "initial_asymptomatic": start.symptomatic * days.asymptomatic / days.symptomatic * odds,
        "largest_contact_asymmetry": (totals / totals.T).max(),
    }
    return pd.DataFrame({"quantity": list(values), "value": list(values.values())})


def scenario_tables(
    settings: Settings, reading: Reading, names: Iterable[str], choose: Chooser, prepared: Tables
) -> Tables:
    switches = settings.readings[reading]
    parts = {
        name: tables_of_scenario(scenario_outbreak(settings, switches, name, prepared), name, choose) for name in names
    }
    return {
        table: pd.concat({name: part[table] for name, part in parts.items()}, names=["scenario"]).reset_index(level=0)
        for table in parts["base"]
    }


def solve(settings: Settings, reading: Reading, seed: int, prepared: Tables) -> Tables:
    choose = partial(best_policy, method=settings.search.method, seed=seed)
    flows = pd.DataFrame(ALL_OR_NOTHING.describe())
    tables = scenario_tables(settings, reading, settings.scenarios, choose, prepared)
    # The audit needs Base's whiskers under every reading. Only figures need the others, so they have their own rule.
    base = whiskers(settings, reading, seed, "base", prepared, tables["policies"], tables["outcomes"])
    return tables | {
        "whiskers_base": base["whiskers"],
        "derived": _derived(settings, reading, prepared),
        "age_groups": prepared["age_groups"],
        "flows": flows,
    }


def whiskers(
    settings: Settings,
    reading: Reading,
    seed: int,
    part: str,
    prepared: Tables,
    policies: pd.DataFrame,
    outcomes: pd.DataFrame,
) -> Tables:
    """Shares of each period's doses, and (as period 0) of all doses, for Base or for the other scenarios."""
    found = []
    for name in [name for name in settings.scenarios if (name == "base") == (part == "base")]:
        case = scenario_outbreak(settings, settings.readings[reading], name, prepared)
        supply, groups = np.array(case.scenario.supply), len(case.sizes)
        for outcome in OUTCOMES:
            keys = {"scenario": name, "policy": f"min_{outcome}"}
            policy = require(policies, **keys)["share"].to_numpy().reshape(-1, groups)
            allows_waste = bool(only(outcomes, **keys)["allows_waste"])
            low, high, _ = _ranges(case, outcome, policy, allows_waste, settings.search.whiskers, seed)
            places = {
                "period": np.repeat([*range(1, len(supply) + 1), 0], groups),
                "group": case.labels * (len(supply) + 1),
            }
            ends = {"share": share_weights(supply, groups) @ policy.ravel(), "low": low, "high": high}
            table = pd.DataFrame(keys | places | {name: values[:-groups] for name, values in ends.items()})
            table.loc[table["period"] == 0, ["halfway_low", "halfway_high"]] = np.column_stack([low, high])[-groups:]
            found.append(table)
    return {"whiskers": pd.concat(found)}


def methods(settings: Settings, reading: Reading, seed: int, outcome: str, prepared: Tables) -> Tables:
    """Our method and the paper's, side by side on Base."""
    case, rows = scenario_outbreak(settings, settings.readings[reading], "base", prepared), []
    for method, sampler in (("slsqp", "solved"), ("genetic", "chain")):
        best = best_policy(case, "base", outcome, method, seed)
        low, high, solves = _ranges(case, outcome, best.policy, best.allows_waste, sampler, seed)
        row: dict[str, Any] = {"objective": outcome, "method": method, "whiskers": sampler}
        row |= {"value": Simulator(case).outcomes(best.policy)[0, OUTCOMES.index(outcome)]}
        widths = (high - low).reshape(-1, len(case.sizes)).mean(axis=1)[: len(best.policy)]
        rows += [
            {
                **row,
                "model_solves": best.solves,
                "whisker_solves": solves,
                "period": period,
                "mean_width": width,
            }
            for period, width in enumerate(widths, 1)
        ]
    return {"methods": pd.DataFrame(rows)}


def methods_by_outcome(settings: Settings, reading: Reading, seed: int, prepared: Tables) -> Tables:
    """The table of `methods` for each outcome that can be minimised."""
    return {f"methods_{name}": methods(settings, reading, seed, name, prepared)["methods"] for name in OUTCOMES}


def ambiguities(settings: Settings, seed: int, prepared: Tables) -> Tables:
    """Base under the published reading, then with each switch turned alone."""
    published, rows = settings.readings["published"], []
    variants = {"none": published}
    for switch, choice in published:
        options = get_args(Switches.model_fields[switch].annotation)
        variants[switch] = published.model_copy(update={switch: next(o for o in options if o != choice)})
    for change, switches in variants.items():
        case = scenario_outbreak(settings, switches, "base", prepared)
        simulator = Simulator(case)
        policies = np.array([best_policy(case, "base", outcome, "slsqp", seed).policy for outcome in OUTCOMES])
        reached, (even,) = simulator.outcomes(policies), simulator.outcomes(simulator.proportional)
        rows.append(
            {
                "change": change,
                "choice": getattr(switches, change, ""),
                **{f"gain_{outcome}": 1 - reached[i, i] / even[i] for i, outcome in enumerate(OUTCOMES)},
                "deaths_averted": (even[0] - reached[0, 0]) * prepared["age_groups"]["people"].sum(),
                "infections_change_under_min_deaths": reached[0, 2] / even[2] - 1,
                "first_group_under_min_deaths": case.labels[policies[0, 0].argmax()],
                "first_month_share_of_oldest": policies[0, 0, -1],
            }
        )
    return {"ambiguities": pd.DataFrame(rows)}
