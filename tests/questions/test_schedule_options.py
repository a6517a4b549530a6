"""Each option of `schedule`, and each field of its answer, against the equations in `oracles/buckner.py`."""

from dataclasses import replace
from functools import cache
from itertools import permutations

import numpy as np
import pytest
from oracles.buckner import AGES, BASE, DEATHS, DOSES, ILL, MONTH, OUTCOMES, Buckner
from oracles.demography import PREM_AGES, SETTINGS, TOWN, TOWN_AGES, packaged_country, town_options
from oracles.option_coverage import covers, each_option
from oracles.shared import PER_100_000

import vaxalloc
from vaxalloc.questions.option_files import make_request
from vaxalloc.questions.options import ScheduleOptions
from vaxalloc.questions.schedule import value_of_coverage

pytestmark = pytest.mark.filterwarnings("ignore::vaxalloc.VaxallocWarning")

TOLERANCE = 1e-5  # The package takes fixed Runge-Kutta steps, of at most an eighth of the shortest stage.
AS_GOOD = 5e-4  # docs/methods.md calls two roll-outs as good if they are this near.
ONE_DOSE = 1.0  # Counts of doses agree to this, in a town of a million people.

# The supply finishes some groups but not all, while the epidemic grows.
BASELINE = {"r0": 3.5, "supply": 0.15, "months": 2}


def schedule_in_town(**options):
    return vaxalloc.schedule(**town_options(), **(BASELINE | options))


def town_model(**options):
    return Buckner(TOWN, **(BASELINE | options))


def per_100_000(course):
    return {outcome: PER_100_000 * by_group.sum() for outcome, by_group in course.outcomes.items()}


@cache
def baseline_outcomes():
    return per_100_000(town_model().reference_courses()["uniform"])


def phases_of(rollout, model):
    """The answer's roll-out, in the form that the independent model runs. Steps that begin together are one phase."""
    phases = []
    doses_so_far = dict.fromkeys(model.labels, 0.0)
    for _, steps in rollout.groupby("from_day"):
        phase = {}
        for step in steps.itertuples():
            doses_so_far[step.ages] += step.doses
            phase[model.labels.index(step.ages)] = doses_so_far[step.ages] / model.people.sum()
        phases.append(phase)
    return phases


def check_outcomes(answer, model, courses):
    people = model.people.sum()
    assert list(answer.counts.index) == list(courses)
    for policy, course in courses.items():
        counts = {outcome: people * by_group.sum() for outcome, by_group in course.outcomes.items()}
        assert answer.counts.loc[policy].to_dict() == pytest.approx(counts, rel=TOLERANCE), policy

        curves = answer.curves.loc[policy]
        ill = PER_100_000 * course.states[:, ILL].sum(axis=(1, 2))
        deaths = PER_100_000 * course.states[:, DEATHS].sum(axis=1)
        assert list(curves.index) == list(range(MONTH * model.months + 1))
        np.testing.assert_allclose(curves["ill"], ill, rtol=TOLERANCE, err_msg=policy)
        np.testing.assert_allclose(curves["deaths"], deaths, rtol=TOLERANCE, err_msg=policy)

    for row, policy in {"no vaccine": "no vaccine", "proportional": "uniform", "optimised": "optimised"}.items():
        assert answer.outcomes.loc[row].to_dict() == pytest.approx(per_100_000(courses[policy]), rel=TOLERANCE)


def check_comparators(answer, model, courses):
    values = {policy: per_100_000(course)[answer.objective] for policy, course in courses.items()}
    assert answer.value == pytest.approx(values["optimised"], rel=TOLERANCE)
    assert answer.uniform_value == pytest.approx(values["uniform"], rel=TOLERANCE)
    assert answer.unvaccinated_value == pytest.approx(values["no vaccine"], rel=TOLERANCE)

    comparators = [policy for policy in courses if policy not in ("no vaccine", "optimised")]
    assert list(answer.rivals.index) == comparators
    for name in comparators:
        row = answer.rivals.loc[name]
        doses = model.people.sum() * courses[name].states[-1, DOSES].sum()
        assert row["value"] == pytest.approx(values[name], rel=TOLERANCE), name
        assert row["gain"] == pytest.approx(1 - values["optimised"] / values[name], abs=TOLERANCE), name
        assert row["doses"] == pytest.approx(doses, rel=TOLERANCE), name

    best_reference = min(["uniform", "oldest first", "most contacts first"], key=values.get)
    assert answer.best_rule == best_reference
    assert answer.best_rule_value == pytest.approx(values[best_reference], rel=TOLERANCE)
    assert answer.gain_over_best_rule == pytest.approx(1 - values["optimised"] / values[best_reference], abs=TOLERANCE)


