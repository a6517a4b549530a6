"""The figures show the quantities that their titles name, in colours whose order has a meaning."""

from itertools import pairwise, product

import pandas as pd
import pytest
from matplotlib.colors import to_rgb

from vaxalloc.catalogue.paper import paper_named
from vaxalloc.papers.wiecek2021.figures import benefits, evidence
from vaxalloc.papers.wiecek2021.figures.labels import OUTCOMES, SCENARIOS, policy_colours
from vaxalloc.plotting.figure_settings import FigureSettings
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import ORANGE


def sheet_with(config, **tables):
    return Sheet("", "", "", FigureSettings(dpi=50, font_size=9), tables, config.wiecek2021)


def test_figure_16_draws_each_policy_against_no_vaccination(config):
    averted = {"SDF": 0.4, "HDF-60": 0.5, "FDF": 0.7}
    cases = product([0.8, 0.5], OUTCOMES, SCENARIOS, [0.01], averted)
    rows = pd.DataFrame(cases, columns=["efficacy", "outcome", "scenario", "rate", "policy"])
    sheet = sheet_with(config, two_doses=rows.assign(averted=rows["policy"].map(averted)))
    benefits.second_dose_policies(sheet)
    assert {tuple(bar.get_height() for bar in axes.patches) for axes in sheet.figure.axes} == {(0.4, 0.5, 0.7)}


def test_a_policy_that_delays_more_second_doses_is_darker(config):
    colours = policy_colours(config.wiecek2021)
    in_order = [to_rgb(colours[policy]) for policy in ("SDF", *(f"HDF-{age}" for age in range(30, 90, 10)), "FDF")]
    lightness = [0.3 * red + 0.59 * green + 0.11 * blue for red, green, blue in in_order]
    assert all(lighter > darker for lighter, darker in pairwise(lightness))


def test_figure_1_marks_older_adults_and_says_how_they_are_normalised(config):
    points = pd.DataFrame({"age": ["All", "18-55", "65-85"], "dose": [1, 0.5, 0.5], "level": [3, 2, 1]})
    points = points.assign(vaccine="A", curve_efficacy=0.8, trial_efficacy=0.9)
    curve = pd.DataFrame({"level": [0.1, 10], "efficacy": 0.5, "lower": 0.4, "upper": 0.6})
    sheet = sheet_with(config, alternative_doses=points, neutralisation_curve=curve)
    evidence.neutralisation(sheet, {})
    assert [list(line.get_xdata()) for line in sheet.figure.axes[0].lines if line.get_marker() == "D"] == [[1]]
    assert "at their own age" in paper_named("wiecek2021").exhibits[0].note


@pytest.mark.parametrize(("largest", "place"), [("seeding", 1), ("duration_days", 4)])
def test_the_change_that_matters_most_is_highlighted(config, largest, place):
    changes = ["none", "seeding", "eligibility", "first_day", "duration_days", "infections_counted", "all"]
    rows = pd.DataFrame(product(changes, SCENARIOS, OUTCOMES), columns=["change", "scenario", "outcome"])
    averted = rows["change"].map({largest: 0.3, "all": 0.2}).fillna(0.5)
    sheet = sheet_with(config, conventions=rows.assign(averted=averted))
    benefits.conventions(sheet)
    colours = [bar.get_facecolor()[:3] for bar in sheet.figure.axes[0].patches]
    assert [index for index, colour in enumerate(colours) if colour == to_rgb(ORANGE)] == [place]
