from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import approx_fprime

from vaxalloc.common.errors import SolverError
from vaxalloc.engine.differentiable import SearchResult
from vaxalloc.papers.meehan2020 import optimise
from vaxalloc.papers.meehan2020.certify import certify
from vaxalloc.papers.meehan2020.country_inputs import CountryInputs
from vaxalloc.papers.meehan2020.model import MODES, OBJECTIVES
from vaxalloc.papers.meehan2020.optimise import Optimiser, interpolated_threshold, uniform_threshold
from vaxalloc.papers.meehan2020.plans import spending
from vaxalloc.papers.meehan2020.ranges import coverage_ranges
from vaxalloc.papers.meehan2020.scenarios import problem_for, scenarios


@pytest.fixture(scope="module")
def problem(config, prepared):
    atlases, settings = {}, config.meehan2020

    def make(iso3="BEL", mode="infection", reading="corrected", scenario="baseline", inputs="packaged"):
        if inputs not in atlases:
            atlases[inputs] = CountryInputs(**prepared("meehan2020", inputs))
        switches = settings.readings[reading]
        return problem_for(
            atlases[inputs].country(iso3, switches), scenarios(settings)[scenario], mode, settings, switches
        )

    return make


@pytest.fixture
def optimiser(config):
    return Optimiser(config.meehan2020.search, 1)


@pytest.mark.parametrize("reading", ["published", "written", "corrected"])
@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("objective", OBJECTIVES)
def test_gradients_agree_with_finite_differences(problem, reading, mode, objective):
    posed, plan = problem("KEN", mode, reading, "prior_immunity_caption"), np.linspace(0.05, 0.4, 8)
    numeric = approx_fprime(plan, lambda v: posed.value(objective, v), 1e-7)
    assert posed.evaluate(objective, plan)[1] == pytest.approx(numeric, rel=1e-4)


@pytest.mark.parametrize("objective", ["reff", "deaths"])
def test_threads_can_share_a_problem(problem, objective):
    value = partial(problem().value, objective)
    plans = np.random.default_rng(0).uniform(0, 0.5, (2000, 8))
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(value, plans)) == [value(plan) for plan in plans]


def test_even_efficacy_gives_the_textbook_uniform_threshold(problem):
    posed = problem()
    assert posed.value("reff", posed.even(0)) == pytest.approx(posed.r0)
    assert uniform_threshold(posed) == pytest.approx((1 - 1 / posed.r0) / 0.9) == interpolated_threshold(posed)


def test_the_straight_line_overstates_the_threshold_when_efficacy_is_uneven(problem):
    posed = problem("JPN", scenario="reduced_elderly_efficacy")
    assert posed.value("reff", posed.even(uniform_threshold(posed))) == pytest.approx(1)
    assert interpolated_threshold(posed) > uniform_threshold(posed) + 1e-3


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize("mode", MODES)
def test_an_optimum_is_feasible_and_beats_random_plans(problem, optimiser, objective, mode):
    posed, random = problem("BRA", mode), np.random.default_rng(0)
    best = optimiser.optimum(posed, objective, 0.3)
    assert posed.cost @ best.plan == pytest.approx(0.3, abs=1e-12)
    assert best.plan.min() >= 0 and best.plan.max() <= 1
    assert best.value < min(
        posed.value(objective, spending(draw**3, posed.cost, 0.3)) for draw in random.random((500, 8))
    )


def test_past_the_threshold_there_is_no_burden_and_no_unique_plan(problem, optimiser):
    posed = problem()
    threshold = optimiser.threshold(posed)
    assert threshold.certified and posed.value("reff", threshold.plan) <= 1
    above, below = (optimiser.optimum(posed, "deaths", threshold.coverage + step) for step in (1e-3, -1e-3))
    assert (above.value, above.unique) == (0, False)
    assert below.value > 0 and below.unique


def test_thresholds_at_the_extremes(problem, optimiser):
    assert optimiser.threshold(replace(problem(), r0=0.9)).coverage == 0
    assert optimiser.threshold(problem(mode="disease")).coverage == uniform_threshold(problem(mode="disease")) == np.inf


@pytest.mark.parametrize("iso3", ["BEL", "IND", "NER"])
@pytest.mark.parametrize("mode", MODES)
def test_the_optimum_is_certified_and_a_slightly_worse_plan_is_not(problem, optimiser, iso3, mode):
    posed = problem(iso3, mode)
    best = optimiser.certified_optimum(posed, 0.4)
    assert best.certified
    worse = certify(posed, 0.4, best.value * 1.0003 * (1 - 1e-4), 400_000)
    assert not worse.proven
    assert posed.cost @ worse.counterexample == pytest.approx(0.4)
    assert posed.value("reff", worse.counterexample) < best.value * 1.0002


