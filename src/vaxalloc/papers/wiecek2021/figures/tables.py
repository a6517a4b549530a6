"""Tables 1-3, and those behind footnotes 26 and 29."""

import math
from typing import Any

import pandas as pd

from vaxalloc.common.tables import require
from vaxalloc.papers.wiecek2021.cohorts import COHORT_LABELS
from vaxalloc.papers.wiecek2021.figures.labels import SCENARIOS, policy_label
from vaxalloc.plotting.headings import for_people, name_once, percent, plain
from vaxalloc.plotting.sheet import Sheet

_SCHEMES = {
    "none": "No vaccine",
    "full_dose": "Full doses, oldest first",
    "best_uniform": "The best single dose size, oldest first",
    "best_by_age": "The best dose size for each age",
}


def _whole_percent(share: float) -> str:
    return f"{100 * share:.0f}"


def trials(sheet: Sheet, columns: dict[str, str], rows: list[list[Any]]) -> pd.DataFrame:
    return for_people(sheet, pd.DataFrame(rows, columns=list(columns)), columns)


def other_doses(sheet: Sheet) -> pd.DataFrame:
    points = sheet.tables["alternative_doses"]
    tested = points[points["vaccine"].isin(points["vaccine"][points["dose"] != 1])]
    headings = {
        "vaccine": "Vaccine",
        "age": "Age (years)",
        "dose": "Dose (standard = 1)",
        "level": ("Antibodies (convalescents = 1)", "{:.2f}".format),
        "level_over_standard": ("Antibodies (standard dose = 1)", "{:.2f}".format),
        "curve_efficacy": ("Efficacy on the curve (%)", _whole_percent),
        "trial_efficacy": ("Efficacy in its trial (%)", _whole_percent),
    }
    return for_people(sheet, tested.sort_values(["vaccine", "dose", "age"]), headings)


def parameters(sheet: Sheet) -> pd.DataFrame:
    settings, scenarios = sheet.settings, sheet.tables["scenarios"]
    rows: list[tuple[str, str, float]] = [
        ("Days simulated, T", "", sheet.tables["trajectories"]["day"].nunique() - 1),
        ("Largest eigenvalue of the contact matrix", "", scenarios["contact_eigenvalue"].iloc[0]),
        ("Rate of becoming infectious, per day", "", 1 / settings.incubation_days),
        ("Rate of recovery or death, per day", "", 1 / settings.infectious_days),
    ]
    by_scenario = {
        "reproduction_number": "Effective reproduction number",
        "r0": "Basic reproduction number",
        "transmission": "Chance of transmission per contact, q",
        "seed": "Initial share infectious, as stated",
    }
    for column, meaning in by_scenario.items():
        rows += [(meaning, name, value) for name, value in zip(scenarios["scenario"], scenarios[column], strict=True)]
    opening = require(sheet.tables["trajectories"], rate=0.0).groupby("scenario", sort=False)["I"].first()
    rows += [("Initial share infectious, as simulated", name, value) for name, value in opening.items()]
    by_cohort = {"Initial immunity": settings.immunity}
    for income, name in (("hic", "high income"), ("lic", "low income")):
        cohorts = require(sheet.tables["cohorts"], income=income)
        by_cohort |= {
            f"Population share, {name}": cohorts["share"],
            f"Infection fatality, {name}": cohorts["fatality"],
        }
    for meaning, values in by_cohort.items():
        rows += [(meaning, f"ages {label}", value) for label, value in zip(COHORT_LABELS, values, strict=True)]
    headings = {
        "parameter": "Parameter",
        "case": ("Epidemic, or age in years", lambda case: SCENARIOS.get(case, case.removeprefix("ages "))),
        "value": ("Value", plain),
    }
    table = for_people(sheet, pd.DataFrame(rows, columns=list(headings)), headings)
    name_once(sheet, "Parameter")
    return table


def static_doses(sheet: Sheet) -> pd.DataFrame:
    table = sheet.tables["static_doses"]
    given = table["coverage"].map(_whole_percent) + "% of people, " + table["dose"].map(_whole_percent) + "% dose"
    cells = table.assign(given=given.where(table["coverage"] > 0, "none"))
    by_age = cells.pivot(index="scheme", columns="cohort", values="given")
    headings = {
        "scheme": ("Scheme", _SCHEMES.get),
        **{age: f"Ages {age}" for age in table["cohort"].unique()},
        "deaths": ("Deaths per 100,000, all ages", lambda share: f"{1e5 * share:.1f}"),
        "averted": ("Deaths averted (%)", _whole_percent),
    }
    for_people(sheet, table.drop_duplicates("scheme").join(by_age, on="scheme"), headings)
    return table


def dose_matching(sheet: Sheet) -> pd.DataFrame:
    matching = sheet.tables["dose_matching"]
    policies = list(matching["policy"].unique())
    at_bound = matching["days"] == matching["rate"].map(lambda rate: math.ceil(round(1 / rate, 9) / 4))
    texts = matching["days"].map(lambda days: f"{100 / days:.3g} (L = {days}") + at_bound.map(
        {True: ", the least tried)", False: ")"}
    )
    wide = matching.assign(text=texts).pivot(index="rate", columns="policy")
    headings = {code: f"{policy_label(code)}: % a day" for code in policies}
    for_people(sheet, wide["text"].reset_index(), {"rate": ("Status-quo rate (% a day)", percent)} | headings)
    return wide["days"][policies].astype(int).reset_index()
