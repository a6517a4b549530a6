"""With every dose given first and nothing waning, an epidemic must end at the root of the final-size equation."""

import numpy as np
import pytest
from campaigns import AGES, CONTACTS, PEOPLE, PLACE, POPULATION, day

from vaxalloc import Scenario, allocate

pytestmark = pytest.mark.filterwarnings("ignore::vaxalloc.VaxallocWarning")
TOLERANCE = 1e-5
SUSCEPTIBILITY = np.array([0.4, 0.5, 0.8, 1.0, 0.9])
CLINICAL_FRACTION = np.array([0.2, 0.25, 0.4, 0.6, 0.7])
ASYMPTOMATIC_INFECTIOUSNESS = 0.4
HOSPITALISATION = np.array([0.002, 0.001, 0.02, 0.08, 0.2])
FATALITY = np.array([1e-4, 5e-5, 2e-3, 0.02, 0.08])
IMMUNE = np.array([0.05, 0.15, 0.1, 0.05, 0.0])
COVERAGE = np.array([0.0, 0.1, 0.3, 0.7, 0.9])


def by_age(values):
    return dict(zip(AGES, values.tolist(), strict=True))


BY_AGE = {
    "susceptibility": by_age(SUSCEPTIBILITY),
    "clinical_fraction": by_age(CLINICAL_FRACTION),
    "asymptomatic_infectiousness": ASYMPTOMATIC_INFECTIOUSNESS,
    "hospitalisation": by_age(HOSPITALISATION),
    "infection_fatality": by_age(FATALITY),
}


def whole_epidemic(r0, vaccine):
    scenario = {
        "place": PLACE,
        "start": day(0),
        "days": 1500,
        "disease": {"r0": r0, "latent_days": 3, "infectious_days": 5, **BY_AGE},
        "initial": {"immune": by_age(IMMUNE), "infected": 1e-10},
        "uptake": by_age(COVERAGE),
        "vaccines": {"A": vaccine},
        "supply": {"deliveries": [{"date": day(0), "doses": PEOPLE}]},
    }
    return Scenario.from_dict(scenario).simulate("uniform")


def infectiousness(clinical_fraction):
    return clinical_fraction + ASYMPTOMATIC_INFECTIOUSNESS * (1 - clinical_fraction)


def final_size(r0, protection, efficacy):
    """The shares of each band that are infected, unvaccinated and vaccinated.

    A band's cumulative force of infection is Λ = K (w z + w' z'), where z = s (1 - exp(-Λ)). Iterating from an infinite
    force falls to the largest root.
    """
    mixing = SUSCEPTIBILITY[:, None] * np.array(CONTACTS)
    spread = infectiousness(CLINICAL_FRACTION)
    mixing *= r0 / np.abs(np.linalg.eigvals(mixing * spread)).max()
    left = 1 - efficacy["infection"]
    vaccinated_spread = infectiousness(CLINICAL_FRACTION * (1 - efficacy["disease"]) / left)
    vaccinated_spread *= 1 - efficacy["transmission"]

    force = np.full(len(AGES), np.inf)
    for _ in range(500):
        attack_rate = 1 - np.exp(-force)
        vaccinated_attack_rate = 1 - np.exp(-left * force) if protection == "leaky" else left * attack_rate
        unvaccinated = (1 - IMMUNE) * (1 - COVERAGE) * attack_rate
        vaccinated = (1 - IMMUNE) * COVERAGE * vaccinated_attack_rate
        force = mixing @ (spread * unvaccinated + vaccinated_spread * vaccinated)
    return unvaccinated, vaccinated


@pytest.mark.parametrize("r0", [1.8, 3, 12])
@pytest.mark.parametrize("protection", ["leaky", "all-or-nothing"])
def test_the_final_size_equation(protection, r0):
    efficacy = {"infection": 0.6, "disease": 0.75, "death": 0.9, "transmission": 0.3}
    found = whole_epidemic(r0, {"protection": protection, "efficacy": efficacy}).by_group
    unvaccinated, vaccinated = np.array(final_size(r0, protection, efficacy)) * list(POPULATION.values())
    deaths = FATALITY * (unvaccinated + vaccinated * (1 - efficacy["death"]) / (1 - efficacy["infection"]))
    assert found["infections"].to_numpy() == pytest.approx(unvaccinated + vaccinated, rel=TOLERANCE)
    assert found["deaths"].to_numpy() == pytest.approx(deaths, rel=TOLERANCE)


@pytest.mark.parametrize("r0", [1.8, 3, 12])
@pytest.mark.parametrize("mode", ["infection", "disease"])
def test_meehans_corrected_model_is_a_special_case(mode, r0):
    """Its vaccine is all-or-nothing against infection, or else it only prevents symptoms."""
    found = whole_epidemic(r0, {"protection": "all-or-nothing", "efficacy": {mode: 0.7}}).totals
    meehan = allocate(
        **PLACE,
        contact_ages=AGES,
        **BY_AGE,
        r0=r0,
        prior_immunity=by_age(IMMUNE),
        mode=mode,
        efficacy=0.7,
        screening=False,
        own_bands=True,
        coverage=0.5,
        own_plan=by_age(COVERAGE),
    )
    outcomes = ["infections", "hospitalisations", "deaths"]
    expected = meehan.counts.loc["yours", outcomes]
    assert found[outcomes].to_dict() == pytest.approx(expected.to_dict(), rel=TOLERANCE)
