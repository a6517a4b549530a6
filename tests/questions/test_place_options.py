"""The options that choose and read the place's data, and `options` itself, through each of the four questions.

The tests write files that hold the true data beside a decoy, and check that the answer rests on the true data.
"""

from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd
import pytest
import rdata
import yaml
from oracles.buckner import Buckner
from oracles.demography import (
    FIVE_YEAR_AGES,
    PREM_AGES,
    SETTINGS,
    TOWN,
    TOWN_CONTACTS,
    TOWN_PEOPLE,
    YEARS,
    Place,
    labels,
    long_table,
    packaged_country,
    spread_over_years,
    town_options,
)
from oracles.meehan import PAPER, Meehan
from oracles.option_coverage import QUESTIONS, covers
from oracles.wiecek import Wiecek
from places import MIRROR

import vaxalloc

pytestmark = pytest.mark.filterwarnings("ignore::vaxalloc.VaxallocWarning")
in_each_question = pytest.mark.parametrize("question", QUESTIONS)

SAME_EQUATIONS = 1e-9  # Both sides find the spectral radius of the same matrix.

# With immunity that differs by age, the starting Reff depends on both the population and the contacts.
DISEASE = {"r0": 2.0, "prior_immunity": {0: 0.6, 20: 0.1, 60: 0.3}}
# With these, `schedule` makes no use of how contacts divide among settings.
NO_DISTANCING = {"distancing": False, "contacts_when_ill": 1}
# The least work that each question can be given.
SMALL_CAMPAIGN = {
    "allocate": {"coverage": 0},
    "threshold": {},
    "schedule": {"months": 1, "supply": 0, **NO_DISTANCING},
    "stretch": {"days": 1},
}

# These edges cut through the models' bands. Otherwise a matrix and its transpose would have the same Reff.
CONTACT_AGES = [0, 18, 62]
CONTACTS = TOWN.total_contacts
DECOY_CONTACTS = TOWN_CONTACTS["school"]
DECOY_PEOPLE = 2 * TOWN_PEOPLE[::-1]
TRUE_PLACE = replace(TOWN, contact_ages=CONTACT_AGES)


def covers_in_each_question(*options):
    def declare(test):
        for question in QUESTIONS:
            test = covers(question, *options)(test)
        return test

    return declare


def ask(question, **options):
    return getattr(vaxalloc, question)(**(DISEASE | SMALL_CAMPAIGN[question] | options))


@cache
def starting_reff(question, place):
    if question == "schedule":
        by_setting = dict.fromkeys(SETTINGS, place.total_contacts / len(SETTINGS))
        return Buckner(replace(place, contacts_by_setting=by_setting), **DISEASE, **NO_DISTANCING).starting_reff
    if question == "stretch":
        return Wiecek(place, **DISEASE).starting_reff
    model = Meehan(place, **DISEASE)
    return model.reff(model.no_vaccine)


def check_place(answer, place):
    assert answer.people == pytest.approx(place.people_by_year.sum(), rel=SAME_EQUATIONS)
    assert answer.starting_reff == pytest.approx(starting_reff(answer.question, place), rel=SAME_EQUATIONS)


def population_table(people=TOWN_PEOPLE, **constant_columns):
    return pd.DataFrame({"age": labels(FIVE_YEAR_AGES), "people": people}).assign(**constant_columns)


def square_table(matrix=CONTACTS):
    return pd.DataFrame(matrix, index=labels(CONTACT_AGES), columns=labels(CONTACT_AGES)).reset_index(names="")


def write_csv(path, *tables, **format_options):
    pd.concat(tables).to_csv(path, index=False, **format_options)
    return path


def write_workbook(path, sheets):
    with pd.ExcelWriter(path) as workbook:
        for name, table in sheets.items():
            table.to_excel(workbook, sheet_name=name, index=False)
    return path


def plain_files(folder):
    return {
        "population": write_csv(folder / "population.csv", population_table()),
        "contacts": write_csv(folder / "contacts.csv", square_table()),
    }


# Each of these writes a file that is misread or refused without one option. It returns the file and that option.


def population_without_ages(folder):
    path = write_csv(folder / "a.csv", population_table()[["people"]])
    return {"population": path, "population_ages": "0,5,...,100"}


