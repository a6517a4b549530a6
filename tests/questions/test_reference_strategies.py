"""No plain rule beats a plan, and every plan keeps to its limits."""

from itertools import permutations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from vaxalloc import InputError, allocate, schedule, threshold
from vaxalloc.data.packaged import locations
from vaxalloc.engine.priority import coverage_in_order
from vaxalloc.papers.buckner2020.groups import OUTCOMES
from vaxalloc.papers.buckner2020.simulate import Simulator
from vaxalloc.questions.fixed_supply.setup import FixedSupplySetup
from vaxalloc.questions.option_files import make_request
from vaxalloc.questions.options import AllocateOptions, ScheduleOptions
from vaxalloc.questions.phased_supply.setup import set_up_rollout
from vaxalloc.questions.wording.findings import findings

pytestmark = pytest.mark.filterwarnings("ignore::vaxalloc.VaxallocWarning")
COUNTRIES = st.sampled_from(sorted(locations()))
LIMITS = {
    "country": COUNTRIES,
    "r0": st.floats(1.2, 6),
    "efficacy": st.floats(0.2, 1),
    "prior_immunity": st.sampled_from([0, 0.3, "0:0.6,40:0.1"]),
    "uptake": st.sampled_from([1, 0.6, "0:0.3,50:0.9"]),
    "minimum_age": st.sampled_from([0, 12, 20]),
    "screening": st.booleans(),
}
ORDINARY = {"susceptibility": 1, "clinical_fraction": 1}


def headline(answer):
    return " ".join(findings(answer))


@settings(max_examples=10)
@given(
    st.fixed_dictionaries(
        LIMITS
        | {
            "objective": st.sampled_from(OUTCOMES),
            "supply": st.lists(st.sampled_from([0, 0.02, 0.1, 0.6]), min_size=2, max_size=5),
            "essential_share": st.sampled_from([0, 0.3]),
        }
    )
)
def test_no_rival_or_order_beats_a_schedule_and_no_dose_is_wasted(options):
    answer, (_, _, rollout) = schedule(**options), set_up_rollout(make_request(ScheduleOptions, options))
    assert answer.value <= answer.rivals["value"].min()
    random = np.random.default_rng(0)
    for _ in range(200):
        plan = rollout.in_order(random.permutation(len(rollout.willing))[:, None])
        assert answer.value <= 1e5 * rollout.estimate(plan, options["objective"])[0] * 1.0005
    assert answer.doses.sum(axis=None) / answer.people + answer.unused_doses == pytest.approx(
        sum(options["supply"]), abs=1e-7
    )
    assert answer.rollout["doses"].sum() == pytest.approx(answer.doses.sum(axis=None), rel=1e-6)
    assert (answer.by_group["doses"] / answer.people <= rollout.takers + 1e-7).all()
    if answer.unused_doses > 1e-8:  # Then more doses find no taker.
        assert answer.by_group["doses"][rollout.takers > 0].gt(0).all()
        assert schedule(**options | {"supply": [*options["supply"], 1]}).rivals["doses"].to_numpy() == pytest.approx(
            answer.rivals["doses"].to_numpy(), rel=0.3
        )


@settings(max_examples=12)
@given(
    st.fixed_dictionaries(
        LIMITS
        | {"objective": st.sampled_from(["reff", "infections", "deaths", "yll"]), "coverage": st.floats(0.01, 0.7)}
    )
)
def test_no_rival_or_order_beats_an_allocation_and_it_keeps_to_its_limits(options):
    answer, setup = allocate(**options), FixedSupplySetup(make_request(AllocateOptions, options), 0)
    problem, random = setup.problem, np.random.default_rng(0)
    assert answer.value <= answer.rivals["value"].min() * (1 + 1e-9)
    for _ in range(300):
        plan = coverage_in_order(random.permutation(len(problem.cost))[:, None], problem.cost, options["coverage"])
        assert answer.value <= problem.value(options["objective"], plan) * 1.0005 + 1e-9
    assert (answer.by_age["high"] <= setup.as_coverage(problem.even(1)) + 1e-9).all()
    assert answer.by_age["doses"].sum() / answer.people == pytest.approx(min(options["coverage"], problem.cost.sum()))


