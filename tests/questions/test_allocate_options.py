"""Each option of `allocate`, and each field of its answer, against the equations in `oracles/meehan.py`."""

import numpy as np
import pytest
from oracles.demography import TOWN, labels, packaged_country, town_options
from oracles.meehan import BURDENS, PAPER, Meehan, minimise
from oracles.option_coverage import covers, each_option
from oracles.shared import PER_100_000

import vaxalloc
from vaxalloc.questions.wording.findings import findings

pytestmark = pytest.mark.filterwarnings("ignore::vaxalloc.VaxallocWarning")

SAME_EQUATIONS = 1e-8  # Both sides solve the same algebraic equations, almost to rounding error.
SAME_OPTIMUM = 1e-6  # Two searches end this near in value, as the objective is flat at an optimum.

SUPPLY = 0.25
PEOPLE = TOWN.people_by_year.sum()
BASELINE = {
    "own_bands": True,
    "r0": 3.0,
    "susceptibility": {0: 0.7, 20: 1.0, 60: 1.2},
    "clinical_fraction": {0: 0.3, 20: 0.5, 60: 0.8},
    "prior_immunity": {0: 0.2, 20: 0.1, 60: 0.05},
    "hospitalisation": {0: 0.03, 20: 0.02, 60: 0.1},
    "efficacy": {0: 0.8, 60: 0.6},
    "fatality": {0: 0.001, 20: 0.004, 60: 0.03},
}


def allocate_in_town(**options):
    return vaxalloc.allocate(**town_options(), **(BASELINE | options))


def town_model(**options):
    return Meehan(TOWN, **(BASELINE | options))


def check_answer(answer, model, objective, supply, *, yours=None, doses_per_course=1):
    """The optimum, the reference strategies, and every table that follows from them."""
    people = model.people.sum()
    optimum = model.best_allocation(objective, supply)
    assert answer.objective == objective
    assert answer.value == pytest.approx(model.value(objective, optimum), rel=SAME_OPTIMUM)
    assert answer.coverage == pytest.approx(supply)
    assert answer.starting_reff == pytest.approx(model.reff(model.no_vaccine), rel=SAME_EQUATIONS)

    references = model.reference_allocations(supply)
    comparators = references if yours is None else references | {"yours": yours}
    plan = answer.plan.to_numpy()
    policies = {"no vaccine": model.no_vaccine, **comparators, "optimised": plan}
    assert list(answer.outcomes.index) == list(policies)
    for policy, coverage in policies.items():
        outcomes = {measure: model.value(measure, coverage) for measure in ["reff", *BURDENS]}
        counts = {burden: outcomes[burden] * people / PER_100_000 for burden in BURDENS}
        assert answer.outcomes.loc[policy].to_dict() == pytest.approx(outcomes, rel=SAME_EQUATIONS), policy
        assert answer.counts.loc[policy].to_dict() == pytest.approx(counts, rel=SAME_EQUATIONS), policy

    values = {policy: model.value(objective, coverage) for policy, coverage in policies.items()}
    gains = {name: 1 - values["optimised"] / values[name] for name in comparators}
    doses = {name: doses_per_course * people * model.courses(coverage) for name, coverage in comparators.items()}
    best_reference = min(references, key=values.get)
    assert answer.rivals["value"].to_dict() == pytest.approx({name: values[name] for name in comparators})
    assert answer.rivals["gain"].to_dict() == pytest.approx(gains, abs=SAME_EQUATIONS)
    assert answer.rivals["doses"].to_dict() == pytest.approx(doses)
    assert answer.unvaccinated_value == pytest.approx(values["no vaccine"])
    assert answer.uniform_value == pytest.approx(values["uniform"])
    assert answer.best_rule == best_reference
    assert answer.best_rule_value == pytest.approx(values[best_reference])
    assert answer.gain_over_best_rule == pytest.approx(gains[best_reference], abs=SAME_EQUATIONS)

    by_age = answer.by_age
    assert list(by_age.index) == labels(model.dose_ages)
    assert by_age["people"].to_numpy() == pytest.approx(model.by_group(model.people))
    assert by_age["coverage"].to_numpy() == pytest.approx(plan)
    assert by_age["uniform_coverage"].to_numpy() == pytest.approx(references["uniform"])
    assert by_age["doses"].to_numpy() == pytest.approx(doses_per_course * people * model.courses_to_cover * plan)
    for burden, counts in model.counts(plan).items():
        assert by_age[burden].to_numpy() == pytest.approx(counts, rel=SAME_EQUATIONS), burden


