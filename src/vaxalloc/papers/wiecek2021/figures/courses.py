"""Curves over time: Figures 3, 8 and 13."""

from collections.abc import Sequence
from itertools import cycle

import pandas as pd
from matplotlib.axes import Axes

from vaxalloc.common.tables import require
from vaxalloc.papers.wiecek2021.figures.labels import policy_colours, policy_label, rate_label, scenario_labels
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import DASHES, PAGE_WIDTH, as_percent, ordered_colours


def _over_time(axes: Axes, values: pd.Series, days: pd.Series, labels: pd.Series, colours: Sequence[str]) -> None:
    """Draw shares against days, with a line for each distinct label."""
    lines = values.groupby(labels, sort=False)
    for (label, line), colour, linestyle in zip(lines, colours, cycle(DASHES[:3])):
        axes.plot(days[line.index], line, color=colour, linestyle=linestyle, label=label)
    axes.set(xlabel="Day", xlim=(0, days.max()))
    axes.grid(axis="y")
    as_percent(axes.yaxis)


def epidemics(sheet: Sheet) -> pd.DataFrame:
    """Draw the share vaccinated, and the share infectious in each epidemic, at each vaccination rate."""
    rows = sheet.tables["trajectories"]
    colours = ordered_colours(rows["rate"].nunique())
    body = sheet.canvas(PAGE_WIDTH, 5)
    first, *others = body.subplots(2, 2).ravel()
    shown = require(rows, scenario="slow_decrease")
    _over_time(first, shown["vaccinated"], shown["day"], shown["rate"].map(rate_label), colours)
    first.set(title="Vaccine coverage", ylabel="Vaccinated (% of population)")
    for axes, (scenario, name) in zip(others, scenario_labels(sheet.settings).items(), strict=True):
        shown = require(rows, scenario=scenario)
        _over_time(axes, shown["I"], shown["day"], shown["rate"].map(rate_label), colours)
        axes.set(title=name, ylabel="Infectious (% of population)")
    body.legend(handles=first.lines, loc="outside lower center", ncols=4, fontsize="small")
    return rows


def two_doses(sheet: Sheet) -> pd.DataFrame:
    """Draw the shares protected by one and by two doses, and the doses used, under each policy."""
    rows = sheet.tables["two_dose_curves"]
    colours = [policy_colours(sheet.settings)[policy] for policy in rows["policy"].unique()]
    body = sheet.canvas(PAGE_WIDTH, 2.9)
    titles = {"P1": "Protected after one dose", "P2": "Protected after two doses", "doses": "Doses used"}
    for axes, (column, title) in zip(body.subplots(1, 3), titles.items(), strict=True):
        _over_time(axes, rows[column], rows["day"], rows["policy"].map(policy_label), colours)
        axes.set(title=title, ylabel="Doses per 100 people" if column == "doses" else "% of population")
    body.legend(handles=axes.lines, loc="outside lower center", ncols=3)
    return rows


def cohorts(sheet: Sheet) -> pd.DataFrame:
    """Draw the shares of each age group that are susceptible, infectious and vaccinated."""
    rows = sheet.tables["cohort_curves"]
    body = sheet.canvas(PAGE_WIDTH, 3.2)
    titles = {"S": "Susceptible, unvaccinated", "I": "Infectious", "vaccinated": "Vaccinated"}
    for axes, (column, title) in zip(body.subplots(1, 3), titles.items(), strict=True):
        _over_time(axes, rows[column], rows["day"], rows["cohort"], ordered_colours(rows["cohort"].nunique()))
        axes.set(title=title, ylabel="% of the age group")
    body.legend(
        handles=axes.lines, loc="outside lower center", ncols=9, title="Age (years)", columnspacing=1, fontsize="small"
    )
    return rows
