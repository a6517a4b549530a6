"""Tables S1-S3, and the table of what each correction changes."""

import numpy as np
import pandas as pd

from vaxalloc.common.tables import require
from vaxalloc.data.ages import PREM_AGES, band_labels
from vaxalloc.plotting.headings import Heading, in_percent, readable, signed_percent
from vaxalloc.plotting.sheet import Sheet

_AGE_PROFILES = {"susceptibility": "Susceptibility, u", "clinical_fraction": "Clinical fraction, y"}


def parameters(sheet: Sheet) -> pd.DataFrame:
    """Tabulate each parameter's baseline value, and the other values that are run."""
    settings = sheet.settings
    varied = settings.sensitivity
    examples = require(sheet.tables["countries"], iso3=settings.examples)
    fitted = "; ".join(f"{row.country} {row.eta:.4g}" for row in examples.itertuples())
    other_infectiousness = f"{varied.low_asymptomatic_infectiousness:g}, {varied.high_asymptomatic_infectiousness:g}"
    rows = [
        ("u", "Relative susceptibility by age", "Table S2, model M1", "M2, M3"),
        ("y", "Clinical fraction by age", "Table S2, model M1", "M2, M3"),
        ("τ", "Infectious period (days)", f"{settings.infectious_days:g}", ""),
        (
            "f",
            "Relative infectiousness of asymptomatic infections",
            f"{settings.asymptomatic_infectiousness:g}",
            other_infectiousness,
        ),
        ("p", "Share already immune", "0", f"{varied.prior_immunity:g}"),
        ("η", "Probability of transmission per contact, fitted to R0", fitted, ""),
        ("v", "Coverage by age", "optimised", ""),
        ("e", "Vaccine efficacy", f"{settings.efficacy:g}", f"{varied.lower_efficacy:g}"),
        (
            "r",
            f"Relative efficacy from age {settings.elderly_age}",
            "1",
            f"{varied.elderly_relative_efficacy:g}",
        ),
    ]
    headings = {"symbol": "Symbol", "meaning": "Meaning", "baseline": "Baseline", "also_run": "Also run"}
    table = pd.DataFrame(rows, columns=list(headings))
    sheet.readable_table = readable(table, headings)
    return table


def age_models(sheet: Sheet) -> pd.DataFrame:
    """Tabulate susceptibility and the clinical fraction by age, under each of the paper's models of them."""
    table = pd.DataFrame({"age_group": band_labels(PREM_AGES)})
    headings = {"age_group": "Age (years)"}
    for quantity, words in _AGE_PROFILES.items():
        for name, model in sheet.settings.models.items():
            column = f"{quantity}_{name}"
            table[column] = getattr(model, quantity)
            headings[column] = f"{words} ({name})"
    sheet.readable_table = readable(table, headings)
    return table


def severity(sheet: Sheet) -> pd.DataFrame:
    """Tabulate the shares of infections that need hospital and that are fatal, by age."""
    table = pd.DataFrame(
        {
            "age_group": band_labels(PREM_AGES),
            "hospitalisation_rate": sheet.settings.hospitalisation_rate,
            "fatality_rate": sheet.settings.fatality_rate,
        }
    )
    headings: dict[str, Heading] = {
        "age_group": "Age (years)",
        "hospitalisation_rate": ("Infection hospitalisation ratio (%)", in_percent),
        "fatality_rate": ("IFR (%)", in_percent),
    }
    sheet.readable_table = readable(table, headings)
    return table


def _substitute_data_remark(row: pd.Series) -> str:
    """Return what a country's own data would change. Only two lack theirs, so this follows the name, not a column."""
    for change in ("korea_population", "somalia_contacts"):
        deaths = row[f"{change}: deaths_unvaccinated"]
        threshold = row[f"{change}: optimised_threshold"]
        if deaths or threshold:
            changes = f"deaths with no vaccine {signed_percent(deaths)}%, threshold {signed_percent(threshold)}%"
            return f" (with its data corrected: {changes})"
    return ""


def _threshold_in_percent(threshold: float) -> str:
    return f"{100 * threshold:.1f}" if threshold <= 1 else "out of reach"


def correction_effects(sheet: Sheet) -> pd.DataFrame:
    """Tabulate, for each country, the relative change in deaths and in the thresholds from each correction alone."""
    effects = sheet.tables["reading_effects"]
    implemented = require(effects, change="none").set_index("iso3")
    table = sheet.tables["countries"][["iso3", "country"]].set_index("iso3")
    for name in ("deaths_unvaccinated", "deaths_optimised", "optimised_threshold"):
        table[name] = implemented[name]
    quantities_by_switch = {
        "infectiousness_of": ("deaths_unvaccinated", "deaths_optimised"),
        "protection": ("deaths_optimised",),
        "korea_population": ("deaths_unvaccinated", "optimised_threshold"),
        "somalia_contacts": ("deaths_unvaccinated", "optimised_threshold"),
        "uniform_threshold": ("uniform_threshold_reduced_efficacy",),
    }
    for change, quantities in quantities_by_switch.items():
        changed = require(effects, change=change).set_index("iso3")
        for name in quantities:
            is_same = changed[name] == implemented[name]  # Also where both are zero or infinite, and have no ratio.
            table[f"{change}: {name}"] = np.where(is_same, 0, changed[name] / implemented[name] - 1)

    headings: dict[str, Heading] = {
        "country": "Country",
        "deaths_unvaccinated": "Deaths per 100,000, no vaccine",
        "deaths_optimised": "Deaths per 100,000, optimal allocation",
        "optimised_threshold": ("Optimised threshold (%)", _threshold_in_percent),
        "infectiousness_of: deaths_unvaccinated": (
            "Infectiousness by the infector's age: deaths, no vaccine (% change)",
            signed_percent,
        ),
        "infectiousness_of: deaths_optimised": (
            "Infectiousness by the infector's age: deaths, optimal allocation (% change)",
            signed_percent,
        ),
        "protection: deaths_optimised": (
            "Protection counted once: deaths, optimal allocation (% change)",
            signed_percent,
        ),
        "uniform_threshold: uniform_threshold_reduced_efficacy": ("Exact uniform threshold (% change)", signed_percent),
    }
    remarked = table.assign(country=table["country"] + table.apply(_substitute_data_remark, axis="columns"))
    sheet.readable_table = readable(remarked.sort_values("country"), headings)
    return table.reset_index()
