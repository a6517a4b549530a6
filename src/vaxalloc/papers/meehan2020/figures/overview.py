"""Figure 1: the example countries' population pyramids and next-generation matrices."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import SubFigure
from matplotlib.ticker import FuncFormatter

from vaxalloc.common.tables import only, require
from vaxalloc.data.ages import PREM_AGES, band_labels
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import BLUE, RED, SEQUENTIAL


def _pyramid(axes: Axes, pyramid: pd.DataFrame, iso3: str) -> pd.DataFrame:
    """Draw men to the left and women to the right, and return the shares that were plotted."""
    everyone = pyramid["male"].sum() + pyramid["female"].sum()
    ages = band_labels(list(pyramid["age"]))
    plotted = []
    for sex, direction, colour, label in (("male", -1, BLUE, "Men"), ("female", 1, RED, "Women")):
        shares = pyramid[sex] / everyone
        axes.barh(pyramid["age"], direction * shares, height=4.5, align="edge", color=colour, label=label)
        plotted.append(pd.DataFrame({"iso3": iso3, "quantity": f"share_{sex}", "age_group": ages, "value": shares}))
    axes.set(xlabel="Share of the population (%)", ylim=(0, 105))
    return pd.concat(plotted)


def _next_generation_matrix(body: SubFigure, axes: Axes, cells: pd.DataFrame) -> pd.DataFrame:
    """Draw the matrix with its colour bar, and return the cells that were plotted."""
    edges = [*PREM_AGES, 80]
    matrix = cells["infections"].to_numpy().reshape(len(PREM_AGES), -1)  # [infectee, infector]
    mesh = axes.pcolormesh(edges, edges, matrix, cmap=SEQUENTIAL, vmin=0)
    axes.set(xlabel="Age of the infector (years)", aspect="equal")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_ticks([0, 20, 40, 60, 75], ["0", "20", "40", "60", "75+"])
    body.colorbar(mesh, ax=axes, location="bottom", shrink=0.85, pad=0.02, label="Infections per case")
    return cells.rename(columns={"infectee": "age_group", "infections": "value"}).assign(quantity="infections_per_case")


def pyramids_and_transmission(sheet: Sheet) -> pd.DataFrame:
    codes = sheet.settings.examples
    body = sheet.canvas(10, 7.2)
    grid = body.subplots(2, len(codes), squeeze=False, height_ratios=[1, 1.25], gridspec_kw={"hspace": 0.1})
    plotted = []
    for column, iso3 in enumerate(codes):
        country = only(sheet.tables["countries"], iso3=iso3)
        upper, lower = grid[:, column]

        plotted.append(_pyramid(upper, require(sheet.tables["pyramids"], iso3=iso3), iso3))
        if column > 0:
            upper.sharex(grid[0, 0])
        upper.xaxis.set_major_formatter(FuncFormatter(lambda share, _: f"{abs(100 * share):.3g}"))
        upper.set_title(f"{'ABC'[column]}. {country['country']}")

        plotted.append(_next_generation_matrix(body, lower, require(sheet.tables["next_generation"], iso3=iso3)))
        lower.set_title(f"{'DEF'[column]}. {country['country']}, $R_0$ = {country['r0']:.3g}")
    grid[0, 0].set_ylabel("Age (years)")
    grid[1, 0].set_ylabel("Age of the infectee (years)")
    grid[0, 0].legend(loc="upper right")
    return pd.concat(plotted)
