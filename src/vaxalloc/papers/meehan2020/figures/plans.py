"""Figures 3, 5, S1, S6 and S8-S10."""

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


def plans(sheet: Sheet, scenario: str, last_example_only: bool = False) -> pd.DataFrame:
    codes = sheet.settings.examples[-1:] if last_example_only else sheet.settings.examples
    shown, names = (
        require(sheet.tables["plans"], iso3=codes, scenario=scenario),
        country_names(sheet.tables["countries"]),
    )
    stacked = len(codes) > 1
    body = sheet.canvas(11, 10.5 if stacked else 5.6)
    area, key = body.subfigures(2, 1, height_ratios=[10 if stacked else 5.1, 0.5], squeeze=False)[:, 0]
    blocks = area.subfigures(2, 1) if stacked else area.subfigures(1, 2)
    for block, letter, (mode, heading) in zip(blocks, "AB", MODES.items(), strict=True):
        block.suptitle(f"{letter}. {heading}", x=0.01, ha="left", size="medium", weight="bold")
        block.supylabel("Coverage of the age group (%)", size="medium")
        grid = block.subplots(3, len(codes), squeeze=False)  # All have the same ticks, and sharing them is slow.
        for column, iso3 in enumerate(codes):
            for row, (objective, label) in enumerate(OBJECTIVES.items()):
                PlanPanel(grid[row, column], sheet.settings).show(
                    require(shown, iso3=iso3, mode=mode, objective=objective)
                )
                grid[row, column].label_outer()
                grid[row, 0].set_ylabel(f"Least {label}", size="small")
            grid[0, column].set_title(names[iso3])
            grid[-1, column].set_xlabel(BUDGET_LABEL)
    key.legend(handles=plan_legend(sheet.settings), loc="center", ncols=6)
    return shown
