"""An answer says which bands and assumptions it rests on, and how much they matter."""

import math
import re

import numpy as np
import pandas as pd
import pytest
from oracles.demography import PREM_AGES, TOWN, packaged_country, town_options
from oracles.meehan import Meehan
from oracles.shared import PER_100_000

import vaxalloc
from vaxalloc.questions.options import BY_AGE_OPTIONS, QUESTIONS
from vaxalloc.questions.wording.details import notes

pytestmark = pytest.mark.filterwarnings("ignore::vaxalloc.VaxallocWarning")

DECADES = list(range(0, 80, 10))
# A childhood disease: most of the susceptible are under 3, and they have most to lose.
CATCH_UP = {
    "r0": 9,
    "susceptibility": 1,
    "clinical_fraction": 1,
    "prior_immunity": {0: 0.2, 3: 0.8, 20: 0.9},
    "efficacy": 0.95,
    "screening": False,
}


def words(answer):
    return " ".join([*str(answer).split(), *notes(answer).get("The search", [])])


def warning_of_bands(answer):
    return "".join(warning for warning in answer.warnings if "finer" in warning)


def suggested_bands(answer):
    return re.search(r"--age-bands (\S+)\.$", warning_of_bands(answer))[1]


def test_allocate_gives_the_loss_to_your_finer_ages_and_the_option_that_avoids_it():
    options = CATCH_UP | {"infection_fatality": {0: 0.02, 3: 0.002}}
    question = options | town_options() | {"coverage": 0.02, "objective": "deaths"}
    answer = vaxalloc.allocate(**question)
    models = [Meehan(TOWN, age_bands=bands, **options) for bands in (DECADES, [*DECADES, 3])]
    coarse, fine = (model.value("deaths", model.best_allocation("deaths", 0.02)) for model in models)

    assert answer.plan.index[0] == "0-9"
    assert answer.finer_bands_value == pytest.approx(fine, rel=1e-6)
    assert (
        f"{fine * answer.people / PER_100_000:,.0f} deaths, which is {1 - fine / coarse:.1%} less"
        in warning_of_bands(answer)
    )
    again = vaxalloc.allocate(**question, age_bands=suggested_bands(answer))
    assert again.value == pytest.approx(fine, rel=1e-6)
    assert not warning_of_bands(again)


def test_threshold_gives_the_doses_on_your_finer_ages_and_certifies_only_its_own_bands():
    answer = vaxalloc.threshold(**town_options(), **CATCH_UP)
    model = Meehan(TOWN, age_bands=[*DECADES, 3], **CATCH_UP)
    fewest = model.courses(model.cheapest_herd_immunity())

    assert answer.finer_bands_value == pytest.approx(fewest, rel=1e-6)
    assert f"({fewest:.1%} of the population)" in warning_of_bands(answer)
    assert f"the best result found is {fewest:.1%}" in words(answer)
    assert answer.certified
    for condition in ("0-9, 10-19, 20-29", "70+", "corrected", "R0 9", "no antibody screening", "blocks infection"):
        assert condition in answer.to_dict()["certified_for"]
    assert answer.certified_for in words(answer)


def test_allocate_has_a_certificate_only_for_what_it_proves():
    proven = vaxalloc.allocate("BEL", coverage=0.2, age_bands="0,18,65", minimum_age=12, mode="disease")
    for condition in ("0-11, 12-17, 18-64, 65+", "blocks disease", "no doses under age 12"):
        assert condition in proven.certified_for
    assert proven.certified_for in words(proven)
    assert vaxalloc.allocate("BEL", coverage=0.2, objective="deaths").certified_for == ""


def test_a_mean_over_a_band_that_misstates_the_plan_is_warned_of():
    # Those who are at risk are not those whom the vaccine protects, which the means over ages 0-4 hide.
    options = {"infection_fatality": {0: 0.02, 1: 0}, "efficacy": {0: 0, 1: 0.9}, "r0": 12}
    answer = vaxalloc.allocate(**town_options(), coverage=1, objective="deaths", **options)
    model = Meehan(TOWN, age_bands=DECADES, **options)
    deaths = model.counts(model.most_coverage)["deaths"].sum()
    assert f"the plan gives {deaths:,.0f} deaths, not" in warning_of_bands(answer)
    assert "Your efficacy is averaged within ages 0-4" in answer.assumptions


def test_a_threshold_that_a_mean_over_a_band_puts_too_low_is_warned_of():
    # In the band 20-24, only the immune accept a dose.
    options = {"prior_immunity": {0: 1, 20: 0, 22: 1}, "uptake": {0: 1, 20: 0, 22: 1}, "efficacy": 1, "r0": 4}
    contacts = np.eye(len(PREM_AGES))
    answer = vaxalloc.threshold("BEL", contacts=contacts, contact_ages=PREM_AGES, **options)
    assert answer.reachable
    assert answer.finer_bands_value == math.inf
    assert "leaves Reff at" in warning_of_bands(answer)
    assert "out of reach" in warning_of_bands(answer)