def check_rollout(answer, model, course):
    """The tables that describe the optimised roll-out."""
    people = model.people.sum()
    doses_by_month = people * np.diff(course.states[::MONTH, DOSES], axis=0)
    doses = doses_by_month.sum(axis=0)
    month_totals = doses_by_month.sum(axis=1, keepdims=True)
    assert list(answer.doses.columns) == model.labels
    assert answer.doses.to_numpy() == pytest.approx(doses_by_month, rel=TOLERANCE, abs=ONE_DOSE)
    assert answer.plan.to_numpy() == pytest.approx(doses_by_month / np.maximum(month_totals, ONE_DOSE), abs=TOLERANCE)
    assert answer.unused_doses == pytest.approx(sum(model.supply_by_month) - doses.sum() / people, abs=TOLERANCE)

    by_group = answer.by_group
    assert list(by_group.index) == model.labels
    assert by_group["people"].to_numpy() == pytest.approx(model.people)
    assert by_group["doses"].to_numpy() == pytest.approx(doses, rel=TOLERANCE, abs=ONE_DOSE)
    assert by_group["coverage"].to_numpy() == pytest.approx(doses / model.people, abs=TOLERANCE)
    for outcome in OUTCOMES:
        assert by_group[outcome].to_numpy() == pytest.approx(people * course.outcomes[outcome], rel=TOLERANCE)

    phases = phases_of(answer.rollout, model)
    for phase, (_, steps) in enumerate(answer.rollout.groupby("from_day")):
        for step in steps.itertuples():
            group = model.labels.index(step.ages)
            # The table rounds its days to two decimals.
            assert step.from_day == pytest.approx(course.first_dose_day[phase, group], abs=0.006)
            assert step.to_day == pytest.approx(course.last_dose_day[phase, group], abs=0.006)
            assert step.coverage == pytest.approx(phases[phase][group] / model.sizes[group], abs=TOLERANCE)


def check_answer(answer, model, your_tiers=None):
    """Run the reference strategies and the answer's own roll-out in the independent model, and compare every table."""
    courses = {"no vaccine": model.run([]), **model.reference_courses()}
    if your_tiers:
        courses["yours"] = model.in_turn(your_tiers)
    courses["optimised"] = model.run(phases_of(answer.rollout, model))

    assert answer.starting_reff == pytest.approx(model.starting_reff)
    check_outcomes(answer, model, courses)
    check_comparators(answer, model, courses)
    check_rollout(answer, model, courses["optimised"])


@each_option(
    "schedule",
    [
        ("r0", 2.8),
        ("susceptibility", {0: 1.5, 20: 0.8, 60: 1.0}),
        ("clinical_fraction", {0: 0.3, 20: 0.5, 60: 0.8}),
        ("asymptomatic_infectiousness", 0.9),
        ("prior_immunity", {0: 0.05, 20: 0.3, 60: 0.15}),
        ("fatality", {0: 0.02, 20: 0.001, 60: 0.005}),
        ("infection_fatality", {0: 0.001, 20: 0.01, 60: 0.04}),
        ("latent_days", 6),
        ("infectious_days", 7),
        ("initial_infected", 0.004),
        ("contacts_when_ill", 0.6),
        ("distancing", False),
        ("npi_factor", 0.9),
        ("essential_share", 0.3),
        ("efficacy", {0: 0.9, 60: 0.5}),
        ("efficacy_against_death", {0: 0.8, 60: 0.95}),
        ("uptake", {0: 0.3, 20: 0.2, 60: 0.5}),
        ("minimum_age", 50),
        ("screening", False),
        ("supply", [0.05, 0.25]),
        ("months", 3),
    ],
)
def test_an_option_of_the_model(option, value):
    answer = schedule_in_town(**{option: value})
    check_answer(answer, town_model(**{option: value}))

    # The value must matter, or the test would pass with the option ignored.
    assert answer.outcomes.loc["proportional"].to_dict() != pytest.approx(baseline_outcomes(), rel=100 * TOLERANCE)


