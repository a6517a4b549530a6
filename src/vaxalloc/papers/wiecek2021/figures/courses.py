"""Curves over time: Figures 3, 8 and 13."""

from collections.abc import Sequence
from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from vaxalloc.common.tables import require
from vaxalloc.papers.wiecek2021.figures.labels import SCENARIOS, policy_label, rate_label
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import AGES, DASHES, SERIES, as_percent


def _over_time(
    axes: Axes,
    rows: pd.DataFrame,
    by: str,
    column: str,
    title: str,
    unit: str,
    colours: Sequence[Any] = SERIES,
) -> None:
    for number, (key, line) in enumerate(rows.groupby(by, sort=False)):
        dashes = DASHES[number % (len(DASHES) if colours is SERIES else 3)]
        label = rate_label(key) if by == "rate" else policy_label(key) if by == "policy" else key
        axes.plot(line["day"], line[column], color=colours[number % len(colours)], linestyle=dashes, label=label)
    axes.set(title=title, xlabel="Day", ylabel=unit, xlim=(0, rows["day"].max()))
    axes.grid(axis="y")
    as_percent(axes.yaxis)


def epidemics(sheet: Sheet) -> pd.DataFrame:
    rows, body = sheet.tables["trajectories"], sheet.canvas(10, 3.2)
    first, *others = body.subplots(1, 4)
    _over_time(
        first,
        require(rows, scenario="slow_decrease"),
        "rate",
        "vaccinated",
        "Vaccinations",
        "Vaccinated (% of population)",
    )
    for axes, (scenario, name) in zip(others, SCENARIOS.items(), strict=True):
        _over_time(axes, require(rows, scenario=scenario), "rate", "I", name, "Infectious (% of population)")
    body.legend(handles=first.lines, loc="outside lower center", ncols=4)
    return rows


def two_doses(sheet: Sheet) -> pd.DataFrame:
    rows, body = sheet.tables["two_dose_curves"], sheet.canvas(9, 3.3)
    titles = {"P1": "Protected after one dose", "P2": "Protected after two doses", "doses": "Doses used"}
    for axes, (column, title) in zip(body.subplots(1, 3), titles.items(), strict=True):
        _over_time(
            axes,
            rows,
            "policy",
            column,
            title,
            "Doses per 100 people" if column == "doses" else "% of population",
        )
    body.legend(handles=axes.lines, loc="outside lower center", ncols=3)
    return rows


def cohorts(sheet: Sheet) -> pd.DataFrame:
    rows, body = sheet.tables["cohort_curves"], sheet.canvas(9, 3.6)
    titles = {"S": "Susceptible, unvaccinated", "I": "Infectious", "vaccinated": "Vaccinated"}
    for axes, (column, title) in zip(body.subplots(1, 3), titles.items(), strict=True):
        _over_time(axes, rows, "cohort", column, title, "% of the cohort", AGES)
    body.legend(handles=axes.lines, loc="outside lower center", ncols=9, title="Age (years)", columnspacing=1.2)
    return rows