@pytest.mark.parametrize(
    "options", [{}, {"essential_share": 0.3, "supply": [0.02, 0, 0.1], "efficacy": "0:0.9,60:0.5"}]
)
def test_the_roll_out_is_the_replication_s_model(options):
    _, _, rollout = set_up_rollout(make_request(ScheduleOptions, {"country": "BRA", **options}))
    monthly = Simulator(rollout.case)
    even = rollout.follow(rollout.in_order([range(len(rollout.willing))]))
    assert even.outcomes.sum(axis=1) == pytest.approx(monthly.outcomes(monthly.proportional)[0], rel=1e-7)
    only_the_young = np.zeros(monthly.shape)
    only_the_young[:2, 1] = 1
    young = rollout.follow(rollout.in_order([[1]]), until=60)
    assert young.outcomes.sum(axis=1) == pytest.approx(monthly.outcomes(only_the_young)[0], rel=1e-7)


def test_a_schedule_can_beat_every_fixed_order():
    options = {"country": "JPN", "reading": "published"}
    answer, (_, _, rollout) = schedule(**options), set_up_rollout(make_request(ScheduleOptions, options))
    orders = [
        1e5 * rollout.estimate(rollout.in_order(np.array(order)[:, None]), "deaths")[0]
        for order in permutations(range(6))
    ]
    assert min(orders) == pytest.approx(91.55, abs=0.005) and answer.value < 89.52
    assert answer.rollout["ages"].duplicated().any() and len(answer.rollout) < 10
    assert list(answer.rollout["from_day"][1:]) == list(answer.rollout["to_day"][:-1])
    assert "2.2% fewer than the best reference strategy, oldest first" in headline(answer)


def test_it_says_when_a_plain_rule_is_as_good():
    kenya = schedule("KEN", reading="published")
    assert kenya.value == pytest.approx(19.70, abs=0.01)
    for answer in (kenya, allocate("KEN", coverage=0.2, objective="deaths")):
        assert "the same as the best reference strategy, oldest first" in headline(answer)
        assert list(answer.rivals.index) == ["uniform", "oldest first", "most contacts first"]