@each_option(
    "allocate",
    [
        ("r0", 2.2),
        ("susceptibility", {0: 1.5, 20: 0.8, 60: 1.0}),
        ("clinical_fraction", {0: 0.9, 20: 0.2, 60: 0.6}),
        ("asymptomatic_infectiousness", 0.15),
        ("prior_immunity", {0: 0.05, 20: 0.3, 60: 0.15}),
        ("fatality", {0: 0.02, 20: 0.001, 60: 0.005}),
        ("hospitalisation", {0: 0.01, 20: 0.05, 60: 0.3}),
        ("efficacy", {0: 0.5, 20: 0.9, 60: 0.4}),
        ("efficacy_against_hospitalisation", {0: 0.95, 60: 0.85}),
        ("efficacy_against_death", {0: 0.85, 60: 0.95}),
        ("elderly_relative_efficacy", 0.4),
        ("mode", "disease"),
        ("uptake", {0: 0.9, 20: 0.4, 60: 0.7}),
        ("minimum_age", 12),
        ("screening", False),
        ("reading", "published"),
        ("reading", "written"),
    ],
)
def test_an_option_of_the_model(option, value):
    answer = allocate_in_town(coverage=SUPPLY, objective="deaths", **{option: value})
    check_answer(answer, town_model(**{option: value}), "deaths", SUPPLY)

    # The value must matter, or the test would pass with the option ignored.
    baseline = town_model()
    uniform = baseline.reference_allocations(SUPPLY)["uniform"]
    without_option = {burden: baseline.value(burden, uniform) for burden in BURDENS}
    uniform_outcomes = answer.outcomes.loc["uniform", BURDENS].to_dict()
    assert uniform_outcomes != pytest.approx(without_option, rel=1e-3)


@covers("allocate", "objective", "coverage")
@pytest.mark.parametrize("objective", ["reff", *BURDENS])
def test_each_objective_is_the_one_minimised(objective):
    answer = allocate_in_town(coverage="35%", objective=objective)
    check_answer(answer, town_model(), objective, 0.35)


@covers("allocate", "infection_fatality")
def test_infection_fatality_is_per_infection():
    options = {"fatality": None, "infection_fatality": {0: 0.01, 20: 0.002, 60: 0.05}}
    answer = allocate_in_town(coverage=SUPPLY, objective="deaths", **options)
    check_answer(answer, town_model(**options), "deaths", SUPPLY)


@pytest.mark.parametrize("mode", ["infection", "disease"])
def test_years_of_life_lost_follow_both_efficacies_of_the_elderly(mode):
    options = {"efficacy_against_death": 0.95, "elderly_relative_efficacy": 0.7, "mode": mode}
    answer = allocate_in_town(coverage=SUPPLY, objective="yll", **options)
    check_answer(answer, town_model(**options), "yll", SUPPLY)


@covers("allocate", "doses", "doses_per_course")
@pytest.mark.parametrize("doses_per_course", [None, 3])
def test_a_supply_given_as_a_count(doses_per_course):
    answer = allocate_in_town(doses=450_000, doses_per_course=doses_per_course, objective="deaths")
    per_course = doses_per_course or 1
    check_answer(answer, town_model(), "deaths", 450_000 / per_course / PEOPLE, doses_per_course=per_course)


