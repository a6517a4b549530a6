"""The two kinds of panel that the main figures and the country pages share."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from vaxalloc.data.ages import band_labels
from vaxalloc.papers.meehan2020.settings import Settings
from vaxalloc.plotting.marks import Bars, clustered, range_legend
from vaxalloc.plotting.theme import AGES, BLUE, CREAM, INK, RED, as_percent

MODES = {"infection": "Vaccine blocks infection", "disease": "Vaccine blocks disease"}
OBJECTIVES = {"reff": "$R_\\mathrm{eff}$", "hospitalisations": "hospitalisations", "deaths": "deaths"}
BUDGET_LABEL = "Doses, as population coverage (%)"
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
    """An objective against population coverage, with a line for each mode of the vaccine and each allocation."""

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


def _age_colours(settings: Settings) -> list[str]:
    return [AGES[group % len(AGES)] for group in range(len(settings.dose_groups))]


class PlanPanel:
    """Each age group's coverage in the best plan, for each population coverage."""

    def __init__(self, axes: Axes, settings: Settings) -> None:
        budgets = len(settings.coverages)
        self._groups = len(settings.dose_groups)
        self._shading = PolyCollection([], facecolors=CREAM, edgecolors="none")
        axes.add_collection(self._shading, autolim=False)
        centres, width = clustered(budgets, self._groups, fill=0.84)
        self._bars = Bars(axes, centres, width, _age_colours(settings) * budgets)
        self.artists = (self._shading, *self._bars.artists)
        axes.vlines(np.arange(budgets - 1) + 0.5, 0, 2, color=INK, linewidth=0.4)
        axes.set(xlim=(-0.5, budgets - 0.5), ylim=(0, 1.04), yticks=[0, 0.5, 1])
        axes.set_xticks(range(budgets), [f"{100 * coverage:g}" for coverage in settings.coverages])
        as_percent(axes.yaxis)

    def show(self, plans: pd.DataFrame) -> None:
        """Show these plans, a row for each coverage and age group, and shade those that are not the only optimum."""
        self._bars.show(plans["optimum"], plans["low"], plans["high"])
        is_unique = plans["unique"].to_numpy()[:: self._groups]  # [population coverage]
        shaded = np.flatnonzero(~is_unique)
        self._shading.set_verts([[(x - 0.48, 0), (x - 0.48, 2), (x + 0.48, 2), (x + 0.48, 0)] for x in shaded])


def plan_legend(settings: Settings) -> list[Artist]:
    ages = zip(band_labels(settings.dose_groups), _age_colours(settings), strict=True)
    return [
        *(Patch(color=colour, label=f"Ages {label}") for label, colour in ages),
        *range_legend("Range among nearly optimal plans"),
        Patch(color=CREAM, label="Many plans end the epidemic"),
    ]


def country_names(countries: pd.DataFrame) -> dict[str, str]:
    return dict(zip(countries["iso3"], countries["country"], strict=True))
