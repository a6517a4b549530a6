"""Table 1 of the peer-reviewed version."""

import json

import numpy as np
import pytest
from places import SHARED

from vaxalloc.papers.wiecek2021.experiment import Experiment
from vaxalloc.papers.wiecek2021.neutralisation import Curve
from vaxalloc.papers.wiecek2021.peer_reviewed import TracedCurve, side_by_side, table1


@pytest.fixture
def table(config, store, prepared):
    return table1(config.wiecek2021, store, **prepared("wiecek2021", "original"))["peer_reviewed_table1"]


@pytest.mark.originals
def test_every_printed_number_is_recomputed(table):
    assert len(table) == 60
    assert (np.round(100 * table["recomputed"]) == np.round(100 * table["printed"])).all()
    assert table["agrees"].all()


@pytest.mark.originals
def test_the_printed_numbers_and_our_efficacies_match_a_separate_copy(table):
    reference = SHARED / "reference" / "wiecek2022_table1.json"
    if not reference.exists():
        pytest.skip("needs the separate copy of the table")
    cases = json.loads(reference.read_text())["cases"]
    cases = [case for case in cases if case["printed_percent"] != [0, 0]]
    assert list(100 * table["printed"]) == pytest.approx([end for case in cases for end in case["printed_percent"]])
    assert list(table["efficacy"][::2]) == pytest.approx([case["efficacy"] for case in cases], abs=1e-4)


def test_a_wrong_curve_is_seen_to_disagree(config, prepared):
    settings = config.wiecek2021
    experiment = Experiment(settings, settings.readings["published"], **prepared("wiecek2021"))
    proportional = TracedCurve(np.array([0.0, 1.0]), np.array([0.0, 1.0]))
    table = side_by_side(experiment, proportional)
    assert list(table["efficacy"]) == pytest.approx(list(table["full_efficacy"] * table["antibody_ratio"]))
    assert not table["agrees"][table["antibody_ratio"] < 0.5].any()


def test_the_level_for_an_efficacy_inverts_the_logistic_curve():
    curve = Curve(np.log([3.0, 0.2]), np.eye(2), spread=0.0)
    assert curve.level_for(0.9) == pytest.approx(0.2 * 10 ** (np.log(9) / 3))
