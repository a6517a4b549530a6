"""The campaign model against tests/oracles/campaign.py, which shares no code with it."""

from functools import cache

import numpy as np
import pytest
from campaigns import AGES, FULL, POPULATION, day, varied
from oracles import campaign as oracle

from vaxalloc import Scenario

pytestmark = pytest.mark.filterwarnings("ignore::vaxalloc.VaxallocWarning")
TOTALS = 1e-5
PARTS = 1e-4  # Of a day, relative to the highest day, and of one group in one band.
BOOKKEEPING = 1e-9


def calendar_as_arrays(result, expected):
    cells = {cell: position for position, cell in enumerate(expected.by_group.index)}
    days = {date: position for position, date in enumerate(result.daily.index)}
    calendar = {key: np.zeros_like(doses) for key, doses in expected.calendar.items()}
    for row in result.doses.itertuples():
        calendar[row.vaccine, row.dose][days[row.date], cells[row.group, oracle.first_age(row.ages)]] += row.doses
    return calendar


def assert_agree(result, expected):
    assert result.totals.to_dict() == pytest.approx(expected.totals.to_dict(), rel=TOTALS, abs=0)

    assert set(result.daily) == set(expected.daily)
    for name, values in expected.daily.items():
        tolerance = BOOKKEEPING if name.endswith("doses") else PARTS
        np.testing.assert_allclose(result.daily[name], values, rtol=0, atol=tolerance * values.max(), err_msg=name)

    by_group = result.by_group.set_index(["group", result.by_group["ages"].map(oracle.first_age)])
    assert sorted(by_group.index) == sorted(expected.by_group.index)
    for name, values in expected.by_group.items():
        tolerances = {"rtol": BOOKKEEPING, "atol": 1e-6} if name.endswith(("doses", "people")) else {"rtol": PARTS}
        np.testing.assert_allclose(by_group.loc[values.index, name], values, **tolerances, err_msg=name)

    for key, doses in calendar_as_arrays(result, expected).items():
        np.testing.assert_allclose(doses, expected.calendar[key], rtol=BOOKKEEPING, atol=1e-5, err_msg=str(key))


@pytest.mark.parametrize("seed", range(20))
def test_varied_scenarios(seed):
    scenario = varied(seed)
    assert_agree(Scenario.from_dict(scenario).simulate("plan"), oracle.simulate(scenario, "plan"))


def first_delivery(**keys):
    return {"supply.deliveries": [{"date": day(0), "vaccine": "A"} | keys, *FULL["supply"]["deliveries"][1:]]}


