"""The five ODE models written out from the papers, sharing no code with the engine.

The tests check the engine against these, and the benchmarks race it against them. `xp` is numpy or
jax.numpy. Each function takes the time, the state as [compartment, group] and a dict of parameters.
"""

from itertools import pairwise
from typing import Any

import numpy as np
from scipy.integrate import solve_ivp

Array = Any

# The rows of the state that outcomes are read from.
WIECEK_DEATHS = 4
WIECEK_INFECTIONS = 5
WIECEK_ONSETS = 6
BUCKNER_DEATHS = 6
BUCKNER_CASES = 7


def _logistic(xp: Any, x: Array) -> Array:
    return 0.5 * (1 + xp.tanh(x / 2))


def _dosing(xp: Any, t: float, given: Array, p: dict, opens: Array, closes: Array) -> Array:
    """Więcek's δ v(t). Sharp gates are read at p["inside"], a time within the current piece."""
    if "inside" in p:
        return p["flow"] * ((opens <= p["inside"]) & (p["inside"] < xp.minimum(closes, p["closes"])))
    stop = _logistic(xp, p["steepness"] * (p["uptake"] - given))
    return p["flow"] * _logistic(xp, t - opens) * _logistic(xp, closes - t) * stop


def basic(xp: Any, t: float, y: Array, p: dict) -> Array:
    """Equations 1-7. Rows: S, E, I, R, D, infections, onsets, vaccinated, P, N."""
    s, e, i, r, _, _, _, vaccinated, _, n = y
    force = p["q"] * (p["contacts"] @ i)
    per_head = _dosing(xp, t, vaccinated, p, p["opens"], np.inf) / (s + r)
    infected = force * (s + n)
    return xp.stack(
        [
            -force * s - per_head * s,
            infected - p["onset"] * e,
            p["onset"] * e - p["removal"] * i,
            (1 - p["fatality"]) * p["removal"] * i - per_head * r,
            p["fatality"] * p["removal"] * i,
            infected,
            p["onset"] * e,
            per_head * (s + r),
            per_head * (p["e1"] * s + r),
            per_head * (1 - p["e1"]) * s - force * n,
        ]
    )


def _extended(xp: Any, y: Array, p: dict, first: Array, second: Array, booster: Array) -> Array:
    """What the two extended models share. Rows: S, E, I, R, D, infections, onsets, vaccinated, P1, N1, P2, N2."""
    s, e, i, r, _, _, _, _, p1, n1, _, n2 = y
    force = p["q"] * (p["contacts"] @ i)
    first = first / (s + r)  # Doses of each kind, now per head of those who can get one.
    second = second / (s + r)
    infected = force * (s + n1 + n2)
    return xp.stack(
        [
            -force * s - (first + second) * s,
            infected - p["onset"] * e,
            p["onset"] * e - p["removal"] * i,
            (1 - p["fatality"]) * p["removal"] * i - (first + second) * r,
            p["fatality"] * p["removal"] * i,
            infected,
            p["onset"] * e,
            (first + second) * (s + r),
            first * (p["e1"] * s + r) - booster * p1,
            first * (1 - p["e1"]) * s - booster * n1 - force * n1,
            second * (p["e2"] * s + r) + booster * p["e2"] * (p1 + n1),
            second * (1 - p["e2"]) * s + booster * (1 - p["e2"]) * (p1 + n1) - force * n2,
        ]
    )


def two_doses(xp: Any, t: float, y: Array, p: dict) -> Array:
    """Equations B1-B9, with their errors corrected."""
    return _extended(xp, y, p, _dosing(xp, t, y[7], p, p["opens"], np.inf), 0.0, 1 / p["gap"])


def two_vaccines(xp: Any, t: float, y: Array, p: dict) -> Array:
    """Equations B10-B18, with their errors corrected."""
    first = _dosing(xp, t, y[7], p, p["opens"], p["switch"])
    return _extended(xp, y, p, first, _dosing(xp, t, y[7], p, xp.maximum(p["opens"], p["switch"]), np.inf), 0.0)