def population_in_thousands(folder):
    path = write_csv(folder / "a.csv", population_table(TOWN_PEOPLE // 1000))
    return {"population": path, "population_unit": "thousands"}


def population_of_three_districts(folder):
    table = population_table().drop(columns="people")
    table = table.assign(north=DECOY_PEOPLE, east=TOWN_PEOPLE - 700, west=700)
    return {"population": write_csv(folder / "a.csv", table), "population_column": "east+west"}


def population_on_two_sheets(folder):
    sheets = {"North": population_table(DECOY_PEOPLE), "South": population_table()}
    return {"population": write_workbook(folder / "a.xlsx", sheets), "population_sheet": "South"}


def population_of_two_years(folder):
    path = write_csv(folder / "a.csv", population_table(DECOY_PEOPLE, year=2020), population_table(year=2023))
    return {"population": path, "year": 2023}


def population_of_two_countries(folder):
    tables = [population_table(DECOY_PEOPLE, country="Norway"), population_table(country="Kenya")]
    return {"population": write_csv(folder / "a.csv", *tables), "country": "Kenya"}


def population_of_two_scenarios(folder):
    tables = [population_table(DECOY_PEOPLE, scenario="A"), population_table(scenario="B")]
    return {"population": write_csv(folder / "a.csv", *tables), "where": "scenario=B"}


def population_with_two_age_columns(folder):
    table = population_table().rename(columns={"age": "age now"})
    table.insert(0, "age at entry", labels(range(0, 42, 2)))
    return {"population": write_csv(folder / "a.csv", table), "age_column": "age now"}


def population_with_an_ambiguous_comma(folder):
    table = population_table(TOWN_PEOPLE / 1000).rename(columns={"people": "population (thousands)"})
    path = write_csv(folder / "a.csv", table, sep=";", decimal=",", float_format="%.3f")
    return {"population": path, "decimal": ","}


def population_in_an_ibm_encoding(folder):
    return {"population": write_csv(folder / "a.csv", population_table(), encoding="cp500"), "encoding": "cp500"}


def contacts_without_ages(folder):
    path = write_csv(folder / "a.csv", pd.DataFrame(CONTACTS), header=False)
    return {"contacts": path, "contact_ages": CONTACT_AGES}


def contacts_with_participants_in_columns(folder):
    return {"contacts": write_csv(folder / "a.csv", square_table(CONTACTS.T)), "participants": "columns"}


def contacts_of_two_surveys(folder):
    table = long_table(CONTACTS, CONTACT_AGES).rename(columns={"contacts": "autumn"})
    table.insert(2, "spring", DECOY_CONTACTS.ravel())
    return {"contacts": write_csv(folder / "a.csv", table), "contact_column": "autumn"}


def contacts_on_two_sheets(folder):
    sheets = {"North": square_table(DECOY_CONTACTS), "South": square_table()}
    return {"contacts": write_workbook(folder / "a.xlsx", sheets), "contact_sheet": "South"}


def contacts_by_setting(folder):
    tables = [long_table(DECOY_CONTACTS, CONTACT_AGES, setting=setting) for setting in ("home", "school", "other")]
    tables.append(long_table(CONTACTS, CONTACT_AGES, setting="work"))
    return {"contacts": write_csv(folder / "a.csv", *tables), "setting": "work"}


def contacts_by_area(folder):
    tables = [long_table(DECOY_CONTACTS, CONTACT_AGES, area=area) for area in ("overall", "urban")]
    tables.append(long_table(CONTACTS, CONTACT_AGES, area="rural"))
    return {"contacts": write_csv(folder / "a.csv", *tables), "area": "rural"}


FILE_THAT_NEEDS = {
    "population_ages": population_without_ages,
    "population_unit": population_in_thousands,
    "population_column": population_of_three_districts,
    "population_sheet": population_on_two_sheets,
    "year": population_of_two_years,
    "country": population_of_two_countries,
    "where": population_of_two_scenarios,
    "age_column": population_with_two_age_columns,
    "decimal": population_with_an_ambiguous_comma,
    "encoding": population_in_an_ibm_encoding,
    "contact_ages": contacts_without_ages,
    "participants": contacts_with_participants_in_columns,
    "contact_column": contacts_of_two_surveys,
    "contact_sheet": contacts_on_two_sheets,
    "setting": contacts_by_setting,
    "area": contacts_by_area,
}


@covers_in_each_question("population", "contacts")
@in_each_question
def test_your_own_files_replace_the_country_s_data(question, tmp_path):
    check_place(ask(question, country="Kenya", **plain_files(tmp_path)), TRUE_PLACE)


@covers_in_each_question(*FILE_THAT_NEEDS)
@in_each_question
@pytest.mark.parametrize("option", FILE_THAT_NEEDS)
def test_an_option_for_reading_a_file(question, option, tmp_path):
    options = plain_files(tmp_path) | FILE_THAT_NEEDS[option](tmp_path)
    if option == "encoding":  # It applies to both files.
        write_csv(options["contacts"], square_table(), encoding=options["encoding"])
    if option == "decimal":  # So does this.
        write_csv(options["contacts"], square_table(), sep=";", decimal=options["decimal"])
    check_place(ask(question, **options), TRUE_PLACE)


@pytest.mark.parametrize("option", FILE_THAT_NEEDS)
def test_the_file_does_need_its_option(option, tmp_path):
    """Otherwise the test above would pass with the option ignored."""
    options = plain_files(tmp_path) | FILE_THAT_NEEDS[option](tmp_path)
    del options[option]
    for question in ("allocate", "stretch"):
        with pytest.raises((vaxalloc.InputError, AssertionError)):
            check_place(ask(question, **options), TRUE_PLACE)


@covers_in_each_question("country")
@in_each_question
@pytest.mark.parametrize("country", ["Kenya", "KEN"])
def test_a_packaged_country(question, country):
    answer = ask(question, country=country)
    check_place(answer, packaged_country("Kenya"))
    assert answer.place == "Kenya"
    assert answer.iso3 == "KEN"


@covers_in_each_question("year")
@in_each_question
def test_a_packaged_population_is_interpolated_between_tens_of_years(question):
    earlier = packaged_country("Kenya", 2040)
    later = packaged_country("Kenya", 2050)
    in_2043 = replace(earlier, people_by_year=0.7 * earlier.people_by_year + 0.3 * later.people_by_year)
    check_place(ask(question, country="Kenya", year=2043), in_2043)


@pytest.fixture
def mirrored_originals(tmp_path, monkeypatch):
    """The original files come from the mirror, into a cache of the test's own."""
    monkeypatch.setenv("VAXALLOC_MIRROR", str(MIRROR))
    monkeypatch.chdir(tmp_path)
    (tmp_path / "data" / "cache").mkdir(parents=True)


def original_file(name):
    (path,) = MIRROR.glob(f"**/{name}")
    return path


@cache
def meehan_s_country(iso3):
    populations = pd.read_csv(original_file("original/poptotal.csv"), encoding="latin-1", index_col="iso3c")
    people = populations.loc[iso3, [f"age{age}" for age in FIVE_YEAR_AGES]]
    contacts = rdata.read_rda(original_file("prem_2020/contact_all.rdata"))["contact_all"][iso3]
    return Place(spread_over_years(people), PREM_AGES, np.array(contacts), {}, TOWN.years_left)


def buckner_s_united_states():
    census = pd.read_csv(original_file("USA_population.csv"))
    everyone = census.query("SEX == 0 and ORIGIN == 0 and RACE == 0 and YEAR == 2020")
    people = everyone[[f"POP_{age}" for age in YEARS]].to_numpy(float).ravel()
    contacts = np.zeros((len(PREM_AGES), len(PREM_AGES)))
    for setting in ("home", "work", "school", "other_locations"):
        path = original_file(f"MUestimates_{setting}_2.xlsx")
        contacts += pd.read_excel(path, "United States of America", header=None, engine="calamine").to_numpy(float)
    return Place(people, PREM_AGES, contacts, {}, TOWN.years_left)


@covers_in_each_question("inputs")
@in_each_question
@pytest.mark.originals
@pytest.mark.usefixtures("mirrored_originals")
def test_the_original_inputs_are_the_authors_files(question):
    if question == "schedule":
        check_place(ask(question, country="USA", inputs="original"), buckner_s_united_states())
    else:
        check_place(ask(question, country="Nepal", inputs="original"), meehan_s_country("NPL"))


@pytest.mark.originals
@pytest.mark.usefixtures("mirrored_originals")
def test_the_original_inputs_bring_the_authors_r0():
    answer = vaxalloc.allocate("MKD", inputs="original", coverage=0)
    assert answer.starting_reff == pytest.approx(PAPER["r0"]["constants"]["MKD"])


@covers_in_each_question("options")
@in_each_question
def test_a_file_of_options_is_read_and_a_keyword_overrides_it(question, tmp_path):
    plain_files(tmp_path)
    stored = DISEASE | SMALL_CAMPAIGN[question] | {"r0": 7.0}
    stored |= {"population": "population.csv", "contacts": "contacts.csv"}  # Paths are tried beside the file.
    path = tmp_path / "options.yaml"
    path.write_text(yaml.safe_dump(stored), encoding="utf-8")
    check_place(getattr(vaxalloc, question)(options=path, r0=DISEASE["r0"]), TRUE_PLACE)


@in_each_question
def test_an_answer_s_options_put_another_question_in_the_same_place(question):
    first = vaxalloc.threshold(**town_options(), **DISEASE)
    second = getattr(vaxalloc, question)(options=first.to_dict(), **SMALL_CAMPAIGN[question])
    check_place(second, TOWN)
