"""The model has three forms: flows on the engine, the relaxed model of the searches, and the roll-out."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from vaxalloc.papers.buckner2020.outbreak import AgeStructure, Illness, outbreak
from vaxalloc.papers.buckner2020.relaxed_model import RelaxedModel
from vaxalloc.papers.buckner2020.rollout import Rollout
from vaxalloc.papers.buckner2020.simulate import Simulator

AGES = 6
MONTHS = 3
SEEDS = st.integers(0, 10**6)


def redrawn(settings, random):
    """Settings in which every number is up to 30% off."""
    return settings.model_copy(update={name: value * random.uniform(0.7, 1.3) for name, value in settings})


@pytest.fixture(scope="module")
def random_outbreak(config, prepared):
    def draw(random, scenario_name, most_supply, **illness):
        settings = config.buckner2020
        switches = settings.readings["corrected"]
        settings = settings.model_copy(
            update={
                "r0": random.uniform(1.5, 4),
                "asymptomatic_share": random.uniform(0, 0.6),
                "days": redrawn(settings.days, random),
                "infectiousness": redrawn(settings.infectiousness, random),
            }
        )
        scenario = settings.scenario(scenario_name).model_copy(
            update={
                "supply": random.uniform(0, most_supply, MONTHS).tolist(),
                "efficacy": random.uniform(0.2, 1, AGES).tolist(),
                "susceptibility": random.uniform(0.3, 1, AGES).tolist(),
                "npi_factor": random.uniform(0.5, 1),
            }
        )
        ages = AgeStructure.from_tables(switches, **prepared("buckner2020"))
        return outbreak(ages, settings, scenario, switches, Illness(contacts_when_ill=random.random(), **illness))

    return draw


@given(seed=SEEDS, scenario=st.sampled_from(["base", "age_only", "leaky_70_30"]))
def test_the_relaxed_model_with_waste_gives_the_engine_s_outcomes(random_outbreak, seed, scenario):
    random = np.random.default_rng(seed)
    case = random_outbreak(random, scenario, most_supply=0.3)
    policies = random.dirichlet(np.ones(len(case.sizes)), (3, MONTHS))
    relaxed = RelaxedModel(case, allow_waste=True).outcomes(policies)
    assert relaxed == pytest.approx(Simulator(case).outcomes(policies), rel=2e-4)


@given(seed=SEEDS, scenario=st.sampled_from(["base", "age_only"]))
def test_a_roll_out_gives_the_engine_s_outcomes_for_the_same_doses(random_outbreak, seed, scenario):
    random = np.random.default_rng(seed)
    case = random_outbreak(random, scenario, most_supply=0.02, asymptomatic_share=random.uniform(0, 0.8, AGES))
    # Several groups and few doses, so that none runs out and their shares stay the same throughout.
    offered = random.choice(len(case.sizes), size=4, replace=False)
    shares = np.zeros(len(case.sizes))
    shares[offered] = case.sizes[offered] / case.sizes[offered].sum()
    rollout = Rollout(case)
    course = rollout.follow(rollout.in_order([offered]))
    (expected,) = Simulator(case).outcomes(np.tile(shares, (MONTHS, 1)))
    assert course.outcomes.sum(axis=1) == pytest.approx(expected, rel=1e-6)
    assert course.doses[-1] == pytest.approx(shares * sum(case.scenario.supply), abs=1e-12)


@pytest.mark.parametrize(
    ("form", "scenario", "illness"),
    [
        (Simulator, "base", {"asymptomatic_factor": 0.1}),
        (RelaxedModel, "base", {"asymptomatic_factor": 0.1}),
        (RelaxedModel, "base", {"asymptomatic_share": np.linspace(0.6, 0.1, AGES)}),
        (Rollout, "leaky_70_30", {}),
    ],
)
def test_a_form_refuses_what_it_cannot_represent(random_outbreak, form, scenario, illness):
    case = random_outbreak(np.random.default_rng(0), scenario, most_supply=0.1, **illness)
    with pytest.raises(ValueError, match="cannot represent"):
        form(case)
