"""The three models agree where theory says so."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles.shared import spectral_radius
from places import PROJECT

import vaxalloc
from vaxalloc import allocate, schedule, stretch, threshold
from vaxalloc.data import packaged

pytestmark = pytest.mark.filterwarnings("ignore::vaxalloc.VaxallocWarning")
FLU = PROJECT / "config" / "options" / "flu_like.yaml"
UNCHECKED = {
    "prior_immunity": 0,
    "initial_infected": 1e-7,
    "monthly_supply": 0,
    "coverage": 0,
    "months": 24,
    "days": 720,
    "distancing": False,
    "npi_factor": 1,
    "contacts_when_ill": 1,
    "latent_days": 2,
    "infectious_days": 4,
}


def unchecked(outcome, **options):
    """Per head, with no vaccine, in each model."""
    answers = (ask(options=UNCHECKED | options) for ask in (allocate, schedule, stretch))
    return [answer.outcomes.loc["no vaccine", outcome] / 1e5 for answer in answers]


def test_the_textbook_final_size():
    people = packaged.pyramid("KEN")
    even = {"contacts": 10 * np.tile(people.regroup([0, 30]) / people.people.sum(), (2, 1)), "contact_ages": [0, 30]}
    found = unchecked("infections", country="KEN", **even, r0=1.5, susceptibility=1, clinical_fraction=1)
    assert found == pytest.approx([0.582812] * 3, rel=1e-4)


@settings(max_examples=8)
@given(st.integers(0, 10**6), st.sampled_from([(0, 18, 65), (0, 7, 33, 50, 82)]), st.floats(1.4, 4))
def test_the_final_size_for_any_matrix_and_profile(seed, ages, r0):
    random, size = np.random.default_rng(seed), len(ages)
    people, contacts = random.uniform(1e5, 1e6, size), random.uniform(0.2, 5, (size, size))
    susceptibility, clinical, immune = (
        random.uniform(0.3, 1, size),
        random.uniform(0.2, 1, size),
        random.uniform(0, 0.1, size),
    )
    fatality, silent = 0.02 * random.random(size), random.random()
    spread = susceptibility[:, None] * contacts * (clinical + silent * (1 - clinical))
    spread, attack = spread * r0 / max(abs(np.linalg.eigvals(spread))), np.ones(size)
    for _ in range(2000):
        attack = (1 - immune) * -np.expm1(-spread @ attack)
    by_age = {
        "susceptibility": susceptibility,
        "clinical_fraction": clinical,
        "infection_fatality": fatality,
        "prior_immunity": immune,
    }
    found = unchecked(
        "deaths",
        population=pd.Series(people, ages),
        contacts=contacts,
        contact_ages=ages,
        r0=r0,
        asymptomatic_infectiousness=silent,
        **{name: dict(zip(ages, values, strict=True)) for name, values in by_age.items()},
    )
    assert found == pytest.approx([np.average(fatality * attack, weights=people)] * 3, rel=2e-4)


def test_one_file_serves_all_four_questions():
    answers = [ask("Kenya", options=FLU) for ask in (threshold, schedule, stretch)]
    answers.append(allocate("Kenya", options=FLU, coverage=0.1))
    assert [answer.starting_reff for answer in answers] == pytest.approx([1.5] * 4, rel=1e-4)
    deaths = [answer.counts.loc["no vaccine", "deaths"] for answer in answers[1:]]
    assert deaths == pytest.approx([deaths[0]] * 3, rel=2e-3)
    assert {"latent_days", "infection_fatality"} < set(answers[0].unused_options) and not answers[0].warnings
    assert set(answers[1].unused_options) == {"hospitalisation"}


@pytest.mark.parametrize("within", [0.9, 0.6, 0.3, 0.0])
def test_the_least_reff_of_two_equal_groups(within):
    """Doses are shared evenly if groups mix assortatively, and all go to one group if not."""
    ages, between, r0, coverage = [0, 40], 1 - within, 2.0, 0.3
    answer = allocate(
        population=[1e6, 1e6],
        population_ages=ages,
        contacts=10 * np.array([[within, between], [between, within]]),
        contact_ages=ages,
        own_bands=True,
        susceptibility=1,
        clinical_fraction=1,
        efficacy=1,
        r0=r0,
        coverage=coverage,
    )
    left = 1 - 2 * coverage
    one_sided = (within * (1 + left) + np.sqrt((within * (1 - left)) ** 2 + 4 * between**2 * left)) / 2
    assert answer.value == pytest.approx(r0 * (1 - coverage if within > 0.5 else one_sided), rel=1e-6)
    assert answer.certified


@pytest.mark.parametrize("ask", [allocate, threshold, schedule, stretch])
def test_an_empty_band_passes_nothing_on(ask):
    ages = [0, 20, 60]
    contacts = np.array([[6, 4.5, 0.5], [2, 8, 1], [1, 4.5, 20]])
    immunity = np.array([0.6, 0.1])
    answer = ask(
        options=UNCHECKED | {"months": 1, "days": 1},
        population=pd.Series([4e5, 9e5, 0], ages),
        contacts=contacts,
        contact_ages=ages,
        r0=2,
        susceptibility=1,
        clinical_fraction=1,
        prior_immunity={0: immunity[0], 20: immunity[1]},
    )
    among_the_rest = contacts[:2, :2]
    share_of_r0 = spectral_radius(np.diag(1 - immunity) @ among_the_rest) / spectral_radius(among_the_rest)
    assert answer.starting_reff == pytest.approx(2 * share_of_r0, rel=1e-5)


def test_durations_set_the_pace_and_not_the_size():
    slow, fast = ({"latent_days": days, "infectious_days": days} for days in (6, 2))
    for ask, horizon in ((vaxalloc.schedule, {"months": 2}), (vaxalloc.stretch, {"days": 30})):
        answers = [ask("BEL", r0=4, initial_infected=1e-5, **horizon, **pace) for pace in (slow, fast)]
        assert answers[0].starting_reff == pytest.approx(answers[1].starting_reff)
        assert answers[0].outcomes["infections"].iloc[0] < answers[1].outcomes["infections"].iloc[0] / 3


def test_a_monthly_supply_means_the_same_in_both():
    assert schedule("BEL", monthly_supply=0.06, months=2).value == schedule("BEL", supply=0.06, months=2).value
    assert stretch("BEL", monthly_supply=0.06).deaths_ratio == pytest.approx(stretch("BEL", supply=0.002).deaths_ratio)


@pytest.mark.parametrize("reading", ["published", "corrected"])
def test_stretch_keeps_to_uptake_by_age_and_a_minimum_age(reading):
    direct = {
        "country": "BEL",
        "reading": reading,
        "monthly_supply": 1,
        "efficacy": 1,
        "r0": 8,
        "initial_infected": 1e-12,
    }
    infected = stretch(**direct, minimum_age=12, uptake="0:0.9,60:0.2").by_age["infections"].unstack(0)
    spared = 1 - infected["full doses"] / infected["no vaccine"]
    assert spared["10-11"] < 0.5 < spared["12-19"] and spared["40-49"] > spared["60-69"] + 0.2
