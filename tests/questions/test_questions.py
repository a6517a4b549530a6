import csv
import inspect
import json
import math
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from places import EXAMPLES, MIRROR

import vaxalloc
from vaxalloc import InputError, allocate, schedule, stretch, threshold
from vaxalloc.data import packaged
from vaxalloc.data.ages import PREM_AGES, band_labels
from vaxalloc.questions.options import QUESTIONS
from vaxalloc.questions.wording.details import tables

OWN = {"population": EXAMPLES / "population.csv", "contacts": EXAMPLES / "contacts.csv"}
ASK = {"allocate": {"coverage": 0.2}, "threshold": {}, "schedule": {"months": 2}, "stretch": {}}


def test_the_public_names_all_exist():
    assert all(getattr(vaxalloc, name).__name__ == name for name in vaxalloc.__all__)
    assert list(inspect.signature(allocate).parameters) == [*QUESTIONS["allocate"].model_fields, "options"]


def test_allocate_spends_the_supply_and_beats_uniform():
    result = allocate("Belgium", coverage=0.2, efficacy=0.7, r0=3)
    assert result.uniform_value == pytest.approx(3 * (1 - 0.7 * 0.2))
    assert result.value < result.uniform_value and result.certified
    assert np.average(result.plan, weights=result.by_age["people"]) == pytest.approx(0.2)
    assert (result.by_age["low"] <= result.plan).all() and (result.plan <= result.by_age["high"]).all()


def test_defaults_are_listed_and_given_values_are_not():
    assumed = "\n".join(allocate("BEL", coverage=0.2, efficacy=0.8).assumptions)
    assert "r0 = 2.5 (assumed" in assumed and "\nefficacy =" not in assumed


def test_values_by_age():
    stepped = allocate("BEL", coverage=0.3, objective="deaths", efficacy="0:0.9,60:0.45")
    assert stepped.value == pytest.approx(
        allocate("BEL", coverage=0.3, objective="deaths", elderly_relative_efficacy=0.5).value
    )
    children_at_risk = allocate("BEL", coverage=0.1, objective="deaths", fatality={"0-9": 0.1, "10+": 0.0001})
    assert children_at_risk.plan.idxmax() == "0-9"


@pytest.mark.parametrize("objective", ["reff", "deaths"])
def test_no_supply_a_surplus_and_no_epidemic(objective):
    none, ample = (allocate("BEL", coverage=supply, objective=objective, prior_immunity=0.25) for supply in (0, 1.5))
    assert none.value == none.unvaccinated_value and not none.plan.any()
    assert (ample.plan == 1).all() and ample.unused_doses == pytest.approx(0.75)
    assert allocate("BEL", coverage=0.2, objective=objective, r0=0.8).value < 0.8
    assert allocate("BEL", coverage=0.2, objective=objective, efficacy=0).value == pytest.approx(
        allocate("BEL", coverage=0, objective=objective).value
    )
    assert allocate("BEL", coverage=0.2, objective=objective, prior_immunity=1).value == 0


def test_the_robust_plan_has_less_regret_than_any_single_r0_s():
    result = allocate("KEN", coverage=0.3, objective="deaths", r0=[1.8, 2.2, 3.5])
    assert 0 < result.worst_regret < 0.99 * result.by_r0["worst_regret_of_own_plan"].min()
    assert np.average(result.plan, weights=result.by_age["people"]) == pytest.approx(0.3)
    rivals = tables(result)[1]
    assert float(rivals.rows[-1][rivals.columns.index("worst regret")]) == pytest.approx(result.worst_regret, rel=1e-3)
    for r0, own in result.by_r0["own_optimum"].items():
        assert own == pytest.approx(allocate("KEN", coverage=0.3, objective="deaths", r0=r0).value, abs=1e-6)


def test_threshold_is_where_allocate_reaches_one():
    result = threshold("JPN", r0=2)
    assert result.certified and result.value < result.uniform_value == pytest.approx(0.5 / 0.9)
    assert allocate("JPN", r0=2, coverage=result.value).value == pytest.approx(1)
    assert threshold("JPN", r0=0.9).value == 0
    unreachable = threshold("JPN", r0=12)
    assert math.isinf(unreachable.value) and unreachable.to_dict()["value"] is None and not unreachable.reachable


