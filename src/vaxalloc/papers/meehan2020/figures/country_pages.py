"""A page for each country: its column of Figure 2, and its columns of Figure 3.

One figure serves all pages. What they share is drawn once, and each page adds only what differs.
"""

import shutil
from pathlib import Path
from typing import Any

import matplotlib as mpl
import pandas as pd

from vaxalloc.common.tables import require, write_table
from vaxalloc.papers.meehan2020.figures import panels
from vaxalloc.papers.meehan2020.figures.country_words import about_r0, stand_in, thresholds_in_words
from vaxalloc.papers.meehan2020.settings import Settings
from vaxalloc.plotting.figure_settings import FigureSettings
from vaxalloc.plotting.files import write_png
from vaxalloc.plotting.layout_checks import log_faults
from vaxalloc.plotting.sheet import Sheet, provenance
from vaxalloc.plotting.theme import RED, style


class _Page:
    def __init__(self, sheet: Sheet, settings: Settings) -> None:
        body = sheet.canvas(9, 8.8)
        top, area, key = body.subfigures(3, 1, height_ratios=[0.4, 7.5, 0.9], squeeze=False)[:, 0]
        self.lines = [top.text(0.011, 0.6, ""), top.text(0.011, 0.15, "", color=RED, weight="bold")]
        left, right = area.subfigures(1, 2, width_ratios=[1, 1.25])
        curve_axes, plan_axes = left.subplots(3, 1, sharex=True), right.subplots(6, 1, sharex=True)
        self.curves = {
            name: panels.CurvePanel(axes, name) for name, axes in zip(panels.OBJECTIVES, curve_axes, strict=True)
        }
        self.plans = {}
        for position, axes in enumerate(plan_axes):
            mode, objective = list(panels.MODES)[position // 3], list(panels.OBJECTIVES)[position % 3]
            self.plans[mode, objective] = panels.PlanPanel(axes, settings)
            axes.set_ylabel(f"Least\n{panels.OBJECTIVES[objective]}", size="small")
            axes.set_title(panels.MODES[mode] if position % 3 == 0 else "")
        right.supylabel("Coverage of the age group (%)", size="medium")
        for axes in (curve_axes[-1], plan_axes[-1]):
            axes.set_xlabel(panels.BUDGET_LABEL)
        key.legend(handles=[*panels.curve_legend(), *panels.plan_legend(settings)], loc="center", ncols=4)
        for axes in curve_axes:
            axes.set_ylim(0, 12_000)  # Leave room for the widest tick labels of any country.
        sheet.fix_layout()
        sheet.figure.draw_without_rendering()
        for axes in curve_axes:  # The label moves to a text of its own, which every page shares.
            place = axes.transAxes.inverted().transform(axes.yaxis.label.get_window_extent().get_points().mean(axis=0))
            axes.text(*place, axes.get_ylabel(), rotation=90, ha="center", va="center", transform=axes.transAxes)
            axes.yaxis.set_label_coords(*place)
            axes.set_ylabel("")

        self.lines, self.canvas = [sheet.heading, *self.lines], sheet.figure.canvas
        self._changing: list[Any] = [
            *self.lines,
            *(artist for axes in curve_axes for artist in (axes.yaxis, *axes.lines)),
            *(a for p in self.plans.values() for a in p.artists),
        ]
        for artist in self._changing:
            artist.set_visible(False)
        self.canvas.draw()
        self._shared = self.canvas.copy_from_bbox(sheet.figure.bbox)  # type: ignore[attr-defined]
        for artist in self._changing:
            artist.set_visible(True)

    def render(self, texts: list[str], points: pd.DataFrame, plans: pd.DataFrame) -> None:
        canvas: Any = self.canvas
        for line, text in zip(self.lines, texts, strict=True):
            line.set_text(text)
        for objective, rows in points.groupby("objective"):
            self.curves[objective].show(rows)
        for key, rows in plans.groupby(["mode", "objective"]):
            self.plans[key].show(rows)
        canvas.restore_region(self._shared)
        for artist in self._changing:
            artist.draw(canvas.renderer)


def draw(
    settings: Settings,
    figure_settings: FigureSettings,
    inputs: str,
    reading: str,
    countries: pd.DataFrame,
    optima: pd.DataFrame,
    scenario_thresholds: pd.DataFrame,
    plans: pd.DataFrame,
    pages: Path,
) -> None:
    optima, thresholds, plans = (require(table, scenario="baseline") for table in (optima, scenario_thresholds, plans))
    points, plans = (
        panels.curve_points(optima, thresholds).groupby("iso3"),
        plans.drop(columns="scenario").groupby("iso3"),
    )
    thresholds = require(thresholds, mode="infection").set_index("iso3")
    note = (
        f"Efficacy {100 * settings.efficacy:g}% at all ages. Coloured bars are the best plan, and pale bands span the "
        f"plans within {100 * settings.search.near_optimal:g}% of it. On yellow, many plans have no burden: bars are "
        "the one with the least Reff, and bands span all with Reff at most 1."
    )
    unfinished = pages.with_name(f".{pages.name}.unfinished")
    shutil.rmtree(unfinished, ignore_errors=True)
    with mpl.rc_context(style(figure_settings.font_size)):
        page = _Page(
            Sheet("Country", note, provenance(inputs, f"{reading} reading"), figure_settings, inputs=inputs), settings
        )
        for country in countries.itertuples():
            needed = thresholds_in_words(thresholds.loc[country.iso3])
            texts = [f"Meehan 2020, {country.country}. {about_r0(country)}", needed, stand_in(country)]
            curves, bars = points.get_group(country.iso3), plans.get_group(country.iso3)
            page.render(texts, curves, bars)
            write_png(page.canvas.figure, unfinished / f"{country.iso3}.png")
            write_table(unfinished / f"{country.iso3}.csv", pd.concat([curves, bars]))
        log_faults(page.canvas.figure, "a country page")
    unfinished.rename(pages)