ONE_CHANGE = [
    {"place.population": POPULATION | {"75+": 150_000}},
    {"place.contacts": np.transpose(FULL["place"]["contacts"]).tolist()},
    {"place.population": {"0-1": 50_000, "2-4": 10_000} | dict(list(POPULATION.items())[1:])}
    | {"place.contact_ages": AGES, "uptake": {0: 0, 2: 0.75}},
    {"start": day(3)},
    {"days": 30},
    {"life_expectancy": {0: 60, 40: 30}},
    {"disease.rt": 0.8},
    {"disease.rt": None, "disease.r0": 1.8},
    {"disease.latent_days": 1.5},
    {"disease.infectious_days": 7},
    {"disease.susceptibility": None},
    {"disease.susceptibility": {"0-9": 0, "10+": 1}},
    {"disease.clinical_fraction": None},
    {"disease.asymptomatic_infectiousness": None},
    {"disease.asymptomatic_infectiousness": 0},
    {"disease.hospitalisation": None},
    {"disease.infection_fatality": None},
    {"disease.immunity_days": None},
    {"disease.imported_per_day": None},
    {"disease.seasonality.amplitude": 0.6},
    {"disease.seasonality.peak": day(-60)},
    {"disease.transmission": {day(30): 0.5, day(-9): 2, day(12): 3}},
    {"disease.transmission": {day(10): 0, day(15): 1}},
    {"disease.days_to_hospital": 0},
    {"disease.days_to_hospital": 2.5},
    {"disease.days_in_hospital": 0.5},
    {"initial.immune": None},
    {"initial.infected": 0.02},
    {"initial.infected": None},
    {"initial.infected": None, "initial.exposed": {0: 0.01, 20: 0}},
    {"initial.infected": None, "initial.infectious": {0: 0, 60: 0.01}},
    {"groups.carers.share": 0.3},
    {"groups.carers.exposure": {0: 3, 40: 0.5}},
    {"groups.carers.uptake": None},
    {"groups.carers.uptake": 0},
    {"groups.frail.severity": {0: 6, 75: 0.5}},
    {"groups.frail.share": {0: 0, 60: 1}},
    {"uptake": None},
    {"uptake": {0: 0.2, 65: 0.9}},
    {"vaccines.B.doses": 2, "vaccines.B.interval_days": 5, "vaccines.B.efficacy.infection": [0.5, 0.7]},
    {"vaccines.A.interval_days": 3},
    {"vaccines.A.lag_days": None},
    {"vaccines.A.lag_days": 15},  # Longer than the interval.
    {"vaccines.A.protection": "all-or-nothing"},
    {"vaccines.B.protection": None},
    {"vaccines.A.efficacy.infection": [{0: 0.6, 60: 0.2}, {0: 0.8, 70: 0.5}]},
    {"vaccines.A.efficacy.disease": 0.7},
    {"vaccines.A.efficacy.hospitalisation": None},
    {"vaccines.A.efficacy.death": [0.9, 0.99]},
    {"vaccines.A.efficacy.transmission": None},
    {"vaccines.A.waning_days": None, "vaccines.A.waned_efficacy": None},
    {"vaccines.B.waning_days": 20},
    {"vaccines.A.waned_efficacy.infection": [0.1, 0.3]},
    {"vaccines.A.waned_efficacy.disease": 0.4},
    {"vaccines.A.waned_efficacy.hospitalisation": 0.1},
    {"vaccines.A.waned_efficacy.death": 0.7},
    {"vaccines.A.waned_efficacy.transmission": 0.1},
    {"vaccines.A.minimum_age": 65},
    {"vaccines.B.minimum_age": "9 months", "strategies.plan": ["0-1", "60+"]},
    {"vaccines.A.dose_fraction": 0.5},
    {"vaccines": dict(reversed(FULL["vaccines"].items()))},
    first_delivery(doses=40_000),
    first_delivery(doses_per_head=0.3),
    first_delivery(doses=170_000, date=day(9)),
    first_delivery(doses=170_000, date=day(45)),  # The day after the last.
    {"supply.capacity": None},
    {"supply.capacity": None, "supply.capacity_per_head": 0.005},
    {"supply.wastage": 0.4},
    {"supply.hold_second_doses": True},
    {"strategies.plan": ["frail 65+", "carers 30-44"]},
    {"strategies.plan": [["carers", "75+", "frail 60+"], "0+"]},
    {"strategies.plan": ["general population 60+", "general population"]},
    {"strategies.plan": [{"who": "60+", "coverage": 0.3}, {"who": ["carers", "0-19"], "coverage": "80%"}, "60+"]},
]


@cache
def unchanged():
    return oracle.simulate(FULL, "plan")


def test_the_scenario_that_sets_nearly_every_key():
    assert_agree(Scenario.from_dict(FULL).simulate("plan"), unchanged())


@pytest.mark.parametrize("changes", ONE_CHANGE, ids=" ".join)
def test_each_key_changes_the_answer_as_it_should(changes):
    expected = oracle.simulate(oracle.changed(FULL, changes), "plan")
    assert_agree(Scenario.from_dict(FULL).replace(changes).simulate("plan"), expected)
    # The change is far above the tolerance, so a key that was ignored would have failed.
    assert (expected.daily.sum() / unchanged().daily.sum() - 1).abs().max() > 10 * PARTS


