from dataclasses import replace

import numpy as np
import pytest

from vaxalloc.common.errors import SolverError
from vaxalloc.common.settings import paper_defaults
from vaxalloc.common.tables import only
from vaxalloc.data.contacts import imbalance
from vaxalloc.engine.differentiable import SearchResult
from vaxalloc.papers.buckner2020 import optimise as optimiser
from vaxalloc.papers.buckner2020 import solve
from vaxalloc.papers.buckner2020.groups import OUTCOMES
from vaxalloc.papers.buckner2020.mixing import Workforce
from vaxalloc.papers.buckner2020.optimise import PolicyProblem, optimise
from vaxalloc.papers.buckner2020.outbreak import AgeStructure, outbreak
from vaxalloc.papers.buckner2020.ranges import solved_ranges
from vaxalloc.papers.buckner2020.relaxed_model import RelaxedModel
from vaxalloc.papers.buckner2020.settings import Settings
from vaxalloc.papers.buckner2020.simulate import Simulator


@pytest.fixture
def case(config, prepared):
    def make(scenario="base", inputs="packaged", reading="published", **changes):
        settings = config.buckner2020
        switches = settings.readings[reading]
        ages = AgeStructure.from_tables(switches, **prepared("buckner2020", inputs))
        return outbreak(ages, settings, settings.scenario(scenario).model_copy(update=changes), switches)

    return make


def best_policy(case, outcome="deaths", **options):
    return optimise(case, outcome, 1, np.random.default_rng(0), **options)


@pytest.mark.parametrize("reading", ["published", "written"])
def test_contacts_stay_reciprocal_under_distancing(case, reading):
    base = case(reading=reading)
    assert imbalance(base.well_contacts, base.sizes) < 1e-12
    assert sum(base.initial.values()) == pytest.approx(base.sizes)


def test_the_split_keeps_each_age_s_work_contacts():
    workers, contacts = Workforce(0.8, 0.3), np.random.default_rng(0).random((6, 6))
    per_age = np.bincount([0, 1, 2, 2, 3, 3, 4, 5], workers.parts * workers.split_work(contacts, 1).sum(axis=1))
    assert per_age == pytest.approx(contacts.sum(axis=1))


def test_the_batched_jacobian_agrees_with_plain_differences(case):
    problem = PolicyProblem(case(), "yll")
    policy = problem.simulator.proportional.ravel()
    gradient = problem.objective.derivative(policy)
    for entry in (3, 21, 46):
        step = 1e-4 * np.eye(48)[entry]
        slope = (problem.objective.value(policy + step) - problem.objective.value(policy - step)) / 2e-4
        assert gradient[entry] == pytest.approx(slope, rel=1e-4)


def test_each_optimum_is_feasible_and_best_for_its_own_objective(case):
    base = case("weak_npi")
    simulator, optima = Simulator(base), [best_policy(base, outcome) for outcome in OUTCOMES]
    outcomes = simulator.outcomes(np.array([*(best.policy for best in optima), simulator.proportional]))
    assert list(outcomes.argmin(axis=0)) == [0, 1, 2]
    for best in optima:
        assert best.starts_agree and not best.allows_waste
        assert best.policy.min() >= 0 and best.policy.sum(axis=1) == pytest.approx(1)
        assert simulator.doses_given(best.policy).sum() == pytest.approx(0.6, abs=1e-5)


@pytest.mark.parametrize("supply", [[0.16] * 6, [0.5] * 3, [3.0, 3.0]])
def test_with_a_surplus_the_optimum_still_wins_and_doses_go_unused(case, supply):
    ample = case("age_only", supply=supply)
    simulator, best = Simulator(ample), best_policy(ample)
    others = np.array([simulator.proportional, *np.random.default_rng(0).dirichlet(np.ones(6), (200, len(supply)))])
    assert best.allows_waste
    assert simulator.outcomes(best.policy)[0, 0] < simulator.outcomes(others)[:, 0].min()
    assert simulator.doses_given(best.policy).sum() <= ample.initial["S"].sum() < sum(supply)


@pytest.mark.parametrize("supply", [[2.0, 0, 0], [3.0, 3.0], [10.0] * 6])
@pytest.mark.parametrize("outcome", OUTCOMES)
def test_every_start_converges_however_vast_the_supply(case, supply, outcome):
    ends = optimiser.optimise_without_waste(PolicyProblem(case(supply=supply), outcome), 3, np.random.default_rng(0))
    assert len(ends) == 4


def test_no_supply_is_no_vaccine(case):
    dry = case(supply=[0.0] * 6)
    assert Simulator(dry).outcomes(best_policy(dry).policy) == pytest.approx(
        Simulator(case()).outcomes(np.zeros((6, 8)))
    )


