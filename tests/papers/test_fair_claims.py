"""Meehan's and Więcek's claims are judged on the typical case, against controls that could have passed."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from places import PROJECT, RESULTS

from vaxalloc.audit.paper_audit import PaperAudit
from vaxalloc.audit.results import Results
from vaxalloc.catalogue.layout import Layout
from vaxalloc.catalogue.paper import paper_named
from vaxalloc.common.tables import read_table, read_texts, select
from vaxalloc.common.templating import fill

PAPERS = ["meehan2020", "wiecek2021"]


def audit_of(name):
    paper = paper_named(name)
    return PaperAudit(name, paper.defaults(), "original", paper.folder / "claims.yaml")


def test_an_effect_is_written_with_its_median_first():
    values = {"effect": pd.Series([-0.02, 0.07, 0.4])}
    assert fill("{{ effect | median_and_range }}", values) == "a median of 7% (range -2 to 40%)"
    in_points = "a median of 7.0 percentage points (range -2.0 to 40.0)"
    assert fill("{{ effect | median_and_range(1, points=true) }}", values) == in_points


@pytest.mark.parametrize("paper", PAPERS)
def test_the_finding_on_a_conclusion_opens_with_a_median(paper):
    for claim in audit_of(paper).checkable():
        if claim.kind == "conclusion":
            assert "median_and_range" in claim.finding.partition("}}")[0], claim.id


@pytest.mark.results
@pytest.mark.parametrize("paper", PAPERS)
def test_no_control_compares_a_thing_with_itself(paper):
    """Such a control gives no difference, or a ratio of one, in every case."""
    controls = read_texts(RESULTS / paper / "controls.csv")
    is_constant = controls["evidence"].str.match(r"Values run from (0%?|1)\. ") | (controls["recomputed"] == "0")
    assert list(controls["id"][is_constant]) == []


@pytest.mark.results
@pytest.mark.parametrize("paper", PAPERS)
def test_no_control_is_a_part_of_the_data_that_it_controls_or_their_negation(paper):
    audit = audit_of(paper)
    paths = Layout(audit.paper, audit.settings, "original").measured("published")
    results = Results({Path(path).stem: read_table(PROJECT / path) for path in paths}, audit.settings)

    def sizes(check, arguments):
        measured = audit.measures.take(check.measure, results, arguments)
        return np.abs([float(value) for value in measured.values()]).round(12)

    reused = []
    for claim in audit.checkable():
        for check in claim.checks:
            control = check.control or claim.control
            if control is None or control.settings or control.rule or check.rule == "holds":
                continue
            if np.isin(sizes(check, check.of | control.of), sizes(check, check.of)).all():
                reused.append(claim.id)
    assert reused == []


@pytest.mark.results
def test_neither_a_maximum_nor_another_policy_nor_our_own_scenario_earns_a_pass():
    verdicts = select(read_texts(RESULTS / "wiecek2021" / "claims.csv"), reading="published").set_index("id")["verdict"]
    assert verdicts["w-delay-saves"] == "near"
    assert verdicts["w-all-three"] == verdicts["w-fdf-50-deaths"] == "not reproduced"
    assert verdicts["w-early-enough"] == "not checkable"
