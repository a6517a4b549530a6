"""Each warning and refusal from both sides: it comes where it is due, and not for the nearest sound question."""

import numpy as np
import pandas as pd
import pytest
from oracles.demography import TOWN_AGES, town_options
from places import EXAMPLES

import vaxalloc
from vaxalloc import InputError

pytestmark = pytest.mark.filterwarnings("ignore::vaxalloc.VaxallocWarning")

# Little work for each question.
QUICK = {
    "allocate": {"coverage": 0},
    "threshold": {},
    "schedule": {"months": 1, "supply": 0},
    "stretch": {"days": 1},
}
OWN_FILES = {"population": EXAMPLES / "population.csv", "contacts": EXAMPLES / "contacts.csv"}


def ask(question, **options):
    return getattr(vaxalloc, question)(**({"country": "BEL"} | QUICK[question] | options))


def mentions(lines, text):
    return any(text in line for line in lines)


# The question, a part of the warning, options that deserve it, and options that do not.
WARNINGS = {
    "a supply for more than everyone": ("allocate", "more than a course", {"coverage": 1.1}, {"coverage": 1}),
    "a high fatality overall": ("stretch", "is a share", {"fatality": 0.15}, {"fatality": 0.05}),
    "a high fatality at one age": (
        "stretch",
        "is a share",
        {"fatality": {0: 0.001, 80: 0.5}},
        {"fatality": {0: 0.001, 80: 0.4}},
    ),
    "a monthly supply given by the day": ("stretch", "by the day", {"supply": 0.05}, {"supply": 0.04}),
    "a supply that is said to be monthly": ("stretch", "by the day", {"supply": 0.1}, {"monthly_supply": 3}),
    "a better stretched dose": (
        "stretch",
        "above efficacy",
        {"efficacy": 0.6, "alternative_efficacy": 0.61},
        {"efficacy": 0.6, "alternative_efficacy": 0.6},
    ),
    "a better stretched dose for children": (
        "stretch",
        "above efficacy",
        {"efficacy": {0: 0.5, 20: 0.9}, "alternative_efficacy": 0.7, "minimum_age": 10},
        {"efficacy": {0: 0.5, 20: 0.9}, "alternative_efficacy": 0.7, "minimum_age": 20},
    ),
    "no asymptomatic cases": (
        "stretch",
        "without a clinical_fraction",
        {"asymptomatic_infectiousness": 0.3},
        {"asymptomatic_infectiousness": 0.3, "clinical_fraction": 1},
    ),
    "an age profile left from COVID-19": (
        "schedule",
        "susceptibility is still COVID-19's",
        {"clinical_fraction": 0.5},
        {"clinical_fraction": 0.5, "susceptibility": 1},
    ),
    "a default that is alike at all ages": (
        "stretch",
        "still COVID-19's",
        {"susceptibility": 1},
        {"susceptibility": 1, "fatality": 0.01},
    ),
    "a priority for those too young": (
        "allocate",
        "under minimum_age",
        {"priority": "0-19", "minimum_age": 20},
        {"priority": "0-19", "minimum_age": 19},
    ),
    "a horizon past the default supply": (
        "schedule",
        "default supply ends",
        {"supply": None, "months": 7},
        {"supply": None, "months": 6},
    ),
    "a horizon past your own supply": (
        "schedule",
        "default supply ends",
        {"supply": None, "months": 7},
        {"supply": [0, 0], "months": 3},
    ),
    "essential workers unlike the paper's": (
        "schedule",
        "who goes to work",
        {"essential_share": 0.5},
        {"essential_share": 0.4},
    ),
    "masks without distancing": (
        "schedule",
        "npi_factor still",
        {"distancing": False},
        {"distancing": False, "npi_factor": 1},
    ),
    "an epidemic cut short": (
        "schedule",
        "far from over",
        {"r0": 5, "initial_infected": 1e-5, "months": 2},
        {"r0": 0.5, "months": 2},
    ),
    "a plan that leaves doses over": (
        "allocate",
        "of the supply",
        {"coverage": 0.25, "own_plan": 0.245},
        {"coverage": 0.25, "own_plan": 0.249},
    ),
    "a plan that covers all the willing": (
        "allocate",
        "of the supply",
        {"coverage": 0.8, "uptake": 0.5, "own_plan": 0.4},
        {"coverage": 0.8, "uptake": 0.5, "own_plan": 0.5},
    ),
    "an efficacy against death alone": (
        "allocate",
        "does not apply to hospitalisations",
        {"efficacy": 0.3, "efficacy_against_death": 0.9},
        {"efficacy": 0.3, "efficacy_against_death": 0.9, "efficacy_against_hospitalisation": 0.3},
    ),
    "an efficacy against hospitalisation alone": (
        "allocate",
        "does not apply to deaths",
        {"efficacy_against_hospitalisation": 0.95},
        {"efficacy_against_hospitalisation": 0.95, "susceptibility": 1, "hospitalisation": 0.01},
    ),
    "an efficacy against an outcome that is not reported": (
        "allocate",
        "no effect until",
        {"efficacy_against_death": 0.95, "susceptibility": 1},
        {"efficacy_against_death": 0.95, "susceptibility": 1, "infection_fatality": 0.01},
    ),
    "no epidemic only while nobody is infected": ("allocate", "relies on Reff below 1", {"r0": 0.99}, {"r0": 1.5}),
    "a small epidemic only while nobody is infected": ("allocate", "staying small", {"r0": 1.01}, {"r0": 1.5}),
    "stored files of another country": (
        "stretch",
        "still apply",
        {"options": OWN_FILES | {"country": "KEN"}},
        {"options": OWN_FILES | {"country": "BEL"}},
    ),
}