def test_a_country_s_data_given_as_files_gives_the_same_answer(tmp_path):
    pyramid, labels = packaged.pyramid("PER"), band_labels(PREM_AGES)
    pd.DataFrame({"age": band_labels(pyramid.ages), "people": pyramid.people}).to_csv(tmp_path / "p.csv", index=False)
    pd.DataFrame(packaged.contacts("PER")[1]["all"].T, labels, labels).to_csv(tmp_path / "c.csv")
    files = {"population": tmp_path / "p.csv", "contacts": tmp_path / "c.csv"}
    assert threshold(**files, participants="columns").value == pytest.approx(threshold("PER").value)
    read = {
        "population": vaxalloc.read_population(files["population"]),
        "contacts": vaxalloc.read_contacts(files["contacts"], participants="columns"),
    }
    assert stretch(**read).deaths_ratio == pytest.approx(stretch("PER").deaths_ratio)
    with pytest.warns(vaxalloc.VaxallocWarning, match="better transposed"):
        threshold(**files)


def test_own_bands_are_kept_and_nobody_is_lost():
    own, decades = allocate(**OWN, coverage=0.3, own_bands=True), allocate(**OWN, coverage=0.3)
    assert list(own.plan.index) == ["0-4", "5-19", "20-39", "40-59", "60-74", "75+"]
    assert own.by_age["people"].sum() == pytest.approx(1_868_800) == decades.by_age["people"].sum()
    assert any("are split" in line for line in decades.assumptions)


def test_single_years_up_to_the_limit(tmp_path):
    def years(count):
        (tmp_path / "years.csv").write_text("".join(f"{age},{20_000 - 150 * age}\n" for age in range(count)))
        return threshold("BEL", population=tmp_path / "years.csv", own_bands=True)

    result = years(101)
    assert len(result.plan) == 101 and result.value < result.uniform_value
    with pytest.raises(InputError, match="at most 101 bands"):
        years(102)


@pytest.mark.parametrize("name", ASK)
def test_an_empty_age_band(tmp_path, name):
    (tmp_path / "p.csv").write_text("age,people\n0-19,0\n20-59,900000\n60-69,200000\n70+,0\n")
    result = getattr(vaxalloc, name)("BEL", population=tmp_path / "p.csv", **ASK[name])
    assert any("Nobody is aged" in line for line in result.assumptions)
    if name == "stretch":
        assert np.isfinite(result.outcomes).all(axis=None)
    else:
        assert 0 < result.value < result.uniform_value
        assert (result.by_group if name == "schedule" else result.by_age)["doses"].iloc[[0, -1]].tolist() == [0, 0]


def test_schedule():
    result = schedule("KEN", supply=[0.02, 0, 0.1], months=4, essential_share=0.3, objective="yll")
    assert result.value < result.uniform_value < result.unvaccinated_value
    assert list(result.plan.sum(axis=1)) == pytest.approx([1, 0, 1, 0]) and "20-39*" in result.plan
    assert result.by_group["doses"].sum() / result.by_group["people"].sum() + result.unused_doses == pytest.approx(0.12)


def test_schedule_at_the_extremes():
    dry, flooded = schedule("KEN", supply=0), schedule("KEN", supply=1, months=2)
    assert dry.value == dry.unvaccinated_value
    assert flooded.value < flooded.uniform_value and flooded.unused_doses > 1
    assert (
        schedule("KEN", r0=0.5, months=2).value
        < schedule("KEN", months=2).value
        < schedule("KEN", months=2, distancing=False).value
    )


def test_stretch_is_neutral_when_nothing_changes():
    same = {"efficacy": 0.8, "alternative_efficacy": 0.8}
    for change in (
        {"dose_fraction": 1},
        {"strategy": "weaker", "wait_months": 0},
        {"strategy": "delay", "delay_weeks": 4, "supply": 0.01},
    ):
        assert stretch("IND", **same, **change).deaths_ratio == pytest.approx(1, abs=1e-6)
    assert stretch("IND", **same).deaths_ratio < 1 < stretch("IND", alternative_efficacy=0.1).deaths_ratio


@pytest.mark.parametrize("strategy", ["fractional", "delay", "weaker"])
def test_stretch_at_the_extremes(strategy):
    assert stretch("IND", strategy=strategy, supply=0).outcomes["deaths_ratio"].to_numpy() == pytest.approx(1, abs=1e-6)
    for extreme in ({"supply": 1}, {"r0": 0.5, "supply": 0.01}, {"r0": 18, "uptake": 1, "supply": 0.01}):
        deaths = stretch("IND", strategy=strategy, **extreme).outcomes["deaths"]
        assert (deaths > 0).all() and (deaths <= deaths["no vaccine"] * (1 + 1e-6)).all()


