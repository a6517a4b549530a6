"""What must hold in every campaign, tried on scenarios drawn at random."""

import numpy as np
import pandas as pd
import pytest
from campaigns import AGES, PEOPLE, day, varied
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import campaign as oracle

from vaxalloc import Scenario
from vaxalloc.campaign.model.epidemic import DISEASE_STATES
from vaxalloc.campaign.saved import from_mapping

pytestmark = pytest.mark.filterwarnings("ignore::vaxalloc.VaxallocWarning")
ROUNDING = 1e-5  # People.
SOLVER = 1e-5  # Relative. Two descriptions of one epidemic need not be solved in the same steps.

scenarios = st.integers(0, 2**32).map(varied)
two_dose_scenarios = scenarios.filter(lambda scenario: any("doses" in entry for entry in scenario["vaccines"].values()))
shares = st.floats(0.01, 0.99)
few = settings(max_examples=15)


def simulate(scenario, strategy="plan"):
    return Scenario.from_dict(scenario).simulate(strategy)


def daily_doses(result, vaccine, dose):
    """[day, cell], with the cells of `by_group`."""
    rows = result.doses[(result.doses["vaccine"] == vaccine) & (result.doses["dose"] == dose)]
    cells = pd.MultiIndex.from_frame(result.by_group[["group", "ages"]])
    doses = np.zeros((len(result.daily), len(cells)))
    cell = cells.get_indexer(pd.MultiIndex.from_frame(rows[["group", "ages"]]))
    doses[result.daily.index.get_indexer(rows["date"]), cell] = rows["doses"]
    return doses


def delayed(doses, days):
    return np.vstack([np.zeros((days, doses.shape[1])), doses])[: len(doses)]


def assert_same_epidemic(first, second):
    outcomes = [*oracle.OUTCOMES, "yll", "infectious", "beds"]
    pd.testing.assert_frame_equal(first.daily[outcomes], second.daily[outcomes], rtol=SOLVER, atol=0)


@few
@given(scenarios)
def test_people_are_conserved(scenario):
    definition = from_mapping(scenario)
    state = definition.model.run(definition.plans["plan"].priority).epidemic.state[:DISEASE_STATES]
    assert state.min() >= -ROUNDING
    assert state.sum(axis=(0, 1)) == pytest.approx(definition.model.cells.people, rel=1e-12)
    assert state.sum() == pytest.approx(PEOPLE, rel=1e-12)


@few
@given(scenarios)
def test_everyone_whose_first_dose_has_taken_effect_has_left_the_unvaccinated(scenario):
    definition = from_mapping(scenario)
    run = definition.model.run(definition.plans["plan"].priority)
    in_effect = sum(
        run.calendar.doses[: scenario["days"] - vaccine.get("lag_days", 0), number, 0].sum(axis=0)
        for number, vaccine in enumerate(scenario["vaccines"].values())
    )
    assert run.epidemic.state[:DISEASE_STATES, 1:].sum(axis=(0, 1)) == pytest.approx(in_effect, abs=ROUNDING)


@few
@given(scenarios)
def test_doses_are_conserved(scenario):
    delivered = sum(doses.sum() for doses in oracle.injections_delivered(scenario, PEOPLE).values())
    checked = Scenario.from_dict(scenario)
    table = checked.compare().table
    assert (table["doses"] + table["doses_unused"]).to_numpy() == pytest.approx(delivered, rel=1e-9)
    result = checked.simulate("plan")
    in_each_table = [part["doses"].sum() for part in (result.totals, result.daily, result.by_group, result.doses)]
    assert in_each_table == pytest.approx([table.loc["plan", "doses"]] * 4, rel=1e-9)


@given(scenarios, st.sampled_from(["plan", "plan", *oracle.BUILT_IN[1:]]))
def test_no_limit_is_broken(scenario, strategy):
    result = simulate(scenario, strategy)
    assert (result.doses["doses"] > 0).all()
    assert result.daily["doses"].max() <= oracle.daily_capacity(scenario, PEOPLE) + ROUNDING

    cells = result.by_group
    ages = cells["ages"].map(oracle.first_age).to_numpy()
    uptake = [
        oracle.at_age(scenario["groups"].get(group, {}).get("uptake", scenario.get("uptake", 1)), age)
        for group, age in zip(cells["group"], ages, strict=True)
    ]
    willing = cells["people"].to_numpy() * uptake
    assert (cells["first_doses"] <= willing + ROUNDING).all()

    arriving = oracle.injections_delivered(scenario, PEOPLE)
    for name, vaccine in scenario["vaccines"].items():
        first, second = daily_doses(result, name, 1), daily_doses(result, name, 2)
        assert ((first + second).sum(axis=1).cumsum() <= arriving[name].cumsum() + ROUNDING).all()
        old_enough = np.clip(ages + 1 - oracle.minimum_age(vaccine), 0, 1)
        assert (first.sum(axis=0) <= willing * old_enough + ROUNDING).all()
        due = delayed(first, vaccine["interval_days"]) if "doses" in vaccine else np.zeros_like(first)
        assert (second.cumsum(axis=0) <= due.cumsum(axis=0) + ROUNDING).all()


