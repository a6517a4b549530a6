"""Base under the assumptions that the paper leaves unspecified: each changed alone, and in every combination."""

import logging
from itertools import product
from typing import get_args

import numpy as np
import pandas as pd

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import InputError, SolverError
from vaxalloc.common.seeding import generator
from vaxalloc.common.tables import Tables
from vaxalloc.papers.buckner2020.groups import OUTCOMES
from vaxalloc.papers.buckner2020.optimise import optimise
from vaxalloc.papers.buckner2020.outbreak import Outbreak
from vaxalloc.papers.buckner2020.settings import Settings, Switches
from vaxalloc.papers.buckner2020.simulate import Simulator
from vaxalloc.papers.buckner2020.solve import best_policy, scenario_outbreak

logger = logging.getLogger("vaxalloc.progress")

# A search starts from the optimum of a specification that differs in one switch. Those that move it least come first.
_NEAREST_FIRST = (
    "transmission",
    "severity",
    "shares",
    "initial_exposed",
    "over_80_contacts",
    "seeding",
    "employment",
)


def _choices(switch: str) -> tuple[str, ...]:
    return get_args(Switches.model_fields[switch].annotation)


def _each_switch_changed(switches: Switches) -> dict[str, Switches]:
    """For each switch, these switches with that one alone set to the first of its other values."""
    variants = {}
    for name, choice in switches:
        other_choice = next(option for option in _choices(name) if option != choice)
        variants[name] = switches.model_copy(update={name: other_choice})
    return variants


def _combinations(settings: Settings) -> list[Switches]:
    """Every combination of the unspecified switches. Any other switch is as in our reconstruction."""
    names = [name for name in Switches.model_fields if name in settings.unspecified]
    return [
        settings.readings["published"].model_copy(update=dict(zip(names, choices, strict=True)))
        for choices in product(*map(_choices, names))
    ]


def _relative_outcomes(epidemic: Outbreak, policies: Floats) -> tuple[pd.DataFrame, pd.Series]:
    """The outcomes (columns) of each objective's policy (rows) over the proportional policy's, and the latter."""
    simulator = Simulator(epidemic)
    proportional = pd.Series(simulator.outcomes(simulator.proportional)[0], index=OUTCOMES)
    optimised = pd.DataFrame(simulator.outcomes(policies), index=OUTCOMES, columns=OUTCOMES)
    return optimised / proportional, proportional


def _gains(relative: pd.DataFrame, proportional: pd.Series, prepared: Tables) -> dict[str, float]:
    gains = {f"gain_{name}": 1 - relative.loc[name, name] for name in OUTCOMES}
    deaths_if_proportional = proportional["deaths"] * prepared["age_groups"]["people"].sum()
    return gains | {"deaths_averted": gains["gain_deaths"] * deaths_if_proportional}


def ambiguities(settings: Settings, seed: int, prepared: Tables) -> Tables:
    """Base under our reconstruction, and then with each unspecified assumption changed alone."""
    published = settings.readings["published"]
    rows = []
    for change, switches in {"none": published, **_each_switch_changed(published)}.items():
        epidemic = scenario_outbreak(settings, switches, "base", prepared)
        policies = np.array([best_policy(epidemic, "base", outcome, "slsqp", seed).policy for outcome in OUTCOMES])
        relative, proportional = _relative_outcomes(epidemic, policies)
        first_month_shares = policies[OUTCOMES.index("deaths"), 0]
        rows.append(
            {
                "change": change,
                "choice": getattr(switches, change, ""),
                **_gains(relative, proportional, prepared),
                "infections_change_under_min_deaths": relative.loc["deaths", "infections"] - 1,
                "first_group_under_min_deaths": epidemic.labels[first_month_shares.argmax()],
                "first_month_share_of_oldest": first_month_shares[-1],
            }
        )
    return {"ambiguities": pd.DataFrame(rows)}


def specifications(settings: Settings, seed: int, prepared: Tables) -> Tables:
    """Base under every combination of the unspecified assumptions."""
    solved: dict[Switches, dict[str, Floats]] = {}  # The optimal policies, by objective.
    rows = []
    for switches in _combinations(settings):
        try:
            epidemic = scenario_outbreak(settings, switches, "base", prepared)
        except InputError as error:  # Changed settings can make a combination impossible.
            logger.warning("Warning: Buckner 2020's specification %s is left out. %s", switches, error)
            continue
        neighbours = _each_switch_changed(switches)
        nearest = next((solved[neighbours[name]] for name in _NEAREST_FIRST if neighbours[name] in solved), {})
        policies = {}
        for outcome in OUTCOMES:
            random = generator(seed, "base", outcome)
            try:
                policies[outcome] = optimise(epidemic, outcome, 0, random, warm_start=nearest.get(outcome)).policy
            except SolverError as error:
                raise SolverError(f"Specification {switches}: {error}") from error
        solved[switches] = policies
        relative, proportional = _relative_outcomes(epidemic, np.array(list(policies.values())))
        rows.append(switches.model_dump() | _gains(relative, proportional, prepared))
    return {"specifications": pd.DataFrame(rows)}
