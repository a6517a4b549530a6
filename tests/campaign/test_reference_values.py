"""The campaign model against worked cases and other authors' code. docs/campaign.md quotes these tolerances."""

import json

import numpy as np
import pytest
from places import SHARED

from vaxalloc import Scenario

REFERENCE = SHARED / "reference"
pytestmark = [
    pytest.mark.skipif(not REFERENCE.is_dir(), reason="needs the reference values in ../shared/reference"),
    pytest.mark.filterwarnings("ignore::vaxalloc.VaxallocWarning"),
]
START = "2021-01-01"
BUBAR_PRIORITIES = {"kids": "0-19", "adults": "20-49", "elderly": "60+", "twentyplus": "20+", "all": "0+"}


def reference(name):
    return json.loads((REFERENCE / f"{name}.json").read_text())


def by_age(values, width):
    return {width * band: value for band, value in enumerate(values)}


def place_of(data, width):
    ages = list(by_age(data["people"], width))
    return {"population": np.array(data["people"]), "population_ages": ages, "contacts": data["contacts"]}


@pytest.mark.parametrize("number", range(6))
def test_worked_cases(number):
    case = reference("campaign_cases")[number]
    totals = Scenario.from_dict(case["scenario"]).simulate(case["priority"]).totals
    assert totals[list(case["totals"])].to_dict() == pytest.approx(case["totals"], rel=1e-4)


@pytest.mark.parametrize("number", range(6))
def test_mcbrydes_final_sizes(number):
    data = reference("mcbryde2021")
    case = data["cases"][number]
    disease = 1 - (1 - case["infection"]) * (1 - case["symptoms"])
    efficacy = {
        "infection": case["infection"],
        "disease": disease,
        "death": 1 - (1 - disease) * (1 - case["death"]),
        "transmission": case["transmission"],
    }
    scenario = {
        "place": place_of(data, 5),
        "start": START,
        "days": 1500,
        "disease": {
            "r0": case["r0"],
            "latent_days": 4,
            "infectious_days": data["infectious_days"],
            "susceptibility": by_age(data["susceptibility"], 5),
            "clinical_fraction": by_age(data["clinical_fraction"], 5),
            "asymptomatic_infectiousness": data["asymptomatic_infectiousness"],
            "infection_fatality": by_age(data["ifr"], 5),
        },
        "initial": {"infected": 1e-8},
        "uptake": by_age(case["coverage"], 5),
        "vaccines": {"A": {"efficacy": efficacy}},
        "supply": {"deliveries": [{"date": START, "doses_per_head": 1}]},
    }
    result = Scenario.from_dict(scenario).simulate("uniform")
    expected = np.add(case["out"]["infections_unvaccinated"], case["out"]["infections_vaccinated"])
    assert result.by_group["infections"].to_numpy() == pytest.approx(expected, rel=1e-4)
    assert result.totals["deaths"] == pytest.approx(case["out"]["deaths"], rel=1e-4)


@pytest.mark.parametrize("number", range(30))
def test_bubars_rollouts(number):
    data = reference("bubar2021")
    case = data["cases"][number]
    place = data["places"][case["place"]]
    people = np.array(place["people"])
    susceptibility = np.array(place["susceptibility"])
    next_generation = susceptibility[:, None] * place["contacts"] * place["infectious_days"] / case["contact_divisor"]
    exposed = np.zeros(9) if case["rate"] == 1 else np.full(9, 0.0025)
    infectious = 2 / people if case["rate"] == 1 else exposed
    efficacy = np.array(case["efficacy"], dtype=float)
    scenario = {
        "place": place_of(place, 10),
        "start": START,
        "disease": {
            "r0": np.abs(np.linalg.eigvals(next_generation)).max(),
            "latent_days": place["latent_days"],
            "infectious_days": place["infectious_days"],
            "susceptibility": by_age(susceptibility, 10),
            "infection_fatality": by_age(place["ifr"], 10),
        },
        "initial": {
            "immune": by_age(case["immune"], 10),
            "exposed": by_age(exposed, 10),
            "infectious": by_age(infectious, 10),
        },
        "uptake": 1 - case["refuse"],
        "vaccines": {
            "A": {
                "protection": case["protection"].replace("_", "-"),
                "efficacy": {
                    "infection": by_age(efficacy, 10),
                    "death": by_age(1 - (1 - efficacy) * (1 - case["efficacy_death"]), 10),
                    "transmission": case["efficacy_transmission"],
                },
            }
        },
        "supply": {
            "deliveries": [{"date": START, "doses": case["supply"] * place["total"]}],
            "capacity": case["rate"] * place["total"],
        },
    }
    totals = Scenario.from_dict(scenario).simulate([BUBAR_PRIORITIES[case["strategy"]], "0+"]).totals
    seeded = people * (exposed + infectious)  # Their totals count these, and ours do not.
    ours = [totals["infections"] + seeded.sum(), totals["deaths"] + seeded @ place["ifr"]]
    theirs = [sum(case["out"]["ended_infections_by_age"]), sum(case["out"]["deaths_by_age"])]
    assert ours == pytest.approx(theirs, rel=0.03 if case["efficacy_death"] else 0.01)
