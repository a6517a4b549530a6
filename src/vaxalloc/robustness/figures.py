"""The figures of the target `robustness`."""

import json
import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import matplotlib as mpl
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import SubFigure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from vaxalloc.catalogue.changed_settings import changed_settings, in_brief
from vaxalloc.catalogue.paper import paper_named
from vaxalloc.common.storage import write_text
from vaxalloc.common.tables import select
from vaxalloc.plotting.figure_settings import FigureSettings
from vaxalloc.plotting.layout_checks import log_long_note
from vaxalloc.plotting.marks import strip_plot
from vaxalloc.plotting.sheet import Sheet, changes_notice, stamp_for
from vaxalloc.plotting.theme import BLUE, GREY, INK, LIGHT_GREY, ORANGE, PAGE_WIDTH, as_percent, style
from vaxalloc.plotting.world_map import SMALL_COUNTRY, world_map
from vaxalloc.report.robustness import AXES, OBJECTIVES, noisy_cases
from vaxalloc.report.structure import Structure
from vaxalloc.robustness.overview_figure import UNITS, draw_overview
from vaxalloc.robustness.structure_figure import draw_structure
from vaxalloc.robustness.trials import FAILS, HOLDS, NOT_APPLICABLE, UNSOLVED

_OUTCOME_COLOURS = {HOLDS: BLUE, FAILS: ORANGE, NOT_APPLICABLE: "#FFFFFF", UNSOLVED: INK}
_OUTCOME_LABELS = {HOLDS: "True", FAILS: "Not true", NOT_APPLICABLE: "Does not apply", UNSOLVED: "Not solved"}
_PERCENTILES = Line2D([], [], color=INK, linewidth=1.2, marker="o", label="Median, and 5th to 95th percentile")
_REGRET_DIMENSIONS = ["parameters", "contacts", "countries"]


def _panels(body: SubFigure, panels: int) -> list[Axes]:
    """Make this many panels, two to a row."""
    grid = body.subplots(math.ceil(panels / 2), 2, squeeze=False, gridspec_kw={"hspace": 0.03}).ravel()
    for spare in grid[panels:]:
        spare.set_axis_off()
    return list(grid[:panels])


def _effects(axes: Axes, conclusion: pd.Series, cases: pd.DataFrame) -> None:
    """Draw one conclusion's effect in every case, with a row for each dimension."""
    measured = select(cases, id=conclusion.id, axis=list(AXES)).dropna(subset="effect")
    rows = measured["axis"].map(AXES)
    strip_plot(axes, measured["effect"], rows, list(AXES.values()), measured["outcome"].map(_OUTCOME_COLOURS))
    for row, axis in enumerate(AXES):
        if select(measured, axis=axis).empty:
            axes.text(0.08, row, "does not apply", color=GREY, va="center", transform=axes.get_yaxis_transform())
    no_effect = 0 if conclusion.unit else 1  # An effect with no unit is a ratio.
    axes.axvline(no_effect, color=INK, linewidth=0.6, linestyle=":")
    if conclusion.unit:
        as_percent(axes.xaxis)
    axes.set_title(conclusion.short)
    axes.set_xlabel(f"{conclusion.effect}{UNITS[conclusion.unit]}\n{conclusion.counted_as}".strip(), size="small")


def _benefits_achieved(axes: Axes, cases: pd.DataFrame, labels: dict[str, str]) -> None:
    """Draw the share of the optimum's benefit in every case. `labels` names the column of each strategy."""
    shares = cases[list(labels)].rename(columns=labels).melt(var_name="strategy").dropna()
    colours = dict(zip(labels.values(), (BLUE, ORANGE, GREY), strict=False))
    strip_plot(axes, shares["value"], shares["strategy"], list(colours), shares["strategy"].map(colours))
    axes.axvline(1, color=INK, linewidth=0.6, linestyle=":")
    as_percent(axes.xaxis)


