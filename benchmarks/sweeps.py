"""A 1,000-run sweep of each ODE model: the engine, `solve_ivp` on numpy equations, and JAX with diffrax.

Each solver gets the loosest tolerance, and the best method, that keeps its error within 1e-6.
"""

import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import diffrax
import jax
import jax.numpy as jnp
import numpy as np

from benchmarks import equations
from benchmarks.common import Row, buckner_case, in_turns, timed, wiecek_study
from vaxalloc.engine.system import Stepping
from vaxalloc.papers.buckner2020.simulate import Simulator
from vaxalloc.papers.wiecek2021.simulate import Simulator as WiecekSimulator

jax.config.update("jax_enable_x64", True)

RUNS, ACCURACY = 1000, 1e-6
SAMPLE = slice(0, RUNS, 25)  # solve_ivp is timed on these, and every solver's error is measured on them.
TOLERANCES = [10 ** (-half / 2) for half in range(4, 23)]
ATOL_PER_RTOL = 3e-4
CONTENDS = 1.5  # One timing is too noisy to choose among methods that are closer than this.


@dataclass
class Sweep:
    ours: Callable[[float], np.ndarray]
    scipy: Callable[[float, str], np.ndarray]  # Of the sample only.
    jax: Callable[[Any, float], Any]  # Solves one run, from its entry of `batch`.
    batch: Any


def _diffrax(function: Callable, y: Any, span: tuple[float, float], p: dict, rtol: float) -> Any:
    term = diffrax.ODETerm(lambda t, state, _: function(jnp, t, state, p))
    controller = diffrax.PIDController(rtol=rtol, atol=rtol * ATOL_PER_RTOL)
    return diffrax.diffeqsolve(
        term, diffrax.Dopri5(), *span, 0.1, y, stepsize_controller=controller, max_steps=100_000
    ).ys[0]


def _wiecek(extra: dict[str, Any]) -> Sweep:
    study = wiecek_study()
    grid = zip(np.geomspace(0.001, 0.02, RUNS), np.random.default_rng(0).uniform(0.5, 0.95, RUNS), strict=True)
    runs, reference = (
        [study.run("fast_growth", *point)._replace(second_efficacy=0.95, **extra) for point in grid],
        study.simulator,
    )
    problems = [equations.wiecek_problem(reference, run) for run in runs]
    function, initial, shared = problems[0]
    varied = {key: np.array([p[key] for _, _, p in problems]) for key in ("flow", "opens", "e1")}

    def ours(rtol: float) -> np.ndarray:
        stepping = Stepping(rtol=rtol, atol=rtol * ATOL_PER_RTOL)
        return WiecekSimulator(reference.contacts, reference.settings, reference.switches, stepping).burdens(runs)

    def one(own: dict, rtol: float) -> Any:
        end = _diffrax(function, jnp.asarray(initial), tuple(reference.days[[0, -1]]), shared | own, rtol)
        return end[jnp.array([6, 4])] @ runs[0].epidemic.shares

    return Sweep(
        ours,
        lambda rtol, method: np.array([equations.wiecek_burdens(reference, run, rtol, method) for run in runs[SAMPLE]]),
        one,
        varied,
    )


def _buckner(scenario: str) -> Sweep:
    case = buckner_case(scenario)
    policies = case.sizes * np.random.default_rng(0).uniform(0.8, 1.2, (RUNS, 6, 8))
    (function, initial, p), days = equations.buckner_problem(case), case.settings.period_days

    def one(policy: Any, rtol: float) -> Any:
        def month(y: Any, doses: Any) -> tuple[Any, None]:
            return _diffrax(function, y, (0, days), p | {"doses": doses}, rtol), None

        end = jax.lax.scan(month, jnp.asarray(initial), policy * np.array(case.scenario.supply)[:, None] / days)[0]
        return jnp.array([end[6].sum(), end[6] @ case.life_expectancy, end[7].sum()])

    return Sweep(
        lambda rtol: Simulator(case, Stepping(rtol=rtol, atol=rtol * ATOL_PER_RTOL, max_step=days)).outcomes(policies),
        lambda rtol, method: np.array(
            [equations.buckner_outcomes(case, policy, rtol, method) for policy in policies[SAMPLE]]
        ),
        one,
        policies,
    )


def _loosest(solve_sample: Callable[[float], np.ndarray], truth: np.ndarray) -> float:
    return next(rtol for rtol in TOLERANCES if np.abs(solve_sample(rtol) / truth - 1).max() <= ACCURACY)


def _race(name: str, sweep: Sweep) -> Row:
    truth = sweep.scipy(1e-12, "DOP853")
    engine = partial(sweep.ours, _loosest(lambda rtol: sweep.ours(rtol)[SAMPLE], truth))
    by_method = {method: partial(sweep.scipy, method=method) for method in ("RK45", "DOP853", "LSODA")}
    rivals = {method: partial(solve, _loosest(solve, truth)) for method, solve in by_method.items()}
    once = {method: timed(solve)[0] for method, solve in rivals.items()}
    rivals = {method: solve for method, solve in rivals.items() if once[method] < CONTENDS * min(once.values())}
    compiling, compiled = timed(lambda: jax.jit(jax.vmap(sweep.jax, (0, None))).lower(sweep.batch, 1e-6).compile())
    rtol = _loosest(lambda rtol: np.asarray(compiled(sweep.batch, rtol))[SAMPLE], truth)
    ours, in_jax, *raced = in_turns(engine, lambda: compiled(sweep.batch, rtol).block_until_ready(), *rivals.values())
    on_sample, method = min(zip(raced, rivals, strict=True))
    in_scipy = on_sample * RUNS / len(truth)
    return {
        "Model": name,
        "Engine (s)": f"{ours:.3f}",
        "solve_ivp (s)": f"{in_scipy:.1f} ({method})",
        "Times faster": f"{in_scipy / ours:.0f}",
        "JAX (s)": f"{in_jax:.2f}",
        "Times faster than JAX": f"{in_jax / ours:.1f}",
        "JAX compile (s)": f"{compiling:.1f}",
    }


def sweeps() -> list[Row]:
    return [
        _race("Więcek, basic", _wiecek({})),
        _race("Więcek, two doses", _wiecek({"second_gap": 18.0})),
        _race("Więcek, two vaccines", _wiecek({"switch_day": 61.0})),
        _race("Buckner, main", _buckner("base")),
        _race("Buckner, partly effective", _buckner("leaky_70_30")),
    ]


def compilation() -> list[Row]:
    script = (
        "from benchmarks.common import *; s = wiecek_study(); print(timed(lambda: "
        "s.simulator.burdens([s.run('fast_growth', 0)]))[0])"
    )
    with tempfile.TemporaryDirectory() as cache:
        environment = os.environ | {"NUMBA_CACHE_DIR": cache}
        first, later = (
            float(subprocess.check_output([sys.executable, "-c", script], env=environment)) for _ in range(2)
        )
    return [
        {"Engine compile, once for all models (s)": f"{first:.1f}", "Loading it in a later process (s)": f"{later:.2f}"}
    ]