def test_a_comparison():
    changes = {"vaccines.A.interval_days": 25, "supply.capacity": 9000, "uptake": {0: 0.5, 50: 0.9}}
    scenario = oracle.changed(FULL, {"strategies.slow": {"priority": ["50+", "0+"], "changes": changes}})
    table = Scenario.from_dict(scenario).compare().table
    assert list(table.index) == [*oracle.BUILT_IN, "plan", "slow"]
    assert table["deaths"].round().is_unique

    unvaccinated = oracle.simulate(scenario, "no vaccine").totals
    for strategy, row in table.iterrows():
        expected = oracle.simulate(scenario, strategy)
        totals = expected.totals
        assert row[totals.index].to_dict() == pytest.approx(totals.to_dict(), rel=TOTALS)
        assert row["peak_beds"] == pytest.approx(expected.daily["beds"].max(), rel=PARTS)
        assert row["doses_unused"] == pytest.approx(expected.doses_unused, abs=1e-5)
        averted = (unvaccinated - totals).drop("doses")
        for outcome, count in averted.items():
            assert row[f"{outcome}_averted"] == pytest.approx(count, abs=TOTALS * unvaccinated[outcome])
        if strategy != "no vaccine":
            doses_per = totals["doses"] / averted
            assert row["doses_per_death_averted"] == pytest.approx(doses_per["deaths"], rel=PARTS)
            assert row["doses_per_admission_averted"] == pytest.approx(doses_per["hospitalisations"], rel=PARTS)


def disease(r0, latent_days, infectious_days):
    keys = {"rt": None, "r0": r0, "latent_days": latent_days, "infectious_days": infectious_days}
    return {f"disease.{key}": value for key, value in keys.items()}


def seed_of(share):
    return {"initial.infected": share, "disease.imported_per_day": None}


HARD_FOR_FIXED_STEPS = {
    "measles": disease(15, 10, 8),
    "r0 of 30": disease(30, 3, 4),
    "short latency": disease(3, 0.25, 5),
    "short infectiousness": disease(3, 5, 0.25),
    "both short": disease(2.5, 0.25, 0.25) | {"days": 20},
    "r0 of 30 and both short": disease(30, 0.25, 0.25) | {"days": 12},
    "r0 of 18 and a day in each": disease(18, 1, 1) | {"days": 20},
    "tenfold transmission": {"disease.transmission": {day(10): 10}},
    "a day of tenfold transmission": {"disease.transmission": {day(18): 10, day(19): 1}, "days": 20},
    "exposure of 20": {"groups.carers.exposure": 20},
    "exposure of 20 in a tiny group": disease(8, 2, 3) | {"groups.carers.exposure": 20, "groups.carers.share": 1e-3},
    "vaccines wane in days": {"vaccines.A.waning_days": 2, "vaccines.B.waning_days": 1},
    "immunity wanes in days": disease(6, 2, 3) | {"disease.immunity_days": 2},
    "tiny seed": disease(6, 2, 3) | seed_of(1e-12) | {"days": 80},
    "cut off in slow growth": disease(2.4, 4, 5)
    | seed_of(1e-12)
    | {"days": 150, "uptake": 0, "groups.carers.uptake": 0},
    "cut off in growth": disease(3, 3, 4) | seed_of(1e-12) | {"days": 100, "uptake": 0.1},
    "cut off in fast growth": disease(15, 1, 2) | seed_of(1e-12) | {"days": 12},
    "cut off after two days": {"initial": {"infectious": {0: 0.01, 5: 0}}, "days": 2},
    "only exposed, for one day": {"initial": {"exposed": 0.01}, "days": 1},
    "dying out": disease(0.3, 1, 1) | seed_of(0.01),
    "a flood of imports": {"disease.imported_per_day": 500_000},
    "leaky efficacy of 1": {"vaccines.A.efficacy": {"infection": 1}},
    "all-or-nothing efficacy of 1": {
        "vaccines.A.efficacy": {"infection": 1},
        "vaccines.A.protection": "all-or-nothing",
    },
}


@pytest.mark.parametrize("name", HARD_FOR_FIXED_STEPS)
def test_scenarios_that_are_hard_for_fixed_steps(name):
    scenario = oracle.changed(FULL, HARD_FOR_FIXED_STEPS[name])
    assert_agree(Scenario.from_dict(scenario).simulate("plan"), oracle.simulate(scenario, "plan"))
