"""The short answer leads with the burden averted, marks its defaults, and leaves the rest to --details."""

import re

import numpy as np
import pytest
from oracles.demography import town_options
from scipy.optimize import brentq
from typer.testing import CliRunner

import vaxalloc
from vaxalloc.cli.app import app
from vaxalloc.questions.wording.assumptions import main_assumptions
from vaxalloc.questions.wording.findings import findings

pytestmark = pytest.mark.filterwarnings("ignore::vaxalloc.VaxallocWarning")

# People who are all alike and mix at random, so that one equation gives the final size.
PEOPLE = 1_000_000
R0, IFR, EFFICACY, COVERAGE = 2.0, 0.01, 0.8, 0.25
ALIKE = {
    "population": {"ages": [0, 40], "people": [PEOPLE / 2, PEOPLE / 2]},
    "contacts": {"ages": [0, 40], "matrix": [[5, 5], [5, 5]]},
    "r0": R0,
    "susceptibility": 1,
    "clinical_fraction": 1,
    "prior_immunity": 0,
    "efficacy": EFFICACY,
}


def infections(susceptible):
    return PEOPLE * brentq(lambda size: size - susceptible * (1 - np.exp(-R0 * size)), 1e-6, 1)


def numbers(sentence):
    return [float(number.replace(",", "")) for number in re.findall(r"\d[\d,]*(?:\.\d+)?", sentence)]


@pytest.mark.parametrize(
    ("question", "options"),
    [
        ("allocate", {"coverage": COVERAGE, "objective": "deaths"}),
        ("allocate", {"coverage": COVERAGE}),
        # Every dose comes before the epidemic grows.
        (
            "schedule",
            {"supply": [COVERAGE, 0], "months": 24, "initial_infected": 1e-8, "age_bands": [0, 40]}
            | {"distancing": False, "npi_factor": 1, "contacts_when_ill": 1},
        ),
    ],
)
def test_the_deaths_averted_are_those_of_the_final_size_equation(question, options):
    answer = getattr(vaxalloc, question)(**ALIKE, infection_fatality=IFR, **options)
    unvaccinated = IFR * infections(1)
    averted = unvaccinated - IFR * infections(1 - EFFICACY * COVERAGE)
    expected = [averted, unvaccinated, 100 * averted / unvaccinated]
    assert numbers(findings(answer)[0])[:3] == pytest.approx(expected, rel=2e-3)


def test_a_threshold_that_passes_over_the_oldest_says_what_that_risks():
    assert "rely on herd immunity" in str(vaxalloc.threshold(country="KEN"))
    only_the_old_spread_it = {0: 0.01, 70: 1}
    assert "rely on" not in str(vaxalloc.threshold(country="KEN", susceptibility=only_the_old_spread_it))


def test_the_threshold_leads_with_the_textbook_coverage_and_the_epidemic_that_it_averts():
    coverage = (1 - 1 / R0) / EFFICACY
    lead = findings(vaxalloc.threshold(**ALIKE))[0]
    assert numbers(lead) == pytest.approx([coverage * PEOPLE, 100 * coverage, infections(1)], rel=1e-5)


def test_stretch_counts_deaths_averted_from_no_vaccination_and_not_from_the_status_quo():
    answer = vaxalloc.stretch(**ALIKE, infection_fatality=IFR, initial_infected=1e-6, days=1000)
    averted, unvaccinated, *_ = numbers(findings(answer)[0])
    assert unvaccinated == pytest.approx(IFR * infections(1), rel=2e-3)
    assert unvaccinated - averted == pytest.approx(answer.by_age.loc["smaller doses", "deaths"].sum(), abs=1)


def test_the_ages_that_are_named_take_the_whole_supply():
    answer = vaxalloc.allocate(**town_options(), coverage=0.3, objective="deaths")
    courses = 0
    for percent, youngest, oldest in re.findall(r"(\d+)% of ages (\d+)[-+](\d*)", findings(answer)[1]):
        starts = np.array([int(re.match(r"\d+", label)[0]) for label in answer.by_age.index])
        named = (starts >= int(youngest)) & (starts <= int(oldest or 200))
        courses += int(percent) / 100 * answer.by_age["people"][named].sum()
    assert courses == pytest.approx(0.3 * answer.people, rel=0.01)


def test_only_what_was_left_out_is_called_a_default():
    given = {"r0": 2, "efficacy": {0: 0.9, 60: 0.7}, "infection_fatality": 0.01, "prior_immunity": 0.1}
    assert "default" not in " ".join(main_assumptions(vaxalloc.allocate("BEL", coverage=0.2, **given)))
    marked = [line for line in main_assumptions(vaxalloc.allocate("BEL", coverage=0.2)) if "(default" in line]
    assert [line.split(":")[0] for line in marked] == ["R0", "Efficacy against infection", "IFR", "Prior immunity"]


@pytest.mark.parametrize(
    ("question", "options", "says"),
    [
        ("allocate", {"coverage": 0, "objective": "yll"}, "averts none of"),
        ("allocate", {"coverage": 0.2, "r0": 0.9}, "no burden to avert"),
        ("allocate", {"coverage": 0.2, "objective": "deaths", "r0": [2.9, 3]}, "best at each of your values of R0"),
        ("allocate", {"coverage": 0.3, "objective": "deaths", "r0": [1.5, 3]}, "best compromise"),
        ("allocate", {"coverage": 0.2, "objective": "deaths", "reading": "published"}, "counts protection twice"),
        ("threshold", {"r0": 9, "efficacy": {0: 0.9, 60: 0.7}}, "out of reach"),
        ("schedule", {"months": 2}, "Offer doses to ages 75+ from day 0"),
        ("stretch", {"supply": 0}, "deaths stay the same"),
    ],
)
def test_a_printed_answer_is_short_and_in_words(question, options, says):
    short = str(getattr(vaxalloc, question)("BEL", **options)).partition("\n\nWarning")[0]
    assert says in " ".join(short.split())
    assert len(short.splitlines()) <= 22
    assert not re.search(r"[{}\[\]_]|\b(nan|inf|None)\b", short)


def test_details_add_the_tables_and_name_the_near_optimal_range():
    command = ["allocate", "--country", "BEL", "--coverage", "0.2", "--objective", "deaths"]
    short = CliRunner().invoke(app, command).stdout
    whole = CliRunner().invoke(app, [*command, "--details"]).stdout
    assert whole.startswith(short.partition("Add --details")[0])
    for part in ("near-optimal range", "not an uncertainty interval", "Sources", "--coverage 0.2"):
        assert part in " ".join(whole.split())
        assert part not in short