@pytest.mark.parametrize("case", WARNINGS)
def test_a_warning_comes_only_where_it_is_due(case):
    question, text, doubtful, sound = WARNINGS[case]
    assert mentions(ask(question, **doubtful).warnings, text)
    assert not mentions(ask(question, **sound).warnings, text)


# The question, a part of the message, options that are refused, and options that are answered.
REFUSALS = {
    "a negative share": ("stretch", "efficacy", {"efficacy": -0.1}, {"efficacy": 0}),
    "a share above one": ("stretch", "at most 1", {"efficacy": 1.1}, {"efficacy": 1}),
    "no transmission": ("schedule", "npi_factor", {"npi_factor": 0}, {"npi_factor": 0.1}),
    "a negative age": ("stretch", "minimum_age", {"minimum_age": -1}, {"minimum_age": 0}),
    "negative doses": ("allocate", "doses", {"coverage": None, "doses": -1}, {"coverage": None, "doses": 0}),
    "part of a dose": ("allocate", "is a count", {"coverage": None, "doses": 0.9}, {"coverage": None, "doses": 1}),
    "an empty priority": ("allocate", "priority", {"priority": []}, {"priority": ["60+"]}),
    "a range that runs backwards": ("allocate", "no range of ages", {"priority": "61-60"}, {"priority": "60-60"}),
    "an age past the oldest": ("stretch", "no range of ages", {"uptake": {0: 1, 131: 0}}, {"uptake": {0: 1, 130: 0}}),
    "an age given twice": ("stretch", "twice", {"uptake": "0-1:0,1+:1"}, {"uptake": "0-0:0,1+:1"}),
    "no value for the oldest": (
        "stretch",
        "no value from age 130",
        {"uptake": "0:0,20-129:1"},
        {"uptake": "0:0,20-130:1"},
    ),
    "a list without ages": ("stretch", "needs one number", {"uptake": [0.5]}, {"uptake": 0.5}),
    "an array without ages": ("stretch", "needs one number", {"uptake": np.array([0.5])}, {"uptake": np.float64(0.5)}),
    "text without ages": ("stretch", "needs one number", {"uptake": "0.5,0.6"}, {"uptake": "0:0.5,60:0.6"}),
    "essential workers in allocate": (
        "allocate",
        "no essential workers",
        {"priority": "20-59*"},
        {"priority": "20-59"},
    ),
    "a plan above the supply": (
        "allocate",
        "the supply is for 25",
        {"coverage": 0.25, "own_plan": 0.253},
        {"coverage": 0.25, "own_plan": 0.252},
    ),
    "more deaths than cases": (
        "schedule",
        "above clinical_fraction",
        {"clinical_fraction": 0.05, "infection_fatality": 0.051},
        {"clinical_fraction": 0.05, "infection_fatality": 0.05},
    ),
    "age bands that leave out the youngest": ("threshold", "from 0", {"age_bands": "5,60"}, {"age_bands": "0,5,60"}),
    "too many bands for a roll-out": (
        "schedule",
        "at most 24",
        {"age_bands": "0,1,...,24"},
        {"age_bands": "0,1,...,23"},
    ),
    "less efficacy against hospitalisation": (
        "allocate",
        "efficacy_against_hospitalisation is below efficacy",
        {"efficacy": 0.7, "efficacy_against_hospitalisation": 0.69},
        {"efficacy": 0.7, "efficacy_against_hospitalisation": 0.7},
    ),
    "less efficacy against death": (
        "allocate",
        "below efficacy",
        {"efficacy": 0.7, "efficacy_against_death": 0.69},
        {"efficacy": 0.7, "efficacy_against_death": 0.7},
    ),
}