def test_courses_that_nobody_takes_are_unused():
    answer = allocate_in_town(coverage=0.6, uptake=0.5, objective="deaths")
    model = town_model(uptake=0.5)
    assert answer.unused_doses == pytest.approx(0.6 - model.courses(model.most_coverage))
    assert answer.value == pytest.approx(model.value("deaths", model.most_coverage), rel=SAME_EQUATIONS)


@covers("allocate", "own_plan")
def test_your_own_allocation_is_scored():
    options = {"uptake": 0.8}  # Your coverage is of everyone, and not only of the willing.
    answer = allocate_in_town(coverage=SUPPLY, objective="deaths", own_plan={0: 0.1, 20: 0.2, 60: 0.4}, **options)
    check_answer(answer, town_model(**options), "deaths", SUPPLY, yours=np.array([0.1, 0.2, 0.4]))


@covers("allocate", "priority")
@pytest.mark.parametrize(
    ("priority", "tiers"),
    [(["0-19", "60+"], [[0], [2], [1]]), (["0-19"], [[0], [1, 2]])],
)
def test_your_priority_is_scored_with_the_other_ages_last(priority, tiers):
    answer = allocate_in_town(coverage=SUPPLY, objective="deaths", priority=priority)
    model = town_model()
    check_answer(answer, model, "deaths", SUPPLY, yours=model.in_turn(tiers, SUPPLY))


@covers("allocate", "own_bands")
@pytest.mark.parametrize("own_bands", [False, True])
def test_doses_go_by_decade_unless_your_own_bands_are_kept(own_bands):
    answer = vaxalloc.allocate(**town_options(), coverage=SUPPLY, objective="deaths", own_bands=own_bands)
    check_answer(answer, Meehan(TOWN, own_bands=own_bands), "deaths", SUPPLY)


@covers("allocate", "age_bands")
def test_doses_go_by_your_age_bands_and_nothing_is_averaged():
    options = {"age_bands": [0, 18, 65], "prior_immunity": {0: 0.1, 72: 0.6}, "efficacy": {0: 0.9, 72: 0.4}}
    answer = vaxalloc.allocate(**town_options(), coverage=0.1, objective="deaths", **options)
    check_answer(answer, Meehan(TOWN, **options), "deaths", 0.1)


@pytest.mark.parametrize("screening", [True, False])
def test_the_gains_are_given_with_screening_and_without(screening):
    options = {"prior_immunity": {0: 0.1, 20: 0.1, 60: 0.6}}
    answer = allocate_in_town(coverage=SUPPLY, objective="infections", priority="60+", screening=screening, **options)
    for row, is_screened in {"screened": True, "unscreened": False}.items():
        model = town_model(screening=is_screened, **options)
        optimum = model.value("infections", model.best_allocation("infections", SUPPLY))
        best_reference = min(model.value("infections", plan) for plan in model.reference_allocations(SUPPLY).values())
        gains = {
            "gain_over_best_rule": 1 - optimum / best_reference,
            "gain_over_yours": 1 - optimum / model.value("infections", model.in_turn([[2], [0, 1]], SUPPLY)),
        }
        assert getattr(answer, f"{row}_value") == pytest.approx(optimum, rel=SAME_OPTIMUM)
        assert answer.by_screening.loc[row, list(gains)].to_dict() == pytest.approx(gains, abs=SAME_OPTIMUM)
        assert f"{gains['gain_over_yours']:.1%} fewer than" in " ".join(findings(answer))


def test_your_allocation_is_scaled_down_for_the_comparison_if_it_fits_only_with_screening():
    answer = allocate_in_town(coverage=SUPPLY, objective="deaths", prior_immunity=0.5, own_plan=2 * SUPPLY)
    model = town_model(prior_immunity=0.5, screening=False)
    expected = model.value("deaths", np.full(3, SUPPLY))
    assert answer.by_screening.loc["unscreened", "your_value"] == pytest.approx(expected, rel=SAME_EQUATIONS)


