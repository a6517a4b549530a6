"""Tables 1-3: contacts under distancing, the parameters, and what each scenario changes."""

from typing import Any

import numpy as np
import pandas as pd

from vaxalloc.common.tables import require
from vaxalloc.common.templating import by_age, by_month
from vaxalloc.papers.buckner2020.figures.labels import scenario_labels
from vaxalloc.papers.buckner2020.groups import AGE_LABELS, AGES
from vaxalloc.plotting.headings import Heading, grouped_by, in_percent, plain, readable
from vaxalloc.plotting.sheet import Sheet

_SETTING_LABELS = {
    "essential_groups": "Essential workers are groups of their own",
    "npi_factor": "Scaling of transmission by NPI, θ",
    "efficacy": "Vaccine efficacy, ε",
    "susceptibility": "Relative susceptibility, s",
    "supply": "Vaccine supply, as a share of the population",
    "school_contacts": "Share of school contacts kept, α",
    "partial_protection": "How the vaccine protects",
}
_WORKING_AGES = slice(2, 4)  # Of the age groups: 20-39 and 40-59.

# A parameter, the age or stage that it is for, and its value as printed, as derived from the sources, and as used.
_ParameterRow = tuple[str, str, float, float, float]


def contact_weights(sheet: Sheet) -> pd.DataFrame:
    """Tabulate the share of contacts that each kind of person keeps, by location."""
    base = sheet.settings.base
    work_weights = {
        "age only": base.age_only_work_contacts,
        "essential workers": 1.0,
        "other workers": base.work_contacts,
    }
    rows = [{"people": "with symptoms", "group": "all", **sheet.settings.symptomatic_contacts}]
    for group, work in work_weights.items():
        kept = {"home": base.home_contacts, "work": work, "school": base.school_contacts, "other": base.other_contacts}
        rows.append({"people": "without symptoms", "group": group, **kept})
    table = pd.DataFrame(rows)

    headings: dict[str, Heading] = {"people": "People", "group": "Group"}
    for location in ("home", "work", "school", "other"):
        headings[location] = (f"{location.capitalize()} contacts kept (%)", in_percent)
    sheet.readable_table = readable(table, headings)
    return table


def _reconstructed_parameters(sheet: Sheet, derived: pd.Series) -> list[_ParameterRow]:
    """Return the parameters whose value in our model can differ from the printed one."""
    settings = sheet.settings
    printed = settings.printed
    ages = sheet.tables["age_groups"]
    used = require(sheet.tables["parameters"], scenario="base")
    used_by_age = used.groupby(used["group"].str.rstrip("*"), sort=False).agg(
        {"size": "sum", "fatality": "first", "life_expectancy": "first"}
    )
    essential_workers = used["size"][used["group"].str.endswith("*")].sum()
    rows: list[_ParameterRow] = [
        (
            "Probability of transmission, q",
            "",
            printed.transmission,
            derived["transmission"],
            used["transmission"].iloc[0],
        ),
        (
            "Essential workers as a share of the age group (implied by the printed group shares)",
            "20-59",
            printed.essential_share,
            settings.essential_workers.share * settings.employed_share,
            essential_workers / used_by_age["size"].iloc[_WORKING_AGES].sum(),
        ),
    ]
    of_ages = {
        "Population share, n": (printed.shares, ages["people"] / ages["people"].sum(), used_by_age["size"]),
        "IFR, δ": (printed.fatality, ages["fatality"], used_by_age["fatality"]),
        "Life expectancy, e": (printed.life_expectancy, ages["life_expectancy"], used_by_age["life_expectancy"]),
    }
    for name, columns in of_ages.items():
        for age, as_printed, as_derived, as_used in zip(AGE_LABELS, *columns, strict=True):
            rows.append((name, age, as_printed, as_derived, as_used))
    for group, as_printed, as_used in zip(used["group"], printed.group_shares, used["size"], strict=False):
        rows.append(("Population share of the eight groups, n", group, as_printed, np.nan, as_used))
    return rows


