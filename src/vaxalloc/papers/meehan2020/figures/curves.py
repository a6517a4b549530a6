"""Figures 2, S5 and S7."""

import pandas as pd

from vaxalloc.common.tables import require
from vaxalloc.papers.meehan2020.figures.panels import (
    BUDGET_LABEL,
    OBJECTIVES,
    CurvePanel,
    country_names,
    curve_legend,
    curve_points,
)
from vaxalloc.plotting.sheet import Sheet


def curves(sheet: Sheet, scenario: str) -> pd.DataFrame:
    codes, names = sheet.settings.examples, country_names(sheet.tables["countries"])
    optima, thresholds = (
        require(sheet.tables[t], iso3=codes, scenario=scenario) for t in ("optima", "scenario_thresholds")
    )
    points, body = curve_points(optima, thresholds), sheet.canvas(9, 7.2)
    grid = body.subplots(3, len(codes), sharex=True, squeeze=False)
    for column, iso3 in enumerate(codes):
        for row, objective in enumerate(OBJECTIVES):
            CurvePanel(grid[row, column], objective, labelled=column == 0).show(
                require(points, iso3=iso3, objective=objective)
            )
        grid[0, column].set_title(names[iso3])
        grid[-1, column].set_xlabel(BUDGET_LABEL)
    body.align_ylabels()
    body.legend(handles=curve_legend(), loc="outside lower center", ncols=3)
    return points
