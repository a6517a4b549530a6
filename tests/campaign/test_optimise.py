"""The best list, against every order tried one by one; and sweeps."""

from itertools import permutations

import numpy as np
import pytest

from vaxalloc import InputError, Scenario

FOUR = ["0-19", "20-59", "60+", "carers"]
SEVEN = ["0-9", "10-19", "20-39", "40-59", "60-69", "70+", "carers"]


def every_order(scenario, steps, objective):
    """Through `compare`, a hundred orders at a time."""
    orders = [list(order) for order in permutations(steps)]
    values = []
    for first in range(0, len(orders), 100):
        named = {str(number): order for number, order in enumerate(orders[first : first + 100])}
        values += (
            scenario.replace({"strategies": named})
            .compare(0, objective=objective)
            .table.loc[list(named), objective]
            .tolist()
        )
    return np.array(values)


def flattened(priority):
    return sorted(entry for step in priority for entry in (step if isinstance(step, list) else [step]))


@pytest.fixture
def scenario(small):
    return Scenario.from_dict(small).replace(
        {"strategies": None, "economics": {"dalys_per_case": 0.5, "discount_rate": 0.03}}
    )


@pytest.mark.parametrize("objective", ["deaths", "hospitalisations", "cases", "infections", "yll", "dalys"])
def test_it_is_exact_for_a_few_entries(scenario, objective):
    result = scenario.optimise(objective, among=FOUR)
    values = every_order(scenario, FOUR, objective)
    assert result.value <= values.min() * 1.0005 < values.max()
    assert flattened(result.priority) == sorted(FOUR)
    again = scenario.replace({"strategies": {"again": result.priority}}).compare().table
    assert result.value == pytest.approx(again.at["again", objective], rel=1e-9)
    assert result.tried_every_order


def test_more_entries_do_no_worse_than_the_best_order_of_fewer(scenario):
    fatality = {0: 0.002, 10: 0.0002, 20: 0.001, 40: 0.01, 60: 0.004, 70: 0.03}
    scenario = scenario.replace({"disease.infection_fatality": fatality, "disease.r0": 2.5})
    result = scenario.optimise(among=SEVEN)
    assert not result.tried_every_order
    assert result.value <= every_order(scenario, ["0-19", "20-39", "40-59", "60-69", "70+"], "deaths").min()
    assert flattened(result.priority) == sorted(SEVEN)


def test_steps_whose_order_does_not_matter_are_merged(scenario):
    everyone_at_once = scenario.replace({"supply.capacity": None, "supply.deliveries.0.doses": 100_000})
    assert len(everyone_at_once.optimise(among=FOUR).priority) == 1
    assert everyone_at_once.optimise().priority == ["0+"]


@pytest.mark.parametrize("among", [None, ["0-19", "20-59", "60+"]])
def test_it_is_no_worse_than_a_named_list_that_leaves_people_out(small, among):
    # First doses for the young would take the second doses of the old, which give nearly all the protection.
    vaccine = {"doses": 2, "interval_days": 14, "efficacy": {"infection": [0, 0], "death": [0, 0.9]}}
    changes = {"vaccines.A": vaccine, "supply.capacity": None, "strategies.plan": ["60+"], "groups": None}
    result = Scenario.from_dict(small).replace(changes).optimise(among=among)
    assert result.priority == ["60+"]
    assert result.value == pytest.approx(result.comparison.table["deaths"].min(), rel=1e-9)


@pytest.mark.parametrize("seed", range(4))
def test_by_default_it_is_no_worse_than_any_strategy(small, seed):
    random = np.random.default_rng(seed)
    changes = {
        "disease.r0": random.uniform(1.1, 3),
        "vaccines.A.minimum_age": int(random.integers(0, 30)),
        "supply.capacity": random.uniform(200, 3000),
        "strategies.odd": [{"who": "45+", "coverage": 0.4}, "carers 30-49", "0+"],
    }
    scenario = Scenario.from_dict(small).replace(changes)
    objective = ["deaths", "infections"][seed % 2]
    result = scenario.optimise(objective)
    assert result.value <= scenario.compare().table[objective].min() * (1 + 1e-9)
    assert scenario.simulate(result.priority).totals[objective] == pytest.approx(result.value, rel=1e-9)


