"""Means, intervals and choices under uncertainty, against quadrature and against each draw run alone."""

import numpy as np
import pytest
from scipy import stats
from scipy.optimize import brentq
from scipy.special import expit, logit

from vaxalloc import InputError, Scenario

# Few enough doses that the best use of them turns from the young to the old as R0 rises.
SCARCE = {
    "supply.deliveries.0.doses": 1_600_000,
    "supply.capacity": None,
    "vaccines.A.efficacy.infection": 0.8,
    "days": 200,
}


def uncertain(small, ranges, changes=None):
    return Scenario.from_dict(small).replace({**(changes or {}), "uncertain": ranges})


def deaths_at(scenario, changes):
    return scenario.replace(changes | {"uncertain": None}).compare().table["deaths"]


@pytest.fixture
def by_r0(small):
    small["place"]["population"] = {ages: 100 * people for ages, people in small["place"]["population"].items()}
    return uncertain(small, {"disease.r0": {"uniform": [1.1, 2.5]}}, SCARCE)


def test_one_parameter_against_quadrature(by_r0):
    result = by_r0.compare()
    table = result.table

    def gap(r0):
        deaths = deaths_at(by_r0, {"disease.r0": r0})
        return deaths["youngest first"] - deaths["oldest first"]

    def integral(low, high, nodes=8):
        nodes, weights = np.polynomial.legendre.leggauss(nodes)
        points = low + (high - low) * (nodes + 1) / 2
        return (
            sum(weight * deaths_at(by_r0, {"disease.r0": r0}) for r0, weight in zip(points, weights, strict=True))
            * (high - low)
            / 2
        )

    switch = brentq(gap, 1.1, 2.5, xtol=1e-3)
    below, above = integral(1.1, switch) / 1.4, integral(switch, 2.5) / 1.4
    assert table["deaths"].to_dict() == pytest.approx((below + above).to_dict(), rel=2e-3)
    assert table["expected_regret"].to_dict() == pytest.approx(
        (below + above - below.min() - above.min()).to_dict(), rel=0.01
    )
    # Deaths rise with R0, so their quantiles are at its quantiles.
    for end, share in (("low", 0.025), ("high", 0.975)):
        expected = deaths_at(by_r0, {"disease.r0": 1.1 + 1.4 * share})["no vaccine"]
        assert table.at["no vaccine", f"deaths_{end}"] == pytest.approx(expected, rel=0.06)

    # The young have the most contacts too, so those two strategies tie and share their draws.
    share_below = (switch - 1.1) / 1.4
    assert 0.1 < share_below < 0.9
    assert table.loc[["youngest first", "most contacts first"], "probability_best"].tolist() == pytest.approx(
        [share_below / 2] * 2, abs=0.005
    )
    assert table["probability_best"].sum() == pytest.approx(1)

    # With 256 draws, the EVPPI is that of knowing in which eighth of its range R0 lies.
    eighths = [integral(1.1 + 1.4 * part / 8, 1.1 + 1.4 * (part + 1) / 8, 3) / 1.4 for part in range(8)]
    evppi = sum(eighths).min() - sum(part.min() for part in eighths)
    assert result.influence.at["disease.r0", "evppi"] == pytest.approx(evppi, rel=0.02)
    said = float(result.would_change[0].rpartition("below about ")[2].rstrip("."))
    assert said == pytest.approx(switch, abs=1.4 / 8)


def test_the_parameter_that_matters_for_the_choice_is_not_the_one_that_moves_the_burden(by_r0):
    ranges = {"disease.infection_fatality": {"factor": [0.05, 20]}, "disease.r0": {"uniform": [1.1, 2.5]}}
    result = by_r0.replace({"uncertain": ranges}).compare(128)
    assert list(result.influence.index) == ["disease.r0", "disease.infection_fatality"]
    assert result.would_change[0].startswith("The choice depends most on R0")
    assert "not fitted to data" in " ".join(result.assumptions)


def test_a_lead_in_a_sliver_of_a_range_is_not_denied(by_r0):
    result = by_r0.replace({"uncertain": {"disease.r0": {"uniform": [1.1, 8]}}, "days": 100}).compare(64)
    assert result.table.at[result.best, "probability_best"] < 1
    assert "In no draw" not in result.would_change[0]


def test_a_change_that_would_help_the_leader_is_named(small):
    small["strategies"]["fast"] = {"priority": ["20-59"], "changes": {"supply.capacity": 1500}}
    scenario = Scenario.from_dict(small)
    result = scenario.compare()
    gain = result.table.at[result.best, "deaths"] - deaths_at(scenario, {"supply.capacity": 1500})[result.best]
    assert (
        f"With the changes of “fast”, the order of “{result.best}” would avert {gain:.0f} more"
        in result.would_change[0]
    )


