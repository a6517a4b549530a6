"""Figures 3, 5, S1, S6 and S8-S10: each age group's coverage in the optimal allocations."""

import pandas as pd

from vaxalloc.common.tables import require
from vaxalloc.papers.meehan2020.figures.panels import (
    COVERAGE_LABEL,
    MODES,
    OBJECTIVES,
    SUPPLY_LABEL,
    AllocationPanel,
    allocation_legend,
    country_names,
)
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import PAGE_WIDTH

_BLOCK_HEIGHT = 3.15  # inches
_LEGEND_HEIGHT = 0.58


def allocations(sheet: Sheet, scenario: str, last_example_only: bool = False) -> pd.DataFrame:
    """Draw a block for each mode of the vaccine, with a row for each objective and a column for each country."""
    codes = sheet.settings.examples[-1:] if last_example_only else sheet.settings.examples
    shown = require(sheet.tables["plans"], iso3=codes, scenario=scenario)
    names = country_names(sheet.tables["countries"])

    blocks_down, blocks_across = (2, 1) if len(codes) > 1 else (1, 2)
    height = blocks_down * _BLOCK_HEIGHT
    body = sheet.canvas(PAGE_WIDTH, height + _LEGEND_HEIGHT)
    area, legend_area = body.subfigures(2, 1, height_ratios=[height, _LEGEND_HEIGHT], squeeze=False)[:, 0]
    blocks = area.subfigures(blocks_down, blocks_across)
    for block, letter, (mode, heading) in zip(blocks, "AB", MODES.items(), strict=True):
        block.suptitle(f"{letter}. {heading}", x=0.014, ha="left", size="medium", weight="bold")
        block.supylabel(COVERAGE_LABEL, size="small")
        grid = block.subplots(3, len(codes), squeeze=False)  # All have the same ticks, and sharing them is slow.
        for column, iso3 in enumerate(codes):
            for row, objective in enumerate(OBJECTIVES):
                panel = AllocationPanel(grid[row, column], sheet.settings)
                panel.show(require(shown, iso3=iso3, mode=mode, objective=objective))
                grid[row, column].label_outer()
            grid[0, column].set_title(names[iso3], weight="normal", pad=3)
            grid[-1, column].set_xlabel(SUPPLY_LABEL, size="small", labelpad=2)
        for axes, label in zip(grid[:, -1], OBJECTIVES.values(), strict=True):
            axes.set_ylabel(f"Minimising\n{label}", size="small")
            axes.yaxis.set_label_position("right")
    allocation_legend(legend_area, sheet.settings)
    return shown
