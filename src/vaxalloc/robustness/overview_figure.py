"""Draws how often each conclusion is true on each dimension of the sensitivity analysis, and its effect."""

import textwrap
from typing import Literal, NamedTuple

import pandas as pd
from matplotlib.patches import Patch

from vaxalloc.catalogue.paper import paper_named
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import ORANGE, PAGE_WIDTH
from vaxalloc.report.robustness import AXES, CASE_NAMES, FRAGILE_BELOW
from vaxalloc.robustness.row_chart import HEADING_HEIGHT, LINE_HEIGHT, RowChart

UNITS = {"percent": " (%)", "points": " (points)", "": ""}
_LABEL_LETTERS = 72
_COLUMN_WIDTH = 0.86  # inches, as are the next four
_GAP = 0.04
_INDENT = 0.08
_ABOVE_ROWS = 0.08
_LEGEND_HEIGHT = 0.35
_EFFECT_COLOUR = "#555555"
# The colours of a bar, and of the track behind it.
_ROBUST = ("#A6D3F0", "#EEEEEE")
_FRAGILE = (ORANGE, "#FBDFA8")


class _Line(NamedTuple):
    """One line of the chart. It shows a single column of the summary, and so never mixes two rules."""

    label: str
    shows: Literal["holds", "holds_stricter", "median"] | None
    is_conclusion: bool = False


def _condition(rule: str) -> str:
    """Shorten "A case counts if deaths fall." to "Counted if deaths fall"."""
    return rule.replace("A case counts", "Counted").removesuffix(".")


def _lines(conclusion: pd.Series) -> list[_Line]:
    """List a conclusion's lines: its statement, a count under each of its rules, and its effect."""
    if conclusion.stricter_rule:
        lines = [
            _Line(conclusion.short, None, is_conclusion=True),
            _Line(f"{_condition(conclusion.counted_as)}*", "holds"),
            _Line(_condition(conclusion.stricter_rule), "holds_stricter"),
        ]
    else:
        lines = [_Line(conclusion.short, "holds", is_conclusion=True)]
    effect = conclusion.effect.removeprefix("The ") + UNITS[conclusion.unit]
    lines.append(_Line(effect[0].upper() + effect[1:], "median"))

    wrapped = []
    for line in lines:
        first, *rest = textwrap.wrap(line.label, _LABEL_LETTERS)
        wrapped.append(line._replace(label=first))
        wrapped += [line._replace(label=more, shows=None) for more in rest]
    return wrapped


def _effect_text(row: pd.Series) -> str:
    values = row[["median", "low", "high"]]
    median, low, high = (str(round(100 * value)) if row.unit else f"{value:.1f}" for value in values)
    return f"{median} ({low} to {high})".replace("-", "\N{MINUS SIGN}")


def _count_bar(chart: RowChart, column: int, count: int, cases: int) -> None:
    if not cases:
        chart.cell_text(column, "does not apply", color=_EFFECT_COLOUR, style="italic")
        return
    is_fragile = count < FRAGILE_BELOW * cases
    bar, track = _FRAGILE if is_fragile else _ROBUST
    height = 0.93 * LINE_HEIGHT
    chart.fill(column, height, track)
    chart.fill(column, height, bar, share=count / cases)
    chart.cell_text(column, f"{count} of {cases}", weight="bold" if is_fragile else "normal")


def _draw_conclusion(chart: RowChart, rows: pd.DataFrame) -> None:
    """Draw one conclusion from its rows of the summary, of which there is one for each dimension."""
    by_dimension = rows.set_index("axis").loc[list(AXES)]
    for line in _lines(rows.iloc[0]):
        if line.is_conclusion:
            chart.label(line.label, weight="bold")
        else:
            chart.label(line.label, indent=_INDENT, color=_EFFECT_COLOUR)
        for column, (_, row) in enumerate(by_dimension.iterrows()):
            if line.shows in ("holds", "holds_stricter"):
                _count_bar(chart, column, int(row[line.shows]), row.cases - row.not_applicable)
            elif line.shows == "median" and pd.notna(row["median"]):
                chart.cell_text(column, _effect_text(row), color=_EFFECT_COLOUR)
        chart.top += LINE_HEIGHT
    chart.top += _GAP


def draw_overview(sheet: Sheet, summary: pd.DataFrame) -> None:
    """Draw a group of lines for each conclusion, and a column for each dimension."""
    conclusions = summary.drop_duplicates("id")
    lines = sum(len(_lines(conclusion)) for _, conclusion in conclusions.iterrows())
    height = lines * LINE_HEIGHT + len(conclusions) * _GAP + summary["paper"].nunique() * HEADING_HEIGHT
    height += _ABOVE_ROWS
    body = sheet.canvas(PAGE_WIDTH, height + _LEGEND_HEIGHT)
    chart = RowChart(body, height, len(AXES), _COLUMN_WIDTH)
    headings = [CASE_NAMES[dimension].capitalize().replace(" ", "\n") for dimension in AXES]
    chart.column_headings(headings, _ABOVE_ROWS, weight="bold")
    for paper, papers_rows in summary.groupby("paper", sort=False):
        chart.heading(paper_named(paper).name)
        for _, rows in papers_rows.groupby("id", sort=False):
            _draw_conclusion(chart, rows)
    handles = [
        Patch(color=_ROBUST[0], label="Cases in which it is true"),
        Patch(color=_FRAGILE[0], label="Fragile: true in under half"),
        Patch(visible=False, label="Under the bars: median effect (5th to 95th percentile)"),
    ]
    body.legend(handles=handles, loc="outside lower center", ncols=3, fontsize="small", columnspacing=1, handlelength=1)
