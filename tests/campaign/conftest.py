import copy

import pytest

SMALL = {
    "place": {
        "population": {"0-19": 30000, "20-59": 50000, "60+": 20000},
        "contacts": [[8, 4, 1], [2.4, 7, 1], [1.5, 2.5, 3]],
    },
    "start": "2025-01-01",
    "days": 120,
    "disease": {
        "r0": 1.8,
        "latent_days": 3,
        "infectious_days": 4,
        "hospitalisation": {0: "0.5%", 60: "8%"},
        "infection_fatality": {0: "0.05%", 60: "2%"},
        "days_to_hospital": 5,
        "days_in_hospital": 8,
    },
    "initial": {"infected": "0.1%"},
    "groups": {"carers": {"share": {0: 0, 20: "5%", 60: 0}, "exposure": 2}},
    "uptake": "80%",
    "vaccines": {"A": {"efficacy": {"infection": 0.5, "death": 0.9}}},
    "supply": {"deliveries": [{"date": "2025-01-01", "vaccine": "A", "doses": 40000}], "capacity": 1000},
    "strategies": {"plan": ["carers", "60+", "20-59"]},
}


@pytest.fixture
def small():
    """The keys of a made-up town's scenario."""
    return copy.deepcopy(SMALL)
