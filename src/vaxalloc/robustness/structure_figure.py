"""Draws each conclusion's effect under each structural variant, coloured by whether the conclusion reverses."""

import textwrap
from typing import NamedTuple

import pandas as pd
from matplotlib.patches import Patch

from vaxalloc.catalogue.paper import paper_named
from vaxalloc.common.tables import select
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import GREY, ORANGE, PAGE_WIDTH
from vaxalloc.report.structure import Structure, percent
from vaxalloc.robustness.row_chart import HEADING_HEIGHT, LINE_HEIGHT, RowChart

_LABEL_LETTERS = 48
_HEADING_LETTERS = 20
_CELLS_WIDTH = 4.5  # inches, as are the next three
_ABOVE_ROWS = 1.0
_GAP = 0.03
_LEGEND_HEIGHT = 0.55
_KEY = "Median advantage (%) of the paper's recommendation over its comparator. Italics: countries where it reverses."


class _Finding(NamedTuple):
    label: str
    colour: str


_REVERSES = _Finding("Reverses in most countries", ORANGE)
_WEAKENS = _Finding("True in half of the countries or fewer", "#FBDFA8")
_ROBUST = _Finding("True in most countries", "#E3EEF6")


def _finding(cell: pd.Series) -> _Finding:
    if cell.reverses > cell.countries / 2:
        return _REVERSES
    return _ROBUST if cell.holds > cell.countries / 2 else _WEAKENS


def _label(conclusion: pd.Series, structure: Structure) -> list[tuple[str, bool]]:
    """Return the lines of a row's label, each with whether it is bold. A reversal's label also names its comparison."""
    if conclusion.id not in structure.reversed_in_most():
        return [(line, False) for line in textwrap.wrap(conclusion.short, _LABEL_LETTERS)]
    statement = textwrap.wrap(conclusion.short, _LABEL_LETTERS - 8)  # Bold letters are wider.
    comparison = textwrap.wrap(f"({conclusion.effect})", _LABEL_LETTERS)
    return [(line, True) for line in statement] + [(line, False) for line in comparison]


def _row_height(label_lines: int) -> float:
    return max(label_lines, 2) * LINE_HEIGHT + _GAP


def _draw_cell(chart: RowChart, column: int, height: float, cell: pd.Series) -> None:
    middle = height / 2
    if cell.is_own:
        chart.cell_text(column, "–", middle, color=GREY)
        return
    finding = _finding(cell)
    chart.fill(column, height, finding.colour)
    weight = "bold" if finding is _REVERSES else "normal"
    if cell.reverses:
        chart.cell_text(column, percent(cell["median"]), middle - LINE_HEIGHT / 2, weight=weight)
        chart.cell_text(column, f"{cell.reverses:.0f}/{cell.countries:.0f}", middle + LINE_HEIGHT / 2, style="italic")
    else:
        chart.cell_text(column, percent(cell["median"]), middle)


def _draw_row(chart: RowChart, label: list[tuple[str, bool]], cells: pd.DataFrame) -> None:
    height = _row_height(len(label))
    above_label = (height - len(label) * LINE_HEIGHT) / 2
    for number, (line, is_bold) in enumerate(label):
        chart.label(line, above_label + (number + 0.5) * LINE_HEIGHT, weight="bold" if is_bold else "normal")
    for column, (_, cell) in enumerate(cells.iterrows()):
        _draw_cell(chart, column, height, cell)
    chart.top += height + _GAP


def draw_structure(sheet: Sheet, structure: Structure) -> None:
    """Draw a row for each conclusion and a column for each variant."""
    if structure.tested.empty:
        sheet.canvas(PAGE_WIDTH, 1).text(0.5, 0.5, structure.headline(), ha="center")
        return
    labels = {conclusion.id: _label(conclusion, structure) for _, conclusion in structure.tested.iterrows()}
    papers = structure.tested.groupby("paper", sort=False)
    variants = structure.variants.drop_duplicates("variant")["label"]
    rows_height = sum(_row_height(len(label)) + _GAP for label in labels.values())
    height = _ABOVE_ROWS + len(papers) * HEADING_HEIGHT + rows_height

    body = sheet.canvas(PAGE_WIDTH, height + _LEGEND_HEIGHT)
    chart = RowChart(body, height, len(variants), _CELLS_WIDTH / len(variants))
    headings = [textwrap.fill(label[0].upper() + label[1:], _HEADING_LETTERS) for label in variants]
    chart.column_headings(headings, _ABOVE_ROWS, rotation=90, multialignment="left")
    for paper, conclusions in papers:
        chart.heading(paper_named(paper).name)
        for claim_id in conclusions["id"]:
            _draw_row(chart, labels[claim_id], select(structure.variants, id=claim_id))
    body.legend(
        handles=[Patch(color=finding.colour, label=finding.label) for finding in (_REVERSES, _WEAKENS, _ROBUST)],
        title=_KEY,
        title_fontsize="small",
        loc="outside lower center",
        ncols=3,
        fontsize="small",
    )
