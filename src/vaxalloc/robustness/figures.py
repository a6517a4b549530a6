"""The figures of the target `robustness`."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import cycle
from pathlib import Path
from typing import Any

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib.figure import SubFigure
from matplotlib.patches import Patch

from vaxalloc.catalogue.paper import paper_named
from vaxalloc.common.storage import write_text
from vaxalloc.common.tables import select
from vaxalloc.plotting.figure_settings import FigureSettings
from vaxalloc.plotting.marks import heat_map, strips
from vaxalloc.plotting.sheet import Sheet, provenance
from vaxalloc.plotting.theme import BLUE, GREY, INK, LIGHT_GREY, ORANGE, SEQUENTIAL, as_percent, style
from vaxalloc.plotting.world_map import SMALL_COUNTRY, world_map
from vaxalloc.report.robustness import AXES, CROSS_CHECK, NO_PROBABILITY, OBJECTIVES
from vaxalloc.robustness.trials import FAILS, HOLDS, NOT_APPLICABLE, UNSOLVED

_COLOURS = {HOLDS: BLUE, FAILS: ORANGE, NOT_APPLICABLE: "#FFFFFF", UNSOLVED: INK}
_PACKAGED = "Results can differ from the audit's even in the paper's own countries, since the data are newer."
_DIFFERS = "In the paper's own setting, our result does not bear out its sentence as printed. "
_AXES_IN_WORDS = (
    "Parameters are joint draws; contacts are other and noisy matrices; readings are the model as published, "
    "written and corrected."
)
_UNITS = {"percent": " (%)", "points": " (points)"}


def _assumed(*papers: str) -> str:
    described = (paper for paper in map(paper_named, papers) if paper.in_other_countries)
    return " ".join(f"Countries, for {paper.name}: {paper.in_other_countries}" for paper in described)


class _Painter:
    def __init__(self, figure_settings: FigureSettings, inputs: str, folder: Path) -> None:
        self._figure_settings, self._inputs, self._folder = figure_settings, inputs, folder

    @contextmanager
    def figure(
        self, name: str, title: str, note: str, width: float, height: float, stamp: str = ""
    ) -> Iterator[SubFigure]:
        stamp = stamp or provenance(self._inputs, "robustness; under Countries, newer populations and contacts")
        sheet = Sheet(title, note, stamp, self._figure_settings, inputs=self._inputs)
        with mpl.rc_context(style(self._figure_settings.font_size)):
            yield sheet.canvas(width, height)
            sheet.save(self._folder / name)

    def overview(self, summary: pd.DataFrame) -> None:
        marks = dict(zip(summary["counted_as"].dropna().unique(), cycle("†‡§¶"), strict=False))
        note = (
            "Each cell is the cases in which the conclusion holds, of those to which it applies; "
            f"it applies to no case of a blank one. {_AXES_IN_WORDS} {_assumed(*summary['paper'].unique())} "
            f"{NO_PROBABILITY} In the first three columns: "
            + " ".join(f"{mark}\N{NO-BREAK SPACE}{words}" for words, mark in marks.items())
        )
        papers = summary.groupby("paper", sort=False)
        heights = [rows["id"].nunique() for _, rows in papers]
        with self.figure("overview", "Do the papers' conclusions survive?", note, 9, 0.27 * sum(heights) + 1.5) as body:
            grid = body.subplots(len(heights), 1, height_ratios=heights, squeeze=False)[:, 0]
            for axes, (paper, rows) in zip(grid, papers, strict=True):
                holds, cases = (
                    values.to_numpy().reshape(-1, len(AXES))
                    for values in (rows["holds"], rows["cases"] - rows["not_applicable"])
                )
                texts = [f"{held} of {count}" for held, count in zip(holds.flat, cases.flat, strict=True)]
                shares = np.divide(holds, cases, out=np.full(holds.shape, np.nan), where=cases > 0)
                names = (
                    rows["short"] + [f" {marks[words]}" if words in marks else "" for words in rows["counted_as"]]
                ).unique()
                table = pd.DataFrame(shares, names, list(AXES.values()))
                heat_map(axes, table, np.reshape(texts, holds.shape), SEQUENTIAL, (0, 1))
                axes.xaxis.tick_top()
                axes.tick_params(length=0, labelsize="medium", labeltop=axes is grid[0])
                axes.set_ylabel(paper_named(paper).name, weight="bold")
            body.align_ylabels()
            bar = body.colorbar(
                grid[0].collections[0], ax=grid, shrink=0.5, pad=0.02, label="Cases in which it holds (%)"
            )
            as_percent(bar.ax.yaxis)

    def map(self, row: Any, cases: pd.DataFrame) -> None:
        outcomes = select(cases, id=row.id, axis="countries").set_index("case")["outcome"]
        differs = FAILS in select(cases, id=row.id, axis="readings", case="published")["outcome"].to_list()
        with self.figure(
            f"map_{row.id}",
            f"{paper_named(row.paper).name}: {row.short[0].lower()}{row.short[1:]}",
            _DIFFERS * differs + f"{row.note} {paper_named(row.paper).in_other_countries} {_PACKAGED}".strip(),
            7.5,
            3.7,
            stamp="vaxalloc · the packaged UN populations and Prem contacts, for every country · robustness",
        ) as body:
            world_map(body.subplots(), outcomes.map(_COLOURS).to_dict())
            counts = outcomes.value_counts()
            handles = [
                Patch(facecolor=colour, edgecolor=GREY, label=f"{name.capitalize()} ({counts[name]})")
                for name, colour in _COLOURS.items()
                if name in counts
            ]
            body.legend(
                handles=[*handles, Patch(color=LIGHT_GREY, label="No data"), SMALL_COUNTRY],
                loc="outside lower center",
                ncols=6,
                columnspacing=1,
                title=None if pd.isna(row.counted_as) else row.counted_as,
            )

    def distributions(self, paper: str, summary: pd.DataFrame, cases: pd.DataFrame) -> None:
        shown, title = (
            list(summary.drop_duplicates("id").itertuples()),
            f"{paper_named(paper).name}: the size of each effect",
        )
        note = (
            "Each dot is a case; where that has several countries, epidemics or objectives, it is their median. "
            "Its colour is the conclusion's whole test, which can have more parts than the effect shown, "
            "or need only one country. Readings are always tested against the paper's own words and numbers, "
            "and not by a rule under an axis. Bars span the 5th to the 95th percentile, "
            "and mark the median. "
            f"{_AXES_IN_WORDS} {_assumed(paper)} {NO_PROBABILITY}"
        )
        with self.figure(f"effects_{paper}", title, note, 10, 2.05 * -(-len(shown) // 2) + 0.4) as body:
            grid = body.subplots(-(-len(shown) // 2), 2, squeeze=False, gridspec_kw={"hspace": 0.07}).ravel()
            for axes, row in zip(grid, shown, strict=False):
                found = select(cases, id=row.id).dropna(subset="effect")
                strips(axes, found["effect"], found["axis"].map(AXES), list(AXES.values()), found["outcome"], _COLOURS)
                counted = "" if pd.isna(row.counted_as) else f"\n{row.counted_as}"
                axes.set(title=row.short, xlabel=row.effect + _UNITS.get(row.unit, "") + counted)
                for place in np.flatnonzero(~np.isin(list(AXES), found["axis"])):
                    axes.text(
                        0.02, place, "does not apply", color=GREY, va="center", transform=axes.get_yaxis_transform()
                    )
                if row.unit in _UNITS:
                    as_percent(axes.xaxis)
            for axes in grid[len(shown) :]:
                axes.set_axis_off()
            body.legend(
                handles=[Patch(color=_COLOURS[name], label=name.capitalize()) for name in (HOLDS, FAILS)],
                loc="outside lower center",
                ncols=2,
            )

    def price(self, prices: pd.DataFrame) -> None:
        note = (
            "Each dot is a case on the axes of countries, parameters and contacts. "
            "A plan made for one country's R0 is scored at that R0 on the axis of countries. "
            "Bars span the 5th to the 95th percentile, and mark the median. "
            "At 100% a plan is as good as that case's own optimum. Where the plan is half doses, "
            "that is the better of half and full. Where plans are fixed monthly shares, oldest first can exceed it, "
            "since it passes on what a group leaves."
        )
        panels = prices[prices["axis"] != "readings"].groupby(["paper", "objective"], sort=False)
        with self.figure(
            "price",
            "The price of being wrong: what a plan keeps when conditions change",
            note,
            10,
            1.7 * -(-len(panels) // 2) + 0.3,
        ) as body:
            grid = body.subplots(
                -(-len(panels) // 2), 2, sharex=True, squeeze=False, gridspec_kw={"hspace": 0.07}
            ).ravel()
            for axes, ((paper, objective), rows) in zip(grid, panels, strict=False):
                plans = {
                    "recommended_keeps": "The paper's plan, unchanged",
                    "oldest_first_keeps": rows["plain_rule"].iloc[0].capitalize(),
                    "frozen_keeps": "Oldest first, as fixed shares",
                }
                kept = rows[list(plans)].rename(columns=plans).melt().dropna()
                colours = dict(zip(kept["variable"].unique(), (BLUE, ORANGE, GREY), strict=False))
                strips(axes, kept["value"], kept["variable"], list(colours), kept["variable"], colours)
                axes.tick_params(labelbottom=True)
                axes.xaxis.label.set_visible(True)
                axes.axvline(1, color=INK, linewidth=0.6, linestyle=":")
                axes.set(
                    title=f"{paper_named(paper).name}: {OBJECTIVES[objective]}",
                    xlabel="Share of the best plan's benefit (%)",
                )
                as_percent(axes.xaxis)
            for axes in grid[len(panels) :]:
                axes.set_axis_off()

    def cross_check(self, table: pd.DataFrame) -> None:
        note = (
            f"{CROSS_CHECK} Shown is each plan's fall in deaths in the other model, as a share of that model's best. "
            "The fixed-stock model gives "
            "all doses before the epidemic. Countries run from the youngest to the oldest."
        )
        sides = {
            "Fixed-stock plan, rolled out": ("dynamic", "allocate_s_plan_in_schedule", BLUE, "o"),
            "Roll-out's coverage, as a fixed stock": ("static", "schedule_s_coverage_in_allocate", ORANGE, "s"),
        }
        panels = table.groupby(["r0", "timing"], sort=False)
        with self.figure(
            "cross_check", "The two models score each other's plans", note, 10, 0.2 * table["iso3"].nunique() + 1.4
        ) as body:
            grid = body.subplots(1, len(panels), sharex=True, sharey=True, squeeze=False)[0]
            for axes, ((r0, timing), rows) in zip(grid, panels, strict=True):
                for offset, (label, (model, column, colour, marker)) in zip((-0.15, 0.15), sides.items(), strict=True):
                    none = rows[f"{model}_unvaccinated"]
                    kept = (none - rows[column]) / (none - rows[f"{model}_optimum"])
                    axes.plot(kept, np.arange(len(rows)) + offset, marker, color=colour, label=label)
                axes.set_yticks(range(len(rows)), rows["country"])
                axes.set(
                    title=f"$R_0$ = {r0:g}, doses\n{timing}", xlabel="Benefit kept (%)", ylim=(len(rows) - 0.5, -0.5)
                )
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
    painter, summary = _Painter(figure_settings, inputs, folder), summary.fillna({"note": "", "unit": ""})
    painter.overview(summary)
    for row in summary.query("axis == 'countries' and not_applicable < cases").itertuples():
        painter.map(row, cases)
    for paper, rows in summary.groupby("paper"):
        painter.distributions(paper, rows, cases)
    painter.price(price_cases)
    painter.cross_check(cross_check)
    write_text(record, json.dumps(made_with, indent=1, ensure_ascii=False) + "\n")