def test_a_proof_that_hits_the_cap_is_marked_uncertified(config, problem):
    capped = Optimiser(config.meehan2020.search.model_copy(update={"certificate_boxes": 20}), 1)
    assert not capped.certified_optimum(problem(), 0.4).certified
    assert not capped.threshold(problem()).certified


@given(seed=st.integers(0, 10**6), budget=st.floats(0.05, 0.95), efficacy=st.sampled_from([0.5, 0.9, 1.0]))
def test_no_bound_is_proven_that_a_grid_search_breaks(problem, seed, budget, efficacy):
    """On sparse, lopsided matrices, where Reff is far from convex."""
    random = np.random.default_rng(seed)
    contacts = (
        random.exponential(size=(16, 16)) * (random.random((16, 16)) < 0.15) + np.diag(random.random(16) < 0.3) + 1e-6
    )
    posed = replace(problem(), contacts=contacts, group=np.arange(16) % 2, efficacy=np.full(16, efficacy))
    first = np.linspace(max(0, (budget - posed.cost[1]) / posed.cost[0]), min(1, budget / posed.cost[0]), 300)
    least = min(posed.value("reff", np.array([v, (budget - v * posed.cost[0]) / posed.cost[1]])) for v in first)
    assert not certify(posed, budget, least * 1.0001, 20_000).proven
    assert certify(posed, budget, least * 0.9, 20_000).proven


