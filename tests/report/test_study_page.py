"""The page of a study with several values of R0."""

import json

from vaxalloc.common.settings import defaults
from vaxalloc.plotting.figure_settings import FigureSettings
from vaxalloc.questions.allocate import study_batch
from vaxalloc.questions.study_pages import gather, rows_to_draw


def test_it_draws_every_r0_and_names_the_ages_to_vaccinate(tmp_path):
    options = {"coverage": 0.2, "objective": "deaths", "r0": [3, 2], "efficacy": {"0": 0.9, "60": 0.7}}
    study_batch(options, ["KEN"], 0, tmp_path / "0.json")
    figure_settings = FigureSettings(**defaults("config")["figures"])
    gather("mine", "Mine", options, figure_settings, [tmp_path / "0.json"], tmp_path / "index.html")
    page = (tmp_path / "index.html").read_text(encoding="utf-8")
    assert "of ages 30-39" in page and "0.7 from age 60" in page

    (answer,) = json.loads((tmp_path / "answers.json").read_text(encoding="utf-8"))
    rows, _ = rows_to_draw([answer])
    assert list(rows["place"]) == ["R0 2, Kenya", "R0 3, Kenya"]
    assert rows["value"][0] < rows["value"][1] == answer["value"]
    assert list(rows["best_rule_value"].notna()) == [False, True]

    rows, said = rows_to_draw([answer] * 200)  # Too many rows for one figure.
    assert len(rows) == 200 and "R0 = 3" in said