@covers("schedule", "age_bands")
def test_doses_go_by_your_age_bands_and_nothing_is_averaged():
    options = {"age_bands": sorted([*AGES, 85]), "prior_immunity": {0: 0.1, 85: 0.6}}
    check_answer(schedule_in_town(**options), town_model(**options))


def test_age_bands_are_cut_at_the_working_ages_for_essential_workers():
    answer = schedule_in_town(age_bands="0,65", essential_share=0.3)
    assert list(answer.by_group.index) == ["0-19", "20-59", "20-59*", "60-64", "65+"]


def test_finer_ages_that_do_better_are_warned_of_with_the_loss():
    # Nearly all aged 75-84 are immune, and without screening the band 75+ wastes doses on them.
    options = {"prior_immunity": {0: 0.1, 75: 0.95, 85: 0.1}, "screening": False, "supply": 0.01}
    answer = schedule_in_town(**options)
    model = town_model(**options, age_bands=[85])
    tiers = [[model.labels.index("85+")]]
    assert answer.finer_bands_value == pytest.approx(per_100_000(model.in_turn(tiers))["deaths"], rel=TOLERANCE)

    (warning,) = [warning for warning in answer.warnings if "finer" in warning]
    assert f"gives {answer.finer_bands_value * answer.people / PER_100_000:,.0f} deaths, which is" in warning
    assert warning.endswith("--age-bands 0,5,20,40,60,75,85.")


def test_the_same_order_is_scored_without_screening():
    options = {"prior_immunity": 0.3, "r0": 5, "priority": "20-39"}
    answer = schedule_in_town(**options)
    assert answer.gain_over_best_rule == pytest.approx(0, abs=AS_GOOD), "the plan must be a known order"
    options.pop("priority")
    for row, screening in {"screened": True, "unscreened": False}.items():
        model = town_model(**options, screening=screening)
        oldest_first = per_100_000(model.reference_courses()["oldest first"])["deaths"]
        yours = per_100_000(model.in_turn([[2], [0, 1, 3, 4, 5]]))["deaths"]
        assert answer.by_screening.loc[row, "value"] == pytest.approx(oldest_first, rel=AS_GOOD)
        assert answer.by_screening.loc[row, "your_value"] == pytest.approx(yours, rel=TOLERANCE)


@covers("schedule", "monthly_supply")
def test_months_past_the_end_of_the_supply_get_no_doses():
    answer = schedule_in_town(supply=None, monthly_supply=[0.2, 0.1], months=3)
    check_answer(answer, town_model(supply=[0.2, 0.1, 0.0], months=3))


@pytest.mark.parametrize(("supply", "months"), [(0, len(BASE["supply"])), ([0, 0], 2)])
def test_the_horizon_is_the_paper_s_unless_the_supply_is_given_by_month(supply, months):
    assert len(schedule_in_town(supply=supply, months=None).doses) == months


def test_an_empty_group_has_a_coverage_of_zero():
    answer = vaxalloc.schedule("Belgium", population={"0-19": 4e5, "20-74": 9e5, "75+": 0}, **BASELINE)
    assert answer.by_group.loc["75+", "coverage"] == 0


@covers("schedule", "priority")
def test_your_priority_is_scored_with_the_other_ages_last():
    options = {"essential_share": 0.2}
    answer = schedule_in_town(priority=["20-59*", "75+"], **options)
    model = town_model(**options)
    tiers = [["20-39*", "40-59*"], ["75+"], ["0-4", "5-19", "20-39", "40-59", "60-74"]]
    check_answer(answer, model, [[model.labels.index(label) for label in tier] for tier in tiers])