def _row_heading(axes: Axes, heading: str) -> None:
    """Write a heading at the figure's left edge, level with this panel's title."""
    place = ("subfigure fraction", "axes fraction")
    text = axes.annotate(heading, (0.014, 1), xycoords=place, va="bottom", size="small", weight="bold")
    text.set_in_layout(False)


def _strategy_labels(cases: pd.DataFrame) -> dict[str, str]:
    """Name the strategies that these cases score, by their columns."""
    labels = {
        "recommended_keeps": "Paper's recommendation",
        "oldest_first_keeps": cases["plain_rule"].iloc[0].capitalize(),
        "frozen_keeps": "Oldest first, fixed shares",
    }
    return {column: label for column, label in labels.items() if cases[column].notna().any()}


@dataclass(frozen=True)
class _Figures:
    """Each public method draws one kind of figure into `folder`."""

    figure_settings: FigureSettings
    inputs: str
    folder: Path
    changes: str  # The papers' settings that this run changed, in brief.

    @contextmanager
    def _sheet(self, name: str, title: str, note: str, stamp: str = "") -> Iterator[Sheet]:
        """Yield the sheet to draw on, and then save it."""
        stamp = stamp or stamp_for(self.inputs, "newer data for countries")
        if self.changes:
            stamp = f"{stamp} · {changes_notice(self.changes)}"
        sheet = Sheet(title, note, stamp, self.figure_settings, inputs=self.inputs)
        with mpl.rc_context(style(self.figure_settings.font_size)):
            yield sheet
            sheet.save(self.folder / name)
        log_long_note(sheet.lines_below, name)

    def overview(self, summary: pd.DataFrame) -> None:
        title = "Sensitivity analysis: how often each conclusion is true, and its effect"
        note = f"* We chose this rule after seeing the results. {noisy_cases(summary)}"
        with self._sheet("overview", title, note) as sheet:
            draw_overview(sheet, summary)

    def map(self, conclusion: pd.Series, cases: pd.DataFrame) -> None:
        """Draw the countries in which one conclusion is true."""
        paper = paper_named(conclusion.paper)
        outcomes = select(cases, id=conclusion.id, axis="countries").set_index("case")["outcome"]
        title = f"Our test of {paper.name}: “{conclusion.short}”"
        note = paper.in_other_countries
        in_own_setting = select(cases, id=conclusion.id, axis="readings", case="published")["outcome"]
        if (in_own_setting == FAILS).any():
            note = f"It fails this test in the paper's own setting too. {note}"
        stamp = "vaxalloc · UN populations and Prem contacts, newer than the paper's"
        with self._sheet(f"map_{conclusion.id}", title, note, stamp) as sheet:
            body = sheet.canvas(7.5, 3.7)
            world_map(body.subplots(), outcomes.map(_OUTCOME_COLOURS).to_dict())
            counts = outcomes.value_counts()
            handles = [
                Patch(facecolor=_OUTCOME_COLOURS[outcome], edgecolor=GREY, label=f"{label} ({counts[outcome]})")
                for outcome, label in _OUTCOME_LABELS.items()
                if outcome in counts
            ]
            body.legend(
                handles=[*handles, Patch(color=LIGHT_GREY, label="No data"), SMALL_COUNTRY],
                loc="outside lower center",
                ncols=6,
                columnspacing=1,
                title=conclusion.counted_as or None,
            )

    def effects(self, paper_id: str, summary: pd.DataFrame, cases: pd.DataFrame) -> None:
        """Draw the distribution of the effect of each of a paper's conclusions."""
        paper = paper_named(paper_id)
        conclusions = summary.drop_duplicates("id")
        title = f"Our sensitivity analysis of {paper.name}: each conclusion's effect in every case"
        note = f"A conclusion can require more than the effect shown. {paper.in_other_countries} {noisy_cases(summary)}"
        with self._sheet(f"effects_{paper_id}", title, note) as sheet:
            body = sheet.canvas(10, 2.05 * math.ceil(len(conclusions) / 2) + 0.4)
            for axes, (_, conclusion) in zip(_panels(body, len(conclusions)), conclusions.iterrows(), strict=True):
                _effects(axes, conclusion, cases)
            handles = [
                Line2D([], [], color=BLUE, linestyle="", marker="o", label="Case in which the conclusion is true"),
                Line2D([], [], color=ORANGE, linestyle="", marker="o", label="Not true"),
                _PERCENTILES,
                Line2D([], [], color=INK, linewidth=0.6, linestyle=":", label="No effect"),
            ]
            body.legend(handles=handles, loc="outside lower center", ncols=4)

    def regret(self, cases: pd.DataFrame) -> None:
        """Draw each strategy's benefit, with a row for each paper and objective and a column for each dimension."""
        title = "Regret under misspecification: the benefit of an unchanged recommendation"
        note = (
            "Regret is the shortfall from 100%. Against full doses, the optimum is the better of half and full. "
            "Oldest first can beat an optimum of fixed monthly shares by passing on unused doses."
        )
        objectives = cases.groupby(["paper", "objective"], sort=False)
        heights = [len(_strategy_labels(rows)) for _, rows in objectives]
        with self._sheet("price", title, note) as sheet:
            body = sheet.canvas(PAGE_WIDTH, 0.27 * sum(heights) + 0.3 * len(heights) + 0.9)
            grid = body.subplots(
                len(heights), len(_REGRET_DIMENSIONS), sharex=True, sharey="row", height_ratios=heights, squeeze=False
            )
            for panels, ((paper, objective), rows) in zip(grid, objectives, strict=True):
                for axes, dimension in zip(panels, _REGRET_DIMENSIONS, strict=True):
                    _benefits_achieved(axes, select(rows, axis=dimension), _strategy_labels(rows))
                    axes.set_title(AXES[dimension], size="small", weight="normal", pad=2)
                _row_heading(panels[0], f"{paper_named(paper).name}: {OBJECTIVES[objective]}")
            grid[-1, 1].set_xlabel("Benefit, as a share of the benefit of that case's own optimum (%)")
            case = Line2D([], [], color=GREY, linestyle="", marker="o", label="A case, in one country or epidemic")
            body.legend(handles=[case, _PERCENTILES], loc="outside lower center", ncols=2, fontsize="small")

    def structure(self, structure: Structure) -> None:
        title = "Which conclusions reverse when the model's structure changes"
        note = (
            "The papers make no claim about these structures. Allocations and supplies stay as they were, and waning "
            "also ends protection against death. A dash marks what a paper already models."
        )
        stamp = "vaxalloc · campaign model · packaged data"
        with self._sheet("structure", title, note, stamp) as sheet:
            draw_structure(sheet, structure)


def draw(
    figure_settings: FigureSettings,
    inputs: str,
    made_with: dict[str, Any],
    summary: pd.DataFrame,
    cases: pd.DataFrame,
    price_cases: pd.DataFrame,
    structure_conclusions: pd.DataFrame,
    structure_variants: pd.DataFrame,
    folder: Path,
    record: Path,
) -> None:
    """Draw every figure. Then write `made_with` to `record`, which tells the report that these results are current."""
    figures = _Figures(figure_settings, inputs, folder, in_brief(changed_settings(made_with["config"])))
    summary = select(summary, axis=list(AXES)).fillna({"unit": "", "counted_as": "", "stricter_rule": ""})
    figures.overview(summary)
    for _, conclusion in summary.query("axis == 'countries' and not_applicable < cases").iterrows():
        figures.map(conclusion, cases)
    for paper, rows in summary.groupby("paper"):
        figures.effects(paper, rows, cases)
    figures.regret(price_cases)
    figures.structure(Structure(structure_conclusions, structure_variants))
    write_text(record, json.dumps(made_with, indent=1, ensure_ascii=False) + "\n")