def test_solved_whiskers_hold_nearly_optimal_policies(case):
    short, random = case("age_only", supply=[0.04] * 3), np.random.default_rng(0)
    policy, simulator = best_policy(short).policy, Simulator(short)
    low, high = (ends[:18].reshape(3, 6) for ends in solved_ranges(PolicyProblem(short, "deaths"), policy, 0.0025))
    trials = policy + random.random((3000, 3, 1)) ** 3 * (random.dirichlet(np.full(6, 0.1), (3000, 3)) - policy)
    near = trials[simulator.outcomes(trials)[:, 0] <= 1.0025 * simulator.outcomes(policy)[0, 0]]
    near = near[simulator.paths(near, simulator.period_starts[-1:], ["S"]).min(axis=(1, 2, 3)) > 0]  # No waste.
    assert len(near) > 50
    assert (near >= low - 1e-3).all() and (near <= high + 1e-3).all()
    assert (high - low).mean() < 2 * np.ptp(near, axis=0).mean()


def test_the_paper_s_method_is_seeded_and_no_better(prepared):
    budgets = {
        "genetic": {"samples": [300, 300], "survivors": [20, 20], "concentration": [0.3, 1]},
        "annealing": {"steps": 300},
        "chain": {"chains": 4, "accepted_steps": 30},
    }
    settings = paper_defaults(Settings, "buckner2020", {"search": budgets})
    first, second = (
        solve.methods(settings, "published", 1, "deaths", prepared("buckner2020"))["methods"] for _ in range(2)
    )
    assert first.equals(second)
    ours, theirs = (only(first, method=method, period=6) for method in ("slsqp", "genetic"))
    assert ours["value"] < theirs["value"] < 1.15 * ours["value"]
    assert theirs["model_solves"] == 900
    assert 0 < theirs["mean_width"] < ours["mean_width"]


def test_a_search_that_does_not_converge_stops(case, monkeypatch):
    monkeypatch.setattr(optimiser, "minimise", lambda _, start, **__: SearchResult(start, False))
    with pytest.raises(SolverError, match="No start converged"):
        best_policy(case())


@pytest.mark.originals
def test_check_values_of_an_independent_implementation(case):
    base = case(inputs="original")
    found = [
        base.transmission,
        base.sizes[3],
        base.well_contacts[3, 5],
        base.sick_contacts[3, 5],
        base.well_contacts[7, 1],
    ]
    assert [*found, base.initial["I_sym"][3] / 0.01] == pytest.approx(
        [0.05287166, 0.10775999, 2.7136705, 0.4380699, 0.2154570, 0.20024724], rel=1e-6
    )
    simulator = Simulator(base)
    outcomes = simulator.outcomes(
        np.array([0 * simulator.proportional, simulator.proportional, np.eye(8)[[7, 5, 6, 3, 4, 2]]])
    )
    expected = [
        (8.02066e-4, 0.01424910, 0.1841308),
        (4.676163e-4, 0.008406008, 0.1109640),
        (4.42202e-4, 0.008849356, 0.1357373),
    ]
    assert outcomes == pytest.approx(np.array(expected), rel=1e-5)
    optima = [
        simulator.outcomes(best_policy(base, outcome).policy)[0, column] for column, outcome in enumerate(OUTCOMES)
    ]
    assert optima == pytest.approx([3.882500e-4, 0.007021414, 0.08803745], rel=1e-5)


@pytest.mark.parametrize("scenario", ["base", "age_only", "leaky_70_30"])
def test_the_search_s_model_is_the_engine_s_while_no_group_runs_out(case, scenario):
    posed = case(scenario)
    engine, search, step = Simulator(posed), RelaxedModel(posed), 0.01
    policy = 0.7 * engine.proportional + 0.3 * np.random.default_rng(0).dirichlet(posed.sizes * 50, 6)
    for ours, reference in zip(search.totals(policy), engine.totals(policy), strict=True):
        assert ours == pytest.approx(reference, rel=2e-4)
    for ours, reference in zip(search.raised_totals(policy, step), engine.raised_totals(policy, step), strict=True):
        assert ours == pytest.approx(reference, rel=2e-4)


def test_the_engine_and_the_search_agree_when_only_the_ill_infect(case):
    posed = case()
    only_ill = posed.settings.infectiousness.model_copy(update={"presymptomatic": 0.0, "asymptomatic": 0.0})
    posed = replace(posed, settings=posed.settings.model_copy(update={"infectiousness": only_ill}))
    engine = Simulator(posed)
    assert engine.outcomes(engine.proportional) == pytest.approx(
        RelaxedModel(posed).totals(engine.proportional)[0], rel=2e-4
    )


@pytest.mark.parametrize(
    ("scenario", "supply"), [("base", 0.1), ("age_only", 0.1), ("leaky_70_30", 0.1), ("base", 1.0), ("base", 10.0)]
)
def test_the_paper_s_method_sees_the_engine_s_outcomes_though_groups_run_out(case, scenario, supply):
    posed = case(scenario, supply=[supply] * 6)
    engine, policies = Simulator(posed), np.random.default_rng(0).dirichlet(np.ones(len(posed.sizes)), (21, 6))
    assert RelaxedModel(posed, allow_waste=True).outcomes(policies) == pytest.approx(
        engine.outcomes(policies), rel=1e-5
    )
    assert supply > 0.1 or RelaxedModel(posed).outcomes(policies) != pytest.approx(engine.outcomes(policies), rel=1e-3)
