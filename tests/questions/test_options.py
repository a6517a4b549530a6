"""An answer says what was asked, and a slip is never answered as if it were meant."""

import inspect
import json
import pickle
import shutil
import warnings
from typing import Literal, get_args, get_origin, get_type_hints

import numpy as np
import pandas as pd
import pytest
from places import EXAMPLES

import vaxalloc
from vaxalloc import InputError, VaxallocWarning, allocate, schedule, stretch, threshold
from vaxalloc.common.storage import sha256
from vaxalloc.questions.options import QUESTIONS
from vaxalloc.questions.studies import Study

ASK = {
    "allocate": {"doses": 400_000, "objective": "deaths", "priority": "65+"},
    "threshold": {"r0": 3, "prior_immunity": "0-19:0.3,20+:10%"},
    "schedule": {"months": 2, "minimum_age": 12},
    "stretch": {"efficacy": 0.6, "strategy": "weaker"},
}
LABELS = ["0-19", "20-64", "65+"]
PEOPLE, MATRIX = np.array([4e5, 9e5, 2e5]), np.array([[6, 4.5, 0.5], [2, 8, 1], [1, 4.5, 2]])


def results(answer):
    return {key: value for key, value in answer.to_dict().items() if key not in ("assumptions", "sources")}


@pytest.mark.parametrize("name", ASK)
def test_the_options_give_the_same_answer_again(name, tmp_path):
    ask = getattr(vaxalloc, name)
    for place in (
        {"country": "KEN"},
        {"population": pd.Series(PEOPLE, LABELS), "contacts": pd.DataFrame(MATRIX, LABELS, LABELS)},
    ):
        first = ask(**place, **ASK[name])
        assert list(first.options) == list(QUESTIONS[name].model_fields)
        (tmp_path / "saved.json").write_text(json.dumps(first.to_dict()))
        assert results(ask(**first.options)) == results(first) == results(ask(options=tmp_path / "saved.json"))


def test_what_was_asked_is_in_every_output_and_a_changed_file_is_noticed(cli, tmp_path):
    people = shutil.copy(EXAMPLES / "population.csv", tmp_path)
    printed = cli(
        "threshold", "--country", "KEN", "--population", "population.csv", "--r0", "3", "--out", "a", cwd=tmp_path
    )
    saved = json.loads((tmp_path / "a/threshold.json").read_text())
    assert "R0: 3." in printed.stdout
    assert (
        "--r0 3" in (tmp_path / "a/threshold_summary.csv").read_text()
        and "r0,3\n" in (tmp_path / "a/threshold_options.csv").read_text()
    )
    assert saved["options"]["r0"] == 3 and saved["version"] and saved["protection"] == "all-or-nothing"
    assert list(saved["files"].values()) == [sha256(EXAMPLES / "population.csv")]
    with open(people, "a") as stream:  # noqa: PTH123
        stream.write("\n")
    again = cli("threshold", "--options", tmp_path / "a/threshold.json", "--r0", "2", "--json")
    assert "has changed since" in again.stderr and json.loads(again.stdout)["starting_reff"] == pytest.approx(2)


def test_flags_override_a_file_and_what_is_not_used_is_listed(tmp_path):
    shutil.copy(EXAMPLES / "population.csv", tmp_path / "people.csv")
    path = tmp_path / "o.yaml"
    path.write_text("country: BEL\npopulation: people.csv\ncoverage: 20%\nlatent_days: 2\ndelay_weeks: 8\nr0: 2\n")
    answer = allocate(options=path, doses=186_880, r0=3)
    assert (answer.coverage, answer.starting_reff) == pytest.approx((0.1, 3))
    assert answer.unused_options == ("latent_days", "delay_weeks") and "latent_days" in answer._repr_html_()
    assert stretch(options=path).unused_options == ("coverage", "delay_weeks")
    assert Study(question="allocate", options=str(path)).questions()[0].coverage == 0.2


def test_a_supply_above_everyone_and_a_country_that_only_relabels_are_warned_of():
    with pytest.warns(VaxallocWarning, match="give 2%"):
        allocate("BEL", coverage=2)
    with pytest.warns(VaxallocWarning, match="own population still apply"):
        threshold("KEN", options={"country": "BEL", "population": EXAMPLES / "population.csv"})