@pytest.mark.parametrize(
    ("function", "options", "message"),
    [
        (allocate, {"country": "BEL"}, "coverage: Field required"),
        (allocate, {"country": "BEL", "coverage": 20}, "coverage"),
        (allocate, {"country": "BEL", "coverage": float("nan")}, "coverage"),
        (allocate, {"country": "BEL", "coverage": 0.2, "eficacy": 0.5}, "did you mean 'efficacy'"),
        (threshold, {"country": "BEL", "efficacy": {60: 0.5}}, "from age 0"),
        (threshold, {"country": "BEL", "participants": "rows"}, "applies to a contacts file"),
        (threshold, {"population": OWN["population"]}, "Give a country"),
        (threshold, {"country": "Somalia"}, "no data for SOM"),
        (schedule, {"country": "BEL", "supply": [0.1] * 3, "months": 2}, "more than months"),
        (stretch, {"country": "BEL", "wait_months": 2}, "belongs to the strategy 'weaker'"),
    ],
)
def test_bad_options_are_refused_by_name(function, options, message):
    with pytest.raises(InputError, match=message):
        function(**options)


@pytest.mark.originals
def test_the_questions_reproduce_the_papers(tmp_path, monkeypatch):
    monkeypatch.setenv("VAXALLOC_MIRROR", str(MIRROR))
    monkeypatch.chdir(tmp_path)
    (tmp_path / "data" / "cache").mkdir(parents=True)
    published = {"inputs": "original", "reading": "published"}
    assert allocate("GBR", coverage=0.4, objective="deaths", **published).value == pytest.approx(23.28422, rel=1e-6)
    base, best_by_month = schedule("USA", essential_share=0.3969, **published), 38.825
    assert 1 - best_by_month / base.uniform_value == pytest.approx(0.170, abs=5e-4) and base.value < best_by_month


@pytest.mark.parametrize("name", ASK)
def test_the_command_prints_and_saves_what_the_function_returns(cli, tmp_path, name):
    label = "=cmd|[red]$x^{y$ <b>"
    options = {**OWN, **ASK[name], "country": label}
    arguments = [part for key, value in options.items() for part in (f"--{key}", value)]
    readable, as_json = cli(name, *arguments, "--out", tmp_path), cli(name, *arguments, "--json")
    assert readable.returncode == as_json.returncode == 0, readable.stderr
    assert label in readable.stdout and "Main assumptions" in readable.stdout and "Sources" not in readable.stdout
    assert "Sources" in (tmp_path / f"{name}.txt").read_text(encoding="utf-8")
    assert (
        json.loads(as_json.stdout)
        == json.loads((tmp_path / f"{name}.json").read_text())
        == getattr(vaxalloc, name)(**options).to_dict()
    )
    assert (tmp_path / f"{name}.png").stat().st_size > 10_000
    with (tmp_path / f"{name}_summary.csv").open(encoding="utf-8-sig") as stream:
        assert next(csv.DictReader(stream))["place"] == f"'{label}"


def test_saved_ages_do_not_turn_into_dates(tmp_path):
    threshold("BEL").save(tmp_path)
    assert list(pd.read_csv(tmp_path / "threshold_by_age.csv")["ages"][:2]) == ["0 to 9", "10 to 19"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["allocate", "--country", "Belgum", "--coverage", "0.2"], "Did you mean Belgium"),
        (["allocate", "--country", "BEL", "--coverage", "lots"], "coverage"),
        (["inspect", "--population", "absent.csv"], "absent.csv: there is no such file"),
        (["inspect", "--contacts", OWN["population"]], "not square"),
    ],
)
def test_the_command_refuses_bad_input_without_a_traceback(cli, arguments, message):
    outcome = cli(*arguments)
    assert outcome.returncode == 2 and message in outcome.stderr and "Traceback" not in outcome.stderr


def test_inspect(cli):
    arguments = ["inspect", "--population", OWN["population"], "--contacts", OWN["contacts"]]
    found = json.loads(cli(*arguments, "--json").stdout)
    assert found["population_total"] == 1_868_800 and found["contacts"]["imbalance"] < 0.01
    assert "1,868,800 people" in cli(*arguments).stdout


def test_stretch_says_what_it_compares_and_which_numbers_are_only_examples():
    said = " ".join(str(vaxalloc.stretch("BEL", dose_fraction=0.25, efficacy={0: 0.95, 60: 0.76})).split())
    assert "infection: 95% at ages 0-59 and 76% at ages 60+," in said
    assert (
        "25% of a full one, with an efficacy of 80% at ages 0-59 and 64% at ages 60+ (default: only an example" in said
    )


def test_a_model_is_imported_only_when_its_question_is_asked():
    loaded = "print(*sorted({name.split('.')[2] for name in sys.modules if name.startswith('vaxalloc.papers.')}))"
    script = f"import sys, vaxalloc; {loaded}; vaxalloc.threshold('BEL'); {loaded}"
    printed = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert printed.splitlines() == ["", "meehan2020"]
