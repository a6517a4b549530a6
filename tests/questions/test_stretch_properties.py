"""What must hold of `stretch` whatever the disease, the vaccine and the strategy."""

import numpy as np
import pytest
from oracles.demography import town_options

import vaxalloc

pytestmark = pytest.mark.filterwarnings("ignore::vaxalloc.VaxallocWarning")

SOLVER_ERROR = 1e-6  # Relative, as docs/methods.md promises.
MOSTLY_IMMUNE = {"strategy": "delay", "prior_immunity": 0.8, "efficacy": 0.6, "r0": 6, "supply": 0.005}


def random_options(seed, strategy):
    """Half of the seeds have high prior immunity. Shares are often exactly 0 or 1, and R0 gives an epidemic."""
    random = np.random.default_rng(seed)

    def by_age(low, high):
        return dict(zip((0, 30, 60), random.uniform(low, high, 3).clip(0, 1).tolist(), strict=True))

    immunity = by_age(0.75, 0.92) if seed % 2 else by_age(-0.1, 0.5)
    of_strategy = {
        "fractional": {"dose_fraction": random.uniform(0.1, 1)},
        "delay": {"delay_weeks": random.uniform(4, 30)},
        "weaker": {"wait_months": random.uniform(0, 6)},
    }
    return {
        **town_options(),
        **of_strategy[strategy],
        "strategy": strategy,
        "prior_immunity": immunity,
        "r0": min(random.uniform(0.9, 3) / (1 - np.mean(list(immunity.values()))), 18),
        "efficacy": by_age(-0.1, 1.2),
        "alternative_efficacy": by_age(-0.1, 1.2),
        "uptake": by_age(0.3, 1.3),
        "minimum_age": int(random.choice([0, 20, 45])),
        "supply": 10 ** random.uniform(-2.7, -1.4),
        "initial_infected": 10 ** random.uniform(-5, -2),
        "days": int(random.integers(40, 500)),
    }


@pytest.mark.parametrize("strategy", ["fractional", "delay", "weaker"])
@pytest.mark.parametrize("seed", range(10))
def test_vaccination_harms_no_age_group(strategy, seed):
    by_age = vaxalloc.stretch(**random_options(seed, strategy)).by_age
    unvaccinated = by_age.loc["no vaccine"]
    for policy in by_age.index.unique("policy"):
        assert (by_age.loc[policy] <= unvaccinated * (1 + SOLVER_ERROR)).all(axis=None), policy


@pytest.mark.parametrize("seed", range(4))
def test_a_second_dose_that_is_no_better_than_the_first_changes_nothing(seed):
    options = random_options(seed, "delay")
    one_dose = options | {"strategy": "fractional", "delay_weeks": None, "efficacy": options["alternative_efficacy"]}
    two_doses = vaxalloc.stretch(**options | {"efficacy": 0}).counts.loc["second doses first"]
    expected = vaxalloc.stretch(**one_dose).counts.loc["full doses"]
    assert two_doses.to_dict() == pytest.approx(expected.to_dict(), rel=10 * SOLVER_ERROR)


@pytest.mark.parametrize("seed", range(4))
def test_two_doses_protect_more_than_the_first_alone_and_less_than_their_efficacy_given_at_once(seed):
    options = random_options(seed, "delay") | {"efficacy": 0.7, "alternative_efficacy": 0.6}
    one_dose = options | {"strategy": "fractional", "delay_weeks": None, "dose_fraction": 1}
    two_doses = vaxalloc.stretch(**options).counts.loc["second doses first"]
    bounds = vaxalloc.stretch(**one_dose).counts
    assert (bounds.loc["full doses"] < two_doses).all()
    assert (two_doses < bounds.loc["smaller doses"]).all()


@pytest.mark.parametrize(("reading", "harms"), [("published", True), ("written", True), ("corrected", False)])
def test_only_the_paper_s_second_dose_raises_deaths_and_the_answer_then_warns(reading, harms):
    answer = vaxalloc.stretch("BEL", reading=reading, **MOSTLY_IMMUNE)
    deaths = answer.outcomes["deaths"]
    assert (deaths["second doses first"] > deaths["no vaccine"]) == harms
    assert any("susceptible again" in warning for warning in answer.warnings) == harms
