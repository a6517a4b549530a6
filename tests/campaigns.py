"""Small made-up campaigns, shared by the tests of the campaign model."""

from datetime import date, timedelta

import numpy as np

POPULATION = {"0-4": 90_000, "5-19": 260_000, "20-59": 510_000, "60-74": 100_000, "75+": 40_000}
AGES = [0, 5, 20, 60, 75]
PEOPLE = sum(POPULATION.values())
# Not reciprocal, so that a transposed matrix would show. The last two rows have the same sum.
CONTACTS = [
    [2.5, 1.5, 4.0, 0.5, 0.25],
    [0.5, 9.0, 4.5, 0.5, 0.25],
    [0.75, 2.0, 8.0, 0.75, 0.5],
    [0.25, 1.0, 3.0, 2.0, 0.5],
    [0.5, 0.75, 2.5, 1.0, 2.0],
]
PLACE = {"population": POPULATION, "contacts": CONTACTS}
LIFE_EXPECTANCY = {0: 70, 20: 42, 60: 16, 75: 7}


def day(number):
    return str(date(2021, 3, 1) + timedelta(days=int(number)))


def varied(seed):
    """A scenario in which most keys are drawn at random or left out, with one strategy, named `plan`."""
    rng = np.random.default_rng(seed)

    def pick(*choices):
        return choices[rng.integers(len(choices))]

    def by_age(low, high):
        return {age: rng.uniform(low, high) for age in AGES}

    def some(**keys):
        return {key: value for key, value in keys.items() if rng.random() < 0.6}

    def vaccine():
        doses = pick(1, 2, 2)
        infection = np.sort(rng.uniform(0.1, 0.9, doses))

        def above_infection():
            return (infection + (1 - infection) * rng.uniform(0, 0.9)).tolist()

        efficacy = {"infection": infection.tolist()} | some(
            disease=above_infection(),
            hospitalisation=above_infection(),
            death=above_infection(),
            transmission=rng.uniform(0, 0.6, doses).tolist(),
        )
        waned = some(infection=rng.uniform(0, 0.1), hospitalisation=0.1)
        return {
            "efficacy": efficacy,
            "protection": pick("leaky", "all-or-nothing"),
            **pick({}, {"waning_days": rng.uniform(15, 200)}, {"waning_days": 30, "waned_efficacy": waned}),
            **({"doses": 2, "interval_days": int(rng.integers(1, 25))} if doses == 2 else {}),
            **some(
                lag_days=int(rng.integers(15)),
                minimum_age=pick(5, 12, 18, "9 months", "30 months"),
                dose_fraction=rng.uniform(0.2, 1),
            ),
        }

    vaccines = {name: vaccine() for name in pick("A", "AB", "BAC")}
    deliveries = [
        {"date": day(rng.integers(-5, 35)), "vaccine": name}
        | pick({"doses": int(rng.integers(20_000, 300_000))}, {"doses_per_head": rng.uniform(0.02, 0.3)})
        for name in [*vaccines, *vaccines]
    ]
    groups = some(
        carers={"share": {0: 0, 20: rng.uniform(0.01, 0.2), 60: 0}, "exposure": rng.uniform(0.5, 4), "uptake": 0.95},
        frail={"share": by_age(0.02, 0.5), "severity": rng.uniform(1, 4)} | some(exposure=rng.uniform(0.3, 1)),
    )
    steps = ["60+", "20-49", "0-11", ["5-19", "75+"], {"who": "0+", "coverage": 0.2}, "general population 20+"]
    steps += [*groups, *(f"{name} 20-59" for name in groups)]
    return {
        "place": PLACE,
        "start": day(0),
        "days": int(rng.integers(45, 70)),
        "life_expectancy": LIFE_EXPECTANCY,
        "disease": {
            pick("r0", "rt"): rng.uniform(0.9, 3.5),
            "latent_days": rng.uniform(1, 6),
            "infectious_days": rng.uniform(2, 8),
            "hospitalisation": by_age(0.01, 0.2),
            "infection_fatality": by_age(0.0001, 0.01),
            "days_to_hospital": int(rng.integers(12)),
            "days_in_hospital": rng.uniform(2, 12),
            **some(
                susceptibility=by_age(0.3, 1),
                clinical_fraction=by_age(0.2, 0.9),
                asymptomatic_infectiousness=rng.uniform(0, 1),
                immunity_days=rng.uniform(20, 400),
                imported_per_day=rng.uniform(0, 50),
                seasonality={"amplitude": rng.uniform(0, 0.5), "peak": day(rng.integers(-200, 200))},
                transmission={day(rng.integers(-5, 5)): rng.uniform(0.6, 1.5), day(30): rng.uniform(0.3, 2)},
            ),
        },
        "initial": some(immune=by_age(0, 0.4))
        | pick({"infected": rng.uniform(1e-4, 1e-2)}, {"exposed": by_age(0, 0.003), "infectious": by_age(0, 0.003)}),
        "groups": groups,
        **some(uptake=by_age(0.4, 1)),
        "vaccines": vaccines,
        "supply": {
            "deliveries": deliveries,
            **pick({}, {"capacity": int(rng.integers(4000, 40_000))}, {"capacity_per_head": rng.uniform(0.004, 0.04)}),
            **some(wastage=rng.uniform(0, 0.3), hold_second_doses=True),
        },
        "strategies": {"plan": [steps[position] for position in rng.permutation(len(steps))[:5]]},
    }


# Nearly every key is set, and each of them matters: stock and capacity both run short, and second doses are late.
FULL = {
    "place": PLACE,
    "start": day(0),
    "days": 45,
    "life_expectancy": LIFE_EXPECTANCY,
    "disease": {
        "rt": 1.8,
        "latent_days": 3,
        "infectious_days": 4,
        "susceptibility": {0: 0.5, 20: 1},
        "clinical_fraction": {0: 0.3, 60: 0.7},
        "asymptomatic_infectiousness": 0.5,
        "hospitalisation": {0: "1%", 60: "8%"},
        "infection_fatality": {0: "0.1%", 60: "2%"},
        "immunity_days": 90,
        "imported_per_day": 20,
        "seasonality": {"amplitude": 0.2, "peak": day(100)},
        "transmission": {day(20): 1.3},
        "days_to_hospital": 5,
        "days_in_hospital": 8,
    },
    "initial": {"immune": {0: 0.1, 20: 0.2}, "infected": "0.2%"},
    "groups": {
        "carers": {"share": {0: 0, 20: "5%", 60: 0}, "exposure": 3, "uptake": "90%"},
        "frail": {"share": {0: 0, 20: "10%", 60: "50%"}, "severity": 2.5},
    },
    "uptake": "75%",
    "vaccines": {
        "A": {
            "doses": 2,
            "interval_days": 10,
            "lag_days": 4,
            "efficacy": {"infection": [0.4, 0.6], "hospitalisation": [0.7, 0.85], "transmission": [0.1, 0.3]},
            "waning_days": 40,
            "waned_efficacy": {"hospitalisation": 0.5},
            "minimum_age": 18,
        },
        "B": {"protection": "all-or-nothing", "efficacy": {"infection": 0.5, "death": 0.8}},
    },
    "supply": {
        "deliveries": [
            {"date": day(0), "vaccine": "A", "doses": 170_000},
            {"date": day(6), "vaccine": "B", "doses": 120_000},
            {"date": day(24), "vaccine": "A", "doses": 300_000},
        ],
        "capacity": 20_000,
        "wastage": "5%",
    },
    "strategies": {"plan": ["carers", "60+", "frail", "0-17", "18-59"]},
}
