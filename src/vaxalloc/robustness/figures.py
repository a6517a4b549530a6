"""The figures of the target `robustness`."""

import json
import math
import textwrap
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import matplotlib as mpl
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import SubFigure
from matplotlib.patches import Patch

from vaxalloc.catalogue.changed_settings import changed_settings, in_brief
from vaxalloc.catalogue.paper import paper_named
from vaxalloc.common.storage import write_text
from vaxalloc.common.tables import select
from vaxalloc.plotting.figure_settings import FigureSettings
from vaxalloc.plotting.marks import strip_plot
from vaxalloc.plotting.sheet import Sheet, changes_notice, stamp_for
from vaxalloc.plotting.theme import BLUE, GREY, INK, LIGHT_GREY, ORANGE, as_percent, style
from vaxalloc.plotting.world_map import SMALL_COUNTRY, world_map
from vaxalloc.report.robustness import AXES, OBJECTIVES, noisy_cases
from vaxalloc.report.structure import AFTER_WANING, OUTSIDE_THE_CLAIMS, WHAT_IS_COMPARED, Structure
from vaxalloc.robustness.structure_figure import draw_structure
from vaxalloc.robustness.trials import FAILS, HOLDS, NOT_APPLICABLE, UNSOLVED

_OUTCOME_COLOURS = {HOLDS: BLUE, FAILS: ORANGE, NOT_APPLICABLE: "#FFFFFF", UNSOLVED: INK}
_NEWER_DATA_NOTE = "Results can differ from the audit's even in the paper's own countries, since the data are newer."
_FAILS_AT_HOME_NOTE = "It does not pass this rule in the paper's own setting either. "
_DOTS = (
    "Each dot is a case, or its median over several countries, epidemics or objectives. "
    "Bars mark the median and the 5th to 95th percentile; the dotted line is no effect."
)
_AXES_IN_WORDS = "Parameters are joint draws; specifications are the model as implemented, as described and corrected."
_UNITS = {"percent": " (%)", "points": " (points)", "": ""}
_OVERVIEW_COLUMNS = 3


def _country_assumptions(*paper_ids: str) -> str:
    """Say what is assumed when these papers' models are taken to other countries."""
    papers = [paper_named(paper) for paper in paper_ids]
    return " ".join(
        f"Countries, for {paper.name}: {paper.in_other_countries}" for paper in papers if paper.in_other_countries
    )


def _panels(body: SubFigure, panels: int, columns: int = 2, *, sharex: bool = False) -> list[Axes]:
    """Make this many panels, in rows."""
    rows = math.ceil(panels / columns)
    grid = body.subplots(rows, columns, sharex=sharex, squeeze=False, gridspec_kw={"hspace": 0.03}).ravel()
    for spare in grid[panels:]:
        spare.set_axis_off()
    return list(grid[:panels])