def test_the_distributions(small):
    ranges = {
        "disease.hospitalisation": {"factor": [0.5, 2]},
        "vaccines.A.waning_days": {"interval": [120, 480]},
        "uptake": {"interval": ["60%", "90%"]},
        "vaccines.A.lag_days": {"uniform": [7, 10]},
    }
    drawn = uncertain(small, ranges, {"days": 2}).compare().draws.groupby("draw").first()
    spread = 2 * stats.norm.ppf(0.975)
    uptake = stats.norm((logit(0.6) + logit(0.9)) / 2, (logit(0.9) - logit(0.6)) / spread)
    for values, cdf in (
        (drawn["disease.hospitalisation"], stats.loguniform(0.5, 2).cdf),
        (drawn["vaccines.A.waning_days"], stats.lognorm(np.log(4) / spread, scale=240).cdf),
        (logit(drawn["uptake"]), uptake.cdf),
    ):
        assert stats.kstest(values, cdf).statistic <= 1 / 256 + 1e-9  # Sobol points put one in each 256th.
    assert expit(uptake.median()) == pytest.approx(drawn["uptake"].median(), abs=0.002)
    assert drawn["vaccines.A.lag_days"].value_counts().to_dict() == {7: 64, 8: 64, 9: 64, 10: 64}


@pytest.mark.parametrize(
    ("key", "given", "same_as"),
    [
        ("disease.rt", {"uniform": [1.2, 1.5]}, lambda x: {"disease.rt": x}),
        (
            "disease.infection_fatality",
            {"factor": [2, 3]},
            lambda x: {"disease.infection_fatality": {0: x * 5e-4, 60: x * 0.02}},
        ),
        ("disease.infection_fatality.60", {"uniform": [0.03, 0.05]}, lambda x: {"disease.infection_fatality.60": x}),
        (
            "vaccines.A.efficacy",
            {"factor": [1.2, 1.5]},
            lambda x: {"vaccines.A.efficacy": {"infection": x / 2, "death": 1}},
        ),
        ("groups.carers.severity", {"factor": [3, 9]}, lambda x: {"groups.carers.severity": x}),
        ("supply.deliveries", {"factor": [0.2, 0.5]}, lambda x: {"supply.deliveries.0.doses": 40000 * x}),
        ("supply.capacity", {"uniform": ["2,000", 3000]}, lambda x: {"supply.capacity": x}),
        ("vaccines.A.minimum_age", {"uniform": [30, 50]}, lambda x: {"vaccines.A.minimum_age": x}),
    ],
)
def test_a_draw_is_the_scenario_with_that_value(small, key, given, same_as):
    scenario = uncertain(small, {key: given})
    row = scenario.compare(2).draws.query("strategy == 'plan'").iloc[1]
    assert row["deaths"] == pytest.approx(deaths_at(scenario, same_as(row[key]))["plan"], rel=1e-9)
    assert row["deaths"] != pytest.approx(scenario.compare(0).table.at["plan", "deaths"], rel=1e-3)


def test_a_strategys_change_overrides_a_drawn_value_and_takes_a_drawn_factor(small):
    changes = {"vaccines.A.lag_days": 30, "supply.capacity": 200}
    small["strategies"]["slow"] = {"priority": ["0+"], "changes": changes}
    scenario = uncertain(small, {"vaccines.A.lag_days": {"uniform": [0, 9]}, "supply.capacity": {"factor": [2, 3]}})
    row = scenario.compare(2).draws.query("strategy == 'slow'").iloc[0]
    assert row["deaths"] == pytest.approx(
        deaths_at(scenario, changes | {"supply.capacity": 200 * row["supply.capacity"]})["uniform"]
    )


def test_an_efficacy_drawn_below_that_against_infection_is_said(small):
    result = uncertain(small, {"vaccines.A.efficacy.death": {"uniform": [0.25, 0.75]}}).compare(16)
    assert "In 8 of the draws an efficacy fell below" in " ".join(result.notes)


def test_a_seed_gives_the_same_bytes_on_any_number_of_cores(by_r0, tmp_path, monkeypatch):
    saved = []
    for threads in ("1", "3"):
        monkeypatch.setenv("OMP_NUM_THREADS", threads)
        saved.append(
            {path.name: path.read_bytes() for path in by_r0.optimise(draws=16, seed=7).save(tmp_path / threads)}
        )
    assert saved[0] == saved[1]
    assert not by_r0.compare(16, seed=7).table.equals(by_r0.compare(16, seed=8).table)


@pytest.mark.parametrize("draws", [-1, 2.5, 10**9, "many"])
def test_a_wrong_number_of_draws(by_r0, draws):
    with pytest.raises(InputError, match="draws: it must be a whole number"):
        by_r0.compare(draws)
