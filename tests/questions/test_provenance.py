"""What an answer records of its question, and what that record does when it is passed back."""

import pytest
from oracles.demography import town_options
from oracles.shared import paper_parameters
from places import EXAMPLES

import vaxalloc
from vaxalloc.readers.values import as_typed

pytestmark = pytest.mark.filterwarnings("ignore::vaxalloc.VaxallocWarning")


def mentions(lines, text):
    return any(text in line for line in lines)


@pytest.mark.parametrize(
    ("question", "options"),
    [
        ("allocate", {"coverage": 0}),
        ("schedule", {"months": 1, "supply": 0}),
        ("stretch", {"days": 1, "clinical_fraction": 0.5}),
    ],
)
def test_one_paper_s_disease_is_not_recorded_for_another_question_to_inherit(question, options):
    recorded = getattr(vaxalloc, question)("BEL", **options).options
    for name in ("susceptibility", "fatality", "asymptomatic_infectiousness", "latent_days", "infectious_days"):
        assert recorded.get(name) is None, name


def test_the_paper_s_vaccine_is_recorded():
    paper = paper_parameters("wiecek2021")
    recorded = vaxalloc.stretch("BEL", days=1).options
    assert recorded["efficacy"] == paper["efficacy"]
    assert recorded["supply"] == paper["rate"]


def test_the_stretched_dose_of_a_saved_answer_follows_a_new_efficacy():
    saved = vaxalloc.stretch("BEL", days=60).to_dict()
    again = vaxalloc.stretch(options=saved, efficacy=0.5)
    assert again.deaths_ratio == vaxalloc.stretch("BEL", days=60, efficacy=0.5).deaths_ratio


@pytest.mark.parametrize("r0", [2.0, [2.0, 3.0]])
def test_r0_is_recorded_as_it_was_given(r0):
    assert vaxalloc.allocate("BEL", coverage=0, r0=r0).options["r0"] == r0


def test_a_saved_supply_holds_for_the_same_question():
    saved = vaxalloc.stretch("BEL", days=1, supply=0.001).to_dict()
    assert vaxalloc.stretch(options=saved).options["supply"] == 0.001


def test_a_coverage_replaces_a_stored_count_of_doses():
    stored = {"country": "BEL", "doses": 500_000, "doses_per_course": 2}
    assert vaxalloc.allocate(options=stored, coverage=1).coverage == pytest.approx(1)


@pytest.mark.parametrize("from_file", [[], ["population"], ["contacts"], ["population", "contacts"]], ids=str)
def test_a_filter_is_recorded_only_while_a_file_needs_it(tmp_path, from_file):
    tables = {
        "population": town_options()["population"].rename_axis("age").reset_index(name="people"),
        "contacts": town_options()["contacts"],
    }
    given = {name: table.assign(district="North") for name, table in tables.items()}
    for name in from_file:
        path = tmp_path / f"{name}.csv"
        given[name].to_csv(path, index=False)
        given[name] = path
    answer = vaxalloc.stretch(**given, where="district=North", days=1)
    assert answer.options["where"] == (["district=North"] if from_file else None)


def test_a_saved_answer_reads_its_file_again(tmp_path):
    path = tmp_path / "population.csv"
    path.write_text("age,people\n0-19,400000\n20+,900000\n")
    saved = vaxalloc.stretch("BEL", population=path, days=1).to_dict()

    path.write_text("age,people\n0-19,500000\n20+,900000\n")
    assert vaxalloc.stretch(options=saved).people == pytest.approx(1_400_000)


def test_the_empty_ages_are_named():
    answer = vaxalloc.stretch("BEL", population={"0-19": 4e5, "20-79": 9e5, "80+": 0}, days=1)
    assert mentions(answer.assumptions, "Nobody is aged 80+,")


def test_a_place_with_no_country_is_named_after_its_population_file():
    answer = vaxalloc.stretch(population=EXAMPLES / "population.csv", contacts=EXAMPLES / "contacts.csv", days=1)
    assert answer.place == "population"


@pytest.mark.parametrize(
    ("question", "text", "applies", "does_not_apply"),
    [
        ("allocate", "come last", {"priority": "60+"}, {"priority": "60+,0-59"}),
        ("allocate", "scaled down", {"coverage": 0.25, "own_plan": 0.251}, {"coverage": 0.25, "own_plan": 0.25}),
        ("allocate", "not yet immune", {"prior_immunity": 0.2}, {"prior_immunity": 0.2, "screening": False}),
        ("schedule", "over 80 have no contacts", {"reading": "published"}, {"reading": "corrected"}),
        ("schedule", "the ill keep", {}, {"contacts_when_ill": 0.5}),
        ("stretch", "your efficacy times", {"efficacy": 0.6}, {}),
        ("stretch", "asymptomatic_infectiousness =", {"clinical_fraction": 0.5}, {}),
    ],
)
def test_an_assumption_is_listed_only_where_it_applies(question, text, applies, does_not_apply):
    ask = getattr(vaxalloc, question)
    quick = {"allocate": {"coverage": 0}, "schedule": {"months": 1, "supply": 0}, "stretch": {"days": 1}}[question]
    assert mentions(ask("BEL", **(quick | applies)).assumptions, text)
    assert not mentions(ask("BEL", **(quick | does_not_apply)).assumptions, text)


@pytest.mark.parametrize(("wait_months", "is_an_example"), [(None, True), (2, False)])
def test_the_wait_is_called_an_example_unless_it_was_given(wait_months, is_an_example):
    answer = vaxalloc.stretch("BEL", strategy="weaker", wait_months=wait_months, days=1)
    assert ("2 months (default: only an example)" in str(answer)) == is_an_example


@pytest.mark.parametrize(
    ("value", "typed"),
    [
        (0.123456, "0.1235"),
        (52.5, "52.5"),
        (123456.7, "123457"),
        ({0: 0.9}, "0.9"),
        ({0: 0.9, 60: 0.5}, "0:0.9,60:0.5"),
        ([0.1, 0.2], "0.1,0.2"),
        (True, "true"),
        ("KEN", "KEN"),
    ],
)
def test_a_value_is_shown_as_it_would_be_typed(value, typed):
    assert as_typed(value) == typed


def test_an_exact_value_keeps_its_digits():
    assert as_typed({0: 0.123456789, 60: 0.5}, exact=True) == "0:0.123456789,60:0.5"