def _chain(p: dict, infected: Array, exposed: Array, pre: Array, asym: Array, sym: Array) -> list[Array]:
    """The rates of change of the four stages of infection, given the flow of new infections."""
    leaving = pre / p["days"][1]
    return [
        infected - exposed / p["days"][0],
        exposed / p["days"][0] - leaving,
        p["asymptomatic"] * leaving - asym / p["days"][2],
        (1 - p["asymptomatic"]) * leaving - sym / p["days"][3],
    ]


def _force(p: dict, pre: Array, asym: Array, sym: Array) -> Array:
    """The force of infection. Those with symptoms have other contacts."""
    well = p["well"] @ ((p["tau"][0] * pre + p["tau"][1] * asym) / p["sizes"])
    return p["beta"] * (well + p["sick"] @ (p["tau"][2] * sym / p["sizes"]))


def all_or_nothing(xp: Any, t: float, y: Array, p: dict) -> Array:
    """Buckner's equations 1-9, while no group runs out. Rows: S, E, pre, asym, sym, R, D, cases, P, F."""
    force = _force(p, y[2], y[3], y[4])
    ending = y[4] / p["days"][3]
    return xp.stack(
        [
            -force * y[0] - p["doses"],
            *_chain(p, force * (y[0] + y[9]), y[1], y[2], y[3], y[4]),
            y[3] / p["days"][2] + (1 - p["fatality"]) * ending,
            p["fatality"] * ending,
            ending,
            p["efficacy"] * p["doses"],
            (1 - p["efficacy"]) * p["doses"] - force * y[9],
        ]
    )


def partly_effective(xp: Any, t: float, y: Array, p: dict) -> Array:
    """Equations 22-33, corrected. Rows: S, E, pre, asym, sym, R, D, cases, P, then P's E, pre, asym, sym."""
    against_infection, against_spread, against_death = p["protection"]
    mixed = y[2:5] + (1 - against_spread) * y[10:13]
    force = _force(p, mixed[0], mixed[1], mixed[2])
    ending = y[4] / p["days"][3]
    ending_vaccinated = y[12] / p["days"][3]
    dying = p["fatality"] * (ending + (1 - against_death) * ending_vaccinated)
    breakthrough = (1 - against_infection) * force * y[8]
    return xp.stack(
        [
            -force * y[0] - p["doses"],
            *_chain(p, force * y[0], y[1], y[2], y[3], y[4]),
            (y[3] + y[11]) / p["days"][2] + ending + ending_vaccinated - dying,
            dying,
            ending + ending_vaccinated,
            p["doses"] - breakthrough,
            *_chain(p, breakthrough, y[9], y[10], y[11], y[12]),
        ]
    )


def _solve(equations: Any, y: Array, span: tuple[float, float], p: dict, rtol: float, method: str) -> Array:
    solution = solve_ivp(
        lambda t, flat: equations(np, t, flat.reshape(y.shape), p).ravel(),
        span,
        y.ravel(),
        method,
        rtol=rtol,
        atol=rtol * 3e-4,
    )
    if not solution.success:
        raise RuntimeError(solution.message)
    return solution.y[:, -1].reshape(y.shape)