@covers("schedule", "objective")
@pytest.mark.parametrize(
    ("objective", "best_group"),
    [("deaths", "75+"), ("yll", "0-4"), ("infections", "20-39")],
)
def test_a_small_supply_goes_to_the_group_that_is_best_for_the_objective(objective, best_group):
    # Each objective has another best group, and the supply is too small to finish any of them.
    options = {
        "supply": [0.02, 0.0],
        "fatality": {0: 0.03, 5: 0.0001, 75: 0.06},
        "efficacy": {0: 0.9, 40: 0.6, 75: 0.9},
    }
    answer = schedule_in_town(objective=objective, **options)
    model = town_model(**options)
    values = {label: per_100_000(model.in_turn([[group]]))[objective] for group, label in enumerate(model.labels)}

    assert min(values, key=values.get) == best_group
    assert answer.objective == objective
    assert answer.by_group["doses"].idxmax() == best_group
    assert answer.value == pytest.approx(values[best_group], rel=AS_GOOD)


def test_late_doses_begin_on_the_first_day_from_which_they_gain_under_one_percent():
    answer = schedule_in_town()
    model = town_model()
    phases = phases_of(answer.rollout, model)

    def deaths_with_no_doses_from(day):
        return model.run(phases, no_doses_from=day).outcomes["deaths"].sum()

    limit = 1.01 * model.run(phases).outcomes["deaths"].sum()
    day = answer.late_doses_from_day
    assert deaths_with_no_doses_from(day) <= limit < deaths_with_no_doses_from(day - 1)


def test_the_defaults_are_the_paper_s():
    check_answer(vaxalloc.schedule("Belgium"), Buckner(packaged_country("Belgium")))


@covers("schedule", "reading")
def test_the_over_80s_have_no_contacts_in_the_published_specification():
    belgium = packaged_country("Belgium")
    with_empty_last_band = {setting: np.pad(matrix, (0, 1)) for setting, matrix in belgium.contacts_by_setting.items()}
    place = replace(belgium, contact_ages=[*PREM_AGES, 80], contacts_by_setting=with_empty_last_band)
    check_answer(vaxalloc.schedule("Belgium", reading="published", **BASELINE), Buckner(place, **BASELINE))


def test_a_total_matrix_is_divided_among_settings_as_in_the_united_states():
    answer = vaxalloc.schedule(
        population=town_options()["population"], contacts=TOWN.total_contacts, contact_ages=TOWN_AGES, **BASELINE
    )
    template = {setting: packaged_country("United_States").contacts(AGES, setting) for setting in SETTINGS}
    divided = {setting: TOWN.contacts(AGES) * template[setting] / sum(template.values()) for setting in SETTINGS}
    place = replace(TOWN, contact_ages=AGES, contacts_by_setting=divided)
    check_answer(answer, Buckner(place, **BASELINE))


def test_late_doses_begin_on_a_day_that_has_doses():
    # The first month's doses all matter, and those after the gap are too few to.
    answer = schedule_in_town(supply=[0.1, 0.0, 1e-4], months=3, initial_infected=1e-5)
    assert answer.late_doses_from_day == 2 * MONTH


def test_no_doses_are_late_if_there_are_none():
    assert schedule_in_town(supply=0).late_doses_from_day is None


def test_no_doses_are_late_if_all_are_given_on_the_first_day():
    answer = schedule_in_town(supply=5, minimum_age=75)
    assert answer.rollout["to_day"].max() < 1
    assert answer.late_doses_from_day is None


def test_a_given_coverage_is_scored_in_its_best_order():
    options = {"screening": False}  # Then everyone who is offered a dose takes one.
    model = town_model(**options)
    coverage = np.array([0, 0, 0.4, 0, 0, 0.7])
    phases = [{group: coverage[group] * model.sizes[group]} for group in np.flatnonzero(coverage)]
    deaths_by_order = [per_100_000(model.run(order))["deaths"] for order in permutations(phases)]

    request = make_request(ScheduleOptions, town_options() | BASELINE | options)
    assert value_of_coverage(request, coverage) == pytest.approx(min(deaths_by_order), rel=TOLERANCE)