@few
@given(scenarios, shares)
def test_a_step_stops_at_its_coverage_and_people_in_no_step_get_nothing(scenario, coverage):
    cells = simulate(scenario, [{"who": "20-59", "coverage": coverage}]).by_group
    offered = cells["ages"].map(oracle.first_age).between(20, 59)
    assert (cells["first_doses"] <= coverage * cells["people"] * offered + ROUNDING).all()
    assert cells["first_doses"].sum() > 0


@few
@given(two_dose_scenarios)
def test_no_second_dose_is_late_if_they_are_held_and_capacity_is_unlimited(scenario):
    supply = {"deliveries": scenario["supply"]["deliveries"], "hold_second_doses": True}
    result = simulate(scenario | {"supply": supply})
    for name, vaccine in scenario["vaccines"].items():
        if "doses" in vaccine:
            due = delayed(daily_doses(result, name, 1), vaccine["interval_days"])
            np.testing.assert_allclose(daily_doses(result, name, 2), due, rtol=0, atol=ROUNDING)


@few
@given(scenarios, shares)
def test_a_group_with_no_extra_risk_changes_nothing(scenario, share):
    # A step for the general population would leave the new group out.
    steps = [step for step in scenario["strategies"]["plan"] if "general" not in str(step)]
    scenario = scenario | {"strategies": {"plan": steps}}
    with_group = oracle.changed(scenario, {"groups.readers": {"share": {0: 0.1 * share, 20: 0.3 * share}}})
    assert_same_epidemic(simulate(with_group), simulate(scenario))


@few
@given(scenarios, st.sets(st.integers(1, 74), min_size=1, max_size=4), st.sampled_from(["plan", "most contacts first"]))
def test_splitting_bands_changes_nothing(scenario, ages, strategy):
    ages = sorted({*ages, 37, *AGES})
    uptake = {age: oracle.at_age(scenario.get("uptake", 1), age) for age in ages}
    whole, split = simulate(scenario, strategy), simulate(scenario | {"uptake": uptake}, strategy)
    assert len(split.by_group) > len(whole.by_group)
    assert_same_epidemic(split, whole)


@few
@given(scenarios)
def test_a_vaccine_of_no_efficacy_changes_nothing(scenario):
    for name in scenario["vaccines"]:
        useless = {f"vaccines.{name}.efficacy": {"infection": 0}, f"vaccines.{name}.waned_efficacy": None}
        scenario = oracle.changed(scenario, useless)
    vaccinated = simulate(scenario, "uniform")
    assert vaccinated.totals["doses"] > 0
    assert_same_epidemic(vaccinated, simulate(scenario, "no vaccine"))


@few
@given(scenarios, shares, shares, st.integers(1, 20))
def test_an_all_or_nothing_second_dose_never_removes_immunity(scenario, first, share_of_the_rest, interval):
    """So a second dose that is no better than the first changes nothing, and a better one can only help."""

    def campaign(**vaccine):
        keys = {"vaccines": {"A": {"protection": "all-or-nothing", **vaccine}}, "disease.immunity_days": None}
        keys["supply"] = {"deliveries": [{"date": day(0), "doses_per_head": 2}]}
        return simulate(oracle.changed(scenario, keys), "uniform")

    one_dose = campaign(efficacy={"infection": first})
    no_better = campaign(doses=2, interval_days=interval, efficacy={"infection": [first, first]})
    assert no_better.daily["second_doses"].sum() > 0
    assert_same_epidemic(no_better, one_dose)

    second = first + share_of_the_rest * (1 - first)
    better = campaign(doses=2, interval_days=interval, efficacy={"infection": [first, second]})
    assert better.totals["infections"] < one_dose.totals["infections"]