def test_the_defaults_are_the_paper_s():
    answer = vaxalloc.allocate("Belgium", coverage=SUPPLY)
    check_answer(answer, Meehan(packaged_country("Belgium")), "reff", SUPPLY)


def test_low_and_high_span_the_near_optimal_allocations():
    answer = allocate_in_town(coverage=0.35, objective="deaths")
    model = town_model()
    optimum = model.best_allocation("deaths", 0.35)
    limit = (1 + PAPER["search"]["near_optimal"]) * model.value("deaths", optimum)
    near_optimal = {"type": "ineq", "fun": lambda coverage: 1 - model.value("deaths", coverage) / limit}

    def extreme(group, sign):
        constraints = [model.spends(0.35), near_optimal]
        return minimise(lambda coverage: sign * coverage[group], [optimum], model.bounds, constraints)[group]

    assert list(answer.by_age["low"]) == pytest.approx([extreme(group, 1) for group in range(3)], abs=1e-5)
    assert list(answer.by_age["high"]) == pytest.approx([extreme(group, -1) for group in range(3)], abs=1e-5)


def test_several_r0_give_the_allocation_of_least_worst_regret():
    # At the lower R0 it is best to slow the spread, and at the higher to protect the old.
    models = [town_model(r0=1.7), town_model(r0=4.0)]
    answer = allocate_in_town(coverage=SUPPLY, objective="deaths", r0=[1.7, 4.0])
    optima = [model.best_allocation("deaths", SUPPLY) for model in models]
    least_deaths = np.array([model.value("deaths", optimum) for model, optimum in zip(models, optima, strict=True)])

    def regrets(coverage):
        return np.array([model.value("deaths", coverage) for model in models]) - least_deaths

    # The last variable is a bound on both regrets, in units of 100 deaths per 100,000. It is what is minimised.
    constraints = [
        {"type": "eq", "fun": lambda point: models[0].courses(point[:-1]) - SUPPLY},
        {"type": "ineq", "fun": lambda point: point[-1] - regrets(point[:-1]) / 100},
    ]
    starts = [np.append(optimum, regrets(optimum).max() / 100) for optimum in optima]
    compromise = minimise(lambda point: point[-1], starts, [*models[0].bounds, (0, None)], constraints)[:-1]

    assert regrets(compromise).max() > 1, "one allocation is best at both R0, so there is no regret to test"
    assert answer.worst_regret == pytest.approx(regrets(compromise).max(), rel=1e-5)
    assert answer.value == pytest.approx(models[-1].value("deaths", compromise), rel=1e-5)
    assert answer.by_r0["own_optimum"].to_numpy() == pytest.approx(least_deaths, rel=SAME_OPTIMUM)
    assert answer.by_r0["regret"].to_numpy() == pytest.approx(regrets(compromise), rel=1e-5)
    for name, coverage in models[0].reference_allocations(SUPPLY).items():
        assert answer.rivals.loc[name, "worst_regret"] == pytest.approx(regrets(coverage).max(), rel=1e-5)


def test_each_of_several_r0_has_its_own_row_and_its_own_optimum():
    r0_values = [1.7, 2.5, 4.0]
    answer = allocate_in_town(coverage=SUPPLY, objective="deaths", r0=r0_values)
    models = {r0: town_model(r0=r0) for r0 in r0_values}
    least_deaths = {r0: model.value("deaths", model.best_allocation("deaths", SUPPLY)) for r0, model in models.items()}

    for r0, model in models.items():
        row = answer.by_r0.loc[r0]
        uniform = model.reference_allocations(SUPPLY)["uniform"]
        own_optimum = answer.by_age[f"best_at_r0_{r0:g}"].to_numpy()
        regrets = [models[other].value("deaths", own_optimum) - least_deaths[other] for other in r0_values]
        assert row["value"] == pytest.approx(model.value("deaths", answer.plan.to_numpy()), rel=SAME_EQUATIONS)
        assert row["uniform_value"] == pytest.approx(model.value("deaths", uniform), rel=SAME_EQUATIONS)
        assert model.value("deaths", own_optimum) == pytest.approx(least_deaths[r0], rel=SAME_OPTIMUM)
        assert row["worst_regret_of_own_plan"] == pytest.approx(max(regrets), rel=1e-4)


