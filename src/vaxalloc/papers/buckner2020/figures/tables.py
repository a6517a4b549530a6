"""Tables 1-3."""

from typing import Any

import numpy as np
import pandas as pd

from vaxalloc.common.tables import require
from vaxalloc.common.templating import by_age, by_month
from vaxalloc.papers.buckner2020.figures.labels import SCENARIOS
from vaxalloc.papers.buckner2020.groups import AGE_LABELS, AGES
from vaxalloc.plotting.headings import for_people, name_once, percent, plain
from vaxalloc.plotting.sheet import Sheet

_CHANGED = {
    "essential_groups": "Essential workers are groups of their own",
    "npi_factor": "Scaling for other measures, θ",
    "efficacy": "Vaccine efficacy, ε",
    "susceptibility": "Relative susceptibility, s",
    "supply": "Share of the population vaccinated",
    "school_contacts": "Share of school contacts kept, α",
    "partial_protection": "How the vaccine protects",
}


def contact_weights(sheet: Sheet) -> pd.DataFrame:
    base = sheet.settings.base
    work = {
        "age only": base.age_only_work_contacts,
        "essential workers": 1.0,
        "other workers": base.work_contacts,
    }
    rows = [{"people": "with symptoms", "group": "all", **sheet.settings.symptomatic_contacts}]
    rows += [
        {"people": "without symptoms", "group": group, "home": base.home_contacts, "work": weight}
        | {"school": base.school_contacts, "other": base.other_contacts}
        for group, weight in work.items()
    ]
    settings = {
        name: (f"{name.capitalize()} contacts kept (%)", percent) for name in ("home", "work", "school", "other")
    }
    return for_people(sheet, pd.DataFrame(rows), {"people": "People", "group": "Group"} | settings)


def parameters(sheet: Sheet) -> pd.DataFrame:
    settings, base, printed = sheet.settings, sheet.settings.base, sheet.settings.printed
    derived, ages = sheet.tables["derived"].set_index("quantity")["value"], sheet.tables["age_groups"]
    used = require(sheet.tables["parameters"], scenario="base")
    used_by_age = used.groupby(used["group"].str.rstrip("*"), sort=False).agg(
        {"size": "sum", "fatality": "first", "life_expectancy": "first"}
    )
    essential = used["size"][used["group"].str.endswith("*")].sum() / used_by_age["size"].iloc[2:4].sum()
    rows = [
        (
            "Chance of transmission, q",
            "",
            printed.transmission,
            derived["transmission"],
            used["transmission"].iloc[0],
        ),
        (
            "Essential share of all people of these ages, as the eight printed shares imply it",
            "20-59",
            printed.essential_share,
            settings.essential_workers.share * settings.employed_share,
            essential,
        ),
    ]
    of_ages = {
        "Population share, n": (printed.shares, ages["people"] / ages["people"].sum(), used_by_age["size"]),
        "Fatality, δ": (printed.fatality, ages["fatality"], used_by_age["fatality"]),
        "Life expectancy, e": (
            printed.life_expectancy,
            ages["life_expectancy"],
            used_by_age["life_expectancy"],
        ),
    }
    for name, columns in of_ages.items():
        rows += [(name, *cells) for cells in zip(AGE_LABELS, *columns, strict=True)]
    of_groups = zip(used["group"], printed.group_shares, used["size"], strict=False)
    rows += [
        ("Population share of the eight groups, n", group, value, np.nan, size) for group, value, size in of_groups
    ]
    given = [
        ("Basic reproduction number, R0", "", settings.r0, np.nan),
        ("Scaling for other measures, θ", "", base.npi_factor, np.nan),
        ("Share asymptomatic, σ", "", settings.asymptomatic_share, np.nan),
        (
            "Essential share of workers, p",
            "",
            settings.essential_workers.share,
            derived["essential_share_of_workers"],
        ),
        ("Vaccinated per day, v", "", base.supply[0] / settings.period_days, np.nan),
        *(
            ("Susceptibility, s", age, value, np.nan)
            for age, value in zip(AGE_LABELS, base.susceptibility, strict=True)
        ),
        *(("Vaccine efficacy, ε", age, value, np.nan) for age, value in zip(AGE_LABELS, base.efficacy, strict=True)),
        *(("Relative infectiousness, τ", stage, value, np.nan) for stage, value in settings.infectiousness),
        *(("Days in stage, D", stage, value, np.nan) for stage, value in settings.days),
        *(
            ("Initial share", stage, value, derived.get(f"initial_{stage}", np.nan))
            for stage, value in settings.initial
        ),
    ]
    rows += [(*row, row[2]) for row in given]
    headings = {"parameter": "Parameter", "case": "For"}
    headings_of_values = {name: (name.capitalize(), plain) for name in ("printed", "derived", "used")}
    table = for_people(
        sheet, pd.DataFrame(rows, columns=[*headings, *headings_of_values]), headings | headings_of_values
    )
    name_once(sheet, "Parameter")
    return table


def _listed(value: object) -> str:
    if isinstance(value, list):
        return ", ".join(f"{entry:g}" for entry in value)
    if isinstance(value, dict):
        return ", ".join(f"{name} {entry:g}" for name, entry in value.items())
    return "none" if value is None else str(value)


def _in_words(key: str, value: Any) -> str:
    if isinstance(value, list):
        return by_month(value) if key == "supply" else by_age(value, AGES)
    if key == "partial_protection":
        partly = ", ".join(f"{percent(share)}% against {name}" for name, share in (value or {}).items())
        return (
            f"every recipient partly: {partly}" if value else "some recipients fully (a share ε), the rest not at all"
        )
    return ("no", "yes")[value] if isinstance(value, bool) else _listed(value)


def scenario_changes(sheet: Sheet) -> pd.DataFrame:
    base, columns = sheet.settings.base.model_dump(), ["scenario", "parameter", "in_base", "in_scenario"]
    changes = [
        (SCENARIOS[name], key, base[key], value)
        for name in sheet.settings.scenarios
        for key, value in sheet.settings.scenario(name).model_dump().items()
        if value != base[key]
    ]
    sheet.shown = pd.DataFrame(
        [
            (name, _CHANGED.get(key, key.replace("_", " ").capitalize()), _in_words(key, old), _in_words(key, new))
            for name, key, old, new in changes
        ],
        columns=["Scenario", "What changes", "In Base", "In the scenario"],
    )
    return pd.DataFrame([(name, key, _listed(old), _listed(new)) for name, key, old, new in changes], columns=columns)
