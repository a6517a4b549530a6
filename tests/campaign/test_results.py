"""What a result says and saves, and the commands."""

import hashlib
import json
import logging

import pandas as pd
import pytest
import yaml

from vaxalloc import InputError, Scenario, VaxallocWarning
from vaxalloc.campaign.example_files import EXAMPLES

TWO_DOSES = {"vaccines.A.doses": 2, "vaccines.A.interval_days": 21}


def notes(small, changes):
    return " ".join(Scenario.from_dict(small).replace(changes).simulate("plan").notes)


def test_a_plain_campaign_has_no_notes(small):
    assert notes(small, {}) == ""


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        (
            {"supply.deliveries.0.doses": 60000},
            "4,000 doses go unused: everyone on the list",
        ),  # 80% of 70,000 take one.
        ({"supply.capacity": 100}, "28,000 doses go unused: the daily capacity is too low"),
        (
            {**TWO_DOSES, "vaccines.A.interval_days": 200, "supply.hold_second_doses": True},
            "20,000 doses go unused: they are held for second doses",
        ),
        # All 40,000 are first doses on day 0, and their second ones are due on day 21 of 120.
        ({**TWO_DOSES, "supply.capacity": None}, "40,000 second doses are overdue on the last day"),
        ({"days": 20}, "On the last day infections are still growing"),
        ({"days": 75, "supply.capacity": 0, "supply.deliveries.0.doses": 0}, "infections are still high"),
        ({"vaccines.A.maximum_age": 9}, "nobody on the list is both willing and of an eligible age"),
        ({"hospital_beds": 5}, "More than the 5 beds are needed"),
    ],
)
def test_notes(small, changes, expected):
    assert expected in notes(small, changes)


def test_late_second_doses_that_are_given_count_too(small):
    deliveries = [{"date": "2025-01-01", "doses": 1000}, {"date": "2025-02-01", "doses": 1000}]
    assert "1,000 second doses are given late, by up to 10 days" in notes(
        small, {**TWO_DOSES, "supply.deliveries": deliveries}
    )


def test_what_is_left_out_of_a_disease_is_said(small):
    small["disease"] = {"r0": 2, "latent_days": 3, "infectious_days": 4}
    result = Scenario.from_dict(small).compare()
    assert (
        "all ages are equally susceptible, every infection is a case, nobody is admitted and nobody dies"
        in result.assumptions[3]
    )
    assert result.objective == "infections"
    assert "Deaths" not in repr(result)


def test_the_objective_ranks_the_strategies(small):
    scenario = Scenario.from_dict(small).replace({"disease.r0": 3})
    for objective in ("deaths", "infections"):
        result = scenario.compare(objective=objective)
        assert result.best == result.table[objective].idxmin()
        assert result.summary.startswith(f"The leading strategy is “{result.best}”")
    assert scenario.compare().best != result.best


def test_a_group_can_be_a_count_within_ages(small):
    scenario = Scenario.from_dict(small)
    counted = scenario.replace({"groups.carers.people": 2500, "groups.carers.ages": "20-59"})
    assert counted.simulate("plan").totals.to_dict() == pytest.approx(scenario.simulate("plan").totals.to_dict())
    cells = counted.replace({"groups.carers.ages": "40+"}).simulate("plan").by_group
    # Half of the 50,000 aged 20-59 are 40 or over, and 20,000 are older.
    assert cells[cells["group"] == "carers"]["people"].tolist() == pytest.approx([2500 * 25 / 45, 2500 * 20 / 45])


def test_each_product_keeps_to_its_ages(small):
    vaccine = small["vaccines"]["A"]
    changes = {
        "vaccines": {"A": vaccine | {"maximum_age": 39}, "B": vaccine | {"minimum_age": 60}},
        "supply.capacity": None,
    }
    deliveries = [{"date": "2025-01-01", "vaccine": name, "doses": 100_000} for name in "AB"]
    doses = Scenario.from_dict(small).replace(changes | {"supply.deliveries": deliveries}).simulate("uniform").doses
    # Four in five take one: of 30,000 children and half of 50,000 adults, and of 20,000 aged 60 or over.
    assert doses.groupby("vaccine")["doses"].sum().to_dict() == pytest.approx({"A": 44_000, "B": 16_000})


@pytest.mark.parametrize(
    "changes",
    [
        {"supply.capacity": {"2025-01-03": 100, "2025-01-05": 300}},
        {"supply.capacity_per_head": {"2025-01-03": "0.1%", "2025-01-05": "0.3%"}},
    ],
)
def test_capacity_by_date(small, changes):
    daily = Scenario.from_dict(small).replace(changes).simulate("plan").daily
    assert daily["doses"].iloc[:6].tolist() == pytest.approx([0, 0, 100, 100, 300, 300])


