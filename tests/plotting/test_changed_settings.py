"""A figure or table made with changed settings says so, and attributes none of them to the paper."""

import os
import shutil
import subprocess
import sys

import pytest
from places import PROJECT

from vaxalloc.catalogue.changed_settings import REMOVED, changed_in, checksums, in_brief
from vaxalloc.catalogue.paper import paper_named, papers
from vaxalloc.common.settings import merged
from vaxalloc.papers.buckner2020.figures.labels import scenario_labels
from vaxalloc.plotting.captions import Wording
from vaxalloc.plotting.exhibits import draw_with_captions
from vaxalloc.plotting.figure_settings import FigureSettings

MEEHAN = paper_named("meehan2020")


def settings_of(paper, overrides):
    return merged(paper_named(paper).defaults(), overrides)


def test_the_recorded_checksums_are_those_of_the_defaults():
    remedy = "If the change is meant, run: python -m vaxalloc.catalogue.changed_settings"
    for paper in papers():
        assert checksums(paper.defaults()) == paper.default_checksums, remedy


def test_changed_added_and_removed_settings_are_named():
    settings = settings_of(
        "meehan2020", {"efficacy": 0.6, "fatality_rate": [0.011] * 16, "r0": {"printed": {"KEN": 2}}}
    )
    del settings["r0"]["printed"]["IND"]
    assert in_brief(changed_in(MEEHAN, settings)) == (
        f"efficacy = 0.6; fatality_rate; r0.printed.KEN = 2; r0.printed.IND = {REMOVED}"
    )
    assert in_brief(dict.fromkeys("abcdefgh", 1)).endswith("f = 1; and 2 more")


def test_an_edit_to_the_file_of_defaults_is_a_change(tmp_path):
    shutil.copytree(PROJECT / "config", tmp_path / "config")
    shutil.copytree(PROJECT / "src", tmp_path / "src", ignore=shutil.ignore_patterns("__pycache__"))
    defaults = tmp_path / "config" / "meehan2020.yaml"
    defaults.write_text(defaults.read_text("utf-8").replace("  efficacy: 0.9 ", "  efficacy: 0.6 "), "utf-8")
    program = (
        "from vaxalloc.catalogue.changed_settings import changed_settings, papers\n"
        "print(changed_settings({paper.id: paper.defaults() for paper in papers()}))"
    )
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "src")}
    printed = subprocess.check_output([sys.executable, "-c", program], env=environment, text=True)
    assert printed.strip() == "{'meehan2020.efficacy': 0.6}"


@pytest.mark.parametrize(("overrides", "is_changed"), [({}, False), ({"efficacy": 0.6}, True)])
def test_a_table_and_its_captions_name_the_change(overrides, is_changed, tmp_path):
    exhibits = [exhibit for exhibit in MEEHAN.exhibits if exhibit.id == "tableS3"]
    files = [tmp_path / name for name in ("tableS3.md", "captions.md", "tableS3.rst")]
    figure_settings = FigureSettings(dpi=50, font_size=9)
    settings = settings_of("meehan2020", overrides)
    draw_with_captions(
        "meehan2020", exhibits, settings, figure_settings, "original", "published", {}, files, files[1], tmp_path
    )
    table, *captions = (file.read_text("utf-8") for file in files)
    for text in (table, *captions):
        assert ("not the paper's results: efficacy = 0.6" in text) == is_changed
    assert table.startswith("# Transcribed: Meehan 2020, Table S3. ") != is_changed


def all_words(paper, exhibit_id, overrides):
    wording = Wording(paper_named(paper), settings_of(paper, overrides), "packaged", "published")
    (exhibit,) = (exhibit for exhibit in wording.paper.exhibits if exhibit.id == exhibit_id)
    return wording.fill(f"{exhibit.title} {exhibit.caption} {exhibit.note} {exhibit.inferred}")


LESS_AGAINST_DEATH = {"scenarios": {"leaky_all_65": {"partial_protection": {"death": 0.2}}}}


@pytest.mark.parametrize(
    ("paper", "exhibit", "overrides", "outdated"),
    [
        ("meehan2020", "fig04", {"r0": {"printed": {"GBR": 3}}}, "the paper's printed values"),
        ("meehan2020", "fig05", {"sensitivity": {"prior_immunity": 0.4}}, "as the text describes"),
        ("meehan2020", "figS01", {"efficacy": 0.6}, "as the text describes"),
        ("meehan2020", "figS03", {"efficacy": 0.6}, "weaker vaccine"),
        ("meehan2020", "tableS3", {"fatality_rate": [0.01] * 16}, "as the paper prints them"),
        ("wiecek2021", "fig05", {"later_start": {"r0": 2}}, "the authors ran"),
        ("wiecek2021", "fig06", {"dose_fractions": [1, 0.5]}, "a third of a dose"),
        ("wiecek2021", "fig10", {"efficacies": [0.5, 0.7]}, "top row"),
        ("wiecek2021", "fig13", {"cohort_figure_days": 200}, "as the authors did"),
        ("buckner2020", "fig17", {"scenarios": {"even_susceptibility": {"susceptibility": [2] * 6}}}, "as adults"),
        ("buckner2020", "fig23", LESS_AGAINST_DEATH, "in all respects"),
        ("buckner2020", "fig24", LESS_AGAINST_DEATH, "All 65%"),
        ("buckner2020", "methods", {"search": {"annealing": {"steps": 9}}}, "authors' 2021 version"),
    ],
)
def test_words_that_a_change_makes_untrue_are_left_out(paper, exhibit, overrides, outdated):
    assert outdated in all_words(paper, exhibit, {})
    assert outdated not in all_words(paper, exhibit, overrides)


def test_the_user_s_efficacy_is_not_given_as_the_paper_s():
    assert "0.6" not in all_words("meehan2020", "tableS1", {"efficacy": 0.6})


def test_a_redefined_scenario_is_marked():
    settings = paper_named("buckner2020").settings(**settings_of("buckner2020", LESS_AGAINST_DEATH))
    assert [label for label in scenario_labels(settings).values() if "changed" in label] == ["All 65% (changed)"]
