"""The two kinds of panel that the main figures and the country pages share."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import SubFigure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from vaxalloc.data.ages import band_labels
from vaxalloc.papers.meehan2020.settings import Settings
from vaxalloc.plotting.marks import Bars, bar_key, clustered, underline_clusters, whisker_key
from vaxalloc.plotting.theme import BLUE, INK, RED, as_percent, ordered_colours

MODES = {"infection": "Infection-blocking vaccine", "disease": "Disease-blocking vaccine"}
OBJECTIVES = {"reff": "$R_\\mathrm{eff}$", "hospitalisations": "hospitalisations", "deaths": "deaths"}
SUPPLY_LABEL = "Vaccine supply (% of population)"
COVERAGE_LABEL = "Coverage of the age group (%)"
_HERD_IMMUNITY_SHADE = "#FBE9E4"
_AXIS_LABELS = {
    "reff": "$R_\\mathrm{eff}$",
    "hospitalisations": "Hospitalisations per 100,000",
    "deaths": "Deaths per 100,000",
}
_MODE_COLOURS = {"infection": RED, "disease": BLUE}
_ALLOCATION_STYLES: dict[str, dict[str, Any]] = {
    "optimised": {"linestyle": "-", "marker": "o"},
    "uniform": {"linestyle": "--", "marker": "s", "markerfacecolor": "white"},
}


def curve_points(optima: pd.DataFrame, thresholds: pd.DataFrame) -> pd.DataFrame:
    """Return the curves' vertices: both ends, the solved coverages, and where a burden reaches zero."""
    keys = ["iso3", "mode", "objective"]
    ends = optima.drop_duplicates(keys)  # Every row of a curve repeats the values at its two ends.
    parts = []
    for allocation in _ALLOCATION_STYLES:
        # Hospitalisations and deaths reach zero at the herd-immunity threshold. Reff does not.
        reached = ends[ends["objective"] != "reff"][keys].merge(thresholds[["iso3", "mode", allocation]])
        reached = reached[reached[allocation].between(0, 1, inclusive="neither")]
        vertices = [
            ends[keys].assign(coverage=0.0, value=ends["unvaccinated"]),
            optima[[*keys, "coverage"]].assign(value=optima[allocation]),
            reached[keys].assign(coverage=reached[allocation], value=0.0),
            ends[keys].assign(coverage=1.0, value=ends["fully_vaccinated"]),
        ]
        parts.append(pd.concat(vertices).assign(allocation=allocation))
    order = [*keys, "allocation", "coverage"]
    return pd.concat(parts).sort_values(order, ignore_index=True)[[*order, "value"]]


class CurvePanel:
    """An objective against the vaccine supply, with a line for each mode of the vaccine and each allocation."""

    def __init__(self, axes: Axes, objective: str, *, labelled: bool = True) -> None:
        self.axes = axes
        self._lines = {}
        for mode, colour in _MODE_COLOURS.items():
            for allocation, style in _ALLOCATION_STYLES.items():
                (line,) = axes.plot([], [], color=colour, clip_on=False, in_layout=False, **style)
                self._lines[mode, allocation] = line
        if objective == "reff":
            axes.axhline(1, color=INK, linestyle=":", linewidth=1)
        axes.set(xlim=(0, 1), ylabel=_AXIS_LABELS[objective] if labelled else "")
        axes.grid(axis="y")
        axes.locator_params("y", nbins=4, steps=[1, 2, 5, 10])
        as_percent(axes.xaxis)

    def show(self, points: pd.DataFrame) -> None:
        """Show one country's `curve_points` for this objective, in place of any that were shown before."""
        modes = points["mode"].to_numpy()
        allocations = points["allocation"].to_numpy()
        x = points["coverage"].to_numpy()
        y = points["value"].to_numpy()
        for (mode, allocation), line in self._lines.items():
            on_line = (modes == mode) & (allocations == allocation)
            line.set_data(x[on_line], y[on_line])
        self.axes.set_ylim(0, 1.06 * max(y.max(), 1))


def curve_legend() -> list[Line2D]:
    return [
        *(Line2D([], [], color=_MODE_COLOURS[mode], label=label) for mode, label in MODES.items()),
        *(
            Line2D([], [], color=INK, label=f"{name.capitalize()} allocation", **style)
            for name, style in _ALLOCATION_STYLES.items()
        ),
        Line2D([], [], color=INK, linestyle=":", linewidth=1, label="Herd immunity"),
    ]


class AllocationPanel:
    """Each age group's coverage in the optimal allocation, for each vaccine supply."""

    def __init__(self, axes: Axes, settings: Settings) -> None:
        supplies = len(settings.coverages)
        self._groups = len(settings.dose_groups)
        self._shading = PolyCollection([], facecolors=_HERD_IMMUNITY_SHADE, edgecolors="none")
        axes.add_collection(self._shading, autolim=False)
        centres, width = clustered(supplies, self._groups)
        self._bars = Bars(axes, centres, width, ordered_colours(self._groups) * supplies)
        self.artists = (self._shading, *self._bars.artists)
        axes.set(xlim=(-0.5, supplies - 0.5), ylim=(0, 1.04), yticks=[0, 0.5, 1])
        axes.set_xticks(range(supplies), [f"{100 * coverage:g}" for coverage in settings.coverages])
        underline_clusters(axes, supplies)
        as_percent(axes.yaxis)

    def show(self, allocations: pd.DataFrame) -> None:
        """Show these allocations, a row for each supply and age group, and shade any that is not the only optimum."""
        self._bars.show(allocations["optimum"], allocations["low"], allocations["high"])
        is_unique = allocations["unique"].to_numpy()[:: self._groups]  # [supply]
        shaded = np.flatnonzero(~is_unique)
        self._shading.set_verts([[(x - 0.47, 0), (x - 0.47, 2), (x + 0.47, 2), (x + 0.47, 0)] for x in shaded])


def allocation_legend(area: SubFigure, settings: Settings) -> None:
    """Fill the area with a row of the age groups' colours, and under it the meaning of whiskers and shading."""
    labels = band_labels(settings.dose_groups)
    ages = [bar_key(label, colour) for label, colour in zip(labels, ordered_colours(len(labels)), strict=True)]
    heading = Patch(visible=False, label="Age (years)")
    marks = [
        whisker_key(f"Range among allocations within {100 * settings.search.near_optimal:g}% of the optimum"),
        bar_key(
            "Many allocations give herd immunity: bars show the one with the lowest "
            f"{OBJECTIVES['reff']}, and whiskers span them all",
            _HERD_IMMUNITY_SHADE,
        ),
    ]
    style: dict[str, Any] = {"fontsize": "small", "handlelength": 1.3, "handletextpad": 0.5, "borderaxespad": 0}
    area.legend(handles=[heading, *ages], loc="upper center", ncols=len(ages) + 1, columnspacing=1.2, **style)
    area.legend(handles=marks, loc="lower center", labelspacing=0.3, **style)


def country_names(countries: pd.DataFrame) -> dict[str, str]:
    return dict(zip(countries["iso3"], countries["country"], strict=True))