def test_the_worst_regret_in_reff_is_at_the_largest_r0():
    answer = allocate_in_town(coverage=SUPPLY, r0=[2.0, 3.0])
    model = town_model(r0=3.0)
    least_reff = model.reff(model.best_allocation("reff", SUPPLY))
    regrets = {name: model.reff(plan) - least_reff for name, plan in model.reference_allocations(SUPPLY).items()}
    assert answer.rivals["worst_regret"].to_dict() == pytest.approx(regrets, abs=1e-5)


def test_your_allocation_is_scaled_down_if_it_is_just_above_the_supply():
    answer = allocate_in_town(coverage=SUPPLY, objective="deaths", prior_immunity=0, own_plan=1.008 * SUPPLY)
    check_answer(answer, town_model(prior_immunity=0), "deaths", SUPPLY, yours=np.full(3, SUPPLY))


def test_a_priority_cuts_the_dose_groups_at_both_its_ends():
    answer = allocate_in_town(coverage=0, priority="30-44")
    assert list(answer.plan.index) == ["0-19", "20-29", "30-44", "45-59", "60+"]


def test_with_no_epidemic_there_is_no_burden_and_no_gain():
    answer = allocate_in_town(coverage=SUPPLY, objective="deaths", r0=0.8)
    assert (answer.outcomes[BURDENS] == 0).all(axis=None)
    assert (answer.rivals["gain"] == 0).all()


def test_a_reff_below_one_can_still_be_gained_on():
    answer = allocate_in_town(coverage=SUPPLY, r0=0.8)
    model = town_model(r0=0.8)
    least_reff = model.reff(model.best_allocation("reff", SUPPLY))
    uniform_reff = model.reff(model.reference_allocations(SUPPLY)["uniform"])
    assert answer.rivals.loc["uniform", "gain"] == pytest.approx(1 - least_reff / uniform_reff, abs=SAME_OPTIMUM)


@pytest.mark.parametrize(
    ("options", "burdens"),
    [
        ({}, ["infections"]),
        ({"hospitalisation": 0.02}, ["infections", "hospitalisations"]),
        ({"objective": "hospitalisations"}, ["infections", "hospitalisations"]),
        ({"fatality": 0.01}, ["infections", "deaths", "yll"]),
        ({"infection_fatality": 0.01}, ["infections", "deaths", "yll"]),
        ({"objective": "yll"}, ["infections", "deaths", "yll"]),
    ],
)
def test_your_own_disease_reports_only_the_burdens_that_you_give_or_minimise(options, burdens):
    answer = vaxalloc.allocate("Belgium", coverage=0, susceptibility=1, **options)
    assert list(answer.counts.columns) == burdens


def test_with_screening_a_group_s_coverage_is_of_those_in_it_who_are_not_immune():
    # Everyone under 15 is immune, so of ages 10-19 only the uptake of the older half counts.
    answer = vaxalloc.allocate("Belgium", coverage=1, prior_immunity={0: 1, 15: 0}, uptake={0: 0.9, 15: 0.5})
    assert answer.by_age.loc["10-19", "coverage"] == pytest.approx(0.5)
    assert answer.by_age.loc["0-9", "uniform_coverage"] == pytest.approx(0.9)


def test_a_country_with_no_packaged_data_has_the_life_expectancy_of_the_united_states():
    answer = allocate_in_town(country="Somalia", coverage=0, objective="yll")
    model = town_model()
    assert answer.value == pytest.approx(model.value("yll", model.no_vaccine), rel=SAME_EQUATIONS)
