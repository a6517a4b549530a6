"""Figure 1."""

import pandas as pd
from matplotlib.ticker import FuncFormatter

from vaxalloc.common.tables import only, require
from vaxalloc.data.ages import PREM_AGES, band_labels
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import BLUE, RED, SEQUENTIAL


def pyramids_and_transmission(sheet: Sheet) -> pd.DataFrame:
    codes, body, plotted = sheet.settings.examples, sheet.canvas(10, 7.2), []
    grid = body.subplots(2, len(codes), squeeze=False, height_ratios=[1, 1.25], gridspec_kw={"hspace": 0.1})
    for column, iso3 in enumerate(codes):
        country, pyramid = (
            only(sheet.tables["countries"], iso3=iso3),
            require(sheet.tables["pyramids"], iso3=iso3),
        )
        upper, lower = grid[:, column]
        everyone = pyramid["male"].sum() + pyramid["female"].sum()
        for sex, side, colour, label in (("male", -1, BLUE, "Men"), ("female", 1, RED, "Women")):
            shares = pyramid[sex] / everyone
            upper.barh(pyramid["age"], side * shares, height=4.5, align="edge", color=colour, label=label)
            labels = band_labels(list(pyramid["age"]))
            plotted.append(
                pd.DataFrame({"iso3": iso3, "quantity": f"share_{sex}", "age_group": labels, "value": shares})
            )
        if column:
            upper.sharex(grid[0, 0])
        upper.xaxis.set_major_formatter(FuncFormatter(lambda share, _: f"{abs(100 * share):.3g}"))
        upper.set(
            title=f"{'ABC'[column]}. {country['country']}",
            xlabel="Share of the population (%)",
            ylim=(0, 105),
        )

        cells, edges = require(sheet.tables["next_generation"], iso3=iso3), [*PREM_AGES, 80]
        mesh = lower.pcolormesh(
            edges, edges, cells["infections"].to_numpy().reshape(len(PREM_AGES), -1), cmap=SEQUENTIAL, vmin=0
        )
        ticks = [0, 20, 40, 60, 75]
        lower.set(
            title=f"{'DEF'[column]}. {country['country']}, $R_0$ = {country['r0']:.3g}",
            xlabel="Age of the infector (years)",
            aspect="equal",
        )
        for axis in (lower.xaxis, lower.yaxis):
            axis.set_ticks(ticks, [*map(str, ticks[:-1]), "75+"])
        body.colorbar(mesh, ax=lower, location="bottom", shrink=0.85, pad=0.02, label="Infections per case")
        plotted.append(
            cells.rename(columns={"infectee": "age_group", "infections": "value"}).assign(
                quantity="infections_per_case"
            )
        )
    grid[0, 0].set_ylabel("Age (years)")
    grid[1, 0].set_ylabel("Age of the infectee (years)")
    grid[0, 0].legend(loc="upper right")
    return pd.concat(plotted)
