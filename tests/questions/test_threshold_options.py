"""Each option of `threshold`, and each field of its answer, against the equations in `oracles/meehan.py`."""

import math
from dataclasses import replace

import numpy as np
import pytest
from oracles.demography import TOWN, from_each_age, labels, packaged_country, town_options
from oracles.meehan import PAPER, Meehan
from oracles.option_coverage import covers, each_option
from oracles.shared import spectral_radius

import vaxalloc

pytestmark = pytest.mark.filterwarnings("ignore::vaxalloc.VaxallocWarning")

SAME_EQUATIONS = 1e-8  # Both sides solve the same algebraic equations, almost to rounding error.
SAME_OPTIMUM = 1e-6  # Two searches end this near in value, as the objective is flat at an optimum.

BASELINE = {
    "own_bands": True,
    "r0": 1.7,
    "susceptibility": {0: 0.9, 20: 1.0, 60: 1.2},
    "clinical_fraction": {0: 0.6, 20: 0.7, 60: 0.8},
    "asymptomatic_infectiousness": 0.3,
    "prior_immunity": {0: 0.2, 20: 0.1, 60: 0.05},
    "efficacy": {0: 0.7, 20: 0.9, 60: 0.6},
}


def threshold_in_town(**options):
    return vaxalloc.threshold(**town_options(), **(BASELINE | options))


def town_model(**options):
    return Meehan(TOWN, **(BASELINE | options))


def least_courses(model):
    return model.courses(model.cheapest_herd_immunity())


def check_answer(answer, model):
    uniform = model.uniform_herd_immunity()
    assert answer.reachable
    assert answer.value == pytest.approx(least_courses(model), rel=SAME_OPTIMUM)
    assert answer.screened_value == pytest.approx(least_courses(replace(model, screening=True)), rel=SAME_OPTIMUM)
    assert answer.unscreened_value == pytest.approx(least_courses(replace(model, screening=False)), rel=SAME_OPTIMUM)
    assert answer.uniform_value == pytest.approx(model.courses(uniform), rel=SAME_EQUATIONS)
    assert answer.starting_reff == pytest.approx(model.reff(model.no_vaccine), rel=SAME_EQUATIONS)
    assert answer.reff_at_full_coverage == pytest.approx(model.reff(model.most_coverage), rel=SAME_EQUATIONS)

    plan = answer.plan.to_numpy()
    assert model.reff(plan) == pytest.approx(1, rel=SAME_OPTIMUM)
    assert model.courses(plan) == pytest.approx(answer.value, rel=SAME_EQUATIONS)

    by_age = answer.by_age
    assert list(by_age.index) == labels(model.dose_ages)
    assert by_age["people"].to_numpy() == pytest.approx(model.by_group(model.people))
    assert by_age["coverage"].to_numpy() == pytest.approx(plan)
    assert by_age["uniform_coverage"].to_numpy() == pytest.approx(uniform)
    assert by_age["doses"].to_numpy() == pytest.approx(model.people.sum() * model.courses_to_cover * plan)


@each_option(
    "threshold",
    [
        ("r0", 2.6),
        ("susceptibility", {0: 1.5, 20: 0.8, 60: 1.0}),
        ("clinical_fraction", {0: 0.9, 20: 0.2, 60: 0.6}),
        ("asymptomatic_infectiousness", 0.9),
        ("prior_immunity", {0: 0.05, 20: 0.3, 60: 0.15}),
        ("efficacy", {0: 0.9, 20: 0.6, 60: 0.8}),
        ("elderly_relative_efficacy", 0.2),
        ("mode", "disease"),
        ("uptake", {0: 0.9, 20: 0.4, 60: 0.7}),
        ("minimum_age", 12),
        ("screening", False),
        ("reading", "published"),
        ("reading", "written"),
    ],
)
def test_an_option_of_the_model(option, value):
    answer = threshold_in_town(**{option: value})
    check_answer(answer, town_model(**{option: value}))

    # The value must matter, or the test would pass with the option ignored.
    baseline = town_model()
    assert answer.uniform_value != pytest.approx(baseline.courses(baseline.uniform_herd_immunity()), rel=1e-3)


@each_option("threshold", [("fatality", 0.05), ("infection_fatality", 0.05)])
def test_severity_is_accepted_and_has_no_bearing_on_herd_immunity(option, value):
    check_answer(threshold_in_town(**{option: value}), town_model())


@covers("threshold", "own_bands")
@pytest.mark.parametrize("own_bands", [False, True])
def test_doses_go_by_decade_unless_your_own_bands_are_kept(own_bands):
    answer = vaxalloc.threshold(**town_options(), own_bands=own_bands)
    check_answer(answer, Meehan(TOWN, own_bands=own_bands))


@covers("threshold", "age_bands")
def test_doses_go_by_your_age_bands_and_nothing_is_averaged():
    options = {"age_bands": [0, 18, 65], "prior_immunity": {0: 0.1, 32: 0.4}, "efficacy": {0: 0.95, 32: 0.7}}
    check_answer(vaxalloc.threshold(**town_options(), **options), Meehan(TOWN, **options))


def test_the_defaults_are_the_paper_s():
    check_answer(vaxalloc.threshold("Belgium"), Meehan(packaged_country("Belgium")))


def test_a_country_whose_r0_the_paper_prints_has_that_r0():
    assert vaxalloc.threshold("India").starting_reff == pytest.approx(PAPER["r0"]["printed"]["IND"])


def test_the_textbook_threshold_holds_for_uniform_coverage():
    answer = threshold_in_town(r0=2.5, efficacy=0.8, prior_immunity=0)
    assert answer.uniform_value == pytest.approx((1 - 1 / 2.5) / 0.8, rel=SAME_EQUATIONS)


def test_a_weak_vaccine_cannot_reach_herd_immunity():
    answer = threshold_in_town(r0=2.5, efficacy=0.4, prior_immunity=0)
    assert answer.reff_at_full_coverage == pytest.approx(2.5 * (1 - 0.4), rel=SAME_EQUATIONS)
    assert not answer.reachable
    assert answer.value == math.inf
    assert answer.uniform_value == math.inf


def test_no_doses_are_needed_below_an_r0_of_one_even_if_nobody_accepts_them():
    answer = threshold_in_town(r0=0.8, uptake=0)
    assert answer.value == 0
    assert list(answer.by_age["uniform_coverage"]) == [0, 0, 0]


@pytest.mark.parametrize(("reading", "protection"), [("published", "leaky"), ("corrected", "all-or-nothing")])
def test_the_kind_of_protection_is_that_of_the_reading(reading, protection):
    assert threshold_in_town(reading=reading).protection == protection


def test_your_own_disease_is_not_averaged_over_a_band_in_which_it_changes():
    ages = [0, 20, 35, 60]
    susceptibility = np.array([1, 0.2, 1, 1])
    immunity = np.array([0, 0.8, 0, 0])
    answer = threshold_in_town(
        susceptibility=from_each_age(ages, susceptibility),
        prior_immunity=from_each_age(ages, immunity),
        clinical_fraction=1,
    )
    transmission = np.diag(susceptibility) @ TOWN.contacts(ages)
    share_of_r0 = spectral_radius(np.diag(1 - immunity) @ transmission) / spectral_radius(transmission)
    assert answer.starting_reff == pytest.approx(BASELINE["r0"] * share_of_r0, rel=SAME_EQUATIONS)
