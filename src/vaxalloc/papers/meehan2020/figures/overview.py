"""Figure 1, Tables S1-S3, and the table of what the readings change."""

import numpy as np
import pandas as pd
from matplotlib.ticker import FuncFormatter

from vaxalloc.common.tables import only, require
from vaxalloc.data.ages import PREM_AGES, band_labels
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import BLUE, RED, SEQUENTIAL


def pyramids_and_transmission(sheet: Sheet) -> pd.DataFrame:
    codes, body, plotted = sheet.settings.examples, sheet.canvas(10, 6.9), []
    grid = body.subplots(2, len(codes), squeeze=False, height_ratios=[1, 1.25])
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
            title=f"{'DEF'[column]}. $R_0$ = {country['r0']:.3g}",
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


def parameters(sheet: Sheet) -> pd.DataFrame:
    settings, varied = sheet.settings, sheet.settings.sensitivity
    examples = require(sheet.tables["countries"], iso3=settings.examples)
    fitted = "; ".join(f"{row.country} {row.eta:.4g}" for row in examples.itertuples())
    other_f = f"{varied.low_asymptomatic_infectiousness:g}, {varied.high_asymptomatic_infectiousness:g}"
    rows = [
        ("u", "Relative susceptibility by age", "Table S2, model M1", "M2, M3"),
        ("y", "Share of the infected who fall ill, by age", "Table S2, model M1", "M2, M3"),
        ("τ", "Days infectious", f"{settings.infectious_days:g}", ""),
        (
            "f",
            "Infectiousness without symptoms, relative",
            f"{settings.asymptomatic_infectiousness:g}",
            other_f,
        ),
        ("p", "Share already immune", "0", f"{varied.prior_immunity:g}"),
        ("η", "Chance of transmission per contact, fitted to R0", fitted, ""),
        ("v", "Coverage by age", "optimised", ""),
        ("e", "Vaccine efficacy", f"{settings.efficacy:g}", f"{varied.lower_efficacy:g}"),
        (
            "r",
            f"Relative efficacy from age {settings.elderly_age}",
            "1",
            f"{varied.elderly_relative_efficacy:g}",
        ),
    ]
    return pd.DataFrame(rows, columns=["symbol", "meaning", "baseline", "also_run"])


def age_models(sheet: Sheet) -> pd.DataFrame:
    columns = {
        f"{quantity}_{name}": getattr(model, quantity)
        for quantity in ("susceptibility", "clinical_fraction")
        for name, model in sheet.settings.models.items()
    }
    return pd.DataFrame({"age_group": band_labels(PREM_AGES), **columns})


def severity(sheet: Sheet) -> pd.DataFrame:
    rates = {name: getattr(sheet.settings, name) for name in ("hospitalisation_rate", "fatality_rate")}
    return pd.DataFrame({"age_group": band_labels(PREM_AGES), **rates})


def reading_effects(sheet: Sheet) -> pd.DataFrame:
    """For each country, the relative change in deaths and in the thresholds that each switch makes alone."""
    effects = sheet.tables["reading_effects"]
    published = require(effects, change="none").set_index("iso3")
    table = sheet.tables["countries"][["iso3", "country"]].set_index("iso3")
    table[["deaths_unvaccinated", "deaths_optimised", "optimised_threshold"]] = published[
        ["deaths_unvaccinated", "deaths_optimised", "optimised_threshold"]
    ]
    shown = {
        "infectiousness_of": ("deaths_unvaccinated", "deaths_optimised"),
        "protection": ("deaths_optimised",),
        "korea_population": ("deaths_unvaccinated", "optimised_threshold"),
        "somalia_contacts": ("deaths_unvaccinated", "optimised_threshold"),
        "uniform_threshold": ("uniform_threshold_reduced_efficacy",),
    }
    for change, quantities in shown.items():
        changed = require(effects, change=change).set_index("iso3")
        for name in quantities:
            table[f"{change}: {name}"] = np.where(
                changed[name] == published[name], 0, changed[name] / published[name] - 1
            )
    return table.reset_index()
