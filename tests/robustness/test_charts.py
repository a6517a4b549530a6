"""The overview and the figure of structural variants, drawn from the stored results."""

import matplotlib as mpl
import pytest
from matplotlib.colors import to_rgba
from matplotlib.text import Text

from vaxalloc.common.tables import read_table, select
from vaxalloc.plotting.figure_settings import FigureSettings
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import ORANGE, style
from vaxalloc.report.robustness import AXES, STORED
from vaxalloc.report.structure import Structure
from vaxalloc.robustness.overview_figure import draw_overview
from vaxalloc.robustness.structure_figure import draw_structure


def drawn(draw, results):
    sheet = Sheet("A title", "A note that fills nearly two lines. " * 5, "A stamp", FigureSettings(dpi=50, font_size=9))
    with mpl.rc_context(style(9)):
        draw(sheet, results)
    return sheet.figure


@pytest.fixture(scope="module")
def summary():
    rows = select(read_table(STORED / "summary.csv"), axis=list(AXES))
    return rows.fillna({"unit": "", "counted_as": "", "stricter_rule": ""})


@pytest.fixture(scope="module")
def structure():
    return Structure(*(read_table(STORED / f"structure_{name}.csv") for name in ("conclusions", "variants")))


def test_each_line_of_the_overview_counts_by_one_rule(summary):
    rows = select(summary, id="b-deaths-17")
    lines = {}
    for text in drawn(draw_overview, rows).axes[0].texts:
        lines.setdefault(text.get_position()[1], []).append(text.get_text())
    by_rule = {label: cells for label, *cells in lines.values() if "% or more" in label}
    (looser, counts), (stricter, stricter_counts) = by_rule.items()
    assert "8%" in looser and counts == [f"{row.holds} of {row.cases}" for row in rows.itertuples()]
    assert "16%" in stricter
    assert stricter_counts == [f"{row.holds_stricter:.0f} of {row.cases}" for row in rows.itertuples()]


def test_only_a_reversal_in_most_countries_is_orange(structure):
    cells = drawn(draw_structure, structure).axes[0].patches
    tested = select(structure.variants, is_own=False)
    reverses = [row.reverses > row.countries / 2 for row in tested.itertuples()]
    assert any(reverses) and [cell.get_facecolor() == to_rgba(ORANGE) for cell in cells] == reverses


def test_both_are_legible_on_a_page(summary, structure):
    for figure in (drawn(draw_overview, summary), drawn(draw_structure, structure)):
        width, height = 2.54 * figure.get_size_inches()
        scale = 17 / width
        assert scale * height < 20.5
        assert min(scale * text.get_fontsize() for text in figure.findobj(Text) if text.get_text()) >= 6.5
