"""Tables S1-S3, and the table of what the readings change."""

import numpy as np
import pandas as pd

from vaxalloc.common.tables import require
from vaxalloc.data.ages import PREM_AGES, band_labels
from vaxalloc.plotting.headings import for_people, percent, signed_percent
from vaxalloc.plotting.sheet import Sheet

_AGE_PROFILES = {"susceptibility": "Susceptibility, u", "clinical_fraction": "Clinical fraction, y"}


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
    return for_people(sheet, pd.DataFrame(rows, columns=["symbol", "meaning", "baseline", "also_run"]))


def age_models(sheet: Sheet) -> pd.DataFrame:
    columns, headings = {}, {"age_group": "Age (years)"}
    for quantity, words in _AGE_PROFILES.items():
        for name, model in sheet.settings.models.items():
            columns[f"{quantity}_{name}"], headings[f"{quantity}_{name}"] = (
                getattr(model, quantity),
                f"{words} ({name})",
            )
    return for_people(sheet, pd.DataFrame({"age_group": band_labels(PREM_AGES), **columns}), headings)


def severity(sheet: Sheet) -> pd.DataFrame:
    rates = {name: getattr(sheet.settings, name) for name in ("hospitalisation_rate", "fatality_rate")}
    headings = {
        "age_group": "Age (years)",
        "hospitalisation_rate": ("Infections that need hospital (%)", percent),
        "fatality_rate": ("Infections that are fatal (%)", percent),
    }
    return for_people(sheet, pd.DataFrame({"age_group": band_labels(PREM_AGES), **rates}), headings)


def _own_data(row: pd.Series) -> str:
    """Two of the switches touch one country each, so they stand beside its name."""
    for change in ("korea_population", "somalia_contacts"):
        deaths, threshold = row[f"{change}: deaths_unvaccinated"], row[f"{change}: optimised_threshold"]
        if deaths or threshold:
            changes = f"deaths with no vaccine {signed_percent(deaths)}%, threshold {signed_percent(threshold)}%"
            return f" (stand-in data replaced: {changes})"
    return ""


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
    headings = {
        "country": "Country",
        "deaths_unvaccinated": "Deaths per 100,000, no vaccine",
        "deaths_optimised": "Deaths per 100,000, best plan",
        "optimised_threshold": ("Optimised threshold (%)", lambda x: f"{100 * x:.1f}" if x <= 1 else "out of reach"),
        "infectiousness_of: deaths_unvaccinated": (
            "Infectiousness by the infector's age: deaths, no vaccine (% change)",
            signed_percent,
        ),
        "infectiousness_of: deaths_optimised": (
            "Infectiousness by the infector's age: deaths, best plan (% change)",
            signed_percent,
        ),
        "protection: deaths_optimised": ("Protection counted once: deaths, best plan (% change)", signed_percent),
        "uniform_threshold: uniform_threshold_reduced_efficacy": ("Exact uniform threshold (% change)", signed_percent),
    }
    remarked = table.assign(country=table["country"] + table.apply(_own_data, axis="columns"))
    for_people(sheet, remarked.sort_values("country"), headings)
    return table.reset_index()
