"""A fault in a scenario is refused with the file, the key's path, the cause and a correct example."""

import re

import pytest
import yaml

from vaxalloc import InputError, Scenario, VaxallocWarning
from vaxalloc.campaign.key_paths import resolve, with_changes, with_value
from vaxalloc.campaign.parts.disease import Disease, Initial
from vaxalloc.campaign.parts.groups import Group
from vaxalloc.campaign.parts.settings import Settings
from vaxalloc.campaign.parts.supply import Supply
from vaxalloc.campaign.parts.vaccines import Vaccine
from vaxalloc.campaign.problems import EXAMPLES

TWO_DOSES = {"doses": 2, "interval_days": 21, "protection": "all-or-nothing"}
FAULTS = [
    ("disease.latent_day", 3, "disease.latent_day: unknown key (did you mean 'latent_days'?). Example: latent_days: 4"),
    ("strategys", {}, "strategys: unknown key (did you mean 'strategies'?)"),
    ("place.contry", "Peru", "place.contry: unknown key (did you mean 'country'?)"),
    ("supply.deliveries.0.vaccine", "B", "supply.deliveries.0.vaccine: unknown vaccine 'B' (known: A)"),
    ("groups.frail", {"share": "96%"}, "groups: the shares add up to 101% at ages 20-59 (carers 5%, frail 96%)"),
    ("disease.infection_fatality", {0: 0.1, 60: 1.2}, "disease.infection_fatality.60: must be at most 1"),
    ("groups.frail", {"share": "1%", "severity": 40}, "groups.frail.severity: it makes hospitalisation 2.3 per"),
    ("uptake", 20, "uptake: must be at most 1 (for 20%, give 0.2 or 20%); it is 20"),
    ("supply.wastage", 5, "supply.wastage: must be at most 1 (for 5%"),
    ("vaccines.A.efficacy.infection", 60, "vaccines.A.efficacy.infection: must be at most 1 (for 60%"),
    ("vaccines.A.efficacy.death", 0.3, "vaccines.A.efficacy.death: it is below the efficacy against infection (30% ag"),
    ("vaccines.A.efficacy", 0.9, "vaccines.A.efficacy: must say against what"),
    ("vaccines.A.efficacy.infection", [0.3, 0.5], "vaccines.A.efficacy.infection: a list is by dose"),
    ("vaccines.A.doses", 2, "vaccines.A.interval_days: a vaccine of two doses needs"),
    ("vaccines.A", TWO_DOSES | {"efficacy": {"infection": [0.6, 0.5]}}, "a second dose never removes immunity"),
    ("vaccines.A.lag_days", True, "vaccines.A.lag_days: cannot be true"),
    ("disease.latent_days", None, "disease.latent_days: it is missing"),
    ("disease.r0", float("nan"), "disease.r0: must be"),
    ("disease.preset", "covid2020", "disease.preset: unknown preset 'covid2020' (did you mean 'covid-2020'?)"),
    ("disease.susceptibility", 0, "disease.susceptibility: nobody can both catch"),
    ("disease.transmission", {"01/03/2025": 1.2}, "needs a date written as year-month-day"),
    ("disease.hospitalisation", {20: 0.1}, "disease.hospitalisation: needs a value from age 0"),
    ("start", "2025-02-30", "start: day is out of range for month"),
    ("initial", {"immune": 0.9, "infectious": 0.2}, "initial: the immune and the infected add up to 110%"),
    ("initial", {"infected": 0.01, "exposed": 0.01}, "initial.infected: give infected, or else"),
    ("supply.deliveries.0.doses", 0.3, "supply.deliveries.0.doses: is a count"),
    ("supply.capacity", "1%", "supply.capacity: is a count"),
    ("strategies.plan", ["60+", "carer"], "strategies.plan: step 2: 'carer' is neither a range of ages"),
    ("strategies.plan", [60], "strategies.plan: step 1: 60 could be one age or many"),
    ("strategies.plan", [{"who": "60+", "coverage": 50}], "step 1: coverage: must be at most 1 (for 50%"),
    ("strategies.uniform", ["60+"], "strategies.uniform: a strategy of this name is built in"),
    (
        "strategies.plan",
        {"priority": [], "changes": {"vaccines.B.lag_days": 3}},
        "plan.changes: vaccines: there is no 'B'",
    ),
    ("strategies.plan", {"priority": [], "changes": {"days": 30}}, "plan.changes: days: it is the same for all"),
    ("days", 10**9, "days: must be less than or equal to 3650"),
    ("vaccines", {n: {"efficacy": {}} for n in "ABCDEFGHI"}, "vaccines: has 9 entries, and the limit is 8"),
    (
        "groups",
        {f"g{n}": {"share": dict.fromkeys(range(99), 0.01)} for n in range(11)} | {"carers": {"share": 0}},
        "1,188 cells",
    ),
]


