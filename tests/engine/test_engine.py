import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import lambertw

from benchmarks.equations import buckner_outcomes, wiecek_burdens
from vaxalloc.common.errors import SolverError
from vaxalloc.engine.flows import INFECTION, Flow, Model
from vaxalloc.engine.slopes import logistic_divisor
from vaxalloc.engine.system import Mixing, Stepping, System, Window
from vaxalloc.papers.buckner2020.outbreak import AgeStructure, outbreak
from vaxalloc.papers.buckner2020.simulate import Simulator
from vaxalloc.papers.wiecek2021.experiment import Experiment
from vaxalloc.papers.wiecek2021.second_doses import Policy
from vaxalloc.papers.wiecek2021.sweeps import two_dose_campaign

SIR = Model(
    "sir",
    ("S", "I", "R", "V"),
    (Flow("S", "I", None, INFECTION), Flow("I", "R", "recovery"), Flow("S", "V", None, "vaccine")),
    vaccines=("vaccine",),
    dose_pool=("S",),
)


def sir(r0, stepping=None):
    return System(
        SIR,
        {"recovery": 0.25},
        0.25 * r0,
        [Mixing(np.ones((1, 1)), {"I": 1})],
        [Window("vaccine", 2, 12)],
        stepping or Stepping(),
    )


def study_of(config, prepared, reading):
    return Experiment(config.wiecek2021, config.wiecek2021.readings[reading], **prepared("wiecek2021"))


def case_of(config, prepared, scenario, **changes):
    settings = config.buckner2020
    switches = settings.readings["published"]
    society = AgeStructure.from_tables(switches, **prepared("buckner2020"))
    return outbreak(society, settings, settings.scenario(scenario).model_copy(update=changes), switches)


def test_an_epidemic_ends_at_the_final_size():
    system = sir(2.5)
    end = system.solve(system.state({"S": 1, "I": 1e-9}), np.zeros((1, 1, 1)), 2000)
    assert end[0, 0, 2, 0] == pytest.approx(1 + lambertw(-2.5 * np.exp(-2.5)).real / 2.5, rel=1e-6)


def test_doses_follow_the_window_and_stop_with_the_pool():
    system = sir(0)
    given_doses = system.solve(system.state({"S": 0.5}), np.array([0.01, 0.1]).reshape(2, 1, 1), [1, 4, 30], keep=["V"])
    assert given_doses.reshape(2, 3) == pytest.approx(np.array([[0, 0.02, 0.1], [0, 0.2, 0.5]]), abs=1e-7)


def test_a_solve_that_cannot_finish_stops_with_a_message():
    system = sir(2.5, Stepping(max_steps=5))
    with pytest.raises(SolverError, match="not solved within 5 steps"):
        system.solve(system.state({"S": 1, "I": 1e-3}), np.zeros((1, 1, 1)), 300)


def test_a_diverging_solve_stops_with_a_message():
    system = sir(1e9, Stepping(rtol=0, max_step=10))
    with pytest.raises(SolverError, match="diverged"):
        system.solve(system.state({"S": 1, "I": 1e-3}), np.zeros((1, 1, 1)), 300)


def test_arrays_that_are_not_one_batch_are_refused():
    system = sir(2)
    with pytest.raises(ValueError, match="not one batch"):
        system.solve(np.zeros((2, 4, 1)), np.zeros((3, 1, 1)), 1)


def test_a_flow_to_nowhere_is_refused():
    with pytest.raises(ValueError, match="unknown compartment"):
        Model("broken", ("S",), (Flow("S", "X"),), (), ())


@pytest.mark.parametrize("reading", ["published", "written"])
def test_wiecek_models_agree_with_solve_ivp(config, prepared, reading):
    study = study_of(config, prepared, reading)
    basic = study.run("fast_growth", 0.006, 0.65)
    runs = [
        basic._replace(start_day=17.5),
        basic._replace(second_efficacy=0.9, switch_day=40.0),
        two_dose_campaign(study, 0.006, 0.7).run(study.epidemics["lic", "slow_growth"], Policy("hybrid", 50), 120),
    ]
    expected = np.array([wiecek_burdens(study.simulator, run) for run in runs])
    assert study.simulator.burdens(runs) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("scenario", ["base", "age_only", "ramp_up", "leaky_70_30"])
def test_buckner_models_agree_with_solve_ivp(config, prepared, scenario):
    case = case_of(config, prepared, scenario)
    policy = case.sizes * np.random.default_rng(1).uniform(0.8, 1.2, (6, len(case.sizes)))
    assert Simulator(case).outcomes(policy)[0] == pytest.approx(buckner_outcomes(case, policy), rel=1e-8)


@pytest.mark.parametrize("reading", ["published", "written"])
def test_a_result_does_not_depend_on_its_batch(config, prepared, reading):
    together, alone = (study_of(config, prepared, reading) for _ in range(2))
    rates = np.geomspace(0.001, 0.3, 21)
    batch = together.simulator.burdens([together.run("fast_growth", rate) for rate in rates])
    singles = [alone.simulator.burdens([alone.run("fast_growth", rate)])[0] for rate in rates]
    assert np.array_equal(batch, singles)


@given(
    seed=st.integers(0, 10**6), supply=st.floats(0, 2), scenario=st.sampled_from(["base", "age_only", "leaky_90_10"])
)
def test_buckner_conserves_people_and_keeps_within_supply(config, prepared, seed, supply, scenario):
    case = case_of(config, prepared, scenario, supply=[supply] * 3)
    simulator = Simulator(case, count_doses=True)
    policy = np.random.default_rng(seed).dirichlet(np.full(len(case.sizes), 0.3), 3)
    (path,) = simulator.paths(policy, simulator.period_starts, [*case.model.compartments, "doses"])
    assert path[:, :-1].sum(axis=1) == pytest.approx(np.tile(case.sizes, (4, 1)), abs=1e-12)
    assert path.min() > -1e-9
    assert (np.diff(path[:, -1], axis=0) <= supply * policy + 1e-9).all()


@given(rate=st.floats(1e-4, 0.64), efficacy=st.floats(0, 1), kind=st.sampled_from(["basic", "doses", "vaccines"]))
def test_wiecek_conserves_people_and_keeps_within_supply(config, prepared, rate, efficacy, kind):
    study = study_of(config, prepared, "written")
    extra = {"basic": {}, "doses": {"second_gap": 18.0}, "vaccines": {"switch_day": 30.0}}[kind]
    run = study.run("fast_growth", rate, efficacy)._replace(second_efficacy=0.95, **extra)
    (path,) = study.simulator.trajectories([run], [*study.simulator.model_of(run).compartments, "vaccinated"])
    assert path[:, :-1].sum(axis=1) == pytest.approx(1, abs=1e-12)
    assert path.min() > -1e-9
    assert np.diff(path[:, -1] @ run.epidemic.shares).max() <= rate + 1e-9


def test_a_gate_is_a_logistic_to_13_digits_and_saturates():
    widths = np.linspace(-37, 37, 741)
    assert [logistic_divisor(x) for x in widths] == pytest.approx(1 + np.exp(-widths), rel=1e-13, abs=0)
    assert logistic_divisor(np.inf) == 1 and 1e16 < logistic_divisor(-np.inf) < np.inf