def test_it_says_when_oldest_first_is_as_good(scenario):
    changes = {"vaccines.A.efficacy.infection": 0, "groups": None, "disease.infection_fatality.20": 0.004}
    no_effect_on_spread = scenario.replace(changes)
    assert "Oldest first is as good" in no_effect_on_spread.optimise().summary
    assert "Oldest first is as good" not in scenario.optimise("infections").summary


def test_it_says_when_the_steps_given_cannot_match_another_strategy(scenario):
    assert "fewer than" in scenario.optimise(among=["carers"]).summary


def test_under_uncertainty_it_minimises_the_mean(small):
    changes = {"supply.deliveries.0.doses": 16000, "supply.capacity": None, "vaccines.A.efficacy.infection": 0.8}
    changes |= {"disease.r0": 1.15, "groups": None, "strategies": None, "days": 200}
    scenario = Scenario.from_dict(small).replace(changes | {"uncertain": {"disease.r0": {"uniform": [1.1, 3]}}})
    assert scenario.optimise(draws=0).priority[0] == "0-19"
    result = scenario.optimise(draws=32)
    assert result.priority[0] == "60+"
    scored = scenario.replace({"strategies": {"again": result.priority}}).compare(32).table
    assert result.value == pytest.approx(scored.at["again", "deaths"])


@pytest.mark.parametrize("among", [[], "60+", ["60+", "60+"], ["old"]])
def test_wrong_entries(scenario, among):
    with pytest.raises(InputError, match="among"):
        scenario.optimise(among=among)


def test_a_sweep_is_a_comparison_at_each_point(small, tmp_path):
    scenario = Scenario.from_dict(small).replace(
        {"vaccines.A.efficacy.infection": 0.8, "groups": None, "strategies": None}
    )
    scenario = scenario.replace(
        {"place.contacts": [[4, 4, 1], [2.4, 9, 1], [1.5, 2.5, 3]], "disease.infection_fatality.60": 0.002}
    )
    result = scenario.sweep({"disease.rt": np.array([1.2, 3.0]), "supply.capacity": [200, 500, 5000]})
    assert len(result.table) == 6
    assert result.table["best"].nunique() > 1
    for row in result.table.to_dict("records"):
        deaths = (
            scenario.replace({key: row[key] for key in ("disease.rt", "supply.capacity")}).compare().table["deaths"]
        )
        least, next_least = deaths.nsmallest(2)
        assert (row["best"], row["deaths"], row["margin"]) == (deaths.idxmin(), least, next_least - least)
    assert (tmp_path / "sweep.html") in result.save(tmp_path)


@pytest.mark.parametrize(
    ("grid", "expected"),
    [
        ({}, "one or two keys"),
        ({"disease.rt": 1.2}, "needs a list"),
        ({"disease.rr": [1.2]}, "disease.rr: unknown key"),
        ({"uptake": [0.5, 80]}, "uptake: must be at most 1"),
        ({"days": range(1, 100), "uptake": np.linspace(0, 1, 99)}, "the limit is 2,500"),
    ],
)
def test_a_wrong_sweep(scenario, grid, expected):
    with pytest.raises(InputError, match=expected):
        scenario.sweep(grid)


def test_the_commands_and_a_saved_result_that_runs_again(cli, small, tmp_path):
    import yaml

    small["uncertain"] = {"disease.r0": {"uniform": [1.5, 2]}}
    (tmp_path / "town.yaml").write_text(yaml.safe_dump(small))
    flags = ["--among", "60+,0-59", "--objective", "infections", "--draws", 16, "--seed", 3]
    first = cli("optimise", "town.yaml", *flags, "--out", "out", cwd=tmp_path)
    assert "1. 0-59" in first.stdout
    assert cli("optimise", "out/optimise.json", cwd=tmp_path).stdout == first.stdout
    assert "of 2 points" in cli("sweep", "town.yaml", "--vary", "disease.r0=3,4", cwd=tmp_path).stdout
