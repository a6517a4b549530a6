"""A page for each country: its column of Figure 2, and its columns of Figure 3.

One figure serves all pages. What they share is drawn once, and each page adds only what differs.
"""

import shutil
from pathlib import Path

import matplotlib as mpl
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import SubFigure

from vaxalloc.common.settings import Reading
from vaxalloc.common.tables import require, write_table
from vaxalloc.data.countries import country_name
from vaxalloc.papers.meehan2020.figures import panels
from vaxalloc.papers.meehan2020.figures.country_words import about_r0, substitute_data_warning, thresholds_in_words
from vaxalloc.papers.meehan2020.paper import PAPER
from vaxalloc.papers.meehan2020.settings import Settings
from vaxalloc.plotting.captions import Wording
from vaxalloc.plotting.figure_settings import FigureSettings
from vaxalloc.plotting.files import write_png
from vaxalloc.plotting.layout_checks import log_faults, log_long_note
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import RED, style


def _curve_column(area: SubFigure) -> dict[str, panels.CurvePanel]:
    """Make a panel for each objective."""
    column = area.subplots(3, 1, sharex=True)
    curves = {}
    for objective, axes in zip(panels.OBJECTIVES, column, strict=True):
        curves[objective] = panels.CurvePanel(axes, objective)
        axes.set_ylim(0, 12_000)  # Leave room for the widest tick labels of any country.
    column[-1].set_xlabel(panels.SUPPLY_LABEL)
    return curves


def _allocation_column(area: SubFigure, settings: Settings) -> dict[tuple[str, str], panels.AllocationPanel]:
    """Make a panel for each mode of the vaccine and each objective."""
    grid = area.subplots(6, 1, sharex=True).reshape(len(panels.MODES), len(panels.OBJECTIVES))
    allocations = {}
    for (mode, title), of_mode in zip(panels.MODES.items(), grid, strict=True):
        of_mode[0].set_title(title)
        for (objective, label), axes in zip(panels.OBJECTIVES.items(), of_mode, strict=True):
            allocations[mode, objective] = panels.AllocationPanel(axes, settings)
            axes.set_ylabel(f"Minimising\n{label}", size="small")
    area.supylabel(panels.COVERAGE_LABEL, size="medium")
    grid[-1, -1].set_xlabel(panels.SUPPLY_LABEL)
    return allocations


def _detach_y_label(axes: Axes) -> None:
    """Replace the y label by a text in the same place, so that it is not drawn again whenever its axis is."""
    centre = axes.yaxis.label.get_window_extent().get_points().mean(axis=0)
    x, y = axes.transAxes.inverted().transform(centre)
    axes.text(x, y, axes.get_ylabel(), rotation=90, ha="center", va="center", transform=axes.transAxes)
    axes.yaxis.set_label_coords(x, y)
    axes.set_ylabel("")


class _Page:
    """The figure that serves every country, by what Matplotlib calls blitting."""

    def __init__(self, sheet: Sheet, settings: Settings) -> None:
        body = sheet.canvas(9, 8.8)
        parts = body.subfigures(4, 1, height_ratios=[0.55, 7.45, 0.22, 0.58], squeeze=False)
        top, middle, curve_key, allocation_key = parts[:, 0]
        left, right = middle.subfigures(1, 2, width_ratios=[1, 1.25])
        self._title = sheet.heading
        self._subtitle = top.text(0.011, 0.4, "")
        self._warning = top.text(0.011, 0.1, "", color=RED, weight="bold")
        self._curves = _curve_column(left)
        self._allocations = _allocation_column(right, settings)
        curve_key.legend(handles=panels.curve_legend(), loc="center", ncols=5, fontsize="small")
        panels.allocation_legend(allocation_key, settings)

        self.figure = sheet.figure
        sheet.fix_layout()
        self.figure.draw_without_rendering()  # This places the labels.
        self._changing: list[Artist] = [self._title, self._subtitle, self._warning]
        for curve in self._curves.values():
            _detach_y_label(curve.axes)
            self._changing += [curve.axes.yaxis, *curve.axes.lines]
        for panel in self._allocations.values():
            self._changing += panel.artists

        # Draw all that does not change, and keep its pixels.
        assert isinstance(self.figure.canvas, FigureCanvasAgg)
        self._canvas = self.figure.canvas
        for artist in self._changing:
            artist.set_visible(False)
        self._canvas.draw()
        self._background = self._canvas.copy_from_bbox(self.figure.bbox)
        for artist in self._changing:
            artist.set_visible(True)

    def show(self, title: str, subtitle: str, warning: str, points: pd.DataFrame, allocations: pd.DataFrame) -> None:
        """Put one country on the canvas, in place of the last."""
        self._title.set_text(title)
        self._subtitle.set_text(subtitle)
        self._warning.set_text(warning)
        for objective, rows in points.groupby("objective"):
            self._curves[objective].show(rows)
        for (mode, objective), rows in allocations.groupby(["mode", "objective"]):
            self._allocations[mode, objective].show(rows)
        self._canvas.restore_region(self._background)
        renderer = self._canvas.get_renderer()
        for artist in self._changing:
            artist.draw(renderer)


def draw(
    settings: Settings,
    figure_settings: FigureSettings,
    inputs: str,
    reading: Reading,
    countries: pd.DataFrame,
    optima: pd.DataFrame,
    scenario_thresholds: pd.DataFrame,
    plans: pd.DataFrame,
    pages: Path,
) -> None:
    """Write a PNG and a CSV file for each country into the folder `pages`."""
    thresholds = require(scenario_thresholds, scenario="baseline")
    points_by_country = panels.curve_points(require(optima, scenario="baseline"), thresholds).groupby("iso3")
    allocations_by_country = require(plans, scenario="baseline").drop(columns="scenario").groupby("iso3")
    herd_immunity = require(thresholds, mode="infection").set_index("iso3")
    note = f"Vaccine efficacy is {100 * settings.efficacy:g}% at all ages."
    if settings.readings[reading].protection == "leaky":
        note += (
            " As in the paper, the burden under an optimised infection-blocking vaccine counts its protection twice."
        )
    wording = Wording(PAPER, settings.model_dump(), inputs, reading)
    sheet = Sheet("Country", note, wording.stamp(), figure_settings, inputs=inputs)

    unfinished = pages.with_name(f".{pages.name}.unfinished")  # So that a stopped job leaves no half-filled folder.
    shutil.rmtree(unfinished, ignore_errors=True)
    with mpl.rc_context(style(figure_settings.font_size)):
        page = _Page(sheet, settings)
        for _, country in countries.iterrows():
            points = points_by_country.get_group(country.iso3)
            allocations = allocations_by_country.get_group(country.iso3)
            page.show(
                title=f"Recomputed: {PAPER.name}, {country_name(country.iso3)}",
                subtitle=f"{about_r0(country, settings)}.\n{thresholds_in_words(herd_immunity.loc[country.iso3])}",
                warning=substitute_data_warning(country),
                points=points,
                allocations=allocations,
            )
            write_png(page.figure, unfinished / f"{country.iso3}.png")
            write_table(unfinished / f"{country.iso3}.csv", pd.concat([points, allocations]))
        log_faults(page.figure, "a country page")
        log_long_note(sheet.lines_below, "a country page")
    unfinished.rename(pages)