def refusal(tmp_path, text):
    path = tmp_path / "town.yaml"
    path.write_text(text if isinstance(text, str) else yaml.safe_dump(text, sort_keys=False))
    with pytest.raises(InputError) as caught:
        Scenario.from_file(path)
    assert str(caught.value).startswith(str(path))
    return str(caught.value)


@pytest.mark.parametrize(("path", "value", "expected"), FAULTS, ids=[f"{n}-{f[0]}" for n, f in enumerate(FAULTS)])
def test_a_fault_is_named(tmp_path, small, path, value, expected):
    message = refusal(tmp_path, with_value(small, resolve(small, path), value))
    assert expected in message
    assert "Example: " in message


def test_r0_and_rt_together_are_refused(tmp_path, small):
    small["disease"]["rt"] = 1.2
    assert "disease.rt: r0 is given too" in refusal(tmp_path, small)


@pytest.mark.parametrize(
    ("text", "expected"),
    [("", "a scenario needs keys"), ("days: 3\ndays: 4\n", "line 2: 'days' is given twice"), ("a: [1,\n", "line 2")],
)
def test_a_file_that_is_no_scenario(tmp_path, text, expected):
    assert expected in refusal(tmp_path, text)


def test_commas_in_a_number_between_braces(tmp_path, small):
    del small["supply"]
    text = yaml.safe_dump(small) + "supply: {deliveries: [{date: 2025-01-01, doses: 1,500,000}]}"
    assert "supply.deliveries.0: a number between { and } cannot hold commas" in refusal(tmp_path, text)


def test_the_readers_advice_names_keys_and_not_flags(tmp_path, small):
    small["place"]["contacts"] = [[1.5, 2.5], [3.5, 4.5]]
    assert "give their lower ages with place.contact_ages" in refusal(tmp_path, small)


def test_every_key_has_an_example():
    parts = {
        "": Settings,
        "disease.": Disease,
        "initial.": Initial,
        "groups.*.": Group,
        "vaccines.*.": Vaccine,
        "supply.": Supply,
    }
    assert {prefix + key for prefix, part in parts.items() for key in part.model_fields} <= set(EXAMPLES)


@pytest.mark.filterwarnings("ignore::vaxalloc.VaxallocWarning")
@pytest.mark.parametrize("pattern", EXAMPLES)
def test_every_example_is_correct(small, pattern):
    small["strategies"] = {"plan": {"priority": ["60+"]}}
    small["vaccines"]["A"]["interval_days"] = 21
    names = {"groups": "carers", "vaccines": "A", "strategies": "plan", "deliveries": "0"}
    path = re.sub(r"(\w+)\.\*", lambda found: f"{found[1]}.{names[found[1]]}", pattern)
    assert isinstance(Scenario.from_dict(with_changes(small, {path: yaml.safe_load(EXAMPLES[pattern])})), Scenario)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"disease.infection_fatality": 0.5}, "averages 50% of infections. If you meant percentages"),
        ({"initial.infected": 0.2}, "20% are infected on the first day"),
        ({"initial.infected": None}, "There is no epidemic"),
        ({"supply.deliveries.0.date": "2026-01-01"}, "arrive after the last day, 2025-04-30"),
        ({"supply.deliveries.0.doses": 4}, "not in thousands or millions"),
        ({"vaccines.A.waned_efficacy.death": 0.5}, "no effect without waning_days"),
        ({"vaccines.A.interval_days": 21}, "for two, add doses: 2"),
        ({"vaccines.A.waned_efficacy.infection": 0.6, "vaccines.A.waning_days": 99}, "before it wanes than after"),
        ({"hospital_beds": 10, "disease.days_in_hospital": None}, "Beds in use are unknown"),
        ({"groups.carers.share": 0}, "Nobody is in the group carers"),
    ],
)
def test_what_was_probably_not_meant_gets_a_warning(small, changes, expected):
    scenario = Scenario.from_dict(small)
    with pytest.warns(VaxallocWarning) as caught:
        result = scenario.replace(changes).simulate("plan")
    assert any(expected in str(warning.message) for warning in caught)
    assert any(expected in warning for warning in result.warnings)