def test_a_scenario_never_changes(small):
    scenario = Scenario.from_dict(small)
    before = scenario.simulate("plan").totals
    small["disease"]["r0"] = 9
    scenario.to_dict()["disease"]["r0"] = 9
    scenario.simulate("plan").to_dict()["scenario"]["uptake"] = 0
    other = scenario.replace({"disease.rt": 1.2, "groups.carers.exposure": 5})
    assert "r0" not in other.to_dict()["disease"]
    assert scenario.replace({}).simulate("plan").totals.equals(before)
    assert other.simulate("plan").totals["infections"] < before["infections"]
    with pytest.raises(AttributeError):
        scenario.days = 3


@pytest.fixture
def with_files(tmp_path, small):
    """A scenario file that names three other files."""
    (tmp_path / "people.csv").write_text("age,people\n0-19,30\n20-59,50\n60+,20\n")
    (tmp_path / "contacts.csv").write_text(",0-19,20-59,60+\n0-19,8,4,1\n20-59,2.4,7,1\n60+,1.5,2.5,3\n")
    (tmp_path / "doses.csv").write_text("date,vaccine,doses\n2025-01-01,A,40000\n")
    keys = small | {
        "place": {"population": "people.csv", "population_unit": "thousands", "contacts": "contacts.csv"},
        "supply": {"deliveries": "doses.csv", "capacity": 1000},
    }
    (tmp_path / "town.yaml").write_text(yaml.safe_dump(keys))
    return tmp_path / "town.yaml"


def test_a_saved_result_runs_again_without_its_files(with_files, tmp_path, small):
    result = Scenario.from_file(with_files).compare()
    pd.testing.assert_frame_equal(result.table, Scenario.from_dict(small).compare().table)
    result.save(tmp_path / "out")
    path = tmp_path / "out" / "compare.json"
    stored = json.loads(path.read_text())
    assert stored["format_version"] == 1
    for name, file in {"population": "people.csv", "deliveries": "doses.csv", "scenario": "town.yaml"}.items():
        assert stored["inputs"][name]["sha256"] == hashlib.sha256((tmp_path / file).read_bytes()).hexdigest()
    from_csv = pd.read_csv(tmp_path / "out" / "compare_table.csv", index_col="strategy")
    pd.testing.assert_frame_equal(from_csv, result.table, check_dtype=False)

    (tmp_path / "people.csv").unlink()
    (tmp_path / "doses.csv").write_text("date,doses\n2025-01-01,5\n")
    with pytest.warns(VaxallocWarning, match="doses.csv has changed since the result was saved"):
        again = Scenario.from_file(path).compare()
    assert again.table.equals(result.table)
    assert again.to_dict()["inputs"] == stored["inputs"]

    with pytest.raises(InputError, match="format_version: it is 2"):
        Scenario.from_dict(stored | {"format_version": 2})


def test_pandas_objects_are_saved_by_value(small):
    labels = list(small["place"]["population"])
    frame = pd.DataFrame(small["place"]["contacts"], index=labels, columns=labels)
    keys = small | {"place": {"population": pd.Series(small["place"]["population"]), "contacts": frame}}
    result = Scenario.from_dict(keys).simulate(["60+"])
    again = Scenario.from_dict(json.loads(json.dumps(result.to_dict()))).simulate(result.priority)
    assert again.totals.equals(result.totals)
    assert again.totals.equals(Scenario.from_dict(small).simulate(["60+"]).totals)


def test_a_users_names_stay_text(tmp_path, small):
    small["strategies"] = {"=1+1": ["60+"], "<b>$x^$</b>": ["0+"]}
    result = Scenario.from_dict(small).compare()
    result.save(tmp_path)
    assert "\n'=1+1," in (tmp_path / "compare_table.csv").read_text()
    assert "<b>$" not in result._repr_html_()


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_examples_figures_are_whole(name, tmp_path, caplog):
    assert "MADE UP" in EXAMPLES[name].read_text()
    with caplog.at_level(logging.INFO, "vaxalloc"):
        Scenario.from_file(EXAMPLES[name]).compare(16).save(tmp_path)
    assert "Layout fault" not in caplog.text


def test_from_example_to_comparison(cli, tmp_path):
    assert cli("example", cwd=tmp_path).returncode == 0
    shown = cli("compare", "ghana.yaml", "--draws", 16, cwd=tmp_path)
    assert shown.returncode == 0
    assert len(shown.stdout.splitlines()) <= 48
    assert "national plan" in shown.stdout

    (tmp_path / "ghana.yaml").write_text("my own work")
    refused = cli("example", cwd=tmp_path)
    assert (refused.returncode, (tmp_path / "ghana.yaml").read_text()) == (2, "my own work")
