"""A year of the Ghana example, calendar included: the campaign model, and `solve_ivp` on the same equations.

Doses take effect in a jump at the start of each day, so `solve_ivp` starts again each day. It gets the best method, and
the loosest tolerance, that keep its error in the totals within 1e-5. Its calendar comes from the model's compiled code.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy.integrate import solve_ivp

from benchmarks.common import Row, in_turns, timed
from vaxalloc import Scenario
from vaxalloc.campaign.example_files import EXAMPLES
from vaxalloc.campaign.model.calendar import FIRST, SECOND, dose_calendar
from vaxalloc.campaign.model.priorities import step_targets
from vaxalloc.campaign.model.run import OUTCOMES, Model
from vaxalloc.campaign.model.statuses import UNVACCINATED, Statuses
from vaxalloc.campaign.model.transmission import INFECTIOUS, SUSCEPTIBLE
from vaxalloc.campaign.parts.strategies import Priority
from vaxalloc.campaign.saved import from_file

EXAMPLE = EXAMPLES["ghana"]
STRATEGY = "national plan"
ACCURACY = 1e-5
TOLERANCES = [10 ** (-half / 2) for half in range(4, 19)]  # From 1e-2 down to 1e-9.
ATOL_PER_RTOL = 1.0  # People.
# The equations are not stiff, so the implicit methods and LSODA only add the cost of starting again each day.
SCIPY_METHODS = ("RK23", "RK45", "DOP853")


class Size(NamedTuple):
    rounds: int
    turn_seconds: float


FULL = Size(rounds=7, turn_seconds=0.5)
TINY = Size(rounds=1, turn_seconds=0.001)


def _take_effect(statuses: Statuses, vaccine: int, dose: int, doses: np.ndarray, state: np.ndarray) -> None:
    """Move the people who had these doses[cell] to their new status."""
    sources = np.flatnonzero(statuses.comes_from[vaccine, dose])
    pool = state[:, sources]
    moved = pool * (doses / np.maximum(pool.sum(axis=(0, 1)), 1e-300))
    immune = (moved * statuses.made_immune[vaccine, dose, sources]).sum(axis=1)
    state[:, sources] -= moved
    state[:, statuses.leads_to_immune[vaccine, dose]] += immune
    state[:, statuses.leads_to[vaccine, dose]] += moved.sum(axis=1) - immune


def _equations(model: Model) -> Callable[[float, np.ndarray, float], np.ndarray]:
    """The slope of [state, status, cell], flattened, where a fifth state counts infections.

    Every flow but infection is linear and the same in all cells, so one matrix product gives them all.
    """
    disease, statuses = model.outbreak.transmission, model.statuses
    count, cells = statuses.susceptibility.shape
    onset, recovery, loss = disease.onset_rate, disease.recovery_rate, disease.immunity_loss_rate
    progression = np.zeros((5, 5))  # [to, from]
    progression[:4, :4] = [[0, 0, 0, loss], [0, -onset, 0, 0], [0, onset, -recovery, 0], [0, 0, recovery, -loss]]
    waning = (np.eye(count)[statuses.wanes_to].T - np.eye(count)) * statuses.waning_rate
    linear = np.kron(progression, np.eye(count)) + np.kron(np.diag([1, 1, 1, 1, 0]), waning)
    contacts = disease.contacts.T[np.ix_(disease.band, disease.band)]
    mixing = disease.susceptibility[:, None] * contacts * disease.weight_in_band
    force_per_person = np.tile(mixing, count) * statuses.infectiousness.ravel()  # [cell, status and cell]
    by_infection = np.array([-1.0, 1.0, 0.0, 0.0, 1.0])[:, None]

    def slope(_: float, flat: np.ndarray, beta: float) -> np.ndarray:
        state = flat.reshape(5, count, cells)
        force = beta * (force_per_person @ state[INFECTIOUS].ravel()) + disease.imported
        infections = force * statuses.susceptibility * state[SUSCEPTIBLE]
        return (linear @ flat.reshape(-1, cells)).ravel() + (by_infection * infections.ravel()).ravel()

    return slope


def _in_scipy(model: Model, priority: Priority, method: str, rtol: float, first_step: float | None = 1.0) -> np.ndarray:
    """The totals of OUTCOMES."""
    doses = dose_calendar(model.logistics, np.array([step_targets(model.cells, step) for step in priority])).doses
    slope = _equations(model)
    state = np.zeros((5, *model.statuses.susceptibility.shape))
    state[:4, UNVACCINATED] = model.outbreak.initial
    # Trying the whole day first spares solve_ivp its cautious start.
    options = {"method": method, "rtol": rtol, "atol": rtol * ATOL_PER_RTOL, "first_step": first_step}
    for day, beta in enumerate(model.outbreak.transmission.beta):
        for dose in (SECOND, FIRST):
            for vaccine, lag in enumerate(model.statuses.lag):
                if day >= lag and doses[day - lag, vaccine, dose].any():
                    _take_effect(model.statuses, vaccine, dose, doses[day - lag, vaccine, dose], state[:4])
        state = solve_ivp(slope, (0, 1), state.ravel(), args=(beta,), **options).y[:, -1].reshape(state.shape)
    return (model.risks * state[4]).sum(axis=(1, 2))[: len(OUTCOMES)]


def campaign(tiny: bool) -> list[Row]:
    size = TINY if tiny else FULL
    definition = from_file(EXAMPLE)
    scenario = Scenario.from_file(EXAMPLE)
    model, priority = definition.model, definition.plans[STRATEGY].priority
    in_scipy = partial(_in_scipy, model, priority)
    truth = in_scipy("DOP853", 1e-12)

    def error(totals: np.ndarray) -> float:
        return float(np.abs(totals / truth - 1).max())

    comparators = {}
    for method in SCIPY_METHODS:
        rtol = next(rtol for rtol in TOLERANCES if error(in_scipy(method, rtol)) <= ACCURACY)
        comparators[f"solve_ivp ({method}, rtol {rtol:.0e})"] = partial(in_scipy, method, rtol)
    best = min(comparators, key=lambda name: timed(comparators[name], repeats=size.rounds).seconds)

    solvers = {
        f"{best}, trying a whole day first": comparators[best],
        best: partial(comparators[best], first_step=None),
        "Calendar and epidemic": lambda: model.run(priority).epidemic.outcomes.sum(axis=0)[: len(OUTCOMES)],
        "Scenario.simulate, with its tables": lambda: scenario.simulate(STRATEGY).totals[list(OUTCOMES)].to_numpy(),
    }
    errors = {name: error(solve()) for name, solve in solvers.items()}  # This also compiles, before any timing.
    seconds = in_turns(solvers, size.rounds, size.turn_seconds)
    return [
        {
            "Solver": name,
            "Time (ms)": f"{1000 * seconds[name]:.1f}",
            "Relative error": f"{errors[name]:.0e}",
            "Times faster than the first row": f"{seconds[next(iter(solvers))] / seconds[name]:.1f}",
        }
        for name in solvers
    ]


def decisions(tiny: bool) -> list[Row]:
    """The Ghana example's calls, on all cores."""
    scenario = Scenario.from_file(EXAMPLE)
    if tiny:
        scenario = scenario.replace({"days": 5})
    draws = 2 if tiny else 256
    scenario.compare(draws=2)  # Loads the compiled code.
    calls = {
        f"compare, {draws} draws of seven strategies": lambda: scenario.compare(draws),
        "optimise, with no uncertainty": lambda: scenario.optimise(draws=0),
        "optimise, under uncertainty": lambda: scenario.optimise(among=["60+", "0-59"] if tiny else None, draws=draws),
    }
    return [{"Call": name, "Time (s)": f"{timed(call).seconds:.1f}"} for name, call in calls.items()]
