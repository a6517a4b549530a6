"""A 1,000-run sweep of each ODE model: the engine, `solve_ivp` on numpy equations, and JAX with diffrax.

Each solver gets the loosest tolerance, and the best method, that keeps its error within 1e-6.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

import diffrax
import jax
import jax.numpy as jnp
import numpy as np

from benchmarks import equations
from benchmarks.common import Row, buckner_case, in_turns, timed, wiecek_experiment
from vaxalloc.engine.system import Stepping
from vaxalloc.papers.buckner2020.simulate import Simulator
from vaxalloc.papers.wiecek2021.simulate import Simulator as WiecekSimulator

jax.config.update("jax_enable_x64", True)

TOLERANCES = [10 ** (-half / 2) for half in range(4, 23)]  # From 1e-2 down to 1e-11.
ATOL_PER_RTOL = 3e-4
SCIPY_METHODS = ("RK45", "DOP853", "LSODA")
CLOSE_RATIO = 1.5  # One timing is too noisy to choose among methods that are closer than this.


class Size(NamedTuple):
    runs: int
    sample: slice  # solve_ivp is timed on these runs, and every solver's error is measured on them.
    accuracy: float
    true_rtol: float  # Of the solution that errors are measured against.
    rounds: int
    turn_seconds: float


FULL = Size(runs=1000, sample=slice(0, None, 25), accuracy=1e-6, true_rtol=1e-12, rounds=7, turn_seconds=2.0)
TINY = Size(runs=2, sample=slice(0, 1), accuracy=1e-3, true_rtol=1e-7, rounds=1, turn_seconds=0.001)


@dataclass
class Sweep:
    """The same runs for each solver. Each takes a relative tolerance, and gives outcomes as [run, outcome]."""

    ours: Callable[[float], np.ndarray]
    scipy: Callable[[float, str], np.ndarray]  # Of the sample only, by the named method.
    jax: Callable[[Any, float], Any]  # Solves one run, from its entry of `batch`.
    batch: Any


def _diffrax(function: Callable, y: Any, span: tuple[float, float], p: dict, rtol: float) -> Any:
    """The state at the end of the span."""
    term = diffrax.ODETerm(lambda t, state, _: function(jnp, t, state, p))
    controller = diffrax.PIDController(rtol=rtol, atol=rtol * ATOL_PER_RTOL)
    solution = diffrax.diffeqsolve(
        term, diffrax.Dopri5(), *span, dt0=0.1, y0=y, stepsize_controller=controller, max_steps=100_000
    )
    return solution.ys[0]


def _wiecek(size: Size, **strategy: float) -> Sweep:
    """Rates of vaccination and efficacies. `strategy` holds the fields of a run that choose the model."""
    experiment = wiecek_experiment()
    reference = experiment.simulator
    rates = np.geomspace(0.001, 0.02, size.runs)
    efficacies = np.random.default_rng(0).uniform(0.5, 0.95, size.runs)
    runs = [
        experiment.run("fast_growth", rate, efficacy)._replace(second_efficacy=0.95, **strategy)
        for rate, efficacy in zip(rates, efficacies, strict=True)
    ]
    problems = [equations.wiecek_problem(reference, run) for run in runs]
    function, initial, shared = problems[0]
    varied = {key: np.array([p[key] for _, _, p in problems]) for key in ("flow", "opens", "e1")}

    def in_engine(rtol: float) -> np.ndarray:
        stepping = Stepping(rtol=rtol, atol=rtol * ATOL_PER_RTOL)
        return WiecekSimulator(reference.contacts, reference.settings, reference.switches, stepping).burdens(runs)

    def in_scipy(rtol: float, method: str) -> np.ndarray:
        return np.array([equations.wiecek_burdens(reference, run, rtol, method) for run in runs[size.sample]])

    def in_jax(own: dict, rtol: float) -> Any:
        end = _diffrax(function, jnp.asarray(initial), tuple(reference.days[[0, -1]]), shared | own, rtol)
        return end[jnp.array([equations.WIECEK_ONSETS, equations.WIECEK_DEATHS])] @ runs[0].epidemic.shares

    return Sweep(in_engine, in_scipy, in_jax, varied)


def _buckner(size: Size, scenario: str) -> Sweep:
    """Policies near the proportional one."""
    case = buckner_case(scenario)
    supply = np.array(case.scenario.supply)
    days = case.settings.period_days
    shape = (size.runs, len(supply), len(case.sizes))
    policies = case.sizes * np.random.default_rng(0).uniform(0.8, 1.2, shape)  # [run, period, group]
    function, initial, p = equations.buckner_problem(case)

    def in_engine(rtol: float) -> np.ndarray:
        return Simulator(case, Stepping(rtol=rtol, atol=rtol * ATOL_PER_RTOL, max_step=days)).outcomes(policies)

    def in_scipy(rtol: float, method: str) -> np.ndarray:
        return np.array([equations.buckner_outcomes(case, policy, rtol, method) for policy in policies[size.sample]])

    def in_jax(policy: Any, rtol: float) -> Any:
        def month(y: Any, doses: Any) -> tuple[Any, None]:
            return _diffrax(function, y, (0, days), p | {"doses": doses}, rtol), None

        end, _ = jax.lax.scan(month, jnp.asarray(initial), policy * supply[:, None] / days)
        deaths = end[equations.BUCKNER_DEATHS]
        return jnp.array([deaths.sum(), deaths @ case.life_expectancy, end[equations.BUCKNER_CASES].sum()])

    return Sweep(in_engine, in_scipy, in_jax, policies)


def _loosest_rtol(solve_sample: Callable[[float], np.ndarray], truth: np.ndarray, accuracy: float) -> float:
    return next(rtol for rtol in TOLERANCES if np.abs(solve_sample(rtol) / truth - 1).max() <= accuracy)


def _fastest_in_scipy(sweep: Sweep, truth: np.ndarray, accuracy: float) -> dict[str, Callable[[], np.ndarray]]:
    """The methods of solve_ivp that may be the fastest, each at its loosest tolerance."""
    solvers = {}
    for method in SCIPY_METHODS:
        solve = partial(sweep.scipy, method=method)
        solvers[method] = partial(solve, _loosest_rtol(solve, truth, accuracy))
    seconds = {method: timed(solve).seconds for method, solve in solvers.items()}
    limit = CLOSE_RATIO * min(seconds.values())
    return {method: solve for method, solve in solvers.items() if seconds[method] < limit}


def _race(name: str, sweep: Sweep, size: Size) -> Row:
    truth = sweep.scipy(size.true_rtol, "DOP853")
    engine_rtol = _loosest_rtol(lambda rtol: sweep.ours(rtol)[size.sample], truth, size.accuracy)
    scipy_solvers = _fastest_in_scipy(sweep, truth, size.accuracy)
    batched = jax.jit(jax.vmap(sweep.jax, in_axes=(0, None)))
    compile_seconds, compiled = timed(lambda: batched.lower(sweep.batch, 1e-6).compile())
    jax_rtol = _loosest_rtol(lambda rtol: np.asarray(compiled(sweep.batch, rtol))[size.sample], truth, size.accuracy)

    solvers = {
        "engine": lambda: sweep.ours(engine_rtol),
        "jax": lambda: compiled(sweep.batch, jax_rtol).block_until_ready(),
        **scipy_solvers,
    }
    seconds = in_turns(solvers, size.rounds, size.turn_seconds)
    method = min(scipy_solvers, key=seconds.get)
    scipy_seconds = seconds[method] * size.runs / len(truth)
    return {
        "Model": name,
        "Engine (s)": f"{seconds['engine']:.3f}",
        "solve_ivp (s)": f"{scipy_seconds:.1f} ({method})",
        "Times faster": f"{scipy_seconds / seconds['engine']:.0f}",
        "JAX (s)": f"{seconds['jax']:.2f}",
        "Times faster than JAX": f"{seconds['jax'] / seconds['engine']:.1f}",
        "JAX compile (s)": f"{compile_seconds:.1f}",
    }


def sweeps(tiny: bool) -> list[Row]:
    size = TINY if tiny else FULL
    return [
        _race("Więcek, basic", _wiecek(size), size),
        _race("Więcek, two doses", _wiecek(size, second_gap=18.0), size),
        _race("Więcek, two vaccines", _wiecek(size, switch_day=61.0), size),
        _race("Buckner, main", _buckner(size, "base"), size),
        _race("Buckner, partly effective", _buckner(size, "leaky_70_30"), size),
    ]