def _wiecek_rollout(simulator: Any, run: Any) -> dict:
    """Each cohort's rate of vaccination, and the days on which it opens and closes, oldest first."""
    settings = simulator.settings
    cohorts = len(run.epidemic.shares)
    rates = np.broadcast_to(run.rate, cohorts)
    stretch = settings.smooth_gates.queue_stretch if simulator.switches.eligibility == "smooth" else 1
    first_day = run.start_day + settings.lag_days
    flow = np.zeros(cohorts)
    opens = np.zeros(cohorts)
    closes = np.zeros(cohorts)
    queue = 0.0  # The days that the older cohorts take.
    for cohort in reversed(range(settings.minimum_age // 10, cohorts)):
        flow[cohort] = rates[cohort] / run.epidemic.shares[cohort]
        opens[cohort] = first_day + queue * stretch
        if flow[cohort]:
            queue += settings.uptake / flow[cohort]
        closes[cohort] = first_day + queue
    return {"flow": flow, "opens": opens, "closes": closes}


def wiecek_problem(simulator: Any, run: Any) -> tuple[Any, Array, dict]:
    """A run of the package as equations, initial state and parameters. The roll-out is worked out afresh."""
    settings = simulator.settings
    epidemic = run.epidemic
    p = _wiecek_rollout(simulator, run) | {
        "uptake": settings.uptake,
        "steepness": settings.smooth_gates.steepness,
        "q": epidemic.transmission,
        "contacts": simulator.contacts,
        "fatality": epidemic.fatality,
        "onset": 1 / settings.incubation_days,
        "removal": 1 / settings.infectious_days,
        "e1": np.array(run.efficacy),
        "e2": np.array(run.second_efficacy),
    }
    if run.second_gap is not None:
        equations = two_doses
        p["gap"] = np.array(run.second_gap)
        p["steepness"] = settings.smooth_gates.two_dose_steepness
    elif run.switch_day is not None:
        equations = two_vaccines
        p["switch"] = run.switch_day + settings.lag_days
    else:
        equations = basic
    rows = 10 if equations is basic else 12
    y = np.zeros((rows, len(epidemic.shares)))
    y[:4] = [epidemic.initial[name] for name in "SEIR"]
    return equations, y, p


def wiecek_burdens(simulator: Any, run: Any, rtol: float = 1e-11, method: str = "DOP853") -> Array:
    """A run's infections and deaths per head."""
    equations, y, p = wiecek_problem(simulator, run)
    first, last = simulator.days[[0, -1]]
    if simulator.switches.eligibility == "smooth":
        y = _solve(equations, y, (first, last), p, rtol, method)
    else:
        # Sharp gates make the equations jump, so each piece between two jumps is solved by itself.
        jumps = np.clip([first, last, *p["opens"], *p["closes"], p.get("switch", 0)], first, last)
        for span in pairwise(np.unique(jumps)):
            y = _solve(equations, y, span, p | {"inside": np.mean(span)}, rtol, method)
    counted = WIECEK_INFECTIONS if simulator.switches.infections_counted == "infections" else WIECEK_ONSETS
    return y[[counted, WIECEK_DEATHS]] @ run.epidemic.shares


def buckner_problem(case: Any) -> tuple[Any, Array, dict]:
    """An outbreak of the package as equations, initial state and parameters, less the doses."""
    settings = case.settings
    p = {
        "beta": case.transmission * case.scenario.npi_factor * case.susceptibility,
        "sizes": case.sizes,
        "well": case.well_contacts,
        "sick": case.sick_contacts,
        "fatality": case.fatality,
        "efficacy": case.efficacy,
        "days": [days for _, days in settings.days],
        "tau": [tau for _, tau in settings.infectiousness],
        "asymptomatic": settings.asymptomatic_share,
    }
    if case.scenario.partial_protection:
        equations = partly_effective
        p["protection"] = [share for _, share in case.scenario.partial_protection]
    else:
        equations = all_or_nothing
    rows = 10 if equations is all_or_nothing else 13
    y = np.zeros((rows, len(case.sizes)))
    y[:6] = [case.initial[name] for name in ("S", "E", "I_pre", "I_asym", "I_sym", "R")]
    return equations, y, p


def buckner_outcomes(case: Any, policy: Array, rtol: float = 1e-11, method: str = "DOP853") -> Array:
    """Deaths, years of life lost and cases per head, under a policy [period, group]."""
    equations, y, p = buckner_problem(case)
    days = case.settings.period_days
    for shares, supply in zip(policy, case.scenario.supply, strict=True):
        y = _solve(equations, y, (0, days), p | {"doses": shares * supply / days}, rtol, method)
    deaths = y[BUCKNER_DEATHS]
    return np.array([deaths.sum(), deaths @ case.life_expectancy, y[BUCKNER_CASES].sum()])
