"""Each option of `stretch`, and each field of its answer, against the equations in `oracles/wiecek.py`."""

import pytest
from oracles.demography import TOWN, labels, packaged_country, town_options
from oracles.option_coverage import covers, each_option
from oracles.shared import PER_100_000
from oracles.wiecek import Wiecek

import vaxalloc

pytestmark = pytest.mark.filterwarnings("ignore::vaxalloc.VaxallocWarning")

# docs/methods.md promises 1e-6 for a whole burden. This leaves room for one cohort's, and for our own solver's error.
TOLERANCE = 1e-5

# The campaign and the epidemic overlap, so that the timing of each matters.
BASELINE = {
    "r0": 2.6,
    "clinical_fraction": {0: 0.3, 20: 0.5, 60: 0.8},
    "initial_infected": 0.002,
    "supply": 0.006,
    "days": 90,
}
SIX_WEEKS = {"delay_weeks": 6, "efficacy": {0: 0.9, 60: 0.8}, "alternative_efficacy": {0: 0.6, 60: 0.5}}


def stretch_in_town(**options):
    return vaxalloc.stretch(**town_options(), **(BASELINE | options))


def town_model(**options):
    return Wiecek(TOWN, **(BASELINE | options))


def check_answer(answer, model):
    by_cohort = {policy: model.counts(campaign) for policy, campaign in model.policies().items()}
    _no_vaccine, status_quo, main_policy, *_others = by_cohort
    assert answer.strategy == model.strategy
    assert answer.starting_reff == pytest.approx(model.starting_reff)
    assert list(answer.outcomes.index) == list(by_cohort)

    for outcome in ("infections", "deaths"):
        counts = {policy: by_cohort[policy][outcome].sum() for policy in by_cohort}
        rates = {policy: PER_100_000 * count / model.people.sum() for policy, count in counts.items()}
        ratios = {policy: count / counts[status_quo] for policy, count in counts.items()}
        assert answer.counts[outcome].to_dict() == pytest.approx(counts, rel=TOLERANCE)
        assert answer.outcomes[outcome].to_dict() == pytest.approx(rates, rel=TOLERANCE)
        assert answer.outcomes[f"{outcome}_ratio"].to_dict() == pytest.approx(ratios, rel=TOLERANCE)
        assert getattr(answer, f"{outcome}_ratio") == pytest.approx(ratios[main_policy], rel=TOLERANCE)
        for policy in by_cohort:
            expected = dict(zip(labels(model.ages), by_cohort[policy][outcome], strict=True))
            assert answer.by_age[outcome][policy].to_dict() == pytest.approx(expected, rel=TOLERANCE), policy


@each_option(
    "stretch",
    [
        ("r0", 3.4),
        ("susceptibility", {0: 1.5, 20: 0.8, 60: 1.0}),
        ("clinical_fraction", {0: 0.9, 20: 0.2, 60: 0.6}),
        ("asymptomatic_infectiousness", 0.1),
        ("prior_immunity", {0: 0.05, 20: 0.3, 60: 0.15}),
        ("fatality", {0: 0.02, 20: 0.001, 60: 0.005}),
        ("infection_fatality", {0: 0.001, 20: 0.01, 60: 0.04}),
        ("latent_days", 2.5),
        ("infectious_days", 8),
        ("initial_infected", 0.01),
        ("efficacy", {0: 0.9, 60: 0.6}),
        ("alternative_efficacy", {0: 0.7, 60: 0.4}),
        ("dose_fraction", 0.3),
        ("uptake", {0: 0.85, 60: 0.5}),
        ("minimum_age", 45),
        ("minimum_age", 0),
        ("supply", 0.003),
        ("days", 50),
        ("reading", "published"),
        ("strategy", "weaker"),
    ],
)
def test_an_option_of_the_model(option, value):
    answer = stretch_in_town(**{option: value})
    check_answer(answer, town_model(**{option: value}))

    # The value must matter, or the test would pass with the option ignored.
    assert answer.deaths_ratio != pytest.approx(stretch_in_town().deaths_ratio, rel=100 * TOLERANCE)


@covers("stretch", "monthly_supply")
def test_a_monthly_supply_is_spread_over_thirty_days():
    answer = stretch_in_town(supply=None, monthly_supply=0.12)
    check_answer(answer, town_model(supply=0.004))


@covers("stretch", "wait_months")
@pytest.mark.parametrize("reading", ["published", "written", "corrected"])
def test_a_weaker_vaccine_now_against_a_wait_for_the_better_one(reading):
    options = {"strategy": "weaker", "wait_months": 1.2, "alternative_efficacy": {0: 0.6, 60: 0.5}, "reading": reading}
    check_answer(stretch_in_town(**options), town_model(**options))


@covers("stretch", "delay_weeks")
@pytest.mark.parametrize(
    "changes",
    [
        {},
        SIX_WEEKS,
        {"reading": "written"},
        {"reading": "corrected", **SIX_WEEKS},
        {
            "reading": "corrected",
            "prior_immunity": 0.8,
            "r0": 9,
            "efficacy": 0.6,
            "alternative_efficacy": {0: 1, 40: 0.3},
        },
    ],
    ids=["defaults", "six weeks", "as described", "corrected", "most are immune and one dose may be the better"],
)
def test_delayed_second_doses(changes):
    # A fast campaign leaves few speeds of first doses to try, and the independent model tries them all.
    options = {"strategy": "delay", "reading": "published", "supply": 0.04, "days": 60} | changes
    check_answer(stretch_in_town(**options), town_model(**options))


@pytest.mark.parametrize("reading", ["published", "corrected"])
def test_the_defaults_are_the_paper_s(reading):
    answer = vaxalloc.stretch("Belgium", reading=reading)
    check_answer(answer, Wiecek(packaged_country("Belgium"), reading=reading))


def test_the_ratio_of_deaths_is_one_if_nobody_dies():
    assert stretch_in_town(fatality=0).deaths_ratio == 1


def test_a_ratio_is_given_however_few_die():
    check_answer(stretch_in_town(fatality=1e-6), town_model(fatality=1e-6))