@pytest.mark.parametrize("case", REFUSALS)
def test_a_refusal_comes_only_where_it_is_due(case):
    question, text, wrong, sound = REFUSALS[case]
    with pytest.raises(InputError, match=text):
        ask(question, **wrong)
    ask(question, **sound)


@pytest.mark.parametrize(
    ("older_people", "contacts", "is_warned_of"),
    [
        pytest.param(3e6, [[1, 3], [1, 1]], False, id="reciprocal"),
        pytest.param(3e6, [[1, 1], [3, 1]], True, id="imbalance 0.571 against 0"),
        pytest.param(1.01e6, [[1, 1], [1.01, 1]], False, id="imbalance 0.005 against 0"),
        pytest.param(1.1e6, [[1, 1], [10, 1]], False, id="imbalance 0.709 against 0.674"),
    ],
)
def test_a_matrix_is_called_transposed_only_if_that_fits_clearly_better(older_people, contacts, is_warned_of):
    ages = [0, 40]
    population = pd.Series([1e6, older_people], ages)
    answer = ask("stretch", population=population, contacts=np.array(contacts), contact_ages=ages)
    assert mentions(answer.warnings, "better transposed") == is_warned_of


def test_a_disease_that_only_an_empty_band_can_catch_is_refused():
    population = pd.Series([4e5, 9e5, 0], TOWN_AGES)
    with pytest.raises(InputError, match="nothing can spread"):
        ask("stretch", population=population, susceptibility={0: 0, 60: 1})


def test_contacts_given_as_the_population_are_refused():
    with pytest.raises(InputError, match="swapped"):
        ask("stretch", population=vaxalloc.read_contacts(OWN_FILES["contacts"]))


@pytest.mark.parametrize("files", [["population"], ["contacts"], ["population", "contacts"]], ids=" and ".join)
def test_a_filter_on_a_column_that_no_file_has_is_refused(files):
    tables = {
        "population": town_options()["population"].rename_axis("age").reset_index(name="people"),
        "contacts": town_options()["contacts"],
    }
    given = {name: tables[name] for name in files}
    assert ask("stretch", **given).people > 0
    with pytest.raises(InputError, match="district"):
        ask("stretch", **given, where="district=North")


def test_a_population_column_that_is_missing_is_refused_when_there_are_two_files():
    with pytest.raises(InputError, match="district"):
        ask("stretch", **OWN_FILES, population_column="district")


@pytest.mark.parametrize(
    ("name", "content"),
    [
        pytest.param("options.json", b"{", id="broken JSON"),
        pytest.param("options.yaml", b"r0: \xff", id="not text"),
        pytest.param("options.json", b"[" * 100_000, id="nested too deeply"),
    ],
)
def test_a_file_of_options_that_cannot_be_read_is_refused(tmp_path, name, content):
    path = tmp_path / name
    path.write_bytes(content)
    with pytest.raises(InputError, match="cannot be read"):
        ask("stretch", options=path)


def test_a_file_is_warned_of_once_it_differs_from_the_one_that_a_saved_answer_read(tmp_path):
    path = tmp_path / "population.csv"
    path.write_text("age,people\n0-19,400000\n20+,900000\n")
    saved = ask("stretch", population=path).to_dict()
    assert not mentions(ask("stretch", options=saved).warnings, "has changed")

    path.write_text("age,people\n0-19,500000\n20+,900000\n")
    assert mentions(ask("stretch", options=saved).warnings, "has changed")