def test_an_optimum_is_certified_where_ages_hardly_mix_and_eigenvalues_tie(problem, optimiser):
    apart = replace(problem(), contacts=np.eye(16) + 1e-4, group=np.arange(16) // 4)
    best = optimiser.certified_optimum(apart, 0.5)
    assert best.certified and not certify(apart, 0.5, best.value * 1.0001, 400_000).proven


@pytest.mark.parametrize("iso3", ["BEL", "IND", "NER"])
@pytest.mark.parametrize(("together", "between", "budget"), [(4, 1e-3, 0.1), (2, 1e-6, 0.3)])
def test_few_boxes_prove_an_optimum_where_ages_mix_in_blocks(problem, optimiser, iso3, together, between, budget):
    posed, block = problem(iso3), np.arange(16) // together
    posed = replace(posed, contacts=posed.contacts * np.where(block[:, None] == block, 1, between))
    least = optimiser.certified_optimum(posed, budget).value
    assert certify(posed, budget, least * (1 - 1e-4), 20_000).proven
    assert certify(posed, budget, least * (1 + 1e-4), 20_000).counterexample is not None


def test_a_group_that_takes_no_doses_does_not_hinder_a_proof(problem, optimiser):
    posed = replace(problem(), uptake=np.repeat([0, 1, 1, 0.5, 1, 0, 1, 1], 2))
    best = optimiser.certified_optimum(posed, 0.3)
    assert best.certified and not certify(posed, 0.3, best.value * 1.0001, 400_000).proven


def test_whiskers_hold_every_nearly_optimal_plan(problem, optimiser):
    posed, random = problem(), np.random.default_rng(0)
    best = optimiser.optimum(posed, "reff", 0.3)
    low, high = coverage_ranges(posed, "reff", best.plan, 0.01)
    trials = [
        spending(np.clip(best.plan + noise, 0, 1), posed.cost, 0.3) for noise in random.normal(0, 0.12, (4000, 8))
    ]
    near = np.array([plan for plan in trials if posed.value("reff", plan) <= 1.01 * best.value])
    assert len(near) > 100
    assert (near >= low - 1e-6).all() and (near <= high + 1e-6).all()
    assert (high - low < np.ptp(near, axis=0) + 0.25).all()


def test_annealing_is_seeded_and_comes_close_but_no_closer(config, problem, optimiser):
    search = config.meehan2020.search
    small = search.model_copy(
        update={"method": "annealing", "annealing": search.annealing.model_copy(update={"runs": 8, "steps": 800})}
    )
    posed = problem()
    first, second = (Optimiser(small, 7).optimum(posed, "deaths", 0.3) for _ in range(2))
    assert np.array_equal(first.plan, second.plan)
    assert 1 - 1e-9 <= first.value / optimiser.optimum(posed, "deaths", 0.3).value < 1.02
    assert 1 <= Optimiser(small, 7).threshold(posed).coverage / optimiser.threshold(posed).coverage < 1.05


@given(own=st.lists(st.floats(4, 10), min_size=8, max_size=8))
def test_groups_that_do_not_mix_each_need_their_own_threshold(problem, config, own):
    whole = replace(problem(), susceptibility=np.ones(16), clinical_fraction=np.ones(16))
    posed = replace(whole, contacts=np.diag(np.repeat(own, 2)))
    needed = np.maximum(1 - max(own) / (posed.r0 * np.array(own)), 0) / 0.9
    found = Optimiser(config.meehan2020.search.model_copy(update={"certificate_boxes": 2000}), 1).threshold(posed)
    assert posed.value("reff", found.plan) <= 1
    assert found.coverage == pytest.approx(posed.cost @ needed, rel=1e-4)


def test_a_search_that_does_not_converge_stops(problem, optimiser, monkeypatch):
    monkeypatch.setattr(optimise, "minimise", lambda _, start, **__: SearchResult(start, False))
    with pytest.raises(SolverError, match="No start converged"):
        optimiser.optimum(problem(), "reff", 0.2)
    with pytest.raises(SolverError, match="did not converge"):
        optimiser.threshold(problem())


# From an independent implementation: India, China, United Kingdom.
CHECK_VALUES = [
    ("reff", "infection", 0.2, "written", (1.596717, 1.811082, 1.656746)),
    ("reff", "infection", 0.4, "written", (1.149967, 1.208652, 1.157940)),
    ("reff", "disease", 0.4, "written", (1.889770, 2.031489, 1.974469)),
    ("reff", "disease", 1.0, "written", (1.704592, 1.827851, 1.750462)),
    ("hospitalisations", "infection", 0.0, "written", (2028.447, 3781.098, 4091.135)),
    ("hospitalisations", "infection", 0.0, "published", (2135.428, 3803.756, 4281.412)),
    ("deaths", "infection", 0.0, "written", (154.2364, 390.8447, 502.5660)),
    ("deaths", "infection", 0.0, "published", (169.1007, 395.6823, 536.7716)),
    ("deaths", "infection", 0.4, "written", (3.643924, 10.19871, 21.74538)),
    ("deaths", "infection", 0.4, "published", (3.905021, 10.72493, 23.28422)),
    ("deaths", "infection", 0.4, "corrected", (9.184869, 20.92590, 47.54542)),
    ("hospitalisations", "disease", 0.2, "written", (837.8303, 1700.444, 2081.420)),
]
EXAMPLES = ("IND", "CHN", "GBR")


@pytest.mark.originals
@pytest.mark.xdist_group("originals")
class TestOriginalInputs:
    @pytest.mark.parametrize(("objective", "mode", "budget", "reading", "expected"), CHECK_VALUES)
    def test_optima(self, problem, optimiser, objective, mode, budget, reading, expected):
        found = [
            optimiser.optimum(problem(iso3, mode, reading, inputs="original"), objective, budget).value
            for iso3 in EXAMPLES
        ]
        assert found == pytest.approx(expected, rel=1e-6)

    def test_calibration_and_thresholds(self, problem, optimiser):
        posed = [problem(iso3, reading="written", inputs="original") for iso3 in EXAMPLES]
        weaker = [problem(iso3, scenario="lower_efficacy", inputs="original") for iso3 in EXAMPLES]
        assert [p.calibration / 5 for p in posed] == pytest.approx([0.07459502, 0.1233061, 0.08616822], rel=1e-6)
        assert [p.next_generation_matrix()[6, 4] for p in posed] == pytest.approx(
            [0.1609325, 0.031691, 0.2045867], rel=1e-6
        )
        assert [uniform_threshold(p) for p in posed] == pytest.approx([0.6060606, 0.6837607, 0.6280193], rel=1e-6)
        assert [optimiser.threshold(p).coverage for p in posed] == pytest.approx(
            [0.4848568, 0.4727058, 0.4833441], rel=1e-6
        )
        assert [optimiser.threshold(p).coverage for p in weaker] == pytest.approx(
            [0.6411849, 0.6096623, 0.6594744], rel=1e-6
        )

    @pytest.mark.parametrize(("iso3", "published", "corrected"), [("KOR", 0.568, 0.564), ("SOM", 0.236, 0.258)])
    def test_stand_in_inputs(self, problem, optimiser, iso3, published, corrected):
        found = [
            optimiser.threshold(problem(iso3, reading=name, inputs="original")).coverage
            for name in ("published", "corrected")
        ]
        assert found == pytest.approx([published, corrected], abs=5e-4)
