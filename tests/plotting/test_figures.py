import logging
import re

import kiwisolver
import numpy as np
import pandas as pd
import pytest
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_hex
from matplotlib.figure import Figure, SubFigure
from places import PROJECT

import vaxalloc
from vaxalloc.common.tables import read_table, select
from vaxalloc.common.templating import by_age, by_month
from vaxalloc.plotting.figure_settings import FigureSettings
from vaxalloc.plotting.layout_checks import faults
from vaxalloc.plotting.marks import Bars, heat_map
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import RANGE

FIGURES = PROJECT / "figures" / "original"


def test_text_off_the_figure_or_over_other_text_is_found():
    figure = Figure(figsize=(3, 2), layout="constrained")
    axes = figure.subplots()
    axes.plot([0.13, 0.87])
    FigureCanvasAgg(figure).draw()
    assert list(faults(figure)) == []
    figure.text(0.95, 0.5, "too long to fit")
    axes.set_xticks([0.5, 0.51], ["this", "that"])
    figure.canvas.draw()
    assert list(faults(figure)) == ["'too long to fit' runs off the figure", "'this' overlaps 'that'"]


def test_the_last_bits_of_the_layout_solver_change_no_byte_of_a_figure(tmp_path, monkeypatch):
    exact, made = kiwisolver.Variable.value, set()
    for error in (-2e-16, 0, 2e-16):
        monkeypatch.setattr(kiwisolver.Variable, "value", lambda one, error=error: exact(one) + error)
        sheet = Sheet("A title", "A note", "A stamp", FigureSettings(dpi=100, font_size=9))
        for block in sheet.canvas(5, 3).subfigures(1, 2):
            block.supylabel("Coverage (%)")
            block.subplots().bar(["North", "South"], [62.5, 25])
        sheet.save(tmp_path / "figure")
        places = [part.bbox.bounds for part in sheet.figure.findobj(lambda one: isinstance(one, Axes | SubFigure))]
        made.add((*((tmp_path / f"figure.{kind}").read_bytes() for kind in ("png", "pdf")), *places))
    assert len(made) == 1


def test_a_tile_s_text_takes_the_colour_that_stands_out_more():
    axes = Figure().subplots()
    heat_map(
        axes, pd.DataFrame([[0.1, 0.6, float("nan"), 0.9]]), [["dark", "teal", "blank", "light"]], "viridis", (0, 1)
    )
    assert {text.get_text(): text.get_color() for text in axes.texts} == {
        "dark": "white",
        "teal": "black",
        "light": "black",
    }


def test_the_lower_end_of_a_range_is_marked_where_its_bar_would_hide_it():
    axes = Figure().subplots()
    Bars(axes, np.arange(4.0), 1, ["red"]).show([0.8, 0.6, 0.5, 0], [0.1, 0, 0.5, 0], [0.9, 0.6, 0.7, 0.4])
    assert axes.lines[0].get_xydata().tolist() == [[0, 0.1], [1, 0]]


def test_each_bar_has_its_own_height_and_colour_before_its_range():
    axes = Figure().subplots()
    Bars(axes, np.arange(3.0), 1, ["red", "blue", "red"]).show([0.8, 0.6, 0.5], [0.1, 0, 0.5], [0.9, 0.6, 0.7])
    (boxes,) = axes.collections
    layers = list(zip(boxes.get_paths(), map(to_hex, boxes.get_facecolor()), strict=True))
    points = [(0, 0.05), (0, 0.75), (0, 0.85), (0, 0.95), (1, 0.55), (2, 0.45), (2, 0.55)]
    seen = [[None, *(colour for path, colour in layers if path.contains_point(point))][-1] for point in points]
    red, blue, pale = map(to_hex, ("red", "blue", RANGE))
    assert seen == [red, red, pale, None, blue, red, pale]


def test_lists_by_age_and_month_are_labelled():
    assert by_age([0.65, 0.65, 0.5, 0.5], [0, 5, 60, 75]) == "65% at ages 0-59, 50% at ages 60+"
    assert by_age([0.4, 0.4], [0, 5]) == "40% at all ages"
    assert by_month([0.05, 0.05, 0.15]) == "5% a month from month 1, 15% a month from month 3"


@pytest.mark.results
def test_no_figure_of_the_run_has_such_a_fault():
    logs = [*PROJECT.glob("logs/original/*/draw-published.log"), *PROJECT.glob("logs/original/*/country_pages*.log")]
    assert len(logs) == 4
    assert [line for log in logs for line in log.read_text().splitlines() if "Layout fault" in line] == []


@pytest.mark.parametrize(
    ("question", "options"), [("allocate", {"coverage": 0.2}), ("threshold", {}), ("schedule", {}), ("stretch", {})]
)
def test_nor_has_an_answer_s(question, options, tmp_path, caplog):
    with caplog.at_level(logging.INFO, "vaxalloc"):
        getattr(vaxalloc, question)("KEN", **options).save(tmp_path)
    assert (tmp_path / f"{question}.png").exists() and "Layout fault" not in caplog.text


@pytest.mark.results
def test_tables_have_no_code_names_and_no_exponents():
    tables = list(FIGURES.glob("*/published/table*.md"))
    rows = [line for table in tables for line in table.read_text().splitlines() if line.startswith("|")]
    assert (
        len(tables) == 13 and [row for row in rows if re.search(r"[a-z]_[a-z]|\de-?\d|True|False|\bnan\b", row)] == []
    )
    assert sum("the rest not at all | every recipient partly: " in row for row in rows) == 3
    assert "| 5-9 | 0.1 | 0.00069 |" in rows
    (full_doses,) = [row for row in rows if row.startswith("| Full doses, oldest first")]
    assert "| none | none | none | none | 91% of people, 100% dose | 100% of people, 100% dose |" in full_doses


@pytest.mark.results
def test_a_cell_that_nearly_optimal_policies_disagree_about_is_marked():
    cells = read_table(FIGURES / "buckner2020/published/fig04.csv")
    assert (cells["low"] <= cells["coverage"]).all() and (cells["coverage"] <= cells["high"]).all()
    base = select(cells, scenario="base", policy="min_deaths", period=3).set_index("group")["settled"]
    assert base["0-4"] and not base["60-74"]
