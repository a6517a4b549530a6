"""The figures of the target `robustness`."""

import json
import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import cycle
from pathlib import Path
from typing import Any

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import SubFigure
from matplotlib.patches import Patch

from vaxalloc.catalogue.changed_settings import changed_settings, in_brief
from vaxalloc.catalogue.paper import paper_named
from vaxalloc.common.storage import write_text
from vaxalloc.common.tables import select
from vaxalloc.plotting.figure_settings import FigureSettings
from vaxalloc.plotting.marks import heat_map, strip_plot
from vaxalloc.plotting.sheet import Sheet, changes_notice, stamp_for
from vaxalloc.plotting.theme import BLUE, GREY, INK, LIGHT_GREY, ORANGE, SEQUENTIAL, as_percent, style
from vaxalloc.plotting.world_map import SMALL_COUNTRY, world_map
from vaxalloc.report.robustness import AXES, CROSS_CHECK, NO_PROBABILITY, OBJECTIVES, cross_benefits
from vaxalloc.robustness.trials import FAILS, HOLDS, NOT_APPLICABLE, UNSOLVED

_OUTCOME_COLOURS = {HOLDS: BLUE, FAILS: ORANGE, NOT_APPLICABLE: "#FFFFFF", UNSOLVED: INK}
_NEWER_DATA_NOTE = "Results can differ from the audit's even in the paper's own countries, since the data are newer."
_NOT_REPRODUCED_NOTE = "In the paper's own setting, our result does not bear out its sentence as printed. "
_AXES_IN_WORDS = (
    "Parameters are joint draws; contacts are other and noisy matrices; readings are the model as published, "
    "written and corrected."
)
_UNITS = {"percent": " (%)", "points": " (points)"}


def _country_assumptions(*paper_ids: str) -> str:
    """Say what is assumed when these papers' models are taken to other countries."""
    papers = [paper_named(paper) for paper in paper_ids]
    return " ".join(
        f"Countries, for {paper.name}: {paper.in_other_countries}" for paper in papers if paper.in_other_countries
    )


def _two_columns(body: SubFigure, panels: int, *, sharex: bool = False) -> list[Axes]:
    """Make this many panels, two to a row."""
    grid = body.subplots(math.ceil(panels / 2), 2, sharex=sharex, squeeze=False, gridspec_kw={"hspace": 0.07}).ravel()
    for spare in grid[panels:]:
        spare.set_axis_off()
    return list(grid[:panels])


def _shares_that_hold(axes: Axes, rows: pd.DataFrame, footnote_marks: dict[str, str]) -> None:
    """Draw one paper's summary as a heat map of conclusions by axes."""
    holds = rows["holds"].to_numpy().reshape(-1, len(AXES))  # [conclusion, axis]
    tried = (rows["cases"] - rows["not_applicable"]).to_numpy().reshape(holds.shape)
    shares = np.divide(holds, tried, out=np.full(holds.shape, np.nan), where=tried > 0)
    texts = [f"{held} of {count}" for held, count in zip(holds.flat, tried.flat, strict=True)]
    names = [
        row.short if pd.isna(row.counted_as) else f"{row.short} {footnote_marks[row.counted_as]}"
        for row in rows.drop_duplicates("id").itertuples()
    ]
    table = pd.DataFrame(shares, names, list(AXES.values()))
    heat_map(axes, table, np.reshape(texts, holds.shape), SEQUENTIAL, (0, 1))


def _effects(axes: Axes, conclusion: pd.Series, cases: pd.DataFrame) -> None:
    """Draw one conclusion's effect in every case, with a row for each axis."""
    measured = select(cases, id=conclusion.id).dropna(subset="effect")
    colours = measured["outcome"].map(_OUTCOME_COLOURS)
    strip_plot(axes, measured["effect"], measured["axis"].map(AXES), list(AXES.values()), colours)
    for row, axis in enumerate(AXES):
        if select(measured, axis=axis).empty:
            axes.text(0.02, row, "does not apply", color=GREY, va="center", transform=axes.get_yaxis_transform())
    label = conclusion.effect
    if conclusion.unit in _UNITS:
        label += _UNITS[conclusion.unit]
        as_percent(axes.xaxis)
    if pd.notna(conclusion.counted_as):
        label += f"\n{conclusion.counted_as}"
    axes.set(title=conclusion.short, xlabel=label)