def test_ample_supply_finishes_everyone_and_late_doses_are_named():
    ample = schedule("KEN", supply=2)
    assert ample.by_group["coverage"].min() > 0.85 and ample.rollout["to_day"].max() < 14
    assert ample.unused_doses == pytest.approx(12 - ample.by_group["doses"].sum() / ample.people)
    late = schedule("KEN")
    months = -(-late.late_doses_from_day // 30)
    assert months < 6 and schedule("KEN", supply=[0.1] * months + [0] * (6 - months)).value <= 1.01 * late.value
    assert schedule("KEN", supply=[0.001, 0, 0, 0]).late_doses_from_day > 20
    assert schedule("KEN", supply=[0.05, 0, 0, 0.1]).late_doses_from_day in (*range(29), 90)


def test_the_over_80s_have_contacts_by_default():
    assert (
        schedule("JPN", months=2).unvaccinated_value
        > 1.2 * schedule("JPN", months=2, reading="published").unvaccinated_value
    )


@pytest.mark.parametrize(
    ("ask", "supply"), [(allocate, {"coverage": 0.1, "objective": "deaths"}), (schedule, {"months": 3})]
)
def test_a_priority_is_scored_and_may_cut_a_band(ask, supply):
    plain, oldest = ask("ITA", **supply), ["75+", "60-74", "40-59", "20-39"] if ask is schedule else ["70+", "60-69"]
    assert ask("ITA", **supply, priority=oldest).rivals.loc["yours", "value"] == pytest.approx(
        plain.rivals.loc["oldest first", "value"]
    )
    finer = ask("ITA", **supply, priority="85+,65-84")
    assert finer.value <= min(finer.rivals.loc["yours", "value"], plain.value * (1 + 1e-6))
    assert finer.unvaccinated_value == pytest.approx(plain.unvaccinated_value, rel=1e-6)


def test_a_priority_can_name_essential_workers():
    answer = schedule("USA", essential_share=0.4, priority="20-59*", objective="infections", months=2)
    assert answer.rivals.loc["yours", "value"] < answer.uniform_value
    with pytest.raises(InputError, match="no essential workers"):
        schedule("USA", priority="20-59*")


def test_an_own_plan_is_scored_if_it_can_be_carried_out():
    supply = {"coverage": 0.2, "objective": "deaths", "uptake": 0.9, "prior_immunity": 0.1}
    best = allocate("BEL", **supply)
    assert allocate("BEL", **supply, own_plan=best.plan).rivals.loc["yours", "value"] == pytest.approx(best.value)
    assert allocate("BEL", **supply, own_plan=0).rivals.loc["yours", "value"] == best.unvaccinated_value
    with pytest.raises(InputError, match=r"courses for 45\.0% of the population"):
        allocate("BEL", **supply, own_plan=0.5)
    with pytest.raises(InputError, match=r"95\.0% of ages 70\+"):
        allocate("BEL", **supply, own_plan="0:0,70:0.95")


def test_uptake_and_a_minimum_age_bind_the_threshold():
    free, limited = threshold("KEN", r0=1.8), threshold("KEN", r0=1.8, uptake=0.8, minimum_age=12)
    assert limited.certified and limited.value > free.value and limited.plan.max() == pytest.approx(0.8)
    assert list(limited.plan.index[:3]) == ["0-9", "10-11", "12-19"] and not limited.by_age.iloc[:2, 1:].any(axis=None)
    assert not threshold("KEN", uptake=0.6).reachable
    assert threshold("KEN", uptake=0.6).reff_at_full_coverage == pytest.approx(2.5 * (1 - 0.9 * 0.6))


def test_refusers_and_unscreened_doses_in_a_schedule():
    ample = {"country": "BEL", "supply": 5, "months": 2, "prior_immunity": 0.5, "uptake": 0.7, "minimum_age": 18}
    unscreened, screened = schedule(**ample, screening=False), schedule(**ample)
    assert list(unscreened.by_group["coverage"]) == pytest.approx([0, 0, 0.7, 0.7, 0.7, 0.7, 0.7])
    assert screened.by_group["coverage"].max() < 0.35 and screened.value < unscreened.value


def test_screening_is_in_the_threshold_s_headline():
    options = {"country": "KEN", "r0": 3.5, "prior_immunity": 0.5}
    screened, unscreened = threshold(**options), threshold(**options, screening=False)
    assert unscreened.value == pytest.approx(2 * screened.value) == screened.unscreened_value
    assert all(number in headline(answer) for number in ("16.2%", "32.5%") for answer in (screened, unscreened))


def test_doses_and_counts():
    shares = allocate("BEL", coverage=0.2, objective="yll")
    counted = allocate("BEL", doses=0.4 * shares.people, doses_per_course=2, objective="yll")
    assert counted.value == pytest.approx(shares.value) and counted.by_age["doses"].sum() == pytest.approx(
        0.4 * shares.people
    )
    for answer, by_age in ((shares, shares.by_age), (rolled := schedule("BEL", months=2), rolled.by_group)):
        assert list(by_age[list(answer.counts)].sum()) == pytest.approx(list(answer.counts.loc["optimised"]))
        assert answer.counts.loc["optimised", answer.objective] == pytest.approx(answer.value * answer.people / 1e5)
    assert 5 < shares.counts.loc["optimised", "yll"] / shares.counts.loc["optimised", "deaths"] < 30


def test_a_vaccine_that_only_prevents_death():
    options = {"country": "BEL", "efficacy": 0, "efficacy_against_death": 0.8}
    for answer, spared in (
        (allocate(**options, coverage=0.5, objective="deaths"), pytest.approx(0.4)),
        (
            schedule(**options, supply=5, months=12, initial_infected=1e-7, distancing=False),
            pytest.approx(0.8, abs=1e-3),
        ),
    ):
        assert 1 - answer.uniform_value / answer.unvaccinated_value == spared
        assert answer.counts["infections"].to_numpy() == pytest.approx(answer.counts["infections"].iloc[0])


@pytest.mark.parametrize("leak", [0, 1e-4])
def test_groups_that_hardly_mix(leak):
    ages = [0, 20, 60]
    place = {"population": [10_000, 20_000, 40_000], "population_ages": ages, "contact_ages": ages, "own_bands": True}
    options = place | ORDINARY | {"contacts": 10 * np.eye(3) + leak, "r0": 2, "efficacy": 1, "objective": "infections"}
    answer = allocate(**options, doses=15_000)
    assert answer.counts.loc["optimised", "infections"] == pytest.approx(31_872, abs=1 + 2e6 * leak)
    assert list(answer.plan) == pytest.approx([0.5, 0.5, 0], abs=0.01)


@pytest.mark.parametrize("supply", [1e-9, 1e-300])
def test_a_supply_of_next_to_nothing_is_as_no_vaccine(supply):
    answer = schedule(country="USA", supply=[supply])
    assert answer.value == pytest.approx(answer.unvaccinated_value, rel=1e-6)