def _effects(axes: Axes, conclusion: pd.Series, cases: pd.DataFrame, colours: dict[str, str]) -> None:
    """Draw one conclusion's effect in every case, with a row for each axis. `colours` has one for each outcome."""
    measured = select(cases, id=conclusion.id, axis=list(AXES)).dropna(subset="effect")
    rows = measured["axis"].map(AXES)
    strip_plot(axes, measured["effect"], rows, list(AXES.values()), measured["outcome"].map(colours))
    for row, axis in enumerate(AXES):
        if select(measured, axis=axis).empty:
            axes.text(0.08, row, "does not apply", color=GREY, va="center", transform=axes.get_yaxis_transform())
    no_effect = 0 if conclusion.unit else 1  # An effect with no unit is a ratio.
    axes.axvline(no_effect, color=INK, linewidth=0.6, linestyle=":")
    if conclusion.unit:
        as_percent(axes.xaxis)
    axes.set(title=conclusion.short, xlabel=conclusion.effect + _UNITS[conclusion.unit])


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

    def overview(self, summary: pd.DataFrame, cases: pd.DataFrame) -> None:
        """Draw the distribution of every conclusion's effect. No rule for passing enters it."""
        note = f"{_DOTS} {_AXES_IN_WORDS} {noisy_cases(summary)}"
        papers = summary.drop_duplicates("id").groupby("paper", sort=False)
        heights = [math.ceil(len(conclusions) / _OVERVIEW_COLUMNS) + 0.15 for _, conclusions in papers]  # In rows.
        title = "The size of each conclusion's effect, over the sensitivity analysis"
        with self._figure("overview", title, note, 10.5, 1.8 * sum(heights)) as body:
            parts = body.subfigures(len(papers), 1, height_ratios=heights, squeeze=False)[:, 0]
            for part, (paper, conclusions) in zip(parts, papers, strict=True):
                part.suptitle(paper_named(paper).name, x=0.01, ha="left", weight="bold")
                grid = _panels(part, len(conclusions), _OVERVIEW_COLUMNS)
                for place, (axes, (_, conclusion)) in enumerate(zip(grid, conclusions.iterrows(), strict=True)):
                    _effects(axes, conclusion, cases, {HOLDS: BLUE, FAILS: BLUE})
                    axes.set_title(textwrap.fill(conclusion.short, 42), fontsize="medium")
                    axes.set_xlabel(textwrap.fill(axes.get_xlabel(), 64), fontsize="small")
                    axes.tick_params(labelleft=place % _OVERVIEW_COLUMNS == 0)

    def map(self, conclusion: pd.Series, cases: pd.DataFrame) -> None:
        """Draw the countries in which one conclusion holds."""
        paper = paper_named(conclusion.paper)
        outcomes = select(cases, id=conclusion.id, axis="countries").set_index("case")["outcome"]
        title = f"{paper.name}: {conclusion.short[0].lower()}{conclusion.short[1:]}"
        note = f"{conclusion.note} {paper.in_other_countries} {_NEWER_DATA_NOTE}".strip()
        in_own_setting = select(cases, id=conclusion.id, axis="readings", case="published")["outcome"]
        if (in_own_setting == FAILS).any():
            note = _FAILS_AT_HOME_NOTE + note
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
            f"{_DOTS} A dot's colour is the conclusion's rule, which can have more parts than the effect shown. "
            f"{_AXES_IN_WORDS} {noisy_cases(summary)} {_country_assumptions(paper)}"
        )
        height = 2.05 * math.ceil(len(conclusions) / 2) + 0.4
        with self._figure(f"effects_{paper}", title, note, 10, height) as body:
            for axes, (_, conclusion) in zip(_panels(body, len(conclusions)), conclusions.iterrows(), strict=True):
                _effects(axes, conclusion, cases, _OUTCOME_COLOURS)
                if pd.notna(conclusion.counted_as):
                    axes.set_xlabel(f"{axes.get_xlabel()}\n{conclusion.counted_as}")
            handles = [Patch(color=_OUTCOME_COLOURS[name], label=name.capitalize()) for name in (HOLDS, FAILS)]
            body.legend(handles=handles, loc="outside lower center", ncols=2)

    def regret(self, cases: pd.DataFrame) -> None:
        """Draw what each plan keeps of the optimum's benefit, for each paper and objective."""
        title = "Regret under misspecification: what a plan keeps when conditions change"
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
            grid = _panels(body, len(panels), sharex=True)
            for axes, ((paper, objective), rows) in zip(grid, panels, strict=True):
                _benefits_kept(axes, rows)
                axes.set_title(f"{paper_named(paper).name}: {OBJECTIVES[objective]}")

    def structure(self, structure: Structure) -> None:
        """Draw each conclusion's effect under each structural variant."""
        title = "Each conclusion's effect when the model's structure changes"
        note = (
            "Each cell is the advantage (%) of what the paper recommends over its comparator: the median over "
            f"countries, above their range. {AFTER_WANING} {WHAT_IS_COMPARED} Durations are means. {OUTSIDE_THE_CLAIMS}"
        )
        stamp = "vaxalloc · the campaign model, on the packaged UN populations and Prem contacts · robustness"
        with self._figure("structure", title, note, 12.5, 0.5 * len(structure.tested) + 1.7, stamp) as body:
            draw_structure(body, structure)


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
    summary = select(summary, axis=list(AXES)).fillna({"note": "", "unit": ""})
    figures.overview(summary, cases)
    for _, conclusion in summary.query("axis == 'countries' and not_applicable < cases").iterrows():
        figures.map(conclusion, cases)
    for paper, rows in summary.groupby("paper"):
        figures.effects(paper, rows, cases)
    figures.regret(price_cases)
    figures.structure(Structure(structure_conclusions, structure_variants))
    write_text(record, json.dumps(made_with, indent=1, ensure_ascii=False) + "\n")