def test_a_saved_answer_lends_no_option_that_means_something_else():
    saved = schedule("BEL", months=2, supply=0.1, fatality=0.01).to_dict()
    assert {"supply", "fatality"} < set(stretch(options=saved).unused_options)
    assert allocate(options=saved, coverage=0.1).objective == "deaths"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("r0: 2\nr0: 3\n", r"o.yaml, line 2: 'r0' is given twice"),
        ("eficacy: 0.5\n", "o.yaml: unknown key 'eficacy' .did you mean 'efficacy'"),
        ("r0: [\n", "o.yaml, line 2"),
        ("", "o.yaml: it needs one option a line"),
        ("efficacy: 90\n", "o.yaml: efficacy.*0.9 or 90%"),
        ("question: threshold\nassumptions: []\n", "before answers recorded their options"),
    ],
)
def test_a_bad_file_of_options_is_named(tmp_path, text, message):
    (tmp_path / "o.yaml").write_text(text)
    with pytest.raises(InputError, match=message):
        threshold("BEL", options=tmp_path / "o.yaml")


@pytest.mark.parametrize(
    ("ask", "options", "message"),
    [
        (threshold, {"prior_immunity": "0-19:0.6"}, r"no value from age 20 on.*0:0.6,20\+:VALUE"),
        (threshold, {"prior_immunity": {"0-19": 0.6, "30+": 0}}, "no value for ages 20-29"),
        (threshold, {"prior_immunity": "0-29:0.6,20+:0"}, "age 20 twice"),
        (threshold, {"efficacy": "0:0.6,20:0.5,20:0.4"}, "age 20 twice"),
        (threshold, {"efficacy": "0+:0.6,20:0.5"}, "age 20 twice"),
        (threshold, {"efficacy": "young:0.6"}, "no range of ages"),
        (threshold, {"latent_days": 2}, "an option of schedule and stretch only"),
        (threshold, {"susceptibility": 0}, "nothing can spread"),
        (threshold, {"year": 1900}, "from 1950 to 2100"),
        (threshold, {"country": "England"}, "--country GBR"),
        (threshold, {"country": "Somalia"}, "--inputs original"),
        (allocate, {"coverage": 20}, "0.2 or 20%.*--doses"),
        (allocate, {"doses": 0.2}, "give coverage"),
        (allocate, {"coverage": 0.2, "doses": 5}, "not both"),
        (allocate, {"coverage": 0.2, "doses_per_course": 2}, "goes with doses"),
        (allocate, {"coverage": 0.2, "priority": "60+,50-64"}, "overlap"),
        (allocate, {"coverage": 0.2, "priority": [60]}, r"write 60\+"),
        (allocate, {"coverage": 0.2, "efficacy_against_death": 0.5}, "below efficacy"),
        (
            schedule,
            {"infection_fatality": "0:0,75:0.2", "clinical_fraction": 0.1},
            r"above clinical_fraction at ages 75\+",
        ),
        (stretch, {"monthly_supply": [0.1, 0.2]}, "one value"),
    ],
)
def test_a_slip_is_refused_with_the_form_that_works(ask, options, message):
    with pytest.raises(InputError, match=message), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        ask(**{"country": "BEL"} | options)


@pytest.mark.parametrize(
    ("ask", "options", "message"),
    [
        (schedule, {"distancing": False, "months": 1}, "--npi-factor 1"),
        (schedule, {"essential_share": 0.001, "months": 1}, "also sets who goes to work"),
        (schedule, {"months": 7}, "ends after month 6"),
        (stretch, {"supply": 0.1}, "--monthly-supply 0.1"),
        (stretch, {"fatality": 0.7}, r"give 0\.7%"),
        (stretch, {"efficacy": 0.6, "alternative_efficacy": 0.8}, "above efficacy"),
        (stretch, {"dose_fraction": 0.1}, "does not follow dose_fraction"),
        (stretch, {"susceptibility": 1}, "fatality is still COVID-19's"),
        (schedule, {"initial_infected": 1e-6, "prior_immunity": 0, "supply": 0.01}, "far from over on day 180"),
        (threshold, {"country": "AUS"}, "2017 matrices"),
    ],
)
def test_a_likely_slip_is_warned_of(ask, options, message):
    with pytest.warns(VaxallocWarning, match=message):
        ask(**{"country": "BEL"} | options)
    assert not ask("BEL").warnings


