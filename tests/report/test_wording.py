"""How labels, corrections and fragile conclusions are put into words."""

import shutil

import pandas as pd
import pytest

from vaxalloc.audit.verdicts import label
from vaxalloc.common.tables import read_table, select, write_table
from vaxalloc.report import conclusions
from vaxalloc.report.robustness import STORED, Robustness, tables_in


@pytest.mark.parametrize(
    ("verdict", "identified", "sentence"),
    [
        ("reproduced", True, "Reproduced."),
        ("near", True, "Approximately reproduced."),
        ("reproduced", False, "Not identified: it is true of our optimum, and false of"),
        ("near", False, "Not identified: it is false of our optimum, and true of"),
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
    assert conclusions.once_corrected(claim, paper) == "Corrected, the effect changes: “We get 7.5%.”"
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


def test_a_conclusion_is_named_as_fragile_under_half_by_either_rule(with_summary):
    summary = select(read_table(STORED / "summary.csv"), id=["m-halving", "m-switch", "m-middle-aged-first"])
    summary = summary.assign(cases=10, not_applicable=0, holds=5, holds_stricter=float("nan"))
    summary.loc[(summary["id"] == "m-switch") & (summary["axis"] == "parameters"), "holds"] = 4
    summary.loc[(summary["id"] == "m-halving") & (summary["axis"] == "countries"), "holds_stricter"] = 1
    halving, switch = with_summary(summary).fragile("meehan2020")
    assert "1 of 10 countries, when counted for all three" in halving and "after seeing the results" in halving
    assert "holds in 4 of 10 draws." in switch and "over draws: 74 points" in switch


def test_another_dimension_is_not_pooled_with_the_four(with_summary):
    summary = read_table(STORED / "summary.csv")
    extra = select(summary, axis="countries").assign(axis="something else", holds=0)
    extended = with_summary(pd.concat([summary, extra]))
    assert extended.headline() == Robustness().headline()
    assert extended.fragile("meehan2020") == Robustness().fragile("meehan2020")
    assert extended.overview().equals(Robustness().overview())


def test_noise_is_told_from_other_sources_of_contacts():
    assert "32 of 34 for Więcek 2021, 32 of 34 for Buckner 2020" in Robustness().headline()
