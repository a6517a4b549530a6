"""Curves over time: Figures 3, 8 and 13."""

from collections.abc import Sequence
from itertools import cycle

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.typing import LineStyleType

from vaxalloc.common.tables import require
from vaxalloc.papers.wiecek2021.figures.labels import SCENARIOS, policy_label, rate_label
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import AGES, DASHES, SERIES, as_percent


def _over_time(
    axes: Axes,
    values: pd.Series,
    days: pd.Series,
    labels: pd.Series,
    colours: Sequence[str] = SERIES,
    dashes: Sequence[LineStyleType] = DASHES,
) -> None:
    """Draw shares against days, with a line for each distinct label."""
    styles = zip(cycle(colours), cycle(dashes))
    for label, line in values.groupby(labels, sort=False):
        colour, linestyle = next(styles)
        axes.plot(days[line.index], line, color=colour, linestyle=linestyle, label=label)
    axes.set(xlabel="Day", xlim=(0, days.max()))
    axes.grid(axis="y")
    as_percent(axes.yaxis)


def epidemics(sheet: Sheet) -> pd.DataFrame:
    """Draw the share vaccinated, and the share infectious in each epidemic, at each vaccination rate."""
    rows = sheet.tables["trajectories"]
    body = sheet.canvas(10, 3.2)
    first, *others = body.subplots(1, 4)
    shown = require(rows, scenario="slow_decrease")
    _over_time(first, shown["vaccinated"], shown["day"], shown["rate"].map(rate_label))
    first.set(title="Vaccinations", ylabel="Vaccinated (% of population)")
    for axes, (scenario, name) in zip(others, SCENARIOS.items(), strict=True):
        shown = require(rows, scenario=scenario)
        _over_time(axes, shown["I"], shown["day"], shown["rate"].map(rate_label))
        axes.set(title=name, ylabel="Infectious (% of population)")
    body.legend(handles=first.lines, loc="outside lower center", ncols=4)
    return rows


def two_doses(sheet: Sheet) -> pd.DataFrame:
    """Draw the shares protected by one and by two doses, and the doses used, under each policy."""
    rows = sheet.tables["two_dose_curves"]
    body = sheet.canvas(9, 3.3)
    titles = {"P1": "Protected after one dose", "P2": "Protected after two doses", "doses": "Doses used"}
    for axes, (column, title) in zip(body.subplots(1, 3), titles.items(), strict=True):
        _over_time(axes, rows[column], rows["day"], rows["policy"].map(policy_label))
        axes.set(title=title, ylabel="Doses per 100 people" if column == "doses" else "% of population")
    body.legend(handles=axes.lines, loc="outside lower center", ncols=3)
    return rows


def cohorts(sheet: Sheet) -> pd.DataFrame:
    """Draw the shares of each age group that are susceptible, infectious and vaccinated."""
    rows = sheet.tables["cohort_curves"]
    body = sheet.canvas(9, 3.6)
    titles = {"S": "Susceptible, unvaccinated", "I": "Infectious", "vaccinated": "Vaccinated"}
    for axes, (column, title) in zip(body.subplots(1, 3), titles.items(), strict=True):
        _over_time(axes, rows[column], rows["day"], rows["cohort"], colours=AGES, dashes=DASHES[:3])
        axes.set(title=title, ylabel="% of the cohort")
    body.legend(handles=axes.lines, loc="outside lower center", ncols=9, title="Age (years)", columnspacing=1.2)
    return rows