@pytest.mark.parametrize("strategy", ["fractional", "delay", "weaker"])
def test_the_stretched_dose_follows_the_efficacy(strategy):
    example = 0.7 if strategy == "weaker" else 0.8
    options = {"country": "BEL", "strategy": strategy, "efficacy": 0.57, "supply": 0.02}
    assert stretch(**options).deaths_ratio == pytest.approx(
        stretch(**options, alternative_efficacy=0.6 * example).deaths_ratio
    )


def test_the_year_picks_the_packaged_population():
    before, between, after = (threshold("KEN", year=year) for year in (2020, 2025, 2030))
    assert between.people == pytest.approx((before.people + after.people) / 2) and after.people > 1.1 * before.people
    assert "interpolated" in between.sources[0] and "interpolated" not in after.sources[0]


def test_tables_and_arrays_are_read_as_files_are():
    ages, frame = [0, 20, 65], pd.DataFrame(MATRIX, LABELS, LABELS)
    expected = threshold(population=PEOPLE, population_ages=ages, contacts=MATRIX, contact_ages=ages).value
    for population, contacts in (
        (pd.Series(PEOPLE, LABELS), frame),
        (pd.Series(PEOPLE, ages)[::-1], pd.DataFrame(MATRIX, ages, ages)),
        (pd.DataFrame({"age": LABELS, "male": PEOPLE / 2, "female": PEOPLE / 2}), frame.iloc[::-1]),
        (
            dict(zip(LABELS, PEOPLE, strict=True)),
            frame.stack().rename_axis(["participant", "contact"]).reset_index(name="rate"),
        ),
    ):
        assert threshold(population=population, contacts=contacts).value == pytest.approx(expected)
    with pytest.raises(InputError, match=r"The given population.*ages"):
        threshold("BEL", population=PEOPLE)
    with pytest.raises(InputError, match=r"The given contacts, row 1, column 1: the value is missing"):
        threshold("BEL", contacts=np.where(MATRIX == 6, np.nan, MATRIX), contact_ages=ages)


def test_a_notebook_shows_tables_and_no_label_as_markup():
    shown = threshold("<b>x", population=EXAMPLES / "population.csv", contacts=EXAMPLES / "contacts.csv")._repr_html_()
    assert "<table" in shown and "&lt;b&gt;x" in shown and "<b>x" not in shown


@pytest.mark.parametrize("name", QUESTIONS)
def test_a_function_s_signature_and_help_are_those_of_its_options(name):
    function, fields = getattr(vaxalloc, name), QUESTIONS[name].model_fields
    parameters, hints = inspect.signature(function).parameters, get_type_hints(function)
    expected = [(option, field.default) for option, field in fields.items()]
    assert [(option, parameter.default) for option, parameter in parameters.items()] == [*expected, ("options", None)]
    assert [option for option, one in parameters.items() if one.kind != one.KEYWORD_ONLY] == ["country"]
    for option, field in fields.items():
        assert f"{option}: {field.description}" in function.__doc__
        assert choices(hints[option]) == choices(field.annotation)


def choices(annotation):
    if get_origin(annotation) is Literal:
        return list(get_args(annotation))
    return [choice for part in get_args(annotation) for choice in choices(part)]


def test_a_default_overrides_a_file_and_counts_as_given_only_if_it_is_passed():
    stored = {"country": "BEL", "mode": "disease"}
    assert threshold(options=stored).options["mode"] == "disease"
    passed = threshold(options=stored, mode="infection")
    assert passed.options["mode"] == "infection"
    assert set(threshold("BEL").assumptions) - set(passed.assumptions) == {"mode = infection (default)"}


@pytest.mark.parametrize("name", ASK)
def test_an_answer_survives_pickling_and_keeps_its_internal_fields_to_itself(name):
    answer = getattr(vaxalloc, name)("KEN", **ASK[name])
    again = pickle.loads(pickle.dumps(answer))
    assert again.to_dict() == answer.to_dict() and again._repr_html_() == answer._repr_html_()
    assert not {"defaults", "data_sources", "near_optimal_tolerance"} & set(answer.to_dict())
