import logging
import re

import kiwisolver
import numpy as np
import pandas as pd
import pytest
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_hex, to_rgb
from matplotlib.figure import Figure, SubFigure
from places import PROJECT

import vaxalloc
from vaxalloc.catalogue.paper import paper_named
from vaxalloc.common.tables import read_table, select
from vaxalloc.common.templating import by_age, by_month
from vaxalloc.plotting.captions import Wording
from vaxalloc.plotting.figure_settings import FigureSettings
from vaxalloc.plotting.layout_checks import faults, log_long_note
from vaxalloc.plotting.marks import Bars, heat_map
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import GREY, PAGE_WIDTH, ordered_colours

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


def test_a_heat_map_cell_s_text_takes_the_colour_that_stands_out_more():
    axes = Figure().subplots()
    heat_map(
        axes, pd.DataFrame([[0.1, 0.6, float("nan"), 0.9]]), [["dark", "teal", "blank", "light"]], "viridis", (0, 1)
    )
    assert {text.get_text(): text.get_color() for text in axes.texts} == {
        "dark": "white",
        "teal": "black",
        "light": "black",
    }


def test_each_bar_has_its_own_height_and_colour_and_no_range_is_filled():
    axes = Figure().subplots()
    bars = Bars(axes, np.arange(3.0), 1, ["red", "blue", "red"], hatched=[False, False, True])
    bars.show([0.8, 0.6, 0.5], [0.1, 0, 0.5], [0.9, 0.6, 0.7])
    filled, hatched = axes.collections
    assert [path.get_extents().intervaly.tolist() for path in filled.get_paths()] == [[0, 0.8], [0, 0.6], [0, 0.5]]
    assert list(map(to_hex, filled.get_facecolor())) == list(map(to_hex, ["red", "blue", "red"]))
    assert [path.contains_point((2, 0.4)) for path in hatched.get_paths()] == [True]


def test_a_whisker_spans_its_range_in_colours_that_show():
    axes = Figure().subplots()
    Bars(axes, np.arange(2.0), 1, ["yellow", "navy"]).show([0.8, 0.5], [0.1, 0.2], [0.9, 0.7])
    ends = {line.get_color(): [(x, y) for x, y in line.get_xydata() if not np.isnan(y)] for line in axes.lines}
    assert ends == {
        "black": [(0, 0.1), (0, 0.8)],
        "white": [(1, 0.2), (1, 0.5)],
        GREY: [(0, 0.8), (0, 0.9), (1, 0.5), (1, 0.7)],
    }


@pytest.mark.parametrize("count", [2, 8, 16])
def test_ordered_colours_darken_steadily(count):
    grey_levels = np.array([to_rgb(colour) for colour in ordered_colours(count)]) @ [0.299, 0.587, 0.114]
    assert len(grey_levels) == count and (np.diff(grey_levels) < -0.02).all()


@pytest.mark.parametrize(("words", "lines"), [(3, 1), (22, 2), (32, 2), (48, 3)])
def test_the_stamp_shares_the_note_s_last_line_if_it_fits_and_a_third_line_is_logged(words, lines, caplog):
    sheet = Sheet("A title", "note " * words, "A stamp of several words", FigureSettings(dpi=50, font_size=9))
    sheet.canvas(PAGE_WIDTH, 1)
    sheet.figure.canvas.draw()
    with caplog.at_level(logging.INFO, "vaxalloc"):
        log_long_note(sheet.lines_below, "fig01")
    assert sheet.lines_below == lines and list(faults(sheet.figure)) == []
    assert ("Layout fault" in caplog.text) == (lines > 2)


@pytest.mark.parametrize(
    ("paper", "figure", "title", "specification"),
    [
        ("meehan2020", "fig03", "Recomputed: Meehan 2020, Figure 3. ", "as implemented"),
        ("meehan2020", "oldest_first", "Our addition to Meehan 2020. ", "as implemented"),
        ("wiecek2021", "table1", "Transcribed: Więcek 2021, Table 1. ", "as implemented"),
        ("buckner2020", "fig01", "Redrawn: Buckner 2020, Figure 1. ", "our reconstruction"),
        ("buckner2020", "fig02", "Recomputed: Buckner 2020, Figure 2. ", "selected"),
    ],
)
def test_the_frame_says_how_a_figure_was_made(paper, figure, title, specification):
    paper = paper_named(paper)
    wording = Wording(paper, paper.defaults(), "original", "published")
    (entry,) = (entry for entry in paper.exhibits if entry.id == figure)
    assert wording.title(entry).startswith(title) and specification in wording.stamp(entry)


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
def test_a_cell_that_near_optimal_allocations_disagree_about_is_marked():
    cells = read_table(FIGURES / "buckner2020/published/fig04.csv")
    assert (cells["low"] <= cells["coverage"]).all() and (cells["coverage"] <= cells["high"]).all()
    base = select(cells, scenario="base", policy="min_deaths", period=3).set_index("group")["settled"]
    assert base["0-4"] and not base["60-74"]