def _benefits_kept(axes: Axes, cases: pd.DataFrame) -> None:
    """Draw the share of the optimum's benefit that is kept in every case, with a row for each plan."""
    labels = {
        "recommended_keeps": "The paper's plan, unchanged",
        "oldest_first_keeps": cases["plain_rule"].iloc[0].capitalize(),
        "frozen_keeps": "Oldest first, as fixed shares",
    }
    kept = cases[list(labels)].rename(columns=labels).melt(var_name="plan").dropna()
    colours = dict(zip(kept["plan"].unique(), (BLUE, ORANGE, GREY), strict=False))
    strip_plot(axes, kept["value"], kept["plan"], list(colours), kept["plan"].map(colours))
    axes.tick_params(labelbottom=True)
    axes.axvline(1, color=INK, linewidth=0.6, linestyle=":")
    axes.set_xlabel("Share of the best plan's benefit (%)")
    as_percent(axes.xaxis)


@dataclass(frozen=True)
class _Figures:
    """Each public method draws one kind of figure into `folder`."""

    figure_settings: FigureSettings
    inputs: str
    folder: Path
    changes: str  # The papers' settings that this run changed, in brief.

    @contextmanager
    def _figure(
        self, name: str, title: str, note: str, width: float, height: float, stamp: str = ""
    ) -> Iterator[SubFigure]:
        """Yield the area to draw in, and then save the figure."""
        stamp = stamp or stamp_for(self.inputs, "robustness; under Countries, newer populations and contacts")
        if self.changes:
            stamp = f"{stamp} · {changes_notice(self.changes)}"
        sheet = Sheet(title, note, stamp, self.figure_settings, inputs=self.inputs)
        with mpl.rc_context(style(self.figure_settings.font_size)):
            yield sheet.canvas(width, height)
            sheet.save(self.folder / name)

    def overview(self, summary: pd.DataFrame) -> None:
        """Draw how often each conclusion holds on each axis."""
        footnote_marks = dict(zip(summary["counted_as"].dropna().unique(), cycle("†‡§¶"), strict=False))
        footnotes = " ".join(f"{mark}\N{NO-BREAK SPACE}{words}" for words, mark in footnote_marks.items())
        note = (
            "Each cell is the cases in which the conclusion holds, of those to which it applies; "
            f"it applies to no case of a blank one. {_AXES_IN_WORDS} "
            f"{_country_assumptions(*summary['paper'].unique())} "
            f"{NO_PROBABILITY} In the first three columns: {footnotes}"
        )
        papers = summary.groupby("paper", sort=False)
        conclusions = [rows["id"].nunique() for _, rows in papers]  # [paper]
        height = 0.27 * sum(conclusions) + 1.5
        with self._figure("overview", "Do the papers' conclusions survive?", note, 9, height) as body:
            grid = body.subplots(len(papers), 1, height_ratios=conclusions, squeeze=False)[:, 0]
            for axes, (paper, rows) in zip(grid, papers, strict=True):
                _shares_that_hold(axes, rows, footnote_marks)
                axes.xaxis.tick_top()
                axes.tick_params(length=0, labelsize="medium", labeltop=axes is grid[0])
                axes.set_ylabel(paper_named(paper).name, weight="bold")
            body.align_ylabels()
            mesh = grid[0].collections[0]
            bar = body.colorbar(mesh, ax=grid, shrink=0.5, pad=0.02, label="Cases in which it holds (%)")
            as_percent(bar.ax.yaxis)

    def map(self, conclusion: pd.Series, cases: pd.DataFrame) -> None:
        """Draw the countries in which one conclusion holds."""
        paper = paper_named(conclusion.paper)
        outcomes = select(cases, id=conclusion.id, axis="countries").set_index("case")["outcome"]
        title = f"{paper.name}: {conclusion.short[0].lower()}{conclusion.short[1:]}"
        note = f"{conclusion.note} {paper.in_other_countries} {_NEWER_DATA_NOTE}".strip()
        in_own_setting = select(cases, id=conclusion.id, axis="readings", case="published")["outcome"]
        if (in_own_setting == FAILS).any():
            note = _NOT_REPRODUCED_NOTE + note
        stamp = "vaxalloc · the packaged UN populations and Prem contacts, for every country · robustness"
        with self._figure(f"map_{conclusion.id}", title, note, 7.5, 3.7, stamp) as body:
            world_map(body.subplots(), outcomes.map(_OUTCOME_COLOURS).to_dict())
            counts = outcomes.value_counts()
            handles = [
                Patch(facecolor=colour, edgecolor=GREY, label=f"{name.capitalize()} ({counts[name]})")
                for name, colour in _OUTCOME_COLOURS.items()
                if name in counts
            ]
            body.legend(
                handles=[*handles, Patch(color=LIGHT_GREY, label="No data"), SMALL_COUNTRY],
                loc="outside lower center",
                ncols=6,
                columnspacing=1,
                title=None if pd.isna(conclusion.counted_as) else conclusion.counted_as,
            )

    def effects(self, paper: str, summary: pd.DataFrame, cases: pd.DataFrame) -> None:
        """Draw the distribution of the effect of each of a paper's conclusions."""
        conclusions = summary.drop_duplicates("id")
        title = f"{paper_named(paper).name}: the size of each effect"
        note = (
            "Each dot is a case; where that has several countries, epidemics or objectives, it is their median. "
            "Its colour is the conclusion's whole test, which can have more parts than the effect shown, "
            "or need only one country. Readings are always tested against the paper's own words and numbers, "
            "and not by a rule under an axis. Bars span the 5th to the 95th percentile, "
            "and mark the median. "
            f"{_AXES_IN_WORDS} {_country_assumptions(paper)} {NO_PROBABILITY}"
        )
        height = 2.05 * math.ceil(len(conclusions) / 2) + 0.4
        with self._figure(f"effects_{paper}", title, note, 10, height) as body:
            for axes, (_, conclusion) in zip(_two_columns(body, len(conclusions)), conclusions.iterrows(), strict=True):
                _effects(axes, conclusion, cases)
            handles = [Patch(color=_OUTCOME_COLOURS[name], label=name.capitalize()) for name in (HOLDS, FAILS)]
            body.legend(handles=handles, loc="outside lower center", ncols=2)

    def regret(self, cases: pd.DataFrame) -> None:
        """Draw what each plan keeps of the optimum's benefit, for each paper and objective."""
        title = "The price of being wrong: what a plan keeps when conditions change"
        note = (
            "Each dot is a case on the axes of countries, parameters and contacts. "
            "A plan made for one country's R0 is scored at that R0 on the axis of countries. "
            "Bars span the 5th to the 95th percentile, and mark the median. "
            "At 100% a plan is as good as that case's own optimum. Where the plan is half doses, "
            "that is the better of half and full. Where plans are fixed monthly shares, oldest first can exceed it, "
            "since it passes on what a group leaves."
        )
        panels = cases[cases["axis"] != "readings"].groupby(["paper", "objective"], sort=False)
        with self._figure("price", title, note, 10, 1.7 * math.ceil(len(panels) / 2) + 0.3) as body:
            grid = _two_columns(body, len(panels), sharex=True)
            for axes, ((paper, objective), rows) in zip(grid, panels, strict=True):
                _benefits_kept(axes, rows)
                axes.set_title(f"{paper_named(paper).name}: {OBJECTIVES[objective]}")

    def cross_check(self, table: pd.DataFrame) -> None:
        """Draw how well each model's plan does in the other model, in each country."""
        note = (
            f"{CROSS_CHECK} Shown is each plan's fall in deaths in the other model, as a share of that model's best. "
            "The fixed-stock model gives all doses before the epidemic. Countries run from the youngest to the oldest."
        )
        panels = table.groupby(["r0", "timing"], sort=False)
        height = 0.2 * table["iso3"].nunique() + 1.4
        with self._figure("cross_check", "The two models score each other's plans", note, 10, height) as body:
            grid = body.subplots(1, len(panels), sharex=True, sharey=True, squeeze=False)[0]
            for axes, ((r0, timing), rows) in zip(grid, panels, strict=True):
                rolled_out, as_fixed_supply = cross_benefits(rows)
                y = np.arange(len(rows))
                axes.plot(rolled_out, y - 0.15, "o", color=BLUE, label="Fixed-stock plan, rolled out")
                axes.plot(as_fixed_supply, y + 0.15, "s", color=ORANGE, label="Roll-out's coverage, as a fixed stock")
                axes.set_yticks(y, rows["country"])
                axes.set_title(f"$R_0$ = {r0:g}, doses\n{timing}")
                axes.set(xlabel="Benefit kept (%)", ylim=(len(rows) - 0.5, -0.5))
                axes.grid()
                as_percent(axes.xaxis)
            body.legend(handles=grid[0].lines, loc="outside lower center", ncols=2)


def draw(
    figure_settings: FigureSettings,
    inputs: str,
    made_with: dict[str, Any],
    summary: pd.DataFrame,
    cases: pd.DataFrame,
    price_cases: pd.DataFrame,
    cross_check: pd.DataFrame,
    folder: Path,
    record: Path,
) -> None:
    """Draw every figure. Then write `made_with` to `record`, which tells the report that these results are current."""
    figures = _Figures(figure_settings, inputs, folder, in_brief(changed_settings(made_with["config"])))
    summary = summary.fillna({"note": "", "unit": ""})
    figures.overview(summary)
    for _, conclusion in summary.query("axis == 'countries' and not_applicable < cases").iterrows():
        figures.map(conclusion, cases)
    for paper, rows in summary.groupby("paper"):
        figures.effects(paper, rows, cases)
    figures.regret(price_cases)
    figures.cross_check(cross_check)
    write_text(record, json.dumps(made_with, indent=1, ensure_ascii=False) + "\n")