def test_the_finer_bands_of_your_matrix_count_as_your_own_ages():
    ages = [0, 12, 18, 60]
    contacts = np.ones((4, 4)) + np.diag([0, 30, 0, 0])
    answer = vaxalloc.threshold("BEL", contacts=contacts, contact_ages=ages, efficacy=1)
    assert suggested_bands(answer) == "0,10,12,18,20,30,...,70"
    assert "Your contact matrix is averaged within ages 10-14, 15-19" in answer.assumptions


def test_the_loss_is_given_at_the_r0_where_it_is_greatest():
    options = CATCH_UP | {"r0": [9, 30], "coverage": 0.03, "objective": "infections"}
    assert " at R0 9 " in warning_of_bands(vaxalloc.allocate(**town_options(), **options))


@pytest.mark.parametrize("question", ["allocate", "threshold"])
def test_finer_ages_that_hardly_matter_get_no_warning(question):
    supply = {"coverage": 0.2} if question == "allocate" else {}
    answer = getattr(vaxalloc, question)("BEL", efficacy={0: 0.9, 85: 0.8}, **supply)
    assert answer.finer_bands_value == pytest.approx(answer.value, rel=1e-3)
    assert not warning_of_bands(answer)


def test_the_regret_over_several_r0_is_not_put_down_to_the_bands():
    answer = vaxalloc.allocate("BEL", coverage=0.35, objective="deaths", r0=[1.5, 2], efficacy={0: 0.9, 105: 0.8})
    assert answer.value > 1.05 * answer.finer_bands_value
    assert "your own ages" not in words(answer)


def test_stretch_says_what_a_mean_over_a_cohort_hides():
    # Those at risk in the cohort 60-69 are those whom a smaller dose fails.
    options = {"infection_fatality": {0: 0, 65: 0.05, 70: 0}, "alternative_efficacy": {0: 0.9, 65: 0.2, 70: 0.9}}
    averaged = vaxalloc.stretch(**town_options(), **options)
    # A disease with an age profile of its own is never averaged, and this profile is the default one.
    exact = vaxalloc.stretch(**town_options(), **options, susceptibility=1)
    assert f"the ratio to it is {exact.deaths_ratio:.3f}, not {averaged.deaths_ratio:.3f}" in warning_of_bands(averaged)
    assert not warning_of_bands(exact)


@pytest.mark.parametrize(
    ("question", "options"),
    [
        ("allocate", {"coverage": 0.1, "efficacy": {0: 0.9, 1: 0.5}, "efficacy_against_death": 0.8}),
        ("schedule", {"months": 1, "prior_immunity": {0: 1, 1: 0}}),
    ],
)
def test_finer_ages_that_the_model_refuses_cost_only_the_comparison(question, options):
    answer = getattr(vaxalloc, question)("BEL", **options)
    assert answer.value > 0
    assert "could not be checked" in warning_of_bands(answer)


def test_every_option_by_age_counts_as_your_own_ages():
    by_age = {
        name
        for model in QUESTIONS.values()
        for name, field in model.model_fields.items()
        if "dict[int" in str(field.annotation)
    }
    assert by_age - {"own_plan"} == set(BY_AGE_OPTIONS)  # A plan of your own cuts the bands itself.


def test_a_plan_that_relies_on_reff_below_one_gives_its_deaths_if_some_are_infected():
    options = {"r0": 1.4, "efficacy": 0.85}
    answer = vaxalloc.allocate("Belgium", coverage=0.3, objective="deaths", **options)
    model = Meehan(packaged_country("Belgium"), **options)
    deaths = model.deaths_from_initial_infections(answer.plan.to_numpy(), 0.001)

    assert answer.value == 0
    assert "only because Reff is" in words(answer)
    (warning,) = answer.warnings
    assert f"it gives {deaths:,.0f} deaths, not 0" in warning


def test_no_burden_is_not_put_down_to_reff_if_the_epidemic_spreads():
    answer = vaxalloc.allocate("BEL", coverage=1, objective="deaths", efficacy=0.1, efficacy_against_death=1)
    assert answer.value == 0
    assert "still spreads" in words(answer)


@pytest.mark.parametrize(
    ("question", "options", "premise"),
    [
        ("allocate", {"coverage": 0}, "nobody is infected yet, and no infections are imported"),
        ("threshold", {}, "nobody is infected yet, and no infections are imported"),
        ("schedule", {"supply": 0, "months": 1}, "a course protects at once"),
    ],
)
def test_the_decisive_assumptions_are_printed_and_saved(question, options, premise):
    answer = getattr(vaxalloc, question)("BEL", **options)
    assert premise in words(answer).lower()
    assert premise in " ".join(answer.to_dict()["assumptions"]).lower()


@pytest.mark.parametrize(
    ("question", "options"),
    [("allocate", {"coverage": 0.1}), ("threshold", {}), ("schedule", {"months": 1}), ("stretch", {"days": 30})],
)
def test_the_level_of_a_matrix_changes_nothing_and_the_answer_says_so(question, options):
    usual, in_lockdown = (
        getattr(vaxalloc, question)("BEL", contacts=level * TOWN.total_contacts, contact_ages=[0, 20, 60], **options)
        for level in (1, 0.25)
    )
    table = "by_age" if question == "threshold" else "counts"
    pd.testing.assert_frame_equal(getattr(usual, table), getattr(in_lockdown, table), rtol=1e-4)
    assert "rescaled to R0" in words(in_lockdown)
