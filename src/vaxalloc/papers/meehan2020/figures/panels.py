"""The two kinds of panel that the main figures and the country pages share."""

from typing import Any

import numpy as np
import pandas as pd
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
_COLOURS = {"infection": RED, "disease": BLUE}
_LINES: dict[str, dict[str, Any]] = {
    "optimised": {"linestyle": "-", "marker": "o"},
    "uniform": {"linestyle": "--", "marker": "s", "markerfacecolor": "white"},
}


def curve_points(optima: pd.DataFrame, thresholds: pd.DataFrame) -> pd.DataFrame:
    """The vertices of the curves: the solved coverages, both ends, and where a burden reaches zero."""
    keys = ["iso3", "mode", "objective"]
    ends = optima.drop_duplicates(keys)
    parts = []
    for allocation in _LINES:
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
    """An objective against population coverage."""

    def __init__(self, axes: Axes, objective: str, *, labelled: bool = True) -> None:
        self.axes = axes
        self._lines = {
            (mode, allocation): axes.plot([], [], color=colour, clip_on=False, in_layout=False, **style)[0]
            for mode, colour in _COLOURS.items()
            for allocation, style in _LINES.items()
        }
        if objective == "reff":
            axes.axhline(1, color=INK, linestyle=":", linewidth=1)
        axes.set(xlim=(0, 1), ylabel=_AXIS_LABELS[objective] if labelled else "")
        axes.grid(axis="y")
        axes.locator_params("y", nbins=4, steps=[1, 2, 5, 10])
        as_percent(axes.xaxis)

    def show(self, points: pd.DataFrame) -> None:
        modes, allocations, x, y = (points[name].to_numpy() for name in ("mode", "allocation", "coverage", "value"))
        for (mode, allocation), line in self._lines.items():
            own = (modes == mode) & (allocations == allocation)
            line.set_data(x[own], y[own])
        self.axes.set_ylim(0, 1.06 * max(y.max(), 1))


def curve_legend() -> list[Line2D]:
    return [
        *(Line2D([], [], color=_COLOURS[mode], label=label) for mode, label in MODES.items()),
        *(
            Line2D([], [], color=INK, label=f"{name.capitalize()} allocation", **style)
            for name, style in _LINES.items()
        ),
        Line2D([], [], color=INK, linestyle=":", linewidth=1, label="Herd immunity"),
    ]


def _age_colours(settings: Settings) -> list[Any]:
    return [AGES[place % len(AGES)] for place in range(len(settings.dose_groups))]


class PlanPanel:
    """Each age group's coverage in the best plan, for each population coverage."""

    def __init__(self, axes: Axes, settings: Settings) -> None:
        budgets, self._groups = len(settings.coverages), len(settings.dose_groups)
        self._shading = PolyCollection([], facecolors=CREAM, edgecolors="none")
        axes.add_collection(self._shading, autolim=False)
        self._bars = Bars(axes, *clustered(budgets, self._groups, fill=0.84), _age_colours(settings) * budgets)
        self.artists = (self._shading, *self._bars.artists)
        axes.vlines(np.arange(budgets - 1) + 0.5, 0, 2, color=INK, linewidth=0.4)
        axes.set(xlim=(-0.5, budgets - 0.5), ylim=(0, 1.04), yticks=[0, 0.5, 1])
        axes.set_xticks(range(budgets), [f"{100 * coverage:g}" for coverage in settings.coverages])
        as_percent(axes.yaxis)

    def show(self, plans: pd.DataFrame) -> None:
        self._bars.show(plans["optimum"], plans["low"], plans["high"])
        shared = np.flatnonzero(~plans["unique"].to_numpy()[:: self._groups])
        self._shading.set_verts([[(x - 0.48, 0), (x - 0.48, 2), (x + 0.48, 2), (x + 0.48, 0)] for x in shared])


def plan_legend(settings: Settings) -> list[Any]:
    ages = zip(band_labels(settings.dose_groups), _age_colours(settings), strict=True)
    near = "Range among nearly optimal plans"
    return [
        *(Patch(color=colour, label=f"Ages {label}") for label, colour in ages),
        *range_legend(near),
        Patch(color=CREAM, label="Many plans end the epidemic"),
    ]


def country_names(countries: pd.DataFrame) -> dict[str, str]:
    return dict(zip(countries["iso3"], countries["country"], strict=True))
