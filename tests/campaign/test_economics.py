"""Costs, DALYs and the frontier, against values worked by hand."""

import numpy as np
import pandas as pd
import pytest

from vaxalloc import Scenario
from vaxalloc.campaign.decisions.frontier import frontier


def test_a_frontier_worked_by_hand():
    # From A: B costs 100 for 5 (20 each), and C 200 for 20 (10 each), so a mix of A and C beats B.
    # D costs more than C and averts less. E adds 300 for 10. F is C again, and G costs as C does for less.
    points = {
        "A": (0, 0),
        "B": (100, 5),
        "C": (200, 20),
        "D": (250, 18),
        "E": (500, 30),
        "F": (200, 20),
        "G": (200, 19),
    }
    table = pd.DataFrame(points, index=["cost", "dalys"]).T
    found = frontier(table["cost"], table["dalys"])
    assert found["icer"].dropna().to_dict() == {"C": 10, "E": 30, "F": 10}
    assert found["dominance"][["A", "B", "D", "G"]].tolist() == [
        "on the frontier",
        "extendedly dominated",
        "dominated",
        "dominated",
    ]


def test_a_strategy_that_saves_money_dominates_no_vaccine():
    found = frontier(
        pd.Series({"none": 0.0, "some": -5.0, "all": 7.0}), pd.Series({"none": 0.0, "some": 2.0, "all": 5.0})
    )
    assert found.at["none", "dominance"] == "dominated"
    assert found["icer"].dropna().to_dict() == {"all": 4}


@pytest.mark.parametrize("rate", [0, 0.2])
def test_costs_and_dalys_from_the_daily_outcomes(small, rate):
    economics = {"cost_per_injection": 2, "cost_per_case": 3, "cost_per_hospitalisation": 500, "discount_rate": rate}
    economics |= {"dalys_per_case": 0.01, "dalys_per_hospitalisation": 0.2}
    changes = {"vaccines.A.price": 9, "vaccines.A.dose_fraction": 0.5, "supply.wastage": 0.1, "life_expectancy": 10}
    scenario = Scenario.from_dict(small).replace(changes | {"economics": economics, "disease.clinical_fraction": 0.6})
    years = np.linspace(0, 10, 10_001)
    ten_years = np.trapezoid((1 + rate) ** -years, years)

    def worked(name):
        daily = scenario.simulate(name).daily
        weight = (1 + rate) ** (-np.arange(120) / 365)
        # An injection uses half a dose at 9, of which a tenth more are bought and lost: 5, and 2 to give it.
        cost = 7 * daily["doses"] + 3 * daily["cases"] + 500 * daily["hospitalisations"]
        dalys = ten_years * daily["deaths"] + 0.01 * daily["cases"] + 0.2 * daily["hospitalisations"]
        return np.array([cost @ weight, dalys @ weight])

    net_cost, dalys_added = worked("plan") - worked("no vaccine")
    row = scenario.compare().table.loc["plan"]
    assert row[["net_cost", "dalys_averted", "cost_per_daly_averted"]].tolist() == pytest.approx(
        [net_cost, -dalys_added, -net_cost / dalys_added], rel=1e-6
    )


def test_nothing_is_costed_that_was_not_given(small):
    scenario = Scenario.from_dict(small)
    assert not {"net_cost", "dalys", "icer"} & set(scenario.compare().table)
    said = " ".join(scenario.replace({"vaccines.A.price": 4}).compare().assumptions)
    assert "none was given for an injection, a case and an admission" in said


def test_offers_to_different_ages_in_one_run(small):
    changes = {
        "strategies": {"75+": ["75+"], "60+": ["75+", "60-74"], "20+": ["75+", "60-74", "20-59"]},
        "disease.infection_fatality": {0: 1e-4, 60: 0.005, 75: 0.1},
        "vaccines.A": {"efficacy": {"death": 0.9}, "price": 50, "minimum_age": 20},
        "supply": {"deliveries": [{"date": "2025-01-01", "doses": 100_000}]},
    }
    scenario = Scenario.from_dict(small).replace(changes)
    table = scenario.compare().table.loc[["no vaccine", "75+", "60+", "20+"]]
    by_hand = (table["net_cost"].diff() / table["dalys_averted"].diff()).dropna()
    assert table["icer"].dropna().to_dict() == pytest.approx(by_hand.to_dict())
    limit = (by_hand["60+"] * by_hand["20+"]) ** 0.5
    assert (
        "the best value is “60+”" in scenario.replace({"economics.willingness_to_pay": limit}).compare().value_for_money
    )

    # The ICER of 60+ is in proportion to the price, so it is under the limit in a quarter of these draws.
    changes = {"economics.willingness_to_pay": by_hand["60+"], "uncertain": {"vaccines.A.price": {"uniform": [45, 65]}}}
    assert (
        "“75+”, as it is in 75% of the draws; “60+” is in 25%" in scenario.replace(changes).compare(64).value_for_money
    )
