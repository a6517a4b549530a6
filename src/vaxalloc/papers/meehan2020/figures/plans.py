"""Figures 3, 5, S1, S6 and S8-S10: each age group's coverage in the optimal plans."""

import pandas as pd

from vaxalloc.common.tables import require
from vaxalloc.papers.meehan2020.figures.panels import (
    BUDGET_LABEL,
    MODES,
    OBJECTIVES,
    PlanPanel,
    country_names,
    plan_legend,
)
from vaxalloc.plotting.sheet import Sheet

_LEGEND_HEIGHT = 0.5  # inches


def plans(sheet: Sheet, scenario: str, last_example_only: bool = False) -> pd.DataFrame:
    """Draw a block for each mode of the vaccine, with a row for each objective and a column for each country."""
    codes = sheet.settings.examples[-1:] if last_example_only else sheet.settings.examples
    shown = require(sheet.tables["plans"], iso3=codes, scenario=scenario)
    names = country_names(sheet.tables["countries"])

    if len(codes) > 1:
        height = 10.0
        arrangement = (2, 1)  # One block above the other.
    else:
        height = 5.1
        arrangement = (1, 2)
    body = sheet.canvas(11, height + _LEGEND_HEIGHT)
    area, legend_area = body.subfigures(2, 1, height_ratios=[height, _LEGEND_HEIGHT], squeeze=False)[:, 0]
    blocks = area.subfigures(*arrangement)
    for block, letter, (mode, heading) in zip(blocks, "AB", MODES.items(), strict=True):
        block.suptitle(f"{letter}. {heading}", x=0.01, ha="left", size="medium", weight="bold")
        block.supylabel("Coverage of the age group (%)", size="medium")
        grid = block.subplots(3, len(codes), squeeze=False)  # All have the same ticks, and sharing them is slow.
        for column, iso3 in enumerate(codes):
            for row, (objective, label) in enumerate(OBJECTIVES.items()):
                panel = PlanPanel(grid[row, column], sheet.settings)
                panel.show(require(shown, iso3=iso3, mode=mode, objective=objective))
                grid[row, column].label_outer()
                grid[row, 0].set_ylabel(f"Least {label}", size="small")
            grid[0, column].set_title(names[iso3])
            grid[-1, column].set_xlabel(BUDGET_LABEL)
    legend_area.legend(handles=plan_legend(sheet.settings), loc="center", ncols=6)
    return shown
