"""How labels, corrections and fragile conclusions are put into words."""

import shutil

import pandas as pd
import pytest

from vaxalloc.audit.verdicts import label
from vaxalloc.common.tables import read_table, select, write_table
from vaxalloc.report import conclusions
from vaxalloc.report.age_words import ages_covered
from vaxalloc.report.robustness import STORED, Robustness, tables_in
from vaxalloc.report.structure import Structure


@pytest.mark.parametrize(
    ("verdict", "identified", "sentence"),
    [
        ("reproduced", True, "Reproduced."),
        ("near", True, "Approximately reproduced."),
        ("reproduced", False, "Not identified: it is true of our optimum, but false of"),
        ("near", False, "Not identified: it is false of our optimum, but true of"),
    ],
)
def test_a_claim_that_is_not_identified_is_neither_reproduced_nor_near(verdict, identified, sentence):
    claim = {"verdict": verdict, "label": label(verdict, identified=identified), "other_sense": ""}
    assert conclusions.standing(claim).startswith(sentence)


def test_a_correction_is_a_change_in_the_effect():
    corrected = {"verdict": "not reproduced", "finding": "The range is 1-9%. We get 7.5%."}
    claim = {
        "verdict": "reproduced",
        "finding": "The range is 1-9%. We get 2.5%.",
        "readings": {"corrected": corrected},
    }
    paper = {"once_corrected": "Corrected"}
    assert conclusions.once_corrected(claim, paper) == "Corrected: We get 7.5%."
    assert conclusions.once_corrected(claim | corrected, paper) == ""


@pytest.fixture
def with_summary(tmp_path):
    """The stored results, with another summary."""

    def results(summary):
        (tmp_path / "robustness").mkdir()
        for name, path in tables_in(tmp_path).items():
            shutil.copy(STORED / f"{name}.csv", path)
        write_table(tmp_path / "robustness.csv", summary)
        return Robustness(tmp_path)

    return results


def claim_of(claim_id, statement="It is so.", shown_as="reproduced"):
    return {"id": claim_id, "statement": statement, "label": shown_as, "stored_verdict": "", "stored_settled": ""}


def test_a_conclusion_is_named_as_fragile_under_half_by_either_rule(with_summary):
    summary = select(read_table(STORED / "summary.csv"), id=["m-halving", "m-switch", "m-middle-aged-first"])
    summary = summary.assign(cases=10, not_applicable=0, holds=5, holds_stricter=float("nan"))
    summary.loc[(summary["id"] == "m-switch") & (summary["axis"] == "parameters"), "holds"] = 4
    summary.loc[(summary["id"] == "m-halving") & (summary["axis"] == "countries"), "holds_stricter"] = 1
    claims = [claim_of("m-halving", "It can halve."), claim_of("m-switch"), claim_of("m-middle-aged-first")]
    results = with_summary(summary)
    halving, switch = results.fragile(claims).values()
    assert halving.conclusion == "It can halve." and halving.only_by_stricter_rule
    assert "in only 1 of 10 countries." in halving.cases and "one country is enough" in halving.cases
    assert "count" not in halving.cases.lower().replace("countr", "")  # Only the rules' conditions are quoted.
    assert switch.cases == "This is true in 4 of 10 parameter draws." and not switch.only_by_stricter_rule
    assert "not identified" in results.fragile([claim_of("m-switch", shown_as="not identified")])["m-switch"].cases


def test_what_a_conclusion_depends_on_names_its_threshold_apart_from_the_size_of_its_effect():
    size, verdict = Robustness().conclusions()["b-deaths-17"]["driver"].split(" Whether ")
    drivers = select(read_table(STORED / "drivers.csv"), id="b-deaths-17")
    assert drivers["label"][drivers["correlation"].abs().idxmax()] in size
    assert f"8% or more depends most on {drivers['label'].iloc[0]}" in verdict


@pytest.mark.parametrize(
    ("shares", "words"),
    [
        ((0, 0.153, 1, 1), "all of ages 40+ and 15% of ages 20-39"),
        ((1, 0.001, 0.5, 0.999), "all of ages 0-19, 60+ and 50% of ages 40-59"),
        ((0.2, 0.2, 0.7, 0), "70% of ages 40-59 and 20% of ages 0-39"),
        ((0, 0, 0, 0), "nobody"),
    ],
)
def test_an_allocation_names_its_ages(shares, words):
    assert ages_covered(dict(zip(("0-19", "20-39", "40-59", "60+"), shares, strict=True))) == words


def structure_of(holds):
    """One conclusion, which holds in these of ten countries by variant, and reverses in the others."""
    wording = {"id": "c", "paper": "meehan2020", "short": "C", "effect": "The cut against oldest first", "note": ""}
    rows = [{"variant": name, "label": name, "holds": count, "reverses": 10 - count} for name, count in holds.items()]
    variants = pd.DataFrame(rows).assign(id="c", is_own=False, countries=10, median=0.1, least=0, greatest=0.2)
    return Structure(pd.DataFrame([wording | {"why_not": "", "countries": 10}]), variants)


def test_a_reversal_says_whether_any_single_change_causes_it():
    together = structure_of({"paper": 10, "lag": 9, "all": 2})
    assert "robust to each single change" in together.finding("c") and together.reversed_in_most() == ["c"]
    alone = structure_of({"paper": 10, "waning": 0, "lag": 9, "all": 2})
    assert alone.finding("c") == "reverses in most countries under waning or all."
    never = structure_of({"paper": 10, "lag": 9, "all": 6})
    assert "under every variant" in never.finding("c") and never.reversed_in_most() == []


def test_a_conclusion_that_fails_with_no_change_is_not_tested():
    structure = structure_of({"paper": 2, "all": 0})
    assert structure.tested.empty and not structure.reversed_in_most()
    assert "only 2 of 10 countries before any change" in structure.not_testable()[0][1]


def test_another_dimension_is_not_pooled_with_the_four(with_summary):
    summary = read_table(STORED / "summary.csv")
    extra = select(summary, axis="countries").assign(axis="something else", holds=0)
    extended = with_summary(pd.concat([summary, extra]))
    assert extended.headline() == Robustness().headline()
    claims = [claim_of(claim_id) for claim_id in summary["id"].unique()]
    assert extended.fragile(claims) == Robustness().fragile(claims)
    assert extended.conclusions() == Robustness().conclusions()


def test_noise_is_told_from_other_sources_of_contacts():
    assert "32 of 34 for Więcek 2021 and 32 of 34 for Buckner 2020" in Robustness().noisy_cases()