def _parameters_as_printed(sheet: Sheet, derived: pd.Series) -> list[_ParameterRow]:
    """Return the parameters that our model takes as they are printed."""

    def row(name: str, value: float, case: str = "", as_derived: float = np.nan) -> _ParameterRow:
        return name, case, value, as_derived, value

    settings = sheet.settings
    base = settings.base
    essential_share = settings.essential_workers.share
    return [
        row("Basic reproduction number, R0", settings.r0),
        row("Scaling of transmission by NPI, θ", base.npi_factor),
        row("Asymptomatic fraction, σ", settings.asymptomatic_share),
        row("Share of workers who are essential, p", essential_share, as_derived=derived["essential_share_of_workers"]),
        row("Vaccinated per day, v", base.supply[0] / settings.period_days),
        *(row("Susceptibility, s", value, age) for age, value in zip(AGE_LABELS, base.susceptibility, strict=True)),
        *(row("Vaccine efficacy, ε", value, age) for age, value in zip(AGE_LABELS, base.efficacy, strict=True)),
        *(row("Relative infectiousness, τ", value, stage) for stage, value in settings.infectiousness),
        *(row("Days in stage, D", value, stage) for stage, value in settings.days),
        *(
            row("Initial share", value, stage, as_derived=derived.get(f"initial_{stage}", np.nan))
            for stage, value in settings.initial
        ),
    ]


def parameters(sheet: Sheet) -> pd.DataFrame:
    """Tabulate each parameter as the paper prints it, as its sources give it, and as our model uses it."""
    derived = sheet.tables["derived"].set_index("quantity")["value"]
    headings: dict[str, Heading] = {
        "parameter": "Parameter",
        "case": "For",
        "printed": ("Printed", plain),
        "derived": ("Derived", plain),
        "used": ("Used", plain),
    }
    rows = _reconstructed_parameters(sheet, derived) + _parameters_as_printed(sheet, derived)
    table = pd.DataFrame(rows, columns=list(headings))
    sheet.readable_table = grouped_by(readable(table, headings), "Parameter")
    return table


def _as_cell(value: object) -> str:
    """Format a setting's value for the CSV file."""
    if isinstance(value, list):
        return ", ".join(f"{entry:g}" for entry in value)
    if isinstance(value, dict):
        return ", ".join(f"{name} {entry:g}" for name, entry in value.items())
    return "none" if value is None else str(value)


def _in_words(key: str, value: Any) -> str:
    """Format a setting's value for people."""
    if isinstance(value, list):
        return by_month(value) if key == "supply" else by_age(value, AGES)
    if key == "partial_protection":
        if not value:
            return "some recipients fully (a share ε), the rest not at all"
        shares = ", ".join(f"{in_percent(share)}% against {name}" for name, share in value.items())
        return f"every recipient partly: {shares}"
    if isinstance(value, bool):
        return "yes" if value else "no"
    return _as_cell(value)


def scenario_changes(sheet: Sheet) -> pd.DataFrame:
    """Tabulate each setting in which a scenario differs from Base."""
    base = sheet.settings.base.model_dump()
    rows = []
    readable_rows = []
    for name, scenario in scenario_labels(sheet.settings).items():
        for key, value in sheet.settings.scenario(name).model_dump().items():
            if value != base[key]:
                label = _SETTING_LABELS.get(key, key.replace("_", " ").capitalize())
                rows.append((scenario, key, _as_cell(base[key]), _as_cell(value)))
                readable_rows.append((scenario, label, _in_words(key, base[key]), _in_words(key, value)))
    sheet.readable_table = pd.DataFrame(
        readable_rows, columns=["Scenario", "What changes", "In Base", "In the scenario"]
    )
    return pd.DataFrame(rows, columns=["scenario", "parameter", "in_base", "in_scenario"])
